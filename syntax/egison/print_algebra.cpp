#include "syntax/egison/print_algebra.hpp"

#include "syntax/egison/lexer.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::printing {
namespace {

// Whether it can follow the bar of an index without parentheses.
bool is_a_plain_mark(const ast::Expr& expr) {
  const auto* constant = std::get_if<ast::expr::Constant>(&expr.form);
  return constant != nullptr ? std::holds_alternative<ast::literal::Integer>(constant->literal)
                             : std::holds_alternative<ast::expr::Variable>(expr.form);
}

void write_index(const ast::Subscript& index, Writer& out) {
  for (const ast::Expr& bound : index.bounds) {
    out.put(&bound == index.bounds.data() ? "" : "..."), out.put(ast::mark_of(index.kind));
    out.put("("), out.expression(*index.value, unindexed_level), out.put("_");
    out.expression(bound, unindexed_level), out.put(")");
  }
  if (!index.bounds.empty()) return;
  out.put(ast::mark_of(index.kind));
  if (index.kind != ast::IndexKind::User || is_a_plain_mark(*index.value))
    return out.expression(*index.value, unindexed_level);
  out.put("("), out.expression(*index.value, open_level), out.put(")");
}

void write_all(const std::vector<ast::Expr>& parts, std::string_view between, int level,
               Writer& out) {
  for (const ast::Expr& part : parts)
    out.put(&part == parts.data() ? "" : between), out.expression(part, level);
}

void write_wedge(bool is_infix, const std::vector<ast::Expr>& parts, int level, Writer& out) {
  const auto* function = std::get_if<ast::expr::Variable>(&parts[0].form);
  const bool is_operator = function != nullptr && is_operator_name(function->name);
  if (is_operator && parts.size() == 1) return out.put("(!" + function->name + ")");
  if (is_operator && is_infix) return out.wedge(function->name, parts[1], parts[2], level);
  out.within(open_level, level, [&] { out.put("!"), write_all(parts, " ", atom_level, out); });
}

}  // namespace

void write(const ast::expr::Indexed& indexed, int level, Writer& out) {
  out.within(atom_level, level, [&] {
    out.expression(*indexed.base, unindexed_level);
    if (indexed.appends) out.put("...");
    for (const ast::Subscript& index : indexed.subscripts) write_index(index, out);
  });
}

// A binding or a function prints the forms that belong to it. One that an edit has moved elsewhere
// is printed as its part.
void write(const ast::expr::Derived& derived, int level, Writer& out) {
  using namespace ast::derived;
  const std::vector<ast::Expr>& parts = derived.parts;
  visit_cases(
      derived.form,
      [&](const Tensor&) {
        out.put("[| "), write_all(parts, ", ", open_level, out), out.put(" |]");
      },
      [&](const Quote&) {
        out.within(atom_level, level,
                   [&] { out.put("`("), out.expression(parts[0], open_level), out.put(")"); });
      },
      [&](const Symbol& it) {
        const bool is_plain = !is_operator_name(it.name) && it.name.find('\'') == std::string::npos;
        out.put(is_plain ? "'" + it.name : "'(" + it.name + ")");
      },
      [&](const Dummy&) { out.put("#"); },
      [&](const WithSymbols& it) {
        std::string names;
        for (const ast::Name& name : it.names) names += (names.empty() ? "" : ", ") + name;
        out.within(open_level, level, [&] {
          out.put("withSymbols [" + names + "] "), out.expression(parts[0], open_level);
        });
      },
      [&](const Wedge& it) { write_wedge(it.is_infix, parts, level, out); },
      [&](const FunctionSymbol&) {
        out.within(open_level, level, [&] {
          out.put("function ("), write_all(parts, ", ", open_level, out), out.put(")");
        });
      },
      [&](const Typed& it) {
        if (!it.annotation.starts_with(':')) return out.expression(parts[0], level);
        out.put("("), out.expression(parts[0], 0), out.put(" " + it.annotation + ")");
      },
      [&](const OneOf<Components, Declared, IndexMatch> auto&) {
        out.expression(parts[0], level);
      });
}

std::string text_of(const std::vector<ast::IndexDeclaration>& indices) {
  using namespace ast::decl;
  ensure_stack();
  std::string text;
  for (const ast::IndexDeclaration& index : indices) {
    text += visit_cases(
        index.form, [](const Single& it) { return std::string(ast::mark_of(it.kind)) + it.name; },
        [](const ast::decl::Run& it) {
          const std::string start = std::string(ast::mark_of(it.kind)) + "(" + it.hash + "_";
          return start + "1)..." + start + it.count + ")";
        },
        [](const Group& it) {
          const auto kind = static_cast<std::size_t>(it.symmetry);
          return "{[("[kind] + text_of(it.members) + "}])"[kind];
        });
  }
  return text;
}

}  // namespace matchsmith::egison::printing
