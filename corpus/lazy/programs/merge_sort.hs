-- Merge sort, which splits its list with a pattern binding.
msort :: Ord a => [a] -> [a]
msort [] = []
msort [x] = [x]
msort xs = merge (msort front) (msort back)
  where
    (front, back) = splitAt (length xs `div` 2) xs
    merge [] ys = ys
    merge xs [] = xs
    merge (x:xs) (y:ys)
      | x <= y = x : merge xs (y:ys)
      | otherwise = y : merge (x:xs) ys

-- input: msort [5, 3, 8, 1, 9, 2]
-- expect: [1,2,3,5,8,9]
