% The translation calls `lt_int`, `le_int`, `lt_char`, `p0` and `p1`, and a macro may have any of those names.
def f{lt_int} = 0..9 => 1 | _ => 2.

f{(a, b) => true} 5. % expect: 1 : int

def g{le_int, lt_char, p0, p1} = (0..2147483647, \ca) => p0 p1 le_int lt_char 1 | _ => 0.

g{n => n, n => n, n => n, n => n} (5, \ca). % expect: 1 : int
