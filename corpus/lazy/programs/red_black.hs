-- Red-black trees, whose rebalancing has four overlapping nested patterns.
data Colour = R | B
data Tree = E | T Colour Tree Int Tree

balance :: Colour -> Tree -> Int -> Tree -> Tree
balance B (T R (T R a x b) y c) z d = T R (T B a x b) y (T B c z d)
balance B (T R a x (T R b y c)) z d = T R (T B a x b) y (T B c z d)
balance B a x (T R (T R b y c) z d) = T R (T B a x b) y (T B c z d)
balance B a x (T R b y (T R c z d)) = T R (T B a x b) y (T B c z d)
balance colour a x b = T colour a x b

insert :: Tree -> Int -> Tree
insert tree key = blacken (into tree)
  where
    into E = T R E key E
    into whole@(T colour left x right)
      | key < x = balance colour (into left) x right
      | key > x = balance colour left x (into right)
      | otherwise = whole
    blacken (T _ left x right) = T B left x right
    blacken E = E

measure :: Tree -> (Int, Int)
measure E = (0, 0)
measure (T _ (measure -> (m, g)) _ (measure -> (n, h))) = (m + 1 + n, 1 + max g h)

-- The size and the height of a tree of n scattered keys.
grown :: Int -> (Int, Int)
grown n = measure (foldl' insert E (map (\i -> i * 7919 `mod` 1000003) [1 .. n]))

-- input: fst (grown 30)
-- expect: 30
