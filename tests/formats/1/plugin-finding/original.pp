val x = A

val f = \z. \y.
  case Pair z y of
  | Pair (G (G _ _ _ _) (G _ _ _ _) _ (G _ _ _ _)) _ -> R1 y
  | _ -> R2 z y

val result =
  f
    (G (G (G F (H B) F F) F (H A) (H B)) (G F (H A) F F) (G F F F (H B))
       (G F (G (G F F F F) F F F) F F)) B

# input: f (H B) A
# input: f (G (G F F F (H A)) (G F F F (G (G F F F F) F F (G F F F F))) F (G F (G F F F (H B)) F F)) B
# input: f (G (G F F (G F F F F) F) (G F F F F) (G (H B) F F F) (G (G (G F F F F) F F F) F (H A) F)) B
# input: f (H A) B
# input: (f F) B
# input: f (G (G F (G F F F F) F (G F F (G F F F F) F)) (G F F (G F F (G F F F F) F) (H A)) (G F (H B) F F) (G F F F (G F F F F))) A
# input: f (G (G (G F (H B) F F) F (H A) (H B)) (G F (H A) F F) (G F F F (H B)) (G F (G (G F F F F) F F F) F F)) B
# input: result
