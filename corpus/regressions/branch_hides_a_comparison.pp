# The oracle `depth` puts comparisons before the first branch, which here would capture their `<`.

val f = if E <. A = A -> true fi

# input: true
# expect: true
# input: true
# expect: true
