# Insertion into a red-black tree, with Chris Okasaki's four rotations as one or-pattern.

data Colour = Red | Black
data Tree = Leaf | Node Colour Tree Int Tree
data List a = Nil | Cons a (List a)

val balance = \tree.
  case tree of
  | Node Black (Node Red (Node Red a x b) y c) z d
  | Node Black (Node Red a x (Node Red b y c)) z d
  | Node Black a x (Node Red (Node Red b y c) z d)
  | Node Black a x (Node Red b y (Node Red c z d))
      -> Node Red (Node Black a x b) y (Node Black c z d)
  | _ -> tree

val descend = \key. \tree.
  case tree of
  | Leaf -> Node Red Leaf key Leaf
  | Node colour left k right, when < key k -> balance (Node colour (descend key left) k right)
  | Node colour left k right, when > key k -> balance (Node colour left k (descend key right))
  | _ -> tree

val insert = \key. \tree. case descend key tree of Node _ left k right -> Node Black left k right

val insertAll = \tree. \keys.
  match keys of
  | Nil -> tree
  | Cons key rest -> insertAll (insert key tree) rest

val empty = Leaf

val fromList = insertAll empty

val upTo = \low. \high. if <= low high -> Cons low (upTo (+ low 1) high) [] -> Nil fi

# Fails unless every path has as many black nodes, and no red node has a red child.
val blackHeight = \tree.
  if tree = Leaf -> 0
  [] E a k b j d. tree = Node Red (Node Red a k b) j d | tree = Node Red d j (Node Red a k b) -> fail
  [] E left k right h. tree = Node Red left k right; h = blackHeight left; h = blackHeight right -> h
  [] E left k right h. tree = Node Black left k right; h = blackHeight left; h = blackHeight right
       -> + h 1
  fi

# input: fromList (Cons 3 (Cons 2 (Cons 1 Nil)))
# expect: Node Black (Node Black Leaf 1 Leaf) 2 (Node Black Leaf 3 Leaf)
# input: fromList (Cons 3 (Cons 1 (Cons 2 Nil)))
# expect: Node Black (Node Black Leaf 1 Leaf) 2 (Node Black Leaf 3 Leaf)
# input: fromList (Cons 1 (Cons 3 (Cons 2 Nil)))
# expect: Node Black (Node Black Leaf 1 Leaf) 2 (Node Black Leaf 3 Leaf)
# input: fromList (Cons 1 (Cons 2 (Cons 3 Nil)))
# expect: Node Black (Node Black Leaf 1 Leaf) 2 (Node Black Leaf 3 Leaf)
# input: fromList (Cons 2 (Cons 1 (Cons 3 (Cons 2 Nil))))
# expect: Node Black (Node Red Leaf 1 Leaf) 2 (Node Red Leaf 3 Leaf)
# input: blackHeight (fromList (upTo 1 15))
# expect: 4
# input: blackHeight (Node Red (Node Red Leaf 1 Leaf) 2 Leaf)
# expect: fail
# input: blackHeight (Node Black (Node Black Leaf 1 Leaf) 2 Leaf)
# expect: fail
