{-# LANGUAGE LambdaCase, MultilineStrings #-}
module Main (main) where

main :: IO ()
main = do
  names <- lines <$> getContents
  let count = length names
      label = \case 1 -> "guest"
                    _ -> "guests"
  mapM_ putStrLn [banner, show count ++ " " ++ label count]
  where
    banner = """
      Welcome,
        one and all
      """
