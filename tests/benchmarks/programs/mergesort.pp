# Sorts lists of 500 pseudo-random numbers, and sums a checksum of each.
val numbers = \seed. \count.
  case count of
  | 0 -> Nil
  | _ -> Cons seed (numbers (mod (+ (* seed 75) 74) 65537) (- count 1))

val merge = \xs. \ys.
  case Pair xs ys of
  | Pair Nil _ -> ys
  | Pair _ Nil -> xs
  | Pair (Cons x rest) (Cons y _), when <= x y -> Cons x (merge rest ys)
  | Pair _ (Cons y rest) -> Cons y (merge xs rest)

val deal = \list. \xs. \ys.
  case list of
  | Nil -> merge (sort xs) (sort ys)
  | Cons x rest -> deal rest ys (Cons x xs)

val sort = \list.
  case list of
  | Nil | Cons _ Nil -> list
  | _ -> deal list (Nil) (Nil)

val checksum = \sum. \list.
  case list of
  | Nil -> sum
  | Cons x rest -> checksum (mod (+ (* sum 31) x) 1000003) rest

val main = \size.
  case size of
  | 0 -> 0
  | _ -> + (checksum 0 (sort (numbers size 500))) (main (- size 1))
