// Moves that change one expression, pattern or guard.
#include <algorithm>

#include "generators/core/literals.hpp"
#include "generators/core/moves.hpp"
#include "generators/core/rewrite.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::generators {
namespace {

template <class Items, class Test>
bool any(const Items& items, const Test& test) {
  return std::any_of(std::begin(items), std::end(items), std::cref(test));
}

std::vector<Range> simpler_ranges(const Range& range) {
  std::vector<Range> ranges;
  if (range.low && range.high) {
    ranges = {{range.kind, range.low, std::nullopt}, {range.kind, std::nullopt, range.high}};
  }
  for (const auto end : {&Range::low, &Range::high}) {
    const std::optional<std::int64_t> number = range.*end;
    if (!number) continue;
    for (const Literal& simpler : simpler_literals(literal_of(range.kind, *number))) {
      const auto* character = std::get_if<Character>(&simpler);
      ranges.push_back(range);
      ranges.back().*end = character != nullptr ? character->code : std::get<std::int64_t>(simpler);
    }
  }
  return ranges;
}

std::vector<Constant> ends_of(const Range& range) {
  std::vector<Constant> ends;
  for (const std::optional<std::int64_t>& end : {range.low, range.high}) {
    if (end) ends.push_back({literal_of(range.kind, *end)});
  }
  return ends;
}

// The longest way down from `node`, deepest first and without `node` itself.
template <class Pointer, class ForEachPart>
std::vector<Pointer> longest_path(const Pointer& node, const ForEachPart& for_each_part) {
  std::vector<Pointer> longest;
  for_each_part(*node, [&](const Pointer& part) {
    std::vector<Pointer> path = longest_path(part, for_each_part);
    path.push_back(part);
    if (path.size() > longest.size()) longest = std::move(path);
  });
  return longest;
}

// Cuts out a half, a quarter and so on of a deep nest, which one level at a time would take too
// long.
template <class Pointer, class ForEachPart>
bool hoist_from_afar(const Pointer& node, const ForEachPart& for_each_part,
                     const Offer<Pointer>& offer) {
  const std::vector<Pointer> path = longest_path(node, for_each_part);
  for (std::size_t levels = path.size() / 2; levels > 3; levels /= 2) {
    if (offer(path[path.size() - levels])) return true;
  }
  return false;
}

// A name that loses its binder gives way to a stand-in.
bool hoist(const ExprPtr& expr, std::span<const ExprPtr> stand_ins, const Offer<ExprPtr>& offer) {
  const auto each_child = [](const Expr& node, const ExprVisitor& visit) {
    for_each_child(node, visit);
  };
  if (hoist_from_afar(expr, each_child, offer)) return true;
  const std::vector<Child> children = children_of(*expr);
  const auto offer_closed = [&](const ExprPtr& part, const std::vector<Name>& bound) {
    const ExprPtr closed = substitute(part, bound, stand_ins.front());
    if (offer(closed)) return true;
    if (closed == part) return false;
    const bool has_subject = is<Case>(*expr) || is<Match>(*expr) || is<Let>(*expr);
    if (has_subject && offer(substitute(part, bound, children[0].expr))) return true;
    return any(stand_ins,
               [&](const ExprPtr& other) { return offer(substitute(part, bound, other)); });
  };
  if (any(children, [&](const Child& child) { return offer_closed(child.expr, child.bound); }))
    return true;
  return any(children, [&](const Child& child) {
    return any(children_of(*child.expr), [&](Child inner) {
      inner.bound.insert(inner.bound.end(), child.bound.begin(), child.bound.end());
      return offer(substitute(inner.expr, inner.bound, stand_ins.front()));
    });
  });
}

template <class Item>
std::vector<Item> without(std::vector<Item> items, std::size_t index) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
  return items;
}

// For a Construct or a Destruct.
template <class Form, class Take>
bool drop_a_field(const Form& form, const Take& take) {
  for (std::size_t index = 0; index < form.fields.size(); ++index) {
    if (take(Form{form.constructor, without(form.fields, index)})) return true;
  }
  return false;
}

Case as_case(const Match& match) {
  Case ordered{match.scrutinee, match.clauses};
  if (match.fallback)
    ordered.clauses.push_back({make_pattern(Wildcard{}), match.fallback->body, {}});
  return ordered;
}

Case as_case(const Test& test) {
  Case ordered{make_variable(test.subject.name), {}};
  for (const Arm& arm : test.arms) {
    const PatternPtr pattern = visit_cases(
        arm.head, [](const OneOf<Constant, Range> auto& it) { return make_pattern(it); },
        [](const ArmConstructor& it) {
          Destruct destruct{it.constructor, {}};
          for (const Name& field : it.fields) {
            destruct.fields.push_back(field == Name("_") ? make_pattern(Wildcard{})
                                                         : make_pattern(Binder{field}));
          }
          return make_pattern(std::move(destruct));
        });
    ordered.clauses.push_back({pattern, arm.body, {}});
  }
  if (test.otherwise) ordered.clauses.push_back({make_pattern(Wildcard{}), *test.otherwise, {}});
  return ordered;
}

// `case s of p <- e -> b` as `case e of p -> b`, also where the guard follows a pattern.
bool decide_on_guard(const Case& outer, const Offer<ExprPtr>& offer) {
  if (outer.clauses.size() != 1) return false;
  const Clause& clause = outer.clauses[0];
  const auto* both = as<And>(*clause.pattern);
  const auto* guard = as<PatternGuard>(both != nullptr ? *both->right : *clause.pattern);
  if (guard == nullptr) return false;
  const ExprPtr inner = make_expr(Case{guard->subject, {{guard->pattern, clause.body, {}}}});
  return offer(both != nullptr ? substitute(inner, binders_of(both->left), outer.scrutinee)
                               : inner);
}

// The branch with the `E` name `side` replaced by `other` throughout, and without guard `index`.
std::optional<Branch> with_name_solved(const Branch& branch, std::size_t index, const ExprPtr& side,
                                       const ExprPtr& other) {
  const auto* variable = as<Variable>(*side);
  if (variable == nullptr || std::ranges::count(branch.names, variable->name) == 0)
    return std::nullopt;
  const ExprMap replace = [&](const ExprPtr& part) {
    return substitute(part, variable->name, other);
  };
  Branch solved{
      branch.names, map_children(without(branch.guards, index), replace), replace(branch.body), {}};
  std::erase(solved.names, variable->name);
  return solved;
}

bool solve_a_name(const IfFi& if_fi, const Offer<ExprPtr>& offer) {
  for (std::size_t row = 0; row < if_fi.branches.size(); ++row) {
    const Branch& branch = if_fi.branches[row];
    const auto offer_branch = [&](const std::optional<Branch>& solved) {
      if (!solved) return false;
      IfFi changed = if_fi;
      changed.branches[row] = *solved;
      return offer(make_expr(std::move(changed)));
    };
    for (std::size_t index = 0; index < branch.guards.size(); ++index) {
      const auto* equation = as<Equation>(branch.guards[index]);
      if (equation != nullptr &&
          (offer_branch(with_name_solved(branch, index, equation->left, equation->right)) ||
           offer_branch(with_name_solved(branch, index, equation->right, equation->left)))) {
        return true;
      }
    }
  }
  return false;
}

ExprPtr with_jumps_inlined(const ExprPtr& expr, const Join& join) {
  const auto* jump = as<Jump>(*expr);
  if (jump == nullptr || jump->label != join.label ||
      jump->arguments.size() != join.parameters.size()) {
    return map_children(expr,
                        [&](const ExprPtr& child) { return with_jumps_inlined(child, join); });
  }
  ExprPtr inlined = join.shared;
  for (std::size_t index = 0; index < join.parameters.size(); ++index) {
    inlined =
        substitute(inlined, join.parameters[index], make_variable(jump->arguments[index].name));
  }
  return inlined;
}

bool simplify_form(const Expr& expr, const Offer<ExprPtr>& offer) {
  const auto take = [&](Expr::Form form) { return offer(make_expr(std::move(form))); };

  return visit_cases(
      expr.form, [](const OneOf<Variable, Lambda, Exists, Jump> auto&) { return false; },
      [&](const Constant& it) {
        return any(simpler_literals(it.value),
                   [&](const Literal& simpler) { return take(Constant{simpler}); });
      },
      [&](const Construct& it) { return drop_a_field(it, take); },
      [&](const Apply& it) {
        const auto* lambda = as<Lambda>(*it.function);
        return lambda != nullptr && offer(substitute(lambda->body, lambda->parameter, it.argument));
      },
      [&](const IfFi& it) { return solve_a_name(it, offer); },
      [&](const Case& it) { return decide_on_guard(it, offer); },
      [&](const Match& it) {
        const bool may_drop = it.fallback && !it.clauses.empty();
        return (may_drop && take(Match{it.scrutinee, it.clauses, {}})) || take(as_case(it));
      },
      [&](const Test& it) {
        return (it.otherwise && take(Test{it.subject, it.arms, {}})) ||
               ((it.otherwise || !it.arms.empty()) && take(as_case(it)));
      },
      [&](const Let& it) {
        return it.on_failure && take(Let{it.name, it.bound, it.body, {}});
      },
      [&](const Compare& it) {
        return it.on_failure && take(Compare{it.left, it.right, it.equal, it.different, {}});
      },
      [&](const Join& it) { return offer(with_jumps_inlined(it.body, it)); });
}

bool simplify_equation(const Equation& equation, const Offer<Guards>& offer) {
  if (offer({{Condition{equation.left}, {}}}) || offer({{Condition{equation.right}, {}}}))
    return true;
  const auto* left = as<Construct>(*equation.left);
  const auto* right = as<Construct>(*equation.right);
  if (left != nullptr && right != nullptr && left->fields.size() == right->fields.size()) {
    Guards fields;
    for (std::size_t index = 0; index < left->fields.size(); ++index) {
      fields.push_back({Equation{left->fields[index], right->fields[index]}, {}});
    }
    if (offer(fields) || any(fields, [&](const Guard& field) { return offer({field}); }))
      return true;
  }
  return offer({{Equation{equation.right, equation.left}, {}}});
}

}  // namespace

std::vector<Literal> simpler_literals(const Literal& literal) {
  std::vector<Literal> simpler;
  visit_cases(
      literal,
      [&](std::int64_t number) {
        simpler = {std::int64_t{0}, std::int64_t{1}, std::int64_t{2}, std::int64_t{-1}};
        for (const std::int64_t divisor : {1'000'000'000, 1000, 10, 2})
          simpler.emplace_back(number / divisor);
      },
      [&](Character) {
        simpler = {Character{'a'}, Character{'b'}, Character{'c'}};
      },
      [&](const std::string& text) {
        simpler = {std::string(), std::string("a"), std::string("b")};
        std::size_t middle = text.size() / 2;
        while (middle > 0 && !decode_utf8(std::string_view(text).substr(middle))) --middle;
        simpler.insert(simpler.end(), {text.substr(0, middle), text.substr(middle)});
      });
  simpler.erase(std::ranges::find(simpler, literal), simpler.end());
  return simpler;
}

bool simplify(const ExprPtr& expr, std::span<const ExprPtr> stand_ins,
              const Offer<ExprPtr>& offer) {
  return any(stand_ins, offer) || hoist(expr, stand_ins, offer) || simplify_form(*expr, offer);
}

bool simplify(const PatternPtr& pattern, const Offer<PatternPtr>& offer) {
  const auto take = [&](Pattern::Form form) { return offer(make_pattern(std::move(form))); };
  const std::vector<PatternPtr> parts = subpatterns_of(*pattern);
  if (take(Wildcard{}) || hoist_from_afar(pattern, for_each_subpattern, offer) ||
      any(parts, offer) ||
      any(parts, [&](const PatternPtr& part) { return any(subpatterns_of(*part), offer); }) ||
      take(Destruct{ConName("A"), {}}) || take(Destruct{ConName("B"), {}})) {
    return true;
  }
  return visit_cases(
      pattern->form, [](const OneOf<Binder, Wildcard, Absurd, Or, When> auto&) { return false; },
      [&](const Constant& it) {
        return any(simpler_literals(it.value),
                   [&](const Literal& simpler) { return take(Constant{simpler}); });
      },
      [&](const Range& it) { return any(ends_of(it), take) || any(simpler_ranges(it), take); },
      [&](const Destruct& it) { return drop_a_field(it, take); },
      [&](const Not& it) {
        // De Morgan's laws pay where they remove negations.
        const std::vector<PatternPtr> sides = subpatterns_of(*it.operand);
        if (!is<And>(*it.operand) && !is<Or>(*it.operand)) return false;
        const auto opposite = [](const PatternPtr& side) {
          return is<Not>(*side) ? as<Not>(*side)->operand : make_pattern(Not{side});
        };
        if (is<And>(*it.operand)) return take(Or{opposite(sides[0]), opposite(sides[1])});
        return take(And{opposite(sides[0]), opposite(sides[1])});
      },
      [&](const And& it) {
        return take(And{it.left, it.right, AndSpelling::Comma});
      },
      [&](const PatternGuard& it) { return take(When{it.subject}); });
}

bool simplify(const Guard& guard, const Offer<Guards>& offer) {
  return visit_cases(
      guard.form, [](const Condition&) { return false; },
      [&](const Equation& it) { return simplify_equation(it, offer); },
      [&](const Membership& it) {
        return offer({{Condition{it.expr}, {}}}) ||
               any(ends_of(it.range),
                   [&](const Constant& end) {
                     return offer({{Equation{it.expr, make_expr(end)}, {}}});
                   }) ||
               any(simpler_ranges(it.range), [&](const Range& range) {
                 return offer({{Membership{it.expr, range}, {}}});
               });
      },
      [&](const Choice& it) { return offer(it.left) || offer(it.right); });
}

}  // namespace matchsmith::core::generators
