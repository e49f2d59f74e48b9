val f = \x. case K A B of K _ A -> A

# input: f A
