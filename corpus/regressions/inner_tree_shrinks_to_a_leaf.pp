# Under retry the guard is copied for each x and y. Where they are equal its tree is a single leaf,
# which `trees` once took for one location that two copies test.
val f = if E x y. (x = A | x = B); (y = A | y = B); (case K x y of K B C -> A) = A -> A [] -> B fi

val g = if E x y. (x = A | x = B); (y = A | y = B); (case K x y of K B C -> A | _ -> B) = A -> A [] -> B fi

# input: P f g
# expect: P B B
