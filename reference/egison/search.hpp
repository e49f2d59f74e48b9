// The search of the binary reduction tree (§2.4.2), and the match expressions.
#pragma once

#include <list>

#include "reference/egison/states.hpp"

namespace matchsmith::egison::reference {

class Search {
 public:
  Search(Interpreter& interpreter, const State& start, ast::Order order);

  // The next final state. It reduces no more than it must to find it.
  std::optional<State> next();

 private:
  void round();
  std::optional<State> descend();

  Interpreter& interpreter_;
  ast::Order order_;
  std::vector<States> nodes_;  // breadth-first: one level of the tree
  std::list<State> found_;
  std::vector<std::function<States()>> untried_;  // depth-first: the deepest last
};

Value evaluate_match(Interpreter& interpreter, const ast::expr::Match& match,
                     Environment environment);

}  // namespace matchsmith::egison::reference
