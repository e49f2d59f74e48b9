data Bool = true | false

data T1 = A | B

data List a = Nil | Cons a (List a)

data Either a b = Left a | Right b

data Result
  = R1 (Either Int Char) Char Char
  | R2 (Either Int Char)
  | R3 (Either Int Char)
  | R4 (Either Int Char) Char Char

val <= = -9007199254740992

val h = \<=.
  if 'a' = <= -> <=
  [] <= in 'b'..'d' -> <=
  fi

val f = \z.
  if E h. z = 0 -> true
  [] -> true
  fi

val g = \z. \y.
  if E x a. y = x; y = a; x = 'a' -> R1 z x a
  [] print z; print z; y in ..'a' -> (\x. R2 z) (print y)
  [] E f. y = 'b' -> R3 z
  [] -> R4 z y (h y)
  fi

val result = g (Left 4611686018427387903) 'a'

# input: g (Right 'c') 'b'
# input: g (Right 'c') '`'
# input: g (Left 0) 'a'
# input: g (Left 0) 'c'
# input: f 1
# input: f 0
# input: h 'a'
# input: h 'c'
# input: g (Left 4611686018427387903) 'a'
# input: result
