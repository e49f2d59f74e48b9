# One name for two fields.
# After equation 6 in §3.2 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val f = \list. match list of Cons x x -> Yes

# error: nonlinear: `x` is bound twice
