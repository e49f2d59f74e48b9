-- Matching goes left to right and stops at the first mismatch.
pick :: [Int] -> Maybe Int -> Int
pick (_ : _ : _) (Just v) = v
pick [_] _ = 1
pick _ _ = 2

inner :: (Bool, [Int]) -> Int
inner (True, []) = 3
inner (False, _) = 4
inner _ = 5

result :: [Int]
result = [pick [] undefined, pick [undefined] undefined, pick (undefined : undefined : undefined) (Just 7), inner (False, undefined), inner (True, undefined : undefined)]

-- input: result
-- expect: [2,1,7,4,5]
