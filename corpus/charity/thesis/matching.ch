% §1.3, §2.3, §3.2 and §5.1.5: nested patterns, guards, and a record with a function in it.
rf "PRELUDE.ch".

data tree(A) -> C = leaf: 1 -> C | node: A * list(C) -> C.
data S -> stack(A) = pop: S -> S * A | push: S -> A => S.

def shape = node(x, [_]) => (x, 1) | node(x, _) => (x, 2) | leaf => (false, 0).
def nested = (succ zero, [zero]) => true | (succ zero, _) => false | _ => true.
def sameHead = (cons(a, _), cons(b, _)) | eq(a, b) => ss a | .. => ff | _ => ff.
def guarded = (zero, []) => [false]
            | (succ x, cons(y, l)) => { ff => l } div(x, length l)
            | _ => [].
def bump = (push: f, pop: (_, 1)) => f 1 | (push: f, pop: (_, 0)) => f 2 | y => y.
def holding = n => (| top => pop: (top, top) | push: a => add_int(top, a) |) n.

shape node(false, [leaf, leaf]). % expect: (false, 2) : bool * int
(nested(one, [zero]), nested(one, [])). % expect: (true, false) : bool * bool
sameHead([one], [one, two]). % expect: ss(succ(zero)) : SF(nat)
(guarded(one, [true, true]), guarded(one, [true])). % expect: ([], []) : list(bool) * list(bool)
list{n => p1 pop bump holding n} [0, 1, 5]. % expect: [2, 2, 5] : list(int)
