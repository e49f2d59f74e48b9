#include "oracles/typed/lower.hpp"

#include <algorithm>
#include <set>

#include "syntax/visit.hpp"

namespace matchsmith::typed::oracles {
namespace {

using core::make_expr;
using core::make_pattern;

// The subject is wrapped, so that its declared type is known even where no pattern looks.
constexpr const char* wrapper = "Subject";

// Users' names get a prefix, which keeps them apart from ours and from core's keywords.
core::Name core_name(const Name& name) { return core::Name("v_" + name.text()); }
std::string core_name(const TypeName& name) { return "T_" + name.text(); }

// Of anything but a list or a literal of the core language.
core::ConName core_name(const Value::Form& form, std::size_t fields) {
  if (const auto* built = std::get_if<Construct>(&form))
    return core::ConName("C_" + built->name.text());
  if (const auto* literal = std::get_if<Literal>(&form))
    return core::ConName(*literal == Literal{true} ? "true" : "false");
  return core::ConName("Tuple" + std::to_string(fields));
}

// A core integer has 64 bits and a sign.
Integer offset_of(const Type& type) {
  return type == Type{IntType{Width::U64}} ? Integer{1} << 63U : 0;
}

core::Constant constant_at(Integer place, const Type& type) {
  if (is<CharType>(type)) return {core::Character{static_cast<char32_t>(place)}};
  return {static_cast<std::int64_t>(place - offset_of(type))};
}

core::ExprPtr lower_value(const Value& value, const Type& type, const Declarations& types) {
  if (const auto* literal = as<Literal>(value); literal != nullptr && !is<BoolType>(type)) {
    return make_expr(is_ordered(type) ? constant_at(ordinal(*literal), type)
                                      : core::Constant{std::get<std::string>(literal->value)});
  }
  const std::vector<Type> fields = part_types(types, type, pattern_of(value)).value();
  std::vector<core::ExprPtr> parts;
  parts.reserve(fields.size());
  for (const Type& field : fields)
    parts.push_back(lower_value(value.parts[parts.size()], field, types));
  if (!is<List>(value))
    return make_expr(core::Construct{core_name(value.form, parts.size()), parts});
  core::ExprPtr list = core::make_construct("Nil");
  for (; !parts.empty(); parts.pop_back())
    list = core::make_construct("Cons", {parts.back(), list});
  return list;
}

Value lift_value(const core::Expr& expr, const Type& type, const Declarations& types,
                 const Dialect& dialect) {
  if (const auto* constant = core::as<core::Constant>(expr)) {
    if (is<StringType>(type)) return {Literal{std::get<std::string>(constant->value)}};
    const Integer place = is<CharType>(type)
                              ? Integer{std::get<core::Character>(constant->value).code}
                              : std::get<std::int64_t>(constant->value) + offset_of(type);
    const Bounds bounds = bounds_of(type, dialect);
    return {literal_at(std::clamp(place, bounds.low, bounds.high), type, dialect).value()};
  }
  const auto& built = std::get<core::Construct>(expr.form);
  if (is<ListType>(type)) {
    if (built.fields.empty()) return {List{}};
    Value list = lift_value(*built.fields[1], type, types, dialect);
    list.parts.insert(list.parts.begin(),
                      lift_value(*built.fields[0], type.parts[0], types, dialect));
    return list;
  }
  for (const Head& head : heads_of(types, type)) {
    if (core_name(head.form, head.fields.size()) != built.constructor) continue;
    Value value{head.form};
    for (const Type& field : head.fields)
      value.parts.push_back(lift_value(*built.fields[value.parts.size()], field, types, dialect));
    return value;
  }
  throw std::logic_error("a core value is not of its type");
}

core::ExprPtr result_expr(Label label, const std::vector<core::ExprPtr>& values) {
  const auto number = static_cast<std::int64_t>(label);
  if (values.empty()) return make_expr(core::Constant{number});
  return core::make_construct("R" + std::to_string(number), values);
}

core::ExprPtr call(const std::string& function, const std::vector<core::ExprPtr>& arguments) {
  core::ExprPtr applied = core::make_variable(core::Name(function));
  for (const core::ExprPtr& it : arguments) applied = make_expr(core::Apply{applied, it});
  return applied;
}

core::PatternPtr both(const core::PatternPtr& left, const core::PatternPtr& right) {
  return make_pattern(core::And{left, right, core::AndSpelling::Comma});
}

class TypeLowering {
 public:
  std::vector<core::Definition> declare(const Case& test_case) {
    for (const Declaration& type : test_case.types) {
      core::Data data{core::TypeName(core_name(type.name))};
      for (const Constructor& it : type.constructors)
        data.constructors.push_back({core_name(Construct{it.name}, 0), lower_all(it.fields)});
      all_.emplace_back(std::move(data));
    }
    const core::DataConstructor only{core::ConName(wrapper), lower_all({test_case.subject})};
    all_.emplace_back(core::Data{core::TypeName(wrapper), {}, {only}});
    return all_;
  }

 private:
  static core::Type named(const std::string& name, std::vector<core::Type> arguments = {}) {
    return {core::TypeName(name), std::move(arguments)};
  }

  std::vector<core::Type> lower_all(const std::vector<Type>& types) {
    std::vector<core::Type> all;
    all.reserve(types.size());
    for (const Type& type : types) all.push_back(lower_type(type));
    return all;
  }

  // Declares the generic type on its first use. Its last constructor has the fields.
  core::Type generic(const std::string& name, const Type& type,
                     const std::vector<core::ConName>& constructors) {
    core::Data data{core::TypeName(name)};
    for (const core::ConName& it : constructors) data.constructors.push_back({it});
    std::vector<core::Type>& fields = data.constructors.back().fields;
    for (std::size_t i = 0; i < type.parts.size(); ++i) {
      data.parameters.emplace_back("a" + std::to_string(i));
      fields.push_back({data.parameters.back()});
    }
    if (is<ListType>(type)) fields.push_back(named(name, fields));
    if (declared_.insert(name).second) all_.emplace_back(std::move(data));
    return named(name, lower_all(type.parts));
  }

  core::Type lower_type(const Type& type) {
    std::vector<core::ConName> heads;
    if (!is<NamedType>(type)) {
      for (const Head& it : heads_of({}, type))
        heads.push_back(core_name(it.form, it.fields.size()));
    }
    return visit_cases(
        type.form, [](IntType) { return named("Int"); }, [](CharType) { return named("Char"); },
        [](StringType) { return named("String"); },
        [&](BoolType) { return generic("Bool", type, heads); },
        [&](TupleType) { return generic(heads.front().text(), type, heads); },
        [&](OptionType) { return generic("Option", type, heads); },
        [&](ListType) {
          return generic("List", type, {core::ConName("Nil"), core::ConName("Cons")});
        },
        [](const NamedType& it) { return named(core_name(it.name)); });
  }

  std::vector<core::Definition> all_;
  std::set<std::string> declared_;
};

// The analyses tell clauses and alternatives apart by their places, so each gets one of its own.
class MatchLowering {
 public:
  MatchLowering(const Case& test_case, const Dialect& dialect, GuardReading guards)
      : case_(test_case), dialect_(dialect), guards_(guards) {}

  Lowered lower_case() {
    core::Case decision{core::make_variable(core::Name("x"))};
    for (const Clause& clause : case_.clauses) {
      site_ = {decision.clauses.size(), 0};
      decision.clauses.push_back(lower_clause(clause));
    }
    const core::ExprPtr body = make_expr(std::move(decision), {{0, ++clock_}});
    lowered_.program.definitions = TypeLowering().declare(case_);
    lowered_.program.definitions.emplace_back(
        core::Val{core::Name("f"), make_expr(core::Lambda{core::Name("x"), body})});
    for (const Input& input : case_.inputs) {
      const core::ExprPtr value = lower_value(input.value, case_.subject, case_.types);
      lowered_.program.inputs.push_back(call("f", {core::make_construct(wrapper, {value})}));
    }
    return std::move(lowered_);
  }

 private:
  Anchor close(std::uint32_t begin, Site site) {
    const Span span{begin, ++clock_};
    lowered_.sites.emplace(span, site);
    return {span};
  }

  core::Clause lower_clause(const Clause& clause) {
    const std::uint32_t begin = ++clock_;
    core::PatternPtr pattern = make_pattern(
        core::Destruct{core::ConName(wrapper), {lower_pattern(clause.pattern, case_.subject)}});
    if (clause.guard && guards_ == GuardReading::Exact) {
      pattern = both(pattern, lower_guard(*clause.guard,
                                          scope_of(case_.types, case_.subject, clause.pattern)));
    } else if (clause.guard) {
      const core::ExprPtr number = make_expr(core::Constant{std::int64_t{begin}});
      pattern = both(pattern, make_pattern(core::When{call("guard", {number})}));
    }
    std::vector<core::ExprPtr> shown;
    for (const Name& name : clause.shown) shown.push_back(core::make_variable(core_name(name)));
    return {pattern, result_expr(clause.label, shown), close(begin, {site_.clause})};
  }

  [[nodiscard]] core::PatternPtr between(const std::optional<Literal>& low,
                                         const std::optional<Literal>& high,
                                         const Type& type) const {
    const Bounds bounds = bounds_of(type, dialect_);
    const auto end = [&](const std::optional<Literal>& it,
                         Integer last) -> std::optional<std::int64_t> {
      if (!it || ordinal(*it) == last) return std::nullopt;
      return static_cast<std::int64_t>(ordinal(*it) - offset_of(type));
    };
    const core::Range range{
        is<CharType>(type) ? core::RangeKind::Characters : core::RangeKind::Integers,
        end(low, bounds.low), end(high, bounds.high)};
    if (!range.low && !range.high) return make_pattern(core::Wildcard{});
    return range.low == range.high ? make_pattern(constant_at(ordinal(*low), type))
                                   : make_pattern(range);
  }

  core::PatternPtr lower_part(const Pattern& parent, const Pattern& part, const Type& type) {
    if (!is<Or>(parent)) return lower_pattern(part, type);
    const Site site{site_.clause, (*site_.alternative)++};
    const std::uint32_t begin = ++clock_;
    const core::PatternPtr lowered = lower_pattern(part, type);
    return make_pattern(lowered->form, close(begin, site));
  }

  core::PatternPtr lower_pattern(const Pattern& pattern, const Type& type) {
    const std::vector<Type> types = part_types(case_.types, type, pattern).value();
    std::vector<core::PatternPtr> parts;
    parts.reserve(types.size());
    for (const Type& own : types)
      parts.push_back(lower_part(pattern, pattern.parts[parts.size()], own));
    const auto built = [&](const Value::Form& form) {
      return make_pattern(core::Destruct{core_name(form, parts.size()), parts});
    };
    const auto folded = [&](const auto& join) {
      core::PatternPtr right = parts.back();
      for (parts.pop_back(); !parts.empty(); parts.pop_back())
        right = make_pattern(join(parts.back(), right));
      return right;
    };
    return visit_cases(
        pattern.form, [](Wildcard) { return make_pattern(core::Wildcard{}); },
        [&](const Bind& it) {
          const core::PatternPtr binder = make_pattern(core::Binder{core_name(it.name)});
          return parts.empty() ? binder : make_pattern(core::And{binder, parts.front()});
        },
        [&](const Literal& it) {
          if (is<BoolType>(type)) return built(it);
          if (is_ordered(type)) return between(it, it, type);
          return make_pattern(core::Constant{std::get<std::string>(it.value)});
        },
        [&](const Range& it) { return between(it.low, it.high, type); },
        [&](const OneOf<Tuple, Construct> auto& it) { return built(it); },
        [&](List it) {
          if (!it.has_rest) parts.push_back(make_pattern(core::Destruct{core::ConName("Nil")}));
          return folded([](const core::PatternPtr& head, const core::PatternPtr& tail) {
            return core::Destruct{core::ConName("Cons"), {head, tail}};
          });
        },
        [&](Or) {
          return folded([](const core::PatternPtr& left, const core::PatternPtr& right) {
            return core::Or{left, right};
          });
        });
  }

  [[nodiscard]] core::ExprPtr lower_operand(const Expr& operand, const Type& type) const {
    if (const auto* use = as<Use>(operand)) return core::make_variable(core_name(use->name));
    return lower_value({std::get<Literal>(operand.form)}, type, case_.types);
  }

  // Nothing is less than the type's least value, and its greatest is less than nothing.
  [[nodiscard]] core::PatternPtr is_less(const Expr& left, const Expr& right,
                                         const Type& type) const {
    const Bounds bounds = bounds_of(type, dialect_);
    const auto less = [](const core::ExprPtr& a, const core::ExprPtr& b) {
      return make_pattern(core::When{call("<", {a, b})});
    };
    const core::ExprPtr a = lower_operand(left, type);
    const core::ExprPtr b = lower_operand(right, type);
    return both(less(a, b), both(less(a, make_expr(constant_at(bounds.high, type))),
                                 less(make_expr(constant_at(bounds.low, type)), b)));
  }

  [[nodiscard]] core::PatternPtr lower_guard(const Expr& guard, const Scope& scope) const {
    return visit_cases(
        guard.form,
        [&](const OneOf<Use, Literal> auto&) {
          return make_pattern(core::When{lower_operand(guard, {BoolType{}})});
        },
        [&](Compare it) {
          using enum Relation;
          const std::size_t first = it.relation == Less || it.relation == GreaterOrEqual ? 0 : 1;
          const core::PatternPtr less =
              is_less(guard.parts[first], guard.parts[1 - first], compared_type(guard, scope));
          return it.relation == Less || it.relation == Greater ? less
                                                               : make_pattern(core::Not{less});
        },
        [&](And) {
          core::PatternPtr all = lower_guard(guard.parts.back(), scope);
          for (std::size_t i = guard.parts.size() - 1; i > 0; --i)
            all = both(lower_guard(guard.parts[i - 1], scope), all);
          return all;
        });
  }

  const Case& case_;
  const Dialect& dialect_;
  GuardReading guards_;
  Lowered lowered_;
  Site site_;  // the clause, and its next alternative
  std::uint32_t clock_ = 0;
};

}  // namespace

Lowered lower(const Case& test_case, const Dialect& dialect, GuardReading guards) {
  return MatchLowering(test_case, dialect, guards).lower_case();
}

core::ExprPtr lower(const Result& result, const Clause& clause, const Case& test_case) {
  const Scope scope = scope_of(test_case.types, test_case.subject, clause.pattern);
  std::vector<core::ExprPtr> values;
  for (const Name& name : clause.shown)
    values.push_back(lower_value(result.values.at(values.size()), scope.at(name), test_case.types));
  return result_expr(result.label, values);
}

Value lift(const core::Expr& argument, const Case& test_case, const Dialect& dialect) {
  return lift_value(*std::get<core::Construct>(argument.form).fields.front(), test_case.subject,
                    test_case.types, dialect);
}

core::ChoiceReading lower(Choice choice) {
  return choice == Choice::Commit ? core::ChoiceReading::Commit : core::ChoiceReading::Retry;
}

}  // namespace matchsmith::typed::oracles
