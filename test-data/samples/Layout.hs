{-# LANGUAGE LambdaCase, MultiWayIf, RecursiveDo #-}
-- Each definition ends a block in another way.
module Layout where

class Empty a where

byIn = let a = 1; b = 2 in a + b

byBracket xs = (case xs of [] -> 0
                           _ -> 1) + 1

byComma xs = [y | x <- xs, let y = x * 2, y > 2]

byThenAndElse ask = if do ask then do 1 else do 2

byOf x = case do x of y -> y

byWhere = do
  first
  where first = pure ()

byOperator = do
    pure 1
    >>= print

guards n = if | n < 0 -> \case Nothing -> 0
                               Just m | m > n, even m -> m
                                      | otherwise -> n
              | otherwise -> const n

knot = do
  rec ones <- pure (1 : twos)
      twos <- pure (2 : ones)
  if null ones
  then pure []
  else pure twos

written = let { a = 1
; b = do -a } in b
