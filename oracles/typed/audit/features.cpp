// The features of a case, by the tables of docs/typed.md: one row here for each of theirs.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "oracles/runner/consult.hpp"
#include "oracles/typed/audit/audit.hpp"
#include "oracles/typed/audit/typing.hpp"
#include "syntax/typed/printer.hpp"

namespace matchsmith::typed::oracles::audit {
namespace {

using Words = std::set<std::string>;
using Rows = std::initializer_list<std::pair<std::string_view, bool>>;

void add_rows(Rows rows, Words& words) {
  for (const auto& [word, is_used] : rows) {
    if (is_used) words.emplace(word);
  }
}

bool is_not_finite(const Literal& literal) {
  const auto* number = std::get_if<Float>(&literal.value);
  return number != nullptr && (std::isnan(number->value) || std::isinf(number->value));
}

bool holds_special_float(const Value& value) {
  return (is<Literal>(value) && is_not_finite(*as<Literal>(value))) ||
         std::ranges::any_of(value.parts, holds_special_float);
}

void add_type(const Type& type, Words& words) {
  const auto* integers = as<IntType>(type);
  const auto* list = as<ListType>(type);
  if (integers != nullptr && integers->width != Width::Usual) words.insert(print(type));
  std::size_t constants = 0;
  std::size_t others = 0;
  for (const Type& it : is<UnionType>(type) ? type.parts : std::vector<Type>()) {
    if (it != Type{LiteralType{{Null{}}}}) ++(is<LiteralType>(it) ? constants : others);
  }
  add_rows({{"integers", integers != nullptr},
            {"characters", is<CharType>(type)},
            {"strings", is<StringType>(type)},
            {"floats", is<FloatType>(type)},
            {"bit-strings", is<BitsType>(type)},
            {"tuples", is<TupleType>(type)},
            {"wide-tuples", is<TupleType>(type) && type.parts.size() > 6},
            {"options", is<OptionType>(type)},
            {"lists", list != nullptr && !list->is_array},
            {"arrays", list != nullptr && list->is_array},
            {"maps", is<MapType>(type)},
            {"nullables", type == Type{LiteralType{{Null{}}}}},
            {"literal-unions", constants > 0},
            {"unions", others > 1 || (others == 1 && constants > 0)},
            {"hidden-indices", type == Type{TypeVariable::Hidden}}},
           words);
  for (const Type& part : type.parts) add_type(part, words);
}

void add_declaration(const Declarations& types, const Declaration& type, Words& words) {
  const bool is_gadt = is_only_indexed(types, type);
  add_rows({{"variants", type.field_names.empty()},
            {"recursion", names_itself(types, type)},
            {"records", !type.field_names.empty()},
            {"optional-fields", !type.optional_fields.empty()},
            {"changing-guards", !type.mutable_fields.empty()},
            {"subtypes", !type.subtypes.empty()},
            {"null-references", type.has_null},
            {"open-variants", type.is_open},
            {"constructor-aliases", !type.aliases.empty()},
            {"empty-types", type.constructors.empty()},
            {"generics", type.is_generic && !is_gadt},
            {"gadts", is_gadt}},
           words);
  for (const Constructor& it : type.constructors) {
    for (const Type& field : it.fields) add_type(field, words);
    if (it.index) add_type(*it.index, words);
  }
}

std::vector<Literal> literals_in(const Pattern& pattern) {
  if (const auto* it = as<Literal>(pattern)) return {*it};
  if (const auto* it = as<Relational>(pattern)) return {it->bound};
  std::vector<Literal> ends;
  if (const auto* it = as<Range>(pattern)) {
    if (it->low) ends.push_back(*it->low);
    if (it->high) ends.push_back(*it->high);
  }
  return ends;
}

// Within two of an end, other than the zero of an unsigned type. `types` checks the ends.
bool is_at_boundary(const Literal& literal, const Type& type, const Dialect& dialect) {
  if (!is<IntType>(type)) return false;
  const Integer number = std::get<Integer>(literal.value);
  const Bounds bounds = bounds_of(type, dialect);
  return bounds.high - number < 3 || (bounds.low != 0 && number - bounds.low < 3);
}

std::size_t characters_in(const Range& range, const Dialect& dialect) {
  const auto code = [](const std::optional<Literal>& end, char32_t otherwise) -> std::size_t {
    return end ? std::get<Character>(end->value).code : otherwise;
  };
  return code(range.high, dialect.last_character) + 1 - code(range.low, 0);
}

// Null unless it is a list with a rest.
const Pattern* rest_in(const Pattern& pattern) {
  const auto* list = as<List>(pattern);
  if (list == nullptr || !list->has_rest) return nullptr;
  return &pattern.parts[pattern.parts.size() - list->after - 1];
}

bool names_a_rest(const Pattern& pattern) {
  const Pattern* rest = rest_in(pattern);
  return (rest != nullptr && is<Bind>(*rest)) || std::ranges::any_of(pattern.parts, names_a_rest);
}

bool is_constant(const Case& test_case, const Name& name) {
  return std::ranges::count(test_case.constants, name, &Constant::name) > 0;
}

void add_pattern(const Case& test_case, const Placed& node, const Dialect& dialect, Words& words) {
  const Pattern& pattern = *node.pattern;
  const Type& type = node.member;
  for (const Literal& it : literals_in(pattern)) {
    const bool is_a_number_or_text = !std::holds_alternative<bool>(it.value) &&
                                     !std::holds_alternative<Null>(it.value) &&
                                     !is<LiteralType>(type);
    add_rows({{"nested-literals", node.is_nested && is_a_number_or_text},
              {"boundary-integers", is_at_boundary(it, type, dialect)},
              {"special-float-patterns", is_not_finite(it)}},
             words);
  }
  const Pattern* rest = rest_in(pattern);
  const bool has_characters = is<Range>(pattern) && is<CharType>(type);
  const bool is_pin = is<Same>(pattern) && is_constant(test_case, as<Same>(pattern)->name);
  add_rows({{"as", is<Bind>(pattern) && pattern.parts.size() == 1},
            {"integer-ranges", is<Range>(pattern) && is<IntType>(type)},
            {"character-ranges", has_characters},
            {"wide-character-ranges",
             has_characters && characters_in(*as<Range>(pattern), dialect) > 32},
            {"relations", is<Relational>(pattern)},
            {"array-rests", rest != nullptr && as<ListType>(type)->is_array},
            {"rest-patterns", rest != nullptr && !is_plain(*rest)},
            {"rest-names-in-or", is<Or>(pattern) && names_a_rest(pattern)},
            {"middle-rests",
             rest != nullptr && (rest != &pattern.parts.back() || rest == &pattern.parts.front())},
            {"closed-maps", is<Map>(pattern) && !as<Map>(pattern)->is_open},
            {"string-prefixes", is<Prefix>(pattern)},
            {"type-tests", is<TypeTest>(pattern)},
            {"pins", is_pin},
            {"repeats", is<Same>(pattern) && !is_pin},
            {"or", is<Or>(pattern)},
            {"nested-or", is<Or>(pattern) && !node.is_whole},
            {"names-in-or", is<Or>(pattern) && holds<Bind>(pattern)},
            {"and-patterns", is<And>(pattern)},
            {"not-patterns", is<Not>(pattern)}},
           words);
}

void add_guard(const Case& test_case, const Expr& guard, const ClauseTypes& clause, Words& words) {
  const auto* comparison = as<Compare>(guard);
  const bool is_equality = comparison != nullptr && (comparison->relation == Relation::Equal ||
                                                     comparison->relation == Relation::NotEqual);
  const bool is_compound = std::ranges::any_of(guard.parts, [&](const Expr& operand) {
    if (!is<Use>(operand)) return false;
    const Type& type = clause.names.at(as<Use>(operand)->name);
    return is<NamedType>(type) || !type.parts.empty();
  });
  add_rows({{"guards", true},
            {"guard-connectives", is<Or>(guard) || is<Not>(guard)},
            {"guard-equality", is_equality && !is_compound},
            {"deep-equality", is_equality && is_compound},
            {"guard-constants", is<Use>(guard) && is_constant(test_case, as<Use>(guard)->name)},
            {"pattern-guards", is<Matches>(guard)},
            {"logged-guards", is<Logged>(guard)},
            {"special-float-patterns", is<Literal>(guard) && is_not_finite(*as<Literal>(guard))},
            {"special-floats", is<Change>(guard) && holds_special_float(as<Change>(guard)->value)}},
           words);
  for (const Expr& part : guard.parts) add_guard(test_case, part, clause, words);
}

Words words_for(const Case& test_case, const Dialect& dialect) {
  Words words;
  add_type(test_case.subject, words);
  for (const Constant& it : test_case.constants) add_type(it.type, words);
  for (const Declaration& it : test_case.types) add_declaration(test_case.types, it, words);
  for (const Clause& clause : test_case.clauses) {
    const ClauseTypes types = types_of(test_case, clause);
    for (const Placed& node : types.nodes) add_pattern(test_case, node, dialect, words);
    if (clause.guard) add_guard(test_case, *clause.guard, types, words);
  }
  const std::string context = fmt::format("in-{}", context_name(test_case.context));
  add_rows({{"wide-switches", test_case.clauses.size() > 16},
            {"special-floats",
             std::ranges::any_of(test_case.inputs, holds_special_float, &Input::value)},
            {context, context != "in-expression"}},
           words);
  return words;
}

}  // namespace

void audit_features(const Case& test_case, const Dialect& dialect, const Features& tested,
                    CaseReport& report) {
  const Words due = words_for(test_case, dialect);
  Words given;
  for (const Feature it : tested) given.emplace(feature_name(it));
  ++report.coverage.evaluations;
  if (due == given) return;
  std::vector<std::string> differing;
  std::ranges::set_symmetric_difference(due, given, std::back_inserter(differing));
  const auto verdict = [&](const Words& words) {
    return fmt::format("the case {} `{}`", words.contains(differing[0]) ? "uses" : "does not use",
                       differing[0]);
  };
  runner::differ(report, failure_kinds::wrong_diagnostic, verdict(due), verdict(given));
}

}  // namespace matchsmith::typed::oracles::audit
