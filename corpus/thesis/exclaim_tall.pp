# exclaimTall: side conditions that fall through to one last case, with patterns.
# After §2.1.1 of Roger Burtonpatel, "An Alternative to Pattern Matching, Inspired by Verse".

data Shape = Square Int | Triangle Int Int | Trapezoid Int Int Int

val exclaimTall = \shape.
  case shape of
  | Square side, when > side 100 -> "a tall square"
  | Triangle _ height, when > height 100 -> "a tall triangle"
  | Trapezoid _ _ height, when > height 100 -> "a tall trapezoid"
  | _ -> "small"

# input: exclaimTall (Square 101)
# expect: "a tall square"
# input: exclaimTall (Square 100)
# expect: "small"
# input: exclaimTall (Triangle 1 200)
# expect: "a tall triangle"
# input: exclaimTall (Triangle 200 1)
# expect: "small"
# input: exclaimTall (Trapezoid 1 2 300)
# expect: "a tall trapezoid"
# input: exclaimTall (Trapezoid 300 300 3)
# expect: "small"
