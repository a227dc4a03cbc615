{-# LANGUAGE NamedFieldPuns, PatternSynonyms, RecordWildCards, ViewPatterns #-}
module Shop.Item (Item (.., Free), Price, (<+>), describe, discount, secret) where

import {-# SOURCE #-} Shop.Order (limit)

type Price = Int

data Item = Item { label :: String, price :: Price }
          | Bundle { label :: String, parts :: [Item] }

pattern Free :: String -> Item
pattern Free title <- Item title 0 where
  Free title = Item { label = title, price = 0 }

infixr 5 <+>
(<+>) :: Item -> Item -> Item
left <+> right = Bundle { label = label left, parts = take limit [left, right] }

describe :: Item -> String
describe (Free title) = title
describe Item { label, price = (show -> shown) } = label ++ shown
describe Bundle {..} = label ++ concatMap describe parts

discount :: Price -> Item -> Item
discount cut item | Item {} <- item, let lower = price item - cut, lower > floor = item { price = lower }
                  | otherwise = item
  where floor = secret
{-# INLINE discount #-}

secret :: Price
secret = 0
