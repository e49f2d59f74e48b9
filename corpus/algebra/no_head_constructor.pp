# Neither Default nor Simple applies to this match, and yet no column has a head constructor.
# After §6.2 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val never = \v. match v of absurd -> Yes | default -> No

# input: never A
# expect: No
