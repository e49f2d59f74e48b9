% Closed, open and overlapping integer ranges; complete without a catch-all.
def sign: int -> int = ..-1 => -1 | 0 => 0 | 1.. => 1.
def band = 5..7 => 1 | 0..10 => 2 | -3..6 => 3 | 9.. => 4 | ..-4 => 5.
def grid = (..0, ..0) => 1 | (1.., 1..9) => 2 | (_, 5..) => 3 | (a, b) => sub_int(a, b).

list{sign} [-1000, -1, 0, 1, 1000]. % expect: [-1, -1, 0, 1, 1] : list(int)
list{band} [-5, -4, -3, -1, 0, 4, 5, 7, 8, 10, 11]. % expect: [5, 5, 3, 3, 2, 2, 1, 1, 2, 2, 4] : list(int)
list{grid} [(0, 0), (1, 9), (1, 10), (0, 5), (0, 4), (8, -2)]. % expect: [1, 2, 3, 3, -4, 10] : list(int)
(div_int(-7, 2), mod_int(-7, 2)). % expect: (-3, -1) : int * int
(div_int(7, -2), mod_int(7, -2)). % expect: (-3, 1) : int * int
