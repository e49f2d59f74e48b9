# A name that only one alternative binds.
# After equations 7 and 8 in §3.2 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val f = \flag. match flag of (x & True) | False -> Yes

# error: nonlinear: `x` is bound on only one side
