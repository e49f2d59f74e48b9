# hasWriteAccess: a new constructor, Moderator, falls outside a list but inside a negation.
# After §2.2 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val listed = \group. match group of Admin -> True | RegisteredUser | Guest -> False

val negated = \group. match group of Admin -> True | not Admin -> False

# input: listed Admin
# expect: True
# input: listed Guest
# expect: False
# input: listed Moderator
# expect: fail
# input: negated Admin
# expect: True
# input: negated RegisteredUser
# expect: False
# input: negated Moderator
# expect: False
