// The natural semantics: Figures 3 and 4, with the guards of §3.4.
#pragma once

#include "reference/lazy/heap.hpp"

namespace matchsmith::lazy::reference {

// The heap is Γ before each judgement and Δ after it. Where no rule applies they throw Stuck.
class Natural {
 public:
  Natural(const Program& program, Heap& heap, Journal& journal)
      : program_(program), heap_(heap), journal_(journal) {}
  virtual ~Natural() = default;

  // Γ; L; e ⇓E Δ; w
  virtual TermPtr evaluate(const TermPtr& e);
  // Γ; L; A; m ⇓M Δ; μ
  virtual MatchingPtr match(Arguments arguments, const MatchingPtr& m);

 private:
  MatchingPtr match_constructor(const TermPtr& e, Arguments arguments, const Match& m, Rule same,
                                Rule other);

  const Program& program_;
  Heap& heap_;
  Journal& journal_;
};

}  // namespace matchsmith::lazy::reference
