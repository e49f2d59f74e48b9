# Both sides of the `|` match `Pair (Some 0) (Some 5)`. The left one binds `n` and commits, so the
# `when` never sees the 5: ambiguous.

data Option a = None | Some a
data Pair a b = Pair a b

val positive = \pair.
  case pair of
  | (Pair (Some n) _ | Pair _ (Some n)), when > n 0 -> Some n
  | _ -> None

# choice: commit
# input: positive (Pair None (Some 5))
# expect: Some 5
# input: positive (Pair (Some 0) (Some 5))
# expect: None
