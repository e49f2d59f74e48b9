# A decision in a guard that only gives back `x` must not lead to a second test of `x`.
val f = \x.
  case x of
  | A -> First
  | when (case A of _ -> x) -> Second

# input: f A
# expect: First
# input: f B
# expect: Second
# input: f false
# expect: fail
