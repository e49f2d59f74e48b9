// §5.1: the translation of a pattern abstraction whose terms are in the core already.
#pragma once

#include <deque>
#include <list>

#include "reference/charity/translate.hpp"

namespace matchsmith::charity::reference {

// p1 ↦ … ↦ pn ↦ t
struct Sequential {
  std::list<Pattern> patterns;
  Term t;
};

class Abstractions {
 public:
  Abstractions(const Program& program, std::optional<Erratum> kept, std::function<Var()> fresh)
      : program_(program), kept_(kept), fresh_(std::move(fresh)) {}

  // ⟦phrases, discriminants⟧α
  Term translate(std::vector<Sequential> phrases, std::deque<Term> rs);

 private:
  Term by_constructor(TypeId type, const std::vector<Sequential>& phrases, std::deque<Term> rs);
  // A pair, a record and the unit alike. Each part is got from r by its function.
  Term by_parts(const std::vector<Function>& parts, std::vector<Sequential> phrases,
                std::deque<Term> rs);
  Term by_range(pattern::Range range, std::vector<Sequential> phrases, std::deque<Term> rs);
  // The phrases for r < q, and those for the other values. Only one that is for both is copied.
  std::pair<std::vector<Sequential>, std::vector<Sequential>> split(std::vector<Sequential> phrases,
                                                                    std::int64_t q);
  Term fatten(std::vector<Sequential> phrases);
  void fill(Term& t, const Term& filler);
  void substitute_function(Term& t, Var f, Structor destructor, const Term& r);
  // Takes the leading pattern, and if it is a variable substitutes r for it.
  static Pattern take_lead(Sequential& phrase, const Term& r);
  template <class Node>
  Node copy(const Node& node);

  const Program& program_;
  std::optional<Erratum> kept_;
  std::function<Var()> fresh_;
  Budget budget_{5'000'000, "the translation to the core term logic"};
};

// {p ↦ t | …} r
Term case_term(std::vector<Phrase> phrases, Term r);
bool has_null(const Term& t);

}  // namespace matchsmith::charity::reference
