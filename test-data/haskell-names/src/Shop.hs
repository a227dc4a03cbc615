module Shop (module Shop.Item, module Orders, Store.Store (..)) where

import Shop.Item hiding (secret)
import Shop.Order as Orders
import qualified Shop.Store as Store
