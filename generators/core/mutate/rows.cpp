// Edits of clauses, branches, guards and arms, and of the expressions round them.
#include <algorithm>
#include <array>

#include "generators/core/mutate/editor.hpp"
#include "generators/core/pattern_facts.hpp"
#include "generators/core/rewrite.hpp"
#include "syntax/core/trusted/predefined.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::generators {
namespace {

ExprPtr predefined_call(Predefined function, ExprPtr argument) {
  return make_expr(Apply{make_variable(Name(name_of(function))), std::move(argument)});
}

// Constructors, literals and names only.
bool is_plain(const Expr& expr) {
  const auto* construct = as<Construct>(expr);
  if (construct == nullptr) return is<Variable>(expr) || is<Constant>(expr);
  return std::ranges::all_of(construct->fields, [](const ExprPtr& it) { return is_plain(*it); });
}

// The guards that ask of `subject` roughly what the pattern does.
Guards guards_for(const ExprPtr& subject, const Pattern& pattern) {
  if (const auto* either = as<Or>(pattern)) {
    return {{Choice{guards_for(subject, *either->left), guards_for(subject, *either->right)}}};
  }
  if (const auto* both = as<And>(pattern)) {
    Guards guards = guards_for(subject, *both->left);
    for (Guard& guard : guards_for(subject, *both->right)) guards.push_back(std::move(guard));
    return guards;
  }
  if (const auto* it = as<PatternGuard>(pattern)) return guards_for(it->subject, *it->pattern);
  if (const auto* it = as<When>(pattern)) return {{Condition{it->condition}}};
  if (const auto* range = as<Range>(pattern)) return {{Membership{subject, *range}}};
  if (is<Wildcard>(pattern)) return {};
  return {{Equation{subject, as_expr(pattern)}}};
}

// Calls `change` with the rows of a `case`, `match`, `if … fi` or `test`.
template <class Change>
ExprPtr with_rows(const ExprPtr& decision, const Change& change) {
  Expr copy = *decision;
  if (auto* it = std::get_if<Case>(&copy.form)) change(it->clauses);
  if (auto* it = std::get_if<Match>(&copy.form)) change(it->clauses);
  if (auto* it = std::get_if<IfFi>(&copy.form)) change(it->branches);
  if (auto* it = std::get_if<Test>(&copy.form)) change(it->arms);
  return ExprPtr(std::move(copy));
}

}  // namespace

ExprPtr Editor::edit_rows(const ExprPtr& decision) {
  enum Edit : std::size_t { Change, Copy, Add, Drop, Swap, Convert };
  const std::size_t kind = choices_.weighted({10, 4, 2, 3, 2, 1});
  if (kind == Add) return add_row(decision);
  if (kind == Drop) return drop_row(decision);
  if (kind == Convert) return convert(decision);
  return with_rows(decision, [&]<class Row>(std::vector<Row>& rows) {
    if (kind == Swap || rows.empty()) return swap_two(rows, choices_);
    std::size_t index = choices_.below(rows.size());
    if (kind == Copy) {
      // With a body of its own, or no run could tell which of the two was taken.
      Row twin = rows[index];
      twin.body = any_expr();
      index = insert_somewhere(rows, std::move(twin), choices_);
    }
    if constexpr (OneOf<Row, Clause>) {
      edit(rows[index], is<Match>(*decision) ? Within::Match : Within::Case);
      if (is<Match>(*decision)) separate(rows, index);
    } else {
      edit(rows[index]);
    }
  });
}

ExprPtr Editor::add_row(const ExprPtr& decision) {
  const auto borrowed = [&](const auto& rows) { return !rows.empty() && !choices_.one_in(4); };
  const Overloaded add{[&](std::vector<Clause>& rows) {
                         Clause row = borrowed(parts_.clauses) ? choices_.pick(parts_.clauses)
                                                               : any_clause();
                         const std::size_t index = insert_somewhere(rows, std::move(row), choices_);
                         if (is<Match>(*decision)) separate(rows, index);
                       },
                       [&](std::vector<Branch>& rows) {
                         Branch row{{}, {}, any_expr()};
                         row.guards.push_back(any_guard(row.names));
                         if (borrowed(parts_.branches)) row = choices_.pick(parts_.branches);
                         insert_somewhere(rows, std::move(row), choices_);
                       },
                       [&](std::vector<Arm>& rows) {
                         Arm row{any_range(), any_expr()};
                         if (borrowed(parts_.arms)) row = choices_.pick(parts_.arms);
                         insert_somewhere(rows, std::move(row), choices_);
                       }};
  return with_rows(decision, add);
}

ExprPtr Editor::drop_row(const ExprPtr& decision) {
  // The grammar wants a clause.
  const std::size_t fewest = is<Case>(*decision) || is<Match>(*decision) ? 1 : 0;
  return with_rows(decision, [&](auto& rows) {
    if (rows.size() > fewest) erase_one(rows, choices_);
  });
}

// Gives the clause's values to it alone, since those of a `match` may not overlap.
void Editor::separate(std::vector<Clause>& clauses, std::size_t index) {
  const PatternPtr own = clauses[index].pattern;
  const bool yields = choices_.one_in(2);
  for (Clause& other : clauses) {
    if (&other == &clauses[index] || are_disjoint(*own, *other.pattern)) continue;
    PatternPtr& narrowed = yields ? clauses[index].pattern : other.pattern;
    narrowed = excluding(narrowed, yields ? other.pattern : own);
  }
}

// Much the same decision in another form, or with its last resort added or removed.
ExprPtr Editor::convert(const ExprPtr& decision) {
  if (const auto* ordered = as<Case>(*decision)) {
    if (choices_.one_in(3)) {
      Match match{ordered->scrutinee, {}, std::nullopt};
      for (const Clause& clause : ordered->clauses) {
        match.clauses.push_back(clause);
        separate(match.clauses, match.clauses.size() - 1);
      }
      return make_expr(std::move(match));
    }
    IfFi if_fi;
    for (const Clause& clause : ordered->clauses) {
      if_fi.branches.push_back({binders_of(clause.pattern),
                                guards_for(ordered->scrutinee, *clause.pattern), clause.body});
    }
    return make_expr(std::move(if_fi));
  }
  Expr copy = *decision;
  if (auto* match = std::get_if<Match>(&copy.form); match != nullptr && !match->clauses.empty()) {
    if (choices_.one_in(2)) return make_expr(Case{match->scrutinee, match->clauses});
    match->fallback = match->fallback ? std::nullopt : std::optional(DefaultClause{any_expr()});
  }
  if (auto* test = std::get_if<Test>(&copy.form)) {
    test->otherwise = test->otherwise ? std::nullopt : std::optional(any_expr());
  }
  if (auto* if_fi = std::get_if<IfFi>(&copy.form)) if_fi->branches.push_back({{}, {}, any_expr()});
  return ExprPtr(std::move(copy));
}

void Editor::edit(Clause& clause, Within within) {
  std::vector<Name> scope = scope_;
  for (Name& name : binders_of(clause.pattern)) scope.push_back(std::move(name));
  clause.pattern = Editor(choices_, parts_, std::move(scope)).edit_pattern(clause.pattern, within);
}

void Editor::edit(Branch& branch) {
  std::vector<Name> scope = scope_;
  scope.insert(scope.end(), branch.names.begin(), branch.names.end());
  Editor(choices_, parts_, std::move(scope)).edit(branch.guards, branch.names);
}

void Editor::edit(Arm& arm) {
  const PatternPtr head = choices_.one_in(4) ? any_pattern() : vary(as_pattern(arm.head));
  if (const auto* constant = as<Constant>(*head)) arm.head = *constant;
  if (const auto* range = as<Range>(*head)) arm.head = *range;
  if (const auto* destruct = as<Destruct>(*head)) {
    ArmConstructor constructor{destruct->constructor, {}};
    for (const PatternPtr& field : destruct->fields) {
      constructor.fields.push_back(is<Binder>(*field) ? as<Binder>(*field)->name : Name("_"));
    }
    arm.head = std::move(constructor);
  }
}

// New unknowns are added to `names`.
void Editor::edit(Guards& guards, std::vector<Name>& names) {
  switch (guards.empty() ? 0 : choices_.weighted({3, 6, 1, 2, 1, 3})) {
    case 0: insert_somewhere(guards, any_guard(names), choices_); break;
    case 1: {
      Guard& guard = pick_one(guards, choices_);
      guard = vary(guard, names);
      break;
    }
    case 2: erase_one(guards, choices_); break;
    case 3: swap_two(guards, choices_); break;
    case 4: insert_somewhere(guards, choices_.pick(guards), choices_); break;
    default: {
      Guard& guard = pick_one(guards, choices_);
      Choice choice{{guard}, {vary(guard, names)}};
      if (choices_.one_in(2)) std::swap(choice.left, choice.right);
      guard = {std::move(choice)};
    }
  }
}

Guard Editor::vary(Guard guard, std::vector<Name>& names) {
  visit_cases(
      guard.form, [&](Condition& it) { it.expr = any_condition(); },
      [&](Membership& it) { it.range = vary(it.range); },
      [&](Equation& it) {
        if (choices_.one_in(4)) return std::swap(it.left, it.right);
        ExprPtr& side = is<Variable>(*it.right) && !is<Variable>(*it.left) ? it.left : it.right;
        side = near_miss(side);
      },
      [&](Choice& it) {
        if (choices_.one_in(4)) return std::swap(it.left, it.right);
        edit(choices_.one_in(2) ? it.left : it.right, names);
      });
  return guard;
}

Guard Editor::any_guard(std::vector<Name>& names) {
  switch (choices_.weighted({3, 3, 2, 2, 1})) {
    case 0: return {Equation{any_local(), any_value(1)}};
    case 1: {
      const auto& [constructor, arity] = choices_.pick(parts_.constructors);
      Construct form{constructor, {}};
      while (form.fields.size() < arity) {
        names.emplace_back("u" + std::to_string(names.size()));
        form.fields.push_back(make_variable(names.back()));
      }
      return {Equation{any_local(), make_expr(std::move(form))}};
    }
    case 2: return {Equation{any_local(), any_expr()}};
    case 3: return {Condition{any_condition()}};
    default: return {Membership{any_local(), any_range()}};
  }
}

ExprPtr Editor::edit_expr(const ExprPtr& expr) {
  switch (choices_.weighted({4, 3, 2, is_plain(*expr) ? 3U : 0U, 1})) {
    case 0: return wrap(expr);
    case 1: return any_expr();
    case 2: return parts_.expressions.empty() ? expr : choices_.pick(parts_.expressions);
    case 3: return near_miss(expr);
    default: {
      const std::vector<Child> children = children_of(*expr);
      return children.empty() ? any_expr() : choices_.pick(children).expr;
    }
  }
}

ExprPtr Editor::wrap(const ExprPtr& expr) {
  const Name name = any_binder();
  const Operand subject{scope_.empty() ? name : choices_.pick(scope_)};
  const ExprPtr other = any_expr();
  const auto handler = [&] {
    return choices_.one_in(2) ? std::optional(any_expr()) : std::nullopt;
  };
  switch (choices_.weighted({3, 2, 2, 1, 1, 1, 1, 1, 1})) {
    case 0:
      return make_expr(
          Case{any_local(), {{any_pattern(), other}, {make_pattern(Wildcard{}), expr}}});
    case 1: return add_row(make_expr(IfFi{{{{}, {}, expr}}}));
    case 2: return predefined_call(Predefined::Print, expr);
    case 3: return make_expr(Match{any_local(), {any_clause()}, DefaultClause{expr}});
    case 4: return make_expr(Apply{make_expr(Lambda{name, expr}), other});
    case 5: return make_expr(Let{name, other, expr, handler()});
    case 6: return make_expr(Compare{subject, any_value(1), other, expr, handler()});
    case 7: return add_row(make_expr(Test{subject, {}, expr}));
    default: {
      const Label label("j");
      const ExprPtr jump = make_expr(Jump{label, {subject}});
      return make_expr(Join{label, {name}, expr, add_row(make_expr(Test{subject, {}, jump}))});
    }
  }
}

ExprPtr Editor::any_expr() {
  switch (choices_.weighted({3, 3, 3, 2, 1})) {
    case 0: return any_value(1);
    case 1: return any_local();
    case 2: {
      const std::string tag = "R" + std::to_string(choices_.between(10, 40));
      return make_construct(tag, {any_local()});
    }
    case 3: return any_condition();
    default: return make_variable(Name(name_of(Predefined::Fail)));
  }
}

// Something that may fail, print or give a truth value.
ExprPtr Editor::any_condition() {
  switch (choices_.weighted({2, parts_.functions.empty() ? 0U : 3U, 2, 1, 1})) {
    case 0: return predefined_call(Predefined::Print, any_local());
    case 1: {
      const ExprPtr argument = choices_.one_in(3) ? any_condition() : any_local();
      return make_expr(Apply{make_variable(choices_.pick(parts_.functions)), argument});
    }
    case 2: {
      const Guard guard{Equation{any_local(), any_value(1)}};
      return make_expr(IfFi{{{{}, {guard}, make_construct("true")}}});
    }
    case 3: {
      constexpr std::array comparisons{Predefined::Less, Predefined::LessOrEqual,
                                       Predefined::Greater, Predefined::GreaterOrEqual};
      const Predefined comparison = choices_.pick(comparisons);
      return make_expr(Apply{predefined_call(comparison, any_local()),
                             make_expr(Constant{choices_.pick(parts_.literals)})});
    }
    default: return choices_.one_in(2) ? any_local() : make_construct("false");
  }
}

ExprPtr Editor::any_local() {
  return scope_.empty() ? any_value(1) : make_variable(choices_.pick(scope_));
}

Clause Editor::any_clause() { return {any_pattern(), any_expr()}; }

}  // namespace matchsmith::core::generators
