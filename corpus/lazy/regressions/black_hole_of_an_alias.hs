-- Every engine reports a black hole at the variable, which substitution must not lose.
g _ = let x = x in x

-- input: g 0
-- expect: error
