// `if … fi`. Guards are built in an order that solves them, and may then be shuffled: a guard that
// is ready stays ready as more names become known, so they can still be solved.
#include <algorithm>

#include "generators/core/builder.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::generators {

ExprPtr Builder::if_fi(TypeId result) {
  const std::vector<std::size_t> subjects = examine_variables();
  IfFi made;
  std::size_t rows =
      take_rows(subjects.empty() ? Types::boolean : scope_[subjects[0]].subject.type);
  if (subjects.size() > 1 && clauses_left_ > 0) rows += take_rows(scope_[subjects[1]].subject.type);
  if (rows == 1 && sometimes(Feature::Failure, 8)) rows = 0;
  for (std::size_t index = 0; index < rows; ++index) {
    const bool catch_all = index + 1 == rows && index > 0 && choices_.percent(45);
    made.branches.push_back(branch(subjects, result, catch_all));
  }
  return make_expr(std::move(made));
}

Branch Builder::branch(const std::vector<std::size_t>& subjects, TypeId result, bool catch_all) {
  const ScopeBlock block(scope_);
  Row row;
  for (int tries = 0; tries < 2 && !catch_all; ++tries) {
    const std::optional<Name> name = scope_.shadowing_name(row.taken);
    const bool is_only_subject = name && subjects.size() == 1 && scope_[subjects[0]].name == *name;
    if (!name || is_only_subject) continue;
    row.taken.push_back(*name);
    row.reserved.push_back(*name);
    scope_.push({*name, {}, Role::Hidden});
  }
  Guards guards;
  const auto constrain_subjects = [&](Guards& into) {
    std::vector<Term> visible;
    for (const std::size_t index : subjects) {
      if (scope_.is_visible(index)) visible.push_back(variable(index));
    }
    if (visible.size() > 1 && choices_.one_in(5)) return constrain(tuple_of(visible), 2, row, into);
    const std::size_t surely = choices_.below(std::max<std::size_t>(visible.size(), 1));
    for (std::size_t index = 0; index < visible.size(); ++index) {
      if (index != surely && choices_.percent(45)) continue;
      constrain(visible[index], 1 + choices_.weighted({4, 4, 1}), row, into);
    }
  };
  if (!catch_all) {
    if (sometimes(Feature::Choice, subjects.size() > 1 ? 20 : 4)) {
      choice(row, guards, constrain_subjects);
    } else if (!choices_.one_in(12)) {
      constrain_subjects(guards);
    }
    bool more = guards.empty() || choices_.percent(row.shares_names ? 75 : 35);
    for (; more && row.extras_left > 0; more = choices_.percent(30)) side_guard(row, guards);
  }
  disorder(guards);
  if (!row.taken.empty() && sometimes(Feature::Shadowing, 2)) row.taken.push_back(row.taken[0]);
  return {std::move(row.taken), std::move(guards), body(result), {}};
}

void Builder::disorder(Guards& guards) {
  if (guards.size() > 1 && sometimes(Feature::GuardOrder, 50)) choices_.shuffle(guards);
}

Guard Builder::equation(const ExprPtr& known, const ExprPtr& other) {
  if (choices_.percent(30)) return {Equation{other, known}, {}};
  return {Equation{known, other}, {}};
}

// A name of the branch, known from here on.
ExprPtr Builder::unknown(Subject subject, Row& row) {
  if (const auto name = take_wanted(subject, row)) return make_variable(*name);
  if (row.reserved.empty()) {
    row.taken.push_back(scope_.fresh_name(row.taken));
    row.reserved.push_back(row.taken.back());
  }
  const Name name = row.reserved.back();
  row.reserved.pop_back();
  const bool usable = types_.is_matchable(subject.type) || types_.arrow(subject.type) != nullptr;
  scope_.push({name, subject, usable ? Role::Value : Role::Hidden});
  return make_variable(name);
}

// Adds guards that some values of `known` pass.
void Builder::constrain(const Term& known, std::size_t depth, Row& row, Guards& guards) {
  ensure_stack();
  const TypeId type = known.subject.type;
  const std::size_t ranges = Types::is_ordered(type) ? weight(Feature::Ranges, 10) : 0;
  switch (choices_.weighted({20, ranges, weight(Feature::KnownEquations, 3), depth > 0 ? 2U : 0U,
                             depth > 0 && row.extras_left > 0 ? weight(Feature::Choice, 6) : 0})) {
    case 0: break;
    case 1: return guards.push_back({Membership{known.expr, literals_.range(type, choices_)}, {}});
    case 2: {
      const ExprPtr other = expression(type, 1);
      if (other == known.expr && !choices_.one_in(10)) break;
      return guards.push_back(equation(known.expr, other));
    }
    case 3: {
      const ExprPtr alias = unknown(known.subject, row);
      guards.push_back(equation(known.expr, alias));
      scope_[scope_.size() - 1].examined = true;
      return constrain({alias, known.subject}, depth - 1, row, guards);
    }
    default:
      if (choices_.percent(35) && twin_choice(known, row, guards)) return;
      return choice(row, guards, [&](Guards& side) {
        constrain(known, depth - (choices_.percent(70) ? 1 : 0), row, side);
      });
  }
  std::vector<Term> postponed;
  guards.push_back(equation(known.expr, shape(known.subject, depth, row, postponed)));
  for (const Term& part : postponed) constrain(part, depth > 0 ? depth - 1 : 0, row, guards);
}

// A literal or a constructor application. The names in `postponed` get guards of their own.
ExprPtr Builder::shape(Subject subject, std::size_t depth, Row& row, std::vector<Term>& postponed) {
  subject.type = or_stray(subject.type);
  const Algebraic* data = types_.algebraic(subject.type);
  if (data == nullptr) return value(subject.type, 0);
  const Variant& variant = some_variant(*data, row.wanted);
  if (data->variants.size() == 1) depth = std::max<std::size_t>(depth, 1);
  Construct made{variant.name, {}};
  for (std::size_t index = 0; index < variant.fields.size(); ++index) {
    made.fields.push_back(field_shape(subject.field(variant, index), depth, row, postponed));
  }
  if (sometimes(Feature::Arities, 3)) made.fields.push_back(unknown({types_.any(choices_)}, row));
  return make_expr(std::move(made));
}

ExprPtr Builder::field_shape(Subject subject, std::size_t depth, Row& row,
                             std::vector<Term>& postponed) {
  if (depth == 0 || !types_.is_matchable(subject.type)) return unknown(subject, row);
  switch (choices_.weighted({10, 8, 3, weight(Feature::KnownEquations, 3)})) {
    case 0: return unknown(subject, row);
    case 1: return shape(subject, depth - 1, row, postponed);
    case 2:
      postponed.push_back({unknown(subject, row), subject});
      scope_[scope_.size() - 1].examined = true;
      return postponed.back().expr;
    default: {
      const std::optional<Term> called = choices_.one_in(2) ? call(subject.type) : std::nullopt;
      return called ? called->expr : expression(subject.type, 0);
    }
  }
}

// `side` adds the guards of one side. A name that only one side binds is used nowhere else.
template <class Side>
void Builder::choice(Row& row, Guards& guards, const Side& side) {
  row.take_extra();
  const std::size_t start = scope_.size();
  const auto fill = [&](Guards& sequence, std::size_t empty_percent) {
    if (choices_.percent(empty_percent)) return;
    side(sequence);
    if (choices_.one_in(8)) side_guard(row, sequence);
  };
  Choice made;
  fill(made.left, 2);
  const std::vector<Local> left = scope_.take_from(start);
  std::vector<Local> outer = std::exchange(row.wanted, left);
  fill(made.right, 6);
  for (const Local& missing : std::exchange(row.wanted, std::move(outer))) {
    if (missing.role != Role::Value || !choices_.percent(60)) continue;
    made.right.push_back(equation(atom(missing.subject.type), make_variable(missing.name)));
    scope_.push({missing.name, {missing.subject.type}});
  }
  const std::vector<Local> shared = bound_by_both(left, scope_.take_from(start));
  for (const Local& local : shared) scope_.push(local);
  row.shares_names = row.shares_names || !shared.empty();
  disorder(made.left);
  disorder(made.right);
  guards.push_back({std::move(made), {}});
}

// Such as `(v = P x a | v = P b x)`: both sides pass at once, and bind one name to different parts.
bool Builder::twin_choice(const Term& known, Row& row, Guards& guards) {
  const auto paths = types_.twin_parts(known.subject.type, choices_);
  if (!paths) return false;
  const ExprPtr name = unknown({paths->front().end}, row);
  std::vector<Local> outer = std::exchange(row.wanted, {});
  const auto side = [&](const Path& path) {
    const ScopeBlock block(scope_);
    ExprPtr made = name;
    for (auto step = path.steps.rbegin(); step != path.steps.rend(); ++step) {
      Construct round{step->variant->name, {}};
      for (const TypeId field : step->variant->fields) {
        round.fields.push_back(round.fields.size() == step->field ? made : unknown({field}, row));
      }
      made = make_expr(std::move(round));
    }
    return Guards{equation(known.expr, made)};
  };
  guards.push_back({Choice{side(paths->front()), side(paths->back())}, {}});
  row.wanted = std::move(outer);
  row.shares_names = true;
  return true;
}

// A guard on what is known so far, more likely on the latest names.
void Builder::side_guard(Row& row, Guards& guards) {
  if (!row.take_extra()) return;
  const std::optional<std::size_t> latest = matchable_local();
  const TypeId type = latest ? scope_[*latest].subject.type : types_.any(choices_);
  const auto define_name = [&](Guards& into, TypeId defined) {
    const ExprPtr definition = expression(defined, 1);
    into.push_back(equation(definition, unknown({defined}, row)));
  };
  switch (choices_.weighted({10, 10, 8, 3, weight(Feature::Choice, 3), weight(Feature::Print, 3),
                             weight(Feature::Lambdas, 1)})) {
    case 0: {
      const ExprPtr test = condition();
      if (is<Construct>(*test) && !choices_.one_in(6)) break;
      // A bare condition passes `false` too.
      if (choices_.one_in(2)) return guards.push_back(equation(test, make_construct("true")));
      return guards.push_back({Condition{test}, {}});
    }
    case 1:
      if (const auto subject = computed()) {
        // The sides of a choice may repeat the text, which is in scope for both.
        if (choices_.percent(75))
          return constrain(*subject, is<Apply>(*subject->expr) ? 1 : 0, row, guards);
        return guards.push_back(equation(subject->expr, unknown(subject->subject, row)));
      }
      break;
    case 2: break;
    case 3: return define_name(guards, type);
    case 4:
      choice(row, guards, [&](Guards& side) { define_name(side, type); });
      return side_guard(row, guards);
    case 5:
      if (const auto print = printing()) return guards.push_back({Condition{*print}, {}});
      break;
    default:
      define_name(guards, types_.function(type, choices_.one_in(2) ? type : Types::boolean));
      return side_guard(row, guards);
  }
  if (const auto index = unexamined_local()) {
    constrain(variable(*index), choices_.below(2), row, guards);
    scope_[*index].examined = true;
  }
}

}  // namespace matchsmith::core::generators
