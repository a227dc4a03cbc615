{-# LANGUAGE GADTs, ParallelListComp, RecursiveDo, ScopedTypeVariables #-}
module Shop.Order where

import Shop.Item (Item (Item), Price)
import qualified Shop.Item as I

limit :: Int
limit = 10

data Order a where
  Single :: Item -> Order Item
  Both :: { first :: Order a, second :: Order b } -> Order (a, b)

total :: forall a. Order a -> Price
total order = case order of Single item -> cost item
                            Both one other -> total one + total other
  where cost (Item _ amount) = amount
        cost bundle = sum [ cost part | part <- I.parts bundle ]

numbered :: [Item] -> [(Int, String)]
numbered items = [ (number, text) | number <- [1 .. limit]
                                  | item <- items, let text = I.describe item ]

cycled :: IO [Int]
cycled = mdo odds <- pure (1 : evens)
             evens <- pure (2 : odds)
             let (front, _) = splitAt limit odds
                 size = length front
             larger <- pure (size + 1)
             pure (larger : front)
