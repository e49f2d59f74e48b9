% Must be refused: no phrase covers (false, 1), though this call would match.
% error: missing
def pick = (true, _) => 1 | (_, ..0) => 2 | (false, 2..) => 3.

pick(true, 0).
