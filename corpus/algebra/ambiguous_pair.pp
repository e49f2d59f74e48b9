# A linear pattern that could bind x to either field.
# After §3.3 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val f = \pair. match pair of Pair x _ | Pair _ x -> x

# error: ambiguous: both sides of this `|` match
