// Trees of D as a person might write them, in any mix with the other forms of decision.
#include <algorithm>

#include "generators/core/builder.hpp"

namespace matchsmith::core::generators {

ExprPtr Builder::tree(TypeId result) {
  const std::optional<std::size_t> fresh = scope_.recent(first_local_, [&](const Local& local) {
    return !local.examined && types_.is_matchable(local.subject.type);
  });
  const std::optional<std::size_t> subject = fresh ? fresh : matchable_local();
  const std::size_t tests = fresh ? 12 : subject ? 2 : 0;
  const std::size_t form =
      choices_.weighted({tests, 4, subject ? 3U : 0U, 1, weight(Feature::Joins, 4)});
  if (form == 0 && subject) return test(*subject, result);
  if (clauses_left_ > 0) --clauses_left_;
  if (form == 2 && subject) return compare(*subject, result);
  if (form == 3) return exists(result);
  if (form == 4) return join(result);
  return let(scope_.new_name(), result);
}

ExprPtr Builder::subtree(TypeId result) {
  return clauses_left_ > 0 && choices_.percent(55) ? tree(result) : body(result);
}

ExprPtr Builder::test(std::size_t subject, TypeId result) {
  scope_[subject].examined = true;
  const Local tested = scope_[subject];
  Test made{{failing_name().value_or(tested.name), {}}, {}, std::nullopt};
  std::size_t rows = std::min<std::size_t>(take_rows(tested.subject.type), 6);
  const bool with_else = choices_.percent(60);
  if (with_else && (rows > 1 || choices_.one_in(4))) --rows;
  for (; rows > 0; --rows) made.arms.push_back(arm(tested.subject, result));
  if (with_else) made.otherwise = subtree(result);
  return make_expr(std::move(made));
}

Arm Builder::arm(Subject subject, TypeId result) {
  subject.type = or_stray(subject.type);
  if (Types::is_ordered(subject.type) && sometimes(Feature::Ranges, 40)) {
    return {literals_.range(subject.type, choices_), subtree(result), {}};
  }
  const Algebraic* data = types_.algebraic(subject.type);
  if (data == nullptr)
    return {Constant{literals_.any(subject.type, choices_)}, subtree(result), {}};
  const ScopeBlock block(scope_);
  const Variant& variant = choices_.pick(data->variants);
  ArmConstructor made{variant.name, {}};
  for (std::size_t index = 0; index < variant.fields.size(); ++index) {
    const bool ignored = !types_.is_matchable(variant.fields[index]) || choices_.one_in(5);
    made.fields.push_back(ignored ? Name("_") : scope_.new_name(made.fields));
    if (!ignored) scope_.push({made.fields.back(), subject.field(variant, index)});
  }
  return {std::move(made), subtree(result), {}};
}

std::optional<ExprPtr> Builder::failure_handler(TypeId result) {
  if (!choices_.one_in(2)) return std::nullopt;
  // Nothing more is decided here, as many bound expressions never fail.
  const std::size_t saved = std::exchange(clauses_left_, 0);
  ExprPtr handler = body(result);
  clauses_left_ = saved;
  return handler;
}

ExprPtr Builder::let(const Name& name, TypeId result) {
  const std::optional<ExprPtr> print = sometimes(Feature::Print, 15) ? printing() : std::nullopt;
  std::optional<Term> bound = print ? Term{*print, {}} : computed();
  if (!bound) {
    const std::optional<std::size_t> index = matchable_local();
    const TypeId type =
        index ? types_.part_of(scope_[*index].subject.type, choices_) : Types::boolean;
    bound = {expression(type, 1), {type}};
  }
  std::optional<ExprPtr> handler = failure_handler(result);
  const ScopeBlock block(scope_);
  scope_.push({name, bound->subject, print ? Role::Hidden : Role::Value});
  return make_expr(Let{name, bound->expr, subtree(result), std::move(handler)});
}

ExprPtr Builder::compare(std::size_t subject, TypeId result) {
  const Local left = scope_[subject];
  const std::optional<Term> called = choices_.one_in(2) ? call(left.subject.type) : std::nullopt;
  ExprPtr right = called ? called->expr : expression(left.subject.type, 1);
  if (*right == Expr{Variable{left.name}, {}}) right = value(left.subject.type, 0);
  scope_[subject].examined = true;
  const ExprPtr equal = body(result);
  scope_[subject].examined = left.examined;
  return make_expr(Compare{{failing_name().value_or(left.name), {}},
                           right,
                           equal,
                           subtree(result),
                           failure_handler(result)});
}

ExprPtr Builder::exists(TypeId result) {
  const ScopeBlock block(scope_);
  const Name name = scope_.new_name();
  scope_.push({name, {}, Role::Hidden});
  return make_expr(Exists{name, choices_.one_in(4) ? subtree(result) : let(name, result)});
}

ExprPtr Builder::join(TypeId result) {
  // Labels have a namespace of their own, so one may be spelled like a variable.
  constexpr std::array<std::string_view, 4> labels{"j", "k", "j1", "x"};
  JoinPoint point{Label(choices_.pick(labels)), {}};
  std::vector<Name> parameters;
  const std::size_t start = scope_.size();
  for (std::size_t count = choices_.weighted({2, 3, 2, 1}); count > 0; --count) {
    const std::optional<std::size_t> like = matchable_local();
    const TypeId type = like ? scope_[*like].subject.type : types_.any(choices_);
    point.parameters.push_back(choices_.one_in(3) ? types_.part_of(type, choices_) : type);
    parameters.push_back(scope_.new_name(parameters));
    scope_.push({parameters.back(), {point.parameters.back()}});
  }
  const std::size_t saved =
      std::exchange(clauses_left_, choices_.one_in(4) ? clauses_left_ / 3 : 0);
  const ExprPtr shared = body(result);
  clauses_left_ = saved;
  scope_.truncate(start);
  join_points_.push_back(point);
  const ExprPtr inside = clauses_left_ > 0 ? decision(result) : body(result);
  join_points_.pop_back();
  return make_expr(Join{point.label, std::move(parameters), shared, inside});
}

std::optional<ExprPtr> Builder::jump() {
  const Label label = choices_.pick(join_points_).label;
  const auto innermost = std::find_if(join_points_.rbegin(), join_points_.rend(),
                                      [&](const JoinPoint& point) { return point.label == label; });
  Jump made{label, {}};
  for (const TypeId type : innermost->parameters) {
    const auto index = scope_.recent(0, [&](const Local& it) { return it.subject.type == type; });
    if (!index) return std::nullopt;
    made.arguments.push_back({failing_name().value_or(scope_[*index].name), {}});
  }
  return make_expr(std::move(made));
}

}  // namespace matchsmith::core::generators
