#include "syntax/egison/trusted/library.hpp"

#include "syntax/egison/parser.hpp"
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::optional<PrimitiveInfo> find_primitive(std::string_view name) {
  using enum Primitive;
  static const std::unordered_map<std::string_view, PrimitiveInfo> table{
      {"+", {Add, 2}},
      {"-", {Subtract, 2}},
      {"*", {Multiply, 2}},
      {"/", {Divide, 2}},
      {"^", {Power, 2}},
      {"quotient", {Quotient, 2}},
      {"%", {Remainder, 2}},
      {"modulo", {Modulo, 2}},
      {"numerator", {Numerator, 1}},
      {"denominator", {Denominator, 1}},
      {"floor", {Floor, 1}},
      {"itof", {ToFloat, 1}},
      {"=", {Equal, 2}},
      {"<", {Less, 2}},
      {"::", {Cons, 2}},
      {"isEmpty", {IsEmpty, 1}},
      {"head", {Head, 1}},
      {"tail", {Tail, 1}},
      {"show", {Show, 1}},
      {"pack", {Pack, 1}},
      {"unpack", {Unpack, 1}},
      {"ctoi", {CodeOf, 1}},
      {"itoc", {CharacterOf, 1}},
      {"seq", {Seq, 2}},
      {"capply", {Capply, 2}},
      {"error", {Error, 1}},
      {"writeNow", {Write, 1}},
      {"read", {Read, 1}},
      {"+'", {RawAdd, 2}},
      {"-'", {RawSubtract, 2}},
      {"*'", {RawMultiply, 2}},
      {"/'", {RawDivide, 2}},
      {"^'", {RawPower, 2}},
      {"float'", {FloatFunction, 2}},
      {"foreign'", {Foreign, 1}},
      {"store'", {Store, 2}},
      {"items'", {Items, 1}},
      {"kindOf'", {KindOf, 1}},
      {"nameOf'", {NameOf, 1}},
      {"serial'", {Serial, 1}},
      {"atom'", {MakeAtom, 2}},
      {"partsOf'", {PartsOf, 1}},
      {"atoms'", {Atoms, 1}},
      {"terms'", {Terms, 1}},
      {"partial'", {Partial, 2}},
      {"tensor", {MakeTensor, 2}},
      {"tensorShape", {Shape, 1}},
      {"tensorToList", {Components, 1}},
      {"labels'", {Labels, 1}},
      {"append'", {Append, 2}},
      {"permute'", {Permute, 2}},
      {"lift'", {Lift, 2}}};
  const auto found = table.find(name);
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Primitive> raw_form_of(Primitive primitive) {
  using enum Primitive;
  constexpr Primitive raw[] = {RawAdd, RawSubtract, RawMultiply, RawDivide, RawPower};
  if (primitive > RawPower) return std::nullopt;
  return raw[static_cast<std::size_t>(primitive) % std::size(raw)];
}

Definitions definitions_of(const ast::Module& module) {
  Definitions definitions;
  for (const ast::Item& item : module.items) {
    if (const auto* it = std::get_if<ast::item::Definition>(&item))
      definitions[it->name] = &it->value;
  }
  return definitions;
}

const Definitions& library() {
  static const ast::Module module = parse_module(library_text(), library_offset);
  static const Definitions definitions = definitions_of(module);
  return definitions;
}

}  // namespace matchsmith::egison
