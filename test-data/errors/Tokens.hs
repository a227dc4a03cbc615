module Faults where

list = [
  1
]

main = do
	a
        b

c = '\q'
