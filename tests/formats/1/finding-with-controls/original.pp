val g = \x. \z.
  case Pair x z of
  | Pair (C 'b') y -> R1 y
  | Pair (F -78 a) "abcdefghi" -> R2 a
  | Pair (G _ false) _ -> R3
  | Pair y "λ" -> R4 x y
  | _ -> R5 z

# input: g (D 'c' -78) "other"
# input: g (C 'a') "λ"
# input: g (G -69 false) "abcdefghi"
# input: g (F -78 false) "abcdefghi"
# input: g (C 'b') "\\"
# input: g (F -78 false) "\\"
# input: g (F -78 true) "abcdefghi"
# input: g (C 'b') "λ"
