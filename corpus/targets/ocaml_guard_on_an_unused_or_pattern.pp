# OCaml 4.13.1 stops with "Fatal error: Matching.comp_exit".

val f = \x. case x of _ -> 1 | (K y | L y), when y -> 2

# refutes: ocaml

# input: f (K true)
# expect: 1
