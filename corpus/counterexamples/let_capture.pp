# The last body means the parameter. The `let` for the first clause's x captures it.
# Found and minimized by `matchsmith fuzz --target thesis`.

val f = \x.
  case x of
  | K x A -> A
  | _ -> x

# input: f (K A B)
# expect: K A B
# refutes: thesis/let-capture
