% Boolean guards: chains, negation with ~, and the closing .. branch.
def even = n => eq_int(mod_int(n, 2), 0).

def order: int * int -> char
  = (a, b) | lt_int(a, b) => \c<
           | gt_int(a, b) => \c>
           | ..           => \c=.

def step = 1 => 1
         | n | ~ even n => add_int(mul_int(3, n), 1)
             | ..       => div_int(n, 2).

def lead = cons(a, cons(b, _)) | eq_int(a, b) => a
                               | ~ lt_int(a, b) => sub_int(a, b)
                               | .. => 0
         | [a] | even a => -2 | .. => -1
         | [] => -9.

list{order} [(1, 2), (2, 1), (2, 2)]. % expect: "<>=" : list(char)
list{step} [1, 6, 7]. % expect: [1, 3, 22] : list(int)
list{lead} [[5, 5, 1], [9, 2], [2, 9], [4], [3], []]. % expect: [5, 7, 0, -2, -1, -9] : list(int)
