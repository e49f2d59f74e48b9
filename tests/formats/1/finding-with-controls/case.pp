val f = \x. case K B A of K _ A -> A

# input: f A
