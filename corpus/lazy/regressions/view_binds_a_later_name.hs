-- The pattern's `y` is bound around the view in λPMC, so the view's own `y` gets another spelling.
f ((\y -> y + 1) -> 2, y) = y

-- input: f (1, 5)
-- expect: 5
