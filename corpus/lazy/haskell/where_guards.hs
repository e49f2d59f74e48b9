-- A where block covers all guards of its own equation and no other equation.
limit :: Int
limit = 1000

grade :: [Int] -> Int
grade (x : xs)
  | total > limit = total - limit
  | total == limit = 0
  where
    total = x + sum xs
    limit = 10
grade xs = limit + length xs

result :: [Int]
result = [grade [8, 9], grade [4, 6], grade [1, 2, 3], grade []]

-- input: result
-- expect: [7,0,1003,1000]
