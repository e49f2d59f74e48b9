# isWeekend: `|`, `not`, and `&` to keep the day.
# After §3 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

data Day = Mo | Tu | We | Th | Fr | Sa | Su

val listed = \day. match day of Sa | Su -> True | Mo | Tu | We | Th | Fr -> False

val negated = \day. match day of Sa | Su -> True | not (Sa | Su) -> False

val described = \day.
  match day of
  | x & (Sa | Su) -> Weekend x
  | x & not (Sa | Su) -> Weekday x

# input: listed Su
# expect: True
# input: listed Fr
# expect: False
# input: negated Sa
# expect: True
# input: negated Mo
# expect: False
# input: described Sa
# expect: Weekend Sa
# input: described Su
# expect: Weekend Su
# input: described We
# expect: Weekday We
