-- The compiler drops a body whose guard is known to fail. `check` must still warn of it.
f :: Int -> Int
f _ = 0
f _ | False = 1

-- input: f 1
-- expect: 0
