# Interprets the naive Fibonacci function, written in a lambda calculus with de Bruijn indices.
val lookup = \index. \env.
  case Pair index env of
  | Pair 0 (Bind value _) -> value
  | Pair _ (Bind _ rest) -> lookup (- index 1) rest

val eval = \term. \env.
  case term of
  | Lit n -> Num n
  | Var index -> lookup index env
  | Fun body -> Closure body env
  | Add a b -> (case Pair (eval a env) (eval b env) of Pair (Num x) (Num y) -> Num (+ x y))
  | IfBelow a b yes no ->
    (case Pair (eval a env) (eval b env) of
     | Pair (Num x) (Num y), when < x y -> eval yes env
     | _ -> eval no env)
  | App f a ->
    (case eval f env of self & Closure body saved -> eval body (Bind (eval a env) (Bind self saved)))

val fibonacci =
  Fun (IfBelow (Var 0) (Lit 2) (Var 0)
        (Add (App (Var 1) (Add (Var 0) (Lit -1))) (App (Var 1) (Add (Var 0) (Lit -2)))))

val main = \size. case eval (App fibonacci (Lit size)) (Empty) of Num n -> n
