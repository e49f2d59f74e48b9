// The grammar of `case`, `match` and patterns.
#include "syntax/core/error_kinds.hpp"
#include "syntax/core/grammar.hpp"

namespace matchsmith::core {

ExprPtr Grammar::decision() {
  const std::uint32_t begin = here();
  const bool ordered = take() == "case";
  ExprPtr scrutinee = expression();
  expect(TokenKind::Of, "`of`");
  accept(TokenKind::Bar);
  std::vector<Clause> clauses;
  std::optional<DefaultClause> fallback;
  do {
    const std::uint32_t clause_begin = here();
    if (!ordered && at_word("default") && at(TokenKind::Arrow, 1)) {
      if (fallback) refuse(kinds::syntax, peek().span, "a `match` has at most one `default`");
      next_ += 2;
      ExprPtr body = expression();
      fallback = {std::move(body), since(clause_begin)};
    } else {
      PatternPtr head = pattern();
      expect(TokenKind::Arrow,
             at(TokenKind::When) ? "`->` (a side condition is written `, when …`)" : "`->`");
      ExprPtr body = expression();
      clauses.push_back({std::move(head), std::move(body), since(clause_begin)});
    }
  } while (accept(TokenKind::Bar));
  if (ordered) return make_expr(Case{std::move(scrutinee), std::move(clauses)}, since(begin));
  return make_expr(Match{std::move(scrutinee), std::move(clauses), std::move(fallback)},
                   since(begin));
}

PatternPtr Grammar::pattern() {
  const Nesting nesting(*this);
  const std::uint32_t begin = here();
  PatternPtr left = conjunction();
  if (accept(TokenKind::LeftArrow)) {
    ExprPtr subject = expression();
    left = make_pattern(PatternGuard{left, std::move(subject)}, since(begin));
  }
  const bool alternative = accept(TokenKind::Bar);
  if (!alternative && !accept(TokenKind::Comma)) return left;
  const PatternPtr right = pattern();
  if (alternative) return make_pattern(Or{left, right}, since(begin));
  return make_pattern(And{left, right, AndSpelling::Comma}, since(begin));
}

PatternPtr Grammar::conjunction() {
  const std::uint32_t begin = here();
  PatternPtr left = factor();
  if (!at(TokenKind::Ampersand)) return left;
  for (Nesting nesting(*this); accept(TokenKind::Ampersand); nesting.deepen()) {
    PatternPtr right = factor();
    left = make_pattern(And{left, std::move(right), AndSpelling::Ampersand}, since(begin));
  }
  return left;
}

PatternPtr Grammar::factor() {
  const std::uint32_t begin = here();
  if (at_word("not") || at(TokenKind::NotSign)) {
    const Nesting nesting(*this);
    take();
    PatternPtr negated = factor();
    return make_pattern(Not{std::move(negated)}, since(begin));
  }
  if (accept(TokenKind::When)) {
    ExprPtr condition = expression();
    return make_pattern(When{std::move(condition)}, since(begin));
  }
  if (!at(TokenKind::Constructor)) return pattern_atom();
  Destruct destruct{ConName(take()), {}};
  while (at_pattern_atom()) destruct.fields.push_back(pattern_atom());
  return make_pattern(std::move(destruct), since(begin));
}

bool Grammar::at_pattern_atom() const {
  return (at_name() && !at_word("not")) || at_literal() || at(TokenKind::DotDot) ||
         at(TokenKind::Constructor) || at(TokenKind::Open);
}

PatternPtr Grammar::pattern_atom() {
  if (!at_pattern_atom()) expected("a pattern");
  const Token first = peek();
  if (at_word("_") || at_word("absurd")) {
    if (take() == "_") return make_pattern(Wildcard{}, {first.span});
    return make_pattern(Absurd{}, {first.span});
  }
  if (at_name()) return make_pattern(Binder{binder()}, {first.span});
  if (at(TokenKind::Constructor)) return make_pattern(Destruct{ConName(take()), {}}, {first.span});
  if (accept(TokenKind::Open)) {
    PatternPtr inner = pattern();
    expect_close(first);
    return inner;
  }
  const auto form = literal_or_range();
  return std::visit([&](const auto& it) { return make_pattern(it, since(first.span.begin)); },
                    form);
}

}  // namespace matchsmith::core
