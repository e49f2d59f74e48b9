# Both of two equal calls in a scrutinee must print, also where its decision is inlined in another.
val f = \x. case (case P (print x) (print x) of _ -> x) of A -> Yes

# input: f A
# output: A
# output: A
# expect: Yes
