#include "syntax/core/json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <tuple>

#include "syntax/core/error_kinds.hpp"
#include "syntax/core/parser.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/limits.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

using Json = nlohmann::json;

// The schema: a node's "form", if it is one of several, and its members in declared order.

template <class Node, class Value>
struct Key {
  const char* name;
  Value Node::*member;
};
template <class Node, class Value>
constexpr Key<Node, Value> key(const char* name, Value Node::*member) {
  return {name, member};
}
template <class... Keys>
constexpr auto form(const char* name, Keys... keys) {
  return std::pair(name, std::tuple(keys...));
}

template <class Node>
constexpr std::nullptr_t schema = nullptr;
// clang-format off
template <> constexpr auto schema<Binder> = form("binder", key("name", &Binder::name));
template <> constexpr auto schema<Wildcard> = form("wildcard");
template <> constexpr auto schema<Absurd> = form("absurd");
template <> constexpr auto schema<Constant> = form("literal", key("value", &Constant::value));
template <> constexpr auto schema<Range> = form("range", key("kind", &Range::kind), key("low", &Range::low), key("high", &Range::high));
template <> constexpr auto schema<Destruct> = form("constructor", key("name", &Destruct::constructor), key("fields", &Destruct::fields));
template <> constexpr auto schema<Not> = form("not", key("pattern", &Not::operand));
template <> constexpr auto schema<And> = form("and", key("left", &And::left), key("right", &And::right), key("spelling", &And::spelling));
template <> constexpr auto schema<Or> = form("or", key("left", &Or::left), key("right", &Or::right));
template <> constexpr auto schema<When> = form("when", key("condition", &When::condition));
template <> constexpr auto schema<PatternGuard> = form("guard", key("pattern", &PatternGuard::pattern), key("subject", &PatternGuard::subject));

template <> constexpr auto schema<Condition> = form("condition", key("expr", &Condition::expr));
template <> constexpr auto schema<Equation> = form("equation", key("left", &Equation::left), key("right", &Equation::right));
template <> constexpr auto schema<Membership> = form("in", key("expr", &Membership::expr), key("range", &Membership::range));
template <> constexpr auto schema<Choice> = form("choice", key("left", &Choice::left), key("right", &Choice::right));

template <> constexpr auto schema<Variable> = form("name", key("name", &Variable::name));
template <> constexpr auto schema<Construct> = form("constructor", key("name", &Construct::constructor), key("fields", &Construct::fields));
template <> constexpr auto schema<Lambda> = form("lambda", key("parameter", &Lambda::parameter), key("body", &Lambda::body));
template <> constexpr auto schema<Apply> = form("apply", key("function", &Apply::function), key("argument", &Apply::argument));
template <> constexpr auto schema<Branch> = form(nullptr, key("names", &Branch::names), key("guards", &Branch::guards), key("body", &Branch::body));
template <> constexpr auto schema<IfFi> = form("if-fi", key("branches", &IfFi::branches));
template <> constexpr auto schema<Clause> = form(nullptr, key("pattern", &Clause::pattern), key("body", &Clause::body));
template <> constexpr auto schema<Case> = form("case", key("scrutinee", &Case::scrutinee), key("clauses", &Case::clauses));
template <> constexpr auto schema<DefaultClause> = form(nullptr, key("body", &DefaultClause::body));
template <> constexpr auto schema<Match> = form("match", key("scrutinee", &Match::scrutinee), key("clauses", &Match::clauses), key("default", &Match::fallback));

template <> constexpr auto schema<ArmConstructor> = form("constructor", key("name", &ArmConstructor::constructor), key("fields", &ArmConstructor::fields));
template <> constexpr auto schema<Arm> = form(nullptr, key("head", &Arm::head), key("body", &Arm::body));
template <> constexpr auto schema<Test> = form("test", key("subject", &Test::subject), key("arms", &Test::arms), key("else", &Test::otherwise));
template <> constexpr auto schema<Let> = form("let", key("name", &Let::name), key("bound", &Let::bound), key("body", &Let::body), key("unless", &Let::on_failure));
template <> constexpr auto schema<Compare> = form("compare", key("left", &Compare::left), key("right", &Compare::right), key("then", &Compare::equal), key("else", &Compare::different), key("unless", &Compare::on_failure));
template <> constexpr auto schema<Exists> = form("exists", key("name", &Exists::name), key("body", &Exists::body));
template <> constexpr auto schema<Join> = form("join", key("label", &Join::label), key("parameters", &Join::parameters), key("shared", &Join::shared), key("body", &Join::body));
template <> constexpr auto schema<Jump> = form("jump", key("label", &Jump::label), key("arguments", &Jump::arguments));

template <> constexpr auto schema<Type> = form(nullptr, key("name", &Type::name), key("arguments", &Type::arguments));
template <> constexpr auto schema<DataConstructor> = form(nullptr, key("name", &DataConstructor::name), key("fields", &DataConstructor::fields));
template <> constexpr auto schema<Data> = form("data", key("name", &Data::name), key("parameters", &Data::parameters), key("constructors", &Data::constructors));
template <> constexpr auto schema<Val> = form("val", key("name", &Val::name), key("value", &Val::value));
// clang-format on

template <class Type, template <class...> class Template>
constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
constexpr bool is_a<Template<Arguments...>, Template> = true;

// Writing

void write(const Literal& literal, std::string& out) {
  const auto character = [](Character it) {
    std::string text;
    append_utf8(text, it.code);
    return R"({"character":)" + Json(text).dump();
  };
  out += visit_cases(
      literal, character, [](std::int64_t it) { return R"({"integer":)" + std::to_string(it); },
      [](const std::string& it) { return R"({"string":)" + Json(it).dump(); });
  out += '}';
}
void write(std::int64_t number, std::string& out) { out += std::to_string(number); }
void write(RangeKind kind, std::string& out) {
  out += kind == RangeKind::Integers ? R"("integers")" : R"("characters")";
}
void write(AndSpelling spelling, std::string& out) {
  out += spelling == AndSpelling::Comma ? R"(",")" : R"("&")";
}

template <class Node>
void write(const Node& node, std::string& out) {
  ensure_stack();
  const auto separate = [&] { out += out.back() == '[' || out.back() == '{' ? "" : ","; };
  if constexpr (is_a<Node, BasicName>) {
    out += Json(node.text()).dump();
  } else if constexpr (OneOf<Node, Operand>) {
    write(node.name, out);
  } else if constexpr (OneOf<Node, ExprPtr, PatternPtr>) {
    write(node->form, out);
  } else if constexpr (OneOf<Node, Guard>) {
    write(node.form, out);
  } else if constexpr (is_a<Node, std::variant>) {
    std::visit([&](const auto& it) { write(it, out); }, node);
  } else if constexpr (is_a<Node, std::optional>) {
    node ? write(*node, out) : void(out += "null");
  } else if constexpr (is_a<Node, std::vector>) {
    out += '[';
    for (const auto& item : node) {
      separate();
      write(item, out);
    }
    out += ']';
  } else {
    out += '{';
    if (const char* name = schema<Node>.first) out.append(R"("form":")").append(name) += '"';
    const auto member = [&](const auto& it) {
      separate();
      out.append("\"").append(it.name).append("\":");
      write(node.*it.member, out);
    };
    std::apply([&](const auto&... keys) { (member(keys), ...); }, schema<Node>.second);
    out += '}';
  }
  if (out.size() > max_printed_bytes) throw LimitReached("the JSON would be too large");
}

// Reading

[[noreturn]] void malformed(const std::string& reason) {
  refuse(kinds::syntax, {}, "this JSON is not a program: " + reason);
}

const Json& expect(const Json& json, bool as_wanted, std::string_view wanted) {
  if (!as_wanted) malformed(fmt::format("expected {}, found {}", wanted, json.type_name()));
  return json;
}

const Json& member(const Json& json, const char* name, bool optional = false) {
  static const Json null;
  const auto found = expect(json, json.is_object(), "an object").find(name);
  if (found == json.end() && !optional) malformed(fmt::format("an object lacks \"{}\"", name));
  return found == json.end() ? null : *found;
}

const std::string& read_string(const Json& json) {
  return expect(json, json.is_string(), "a string").get_ref<const std::string&>();
}

std::int64_t read_integer(const Json& json) {
  const bool fits = json.is_number_integer() &&
                    (!json.is_number_unsigned() || json.get<std::uint64_t>() <= INT64_MAX);
  return expect(json, fits, "a 64-bit integer").get<std::int64_t>();
}

Literal read_literal(const Json& json) {
  if (json.contains("integer")) return read_integer(member(json, "integer"));
  if (json.contains("string")) return read_string(member(json, "string"));
  const std::string& text = read_string(member(json, "character"));
  const std::optional<Decoded> first = decode_utf8(text);
  if (!first || first->length != text.size()) malformed("a character must be one code point");
  return Character{first->code};
}

bool read_switch(const Json& json, std::string_view yes, std::string_view no) {
  const std::string& word = read_string(json);
  if (word != yes && word != no) malformed(fmt::format(R"(expected "{}" or "{}")", yes, no));
  return word == yes;
}

const std::string& read_word(const Json& json) {
  const std::string& word = read_string(json);
  if (!is_single_token(word, TokenKind::Word) && !is_single_token(word, TokenKind::Constructor)) {
    malformed(fmt::format("`{}` is not a name", excerpt(word)));
  }
  return word;
}

template <class Node>
Node read(const Json& json);

template <class Variant, std::size_t index = 0>
Variant read_form(const Json& json, const std::string& name) {
  if constexpr (index == std::variant_size_v<Variant>) {
    malformed(fmt::format("the form \"{}\" cannot stand here", excerpt(name)));
  } else {
    using Form = std::variant_alternative_t<index, Variant>;
    if (name == schema<Form>.first) return read<Form>(json);
    return read_form<Variant, index + 1>(json, name);
  }
}

template <class Node, class Value>
Value read_member(const Json& json, const Key<Node, Value>& it) {
  return read<Value>(member(json, it.name, is_a<Value, std::optional>));
}

template <class Node>
Node read(const Json& json) {
  ensure_stack();
  if constexpr (OneOf<Node, std::int64_t>) {
    return read_integer(json);
  } else if constexpr (OneOf<Node, Literal>) {
    return read_literal(json);
  } else if constexpr (OneOf<Node, RangeKind>) {
    return read_switch(json, "integers", "characters") ? Node::Integers : Node::Characters;
  } else if constexpr (OneOf<Node, AndSpelling>) {
    return read_switch(json, "&", ",") ? Node::Ampersand : Node::Comma;
  } else if constexpr (is_a<Node, BasicName>) {
    return Node(read_word(json));
  } else if constexpr (OneOf<Node, Operand>) {
    return {read<Name>(json)};
  } else if constexpr (OneOf<Node, ExprPtr>) {
    return make_expr(read<Expr::Form>(json));
  } else if constexpr (OneOf<Node, PatternPtr>) {
    return make_pattern(read<Pattern::Form>(json));
  } else if constexpr (OneOf<Node, Guard>) {
    return {read<Guard::Form>(json)};
  } else if constexpr (is_a<Node, std::variant>) {
    return read_form<Node>(json, read_string(member(json, "form")));
  } else if constexpr (is_a<Node, std::optional>) {
    return json.is_null() ? Node() : Node(read<typename Node::value_type>(json));
  } else if constexpr (is_a<Node, std::vector>) {
    Node items;
    for (const Json& item : expect(json, json.is_array(), "an array")) {
      items.push_back(read<typename Node::value_type>(item));
    }
    return items;
  } else {
    return std::apply([&](const auto&... keys) { return Node{read_member(json, keys)...}; },
                      schema<Node>.second);
  }
}

Json parse_json(const Source& source) {
  const auto shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (static_cast<std::size_t>(depth) > 4 * max_nesting) {
      throw LimitReached("the JSON is nested too deeply");
    }
    return true;
  };
  try {
    return Json::parse(source.text(), shallow);
  } catch (const Json::parse_error& error) {
    const auto at = static_cast<std::uint32_t>(std::min(error.byte, source.text().size()) - 1);
    refuse(kinds::syntax, {at, at}, "this is not well-formed JSON");
  } catch (const Json::out_of_range&) {
    malformed("a number is too large");
  }
}

}  // namespace

std::string to_json(const Program& program) {
  std::string out = fmt::format(R"({{"format":{},"language":"core","definitions":)", json_format);
  write(program.definitions, out);
  return out + "}\n";
}

bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  return first != std::string_view::npos && text[first] == '{';
}

std::string text_from_json(const Source& source) {
  const Json json = parse_json(source);
  if (read_integer(member(json, "format")) != json_format) {
    malformed(fmt::format("this version of matchsmith reads format {}", json_format));
  }
  const Program program{read<std::vector<Definition>>(member(json, "definitions")), {}};
  std::string text = print(program);
  // JSON can describe trees that the grammar has not, such as a `case` without clauses.
  try {
    if (parse_program(Source(source.name(), text)).program == program) return text;
  } catch (const Refusal& refusal) {
    malformed(fmt::format("as source text, {}", refusal.what()));
  }
  malformed("it has no source text; look for a constructor in place of a name, or the reverse");
}

}  // namespace matchsmith::core
