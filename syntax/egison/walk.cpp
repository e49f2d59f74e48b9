#include "syntax/egison/walk.hpp"

#include "syntax/limits.hpp"

namespace matchsmith::egison {
namespace {

// Adds to `nodes` the expressions and patterns that are held in whatever it is given.
template <class Found>
struct Gatherer {
  Found nodes;

  template <class... Parts>
  void operator()(Parts&... parts) {
    (add(parts), ...);
  }

  template <class Part>
  void add(Part& part) {
    if constexpr (OneOf<Part, ast::Expr>) {
      nodes.expressions.push_back(&part);
    } else if constexpr (OneOf<Part, ast::Pattern>) {
      nodes.patterns.push_back(&part);
    } else if constexpr (OneOf<Part, Box<ast::Expr>, Box<ast::Pattern>>) {
      add(*part);
    } else if constexpr (OneOf<Part, std::optional<Box<ast::Expr>>>) {
      if (part) add(*part);
    } else if constexpr (OneOf<Part, ast::Binding>) {
      add(part.value);
    } else if constexpr (OneOf<Part, ast::Clause>) {
      (*this)(part.pattern, part.body);
    } else if constexpr (OneOf<Part, ast::DataClause>) {
      add(part.body);
    } else if constexpr (OneOf<Part, ast::MatcherClause>) {
      (*this)(part.next_matchers, part.clauses);
    } else if constexpr (OneOf<Part, ast::Subscript>) {
      (*this)(part.value, part.bounds);
    } else if constexpr (OneOf<Part, ast::Signature>) {
      add(part.fields);
    } else {
      for (auto& item : part) add(item);
    }
  }
};

template <class Found, class Expr>
Found parts_of_expression(Expr& expr) {
  using namespace ast::expr;
  Gatherer<Found> add;
  visit_cases(
      expr.form, [](OneOf<Constant, Variable, Borrowed> auto&) {},
      [&](OneOf<Tuple, List> auto& it) { add(it.items); },
      [&](OneOf<Hash> auto& it) { add(it.keys, it.values); },
      [&](OneOf<Indexed> auto& it) { add(it.base, it.subscripts); },
      [&](OneOf<Derived> auto& it) { add(it.parts); },
      [&](OneOf<Apply> auto& it) { add(it.function, it.arguments); },
      [&](OneOf<Lambda, PatternFunction> auto& it) { add(it.body); },
      [&](OneOf<If> auto& it) { add(it.condition, it.then, it.otherwise); },
      [&](OneOf<Let> auto& it) { add(it.bindings, it.body); },
      [&](OneOf<Match> auto& it) { add(it.target, it.matcher, it.clauses); },
      [&](OneOf<Matcher> auto& it) { add(it.clauses); },
      [&](OneOf<AlgebraicMatcher> auto& it) { add(it.signatures); });
  return std::move(add.nodes);
}

template <class Found, class Pattern>
Found parts_of_pattern(Pattern& pattern) {
  using namespace ast::pattern;
  Gatherer<Found> add;
  visit_cases(
      pattern.form, [](OneOf<Wildcard, Ellipsis, Later> auto&) {},
      [&](OneOf<Variable, Parameter> auto& it) { add(it.indices); },
      [&](OneOf<Value> auto& it) { add(it.value); },
      [&](OneOf<Predicate> auto& it) { add(it.test); },
      [&](OneOf<And, Or> auto& it) { add(it.left, it.right); },
      [&](OneOf<Not> auto& it) { add(it.inner); },
      [&](OneOf<Tuple, Constructor> auto& it) { add(it.parts); },
      [&](OneOf<Call> auto& it) { add(it.function, it.arguments); },
      [&](OneOf<Let> auto& it) { add(it.bindings, it.body); },
      [&](OneOf<Loop> auto& it) { add(it.start, it.ends, it.count, it.repeated, it.last); },
      [&](OneOf<Sequence> auto& it) { add(it.stages); },
      [&](OneOf<Forall> auto& it) { add(it.each, it.holds); });
  return std::move(add.nodes);
}

template <class Found>
Found with_descendants(Found nodes) {
  std::size_t expressions = 0;
  std::size_t patterns = 0;
  while (expressions < nodes.expressions.size() || patterns < nodes.patterns.size()) {
    const Found parts = expressions < nodes.expressions.size()
                            ? parts_of(*nodes.expressions[expressions++])
                            : parts_of(*nodes.patterns[patterns++]);
    for (auto* part : parts.expressions) nodes.expressions.push_back(part);
    for (auto* part : parts.patterns) nodes.patterns.push_back(part);
  }
  return nodes;
}

template <class Found, class Module>
Found nodes_of_module(Module& module) {
  using namespace ast::item;
  Found roots;
  for (auto& item : module.items) {
    visit_cases(
        item, [&](OneOf<Definition, Input> auto& it) { roots.expressions.push_back(&it.value); },
        [&](OneOf<Execute> auto& it) { roots.expressions.push_back(&it.action); },
        [](OneOf<Infix, Load, Comment> auto&) {});
  }
  return with_descendants(std::move(roots));
}

void add_variables(const ast::PatternPattern& pattern, std::vector<const ast::Name*>& names) {
  using namespace ast::pp;
  ensure_stack();
  visit_cases(
      pattern.form, [](const OneOf<Hole, Wildcard> auto&) {},
      [&](const ast::pp::Value& it) { names.push_back(&it.name); },
      [&](const OneOf<Tuple, Constructor> auto& it) {
        for (const ast::PatternPattern& part : it.parts) add_variables(part, names);
      });
}

void add_variables(const ast::DataPattern& pattern, std::vector<const ast::Name*>& names) {
  using namespace ast::dp;
  ensure_stack();
  visit_cases(
      pattern.form, [](const OneOf<Wildcard, Constant> auto&) {},
      [&](const Variable& it) { names.push_back(&it.name); },
      [&](const OneOf<Tuple, List, Cons, Snoc, Constructor> auto& it) {
        for (const ast::DataPattern& part : it.parts) add_variables(part, names);
      });
}

}  // namespace

Nodes parts_of(ast::Expr& expr) { return parts_of_expression<Nodes>(expr); }
Nodes parts_of(ast::Pattern& pattern) { return parts_of_pattern<Nodes>(pattern); }
ConstNodes parts_of(const ast::Expr& expr) { return parts_of_expression<ConstNodes>(expr); }
ConstNodes parts_of(const ast::Pattern& pattern) { return parts_of_pattern<ConstNodes>(pattern); }

Nodes nodes_of(ast::Module& module) { return nodes_of_module<Nodes>(module); }
ConstNodes nodes_of(const ast::Module& module) { return nodes_of_module<ConstNodes>(module); }

ConstNodes nodes_of(const ast::Expr& expr) { return with_descendants(ConstNodes{{&expr}, {}}); }

ConstNodes nodes_of(const ast::Pattern& pattern) {
  return with_descendants(ConstNodes{{}, {&pattern}});
}

std::vector<const ast::Name*> variables_of(const ast::PatternPattern& pattern) {
  std::vector<const ast::Name*> names;
  add_variables(pattern, names);
  return names;
}

std::vector<const ast::Name*> variables_of(const ast::DataPattern& pattern) {
  std::vector<const ast::Name*> names;
  add_variables(pattern, names);
  return names;
}

std::vector<const ast::pattern::Variable*> variables_of(const ast::Pattern& pattern) {
  std::vector<const ast::pattern::Variable*> variables;
  for (std::vector<const ast::Pattern*> open{&pattern}; !open.empty();) {
    const ast::Pattern& next = *open.back();
    open.pop_back();
    if (const auto* it = std::get_if<ast::pattern::Variable>(&next.form)) variables.push_back(it);
    for (const ast::Pattern* part : parts_of(next).patterns) open.push_back(part);
  }
  return variables;
}

std::vector<const ast::item::Input*> inputs_of(const ast::Module& module) {
  std::vector<const ast::item::Input*> inputs;
  for (const ast::Item& item : module.items) {
    if (const auto* input = std::get_if<ast::item::Input>(&item)) inputs.push_back(input);
  }
  return inputs;
}

}  // namespace matchsmith::egison
