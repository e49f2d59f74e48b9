% A field is evaluated before the test that follows it, even if that test rejects the phrase.
data C -> box = inside: C -> int.

def f = ((inside: 5), 0) => 2 | _ => 1.

f((inside: 5), 7). % expect: 1 : int
f((inside: mod_int(5, 0)), 7). % expect: error
