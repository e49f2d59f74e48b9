# Merge sort, with each form of decision: `match`, `case` with a pattern guard, and `if … fi`.

data List a = Nil | Cons a (List a)

data Pair a b = Pair a b

val split = \list.
  match list of
  | Cons x (Cons y rest) -> (case split rest of Pair xs ys -> Pair (Cons x xs) (Cons y ys))
  | short & not (Cons _ (Cons _ _)) -> Pair short Nil

val merge = \xs. \ys.
  if E rest. xs = Nil; rest = ys | ys = Nil; rest = xs -> rest
  [] E x rx y ry. xs = Cons x rx; ys = Cons y ry; <= x y -> Cons x (merge rx ys)
  [] E y ry. ys = Cons y ry -> Cons y (merge xs ry)
  fi

val sort = \list.
  case list of
  | Nil | Cons _ Nil -> list
  | Pair xs ys <- split list -> merge (sort xs) (sort ys)

# input: sort Nil
# expect: Nil
# input: sort (Cons 1 Nil)
# expect: Cons 1 Nil
# input: sort (Cons 5 (Cons -3 (Cons 8 (Cons 1 (Cons 5 (Cons 0 Nil))))))
# expect: Cons -3 (Cons 0 (Cons 1 (Cons 5 (Cons 5 (Cons 8 Nil)))))
# input: sort (Cons 'c' (Cons 'a' (Cons 'b' Nil)))
# expect: Cons 'a' (Cons 'b' (Cons 'c' Nil))
# input: sort (Cons 1 (Cons 'a' Nil))
# expect: error
