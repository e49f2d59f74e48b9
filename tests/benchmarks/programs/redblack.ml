type colour = R | B
type tree = Leaf | Node of colour * tree * int * tree

let balance colour left key right =
  match colour, left, key, right with
  | B, Node (R, Node (R, a, x, b), y, c), z, d
  | B, Node (R, a, x, Node (R, b, y, c)), z, d
  | B, a, x, Node (R, Node (R, b, y, c), z, d)
  | B, a, x, Node (R, b, y, Node (R, c, z, d)) -> Node (R, Node (B, a, x, b), y, Node (B, c, z, d))
  | _ -> Node (colour, left, key, right)

let rec add (key : int) tree =
  match tree with
  | Leaf -> Node (R, Leaf, key, Leaf)
  | Node (colour, left, here, right) when key < here -> balance colour (add key left) here right
  | Node (colour, left, here, right) when key > here -> balance colour left here (add key right)
  | _ -> tree

let insert key tree =
  match add key tree with Node (_, left, here, right) -> Node (B, left, here, right) | Leaf -> Leaf

let rec fill low count tree =
  match count with
  | 1 -> insert (low * 7919 mod 10007) tree
  | _ -> fill (low + count / 2) (count - count / 2) (fill low (count / 2) tree)

let rec weigh depth = function
  | Leaf -> 0
  | Node (_, left, key, right) -> key + depth + weigh (depth + 1) left + weigh (depth + 1) right

let () = Printf.printf "%d\n" (weigh 0 (fill 0 (int_of_string Sys.argv.(1)) Leaf))
