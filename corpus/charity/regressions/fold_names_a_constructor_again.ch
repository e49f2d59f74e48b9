% The phrases of a constructor that is named again follow its earlier ones, and share its `#`.
def f = l => {| nil: () => 0 | cons: (0, _) => 1 | cons: (_, n) => n |} l.

f [1, 0]. % expect: 1 : int

def g = l => {| cons: (0, _) => p1 # | nil: () => [] | cons: (_, rest) => cons(p0 #, rest) |} l.

g [1, 0, 0, 2]. % expect: [1, 0, 2] : list(int)
