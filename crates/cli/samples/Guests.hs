{-# LANGUAGE MultilineStrings #-}
module Main (main) where

-- A block also ends where its next token would be a parse error.
plural :: Int -> String
plural n = "guest" ++ (case n of 1 -> ""
                                 _ -> "s")

main :: IO ()
main = do
  names <- lines <$> getContents
  let count = length names
      total = show count ++ " " ++ plural count
  if null names
    then putStrLn "Nobody came."
    else do
      putStrLn banner
      mapM_ greet names
  -- Written braces turn layout off.
  do { putStr "In all: "; putStrLn total }
  where
    greet name = let line = "  " ++ name in putStrLn line
    banner = """
      Welcome,
        one and all!
      """
