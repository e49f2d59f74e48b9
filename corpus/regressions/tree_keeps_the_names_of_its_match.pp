# A guard waits for `y`, though the tree of its `match` has no need to look at it. So the equation
# fails first, and nothing is printed.

val f = \x. if E y. (match y of | default -> print A); A = K y -> A fi

# input: f A
# expect: fail
