// The JSON form of a well-typed case, which docs/typed.md describes. Every pattern, value and guard
// comes with its type, so that a reader needs no inference.
#pragma once

#include <unordered_map>

#include "syntax/typed/trusted/json_text.hpp"
#include "syntax/typed/trusted/walk.hpp"

namespace matchsmith::typed {

std::string to_json(const Case& test_case);

// Writes the pieces of one case, of which an adapter's requests are made too.
class JsonWriter {
 public:
  // With tables, each type and node is written once, and its index stands wherever it is used.
  enum class Layout { Nested, Tables };

  // The declarations must outlive it.
  JsonWriter(const Declarations& types, Layout layout) : types_(types), layout_(layout) {}

  JsonText declarations();
  JsonText type(const Type& type);
  JsonText value(const Value& value, const Type& type);
  JsonText constants(const std::vector<Constant>& constants);
  // An object with its `pattern` and its `guard`.
  JsonText clause(const Clause& clause, const Case& test_case);
  // What stands for a node, which is given as an object.
  JsonText node(JsonText object);

  // An entry refers only to earlier ones.
  [[nodiscard]] const JsonText& type_table() const { return type_table_; }
  [[nodiscard]] const JsonText& node_table() const { return node_table_; }

 private:
  JsonText types(const std::vector<Type>& types);
  JsonText declaration(const Declaration& declared);
  template <class Node>
  JsonText pattern(const Node& pattern, const Type& position);
  JsonText guard(const Expr& guard, const Type& type, const Scope& scope, const Case& whole);

  const Declarations& types_;
  Layout layout_;
  std::vector<std::pair<Type, JsonText>> written_types_;
  std::unordered_map<std::string, std::size_t> node_indices_;
  JsonText type_table_ = JsonText::list();
  JsonText node_table_ = JsonText::list();
};

// The start of a node or a type.
JsonText json_of_form(std::string_view form);

}  // namespace matchsmith::typed
