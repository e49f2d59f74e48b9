# isRed with a wildcard: Red matches both clauses.
# After §2.1 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

val isRed = \colour. match colour of Red -> True | _ -> False

# error: overlap: both match `Red`
