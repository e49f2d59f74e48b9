% Figure 5.3 gives the variable one new pattern, where the record beside it has two.
% refutes: thesis/one-placeholder
data C -> point = px: C -> int | py: C -> int.

def f = (px: 0) => 0 | _ => 5.

f (px: 1, py: 0). % expect: 5 : int
