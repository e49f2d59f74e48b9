% The prelude, and the corners of the syntax.
rf "PRELUDE.ch".
:set replace functions true.
? length.

data twice(A) = A * A.
data tagged(A, B) -> C = tag: A + int -> C.

def count = n => {| zero: () => 0 | succ: k => add_int(k, 1) |} n.
def small = n => lt_int(n, 3).
def early = () => 1.
def user = () => early.
def early = () => 2.

list{count} [add(two, three), mul(two, three), pow(two, three), sub(two, five), max(one, ten), min(four, nine)]. % expect: [5, 6, 8, 0, 10, 4] : list(int)
(SF{twice{count}} div_mod(seven, two), mod(one, zero)). % expect: (ss(3, 1), ff) : SF(int * int) * SF(nat)
[lt(one, two), le(two, two), gt(one, two), ge(one, two), eq(six, six), isZero pred one]. % expect: [true, true, false, false, true, true] : list(bool)
[xor(true, true), imp(false, false), eqv(false, false), OR [false], AND []]. % expect: [false, true, true, false, true] : list(bool)
(reverse "abc", zip([1, 2, 3], "ab")). % expect: ("cba", [(1, 'a'), (2, 'b')]) : list(char) * list(int * char)
[filter{small} [1, 5, 2], remove{small} [1, 5], takewhile{small} [1, 5, 2], dropwhile{small} [1, 5, 2]]. % expect: [[1, 2], [5], [1], [5, 2]] : list(list(int))
((hd "ab", last "ab"), (tl "ab", init "ab")). % expect: ((ss('a'), ss('b')), (ss("b"), ss("a"))) : (SF(char) * SF(char)) * (SF(list(char)) * SF(list(char)))
(eq_string("a", "ab"), implode explode append("x", rep(two, \cy))). % expect: (false, "xyy") : bool * list(char)
fn(1, compose((fn: n => add_int(n, 1)), (fn: n => mul_int(n, 5)))). % expect: 10 : int
compose_SF{hd, 0 => ff | n => ss n} [4]. % expect: ss(4) : SF(int)
tagged{code, _} tag b0 \x41. % expect: tag(b0(65)) : tagged(int, A)
(p1: 2, p0: 1); (p0: x, p1: y) => sub_int(x, y); { ..-1 => "neg" | _ => "pos" }. % expect: "neg" : list(char)
(add_int(2147483647, 1), (code decode 200, 99999999999)). % expect: (-2147483648, (-56, 2147483647)) : int * (int * int)
"\\d10\c"\o101\b1000010". (* a (* nested *) comment *) % expect: "\\\d10"AB" : list(char)
(user, early). % expect: (1, 2) : int * int
div_int(1, 0). % expect: error
