% Record patterns: fields in any order, omitted fields, nesting.
data C -> point = px: C -> int | py: C -> int.
data C -> seg(A) = from: C -> point | to: C -> point | tag: C -> A.

def place: point -> int
  = (px: 0, py: 0) => 0
  | (py: 0)        => 1
  | (px: 0)        => 2
  | (py: y, px: x) => mul_int(x, y).

def look
  = (tag: false)                         => (0, 0)
  | (from: (px: 0), to: (py: h))         => (1, h)
  | (to: p, from: (py: h), tag: true)    => (h, px p).

place (px: 0, py: 0). % expect: 0 : int
place (px: 4, py: 0). % expect: 1 : int
place (py: 4, px: 0). % expect: 2 : int
place (px: 6, py: -7). % expect: -42 : int
look (from: (px: 0, py: 1), to: (px: 2, py: 3), tag: false). % expect: (0, 0) : int * int
look (from: (px: 0, py: 1), to: (px: 2, py: 3), tag: true). % expect: (1, 3) : int * int
look (tag: true, from: (px: 9, py: 8), to: (px: 2, py: 3)). % expect: (8, 2) : int * int
