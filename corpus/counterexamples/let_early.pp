# The first clause matches. The call of the second, which is an error, is made before it is tried.
# Found and minimized by `matchsmith fuzz --target thesis`.

val f =
  case A of
  | A -> A
  | when (A) A -> A

# input: f
# expect: A
# refutes: thesis/let-early
