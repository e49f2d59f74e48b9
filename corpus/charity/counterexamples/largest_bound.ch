% Figure 5.4 compares with j + 1, and there is no such number when j is the largest.
% refutes: thesis/largest-bound
def f = 1..2147483647 => 0 | _ => 4.

f 2147483647. % expect: 0 : int
