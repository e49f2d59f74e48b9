-- Endless lists that are defined in terms of themselves, and are cheap only if they are shared.
primes :: [Int]
primes = 2 : filter isPrime [3, 5 ..]
  where
    isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

merge :: [Int] -> [Int] -> [Int]
merge left@(x : xs) right@(y : ys) = case compare x y of
  LT -> x : merge xs right
  EQ -> x : merge xs ys
  GT -> y : merge left ys
merge left right = left ++ right

smooth :: [Int]
smooth = 1 : merge (map (* 2) smooth) (merge (map (* 3) smooth) (map (* 5) smooth))

nth :: Int -> (Int, Int)
nth n = (primes !! n, smooth !! n)

-- input: nth 20
-- expect: (73,40)
