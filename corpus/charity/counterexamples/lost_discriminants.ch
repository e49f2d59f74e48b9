% Figures 5.4 and 5.5 go on with the discriminant r alone, so nothing is left for the second pattern.
% refutes: thesis/lost-discriminants
def f = (1..5, true) => 0 | _ => 1.

f(3, false). % expect: 1 : int
