% Chapter 4: no phrase matches (false, (false, true)).
% error: missing
def t = (x, (true, y)) => 1 | (x, (y, false)) => 2 | (true, x) => 3.
