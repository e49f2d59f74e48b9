% §1.1.2 and §3.1.4: cases, maps, folds, records and unfolds.
data SF(A) -> C = ff: 1 -> C | ss: A -> C.
data C -> Lprod(A, B) = fst: C -> A | snd: C -> B.
data Llist(A) -> C = Lnil: 1 -> C | Lcons: Lprod(A, C) -> C.
data C -> inflist(A) = head: C -> A | tail: C -> C.
data S -> stack(A) = pop: S -> S * A | push: S -> A => S.

def trues = l => {| nil: () => 0 | cons: (true, n) => add_int(n, 1) | (_, n) => n |} l.
def from = n => (| i => head: i | tail: add_int(i, 1) |) n.
def empty = x => (| [] => push: a => [a] | pop: ([], x)
                  | cons(a, l) => push: -1 => [] | b => cons(b, cons(a, l)) | pop: (l, a) |) [].
def lastThat{test} = l => {| Lnil: () => ff | Lcons: (fst: a, snd: ff) => test a | (snd: found) => found |} l.

{ [] => 0 | [true, true] => 2 | [true] => 1 | x => -1 } [true]. % expect: 1 : int
list{false => 0 | true => 1} [true, false]. % expect: [1, 0] : list(int)
trues [true, false, true]. % expect: 2 : int
snd (fst: div_int(1, 0), snd: 1). % expect: 1 : int
Lprod{false => 0 | true => 1, 0 => false | _ => true} (fst: true, snd: 0). % expect: (fst: ..., snd: ...) : Lprod(int, bool)
head tail from 0. % expect: 1 : int
p1 pop push(2, push(1, empty 0)). % expect: 2 : int
p1 pop push(-1, push(1, empty 7)). % expect: 7 : int
p1 pop push(\ca, stack{decode & code} empty 0). % expect: 'a' : char
lastThat{1..9 => ss true | _ => ff} Lcons(fst: 3, snd: Lcons(fst: 0, snd: Lnil)). % expect: ss(true) : SF(bool)
