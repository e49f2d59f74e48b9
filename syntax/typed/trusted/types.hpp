// What each type holds. The reference, the generator and the analyses all ask here; the lowering to
// core states the same again in core's own declarations.
#pragma once

#include <string_view>

#include "syntax/typed/ast.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::typed {

// The choices of meaning in which languages differ.
struct Dialect {
  Choice choice = Choice::Commit;
  unsigned int_bits = 64;
  char32_t last_character = max_code_point;
};

inline constexpr std::string_view none_name = "None";
inline constexpr std::string_view some_name = "Some";

// Such as "int" or "u8".
std::string_view width_name(Width width);
std::vector<Width> all_widths();

struct Bounds {
  Integer low;
  Integer high;
};

// Integers and characters are ordered. The functions that follow take only those.
bool is_ordered(const Type& type);
Bounds bounds_of(const Type& type, const Dialect& dialect);
// An integer, or a character's code.
Integer ordinal(const Literal& literal);
// Nothing if the type has no value there.
std::optional<Literal> literal_at(Integer place, const Type& type, const Dialect& dialect);

// One way to build a value.
struct Head {
  Value::Form form;
  std::vector<Type> fields;
};

// These give null if there is no such declaration.
const Declaration* declaration_of(const Declarations& types, const Type& type);
const Declaration* record_built_by(const Declarations& types, const ConName& constructor);

// Every way to build a value of the type. None for a type that has endlessly many: integers,
// characters, strings and lists.
std::vector<Head> heads_of(const Declarations& types, const Type& type);

// The types of the pattern's parts, when it has `type`. Nothing if its form does not fit that type.
std::optional<std::vector<Type>> part_types(const Declarations& types, const Type& type,
                                            const Pattern& pattern);

// One of the least depth. Nothing if the type has no finite value.
std::optional<Value> simplest_value(const Declarations& types, const Type& type);

// The pattern that matches just this value, and back again.
Pattern pattern_of(const Value& value);
std::optional<Value> value_of(const Pattern& pattern);

}  // namespace matchsmith::typed
