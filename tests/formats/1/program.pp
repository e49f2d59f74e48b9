# A test case that holds every form of the language, and every directive but `error`.
# format: 1

data List a = Nil | Cons a (List a)

val patterns = \v.
  case v of
  | Cons (x & (1..9 | 'a'.. | "text")) _, when (print x), Nil <- Nil -> x
  | not absurd -> (match v of Nil -> Empty | default -> Other)

val guards = \v. if E x. (v = K x | x = v); x in ..0; x -> x [] -> Positive fi

val tree = \v.
  join done y = y in
  E z. test v K x => (let z = x in jump done z unless fail => A) | 0 => B | 1.. => C
  else (if v = A then A else B unless fail => C)

# choice: commit
# refutes: thesis/match-any
# input: patterns (Cons 3 Nil)
# output: 3
# expect: 3
# input: guards (K -1)
# expect: -1
# input: tree (K D)
# expect: D
