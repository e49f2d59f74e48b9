# The ranges leave nothing for the last clause, and the first clause has already taken 0.

val sign = \number.
  case number of
  | 0 -> Zero
  | ..-1 -> Negative
  | 0 | 1.. -> Positive
  | _ -> Impossible

# input: sign 0
# expect: Zero
# input: sign 7
# expect: Positive
