{-# LANGUAGE MultilineStrings #-}
deep   =   """
            text
              more
"""
level =
    """
  text
  """
anchored = f """
        stays
        """ where a = 1
                  b = 2
