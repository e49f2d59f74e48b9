// The laws of differential forms and of curvature, as functions in Egison.
#include "oracles/egison/algebra/checks.hpp"
#include "oracles/egison/laws.hpp"

namespace matchsmith::egison::oracles {
namespace {

// The star's metric is the identity plus v ⊗ v, which is Riemannian and not diagonal.
constexpr std::string_view laws_of_forms = R"egison(
\a b ->
  let shape := tensorShape a ++ tensorShape b
      n := head shape
      p := dfOrder a
      q := dfOrder b
      d form := !(flip ∂/∂) (tensor [n] (take n ['x, 'y, 'z])) form
      same s t := antisymmetrize s = antisymmetrize t
      v := tensor [n] (take n ['x, 1, 0])
      metric := generateTensor kroneckerDelta [n, n] + v !* v
      inverse := M.inverse metric
      star form := withSymbols [s, t]
        let k := dfOrder form
            raised := foldl (\u j -> u . inverse~(s_j)~(t_j)) form_(t_1)..._(t_k) [1..k]
         in sqrt (M.det metric) * (raised . (ε' n k)_(s_1)..._(s_n))
      laws := [("d (d A) = 0", same (d (d a)) (0 * d (d a))),
               ("A ∧ B = ±B ∧ A", same (a ∧ b) ((-1) ^ (p * q) * (b ∧ a))),
               ("Leibniz's rule", same (d (a ∧ b)) (d a ∧ b + (-1) ^ p * (a ∧ d b))),
               ("⋆⋆A = ±A", n < p || same (star (star a)) ((-1) ^ (p * (n - p)) * a))]
   in if isEmpty shape || p + q < length shape || p + q > 3 || n > 3 || any (/= n) shape then Nothing
      else map fst (filter (compose snd not) laws)
)egison";

// `isJacobian` says that the matrix is that of a change from Cartesian coordinates.
constexpr std::string_view laws_of_curvature = R"egison(
\isJacobian matrix coordinates ->
  let n := head (tensorShape matrix)
      u := tensor [n] (take n (tensorToList coordinates))
      g := withSymbols [a, b, c] if isJacobian then matrix~c_a . matrix_c_b else matrix_a_b
      h := M.inverse g
      C~a_b_c := withSymbols [s] h~a~s . (∂/∂ g_s_b u~c + ∂/∂ g_s_c u~b - ∂/∂ g_b_c u~s) / 2
      R~a_b_c_d := withSymbols [s]
        ∂/∂ C~a_b_d u~c - ∂/∂ C~a_b_c u~d + C~a_s_c . C~s_b_d - C~a_s_d . C~s_b_c
      R_a_b_c_d := withSymbols [s] g_a_s . R~s_b_c_d
      ∇_k t_(q_1)..._(q_m) := withSymbols [s]
        let correction j := C~s_(q_j)_k . t_(q_1)..._(q_(j - 1))_s_(q_(j + 1))..._(q_m)
         in foldl (-) (∂/∂ t_(q_1)..._(q_m) u~k) (map correction [1..m])
      D_k_a_b_c_d := ∇_k R_a_b_c_d
      isZero t := all (= 0) (tensorToList t)
      laws := withSymbols [a, b, c, d, k]
        if isJacobian then [("a flat metric has no curvature", isZero R~a_b_c_d)]
        else [("R is antisymmetric in its first pair", isZero (R_a_b_c_d + R_b_a_c_d)),
              ("R is antisymmetric in its second pair", isZero (R_a_b_c_d + R_a_b_d_c)),
              ("R is symmetric in its pairs", isZero (R_a_b_c_d - R_c_d_a_b)),
              ("Bianchi's first identity", isZero (R_a_b_c_d + R_a_c_d_b + R_a_d_b_c)),
              ("Bianchi's second identity", isZero (D_k_a_b_c_d + D_c_a_b_d_k + D_d_a_b_k_c)),
              ("∇g = 0", isZero (∇_k g_a_b))]
      isMetric := tensorShape matrix = [n, n] && n < 4 && M.det matrix /= 0 &&
                    withSymbols [a, b] isZero (g_a_b - g_b_a)
   in if isMetric && length (unique (tensorToList u)) = n then map fst (filter (compose snd not) laws)
      else Nothing
)egison";

// Null unless the expression calls this function of the library with this many arguments.
const std::vector<ast::Expr>* arguments_of(const ast::Expr& expr, std::string_view name,
                                           std::size_t arity, const CaseContext& context) {
  const auto* call = std::get_if<ast::expr::Apply>(&expr.form);
  const bool fits = call != nullptr && call->arguments.size() == arity &&
                    library_name(*call->function, context.definitions) == name;
  return fits ? &call->arguments : nullptr;
}

}  // namespace

void check_forms(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    if (const auto* forms = arguments_of(context.inputs[i]->value, "∧", 2, context)) {
      static const ast::Expr laws = own_text(laws_of_forms);
      hold_to(laws, *forms, i, context);
    }
  }
}

// `M.inverse G` takes G for a metric in x, y and z. `M.det (∂/∂ V X)` takes V for Cartesian
// coordinates, as functions of X.
void check_curvature(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const auto* metric = arguments_of(context.inputs[i]->value, "M.inverse", 1, context);
    const auto* jacobian = arguments_of(context.inputs[i]->value, "M.det", 1, context);
    const auto* change =
        jacobian != nullptr ? arguments_of(jacobian->front(), "∂/∂", 2, context) : nullptr;
    if (metric == nullptr && change == nullptr) continue;
    static const ast::Expr laws = own_text(laws_of_curvature);
    if (metric != nullptr)
      hold_to(laws, {own_text("False"), metric->front(), own_text("[| 'x, 'y, 'z |]")}, i, context);
    else
      hold_to(laws, {own_text("True"), jacobian->front(), change->back()}, i, context);
  }
}

}  // namespace matchsmith::egison::oracles
