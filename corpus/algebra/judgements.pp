# Matching and not matching. A name survives two negations.
# After Example 2 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val split = \v. match v of Cons x xs -> Pair x xs

val boolean = \v. match v of True | False -> Matches

val truth = \v. match v of True -> Matches | default -> DoesNot

val once = \v. match v of not x -> Matches | default -> DoesNot

val twice = \v. match v of not (not x) -> x

# input: split (Cons 2 (Cons 3 Nil))
# expect: Pair 2 (Cons 3 Nil)
# input: boolean True
# expect: Matches
# input: truth False
# expect: DoesNot
# input: once True
# expect: DoesNot
# input: twice True
# expect: True
