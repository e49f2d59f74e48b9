% Chapter 4 and §5.1.3: an inner case that finds no phrase hands over to the next outer phrase.
data SF(A) -> C = ff: 1 -> C | ss: A -> C.
data states(A1, A2) -> C = s1: A1 -> C | s2: A2 -> C.
data actions -> C = a1 | a2 | a3: 1 -> C.

def f = true => a2 | false => a3.
def g = 5 => a1 | _ => a2.
def h = action => ss action.
def choose = s1 x => { a2 => h a2 } f x
           | s2 x => { a1 => h a1 } g x
           | _ => ff.

list{choose} [s1 true, s1 false, s2 5, s2 6]. % expect: [ss(a2), ff, ss(a1), ff] : list(SF(actions))
