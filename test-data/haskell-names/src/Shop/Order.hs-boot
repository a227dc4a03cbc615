module Shop.Order where

limit :: Int
