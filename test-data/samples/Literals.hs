{-# LANGUAGE MultilineStrings #-}
-- Every kind of triple-quoted literal. The program prints the code points of each, in order.
module Main (main) where

import GHC.Stack

literals :: [String]
literals =
  [ """"""
  , """one "quoted" line"""
  , """text first
       then deeper
     then less"""
  , """

    blank lines

      and a last one of spaces

    """
  , """
    a gap \
      \joins, and \66\ \1 stays apart
    """
  , """
    \&  kept indent
      \"\"\" \\ \t \SOH \SO\&H \^A \x41 \o101 \1234\&5 \55296
    """
  , """
	tab
        and spaces
	"""
  , """
    naïve λ → 😀 ${not} interpolated
    """
  , first
  , second
  ]

(first, second) = pair
  where
    pair = ("""
      code follows
      """, grown) where grown = case """"a" "b" "c" "d" """ of [] -> []
                                                               text -> text
                        unused = ()

lineNumber :: HasCallStack => Int
lineNumber = srcLocStartLine (snd (head (getCallStack callStack)))

main :: IO ()
main = do
  mapM_ (print . map fromEnum) literals
  print [lineNumber]
