# The choice commits to x = K A, so `f` fails. Expanded into branches, it goes on to try x = A.
# Found and minimized by `matchsmith fuzz --target thesis`.

val f = case K A of (x | K x), A <- x -> A

# choice: commit
# refutes: thesis/choice-expansion
