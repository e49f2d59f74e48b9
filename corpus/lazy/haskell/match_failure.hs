-- Once an equation is chosen, a failure in its body does not resume the next equation.
second :: [Int] -> Int
second (_ : rest) = (case rest of (y : _) -> y)
second _ = 0

result :: Int
result = second [1, 2] + second [5]

-- input: result
-- expect: error
