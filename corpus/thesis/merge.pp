# Maranget's merge of two sorted lists, with patterns.
# After §5.2 of Roger Burtonpatel, "An Alternative to Pattern Matching, Inspired by Verse".

data List a = Nil | Cons a (List a)

val merge = \xs. \ys.
  case Pair xs ys of
  | Pair Nil _ -> ys
  | Pair _ Nil -> xs
  | Pair (Cons x rest) (Cons y _), when <= x y -> Cons x (merge rest ys)
  | Pair _ (Cons y rest) -> Cons y (merge xs rest)

# input: merge (Nil) Nil
# expect: Nil
# input: merge (Nil) (Cons 1 Nil)
# expect: Cons 1 Nil
# input: merge (Cons 2 Nil) Nil
# expect: Cons 2 Nil
# input: merge (Cons 1 (Cons 4 Nil)) (Cons 2 (Cons 3 (Cons 4 Nil)))
# expect: Cons 1 (Cons 2 (Cons 3 (Cons 4 (Cons 4 Nil))))
