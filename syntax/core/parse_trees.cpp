// The grammar of D, in our spelling and in dtran's.
#include "syntax/core/grammar.hpp"

namespace matchsmith::core {

// `(K, …` starts no expression, so such an arm needs no `|` before it.
bool Grammar::at_dtran_arm() const {
  return at(TokenKind::Open) && at(TokenKind::Constructor, 1) && at(TokenKind::Comma, 2);
}

ExprPtr Grammar::test() {
  const std::uint32_t begin = here();
  take();
  Test node{operand(), {}, std::nullopt};
  if (accept(TokenKind::Bar) || at(TokenKind::Constructor) || at(TokenKind::Open) ||
      at(TokenKind::DotDot) || at_literal()) {
    do {
      node.arms.push_back(arm());
    } while (accept(TokenKind::Bar) || at_dtran_arm());
  }
  if (accept(TokenKind::Else)) node.otherwise = expression();
  return make_expr(std::move(node), since(begin));
}

Arm Grammar::arm() {
  const Token first = peek();
  std::optional<Arm::Head> head;
  if (at_literal() || at(TokenKind::DotDot)) {
    std::visit([&](const auto& form) { head = form; }, literal_or_range());
  } else {
    const bool as_dtran_prints = accept(TokenKind::Open);
    if (!at(TokenKind::Constructor)) expected("a constructor, a literal or a range");
    ArmConstructor constructor{ConName(take()), {}};
    do {
      while (at_name()) constructor.fields.push_back(binder());
    } while (as_dtran_prints && accept(TokenKind::Comma));
    if (as_dtran_prints) expect_close(first);
    head = std::move(constructor);
  }
  if (!accept(TokenKind::Arrow)) expect(TokenKind::FatArrow, "`=>`");
  ExprPtr body = expression();
  return {std::move(*head), std::move(body), since(first.span.begin)};
}

ExprPtr Grammar::let() {
  const std::uint32_t begin = here();
  take();
  Name bound_name = binder();
  expect(TokenKind::Equals, "`=`");
  ExprPtr bound = expression();
  expect(TokenKind::In, "`in`");
  ExprPtr body = expression();
  Let node{std::move(bound_name), std::move(bound), std::move(body), failure_handler()};
  return make_expr(std::move(node), since(begin));
}

ExprPtr Grammar::comparison(Operand left, ExprPtr right, std::uint32_t begin) {
  take();
  ExprPtr equal = expression();
  expect(TokenKind::Else, "`else`");
  ExprPtr different = expression();
  Compare node{std::move(left), std::move(right), std::move(equal), std::move(different),
               failure_handler()};
  return make_expr(std::move(node), since(begin));
}

std::optional<ExprPtr> Grammar::failure_handler() {
  // The thesis writes a semicolon here.
  if (at(TokenKind::Unless, 1)) accept(TokenKind::Semicolon);
  if (!accept(TokenKind::Unless)) return std::nullopt;
  if (!at_word("fail")) expected("`fail`");
  take();
  if (!accept(TokenKind::Arrow)) expect(TokenKind::FatArrow, "`=>`");
  return expression();
}

ExprPtr Grammar::exists() {
  const std::uint32_t begin = here();
  std::vector<Name> names = existential_names();
  Nesting nesting(*this);
  for (std::size_t i = 1; i < names.size(); ++i) nesting.deepen();
  ExprPtr body = expression();
  for (; !names.empty(); names.pop_back())
    body = make_expr(Exists{names.back(), body}, since(begin));
  return body;
}

ExprPtr Grammar::join() {
  const std::uint32_t begin = here();
  take();
  Label label(name().text());
  std::vector<Name> parameters = binders();
  expect(TokenKind::Equals, "`=`");
  ExprPtr shared = expression();
  expect(TokenKind::In, "`in`");
  ExprPtr body = expression();
  return make_expr(
      Join{std::move(label), std::move(parameters), std::move(shared), std::move(body)},
      since(begin));
}

ExprPtr Grammar::jump() {
  const std::uint32_t begin = here();
  take();
  Jump node{Label(name().text()), {}};
  while (at_name() && !at_data()) node.arguments.push_back(operand());
  return make_expr(std::move(node), since(begin));
}

}  // namespace matchsmith::core
