data T = A Int Bool Int | B deriving (Eq, Ord, Show)

data U = E Bool Bool T | F Int | G | H deriving (Eq, Ord, Show)

k :: Int
k = trace "1" (case (\x1 x2 -> Nothing) False `seq` Just 1 of
  _ -> 0
  x3 -> 2)

f :: Int -> U -> Bool -> Bool -> Int
f 0 _ _ _ = trace "2" 0
f n G _ True | (let x4 1 = k
                    x4 _ = k
                 in case trace "3" k of
  2 | False || not False, False -> True
  _ -> True), 2 <- 3, 0 <- (case f (n - 1) (E False False (A k False k)) False False of
  3
    | 3 <- 2 -> k
    | otherwise -> 3
  3
    | x5 <- k -> x5
    | 3 >= k, k < k, False -> k
    | otherwise -> k
  _ -> k) = if (let x6 True = k
                    x6 True = k
                    x6 x7 = k
                 in True) || not (case k of
  3 -> False
  1 -> False
  x8 -> False) then (let x9 = trace "4" k in case k of
  x10@(-1) -> 0
  2 -> x9
  x11 -> x9) else let x12 1 = k
                      x12 _ = 3
                      x12 x13 = 1
                   in case 3 of
  x14@1 -> x14
  x15@2 -> 0
  _ -> k
f n (E x16 x17 x18) x19 False = -1
f n H _ x20 = fst (trace "5" (k, x20))
f n H x21 _ | [] <- trace "6" [] = f (n - 1) (max (E x21 x21 B) G) (foldr (\x22 x23 ->
    x23) True (take 2 [])) $ min x21 True
f n _ True False = f (n - 1) (F 1) False False
f n _ _ x24 = 3

g :: Int -> U -> T
g 0 _ = B
g n G | 2 <- (let x26 = trace "13" (E True False (A 0 False k))
                  x25 1 = []
                  x25 x27 = []
               in trace "14" k) + ((\x28 x29 -> 1) k `seq` k) = min (trace "15" (A k False
    k)) (g (n - 1) (E False False (A k False 0)))
g n _ = g (n - 1) ((\case
  x30 -> G
  _ -> H) (k + k))

-- input: f 3 undefined False True
-- input: f 2 (E undefined True undefined) True False
-- input: f 3 H (trace "7" False) True
-- input: f 3 (trace "8" H) True (trace "9" True)
-- input: f 3 (trace "10" H) True False
-- input: f 1 (trace "11" (F 2)) undefined False
-- input: f 2 G True (trace "12" True)
-- input: g 1 (trace "16" G)
-- input: g 2 H
-- input: g 1 (trace "17" G)
