// Inputs that print as `""` or as `[]` by the type that is inferred for them.
#include <fmt/format.h>

#include <array>

#include "generators/lazy/builder.hpp"
#include "syntax/lazy/parser.hpp"
#include "syntax/lazy/printer.hpp"

namespace matchsmith::lazy::generators {
namespace {

// {0} and {1} are values of the types {2} and {3}.
struct TypedUse {
  std::string_view declarations;
  std::string_view input;
};

constexpr auto typed_uses = std::to_array<TypedUse>({
    {"none x = tail [x]", "(none {0}, none {1})"},
    {"", "let none x = tail [x] in (none {0}, none {1})"},
    {"none :: a -> [a]\nnone _ = []", "(none {0}, none {1})"},
    {"", "let {{ none :: [{2}]; none = []; other :: [{3}]; other = [] }} in (none, other)"},
    {"", "(\\x -> let none _ = tail [x] in (none {1}, none ())) {0}"},
    {"type Both a b = ([b], [a])\nnone :: Both ({2}) ({3})\nnone = ([], [])", "none"},
    {"type Many a = [a]\ntype Few = Many ({2})\nnone :: Few\nnone = []", "Just none"},
    {"data Box a b = Box [b] [a] deriving (Eq, Ord, Show)\nnone x y = Box (tail [x]) (tail [y])",
     "none {0} {1}"},
    {"none x = case [x] of {{ _ : rest -> rest; [] -> [] }}", "[none {0}]"},
    {"", "([] :: [{2}], ([] :: [[{3}]]), [[] :: [{3}]])"},
});

}  // namespace

void Builder::add_typed_use(ast::Module& module) {
  const TypedUse& use = choices_.pick(typed_uses);
  std::array<Type, 2> types{Type{"Char"}, finite_type()};
  if (choices_.one_in(2)) std::swap(types[0], types[1]);
  std::array<std::string, 2> values;
  for (std::size_t i = 0; i < types.size(); ++i)
    values[i] = fmt::format("(({}) :: {})", print(input(types[i], 1)), print(types[i]));
  const auto filled = [&](std::string_view form) {
    return fmt::format(fmt::runtime(form), values[0], values[1], print(types[0]), print(types[1]));
  };
  for (ast::Declaration& it : parse_module(filled(use.declarations)).module.declarations)
    module.declarations.push_back(std::move(it));
  module.inputs.push_back(parse_expression(filled(use.input)));
}

}  // namespace matchsmith::lazy::generators
