let a = { b = +7, c = -3 } /\ ./d--e

in  λ(`f "g` : Natural) → a
