#include "oracles/egison/laws.hpp"

#include <algorithm>
#include <set>

#include "optimized/egison/measured_run.hpp"
#include "syntax/egison/trusted/scalars.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::oracles {
namespace {

std::string unordered(const Run& run) {
  return run.elements ? as_multiset(*run.elements) : verdict_of(run);
}

// Follows a pattern along a multiset, to see that it cannot tell the order of the elements.
struct Spine {
  bool has_plain_elements;      // whose equality is identity
  std::set<std::string> parts;  // the variables that hold parts of the multiset

  bool is_blind(const ast::Pattern& pattern) {
    using namespace ast::pattern;
    ensure_stack();
    return visit_cases(
        pattern.form, [](const OneOf<Wildcard, Ellipsis> auto&) { return true; },
        [&](const Variable& it) { return parts.insert(it.name), it.indices.empty(); },
        [&](const Value&) { return has_plain_elements; },
        [&](const OneOf<And, Or> auto& it) { return is_blind(*it.left) && is_blind(*it.right); },
        [&](const Not& it) { return is_blind(*it.inner); },
        [&](const Loop& it) {
          return is_closed(*it.count) && is_blind(*it.repeated) && is_blind(*it.last);
        },
        [&](const Constructor& it) {
          if (it.name == ast::cons_name) return is_closed(it.parts[0]) && is_blind(it.parts[1]);
          if (it.name == ast::join_name) return is_blind(it.parts[0]) && is_blind(it.parts[1]);
          return it.name == ast::nil_name;
        },
        [](const OneOf<Predicate, Tuple, Call, Parameter, Let, Sequence, Later, Forall> auto&) {
          return false;
        });
  }

  static bool is_closed(const ast::Pattern& pattern) {
    return std::ranges::none_of(nodes_of(pattern).patterns, [](const ast::Pattern* it) {
      return std::holds_alternative<ast::pattern::Ellipsis>(it->form);
    });
  }

  [[nodiscard]] bool holds_a_part(const ast::Expr* expr) const {
    const auto* variable = std::get_if<ast::expr::Variable>(&expr->form);
    return variable != nullptr && parts.contains(variable->name);
  }
  [[nodiscard]] bool uses_a_part(const ConstNodes& nodes) const {
    return std::ranges::any_of(nodes.expressions,
                               [&](const ast::Expr* it) { return holds_a_part(it); });
  }
};

ast::Expr library_call(const char* name, std::vector<ast::Expr> arguments) {
  return {ast::expr::Apply{ast::Expr{ast::expr::Variable{name, true}}, std::move(arguments)}};
}

// Makes the body sort the parts of the multiset that it returns. False if the clause can tell the
// order in some other way.
bool make_blind(ast::Clause& clause, bool has_plain_elements) {
  Spine spine{has_plain_elements, {}};
  if (!spine.is_blind(clause.pattern) || spine.uses_a_part(nodes_of(clause.pattern))) return false;
  const bool is_tuple = std::holds_alternative<ast::expr::Tuple>(clause.body->form);
  for (ast::Expr* item :
       is_tuple ? parts_of(*clause.body).expressions : std::vector{&*clause.body}) {
    if (spine.holds_a_part(item))
      *item =
          library_call("sort", {library_call("map", {{ast::expr::Variable{"show", true}}, *item})});
    else if (spine.uses_a_part(nodes_of(*item)))
      return false;
  }
  return true;
}

// The same match with its results in a form that no permutation changes, if the law applies.
std::optional<ast::expr::Match> permutable(const ast::Expr& input, const Definitions& program) {
  const ast::expr::Match* match = match_all_in(input);
  if (match == nullptr) return std::nullopt;
  const auto* target = std::get_if<ast::expr::List>(&match->target->form);
  const auto* matcher = std::get_if<ast::expr::Apply>(&match->matcher->form);
  if (target == nullptr || target->items.size() < 2 || matcher == nullptr ||
      library_name(*matcher->function, program) != "multiset")
    return std::nullopt;
  const std::string_view elements = library_name(matcher->arguments[0], program);
  ast::expr::Match blind = *match;
  for (ast::Clause& clause : blind.clauses) {
    if (!make_blind(clause, elements == "integer" || elements == "eq")) return std::nullopt;
  }
  return blind;
}

// Generated programs are too short to collect garbage, unless the engine is made to.
void check_collector(CaseContext& context, std::size_t input) {
  const auto run = [&](optimized::Collecting collecting) {
    return optimized::measured_run(context.definitions, context.inputs[input]->value,
                                   {context.actual(input).steps * 2}, collecting)
        .run;
  };
  const auto with_steps = [](const Run& it) {
    return describe(it.outcome) + " after " + std::to_string(it.steps) + " steps";
  };
  const Run normal = run(optimized::Collecting::Normally);
  if (context.is_decided(normal))
    context.compare(input, with_steps(normal), with_steps(run(optimized::Collecting::Often)));
}

}  // namespace

const ast::expr::Match* match_all_in(const ast::Expr& input) {
  const auto* match = std::get_if<ast::expr::Match>(&input.form);
  return match != nullptr && match->results == ast::Results::All ? match : nullptr;
}

std::string_view library_name(const ast::Expr& expr, const Definitions& program) {
  const auto* variable = std::get_if<ast::expr::Variable>(&expr.form);
  return variable != nullptr && !program.contains(variable->name) ? variable->name
                                                                  : std::string_view();
}

void check_optimized(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const Run& expected = context.expected(i);
    if (!context.is_decided(expected)) continue;
    // The engines count different steps, so the fast one may run out where the reference nearly
    // did.
    constexpr std::uint64_t margin = 50;
    if (std::holds_alternative<Exhausted>(context.actual(i).outcome) &&
        expected.steps < context.fuel() / margin)
      context.compare(i, describe(expected.outcome), describe(context.actual(i).outcome),
                      failure_kinds::timeout);
    if (!context.is_decided(context.actual(i))) continue;
    const auto told = [](const Run& run, const std::string& effects) {
      return describe(run.outcome) +
             (effects.empty() ? "" : ", having printed " + visible(effects));
    };
    context.compare(i, told(expected, context.expected_effects(i)),
                    told(context.actual(i), context.actual_effects(i)));
    // The input alone decides, so that a finding replays.
    constexpr std::uint64_t share = 8;
    if (context.actual(i).steps % share == 0) check_collector(context, i);
  }
}

void check_expectations(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    if (context.inputs[i]->expected && context.is_decided(context.expected(i)))
      context.compare(i, *context.inputs[i]->expected, verdict_of(context.expected(i)));
  }
}

// Both orders visit the whole tree, so if one meets an error, so does the other.
void check_orders(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const ast::expr::Match* match = match_all_in(context.inputs[i]->value);
    if (match == nullptr || !context.is_decided(context.actual(i))) continue;
    ast::expr::Match other = *match;
    other.order =
        match->order == ast::Order::DepthFirst ? ast::Order::BreadthFirst : ast::Order::DepthFirst;
    const Run run = context.run({std::move(other)});
    if (context.is_decided(run)) context.compare(i, unordered(context.actual(i)), unordered(run));
  }
}

// A search that stops early may or may not meet an error, so only lists of results are compared.
void check_permutation(CaseContext& context) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    std::optional<ast::expr::Match> match =
        permutable(context.inputs[i]->value, context.definitions);
    if (!match) continue;
    const Run original = context.run({*match});
    if (!context.is_decided(original) || !original.elements) continue;
    std::vector<ast::Expr>& items = std::get<ast::expr::List>(match->target->form).items;
    // A swap and a rotation generate all the permutations.
    for (const std::ptrdiff_t rotated : {std::ptrdiff_t{2}, std::ssize(items)}) {
      std::rotate(items.begin(), items.begin() + 1, items.begin() + rotated);
      const Run run = context.run({*match});
      if (context.is_decided(run) && run.elements)
        context.compare(i, unordered(original), unordered(run));
    }
  }
}

}  // namespace matchsmith::egison::oracles
