% Folds with several phrases per constructor, guards, and # (the original argument).
data nat -> C = zero: 1 -> C | succ: C -> C.
data bush(A) -> C = tip: 1 -> C | fork: A * list(C) -> C.

def total = l => {| nil: () => 0 | cons: p => add_int p |} l.
def weigh = t => {| tip: () => 0
                  | fork: (w, []) => mul_int(w, 100)
                        | (w, ws) => add_int(w, total ws)
                  |} t.

def squeeze = l => {| nil: () => []
                    | cons: (a, cons(b, r)) => { true => cons(b, r) } eq_int(a, b)
                          | (a, r) | lt_int(a, 0) => r
                                   | ..           => cons(a, r)
                    |} l.

def tails = l => {| nil: () => [] | cons: (_, r) => cons(p1 #, r) |} l.
def below = n => {| succ: r => cons(#, r) | zero: () => [] |} n.

total [1, 2, 3, 4]. % expect: 10 : int
weigh fork(1, [fork(2, []), tip, fork(3, [tip])]). % expect: 204 : int
squeeze [1, 1, -5, 1, 2, 2, 3, -1]. % expect: [1, 2, 3] : list(int)
tails [1, 2, 3]. % expect: [[2, 3], [3], []] : list(list(int))
below succ succ succ zero. % expect: [succ(succ(zero)), succ(zero), zero] : list(nat)
