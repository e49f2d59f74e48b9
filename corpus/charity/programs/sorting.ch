% Insertion sort and search trees. With no recursion, all repetition comes from folds.
data tree -> C = tip: 1 -> C | fork: int * (C * C) -> C.

% A list with ten items for each of l's, which are scattered numbers.
def tenfold = l => {| nil: () => []
                    | cons: (a, rest) => {| nil: () => rest
                                          | cons: (k, more) => cons(mod_int(add_int(mul_int(a, 7919), k), 100003), more)
                                          |} [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] |} l.

def insert = (n, l) => {| nil: () => [n]
                        | cons: (a, rest) | le_int(n, a) => cons(n, cons #) | .. => cons(a, rest) |} l.
def sort = l => {| nil: () => [] | cons: both => insert both |} l.

def grow = (n, t) => {| tip: () => fork(n, (tip, tip))
                      | fork: (a, (left, _)) => { true => fork(a, (left, p1 p1 #)) } lt_int(n, a)
                            | (a, (_, right)) => fork(a, (p0 p1 #, right)) |} t.
def height = l => {| tip: () => 0
                   | fork: (_, (m, n)) | gt_int(m, n) => add_int(m, 1) | .. => add_int(n, 1)
                   |} {| nil: () => tip | cons: both => grow both |} l.

def checksum = l => {| nil: () => 0 | cons: (a, sum) => add_int(mul_int(sum, 31), a) |} l.

sort [3, 1, 2]. % expect: [1, 2, 3] : list(int)
height [1, 3, 2]. % expect: 2 : int
