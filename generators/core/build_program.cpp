// The definitions of a program, and what all forms of decision share: subjects, rows and bodies.
#include <algorithm>

#include "generators/core/builder.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::generators {

Draft Builder::build(std::size_t clauses) {
  std::vector<TypeId> parameters{types_.large(choices_)};
  for (std::size_t more = choices_.weighted({5, 5, 2, 1}); more > 0; --more) {
    parameters.push_back(choices_.percent(55) ? types_.any(choices_) : parameters.back());
  }
  for (std::size_t count = choices_.weighted({6, 2, 1}); count > 0; --count) define_constant();
  if (has(Feature::Calls)) {
    for (std::size_t count = choices_.between(1, 1 + clauses / 6); count > 0; --count) {
      define_helper(parameters);
    }
    if (sometimes(Feature::Lambdas, 30)) define_higher_order(parameters.front());
    if (has(Feature::Arithmetic) && sometimes(Feature::Recursion, 15)) define_countdown();
  }
  for (std::size_t left = clauses; left > 0;) {
    clauses_left_ =
        choices_.one_in(3) ? choices_.between(1, left) : std::min<std::size_t>(left, 24);
    left -= clauses_left_;
    define_group(parameters);
    if (choices_.one_in(2)) parameters.front() = types_.large(choices_);
  }
  return std::move(draft_);
}

// Never that of an earlier function, which inputs must still be able to name.
Name Builder::val_name() {
  const std::optional<Name> name = scope_.shadowing_name({});
  if (name && types_.arrow(scope_.find(*name)->subject.type) == nullptr) return *name;
  return scope_.fresh_function_name();
}

void Builder::define(const Name& name, TypeId type, const ExprPtr& value) {
  Entry entry{draft_.vals.size(), {}};
  for (const Arrow* arrow = types_.arrow(type); arrow != nullptr;
       arrow = types_.arrow(arrow->result)) {
    entry.parameters.push_back(arrow->parameter);
  }
  if (!entry.parameters.empty() && types_.is_matchable(entry.parameters.front())) {
    draft_.entries.push_back(std::move(entry));
  }
  draft_.vals.push_back({name, value, {}});
  scope_.push({name, {type}});
}

TypeId Builder::curried(const std::vector<TypeId>& parameters, TypeId result) {
  for (std::size_t index = parameters.size(); index-- > 0;) {
    result = types_.function(parameters[index], result);
  }
  return result;
}

ExprPtr Builder::top_level_function(TypeId type, std::size_t clauses) {
  first_local_ = scope_.size();
  clauses_left_ = clauses;
  return lambda(type, Descent::Whole);
}

void Builder::define_constant() {
  const TypeId type = types_.any(choices_);
  const ExprPtr constant = value(type, 0);
  define(scope_.new_name(), type, constant);
}

// A small function of a part of the subjects, for guards to call. Many fail on some values.
void Builder::define_helper(const std::vector<TypeId>& subjects) {
  const TypeId subject = choices_.pick(subjects);
  std::vector<TypeId> parameters{choices_.one_in(4) ? subject : types_.part_of(subject, choices_)};
  if (choices_.one_in(6)) parameters.push_back(types_.any(choices_));
  const TypeId part = types_.part_of(choices_.pick(subjects), choices_);
  const TypeId type = curried(parameters, choices_.one_in(2) ? part : Types::boolean);
  const ExprPtr function = top_level_function(type, choices_.between(2, 3));
  define(val_name(), type, function);
}

// A function whose guards call its first argument, and a closure made from it.
void Builder::define_higher_order(TypeId subject) {
  const TypeId part = types_.part_of(subject, choices_);
  const TypeId argument = types_.function(part, choices_.one_in(2) ? part : Types::boolean);
  const TypeId closure = types_.function(subject, Types::outcome);
  const TypeId type = types_.function(argument, closure);
  const ExprPtr function = top_level_function(type, choices_.between(2, 4));
  const Name name = scope_.fresh_function_name();
  define(name, type, function);
  first_local_ = scope_.size();
  bool called = false;
  for_each_expr(function, [&](const ExprPtr& inner) {
    const auto* call = as<Apply>(*inner);
    called = called || (call != nullptr &&
                        *call->function == Expr{Variable{as<Lambda>(*function)->parameter}, {}});
  });
  clauses_left_ = called ? 2 : 0;
  const ExprPtr partial = applied(make_variable(name), function_value(argument));
  define(scope_.fresh_function_name(), closure, partial);
}

// Recursion on a small integer, in tail position or not.
void Builder::define_countdown() {
  const std::optional<ExprPtr> minus = predefined(Predefined::Subtract);
  const bool by_pattern = has(Feature::Case);
  const bool may_count = has(Feature::Integers) && has(Feature::Ranges);
  if (!minus || !may_count || !(by_pattern || has(Feature::IfFi))) return;
  const Name name = scope_.fresh_function_name();
  const Name count = scope_.fresh_name({name});
  const ExprPtr counter = make_variable(count);
  const ExprPtr less = applied(applied(*minus, counter), make_expr(Constant{std::int64_t{1}}));
  ExprPtr again = applied(make_variable(name), less);
  if (choices_.one_in(2)) {
    again = make_expr(
        Construct{types_.add_outcome({Types::integer, Types::outcome}), {counter, again}});
  }
  const ExprPtr done = make_expr(Construct{types_.add_outcome({Types::integer}), {counter}});
  const Range small{RangeKind::Integers, 1, static_cast<std::int64_t>(choices_.between(1, 6))};
  const ExprPtr decided =
      by_pattern
          ? make_expr(Case{
                counter, {{make_pattern(small), again, {}}, {make_pattern(Wildcard{}), done, {}}}})
          : make_expr(
                IfFi{{{{}, {{Membership{counter, small}, {}}}, again, {}}, {{}, {}, done, {}}}});
  define(name, types_.function(Types::integer, Types::outcome), make_expr(Lambda{count, decided}));
}

// One function, or two that may call each other.
void Builder::define_group(const std::vector<TypeId>& parameters) {
  const std::size_t clauses = clauses_left_;
  const TypeId type =
      curried(parameters, choices_.one_in(8) ? types_.any(choices_) : Types::outcome);
  if (!has(Feature::Recursion)) {
    const ExprPtr function = top_level_function(type, clauses);
    return define(val_name(), type, function);
  }
  const std::size_t first = scope_.size();
  const std::size_t count = clauses > 3 && choices_.one_in(3) ? 2 : 1;
  for (std::size_t index = 0; index < count; ++index) {
    scope_.push({scope_.fresh_function_name(), {type}, Role::Recursive});
  }
  std::vector<ExprPtr> functions;
  while (functions.size() < count) functions.push_back(top_level_function(type, clauses / count));
  const std::vector<Local> group = scope_.take_from(first);
  for (std::size_t index = 0; index < count; ++index)
    define(group[index].name, type, functions[index]);
}

ExprPtr Builder::decision(TypeId result) {
  const std::array<std::size_t, 4> weights{weight(Feature::Case, 5), weight(Feature::IfFi, 5),
                                           weight(Feature::Match, 2), weight(Feature::Trees, 3)};
  if (std::ranges::count(weights, 0) == std::ssize(weights)) {
    clauses_left_ = 0;
    return body(result);
  }
  // What one row examines is still news to the next row.
  std::vector<std::size_t> unexamined;
  for (std::size_t index = first_local_; index < scope_.size(); ++index) {
    if (!scope_[index].examined) unexamined.push_back(index);
  }
  constexpr std::array forms{&Builder::case_of, &Builder::if_fi, &Builder::match_of,
                             &Builder::tree};
  const bool nested = std::exchange(in_decision_, true);
  ExprPtr made = (this->*forms.at(choices_.weighted(weights)))(result);
  in_decision_ = nested;
  for (const std::size_t index : unexamined) scope_[index].examined = false;
  return made;
}

// How many rows a decision gets, out of the clauses that are left.
std::size_t Builder::take_rows(TypeId subject) {
  const Algebraic* data = types_.algebraic(subject);
  std::size_t most = has(Feature::WideSwitches) ? 20 : 5;
  if (data != nullptr) {
    most = 0;
    for (const Variant& variant : data->variants) most += 1 + 3 * variant.fields.size();
  }
  most = std::clamp<std::size_t>(most, 1, std::max<std::size_t>(clauses_left_, 1));
  const std::size_t first = choices_.between(most > 1 && choices_.percent(85) ? 2 : 1, most);
  const std::size_t rows = std::max(first, choices_.between(1, most));
  clauses_left_ -= std::min(rows, clauses_left_);
  return rows;
}

// Up to four local variables for a decision to take apart, in order of their binding.
std::vector<std::size_t> Builder::examine_variables() {
  std::vector<std::size_t> found;
  const auto is_new = [&](const Local& local) {
    return !local.examined && types_.is_matchable(local.subject.type);
  };
  do {
    const std::optional<std::size_t> index = scope_.recent(first_local_, is_new);
    if (!index) break;
    scope_[*index].examined = true;
    found.push_back(*index);
  } while (found.size() < 4 && clauses_left_ > 1 && choices_.percent(75));
  if (found.empty() || choices_.one_in(30)) {
    if (const auto index = matchable_local(); index && found.size() < 4) found.push_back(*index);
  }
  std::ranges::sort(found);
  return found;
}

bool Builder::may_nest() {
  if (!has(Feature::Nesting) || clauses_left_ == 0) return false;
  for (std::size_t index = first_local_; index < scope_.size(); ++index) {
    const Local& local = scope_[index];
    if (scope_.is_visible(index) && local.role == Role::Value &&
        types_.is_matchable(local.subject.type) && (!local.examined || choices_.one_in(10))) {
      return true;
    }
  }
  return false;
}

ExprPtr Builder::body(TypeId type) {
  ensure_stack();
  if (!join_points_.empty() && choices_.percent(60)) {
    if (const auto jumping = jump()) return *jumping;
  }
  if (choices_.percent(45) && may_nest()) return decision(type);
  if (types_.arrow(type) != nullptr) return lambda(type);
  if (sometimes(Feature::Failure, 7)) {
    if (const auto failing = predefined(Predefined::Fail)) return *failing;
  }
  if (sometimes(Feature::Lambdas, 4)) return local_closure(type);
  const ExprPtr result = expression(type, 1);
  return sometimes(Feature::Print, 20) ? after_print(result) : result;
}

// A constructor that no other body has, round the latest bindings.
ExprPtr Builder::outcome() {
  std::vector<TypeId> types;
  std::vector<ExprPtr> fields;
  const auto show = [&](const Term& term) {
    types.push_back(term.subject.type);
    fields.push_back(term.expr);
  };
  const auto can_show = [&](const Local& local) {
    return has(Feature::Untyped) || types_.arrow(local.subject.type) == nullptr;
  };
  for (std::size_t index = scope_.size(); index-- > first_local_ && fields.size() < 4;) {
    const Local& local = scope_[index];
    if (scope_.is_visible(index) && local.role == Role::Value && can_show(local) &&
        (!local.examined || choices_.one_in(3))) {
      show(variable(index));
    }
  }
  std::ranges::reverse(types);
  std::ranges::reverse(fields);
  if (choices_.one_in(4)) {
    const auto outer = [&](const Local& local) { return local.examined || choices_.one_in(3); };
    const auto index = scope_.recent(0, [&](const Local& it) { return can_show(it) && outer(it); });
    if (index && std::ranges::count(fields, variable(*index).expr) == 0) show(variable(*index));
  }
  if (choices_.percent(has(Feature::Recursion) ? 50 : 15)) {
    if (const auto inner = call(Types::outcome)) show(*inner);
  }
  if (choices_.percent(12)) {
    if (const auto more = computed()) show(*more);
  }
  return make_expr(Construct{types_.add_outcome(std::move(types)), std::move(fields)});
}

std::vector<Local> bound_by_both(const std::vector<Local>& left, const std::vector<Local>& right) {
  std::vector<Local> both;
  for (const Local& local : left) {
    const auto other = std::ranges::find(right, local.name, &Local::name);
    if (other == right.end() || local.role != Role::Value || other->role != Role::Value) continue;
    both.push_back(local);
    if (other->subject.descent != local.subject.descent) {
      both.back().subject.descent = Descent::Unrelated;
    }
  }
  return both;
}

}  // namespace matchsmith::core::generators
