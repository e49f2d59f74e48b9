# An interpreter for a small functional language. A term that goes wrong makes `eval` fail.

data Term = Number Int | Name String | Add Term Term | Times Term Term | IfZero Term Term Term
          | Function String Term | Call Term Term | Recursive String String Term | Trace Term
data Value = Integer Int | Closure String Term Scope | Loop String String Term Scope
data Scope = Top | Bind String Value Scope

val find = \name. \scope.
  if E value outer. scope = Bind name value outer -> value
  [] E other value outer. scope = Bind other value outer -> find name outer
  fi

val eval = \scope. \term.
  case term of
  | Number n -> Integer n
  | Name name -> find name scope
  | Add a b, (Integer m <- eval scope a), (Integer n <- eval scope b) -> Integer (+ m n)
  | Times (Number 0) _ | Times _ (Number 0) -> Integer 0
  | Times a b, (Integer m <- eval scope a), (Integer n <- eval scope b) -> Integer (* m n)
  | IfZero condition yes no ->
      (match eval scope condition of
       | Integer 0 -> eval scope yes
       | Integer (not 0) -> eval scope no)
  | Function parameter body -> Closure parameter body scope
  | Recursive self parameter body -> Loop self parameter body scope
  | Call function argument -> apply (eval scope function) (eval scope argument)
  | Trace inner -> (case eval scope inner of value -> (case print value of _ -> value))

val apply = \function. \argument.
  match function of
  | Closure parameter body scope -> eval (Bind parameter argument scope) body
  | Loop self parameter body scope -> eval (Bind parameter argument (Bind self function scope)) body

val run = eval Top

val factorial =
  Recursive "self" "n"
    (IfZero (Name "n") (Number 1)
       (Times (Name "n") (Call (Name "self") (Add (Name "n") (Number -1)))))

val constant = Function "x" (Function "y" (Name "x"))

# input: run (Add (Number 1) (Times (Number 2) (Number 3)))
# expect: Integer 7
# input: run (Call factorial (Number 5))
# expect: Integer 120
# input: run (Call (Call constant (Trace (Number 1))) (Trace (Number 2)))
# output: Integer 1
# output: Integer 2
# expect: Integer 1
# input: run (Times (Name "missing") (Number 0))
# expect: Integer 0
# input: run (Name "missing")
# expect: fail
# input: run (Add constant (Number 1))
# expect: fail
# input: run (Call (Number 1) (Number 2))
# expect: fail
