#include "oracles/smt/reducer.hpp"

#include <algorithm>
#include <optional>

#include "oracles/smt/atoms.hpp"

namespace matchsmith::smt {
namespace {

// Several times what a table of cases takes. The cap keeps the diagrams to about a gigabyte.
constexpr std::uint64_t steps_per_term = 200;
constexpr std::uint64_t max_diagram_steps = 30'000'000;

// The formula and all the terms in it, once each.
std::vector<Term> parts_of(const TermTable& terms, Term formula) {
  std::vector<bool> is_seen(static_cast<std::size_t>(formula));
  std::vector<Term> parts{formula};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    for (const Term operand : terms[parts[next]].operands) {
      if (is_seen[static_cast<std::size_t>(operand)]) continue;
      is_seen[static_cast<std::size_t>(operand)] = true;
      parts.push_back(operand);
    }
  }
  return parts;
}

// Gives each term a diagram that selects, for all values of the unknowns, a leaf equal to the term.
class DiagramBuilder {
 public:
  DiagramBuilder(TermTable& terms, Diagrams& diagrams, Atoms& atoms)
      : terms_(terms), diagrams_(diagrams), atoms_(atoms) {}

  Diagram of(Term term) {
    ensure_stack();
    const auto index = static_cast<std::size_t>(term);
    if (index >= known_.size()) known_.resize(terms_.size());
    if (const std::optional<Diagram> known = known_[index]) return *known;
    const Diagram diagram = build(term);
    known_[index] = diagram;
    return diagram;
  }

 private:
  Diagram build(Term term) {
    const Node& node = terms_[term];
    std::vector<Diagram> parts;
    parts.reserve(node.operands.size());
    for (const Term operand : node.operands) parts.push_back(of(operand));
    if (node.op == Op::Truth) return diagrams_.leaf(term);
    if (node.op == Op::Not) return diagrams_.choose(parts[0], Diagrams::never, Diagrams::always);
    if (node.op == Op::And) return diagrams_.choose(parts[0], parts[1], Diagrams::never);
    if (node.op == Op::Or) return diagrams_.choose(parts[0], Diagrams::always, parts[1]);
    if (node.op == Op::Choose) return diagrams_.choose(parts[0], parts[1], parts[2]);
    return build_operation(term, parts);
  }

  // An operation is applied leaf by leaf. With several choices among its operands that would
  // multiply their sizes, and is worth it only to compare them.
  Diagram build_operation(Term term, const std::vector<Diagram>& parts) {
    const Node& node = terms_[term];
    std::vector<Term> operands;
    std::vector<std::size_t> choices;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (!diagrams_.is_leaf(parts[i])) choices.push_back(i);
      operands.push_back(representative(parts[i], node.operands[i]));
    }
    const bool compares = node.op == Op::Equal || node.op == Op::AtMost;
    if (choices.size() == 1 || (compares && !choices.empty())) {
      const auto for_leaves = [&](Term first, Term last) {
        operands[choices.front()] = first;
        operands[choices.back()] = last;
        return of(terms_.rebuild(node, operands));
      };
      return diagrams_.combine(parts[choices.front()], parts[choices.back()], for_leaves);
    }
    if (operands != node.operands) return of(terms_.rebuild(node, std::move(operands)));
    return node.sort == Sort::Boolean ? atoms_.encode(term) : diagrams_.leaf(term);
  }

  // One term for all that have this diagram, so that operations on equal operands are one too.
  Term representative(Diagram diagram, Term term) {
    if (diagrams_.is_leaf(diagram)) return diagrams_.term(diagram);
    return representatives_.try_emplace(diagram, term).first->second;
  }

  TermTable& terms_;
  Diagrams& diagrams_;
  Atoms& atoms_;
  std::vector<std::optional<Diagram>> known_;  // by term
  std::unordered_map<Diagram, Term> representatives_;
};

}  // namespace

Term reduce(TermTable& terms, Term formula, Budget& steps, std::size_t max_tests) {
  Diagrams diagrams(steps);
  Atoms atoms(terms, diagrams, parts_of(terms, formula));
  Budget tests(max_tests, "writing a diagram as a formula");
  return atoms.decode(DiagramBuilder(terms, diagrams, atoms).of(formula), tests);
}

std::size_t Reducer::size_of(Term formula) {
  const auto [entry, added] = sizes_.try_emplace(formula, 0);
  if (added) entry->second = parts_of(terms_, formula).size();
  return entry->second;
}

Term Reducer::formula(Term formula) {
  if (!is_large(formula)) return formula;
  if (const auto found = reduced_.find(formula); found != reduced_.end()) return found->second;
  const std::size_t size = size_of(formula);
  Budget steps(std::min(steps_per_term * size, max_diagram_steps), "reducing a formula");
  try {
    const Term result = reduce(terms_, formula, steps, size / 2);
    return reduced_[formula] = size_of(result) < size ? result : formula;
  } catch (const LimitReached&) {
    return reduced_[formula] = formula;
  }
}

std::vector<Term> Reducer::conjuncts(const std::vector<Term>& formulas) {
  std::vector<Term> kept;
  Term large = yes;
  for (const Term next : formulas) {
    if (is_large(next)) {
      large = formula(terms_.both(large, next));
    } else {
      kept.push_back(next);
    }
  }
  if (large != yes) kept.push_back(large);
  return kept;
}

}  // namespace matchsmith::smt
