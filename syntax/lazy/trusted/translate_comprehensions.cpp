// List comprehensions, by Wadler's translation, which builds no list but the result.
//
// A generator `p <- l` becomes a local function that walks l. Its first alternative matches p, and
// then the filters up to the next generator as guards. Its second skips the item.
#include "syntax/lazy/trusted/translator.hpp"

namespace matchsmith::lazy {

// The items for the qualifiers from this one on, and then the tail.
TermPtr Translator::comprehension(const ast::Guarded& item, std::size_t from, const Tail& tail) {
  ensure_stack();
  const Span span = item.span;
  if (from == item.guards.size())
    return term(Construct{Con::Cons, {expression(item.body), tail()}}, span);
  const auto* generator = std::get_if<ast::PatternGuard>(&item.guards[from]);
  if (generator == nullptr) {
    const Alternative both{filtered(item, from, {}, {}, tail), matching(Return{tail()})};
    return abstraction(matching(both), span);
  }
  const Var walk = scope_.fresh();
  const TermPtr list = expression(generator->value);
  const auto on_cell = [&](bool is_taken) {
    const Scope::Level level(scope_);
    const Var rest = scope_.fresh();
    const Tail others = [&] { return term(Apply{term(walk, span), term(rest, span)}, span); };
    Prefix prefix;
    Row row{prefix};
    add_match(row, [&](std::size_t mark) {
      const Pattern first =
          is_taken ? pattern(generator->pattern, row, mark) : Pattern{scope_.wildcard()};
      return Pattern{ConstructorPattern{Con::Cons, {first, {rest}}}};
    });
    const Span place = generator->pattern.span;
    return is_taken ? filtered(item, from + 1, std::move(prefix), {place, place}, others)
                    : after(std::move(prefix), matching(Return{others()}));
  };
  const MatchingPtr taken = on_cell(true);
  const MatchingPtr skipped = on_cell(false);
  const MatchingPtr ended =
      matching(Match{{ConstructorPattern{Con::Nil}}, matching(Return{tail()})});
  const MatchingPtr all = matching(Alternative{taken, matching(Alternative{skipped, ended})});
  return term(Let{{{walk, abstraction(all, span)}}, term(Apply{term(walk, span), list}, span)},
              span);
}

MatchingPtr Translator::filtered(const ast::Guarded& item, std::size_t from, Prefix prefix,
                                 Origin origin, const Tail& tail) {
  const Scope::Level level(scope_);
  for (; from < item.guards.size() && !std::holds_alternative<ast::PatternGuard>(item.guards[from]);
       ++from)
    add_guard(item.guards[from], prefix);
  return after(std::move(prefix), matching(Return{comprehension(item, from, tail), origin}));
}

}  // namespace matchsmith::lazy
