#include "syntax/core/portable/to_core.hpp"

#include <algorithm>
#include <map>

#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::portable {
namespace {

ConName core_name(const Type& type, std::size_t index) {
  const Constructor& constructor = type.constructors[index];
  switch (type.sort) {
    case Sort::Bool: return ConName(index == 0 ? "false" : "true");
    case Sort::List: return ConName(index == 0 ? "Nil" : "Cons");
    case Sort::Option: return ConName(index == 0 ? "None" : "Some");
    case Sort::Tuple: return ConName(tuple_names.at(constructor.fields.size() - 2));
    case Sort::Sized: return ConName(width_name(type.width));
    case Sort::Record: return ConName(std::string(record_prefix) + constructor.name);
    default: return ConName(constructor.name);
  }
}

Name core_name(Slot slot) {
  const auto index = static_cast<std::size_t>(slot);
  constexpr std::string_view letters = "abcdeuvwyz";
  return Name(index < letters.size() ? std::string(1, letters[index])
                                     : "name" + std::to_string(index));
}

ExprPtr applied(const std::string& function, const std::vector<ExprPtr>& arguments) {
  ExprPtr call = make_variable(Name(function));
  for (const ExprPtr& argument : arguments) call = make_expr(Apply{call, argument});
  return call;
}

class CoreWriter {
 public:
  CoreWriter(const Match& match, View view) : match_(match), view_(view) {}

  Program program() {
    type_of(match_.subject);
    std::vector<Data> own;
    for (const TypeId id : match_.named_types()) {
      const Type& type = match_[id];
      Data& data = own.emplace_back(Data{TypeName(type.name)});
      for (std::size_t i = 0; i < type.constructors.size(); ++i) {
        data.constructors.push_back({core_name(type, i), types_of(type.constructors[i].fields)});
      }
    }
    if (match_.shows_names()) own.emplace_back(Data{TypeName("Result")});
    Case decision{make_variable(Name("x"))};
    for (const Row& row : match_.rows) {
      ExprPtr body = make_expr(Constant{row.label});
      const std::string number = std::to_string(decision.clauses.size() + 1);
      if (match_.shows_names()) {
        std::vector<TypeId> fields;
        for (const Term& name : row.shown) fields.push_back(name.type);
        own.back().constructors.push_back({ConName("R" + number), types_of(fields)});
        body = make_construct("R" + number, values_of(row.shown));
      }
      decision.clauses.push_back({guarded(row, "guard" + number), body});
    }

    Program program;
    for (const auto& [name, data] : built_in_) program.definitions.emplace_back(data);
    program.definitions.insert(program.definitions.end(), own.begin(), own.end());
    program.definitions.emplace_back(
        Val{Name("f"), make_expr(Lambda{Name("x"), make_expr(std::move(decision))})});
    if (view_ != View::ToRun) return program;
    for (const Term& input : match_.inputs)
      program.inputs.push_back(applied("f", values_of({input})));
    return program;
  }

 private:
  std::vector<core::Type> types_of(const std::vector<TypeId>& types) {
    std::vector<core::Type> spelled;
    spelled.reserve(types.size());
    for (const TypeId type : types) spelled.push_back(type_of(type));
    return spelled;
  }

  core::Type type_of(TypeId id) {
    ensure_stack();
    const Type& type = match_[id];
    const auto named = [](std::string_view name) { return core::Type{TypeName(name)}; };
    // Declares it with these fields for its last constructor.
    const auto built_in = [&](std::string_view name, const std::vector<TypeId>& arguments,
                              std::vector<core::Type> fields) {
      Data data{TypeName(name)};
      for (std::size_t i = 0; i < arguments.size(); ++i)
        data.parameters.emplace_back(std::string_view("abcd").substr(i, 1));
      for (std::size_t i = 0; i < type.constructors.size(); ++i)
        data.constructors.push_back({core_name(type, i)});
      data.constructors.back().fields = std::move(fields);
      built_in_.emplace(data.name, data);
      return core::Type{data.name, types_of(arguments)};
    };
    switch (type.sort) {
      case Sort::Integer: return named("Int");
      case Sort::Character: return named("Char");
      case Sort::String: return named("String");
      case Sort::Bool: return built_in("Bool", {}, {});
      case Sort::Sized: return built_in(width_name(type.width), {}, {named("Int")});
      case Sort::Option: return built_in("Option", {type.content()}, {named("a")});
      case Sort::List:
        return built_in("List", {type.content()}, {named("a"), {TypeName("List"), {named("a")}}});
      case Sort::Tuple: {
        const std::vector<TypeId>& parts = type.constructors.front().fields;
        std::vector fields{named("a"), named("b"), named("c"), named("d")};
        fields.resize(parts.size());
        return built_in(core_name(type, 0).text(), parts, fields);
      }
      case Sort::Variant:
      case Sort::Record: break;
    }
    return named(type.name);
  }

  [[nodiscard]] std::vector<ExprPtr> values_of(const std::vector<Term>& terms) const {
    ensure_stack();
    std::vector<ExprPtr> values;
    for (const Term& term : terms) {
      if (const auto* tag = as<Tag>(term)) {
        values.push_back(
            make_expr(Construct{core_name(match_[term.type], tag->index), values_of(term.parts)}));
      } else {
        values.push_back(term.name ? make_variable(core_name(*term.name))
                                   : make_expr(std::get<Constant>(term.form)));
      }
    }
    return values;
  }

  [[nodiscard]] PatternPtr guarded(const Row& row, const std::string& unknown) const {
    std::vector<ExprPtr> conditions;
    std::vector<Term> names;
    for (const Check& check : row.guard) {
      const std::vector<ExprPtr> operands = values_of(check.operands);
      conditions.push_back(check.relation.empty() ? operands[0]
                                                  : applied(check.relation, operands));
      std::ranges::copy_if(check.operands, std::back_inserter(names),
                           [](const Term& it) { return it.name.has_value(); });
    }
    if (conditions.empty()) return pattern_of(row.pattern);
    if (view_ == View::WithOpaqueGuards) conditions = {applied(unknown, values_of(names))};
    PatternPtr guard = make_pattern(When{conditions.back()});
    for (conditions.pop_back(); !conditions.empty(); conditions.pop_back())
      guard = make_pattern(And{make_pattern(When{conditions.back()}), guard, AndSpelling::Comma});
    return make_pattern(And{pattern_of(row.pattern), guard, AndSpelling::Comma});
  }

  [[nodiscard]] PatternPtr within(TypeId type, Range range, const Pattern::Form& written) const {
    if (view_ == View::ToRun) return make_pattern(written);
    const bool of_integers = range.kind == RangeKind::Integers;
    const Range before = range;
    if (range.low == match_.bounds(type).low && of_integers) range.low = INT64_MIN;
    if (range.high == match_.bounds(type).high)
      range.high = of_integers ? INT64_MAX : std::int64_t{max_code_point};
    return make_pattern(range == before ? written : range);
  }

  [[nodiscard]] PatternPtr pattern_of(const Term& term) const {
    ensure_stack();
    std::vector<PatternPtr> parts;
    parts.reserve(term.parts.size());
    for (const Term& part : term.parts) parts.push_back(pattern_of(part));
    const Type& type = match_[term.type];
    PatternPtr pattern = visit_cases(
        term.form, [](Anything) { return make_pattern(Wildcard{}); },
        [&](const Constant& it) {
          if (!type.is_ordered()) return make_pattern(it);
          const auto kind =
              type.sort == Sort::Integer ? RangeKind::Integers : RangeKind::Characters;
          return within(term.type, {kind, ordinal(it), ordinal(it)}, it);
        },
        [&](const Range& it) { return within(term.type, it, it); },
        [&](Tag it) {
          return make_pattern(Destruct{core_name(type, it.index), parts});
        },
        [&](Either) {
          PatternPtr rest = parts.back();
          for (parts.pop_back(); !parts.empty(); parts.pop_back())
            rest = make_pattern(Or{parts.back(), rest});
          return rest;
        });
    if (!term.name) return pattern;
    PatternPtr binder = make_pattern(Binder{core_name(*term.name)});
    return is<Anything>(term) ? binder : make_pattern(And{binder, pattern});
  }

  const Match& match_;
  View view_;
  std::map<TypeName, Data> built_in_;
};

}  // namespace

Program to_core(const Match& match, View view) { return CoreWriter(match, view).program(); }

Term value_from_core(const Match& match, const Expr& value, TypeId type) {
  ensure_stack();
  if (const auto* constant = as<Constant>(value)) return {type, *constant};
  const auto& built = std::get<Construct>(value.form);
  std::size_t index = 0;
  while (core_name(match[type], index) != built.constructor) ++index;
  Term term{type, Tag{index}};
  for (const TypeId field : match[type].constructors[index].fields)
    term.parts.push_back(value_from_core(match, *built.fields[term.parts.size()], field));
  return term;
}

}  // namespace matchsmith::core::portable
