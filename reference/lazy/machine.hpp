// The abstract machine of Figure 5.
#pragma once

#include "reference/lazy/heap.hpp"

namespace matchsmith::lazy::reference {

// E e
struct Evaluating {
  TermPtr e;
};
// M A m
struct Matches {
  Arguments arguments;
  MatchingPtr m;
};
using Control = std::variant<Evaluating, Matches>;

// The continuations κ. A span says where to report being stuck.
namespace push {

// y
struct Argument {
  TermPtr y;
  Span span;
};
// !y
struct Update {
  Var y;
};
// $
struct End {
  Span span;
};
// ?(A, m)
struct Alternative {
  Matches next;
};
// @(A, c(ps) ⇒ m)
struct Pattern {
  Matches next;
};
// A primitive, and which of its arguments is being evaluated.
struct Operand {
  TermPtr call;
  std::size_t index;
};

}  // namespace push

using Continuation = std::variant<push::Argument, push::Update, push::End, push::Alternative,
                                  push::Pattern, push::Operand>;

// The configuration (Γ, C, S).
class Machine {
 public:
  Machine(const Program& program, Heap& heap, Journal& journal, Control start)
      : control(std::move(start)), program_(program), heap_(heap), journal_(journal) {}

  // Whether the control is E w or M [] μ, which only the stack can take further.
  [[nodiscard]] bool has_result() const;
  // Makes one transition. There is a continuation, or else no result yet. Throws Stuck.
  Step step();

  Control control;
  std::vector<Continuation> stack;  // its top is at the back

 private:
  Step on_term(const TermPtr& e);
  Step on_value(const TermPtr& w, Continuation top);
  Step on_matching(Arguments arguments, const MatchingPtr& m);
  Step on_result(const MatchingPtr& result, Continuation top);
  Step next_operand(const TermPtr& call, std::size_t index);
  Step go(Step rule, Control next);
  Step go(Step rule, Control next, Continuation pushed);

  const Program& program_;
  Heap& heap_;
  Journal& journal_;
};

}  // namespace matchsmith::lazy::reference
