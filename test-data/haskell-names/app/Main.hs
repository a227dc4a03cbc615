module Main (main) where

import Shop
import Shop.Store (Key (Slot), Shelf (..))

main :: IO ()
main = do let gift = Free "card"
              secret = gift <+> discount 1 (Item "pen" 3)
              Slot place = Slot limit
          numbers <- cycled
          print (total (Both (Single gift) (Single secret)), count (Shelf [secret]))
          mapM_ (\(number, text) -> print (number + place, text, numbers)) (numbered [gift])
