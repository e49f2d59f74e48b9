-- Two circular programs, which end only because their patterns are lazy.
data Tree = Leaf Int | Fork Tree Tree deriving Show
repmin :: Tree -> Tree
repmin t = t'
  where
    (t', m) = go t
    go (Leaf n) = (Leaf m, n)
    go (Fork l r) = let (l', a) = go l
                        (r', b) = go r
                    in (Fork l' r', min a b)
requests = client 0 responses
responses = server requests
client first ~(r:rs) = first : client (r + 1) rs
server (q:qs) = 2 * q : server qs

-- input: repmin (Fork (Leaf 3) (Fork (Leaf 1) (Leaf 2)))
-- expect: Fork (Leaf 1) (Fork (Leaf 1) (Leaf 1))
-- input: take 6 requests
-- expect: [0,1,3,7,15,31]
