// `case`, `match` and their patterns. A pattern is built from left to right, and leaves in the
// scope the names that what follows it may use, or must not.
#include <algorithm>

#include "generators/core/builder.hpp"
#include "generators/core/pattern_facts.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::generators {
namespace {

constexpr int tries_for_a_row = 3;

bool names_one(const std::vector<Local>& locals, const Name& name) {
  return std::ranges::find(locals, name, &Local::name) != locals.end();
}

}  // namespace

// A single part stands for itself.
Builder::Term Builder::tuple_of(const std::vector<Term>& parts) {
  if (parts.size() == 1) return parts.front();
  std::vector<TypeId> types;
  std::vector<ExprPtr> fields;
  for (const Term& part : parts) {
    types.push_back(part.subject.type);
    fields.push_back(part.expr);
  }
  const TypeId tuple = types_.tuple(types);
  const bool related = parts.front().subject.descent >= Descent::Whole;
  return {make_expr(Construct{types_.algebraic(tuple)->variants[0].name, std::move(fields)}),
          {tuple, related ? Descent::Tupled : Descent::Unrelated}};
}

Builder::Term Builder::scrutinee() {
  std::optional<Term> made = choices_.one_in(8) ? computed() : std::nullopt;
  if (!made) {
    std::vector<Term> parts;
    for (const std::size_t index : examine_variables()) parts.push_back(variable(index));
    if (parts.empty() || (parts.size() < 4 && choices_.one_in(15))) {
      const TypeId type = types_.any(choices_);
      parts.push_back({expression(type, 1), {type}});
    }
    made = tuple_of(parts);
  }
  if (sometimes(Feature::Print, 12)) made->expr = after_print(made->expr);
  return *made;
}

ExprPtr Builder::case_of(TypeId result) {
  const Term subject = scrutinee();
  Case made{subject.expr, {}};
  const std::size_t rows = take_rows(subject.subject.type);
  for (std::size_t index = 0; index < rows; ++index) {
    const bool catch_all = index + 1 == rows && index > 0 && choices_.percent(45);
    for (int tries = 1; tries <= tries_for_a_row; ++tries) {
      const ScopeBlock block(scope_);
      Row row;
      const PatternPtr built = row_pattern(subject.subject, row, catch_all);
      const auto hides_it = [&](const Clause& earlier) { return covers(*earlier.pattern, *built); };
      const bool hides_the_rest = index + 1 < rows && covers(*built, Pattern{Wildcard{}, {}});
      const bool dull = std::ranges::any_of(made.clauses, hides_it) ||
                        (hides_the_rest && tries < tries_for_a_row);
      if (dull && !choices_.one_in(12)) continue;
      made.clauses.push_back({built, body(result), {}});
      break;
    }
  }
  return make_expr(std::move(made));
}

ExprPtr Builder::match_of(TypeId result) {
  const Term subject = scrutinee();
  Match made{subject.expr, {}, std::nullopt};
  std::size_t rows = take_rows(subject.subject.type);
  const bool with_default = choices_.percent(rows > 1 ? 55 : 10);
  if (with_default) --rows;
  // Each clause matches no more than its entry here.
  std::vector<PatternPtr> bounds;
  for (std::size_t tries = rows * tries_for_a_row; tries > 0 && bounds.size() < rows; --tries) {
    const ScopeBlock block(scope_);
    Row row{.in_match = true};
    const PatternPtr bound = row_pattern(subject.subject, row, false);
    PatternPtr built = bound;
    std::size_t exclusions_left = has(Feature::And) && has(Feature::Not) ? 3 : 0;
    const bool fits = std::ranges::all_of(bounds, [&](const PatternPtr& earlier) {
      if (are_disjoint(*earlier, *bound)) return true;
      if (exclusions_left == 0 || covers(*earlier, *bound)) return false;
      --exclusions_left;
      built = excluding(built, earlier);
      return true;
    });
    if (!fits) continue;
    bounds.push_back(bound);
    made.clauses.push_back({built, body(result), {}});
  }
  choices_.shuffle(made.clauses);
  if (with_default) made.fallback = {body(result), {}};
  return make_expr(std::move(made));
}

PatternPtr Builder::row_pattern(Subject subject, Row& row, bool catch_all) {
  Place place{.subject = subject, .depth = 1 + choices_.weighted({3, 5, 2}), .refutable = true};
  if (catch_all) return choices_.one_in(2) ? binder(place, row) : make_pattern(Wildcard{});
  const bool may_guard = !row.in_match && (has(Feature::When) || has(Feature::PatternGuards));
  const bool guarded = may_guard && choices_.percent(30);
  place.refutable = !guarded || choices_.percent(70);
  PatternPtr built = pattern(place, row);
  // A guard on a name that alternatives bind is what tells `commit` from `retry`.
  bool more = guarded || (may_guard && row.shares_names && choices_.percent(70));
  for (; more && row.take_extra(); more = choices_.one_in(4)) {
    built = make_pattern(And{built, side_condition(place, row), AndSpelling::Comma});
  }
  return built;
}

std::optional<Name> Builder::take_wanted(Subject subject, Row& row) {
  const auto wanted = std::ranges::find_if(row.wanted, [&](const Local& local) {
    return local.role == Role::Value && local.subject.type == subject.type && choices_.percent(70);
  });
  if (wanted == row.wanted.end()) return std::nullopt;
  Name name = wanted->name;
  row.wanted.erase(wanted);
  scope_.push({name, subject});
  return name;
}

PatternPtr Builder::pattern(const Place& place, Row& row) {
  ensure_stack();
  if (!types_.is_matchable(place.subject.type)) {
    return sometimes(Feature::Absurd, 70) ? make_pattern(Absurd{}) : make_pattern(Wildcard{});
  }
  if (!place.refutable) {
    if (const auto name = take_wanted(place.subject, row)) return make_pattern(Binder{*name});
  }
  const std::size_t plain = place.refutable ? 0 : place.depth == 0 ? 30 : 14;
  const std::size_t compound = place.depth > 0 ? 1 : 0;
  const bool guards = !row.in_match && place.allows_guards && has(Feature::InnerGuards) &&
                      (has(Feature::When) || has(Feature::PatternGuards));
  switch (choices_.weighted(
      {plain, plain, 36, row.extras_left > 0 ? compound * weight(Feature::Or, 11) : 0,
       compound * weight(Feature::And, 5), weight(Feature::Not, 1 + 4 * compound),
       weight(Feature::Absurd, 1), guards ? 3 * compound : 0})) {
    case 0: return make_pattern(Wildcard{});
    case 1: return binder(place, row);
    case 2: return head(place, row);
    case 3: return maybe_dual(alternatives(place, row), row);
    case 4: return maybe_dual(conjunction(place, row), row);
    case 5: return negation(place, row);
    case 6: return make_pattern(Absurd{});
    default: {
      if (choices_.one_in(4)) return side_condition(place, row);
      Place inner = place;
      --inner.depth;
      inner.refutable = false;
      const PatternPtr left = choices_.one_in(2) ? pattern(inner, row) : binder(inner, row);
      return make_pattern(And{left, side_condition(inner, row), AndSpelling::Comma});
    }
  }
}

PatternPtr Builder::binder(const Place& place, Row& row) {
  if (row.in_match && place.negations > 0) return make_pattern(Wildcard{});
  // Under two negations a name would hide the outer one, though it has left the scope here.
  const Name name = place.negations < 2 ? scope_.new_name(row.taken) : scope_.fresh_name(row.taken);
  if (place.negations == 1 && scope_.find(name) != nullptr) row.shadows_under_not = true;
  row.taken.push_back(name);
  scope_.push({name, place.subject});
  return make_pattern(Binder{name});
}

PatternPtr Builder::head(const Place& place, Row& row) {
  const Subject subject{or_stray(place.subject.type), place.subject.descent};
  if (Types::is_ordered(subject.type) && sometimes(Feature::Ranges, 35)) {
    return make_pattern(literals_.range(subject.type, choices_));
  }
  const Algebraic* data = types_.algebraic(subject.type);
  if (data == nullptr) return make_pattern(Constant{literals_.any(subject.type, choices_)});
  const Variant& variant = some_variant(*data, row.wanted);
  const bool tuple = data->variants.size() == 1;
  Destruct made{variant.name, {}};
  const std::size_t tested =
      tuple && place.refutable ? choices_.below(variant.fields.size()) : SIZE_MAX;
  for (std::size_t index = 0; index < variant.fields.size(); ++index) {
    Place inner = place;
    inner.subject = subject.field(variant, index);
    inner.refutable = index == tested;
    if (!tuple && place.depth > 0) --inner.depth;
    const bool leaf = !tuple && place.depth == 0;
    made.fields.push_back(leaf ? make_pattern(Wildcard{}) : pattern(inner, row));
  }
  if (sometimes(Feature::Arities, 3)) made.fields.push_back(make_pattern(Wildcard{}));
  return make_pattern(std::move(made));
}

// With two fields of one type exchanged, so that the same names come from other places.
std::optional<PatternPtr> Builder::mirrored(const PatternPtr& original, TypeId type) {
  const auto* destruct = as<Destruct>(*original);
  if (destruct == nullptr || has_expression(*original) || has_negation(*original))
    return std::nullopt;
  const Variant* variant = types_.variant(type, destruct->constructor, destruct->fields.size());
  if (variant == nullptr) return std::nullopt;
  for (std::size_t second = 1; second < variant->fields.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (variant->fields[first] != variant->fields[second]) continue;
      if (destruct->fields[first] == destruct->fields[second]) continue;
      Destruct exchanged = *destruct;
      std::swap(exchanged.fields[first], exchanged.fields[second]);
      return make_pattern(std::move(exchanged));
    }
  }
  return std::nullopt;
}

// Such as `P x _ | P _ x`: both sides match at once, and bind one name to different parts.
std::optional<PatternPtr> Builder::twin_alternatives(const Place& place, Row& row) {
  const auto paths = types_.twin_parts(place.subject.type, choices_);
  if (!paths) return std::nullopt;
  Place end = place;
  end.subject = {paths->front().end};
  const PatternPtr name = binder(end, row);
  const auto side = [&](const Path& path) {
    PatternPtr made = name;
    for (auto step = path.steps.rbegin(); step != path.steps.rend(); ++step) {
      Destruct outer{step->variant->name, {}};
      for (const TypeId field : step->variant->fields) {
        const bool tested = outer.fields.size() != step->field && choices_.one_in(4);
        // Under a negation in a `match`, no names are made.
        Row nameless{.in_match = true};
        const Place leaf{.subject = {field}, .negations = 1, .refutable = true};
        outer.fields.push_back(tested ? head(leaf, nameless) : make_pattern(Wildcard{}));
      }
      outer.fields[step->field] = made;
      made = make_pattern(std::move(outer));
    }
    return made;
  };
  row.shares_names = true;
  return make_pattern(Or{side(paths->front()), side(paths->back())});
}

PatternPtr Builder::alternatives(const Place& place, Row& row) {
  row.take_extra();
  if (!row.in_match && choices_.percent(35)) {
    if (const auto twins = twin_alternatives(place, row)) return *twins;
  }
  const std::size_t start = scope_.size();
  Place side = place;
  side.refutable = !choices_.one_in(12);
  // A name that a guard uses cannot be erased, and so may be left on one side.
  side.allows_guards = place.allows_guards && has(Feature::OneSidedNames);
  PatternPtr left = side.refutable && choices_.percent(75) ? head(side, row) : [&] {
    --side.depth;
    return pattern(side, row);
  }();
  std::vector<Local> names = scope_.take_from(start);
  std::vector<Local> right_names = names;
  std::optional<PatternPtr> right =
      choices_.one_in(2) ? mirrored(left, place.subject.type) : std::nullopt;
  if (right) {
    for (Local& local : right_names) local.subject.descent = Descent::Unrelated;
  } else {
    std::vector<Local> outer = std::exchange(row.wanted, names);
    side.refutable = !choices_.one_in(8);
    if (side.depth > 0 && choices_.one_in(2)) --side.depth;
    right =
        side.depth == place.depth && choices_.percent(70) ? head(side, row) : pattern(side, row);
    right_names = scope_.take_from(start);
    row.wanted = std::move(outer);
  }
  std::vector<Local> shared = bound_by_both(names, right_names);
  if (row.in_match && !shared.empty() && !are_disjoint(*left, **right)) {
    has(Feature::And) && has(Feature::Not) ? void(right = excluding(*right, left)) : shared.clear();
  }
  names.insert(names.end(), right_names.begin(), right_names.end());
  std::erase_if(names, [&](const Local& local) { return names_one(shared, local.name); });
  PatternPtr made = make_pattern(Or{left, *right});
  if (has_expression(*made) || (!row.in_match && sometimes(Feature::OneSidedNames, 40))) {
    for (const Local& local : names) scope_.push({local.name, {}, Role::Hidden});
  } else if (!names.empty()) {
    made = without_names(made, [&](const Name& name) { return names_one(names, name); });
  }
  for (const Local& local : shared) scope_.push(local);
  row.shares_names = row.shares_names || !shared.empty();
  return made;
}

PatternPtr Builder::conjunction(const Place& place, Row& row) {
  Place side = place;
  side.refutable = true;
  const auto operand = [&](bool named) {
    if (named) {
      const std::size_t start = scope_.size();
      PatternPtr name = binder(place, row);
      if (scope_.size() > start) scope_[start].examined = choices_.one_in(2);
      return name;
    }
    side.depth = place.depth - 1;
    return sometimes(Feature::Not, 35) ? negation(side, row) : pattern(side, row);
  };
  const std::size_t named_side = choices_.weighted({3, 1, 3});
  const PatternPtr left = operand(named_side == 0);
  const PatternPtr right = operand(named_side == 1);
  return make_pattern(
      And{left, right, choices_.one_in(4) ? AndSpelling::Comma : AndSpelling::Ampersand});
}

PatternPtr Builder::negation(const Place& place, Row& row) {
  if (!place.refutable && choices_.one_in(6)) return dual(binder(place, row));
  const ScopeBlock block(scope_);
  Place inner = place;
  ++inner.negations;
  inner.refutable = !choices_.one_in(20);
  std::vector<Local> outer = std::exchange(row.wanted, {});
  const bool compound = place.depth > 0 && choices_.one_in(2);
  if (compound) --inner.depth;
  const PatternPtr operand = compound ? pattern(inner, row) : head(inner, row);
  row.wanted = std::move(outer);
  return make_pattern(Not{operand});
}

// Inside a `not`, an expression may not use an outer name that is also odd to its left.
PatternPtr Builder::maybe_dual(const PatternPtr& built, const Row& row) {
  const bool allowed = has(Feature::And) && has(Feature::Or) && !row.shadows_under_not;
  return allowed && sometimes(Feature::Not, 15) ? dual(built) : built;
}

PatternPtr Builder::side_condition(const Place& place, Row& row) {
  if (sometimes(Feature::Print, 12)) {
    const std::optional<ExprPtr> print = printing();
    if (print && has(Feature::PatternGuards))
      return make_pattern(PatternGuard{make_pattern(Wildcard{}), *print});
  }
  if (!has(Feature::PatternGuards) || sometimes(Feature::When, 45)) {
    const ExprPtr test = condition();
    if (!has(Feature::PatternGuards) || !is<Construct>(*test) || choices_.one_in(8)) {
      return make_pattern(When{sometimes(Feature::Print, 10) ? after_print(test) : test});
    }
  }
  std::optional<Term> subject = choices_.percent(75) ? computed() : std::nullopt;
  if (!subject) {
    const std::optional<std::size_t> index = unexamined_local();
    subject = index ? variable(*index) : computed();
  }
  const bool constant = !subject;
  if (constant) {
    const TypeId type = types_.any(choices_);
    subject = {atom(type), {type}};
  }
  Place inner = place;
  inner.subject = subject->subject;
  inner.depth = std::min<std::size_t>(place.depth, 1);
  inner.refutable = !constant && choices_.percent(75);
  if (constant && choices_.percent(75))
    return make_pattern(PatternGuard{binder(inner, row), subject->expr});
  inner.allows_guards = false;
  return make_pattern(PatternGuard{pattern(inner, row), subject->expr});
}

}  // namespace matchsmith::core::generators
