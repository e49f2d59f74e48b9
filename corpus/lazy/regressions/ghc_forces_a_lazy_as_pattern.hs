-- GHC 9.0.2 fails here, with or without -O: "Non-exhaustive patterns in x@True". The first equation
-- never needs `x`, so by the Haskell report the second one applies.
f :: Bool -> Bool -> Int
f ~x@True True = 1
f False _ = 2

-- input: f False False
-- expect: 2
