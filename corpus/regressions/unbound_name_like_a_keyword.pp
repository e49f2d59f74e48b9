# Nothing binds this name, so it must keep its backquotes when it is printed.
# error: unbound-name

val f = if `join` -> A fi
