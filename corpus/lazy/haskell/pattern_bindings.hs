-- A pattern binding or a `~p` matches its whole pattern, once, when the first variable is needed.
low, high :: Int
(low, high) = trace "bounds" (1, 9)

first : rest@(second : _) = [low .. high]

sign n = word
  where
    (word, _)
      | n < 0 = ("minus", n)
      | otherwise = ("plus", undefined)

ignoring ~(Just _) = 0

both ~(x, Just y) flag = if flag then x + y else 0

inner (Just ~(a, b), 1) = a + b
inner _ = 0

knot = evens where (evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens)

step = (+ 1)

-- The view of a local binding sees no name of its own group.
viewed = let { step = (* 100); (step -> y) = 3 } in y

-- input: (first, second, length rest)
-- expect: (1,2,8)
-- input: map sign [-1, 1]
-- expect: ["minus","plus"]
-- input: (ignoring undefined, ignoring Nothing, both undefined False)
-- expect: (0,0,0)
-- input: let (x, Just y) = (1, Nothing) in x
-- expect: error
-- input: let (x, ~(Just y)) = (1, Nothing) in x
-- expect: 1
-- input: (inner (Just undefined, 2), inner (Just (3, 4), 1))
-- expect: (0,7)
-- input: take 4 knot
-- expect: [0,2,4,6]
-- input: viewed
-- expect: 4
-- input: let [x] = [] in 1
-- expect: 1
-- input: let ![x] = [] in 1
-- expect: error
-- input: let !(Just x) = Just undefined in 1
-- expect: 1
-- input: let !x = undefined in 1
-- expect: error
-- input: let (!x, y) = (undefined, 2) in y
-- expect: error
