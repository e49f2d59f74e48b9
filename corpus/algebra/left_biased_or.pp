# `p | (not p & q)` prefers p, without any order of alternatives.
# After the footnote in §3.3 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val firstSome = \pair.
  match pair of
  | Pair (Some x) _ | (not (Pair (Some _) _) & Pair _ (Some x)) -> x

# input: firstSome (Pair (Some 2) (Some 4))
# expect: 2
# input: firstSome (Pair None (Some 4))
# expect: 4
# input: firstSome (Pair None None)
# expect: fail
