// Reads the JSON form of a case as docs/typed.md tells an adapter to, and expects the same case.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "oracles/runner/consult.hpp"
#include "oracles/typed/audit/audit.hpp"
#include "oracles/typed/audit/typing.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/typed/parser.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::typed::oracles::audit {
namespace {

using Json = nlohmann::json;

void insist(bool holds, const Json& node, std::string_view rule) {
  if (!holds) throw std::invalid_argument(fmt::format("{}: {}", rule, excerpt(node.dump())));
}

std::string text_at(const Json& node, const char* key) { return node.at(key).get<std::string>(); }

template <class Read>
auto each_of(const Json& items, const Read& read) {
  insist(items.is_array(), items, "this must be a list");
  std::vector<decltype(read(items))> all;
  for (const Json& it : items) all.push_back(read(it));
  return all;
}

// A member that would be empty or false is absent.
Json rare(const Json& node, const char* key, const Json& otherwise) {
  insist(!node.contains(key) || node.at(key) != otherwise, node, "a member must be left out");
  return node.value(key, otherwise);
}
Json parts_in(const Json& node) { return rare(node, "parts", Json::array()); }

template <class Name>
std::vector<Name> names_in(const Json& items) {
  return each_of(items, [](const Json& it) { return Name(it.get<std::string>()); });
}

Relation relation_in(const Json& node) {
  using enum Relation;
  const std::map<std::string, Relation> table{{"<", Less},    {"<=", LessOrEqual},
                                              {">", Greater}, {">=", GreaterOrEqual},
                                              {"==", Equal},  {"!=", NotEqual}};
  return table.at(text_at(node, "relation"));
}

Literal literal_in(const Json& value, const Type& type) {
  if (value.is_null()) return {Null{}};
  if (is<BoolType>(type)) return {value.get<bool>()};
  const auto text = value.get<std::string>();
  if (is<StringType>(type)) return {text};
  if (is<BitsType>(type)) return {Bits{text}};
  if (!is<CharType>(type)) return std::get<Literal>(parse_pattern(Source("json", text), {}).form);
  const Decoded first = decode_utf8(text).value();
  insist(first.length == text.size(), value, "this must be one character");
  return {Character{first.code}};
}

Type type_in(const Json& node) {
  std::map<std::string, Type> plain{
      {"bool", {BoolType{}}},   {"char", {CharType{}}},      {"string", {StringType{}}},
      {"float", {FloatType{}}}, {"bits", {BitsType{}}},      {"tuple", {TupleType{}}},
      {"list", {ListType{}}},   {"array", {ListType{true}}}, {"option", {OptionType{}}},
      {"map", {MapType{}}},     {"union", {UnionType{}}},    {"null", {LiteralType{{Null{}}}}}};
  for (const Width it : all_widths()) plain.emplace(width_name(it), Type{IntType{it}});
  const std::string form = text_at(node, "form");
  if (form == "variable")
    return {text_at(node, "name") == "a" ? TypeVariable::Parameter : TypeVariable::Hidden};
  if (form == "literal") {
    const Json& only = node.at("literal");
    return {LiteralType{literal_in(only.at("value"), type_in(only.at("type")))}};
  }
  Type type = form == "named" ? Type{NamedType{TypeName(text_at(node, "name"))}} : plain.at(form);
  type.parts = each_of(parts_in(node), type_in);
  return type;
}

Declaration declaration_in(const Json& node) {
  Declaration type{TypeName(text_at(node, "name"))};
  type.constructors = each_of(node.at("constructors"), [](const Json& it) {
    return Constructor{ConName(text_at(it, "name")), each_of(it.at("fields"), type_in),
                       it.contains("index") ? std::optional(type_in(it["index"])) : std::nullopt};
  });
  type.field_names = names_in<FieldName>(rare(node, "field_names", Json::array()));
  insist(node.at("form") == (type.is_record() ? "record" : "variant"), node, "the form is wrong");
  type.is_generic = rare(node, "generic", false).get<bool>();
  type.is_open = rare(node, "open", false).get<bool>();
  type.has_null = rare(node, "null", false).get<bool>();
  const Json subtypes = rare(node, "subtypes", Json::object());
  for (const auto& it : subtypes.items())
    type.subtypes.push_back({TypeName(it.key()), names_in<ConName>(it.value())});
  const Json aliases = rare(node, "aliases", Json::object());
  for (const auto& it : aliases.items())
    type.aliases.push_back({ConName(it.key()), ConName(it.value().get<std::string>())});
  for (const FieldName& it : names_in<FieldName>(rare(node, "optional_fields", Json::array())))
    type.optional_fields.insert(it);
  for (const FieldName& it : names_in<FieldName>(rare(node, "mutable_fields", Json::array())))
    type.mutable_fields.insert(it);
  return type;
}

Pattern::Form form_in(const Json& node) {
  const std::string form = text_at(node, "form");
  const Type type = type_in(node.at("type"));
  const auto end = [&](const char* key) {
    return node.at(key).is_null() ? std::nullopt : std::optional(literal_in(node[key], type));
  };
  const auto segment = [](const Json& it) {
    return Segment{it.at("size").get<std::size_t>(), it.at("signed").get<bool>(),
                   it.at("little").get<bool>()};
  };
  if (form == "bind") return Bind{Name(text_at(node, "name"))};
  if (form == "same") return Same{Name(text_at(node, "name"))};
  if (form == "constructor") return Construct{ConName(text_at(node, "name"))};
  if (form == "literal") return literal_in(node.at("value"), type);
  if (form == "prefix") return Prefix{text_at(node, "value")};
  if (form == "relation") return Relational{relation_in(node), literal_in(node.at("value"), type)};
  if (form == "range") return Range{end("low"), end("high")};
  if (form == "list")
    return List{node.at("rest").get<bool>(), rare(node, "after", 0).get<std::size_t>()};
  if (form == "map") {
    const auto key = [&](const Json& it) { return literal_in(it, type.parts.at(0)); };
    return Map{each_of(node.at("keys"), key), node.at("open").get<bool>()};
  }
  if (form == "bits")
    return Segments{each_of(node.at("segments"), segment), node.at("rest").get<bool>()};
  if (form == "test")
    return TypeTest{node.contains("name") ? Type{NamedType{TypeName(text_at(node, "name"))}}
                                          : type};
  const std::map<std::string, Pattern::Form> plain{
      {"wildcard", Wildcard{}}, {"tuple", Tuple{}}, {"or", Or{}}, {"and", And{}}, {"not", Not{}}};
  return plain.at(form);
}

class JsonReader {
 public:
  Case read(const Json& whole) {
    insist(whole.at("format") == 1 && whole.at("language") == "typed", whole, "the head is wrong");
    case_.types = each_of(whole.at("types"), declaration_in);
    for (std::size_t i = 0; i < case_.types.size(); ++i) {
      const Json& node = whole["types"][i];
      insist(node.at("recursive") == names_itself(case_.types, case_.types[i]) &&
                 rare(node, "indexed", false) == is_only_indexed(case_.types, case_.types[i]),
             node, "`recursive` or `indexed` is wrong");
    }
    case_.subject = type_in(whole.at("subject"));
    case_.context = context_named(rare(whole, "context", "expression").get<std::string>()).value();
    case_.constants = each_of(rare(whole, "constants", Json::array()), [&](const Json& it) {
      const Type type = type_in(it.at("type"));
      return Constant{Name(text_at(it, "name")), type, value(it.at("value"), type)};
    });
    case_.clauses = each_of(whole.at("clauses"), [&](const Json& it) { return clause(it); });
    case_.inputs = each_of(whole.at("inputs"),
                           [&](const Json& it) { return Input{value(it, case_.subject)}; });
    return case_;
  }

 private:
  // A literal has the ordinary type of its kind, unless it stands where some integers do.
  [[nodiscard]] Pattern pattern(const Json& node, const Type& position) const {
    const Json parts = parts_in(node);
    Pattern read{form_in(node), std::vector<Pattern>(parts.size())};
    const Type own = type_in(node.at("type"));
    const Reading reading = reading_of(case_.types, position, read).value();
    const bool is_ordinary = is<Literal>(read) && !is<IntType>(reading.member);
    insist(own == (is_ordinary ? base_type(*as<Literal>(read)) : reading.member), node,
           "`type` is wrong");
    insist(own == position ? !node.contains("position") : type_in(node.at("position")) == position,
           node, "`position` is wrong");
    for (std::size_t i = 0; i < parts.size(); ++i)
      read.parts[i] = pattern(parts[i], reading.parts[i]);
    return read;
  }

  [[nodiscard]] Value value(const Json& node, const Type& type) const {
    return value_of(pattern(node, type)).value();
  }

  static Type position_of(const Json& node) {
    return type_in(node.contains("position") ? node["position"] : node.at("type"));
  }

  Expr guard(const Json& node, const Type& type) {
    const std::string form = text_at(node, "form");
    const Json parts = parts_in(node);
    insist(position_of(node) == type, node, "`type` is wrong");
    if (form == "name") {
      uses_.emplace_back(Name(text_at(node, "name")), type);
      return {Use{uses_.back().first}};
    }
    if (form == "set")
      return {Change{FieldName(text_at(node, "name")), value(parts.at(0), position_of(parts[0]))}};
    const bool has_operands = form == "compare" || form == "matches";
    if (!has_operands && form != "log" && form != "and" && form != "or" && form != "not")
      return operand_of(value(node, type));
    const Type inner = has_operands ? position_of(parts.at(0)) : Type{BoolType{}};
    Expr read{Not{}, each_of(parts, [&](const Json& it) { return guard(it, inner); })};
    if (form == "compare") read.form = Compare{relation_in(node)};
    if (form == "matches") read.form = Matches{pattern(node.at("pattern"), inner)};
    if (form == "log") read.form = Logged{Mark{node.at("mark").get<std::int32_t>()}};
    if (form == "and") read.form = And{};
    if (form == "or") read.form = Or{};
    return read;
  }

  Clause clause(const Json& node) {
    Clause read{pattern(node.at("pattern"), case_.subject), std::nullopt,
                Label{node.at("label").get<std::int32_t>()}, names_in<Name>(node.at("shown"))};
    if (!node.at("guard").is_null()) read.guard = guard(node["guard"], {BoolType{}});
    const ClauseTypes types = types_of(case_, read);
    for (const auto& [name, type] : std::exchange(uses_, {}))
      insist(types.names.at(name) == type, node["guard"], "a name has a wrong type");
    return read;
  }

  Case case_;
  std::vector<std::pair<Name, Type>> uses_;  // in the guard being read
};

// JSON has no expectations, and the members of an object have no order.
Case as_json_has_it(Case test_case) {
  test_case.choice.reset();
  test_case.refutes.clear();
  for (Input& it : test_case.inputs) it.expectation.reset();
  for (Declaration& it : test_case.types) {
    std::ranges::sort(it.subtypes, {}, &Subtype::name);
    std::ranges::sort(it.aliases, {}, &Alias::name);
  }
  return test_case;
}

}  // namespace

void audit_json(const Case& test_case, const std::string& tested, CaseReport& report) {
  std::string found = "the same case";
  try {
    const Case read = JsonReader().read(Json::parse(tested));
    if (read != as_json_has_it(test_case)) found = print(read);
  } catch (const std::exception& error) {
    found = error.what();
  }
  ++report.coverage.evaluations;
  runner::differ(report, failure_kinds::round_trip, "the same case", found);
}

}  // namespace matchsmith::typed::oracles::audit
