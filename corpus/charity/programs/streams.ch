% A word counter as a coinductive machine, fed with text that a fold makes.
data C -> machine = total: C -> int | feed: C -> char => C.

def counter = () => (| (inWord, n) => total: n
                                    | feed: \ca..\cz => { false => (true, add_int(n, 1)) } inWord
                                          | \cA..\cZ => { false => (true, add_int(n, 1)) } inWord
                                          | \d0..\d32 => (false, n)
                                          | _ => (inWord, n) |) (false, 0).

def words = text => total ({| nil: () => counter | cons: both => feed both |} text).
def spread = text => {| nil: () => []
                      | cons: (c, rest) => {| nil: () => rest | cons: (\c_, more) => cons(c, more) | both => cons both
                                            |} "_ of _x, _" |} text.

words "Two words". % expect: 2 : int
