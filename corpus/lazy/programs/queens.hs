-- The number of ways to place n queens, from a lazy list of all the boards.
boards :: Int -> Int -> [[Int]]
boards _ 0 = [[]]
boards n row = concatMap extend (boards n (row - 1))
  where
    extend board = map (: board) (filter (\column -> safe column 1 board) [1 .. n])

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe column distance (other : rest)
  | other == column = False
  | abs (other - column) == distance = False
  | otherwise = safe column (distance + 1) rest

queens :: Int -> Int
queens n = length (boards n n)

-- input: queens 5
-- expect: 10
