# An input may use a keyword that a `val` has taken as its name.

val `match` = A

# input: match `match` of A -> Yes
# expect: Yes
