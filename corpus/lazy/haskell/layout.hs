-- Layout's corners: blocks that end at a bracket or a keyword, braces, and `where` after a `case`.
a x = (case x of 0 -> 1
                 _ -> 2) + (let y = 1; z = 2 in y + z)
b x = case x of
  Just y
    | y > limit -> 1
  _ -> limit
  where limit = 5
c = let { p = 1
  ; q = 2 } in p + q
d x = if x then case x of True -> 1 else 2
e n = go n 0 where
  go 0 !total = total
  go k !total = go (k - 1) {- a {- nested -} comment -} (total + k)
[] +++ ys = ys
(x : xs) +++ ys = x : (xs +++ ys)
x `orElse` y = case x of { Nothing -> y; _ -> x }

-- input: (a 0, b (Just 9), b (Just 1), c, d True, e 4, "a" +++ "b", Nothing `orElse` Just 1)
-- expect: (4,1,5,3,1,10,"ab",Just 1)
