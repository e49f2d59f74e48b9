# Inserts pseudo-random keys into a red-black tree, and sums the keys and their depths.
val balance = \colour. \left. \key. \right.
  case Parts colour left key right of
  | Parts B (Node R (Node R a x b) y c) z d
    | Parts B (Node R a x (Node R b y c)) z d
    | Parts B a x (Node R (Node R b y c) z d)
    | Parts B a x (Node R b y (Node R c z d)) -> Node R (Node B a x b) y (Node B c z d)
  | _ -> Node colour left key right

val add = \key. \tree.
  case tree of
  | Leaf -> Node R Leaf key Leaf
  | Node colour left here right, when < key here -> balance colour (add key left) here right
  | Node colour left here right, when > key here -> balance colour left here (add key right)
  | _ -> tree

val insert = \key. \tree. case add key tree of Node _ left here right -> Node B left here right

val fill = \low. \count. \tree.
  case count of
  | 1 -> insert (mod (* low 7919) 10007) tree
  | _ -> fill (+ low (div count 2)) (- count (div count 2)) (fill low (div count 2) tree)

val weigh = \depth. \tree.
  case tree of
  | Leaf -> 0
  | Node _ left key right -> + (+ key depth) (+ (weigh (+ depth 1) left) (weigh (+ depth 1) right))

val main = \size. weigh 0 (fill 0 size (Leaf))
