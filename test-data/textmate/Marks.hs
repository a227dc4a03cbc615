module Marks where

{- outer {- inner -} "still -}
a --> b = a |-- b ---> b --- a comment
quote = ['"', '\'', '\n', 'a'] -- "
let' = if'a where if'a = "a\^\" ++ "gap \
  \ends\ \" ++ show 0x1F

class Empty a
