# OCaml 4.13.1 takes `min_int` for 18, since it subtracts 1 before it compares.

val f = \x. case x of 2 -> 1 | (22 | 1) -> 1 | 18 -> 1 | 31 -> 1

# refutes: ocaml

# input: f -4611686018427387904
# expect: fail
