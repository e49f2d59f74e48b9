#include "oracles/core/plugins/solving.hpp"

#include <algorithm>
#include <utility>

#include "reference/core/free_names.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles {
namespace {

// Solves guards without values.
struct DryRun {
  reference::Names unknown;
  bool out_of_order = false;
  bool compares = false;

  bool solves(const Guards& guards) {
    ensure_stack();
    for (Guards left = guards; !left.empty();) {
      const auto ready = std::ranges::find_if(left, [&](const Guard& guard) {
        DryRun attempt = *this;
        if (!attempt.solves(guard)) return false;
        *this = std::move(attempt);
        return true;
      });
      if (ready == left.end()) return false;
      out_of_order = out_of_order || ready != left.begin();
      left.erase(ready);
    }
    return true;
  }

  bool solves(const Guard& guard) {
    return visit_cases(
        guard.form, [&](const OneOf<Condition, Membership> auto& it) { return knows(*it.expr); },
        [&](const Equation& it) {
          if (knows(*it.left) && !is_constant(*it.left)) return takes_apart(*it.right);
          if (knows(*it.right)) return is_constant(*it.right) || takes_apart(*it.left);
          return knows(*it.left) && takes_apart(*it.right);
        },
        [&](const Choice& it) {
          const reference::Names before = unknown;
          if (!solves(it.left)) return false;
          const reference::Names after_left = std::exchange(unknown, before);
          if (!solves(it.right)) return false;
          std::erase_if(unknown, [&](const Name& name) { return !after_left.contains(name); });
          return true;
        });
  }

  [[nodiscard]] bool knows(const Expr& expr) const {
    return !reference::mentions(expr, [&](const Name& name) { return unknown.contains(name); });
  }

  static bool is_constant(const Expr& expr) {
    ensure_stack();
    const auto* construct = as<Construct>(expr);
    if (construct == nullptr) return is<Constant>(expr);
    return std::ranges::all_of(construct->fields,
                               [](const ExprPtr& it) { return is_constant(*it); });
  }

  bool takes_apart(const Expr& side) {
    ensure_stack();
    if (const auto* construct = as<Construct>(side)) {
      return std::ranges::all_of(construct->fields,
                                 [&](const ExprPtr& field) { return takes_apart(*field); });
    }
    const auto* variable = as<Variable>(side);
    if (is<Constant>(side) || (variable != nullptr && unknown.erase(variable->name) > 0))
      return true;
    compares = true;
    return knows(side);
  }
};

}  // namespace

Solving solving_of(const Branch& branch) {
  DryRun run{{branch.names.begin(), branch.names.end()}};
  const bool solved = run.solves(branch.guards);
  return {!solved || run.out_of_order, !solved || run.compares};
}

}  // namespace matchsmith::core::oracles
