# The first guard waits for `y`, although no clause looks at it. Its translation must wait too.

val f = \x. if E y. (case y of when print A -> A); A = K y -> A fi

# input: f A
# expect: fail
