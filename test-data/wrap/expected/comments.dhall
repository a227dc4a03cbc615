#!/usr/bin/env dhall
{- A header,


   with room in it. -}
let -- After the keyword.
    kettle =
      1 -- After a value.

-- Between bindings.
let {- Over
    lines. -} pot = {- Beside. -}
      2

let cups
    -- Before the type.
    : List Natural
    = -- Before the value.
      [ -- The first.
        1 -- After a comma.
      , 2
      -- Before the end.
      ]

let tray =
      { {- A key. -}
        spoons = 4
      , sugar =
          -- A value.
          True -- The last.
      }

in  -- The body.
    brew -- A function.
      ( -- In brackets.
        kettle + {- An operand. -} pot
      )
      cups
-- The end.
