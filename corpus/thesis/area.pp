# The area of a shape, in integers, with patterns.
# After §2 of Roger Burtonpatel, "An Alternative to Pattern Matching, Inspired by Verse".

data Shape = Square Int | Triangle Int Int | Trapezoid Int Int Int

val area = \shape.
  case shape of
  | Square side -> * side side
  | Triangle width height -> div (* width height) 2
  | Trapezoid top bottom height -> div (* (+ top bottom) height) 2

# input: area (Square 7)
# expect: 49
# input: area (Triangle 3 4)
# expect: 6
# input: area (Triangle 3 3)
# expect: 4
# input: area (Trapezoid 2 4 5)
# expect: 15
# input: area (Circle 1)
# expect: fail
