#include "generators/lazy/mutate.hpp"

#include "generators/lazy/forms.hpp"
#include "generators/lazy/simplify.hpp"
#include "generators/lazy/sites.hpp"
#include "syntax/lazy/trusted/prelude.hpp"

namespace matchsmith::lazy::generators {
namespace {

template <class Node>
void graft(const std::vector<Node*>& places, const std::vector<Node*>& parts, Choices& choices) {
  if (places.empty() || parts.empty()) return;
  Node* place = choices.pick(places);
  *place = *choices.pick(parts);
}

void wrap(ast::Expr& expr, const ast::Expr& other, Choices& choices) {
  const auto& library = prelude().names;
  const auto any_name = [&] {
    return std::next(library.begin(), static_cast<std::ptrdiff_t>(choices.below(library.size())))
        ->first;
  };
  switch (choices.below(7)) {
    case 0: expr = name("undefined"); break;
    case 1: expr = call("trace", {text(std::to_string(choices.below(100))), expr}); break;
    case 2: expr = infix("seq", {other, expr}); break;
    case 3:
      expr = {ast::Let{{binding("shared", expr)}, infix("seq", {name("shared"), name("shared")})}};
      break;
    case 4: expr = call(any_name(), {expr}); break;
    case 5:
      expr = {ast::Comprehension{ast::Guarded{{ast::PatternGuard{variable("item"), other}}, expr}}};
      break;
    default: expr = infix(any_name(), {other, expr});
  }
}

void wrap(ast::Pattern& pattern, Choices& choices) {
  switch (choices.below(4)) {
    case 0: pattern = {ast::pattern::Strict{pattern}}; break;
    case 1: pattern = {ast::pattern::As{"y" + std::to_string(choices.below(100)), pattern}}; break;
    case 2: pattern = {ast::pattern::Lazy{pattern}}; break;
    default: pattern = {ast::pattern::View{call("trace", {text("view")}), pattern}};
  }
}

void rearrange(std::vector<ast::Clause>& match, Choices& choices) {
  ast::Clause copy = choices.pick(match);
  // A value has only one equation.
  if (copy.patterns.empty()) return;
  if (choices.one_in(2)) {
    copy.patterns[choices.below(copy.patterns.size())] = {};
    match.push_back(std::move(copy));
  }
  choices.shuffle(match);
}

}  // namespace

ast::Module mutate(ast::Module module, ast::Module donor, Choices& choices) {
  const Sites here = sites_of(module);
  const Sites there = sites_of(donor);
  if (here.exprs.empty() || there.exprs.empty()) return donor;
  switch (choices.weighted(
      {4, 4, 4, 1, 4, here.patterns.empty() ? 0U : 2U, here.matches.empty() ? 0U : 3U})) {
    case 0: {
      const Edits edits = simplifications(module);
      choices.pick(edits)();
      break;
    }
    case 1: graft(here.exprs, there.exprs, choices); break;
    case 2: graft(here.patterns, there.patterns, choices); break;
    case 3: graft(here.matchings, there.matchings, choices); break;
    case 4: {
      ast::Expr& place = *choices.pick(here.exprs);
      wrap(place, *choices.pick(there.exprs), choices);
      break;
    }
    case 5: wrap(*choices.pick(here.patterns), choices); break;
    default: rearrange(*choices.pick(here.matches), choices);
  }
  return module;
}

}  // namespace matchsmith::lazy::generators
