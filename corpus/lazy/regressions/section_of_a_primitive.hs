-- The variables of a wrapped primitive must not hide the one that holds a section's operand.
g _ = (`const` trace)

-- input: g 0 1
-- expect: 1
