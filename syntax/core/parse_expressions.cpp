// The grammar of applications, lambdas and V⁻.
#include <fmt/format.h>

#include "syntax/core/error_kinds.hpp"
#include "syntax/core/grammar.hpp"

namespace matchsmith::core {

ExprPtr Grammar::expression() {
  const Nesting nesting(*this);
  if (at_exists()) return exists();
  if (at(TokenKind::Let)) return let();
  if (at_keyword("test")) return test();
  if (at_keyword("join")) return join();
  if (at_keyword("jump")) return jump();
  if (at(TokenKind::Constructor)) return construction();
  const std::uint32_t begin = here();
  return application(atom(), begin);
}

bool Grammar::at_atom() const {
  if (at_dtran_arm()) return false;
  if (at_name())
    return !at_data() && !at_keyword("test") && !at_keyword("join") && !at_keyword("jump");
  return at_literal() || at(TokenKind::Constructor) || at(TokenKind::Open) || at(TokenKind::If) ||
         at(TokenKind::Backslash) || at(TokenKind::Case);
}

bool Grammar::at_exists() const {
  if (at(TokenKind::ExistsSign)) return true;
  if (!at(TokenKind::Constructor) || source_.text(peek().span) != "E") return false;
  std::size_t ahead = 1;
  while (at_name(ahead)) ++ahead;
  return at(TokenKind::Dot, ahead);
}

ExprPtr Grammar::atom() {
  if (!at_atom()) expected("an expression");
  const Token first = peek();
  if (at(TokenKind::Backslash)) return lambda();
  if (at(TokenKind::If)) return conditional();
  if (at(TokenKind::Case) || at_keyword("match")) return decision();
  if (at_name()) return make_variable(name(), {first.span});
  if (at(TokenKind::Constructor)) return make_expr(Construct{ConName(take()), {}}, {first.span});
  ++next_;
  if (first.kind != TokenKind::Open) {
    return make_expr(constant(literal_of(source_, first), first.span), {first.span});
  }
  ExprPtr inner = expression();
  expect_close(first);
  return inner;
}

ExprPtr Grammar::construction() {
  const std::uint32_t begin = here();
  Construct construct{ConName(take()), {}};
  while (at_atom()) construct.fields.push_back(atom());
  return make_expr(std::move(construct), since(begin));
}

ExprPtr Grammar::application(ExprPtr function, std::uint32_t begin) {
  if (!at_atom()) return function;
  Nesting nesting(*this);
  for (; at_atom(); nesting.deepen()) {
    const Span before = since(begin).span;
    const Token first = peek();
    const bool bare_constructor = first.kind == TokenKind::Constructor;
    ExprPtr argument = bare_constructor ? construction() : atom();
    if (bare_constructor && argument->at.span != first.span) {
      warn_of_grouping(before, first.span, argument->at.span);
    }
    function = make_expr(Apply{std::move(function), std::move(argument)}, since(begin));
  }
  return function;
}

void Grammar::warn_of_grouping(Span function, Span constructor, Span argument) {
  const std::string head = excerpt(source_.text(function));
  const std::string fields = excerpt(source_.text({constructor.end, argument.end}));
  warnings_.push_back(
      {Severity::Warning, std::string(kinds::application_grouping), constructor,
       fmt::format("this is read as `{0} ({1}{2})`, not as `({0} {1}){2}`; add the parentheses "
                   "that you mean",
                   head, source_.text(constructor), fields),
       std::nullopt});
}

ExprPtr Grammar::lambda() {
  const std::uint32_t begin = here();
  take();
  Name parameter = binder();
  expect(TokenKind::Dot, "`.` (a lambda takes one name)");
  ExprPtr body = expression();
  return make_expr(Lambda{std::move(parameter), std::move(body)}, since(begin));
}

std::vector<Name> Grammar::existential_names() {
  take();
  std::vector<Name> names = binders();
  expect(TokenKind::Dot, "`.`");
  return names;
}

// Both `if … fi` and D's `if x = e then …`, which look alike up to the `then`.
ExprPtr Grammar::conditional() {
  const std::uint32_t begin = here();
  take();
  ++open_conditionals_;
  IfFi if_fi;
  for (bool more = !at(TokenKind::Fi); more; more = accept(TokenKind::Box)) {
    const std::uint32_t branch_begin = here();
    const bool may_compare = if_fi.branches.empty() && at_name() && at(TokenKind::Equals, 1);
    std::vector<Name> names = at_exists() ? existential_names() : std::vector<Name>();
    Guards sequence = guards();
    if (may_compare && at(TokenKind::Then) && sequence.size() == 1 && is<Equation>(sequence[0])) {
      --open_conditionals_;
      const Equation& equation = *as<Equation>(sequence[0]);
      return comparison({as<Variable>(*equation.left)->name, equation.left->at}, equation.right,
                        begin);
    }
    expect(TokenKind::Arrow, at(TokenKind::Then) ? "`->` (`then` follows only `if NAME = EXPR`)"
                                                 : "`;`, `|` or `->`");
    ExprPtr body = expression();
    if_fi.branches.push_back(
        {std::move(names), std::move(sequence), std::move(body), since(branch_begin)});
  }
  expect(TokenKind::Fi, "`[]` or `fi`");
  --open_conditionals_;
  return make_expr(std::move(if_fi), since(begin));
}

Guards Grammar::guards() {
  const Nesting nesting(*this);
  const std::uint32_t begin = here();
  Guards sequence;
  while (!at(TokenKind::Arrow) && !at(TokenKind::Bar) && !at(TokenKind::Close)) {
    guard(sequence);
    if (!accept(TokenKind::Semicolon)) break;
  }
  if (!accept(TokenKind::Bar)) return sequence;
  Choice choice{std::move(sequence), guards()};
  Guards single;
  single.push_back({std::move(choice), since(begin)});
  return single;
}

// Adds one guard to `sequence`, or all those of a parenthesized group.
void Grammar::guard(Guards& sequence) {
  const Token first = peek();
  const std::uint32_t begin = first.span.begin;
  std::optional<ExprPtr> left;
  if (accept(TokenKind::Open)) {
    // Only its contents tell a group of guards from an expression in parentheses.
    Guards group = guards();
    expect_close(first);
    if (group.size() != 1 || !is<Condition>(group[0])) {
      std::ranges::move(group, std::back_inserter(sequence));
      return;
    }
    left = application(as<Condition>(group[0])->expr, begin);
  } else {
    left = expression();
  }
  if (accept(TokenKind::Equals)) {
    ExprPtr right = expression();
    sequence.push_back({Equation{*left, std::move(right)}, since(begin)});
  } else if (accept(TokenKind::In)) {
    const auto range = literal_or_range();
    if (!std::holds_alternative<Range>(range)) expected("`..`");
    sequence.push_back({Membership{*left, std::get<Range>(range)}, since(begin)});
  } else {
    sequence.push_back({Condition{*left}, since(begin)});
  }
}

}  // namespace matchsmith::core
