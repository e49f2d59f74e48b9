// The work of algebra.egi in GiNaC. It writes the seconds that the work took to standard error.
#include <ginac/ginac.h>

#include <chrono>
#include <iostream>
#include <vector>

namespace {

using namespace GiNaC;
using Answer = std::pair<std::size_t, ex>;

const symbol a("a"), b("b"), c("c"), d("d"), t("t"), r("r"), m("m");

// Cancels, and knows that cos² is 1 - sin².
ex tidy(const ex& value) {
  const ex cancelled = value.normal();
  if (!cancelled.has(pow(cos(wild()), 2))) return cancelled;
  return cancelled.subs(pow(cos(wild()), 2) == 1 - pow(sin(wild()), 2)).normal();
}

Answer curvature(const std::vector<symbol>& u, const lst& diagonal) {
  const auto size = static_cast<unsigned>(u.size());
  const matrix g = ex_to<matrix>(diag_matrix(diagonal));
  const matrix h = g.inverse();
  std::vector<matrix> gamma(size, matrix(size, size));
  for (unsigned i = 0; i < size * size * size; ++i) {
    const unsigned k = i / size / size, p = i / size % size, q = i % size;
    ex sum;
    for (unsigned s = 0; s < size; ++s)
      sum += h(k, s) * (g(s, p).diff(u[q]) + g(s, q).diff(u[p]) - g(p, q).diff(u[s])) / 2;
    gamma[k](p, q) = tidy(sum);
  }
  std::size_t count = 0;
  matrix ricci(size, size);
  for (unsigned i = 0; i < size * size * size * size; ++i) {
    const unsigned k = i / size / size / size, n = i / size / size % size, p = i / size % size,
                   q = i % size;
    ex sum = gamma[k](n, q).diff(u[p]) - gamma[k](n, p).diff(u[q]);
    for (unsigned s = 0; s < size; ++s)
      sum += gamma[k](s, p) * gamma[s](n, q) - gamma[k](s, q) * gamma[s](n, p);
    sum = tidy(sum);
    if (!sum.is_zero()) ++count;
    if (k == p) ricci(n, q) += sum;
  }
  ex trace;
  for (unsigned i = 0; i < size * size; ++i)
    trace += h(i / size, i % size) * tidy(ricci(i / size, i % size));
  return {count, tidy(r * r * trace)};
}

Answer sphere() {
  lst radii{r * r};
  for (const symbol& x : {a, b, c, d}) radii.append(radii[radii.nops() - 1] * pow(sin(x), 2));
  return curvature({a, b, c, d, t}, radii);
}

Answer schwarzschild() {
  return curvature({t, r, a, b}, {2 * m / r - 1, 1 / (1 - 2 * m / r), r * r, pow(r * sin(a), 2)});
}

Answer expansion() {
  const ex f = expand(pow(1 + a + b + c + d, 10));
  const ex ratio = normal(expand(f * (f + 1)) / expand(f * (a - b + 2)));
  return {ratio.numer().expand().nops(), normal(ratio * (a - b + 2) - f)};
}

}  // namespace

int main(int /*count*/, char** arguments) {
  const std::string task = arguments[1];
  const auto start = std::chrono::steady_clock::now();
  const auto [count, value] = task == "sphere"          ? sphere()
                              : task == "schwarzschild" ? schwarzschild()
                                                        : expansion();
  std::cout << '(' << count << ", " << value << ")\n";
  std::cerr << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
}
