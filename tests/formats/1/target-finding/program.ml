let f (x : int) : int = match x with
  | 0 -> 1
  | 3 -> 2
  | 6 -> 1
  | 19 -> 2
  | 32 | 38 -> 2
let () = List.iter (fun x -> print_endline (try string_of_int (f x) with Match_failure _ -> "fail")) [-4611686018427387904]
(* Expected: fail *)
