# isRed three ways: every constructor listed, a negation, and a default clause.
# After §1 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

data Colour = Red | Green | Blue

val listed = \colour. match colour of Red -> True | Green | Blue -> False

val negated = \colour. match colour of Red -> True | not Red -> False

val defaulted = \colour. match colour of default -> False | Red -> True

# input: listed Red
# expect: True
# input: listed Blue
# expect: False
# input: negated Red
# expect: True
# input: negated Blue
# expect: False
# input: defaulted Red
# expect: True
# input: defaulted Blue
# expect: False
