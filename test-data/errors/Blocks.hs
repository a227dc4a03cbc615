module Blocks where

a = x
  where
    x = y
   y = 1

b = 1
 c = 2

d = let e = 1

f = do
  let g = 1
  in g
