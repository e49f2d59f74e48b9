-- Pattern guards mixed with boolean ones; any of them may fail.
links :: [(Int, Int)]
links = [(1, 2), (2, 5), (3, 9), (5, 1), (6, 6)]

hop :: Int -> Int
hop k
  | Just m <- lookup k links, Just n <- lookup m links, n > k = 100 + n
  | Just m <- lookup k links, odd m = m
hop k = negate k

result :: [Int]
result = map hop [1, 2, 3, 4, 5, 6]

-- input: result
-- expect: [105,5,9,-4,1,-6]
