-- When every guard of an equation is false, the next equation is tried.
shape :: Int -> [Int] -> String
shape n (x : _)
  | x > n = "above"
  | x < n = "below"
shape n (_ : y : _)
  | y == n = "twice"
shape 0 _ = "zero"
shape _ _ = "rest"

result :: [String]
result = [shape 1 [2], shape 3 [2], shape 2 [2, 2], shape 0 [0, 5], shape 2 [2, 3], shape 4 []]

-- input: result
-- expect: ["above","below","twice","zero","rest","rest"]
