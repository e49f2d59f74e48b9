# The last law of Theorem 13 keeps the other fields beside the negated one, and so misses a value
# that differs in two. With `_` there, as §3.2 has it, the law holds.
# After §3.2 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val negation = \v. match v of not (P A A) -> Yes | default -> No

val keepingFields = \v. match v of not (P _ _) | P (not A) A | P A (not A) -> Yes | default -> No

val wildcards = \v. match v of not (P _ _) | P (not A) _ | P _ (not A) -> Yes | default -> No

# input: negation (P B B)
# expect: Yes
# input: keepingFields (P B B)
# expect: No
# input: wildcards (P B B)
# expect: Yes
