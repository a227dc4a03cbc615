{-# LANGUAGE TypeFamilies #-}
module Shop.Store (Store (..), Shelf (Shelf), Key (..)) where

import Shop.Item

class Store s where
  type Stock s
  data Key s
  stock :: s -> [Stock s]
  count :: s -> Int
  count store = length (stock store)
  {-# MINIMAL stock #-}

newtype Shelf = Shelf [Item]

instance Store Shelf where
  type Stock Shelf = Item
  data Key Shelf = Slot Int
  stock (Shelf items) = items

instance Show Shelf where
  show shelf = unwords (map describe (stock shelf))
