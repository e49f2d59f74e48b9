# Boolean `or` by four clauses that agree where they overlap, which is still refused.
# After §7 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val or = \pair.
  match pair of
  | Pair True _ -> True
  | Pair _ True -> True
  | Pair False x -> x
  | Pair x False -> x

# error: overlap: both match `Pair True True`
