"""The work of algebra.egi in SymPy. It writes the seconds that the work took to standard error."""

import itertools
import sys
import time

from sympy import Poly, cancel, cos, diag, diff, expand, fraction, sin, symbols

a, b, c, d, t, r, m = symbols("a b c d t r m")


def tidy(value):
    """Cancels, and knows that cos² is 1 - sin². It is far quicker than `simplify`."""
    above, below = fraction(cancel(value))
    squares = {it ** 2: 1 - sin(it.args[0]) ** 2 for it in above.atoms(cos)}
    lowered = above.subs(squares)
    return above / below if lowered == above else cancel(expand(lowered) / below)


def curvature(u, g):
    axes = range(len(u))
    h = g.inv()
    gamma = {(k, p, q): tidy(sum(
        h[k, s] * (diff(g[s, p], u[q]) + diff(g[s, q], u[p]) - diff(g[p, q], u[s])) / 2
        for s in axes)) for k, p, q in itertools.product(axes, repeat=3)}
    riemann = {(k, n, p, q): tidy(
        diff(gamma[k, n, q], u[p]) - diff(gamma[k, n, p], u[q])
        + sum(gamma[k, s, p] * gamma[s, n, q] - gamma[k, s, q] * gamma[s, n, p] for s in axes))
        for k, n, p, q in itertools.product(axes, repeat=4)}
    ricci = {(p, q): tidy(sum(riemann[k, p, k, q] for k in axes)) for p in axes for q in axes}
    trace = tidy(r ** 2 * sum(h[p, q] * ricci[p, q] for p in axes for q in axes))
    return sum(it != 0 for it in riemann.values()), trace


def sphere():
    radii = itertools.accumulate([a, b, c, d], lambda g, x: g * sin(x) ** 2, initial=r ** 2)
    return curvature([a, b, c, d, t], diag(*radii))


def schwarzschild():
    metric = diag(2 * m / r - 1, 1 / (1 - 2 * m / r), r ** 2, (r * sin(a)) ** 2)
    return curvature([t, r, a, b], metric)


def expansion():
    f = Poly(1 + a + b + c + d) ** 10
    factor = Poly(a - b + 2, a, b, c, d)
    above, below = (f * (f + 1)).cancel(f * factor, include=True)
    return len(above.terms()), ((above * factor).exquo(below) - f).as_expr()


start = time.perf_counter()
print({"sphere": sphere, "schwarzschild": schwarzschild, "expansion": expansion}[sys.argv[1]]())
print(time.perf_counter() - start, file=sys.stderr)
