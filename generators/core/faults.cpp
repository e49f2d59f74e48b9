#include "generators/core/faults.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "generators/core/rows.hpp"
#include "syntax/core/error_kinds.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::generators {
namespace {

// `hole` stands for the expression that the fault replaces. Generated programs never use the names
// `hole`, `o`, `i` and `l`.
struct Fault {
  std::string_view kind;
  Feature needs;
  std::string_view text;
};

constexpr auto expression_faults = std::to_array<Fault>({
    {kinds::unbound_name, Feature::Case, "case hole of not (K o) -> o"},
    {kinds::unbound_name, Feature::Case, "case hole of K (when o) o -> A"},
    {kinds::unbound_name, Feature::Case, "case hole of o <- o -> A"},
    {kinds::unbound_name, Feature::Case, "case hole of K o -> A | L -> o"},
    {kinds::unbound_name, Feature::Case, "case hole of (K o | when o) -> A"},
    {kinds::unbound_name, Feature::Case, "case hole of _ -> A | absurd -> o"},
    {kinds::unbound_name, Feature::Match, "match hole of K o -> A | default -> o"},
    {kinds::unbound_name, Feature::IfFi, "if E o. o = hole -> A [] -> o fi"},
    {kinds::unbound_name, Feature::IfFi, "if -> hole [] o = A -> B fi"},
    {kinds::unbound_name, Feature::Trees, "let o = hole in A unless fail => o"},
    {kinds::unbound_name, Feature::Trees, "let o = K o in hole"},
    {kinds::unbound_name, Feature::Trees, "let i = hole in test i K o => A else o"},
    {kinds::never_bound, Feature::IfFi, "if E o. hole -> o fi"},
    {kinds::never_bound, Feature::IfFi, "if E o i. hole = K i -> \\l. P i o fi"},
    {kinds::never_bound, Feature::IfFi, "(\\o. if E o. -> o fi) hole"},
    {kinds::never_bound, Feature::Trees, "E o. P o hole"},
    {kinds::never_bound, Feature::Trees, "let o = hole in E o. test o A => B"},
    {kinds::unsolvable, Feature::IfFi, "if E o i. o = i -> hole fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o. o = K o -> hole fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o i. P o A = P B i -> hole fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o. hole = K ((\\l. l) o) -> A fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o. o in 1..2 -> hole fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o. (hole = K o | A); o -> A fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o. (o = A | o) -> hole fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o. (if o = A -> B fi) -> hole fi"},
    {kinds::unsolvable, Feature::IfFi, "if E o i. o = K i; i = K o -> hole fi"},
    {kinds::one_sided_name, Feature::Case, "case hole of (K o | L) -> o"},
    {kinds::one_sided_name, Feature::Case, "case hole of P (L | K o) (when o) -> A"},
    {kinds::one_sided_name, Feature::Case, "(\\o. case hole of (P o i | K i) -> P o i) A"},
    {kinds::one_sided_name, Feature::Case, "case hole of not (K (not o)) -> o"},
    {kinds::one_sided_name, Feature::Case, "case hole of not (not o & not A) -> o"},
    {kinds::bound_twice, Feature::Case, "case hole of P o o -> o"},
    {kinds::bound_twice, Feature::Case, "case hole of o & K o -> A"},
    {kinds::bound_twice, Feature::Case, "case hole of K o, o <- A -> A"},
    {kinds::bound_twice, Feature::Case, "case hole of P (K o | L) o -> A"},
    {kinds::bound_twice, Feature::Case, "case hole of not (not o | not (K o)) -> A"},
    {kinds::bound_twice, Feature::Trees, "let i = hole in test i P o o => A"},
    {kinds::bound_twice, Feature::Joins, "join l o o = A in hole"},
    {kinds::guard_in_match, Feature::Match, "match hole of o, when o -> A"},
    {kinds::guard_in_match, Feature::Match, "match hole of K (A <- B) -> A | default -> B"},
    {kinds::guard_in_match, Feature::Match, "match hole of not (when A) -> A"},
    {kinds::nonlinear, Feature::Match, "match hole of P o o -> A"},
    {kinds::nonlinear, Feature::Match, "match hole of (K o | L) -> A"},
    {kinds::nonlinear, Feature::Match, "match hole of o & K o -> A"},
    {kinds::nonlinear, Feature::Match, "match hole of not (K (not o)) -> A"},
    {kinds::ambiguous, Feature::Match, "match hole of (P o A | P B o) -> o"},
    {kinds::ambiguous, Feature::Match, "match hole of K (o & 0..5 | o & 5..) -> o"},
    {kinds::ambiguous, Feature::Match, "match hole of not (K o) & not (K A) -> A"},
    {kinds::ambiguous, Feature::Match, "match hole of (o & not A | o & not B) -> o"},
    {kinds::overlap, Feature::Match, "match hole of P A _ -> A | P _ B -> B"},
    {kinds::overlap, Feature::Match, "match hole of not A -> A | not B -> B | default -> C"},
    {kinds::overlap, Feature::Match, "match hole of ..0 -> A | 2.. -> C | 0..1 -> B"},
    {kinds::overlap, Feature::Match, "match hole of K (A | \"a\") -> A | L -> C | K \"a\" -> B"},
    {kinds::overlap, Feature::Match, "match hole of not (K _) -> A | K -> B"},
    {kinds::bad_jump, Feature::Joins, "let o = hole in jump l"},
    {kinds::bad_jump, Feature::Joins, "join l o = hole in jump l"},
    {kinds::bad_jump, Feature::Joins, "join l = jump l in hole"},
    {kinds::bad_jump, Feature::Joins, "join l = hole in K (jump l)"},
    {kinds::bad_jump, Feature::Joins, "join l = hole in \\o. jump l"},
    {kinds::bad_jump, Feature::Joins, "join l = hole in let o = (jump l) in A"},
    {kinds::bad_jump, Feature::Joins, "join l = hole in if (jump l) -> A fi"},
});

constexpr auto definition_faults = std::to_array<Fault>({
    {kinds::unbound_name, Feature::Untyped, "val o = K o"},
    {kinds::unbound_name, Feature::Untyped, "val o = i val i = A"},
    {kinds::unbound_name, Feature::Untyped, "val o = \\l. i"},
    {kinds::bad_declaration, Feature::Typed, "data Bad = Bad Missing"},
    {kinds::bad_declaration, Feature::Typed, "data Bad a = Bad b"},
    {kinds::bad_declaration, Feature::Typed, "data Bad a = Bad Bad"},
    {kinds::bad_declaration, Feature::Typed, "data Bad a a = Bad"},
    {kinds::bad_declaration, Feature::Typed, "data Bad = Bad | Bad"},
    {kinds::bad_declaration, Feature::Typed, "data Int = Bad"},
});

// A predefined name may be shadowed, so these go before all other definitions, and an input calls
// `o`.
constexpr auto runtime_errors = std::to_array<std::pair<Feature, std::string_view>>({
    {Feature::Errors, "val o = \\i. i A"},
    {Feature::Arithmetic, "val o = \\i. + i 1"},
    {Feature::Arithmetic, "val o = \\i. < 1 'a'"},
    {Feature::Arithmetic, "val o = \\i. + 9223372036854775807 1"},
    {Feature::Arithmetic, "val o = \\i. div -9223372036854775808 -1"},
    {Feature::Arithmetic, "val o = \\i. mod 1 0"},
    {Feature::IfFi, "val o = \\i. if K o = K o -> A [] -> B fi"},
    {Feature::Trees, "val o = \\i. if o = o then A else B unless fail => C"},
    {Feature::Recursion, "val o = (\\l. i) A val i = A"},
});

Program parsed(std::string text) { return parse_program(Source("", std::move(text))).program; }

// Picks a kind first, so that kinds with few rows are not rare.
const Fault* pick_fault(std::span<const Fault> table, Choices& choices, Features features) {
  std::vector<const Fault*> allowed;
  std::vector<std::string_view> kinds;
  for (const Fault& fault : table) {
    if (!features.has(fault.needs)) continue;
    allowed.push_back(&fault);
    if (kinds.empty() || kinds.back() != fault.kind) kinds.push_back(fault.kind);
  }
  if (allowed.empty()) return nullptr;
  const std::string_view kind = choices.pick(kinds);
  std::erase_if(allowed, [&](const Fault* fault) { return fault->kind != kind; });
  return choices.pick(allowed);
}

ExprPtr with_hole(const ExprPtr& fault, const ExprPtr& filling) {
  if (*fault == Expr{Variable{Name("hole")}, {}}) return filling;
  return map_children(fault, [&](const ExprPtr& child) { return with_hole(child, filling); });
}

template <class Item>
void splice(std::vector<Item>& into, const std::vector<Item>& items, Choices& choices) {
  const auto place = static_cast<std::ptrdiff_t>(choices.below(into.size() + 1));
  into.insert(into.begin() + place, items.begin(), items.end());
}

// Among the rows of `site` if both are decisions of one form, where it may be unreachable.
ExprPtr planted(const ExprPtr& fault, const ExprPtr& site, Choices& choices) {
  Expr copy = *site;
  const ExprPtr closed = with_hole(fault, make_construct("A"));
  if (auto* ordered = std::get_if<Case>(&copy.form); ordered != nullptr && is<Case>(*closed)) {
    splice(ordered->clauses, as<Case>(*closed)->clauses, choices);
  } else if (auto* if_fi = std::get_if<IfFi>(&copy.form); if_fi != nullptr && is<IfFi>(*closed)) {
    splice(if_fi->branches, as<IfFi>(*closed)->branches, choices);
  } else {
    return with_hole(fault, site);
  }
  return ExprPtr(std::move(copy));
}

bool holds_jump(const ExprPtr& expr) {
  bool found = false;
  for_each_expr(expr, [&](const ExprPtr& part) { found = found || is<Jump>(*part); });
  return found;
}

void plant(Program& program, const ExprPtr& fault, Choices& choices) {
  const std::size_t form = fault->form.index();
  const bool among_rows = (is<Case>(*fault) || is<IfFi>(*fault)) && choices.one_in(2);
  std::vector<const Expr*> sites;
  std::vector<const Expr*> alike;
  for (const Val* val : vals_of(program)) {
    sites.push_back(val->value.get());
    for_each_expr(val->value, [&](const ExprPtr& expr) {
      // Wrapping a jump, or a side of an equation, would make a second error.
      for (std::size_t index = 0; const RowId row = row_of(*expr, index); ++index) {
        if (!holds_jump(*row)) sites.push_back(row->get());
      }
      if (expr->form.index() == form) alike.push_back(expr.get());
    });
  }
  const Expr* site = choices.pick(among_rows && !alike.empty() ? alike : sites);
  const ExprMap replace = [&](const ExprPtr& expr) {
    return expr.get() == site ? planted(fault, expr, choices) : map_children(expr, replace);
  };
  program = map_children(program, replace);
}

}  // namespace

void add_static_error(TestCase& test_case, Choices& choices, Features features) {
  const Fault* fault =
      choices.one_in(8) ? nullptr : pick_fault(expression_faults, choices, features);
  if (fault != nullptr) {
    const Program holder = parsed("val o = " + std::string(fault->text));
    plant(test_case.program, vals_of(holder).front()->value, choices);
  } else {
    fault = pick_fault(definition_faults, choices, features.with({Feature::Untyped}));
    splice(test_case.program.definitions, parsed(std::string(fault->text)).definitions, choices);
  }
  test_case.error = ExpectedError{std::string(fault->kind), ""};
}

void add_runtime_error(Program& program, Choices& choices, Features features) {
  const auto& [needs, text] = choices.pick(runtime_errors);
  const Program erring = parsed(std::string(features.has(needs) ? text : runtime_errors[0].second));
  program.definitions.insert(program.definitions.begin(), erring.definitions.begin(),
                             erring.definitions.end());
  program.inputs.push_back(make_expr(Apply{make_variable(Name("o")), make_construct("B")}));
}

}  // namespace matchsmith::core::generators
