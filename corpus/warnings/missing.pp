# `check` finds the list that `second` forgets: missing, with the witness `Cons Other Nil`.

data List a = Nil | Cons a (List a)
data Option a = None | Some a

val second = \list.
  case list of
  | Nil -> None
  | Cons _ (Cons item _) -> Some item

# input: second (Cons A (Cons B Nil))
# expect: Some B
# input: second (Cons Other Nil)
# expect: fail
