% Nested and overlapping constructor patterns; the first matching phrase wins.
data nat -> C = zero: 1 -> C | succ: C -> C.
data expr -> C = lit: nat -> C | neg: C -> C | plus: C * C -> C.

def tidy: expr -> expr
  = neg neg e             => e
  | neg lit zero          => lit zero
  | plus(lit zero, e)     => e
  | plus(e, lit zero())   => e
  | plus(neg a, neg b)    => neg plus(a, b)
  | e                     => e.

def shadowed = _ => 1 | succ zero => 2.

tidy neg neg lit succ zero. % expect: lit(succ(zero)) : expr
tidy neg lit zero. % expect: lit(zero) : expr
tidy neg lit succ zero. % expect: neg(lit(succ(zero))) : expr
tidy plus(lit zero, neg lit zero). % expect: neg(lit(zero)) : expr
tidy plus(lit succ succ zero, lit zero). % expect: lit(succ(succ(zero))) : expr
tidy plus(neg lit zero, neg lit succ zero). % expect: neg(plus(lit(zero), lit(succ(zero)))) : expr
tidy plus(neg lit zero, lit succ zero). % expect: plus(neg(lit(zero)), lit(succ(zero))) : expr
shadowed succ zero. % expect: 1 : int
