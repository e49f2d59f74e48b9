# `v` stands for the pair and for its own field, so inference alone would leave it no finite value.

data Pair a b = Pair a b

val unwrap = \x. case x of Pair A v | v -> v

# input: unwrap (Pair A B)
# expect: B
