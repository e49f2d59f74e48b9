% §5.3 discards the new variable of a case on it, but the second phrase still binds l to it.
% refutes: thesis/discarded-variable
def f = cons _ => [] | l => l.

f [1]. % expect: [] : list(int)
