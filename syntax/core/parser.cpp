#include "syntax/core/parser.hpp"

#include "syntax/core/grammar.hpp"

namespace matchsmith::core {

std::vector<Definition> Grammar::definitions() {
  for (std::size_t ahead = 0; !at(TokenKind::End, ahead); ++ahead) {
    const std::string_view next = source_.text(peek(ahead + 1).span);
    if (at(TokenKind::Val, ahead) && is_yielding_keyword(next)) taken_by_val_.insert(next);
  }
  std::vector<Definition> parsed;
  while (!at(TokenKind::End)) {
    taken_locally_.clear();
    if (at_word("data")) {
      parsed.emplace_back(data());
      continue;
    }
    const std::uint32_t begin = here();
    expect(TokenKind::Val, "`val` or `data`");
    Name defined = name();
    expect(TokenKind::Equals, R"(`=` (a function is written `val f = \x. …`))");
    ExprPtr value = expression();
    parsed.emplace_back(Val{std::move(defined), std::move(value), since(begin)});
  }
  return parsed;
}

ExprPtr Grammar::input(const Program& program) {
  for (const Definition& definition : program.definitions) {
    const auto* val = std::get_if<Val>(&definition);
    if (val != nullptr && is_yielding_keyword(val->name.text())) {
      taken_by_val_.insert(val->name.text());
    }
  }
  ExprPtr parsed = expression();
  expect(TokenKind::End, "the end of the expression");
  return parsed;
}

Data Grammar::data() {
  const std::uint32_t begin = here();
  take();
  if (!at(TokenKind::Constructor)) expected("a type name that starts with a capital");
  Data declared{TypeName(take()), {}, {}, {}};
  while (at_name()) declared.parameters.emplace_back(name().text());
  expect(TokenKind::Equals, "`=`");
  for (bool more = accept(TokenKind::Bar) || at(TokenKind::Constructor); more;
       more = accept(TokenKind::Bar)) {
    const std::uint32_t constructor_begin = here();
    if (!at(TokenKind::Constructor)) expected("a constructor");
    DataConstructor constructor{ConName(take()), {}, {}};
    while ((at_name() && !at_data()) || at(TokenKind::Constructor) || at(TokenKind::Open)) {
      constructor.fields.push_back(type_atom());
    }
    constructor.at = since(constructor_begin);
    declared.constructors.push_back(std::move(constructor));
  }
  declared.at = since(begin);
  return declared;
}

Type Grammar::type_atom() {
  const Nesting nesting(*this);
  const Token first = peek();
  if (at_name()) return {TypeName(name().text()), {}, {first.span}};
  if (at(TokenKind::Constructor)) return {TypeName(take()), {}, {first.span}};
  expect(TokenKind::Open, "a type");
  const bool takes_arguments = at(TokenKind::Constructor);
  Type type = type_atom();
  while (takes_arguments && (at_name() || at(TokenKind::Constructor) || at(TokenKind::Open))) {
    type.arguments.push_back(type_atom());
  }
  expect_close(first);
  return type;
}

Parsed parse_program(const Source& source) {
  Lexed lexed = lex(source, source.file());
  Parsed parsed{{}, std::move(lexed.comments), {}};
  parsed.program.definitions =
      Grammar(source, std::move(lexed.tokens), parsed.warnings).definitions();
  return parsed;
}

void parse_input(const Source& source, Span span, Parsed& parsed) {
  const auto input_after = [&](const Program& program) {
    Diagnostics warnings;
    ExprPtr input = Grammar(source, lex(source, span).tokens, warnings).input(program);
    parsed.warnings.insert(parsed.warnings.end(), warnings.begin(), warnings.end());
    return input;
  };
  try {
    parsed.program.inputs.push_back(input_after(parsed.program));
  } catch (const Refusal& as_names) {
    // Inputs are written apart from the definitions, and may use a keyword that a `val` has taken.
    try {
      parsed.program.inputs.push_back(input_after({}));
    } catch (const Refusal&) {
      throw as_names;  // NOLINT(misc-throw-by-value-catch-by-reference): the likelier reading
    }
  }
}

}  // namespace matchsmith::core
