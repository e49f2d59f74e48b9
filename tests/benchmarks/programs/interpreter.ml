type term =
  | Lit of int
  | Var of int
  | Fun of term
  | Add of term * term
  | IfBelow of term * term * term * term
  | App of term * term

type value = Num of int | Closure of term * value list

let rec lookup index env =
  match index, env with
  | 0, value :: _ -> value
  | _, _ :: rest -> lookup (index - 1) rest
  | _ -> assert false

let rec eval term env =
  match term with
  | Lit n -> Num n
  | Var index -> lookup index env
  | Fun body -> Closure (body, env)
  | Add (a, b) -> (match eval a env, eval b env with Num x, Num y -> Num (x + y) | _ -> assert false)
  | IfBelow (a, b, yes, no) -> (
      match eval a env, eval b env with
      | Num x, Num y when x < y -> eval yes env
      | _ -> eval no env)
  | App (f, a) -> (
      match eval f env with
      | Closure (body, saved) as self -> eval body (eval a env :: self :: saved)
      | _ -> assert false)

let fibonacci =
  Fun (IfBelow (Var 0, Lit 2, Var 0,
                Add (App (Var 1, Add (Var 0, Lit (-1))), App (Var 1, Add (Var 0, Lit (-2))))))

let () =
  match eval (App (fibonacci, Lit (int_of_string Sys.argv.(1)))) [] with
  | Num n -> Printf.printf "%d\n" n
  | _ -> assert false
