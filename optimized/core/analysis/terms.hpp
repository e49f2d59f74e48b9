// Terms, which stand for values, and formulas about them. Both are shared, so equal ids mean equal
// structure, and both simplify as they are built: a formula about values alone is a constant.
#pragma once

#include <variant>

#include "optimized/common/tables.hpp"
#include "optimized/core/analysis/universe.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::optimized::analysis {

enum class Term : std::uint32_t {};

// The lowest bit negates the node that the other bits name.
enum class Formula : std::uint32_t {};
inline constexpr Formula always{0};
inline constexpr Formula never{1};
inline Formula operator!(Formula formula) {
  return Formula{static_cast<std::uint32_t>(formula) ^ 1U};
}
inline bool is_negated(Formula formula) { return (static_cast<std::uint32_t>(formula) & 1U) != 0; }
inline std::uint32_t node_of(Formula formula) { return static_cast<std::uint32_t>(formula) >> 1U; }

// An opaque function, or an opaque expression as a function of its names.
enum class Callee : std::uint32_t {};

struct Subject {
  std::size_t serial;
  friend auto operator<=>(const Subject&, const Subject&) = default;
};
// If `parent` has another head, the field still holds some value of its domain. No formula that
// the analysis builds depends on that value.
struct Field {
  Term parent;
  Heads head;
  std::size_t index;
  friend auto operator<=>(const Field&, const Field&) = default;
};
struct Call {
  Callee callee;
  std::vector<Term> arguments;
  bool may_fail;
  friend auto operator<=>(const Call&, const Call&) = default;
};

// An unknown value.
struct Place {
  std::variant<Subject, Field, Call> origin;
  Domain domain;
  friend auto operator<=>(const Place&, const Place&) = default;
};
// A literal or a constructor application. A value is a term made of these alone.
struct Built {
  Heads head;
  std::vector<Term> fields;
  friend auto operator<=>(const Built&, const Built&) = default;
};
struct Conditional {
  Formula condition;
  Term then;
  Term otherwise;
  friend auto operator<=>(const Conditional&, const Conditional&) = default;
};

struct All {
  std::vector<Formula> parts;
  friend auto operator<=>(const All&, const All&) = default;
};
// The other formulas are atoms, and their terms are places.
struct HasHead {
  Term place;
  Heads heads;
  friend auto operator<=>(const HasHead&, const HasHead&) = default;
};
struct Equal {
  Term left;
  Term right;
  friend auto operator<=>(const Equal&, const Equal&) = default;
};
// Means nothing unless both sides are integers or both are characters.
struct Less {
  Term left;
  Term right;
  friend auto operator<=>(const Less&, const Less&) = default;
};
struct Fails {
  Term call;
  friend auto operator<=>(const Fails&, const Fails&) = default;
};

class Terms {
 public:
  using TermForm = std::variant<Place, Built, Conditional>;
  using FormulaForm = std::variant<All, HasHead, Equal, Less, Fails>;

  Terms(const Signature& signature, Domains* domains, Budget& budget);

  Universe& universe() { return universe_; }
  Budget& budget() { return budget_; }
  const TermForm& operator[](Term term) const { return terms_[term]; }
  // Ignores negation.
  const FormulaForm& operator[](Formula formula) const { return formulas_[node_of(formula)]; }
  [[nodiscard]] const Place& place(Term term) const { return std::get<Place>(terms_[term]); }
  [[nodiscard]] const Built& value(Term term) const { return std::get<Built>(terms_[term]); }

  Term subject(Domain domain) { return add(Place{Subject{terms_.size()}, domain}); }
  Term call(Call call, Domain domain) { return add(Place{std::move(call), domain}); }
  Term build(const Heads& head, std::vector<Term> fields = {});
  Term field(Term parent, const Heads& head, std::size_t index);
  Term conditional(Formula condition, Term then, Term otherwise);

  Formula all(std::vector<Formula> parts);
  Formula any(std::vector<Formula> parts);
  Formula same(Formula left, Formula right);
  Formula has_head(Term term, const Heads& heads);
  Formula equal(Term left, Term right);
  Formula less(Term left, Term right);
  Formula fails(Term call) {
    return std::get<Call>(place(call).origin).may_fail ? add(Fails{call}) : never;
  }

  // The heads for which `atom` holds, if it tests a place and they are one interval.
  std::optional<HasHead> head_stated_by(Formula atom);
  ExprPtr source_of(Term value);

 private:
  Term add(TermForm form);
  Formula add(FormulaForm form);
  bool can_have(Term term, const Heads& head);
  Formula place_has_head(Term term, const Heads& heads);
  void fuse_intervals(std::vector<Formula>& parts);
  Formula equal_unshared(Term left, Term right);
  template <class Ask>
  Formula on_both_sides(const Conditional& conditional, const Ask& ask);

  Universe universe_;
  Budget& budget_;
  Interner<Term, TermForm> terms_;
  Interner<std::uint32_t, FormulaForm> formulas_;
  std::map<std::pair<Term, Term>, Formula> equalities_;
};

}  // namespace matchsmith::core::optimized::analysis
