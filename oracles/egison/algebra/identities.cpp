// The rules of docs/egison-algebra.md, stated in Egison of a case's scalars. Values at a point
// cannot show that a rule was never applied, or that a matcher took a scalar apart wrongly.
#include "oracles/egison/algebra/checks.hpp"

namespace matchsmith::egison::oracles {
namespace {

// It gives the names of the laws that the scalar breaks, or `Nothing` if it is none or is large.
constexpr std::string_view laws_of_scalars = R"egison(
\s ->
  let p := numerator s
      terms := matchDFS p as mathExpr with poly $ts -> ts
      t := head terms
      (c, powers) := matchDFS t as mathExpr with term $c $fs -> (c, fs)
      u := 'uu
      v := 'vv
      n := S.length (show s)
      k := modulo n 3 + 2
      allSame count wanted found := length found = count && all (= wanted) found
      rebuilt a := matchAll a as mathExpr with
        | symbol $name $indices -> if isEmpty indices then name else a
        | apply $f $xs -> capply f xs
        | quote $q -> `(q)
        | func _ $ps $vs -> if length ps = length vs then a else 0
      matching :=
        [("p / q", allSame 1 s (matchAll s as mathExpr with $a / $b -> a /' b)),
         ("div", allSame 1 s (matchAll s as mathExpr with div $a $b -> a /' b)),
         ("poly", sum' terms = p && all isTerm terms && isTerm p = (length terms = 1)),
         ("isPolynomial", isPolynomial p && isPolynomial s = (denominator s = 1)),
         ("p + q", allSame (length terms) p (matchAll p as mathExpr with $a + $b -> a +' b)),
         ("term", c *' product' (map (uncurry (^')) powers) = t),
         ("c * m", allSame 1 (c, t) (matchAll t as mathExpr with $a * $m -> (a, a *' m))),
         ("mult", allSame 1 (c, t) (matchAll t as mathExpr with mult $a $m -> (a, a *' m))),
         ("x * r", allSame (length powers) t (matchAll t as mathExpr with _ * ($a * $r) -> c *' a *' r)),
         ("x ^ k * r", allSame (length powers) t
                         (matchAll t as mathExpr with _ * ($a ^ $j * $r) -> c *' a ^' j *' r)),
         ("x ^ #k * r", allSame (length (filter (\(_, j) -> 1 < j) powers)) t
                          (matchAll t as mathExpr with _ * ($a ^ #2 * $r) -> c *' a *' a *' r)),
         ("x ^ k", (matchAll t as mathExpr with _ * ($a ^ $j) -> (a, j)) =
                     (if length powers = 1 then powers else [])),
         ("an atom has one form", all (\(a, _) -> rebuilt a = [a]) powers),
         ("#f p", (matchAll log (u + p) as mathExpr with #log $a | #sin $a -> a) = [u + p]),
         ("indices", (matchAll u_k~v as mathExpr with symbol #u [sub $a, sup $b] -> (a, b)) = [(k, v)]),
         ("gcd", gcd (6 *' u ^ k *' v) (4 *' u ^ 3) = 2 * u ^ min k 3 && gcd (0 * u) (k * v) = k * v)]
      angle := u + t
      rewriting :=
        [("i", 'i ^ (4 * k + 2) = -1 && sqrt (0 - k ^ 2) = k * 'i),
         ("w", 'w ^ (3 * k + 2) + 'w + 1 = 0 && map rtu [1..4] = [1, -1, 'w, 'i]),
         ("rtu", sum (map (rtu (k + 3) ^) [1..k + 3]) = 0),
         ("cos", cos angle ^ (2 * k) = (1 - sin angle ^ 2) ^ k),
         ("sqrt", sqrt (u + n) ^ 2 = u + n && rt 2 (n * u) = sqrt (n * u) && rt 1 s = s && sqrt 0 = 0),
         ("rt", rt (k + 1) (u + n) ^ (k + 1) = u + n && rt k (n ^ k * u ^ (k + 1)) = n * u * rt k u),
         ("square factors", sqrt (n ^ 2 * 65521 ^ 2 * 6 * u) = n * 65521 * sqrt (6 * u) &&
                              sqrt (65537 ^ 2) = 65537 && sqrt (u / v ^ 2) = sqrt u / v),
         ("sqrt u * sqrt v", sqrt (n * u) * sqrt (k * v) = sqrt (n * k * u * v)),
         ("exp u * exp v", exp angle * exp v * 'e = exp (angle + v + 1) && 'e ^ angle = exp angle),
         ("u^a * u^b", v ^ angle * v ^ u = v ^ (angle + u) && 1 ^ angle = 1 && 0 ^ (1 / k) = 0),
         ("quarter turns", cos (n * 'π / 2) + 'i * sin (n * 'π / 2) = 'i ^ n && exp (n * 'i * 'π) = (-1) ^ n),
         ("known values",
          map (\f -> f 0) [tan, sinh, tanh, asin, atan, asinh, atanh] = take 7 (repeat1 0) &&
            [cosh 0, sinc 0, acos 1, acosh 1, log 1, log 'e, exp 1] = [1, 1, 0, 0, 0, 1, 'e])]
      f := k * u ^ 3 + t * u + n
      g := 2 * u ^ 2 + t * u + k
      (whole, rest) := P./ f g u
      (one, other) := qF (2 * u ^ 2 + n * v * u + k) u
      series := take 5 (taylorExpansion f u k)
      analysis :=
        [("coefficients", coefficients (f / v) u = [n / v, t / v, 0, k / v] && coefficients n u = [n]),
         ("P./", whole * g + rest = f && length (coefficients rest u) < 3),
         ("qF", 2 * (one + other) = neg n * v && 2 * one * other = k),
         ("taylorExpansion", sum series = f && head series = k ^ 4 + t * k + n && last series = 0)]
      m := [| [| u, t |], [| k, n |] |]
      (even, odd) := evenAndOddPermutations 3
      signs orders := map (\order -> (ε 3)_(order 1)_(order 2)_(order 3)) orders
      matrices :=
        [("M.power", M.power m 3 = M.* m (M.* m m) && M.power m 0 = [| [| 1, 0 |], [| 0, 1 |] |] &&
                       M.power m 1 = m && M.power m (-1) = M.inverse m),
         ("V.*", V.* [| u, t |] [| k, v |] = u * k + t * v),
         ("ε", signs even = [1, 1, 1] && signs odd = [-1, -1, -1] && (ε 3)_2_2_(k - 1) = 0),
         ("MinkowskiMetric", V.* (M.* MinkowskiMetric [| u, v, k, n |]) [| u, v, k, n |] =
                               v ^ 2 + k ^ 2 + n ^ 2 - u ^ 2)]
      drawn := take 60 (rands k 1)
      chance :=
        [("rands", fastUnique drawn = [1..k] && all (\x -> 1.0 <= x && x <= 3.0) (take 9 (f.rands 1.0 3.0))),
         ("randomize", sort (R.between 1 k) = [1..k] && member (sample [u, v]) [u, v])]
      -- The case decides which group it gets.
      laws := nth (modulo n 5 + 1) [matching, rewriting, analysis, matrices ++ chance, matching]
      isPlain := n < 120 && all (\x -> ∂/∂ s x = 0) [u, v]
   in if isScalar s && isPlain && s /= 0 then map fst (filter (compose snd not) laws) else Nothing
)egison";

// No law makes anything large of a short value without powers or calls.
Cost cost_of(const std::string& value, std::uint64_t fuel) {
  const bool is_tiny = value.size() <= 12 && value.find_first_of("^(") == std::string::npos;
  return is_tiny && fuel >= 100'000 ? Cost::Small : Cost::Unknown;
}

}  // namespace

void check_identities(CaseContext& context) {
  static const ast::Expr laws = own_text(laws_of_scalars);
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const Run& run = context.actual(i);
    if (run.elements) continue;  // a list is no scalar
    hold_to(laws, {context.inputs[i]->value}, i, context, cost_of(verdict_of(run), context.fuel()));
  }
}

}  // namespace matchsmith::egison::oracles
