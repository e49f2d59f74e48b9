% `fatten` puts the last phrase's body under the first phrase's x, which is not the x that it means.
% refutes: thesis/capture
def f = x => { x => { true => 0 } false | _ => x } 2.

f 1. % expect: 1 : int
