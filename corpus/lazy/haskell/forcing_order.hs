-- A row that cannot match any more still forces what stands to the left of its refuted test.
f :: Bool -> Bool -> Int
f _ True = 1
f True True = 2
f _ _ = 3

-- A view or an as-pattern runs before the tests to its right.
g (not -> True, 0) = 1
g (whole@(id -> True), 1) = 2
g _ = 3

-- input: f undefined True
-- expect: 1
-- input: f undefined False
-- expect: error
-- input: g (undefined, 5)
-- expect: error
-- input: g (True, 1)
-- expect: 2
