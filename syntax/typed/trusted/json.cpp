#include "syntax/typed/trusted/json.hpp"

#include <algorithm>

#include "syntax/typed/printer.hpp"
#include "syntax/typed/trusted/fit.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

template <class Member>
JsonText form_with(std::string_view form, std::string_view key, const Member& member) {
  JsonText json = json_of_form(form);
  json.add(key, member);
  return json;
}

template <class Items, class Write>
JsonText list_json(const Items& items, const Write& write) {
  JsonText all = JsonText::list();
  for (const auto& item : items) all.push(write(item));
  return all;
}

template <class Names>
JsonText names_json(const Names& names) {
  return list_json(names, [](const auto& name) { return JsonText::string(name.text()); });
}

// A number is a string, since many readers would round it.
JsonText literal_json(const Literal& literal) {
  return visit_cases(
      literal.value, [](bool it) { return JsonText::boolean(it); },
      [](const std::string& it) { return JsonText::string(it); },
      [&](const OneOf<Integer, Float> auto&) { return JsonText::string(print(literal)); },
      [](const Bits& it) { return JsonText::string(it.digits); },
      [](Null) { return JsonText::null(); },
      [](Character it) {
        std::string text;
        append_utf8(text, it.code);
        return JsonText::string(text);
      });
}

JsonText end_json(const std::optional<Literal>& end) {
  return end ? literal_json(*end) : JsonText::null();
}

JsonText segment_json(const Segment& segment) {
  return JsonText::object()
      .add("size", JsonText::index(segment.size))
      .add("signed", JsonText::boolean(segment.is_signed))
      .add("little", JsonText::boolean(segment.is_little));
}

template <OneOf<Pattern, Value> Node>
JsonText form_json(const Node& pattern) {
  return visit_cases(
      pattern.form, [](Wildcard) { return json_of_form("wildcard"); },
      [](const Bind& it) { return form_with("bind", "name", it.name.text()); },
      [](const Same& it) { return form_with("same", "name", it.name.text()); },
      [](const Literal& it) { return form_with("literal", "value", literal_json(it)); },
      [](const Range& it) {
        return form_with("range", "low", end_json(it.low)).add("high", end_json(it.high));
      },
      [](const Relational& it) {
        return form_with("relation", "relation", relation_name(it.relation))
            .add("value", literal_json(it.bound));
      },
      [](const TypeTest& it) {
        const auto* named = as<NamedType>(it.type);
        return named != nullptr ? form_with("test", "name", named->name.text())
                                : json_of_form("test");
      },
      [](const Prefix& it) { return form_with("prefix", "value", it.text); },
      [](const Segments& it) {
        return form_with("bits", "segments", list_json(it.segments, segment_json))
            .add("rest", JsonText::boolean(it.has_rest));
      },
      [](Tuple) { return json_of_form("tuple"); },
      [](List it) {
        JsonText list = form_with("list", "rest", JsonText::boolean(it.has_rest));
        if (it.after > 0) list.add("after", JsonText::index(it.after));
        return list;
      },
      [](const Construct& it) { return form_with("constructor", "name", it.name.text()); },
      [](const Map& it) {
        return form_with("map", "keys", list_json(it.keys, literal_json))
            .add("open", JsonText::boolean(it.is_open));
      },
      [](Or) { return json_of_form("or"); }, [](And) { return json_of_form("and"); },
      [](Not) { return json_of_form("not"); });
}

JsonText form_json(const Type& type) {
  return visit_cases(
      type.form,
      [&](const OneOf<BoolType, IntType, CharType, StringType, FloatType, BitsType> auto&) {
        return json_of_form(print(type));
      },
      [](TupleType) { return json_of_form("tuple"); },
      [](ListType it) { return json_of_form(it.is_array ? "array" : "list"); },
      [](OptionType) { return json_of_form("option"); },
      [](MapType) { return json_of_form("map"); }, [](UnionType) { return json_of_form("union"); },
      [](const LiteralType& it) {
        if (it.literal == Literal{Null{}}) return json_of_form("null");
        return form_with(
            "literal", "literal",
            form_json(Value{it.literal}).add("type", form_json(base_type(it.literal))));
      },
      [](const NamedType& it) { return form_with("named", "name", it.name.text()); },
      [&](TypeVariable) { return form_with("variable", "name", print(type)); });
}

// What few declarations have is left out of the others.
void add_rarities(const Declarations& types, const Declaration& type, JsonText& json) {
  const JsonText yes = JsonText::boolean(true);
  if (type.is_generic) json.add("generic", yes);
  if (is_indexed(types, type)) json.add("indexed", yes);
  if (type.is_open) json.add("open", yes);
  if (type.has_null) json.add("null", yes);
  JsonText subtypes = JsonText::object();
  for (const Subtype& it : type.subtypes) subtypes.add(it.name.text(), names_json(it.members));
  if (!type.subtypes.empty()) json.add("subtypes", subtypes);
  JsonText aliases = JsonText::object();
  for (const Alias& it : type.aliases) aliases.add(it.name.text(), it.original.text());
  if (!type.aliases.empty()) json.add("aliases", aliases);
  if (!type.optional_fields.empty()) json.add("optional_fields", names_json(type.optional_fields));
  if (!type.mutable_fields.empty()) json.add("mutable_fields", names_json(type.mutable_fields));
}

}  // namespace

JsonText json_of_form(std::string_view form) {
  JsonText json = JsonText::object();
  json.add("form", form);
  return json;
}

JsonText JsonWriter::node(JsonText object) {
  if (layout_ == Layout::Nested) return object;
  const auto [entry, is_new] = node_indices_.try_emplace(object.text(), node_indices_.size());
  if (is_new) node_table_.push(object);
  return JsonText::index(entry->second);
}

JsonText JsonWriter::type(const Type& type) {
  for (const auto& [written, json] : written_types_) {
    if (written.form.index() == type.form.index() && written == type) return json;
  }
  JsonText json = form_json(type);
  if (!type.parts.empty()) json.add("parts", types(type.parts));
  if (layout_ == Layout::Tables) {
    type_table_.push(json);
    json = JsonText::index(written_types_.size());
  }
  return written_types_.emplace_back(type, std::move(json)).second;
}

JsonText JsonWriter::types(const std::vector<Type>& types) {
  return list_json(types, [&](const Type& it) { return type(it); });
}

template <class Node>
JsonText JsonWriter::pattern(const Node& pattern, const Type& position) {
  const Fit fit = fit_of(types_, position, pattern).value();
  const auto* literal = as<Literal>(pattern);
  std::optional<Type> base;
  if (literal != nullptr && !is<IntType>(*fit.member)) base = base_type(*literal);
  const Type& own = base ? *base : *fit.member;
  JsonText json = form_json(pattern);
  json.add("type", type(own));
  if (&own != &position && own != position) json.add("position", type(position));
  JsonText parts = JsonText::list();
  for (std::size_t i = 0; i < pattern.parts.size(); ++i)
    parts.push(this->pattern(pattern.parts[i], fit.part(i)));
  if (!pattern.parts.empty()) json.add("parts", parts);
  return node(std::move(json));
}

JsonText JsonWriter::value(const Value& value, const Type& type) { return pattern(value, type); }

JsonText JsonWriter::guard(const Expr& guard, const Type& type, const Scope& scope,
                           const Case& whole) {
  if (const std::optional<Value> known = value_of(guard)) return value(*known, type);
  Type operands = type;
  JsonText json = visit_cases(
      guard.form, [](const Use& it) { return form_with("name", "name", it.name.text()); },
      [](const OneOf<Literal, Quoted> auto&) { return JsonText::object(); },
      [&](Compare it) {
        operands = compared_type(guard, scope);
        return form_with("compare", "relation", relation_name(it.relation));
      },
      [](And) { return json_of_form("and"); }, [](Or) { return json_of_form("or"); },
      [](Not) { return json_of_form("not"); },
      [&](const Matches& it) {
        operands = scope.at(as<Use>(guard.parts[0])->name);
        return form_with("matches", "pattern", pattern(it.pattern, operands));
      },
      [](Logged it) {
        return form_with("log", "mark", JsonText::number(static_cast<int>(it.mark)));
      },
      [&](const Change& it) {
        return form_with("set", "name", it.field.text())
            .add("parts", JsonText::list().push(value(it.value, *changed_type(whole, it.field))));
      });
  json.add("type", this->type(type));
  const auto part = [&](const Expr& it) { return this->guard(it, operands, scope, whole); };
  if (!guard.parts.empty()) json.add("parts", list_json(guard.parts, part));
  return node(std::move(json));
}

JsonText JsonWriter::declaration(const Declaration& declared) {
  const auto constructor = [&](const Constructor& it) {
    JsonText json = JsonText::object();
    json.add("name", it.name.text()).add("fields", types(it.fields));
    if (it.index) json.add("index", type(*it.index));
    return json;
  };
  JsonText json =
      form_with(declared.is_record() ? "record" : "variant", "name", declared.name.text());
  json.add("recursive", JsonText::boolean(is_recursive(types_, declared)));
  json.add("constructors", list_json(declared.constructors, constructor));
  if (declared.is_record()) json.add("field_names", names_json(declared.field_names));
  add_rarities(types_, declared, json);
  return json;
}

JsonText JsonWriter::declarations() {
  return list_json(types_, [&](const Declaration& it) { return declaration(it); });
}

JsonText JsonWriter::clause(const Clause& clause, const Case& test_case) {
  JsonText json = JsonText::object();
  json.add("pattern", pattern(clause.pattern, test_case.subject));
  json.add("guard", clause.guard
                        ? guard(*clause.guard, {BoolType{}}, scope_of(test_case, clause), test_case)
                        : JsonText::null());
  return json;
}

JsonText JsonWriter::constants(const std::vector<Constant>& constants) {
  return list_json(constants, [&](const Constant& it) {
    JsonText json = JsonText::object();
    json.add("name", it.name.text()).add("type", type(it.type));
    json.add("value", value(it.value, it.type));
    return json;
  });
}

std::string to_json(const Case& test_case) {
  JsonWriter writer(test_case.types, JsonWriter::Layout::Nested);
  const auto clause = [&](const Clause& it) {
    return writer.clause(it, test_case)
        .add("label", JsonText::number(static_cast<int>(it.label)))
        .add("shown", names_json(it.shown));
  };
  const auto input = [&](const Input& it) { return writer.value(it.value, test_case.subject); };
  JsonText json = JsonText::object();
  json.add("format", JsonText::number(case_format)).add("language", "typed");
  json.add("types", writer.declarations()).add("subject", writer.type(test_case.subject));
  json.add("clauses", list_json(test_case.clauses, clause));
  json.add("inputs", list_json(test_case.inputs, input));
  if (!test_case.constants.empty()) json.add("constants", writer.constants(test_case.constants));
  if (test_case.context != Context::Expression)
    json.add("context", context_name(test_case.context));
  return json.text() + "\n";
}

}  // namespace matchsmith::typed
