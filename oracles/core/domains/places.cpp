#include "oracles/core/domains/places.hpp"

#include <algorithm>
#include <array>

#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::oracles::domains {
namespace {

DomainKind kind_of(const Constant& constant) {
  if (std::holds_alternative<std::string>(constant.value)) return DomainKind::Strings;
  return std::holds_alternative<Character>(constant.value) ? DomainKind::Characters
                                                           : DomainKind::Integers;
}

DomainKind kind_of(const Range& range) {
  return range.kind == RangeKind::Characters ? DomainKind::Characters : DomainKind::Integers;
}

}  // namespace

Declaration declaration_of(const Program& program, const Shape& shape) {
  for (const Definition& definition : program.definitions) {
    const auto* data = std::get_if<Data>(&definition);
    if (data == nullptr) continue;
    for (const DataConstructor& it : data->constructors) {
      if (it.name == shape.name && it.fields.size() == shape.arity) return {data, &it};
    }
  }
  return {};
}

std::set<Name> bound_names(const Program& program) {
  std::set<Name> names;
  for (const Val* val : vals_of(program)) names.insert(val->name);
  for_each_expr(program, [&](const ExprPtr& expr) {
    for (const Name& name : binders_of(*expr)) names.insert(name);
  });
  return names;
}

Places::Places(const Program& program, const std::set<Name>& bound, const Expr& decision)
    : program_(program), bound_(bound) {
  if (const auto* if_fi = as<IfFi>(decision)) {
    for (const Branch& branch : if_fi->branches) {
      own_.clear();
      read_guards(branch.guards, {branch.names.begin(), branch.names.end()});
    }
  } else {
    const Spot subject = of_scrutinee(is<Case>(decision) ? *as<Case>(decision)->scrutinee
                                                         : *as<Match>(decision)->scrutinee);
    for (const Clause& clause : clauses_of(decision)) {
      own_.clear();
      Scope scope;
      join(subject, of_pattern(*clause.pattern, scope));
    }
  }
  join_fields();
}

std::vector<std::pair<Root, Place>> Places::roots() const {
  std::vector<std::pair<Root, Place>> all;
  all.reserve(roots_.size());
  for (const auto& [key, spot] : roots_) all.emplace_back(key, place_of(spot));
  return all;
}

Place Places::field(Place parent, const Shape& shape, std::size_t index) const {
  for (const Built& it : built_) {
    if (place_of(it.whole) == parent && it.shape == shape) return place_of(it.fields[index]);
  }
  return Place::Nowhere;
}

std::set<Shape> Places::shapes_at(Place place) const {
  std::set<Shape> shapes;
  for (const Built& it : built_) {
    if (place_of(it.whole) == place) shapes.insert(it.shape);
  }
  return shapes;
}

std::set<DomainKind> Places::literals_at(Place place) const {
  std::set<DomainKind> kinds;
  for (const auto& [spot, kind] : literals_) {
    if (place_of(spot) == place) kinds.insert(kind);
  }
  return kinds;
}

Places::Spot Places::another() {
  constexpr std::size_t most_spots = 2'000;
  if (places_.size() == most_spots) throw TooLarge();
  places_.push_back(Place{places_.size() + 1});
  return Spot{places_.size() - 1};
}

bool Places::join(Spot one, Spot other) {
  const Place kept = place_of(one);
  const Place lost = place_of(other);
  if (kept != lost) std::ranges::replace(places_, lost, kept);
  return kept != lost;
}

void Places::join_fields() {
  for (bool has_joined = true; std::exchange(has_joined, false);) {
    std::map<std::pair<Place, Shape>, const Built*> first;
    for (const Built& it : built_) {
      const Built* like = first.try_emplace({place_of(it.whole), it.shape}, &it).first->second;
      for (std::size_t i = 0; i < it.fields.size(); ++i) {
        if (join(like->fields[i], it.fields[i])) has_joined = true;
      }
    }
  }
}

Places::Spot Places::root(const Root& key) {
  for (const auto& [known, spot] : roots_) {
    if (known == key) return spot;
  }
  return roots_.emplace_back(key, another()).second;
}

Places::Spot Places::own(const Name& name) {
  if (!own_.contains(name)) own_.emplace(name, another());
  return own_.at(name);
}

Places::Spot Places::literal(DomainKind kind) {
  return literals_.emplace_back(another(), kind).first;
}

Places::Spot Places::built(const ConName& name, std::vector<Spot> fields) {
  return built_.emplace_back(Built{another(), {name, fields.size()}, std::move(fields)}).whole;
}

Places::Spot Places::of_scrutinee(const Expr& expr) {
  ensure_stack();
  if (const auto* variable = as<Variable>(expr)) return root(variable->name);
  const auto* tuple = as<Construct>(expr);
  if (tuple == nullptr || tuple->fields.empty()) return root(&expr);
  const Data* type = declaration_of(program_, {tuple->constructor, tuple->fields.size()}).type;
  if (type != nullptr && type->constructors.size() > 1) return root(&expr);
  std::vector<Spot> fields;
  fields.reserve(tuple->fields.size());
  for (const ExprPtr& it : tuple->fields) fields.push_back(of_scrutinee(*it));
  return built(tuple->constructor, std::move(fields));
}

Places::Spot Places::of_call(const Expr& call, const Scope& scope) {
  constexpr std::array<std::string_view, 5> arithmetic{"+", "-", "*", "div", "mod"};
  std::vector<const Expr*> arguments;
  const Expr* head = &call;
  for (; is<Apply>(*head); head = as<Apply>(*head)->function.get())
    arguments.push_back(as<Apply>(*head)->argument.get());
  const auto* callee = as<Variable>(*head);
  if (callee == nullptr || scope.contains(callee->name)) return root(&call);
  std::vector<Spot> spots{root(std::pair(callee->name, arguments.size()))};
  for (const Expr* argument : arguments) spots.push_back(of_expression(*argument, scope));
  if (arguments.size() == 2 && std::ranges::count(arithmetic, callee->name.text()) > 0 &&
      !bound_.contains(callee->name)) {
    for (const Spot it : spots) join(it, literal(DomainKind::Integers));
  }
  return spots.front();
}

Places::Spot Places::of_expression(const Expr& expr, const Scope& scope) {
  ensure_stack();
  return visit_cases(
      expr.form,
      [&](const Variable& it) {
        if (scope.contains(it.name)) return own(it.name);
        return it.name.text() == "fail" && !bound_.contains(it.name) ? another() : root(it.name);
      },
      [&](const Constant& it) { return literal(kind_of(it)); },
      [&](const Construct& it) {
        std::vector<Spot> fields;
        fields.reserve(it.fields.size());
        for (const ExprPtr& part : it.fields) fields.push_back(of_expression(*part, scope));
        return built(it.constructor, std::move(fields));
      },
      [&](const Apply&) { return of_call(expr, scope); }, [&](const auto&) { return root(&expr); });
}

Places::Spot Places::of_pattern(const Pattern& pattern, Scope& scope) {
  ensure_stack();
  const auto both = [&](const Pattern& left, Scope& of_left, const Pattern& right) {
    const Spot first = of_pattern(left, of_left);
    join(first, of_pattern(right, scope));
    return first;
  };
  return visit_cases(
      pattern.form, [&](const OneOf<Wildcard, Absurd> auto&) { return another(); },
      [&](const Binder& it) { return own(*scope.insert(it.name).first); },
      [&](const OneOf<Constant, Range> auto& it) { return literal(kind_of(it)); },
      [&](const Destruct& it) {
        std::vector<Spot> fields;
        fields.reserve(it.fields.size());
        for (const PatternPtr& part : it.fields) fields.push_back(of_pattern(*part, scope));
        return built(it.constructor, std::move(fields));
      },
      [&](const Not& it) { return of_pattern(*it.operand, scope); },
      [&](const And& it) { return both(*it.left, scope, *it.right); },
      [&](const Or& it) {
        Scope of_left = scope;
        return both(*it.left, of_left, *it.right);
      },
      [&](const When& it) {
        of_expression(*it.condition, scope);
        return another();
      },
      [&](const PatternGuard& it) {
        const Spot subject = of_expression(*it.subject, scope);
        join(subject, of_pattern(*it.pattern, scope));
        return another();
      });
}

void Places::read_guards(const Guards& guards, const Scope& scope) {
  ensure_stack();
  for (const Guard& guard : guards) {
    visit_cases(
        guard.form, [&](const Condition& it) { of_expression(*it.expr, scope); },
        [&](const Membership& it) {
          const Spot member = of_expression(*it.expr, scope);
          join(member, literal(kind_of(it.range)));
        },
        [&](const Equation& it) {
          const Spot left = of_expression(*it.left, scope);
          join(left, of_expression(*it.right, scope));
        },
        [&](const Choice& it) {
          read_guards(it.left, scope);
          read_guards(it.right, scope);
        });
  }
}

}  // namespace matchsmith::core::oracles::domains
