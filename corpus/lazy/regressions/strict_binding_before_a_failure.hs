-- The run forces a binding before it fails, so `check` owes no witness.
g x = λ(x ▷ let !_ = 0 in ↯)

-- input: g 1
-- expect: error
