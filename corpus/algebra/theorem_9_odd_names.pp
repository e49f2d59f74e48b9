# The second law of Theorem 9 moves `|` out of a field. Under our rules the two sides then differ
# in what they bind when they do not match. No valid program can use those names: both are refused.
# After §3.1 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val inside = \v. match v of not (P (not x | absurd) (not y)) -> Yes

val outside = \v. match v of not (P (not x) (not y) | P absurd (not y)) -> Yes

# error: nonlinear: must be linear
