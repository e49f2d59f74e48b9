let rec numbers seed = function
  | 0 -> []
  | count -> seed :: numbers ((seed * 75 + 74) mod 65537) (count - 1)

let rec merge (xs : int list) ys =
  match xs, ys with
  | [], _ -> ys
  | _, [] -> xs
  | x :: rest, y :: _ when x <= y -> x :: merge rest ys
  | _, y :: rest -> y :: merge xs rest

let rec deal list xs ys =
  match list with
  | [] -> merge (sort xs) (sort ys)
  | x :: rest -> deal rest ys (x :: xs)

and sort list = match list with [] | [ _ ] -> list | _ -> deal list [] []

let rec checksum sum = function
  | [] -> sum
  | x :: rest -> checksum ((sum * 31 + x) mod 1000003) rest

let rec main = function
  | 0 -> 0
  | size -> checksum 0 (sort (numbers size 500)) + main (size - 1)

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
