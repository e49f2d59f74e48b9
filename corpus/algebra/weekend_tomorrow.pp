# The compiler's worked example: only Friday reaches the default clause.
# After §6.3 of David Binder and Lean Ermantraut, "The Algebra of Patterns".

data Day = Mo | Tu | We | Th | Fr | Sa | Su

val today = \x.
  match x of
  | y & (Sa | Su) -> Weekend y
  | y & not (Fr | Sa | Su) -> Weekday y
  | default -> WeekendTomorrow

# input: today Fr
# expect: WeekendTomorrow
# input: today Sa
# expect: Weekend Sa
# input: today Su
# expect: Weekend Su
# input: today Tu
# expect: Weekday Tu
