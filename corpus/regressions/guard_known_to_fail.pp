# Under retry the inner decision is known to fail on two paths. That is not one value tested twice.

val f = \_. if E x y. (x = A | x = B); (y = A | y = B); if x = A; y = B -> A fi = A -> A fi

# choice: retry
# input: f A
# expect: A
