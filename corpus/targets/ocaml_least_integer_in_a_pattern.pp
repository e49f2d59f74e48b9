# OCaml 4.13.1 does not match `min_int` against itself here.

val f = \x. case x of 2 | -4611686018427387904 | 0 -> 1

# refutes: ocaml

# input: f -4611686018427387904
# expect: 1
