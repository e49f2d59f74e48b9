// The names that every program has: the primitives, which each engine implements, and the standard
// matchers and functions, which are written in Egison.
#pragma once

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

// All but Cons take their arguments to weak head normal form, from left to right. The comments give
// the names and the arguments of those that are meant for the library alone.
enum class Primitive : std::uint8_t {
  // These rewrite their results, and map over tensors.
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  // The same without rewriting: +' -' *' /' ^'
  RawAdd,
  RawSubtract,
  RawMultiply,
  RawDivide,
  RawPower,
  Quotient,
  Remainder,
  Modulo,
  Numerator,
  Denominator,
  Floor,
  ToFloat,
  FloatFunction,  // float' name x
  Equal,
  Less,
  Cons,
  IsEmpty,
  Head,
  Tail,
  Show,
  Pack,
  Unpack,
  CodeOf,
  CharacterOf,
  Seq,
  Capply,
  Error,
  Write,
  Read,
  Foreign,  // foreign' strings: see foreign.hpp
  Store,    // store' n values: puts any value in place n, and gives what is there
  Items,    // items' x: the items of a tuple, or [x]
  KindOf,   // kindOf' x: a Kind, as a number
  NameOf,   // nameOf' function: that of its binding, or ""
  Serial,   // serial' (): 1, then 2, and so on
  // atom' (sort, pieces) parts: the atom of an AtomSort whose text is made of these strings and
  // scalars. The first call with that text decides its parts.
  MakeAtom,
  PartsOf,     // partsOf' x: those of a lone atom, and () for any other value
  Atoms,       // atoms' scalar, in the order of printing
  Terms,       // terms' scalar: [(coefficient, [(atom, exponent)])] of its numerator, in that order
  Partial,     // partial' scalar atom: the derivative, with all other atoms constant
  MakeTensor,  // tensor shape components
  Shape,       // tensorShape x
  Components,  // tensorToList x
  Labels,      // labels' x: [(IndexKind, symbol)]
  Append,      // append' x [(IndexKind, index)]: `x..._a`
  Permute,     // permute' axes tensor: without its indices, and with these axes in this order
  Lift,        // lift' f arguments: a call in which all parameters are scalar
};

enum class Kind {
  Integer,
  Rational,
  Scalar,  // with atoms
  Float,
  Character,
  String,
  Boolean,
  List,
  Hash,
  Tensor,
  Function,
  Undefined,
  Other
};

// The same operation without rewriting. Nothing unless it is one of the ten of arithmetic.
std::optional<Primitive> raw_form_of(Primitive primitive);

struct PrimitiveInfo {
  Primitive primitive;
  std::uint8_t arity;
};
std::optional<PrimitiveInfo> find_primitive(std::string_view name);

// Spans from here on are in the library, whose names no program can hide from it.
inline constexpr std::uint32_t library_offset = std::uint32_t{1} << 31U;
inline bool is_in_library(Span span) { return span.begin >= library_offset; }

// Of two definitions of a name, the later holds.
Definitions definitions_of(const ast::Module& module);
const Definitions& library();

// An unbound name with a dot is an error, and neither a constructor nor a symbol.
inline bool is_qualified(std::string_view name) { return name.find('.') != std::string_view::npos; }

}  // namespace matchsmith::egison
