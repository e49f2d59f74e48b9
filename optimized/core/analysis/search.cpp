// Guesses are made only to justify what must hold, so places that do not matter stay free. Once all
// is justified, `realize` looks for values; if there are none, the atoms to blame are a conflict.
#include "optimized/core/analysis/search.hpp"

#include <algorithm>
#include <array>

#include "optimized/core/analysis/realize.hpp"
#include "optimized/core/analysis/trail.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {

class Search::Attempt {
 public:
  Attempt(Search& search, const std::vector<Formula>& goals)
      : terms_(search.terms_), samples_(search.samples_), variables_(search.variables_) {
    load(goals);
    goals_ = covers();
    load(goals_);
    goals_.insert(goals_.end(), goals.begin(), goals.end());
  }

  std::optional<Model> run() {
    Trail trail(nodes_.size(), terms_.budget());
    add_clauses(trail);
    for (const Formula goal : goals_) {
      if (!trail.assume(claim(goal))) return std::nullopt;
    }
    while (true) {
      if (deduce(trail)) {
        if (const std::optional<Claim> guess = next_guess(trail)) {
          marks_.push_back({trail.claims().size(), justified_});
          trail.guess(*guess);
          continue;
        }
        std::vector<Formula> atoms = stated_atoms(trail);
        if (std::optional<Model> model = realize(terms_, samples_, atoms)) return model;
        if (trail.level() == 0) return std::nullopt;
        trail.conflict().clear();
        for (const Formula atom : to_blame(std::move(atoms))) {
          trail.conflict().push_back(!claim(atom));
        }
      }
      if (!trail.recover()) return std::nullopt;
      excluded_ = marks_[trail.level()].excluded;
      justified_ = marks_[trail.level()].justified;
      marks_.resize(trail.level());
    }
  }

 private:
  struct Node {
    Formula formula;  // not negated
    const Terms::FormulaForm* form;
    // For an atom about fields, the tests without which they are not fields of anything.
    std::array<Formula, 2> premises{always, always};
  };
  struct Mark {
    std::size_t excluded;
    std::size_t justified;
  };

  [[nodiscard]] Claim claim(Formula formula) const {
    return claim_of(variables_[node_of(formula)], is_negated(formula));
  }

  [[nodiscard]] Formula formula_of(Claim claim) const {
    const Formula formula = nodes_[variable_of(claim)].formula;
    return claim == claim_of(variable_of(claim)) ? formula : !formula;
  }

  // The nearest test above a place that does not always hold.
  Formula premise(Term place) {
    while (const auto* field = std::get_if<Field>(&terms_.place(place).origin)) {
      terms_.budget().spend();
      const Formula test = terms_.has_head(field->parent, field->head);
      if (test != always) return test;
      place = field->parent;
    }
    return always;
  }

  void load(std::vector<Formula> pending) {
    pending.push_back(always);
    while (!pending.empty()) {
      const Formula formula = is_negated(pending.back()) ? !pending.back() : pending.back();
      pending.pop_back();
      if (variables_.size() <= node_of(formula)) variables_.resize(2 * node_of(formula) + 2);
      std::uint32_t& variable = variables_[node_of(formula)];
      if (variable < nodes_.size() && nodes_[variable].formula == formula) continue;
      terms_.budget().spend(20);
      variable = static_cast<std::uint32_t>(nodes_.size());
      Node node{formula, &terms_[formula]};
      visit_cases(
          *node.form, [](const Fails&) {},
          [&](const All& all) {
            pending.insert(pending.end(), all.parts.begin(), all.parts.end());
          },
          [&](const HasHead& test) {
            node.premises[0] = premise(test.place);
            tests_[test.place].push_back(formula);
          },
          [&](const OneOf<Equal, Less> auto& pair) {
            node.premises = {premise(pair.left), premise(pair.right)};
          });
      pending.insert(pending.end(), node.premises.begin(), node.premises.end());
      nodes_.push_back(node);
    }
  }

  // Where every constructor is tested for, one test holds. These are justified first, which splits
  // a match by constructor as Maranget's algorithm does.
  std::vector<Formula> covers() {
    std::vector<Formula> found;
    for (const auto& [place, tests] : tests_) {
      const auto& constructors = terms_.universe().constructors(terms_.place(place).domain);
      if (constructors.size() != tests.size()) continue;
      std::vector<Formula> ways;
      ways.reserve(tests.size());
      for (const Heads& head : constructors) ways.push_back(terms_.has_head(place, head));
      found.push_back(terms_.any(std::move(ways)));
    }
    return found;
  }

  void add_clauses(Trail& trail) {
    std::vector<Claim> clause;
    for (const Node& node : nodes_) {
      const auto* all = std::get_if<All>(node.form);
      if (all == nullptr || node.formula == always) continue;
      clause = {claim(node.formula)};
      for (const Formula part : all->parts) {
        trail.add_clause(std::array{!claim(node.formula), claim(part)});
        clause.push_back(!claim(part));
      }
      std::ranges::sort(clause);
      clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
      trail.add_clause(clause);
    }
    trail.assume(claim(always));
  }

  // Besides the clauses, uses that a place has only one head. False at a conflict.
  bool deduce(Trail& trail) {
    while (trail.propagate()) {
      if (excluded_ == trail.claims().size()) return true;
      const Claim cause = trail.claims()[excluded_++];
      const auto* test = std::get_if<HasHead>(nodes_[variable_of(cause)].form);
      if (test == nullptr || is_negated(formula_of(cause))) continue;
      const std::vector<Formula>& others = tests_.at(test->place);
      terms_.budget().spend(others.size());
      for (const Formula other : others) {
        const Heads& heads = std::get<HasHead>(terms_[other]).heads;
        if (!heads.meets(test->heads) && !trail.imply(!claim(other), cause)) return false;
        if (heads.includes(test->heads) && !trail.imply(claim(other), cause)) return false;
      }
    }
    return false;
  }

  // A guess towards justifying a true claim; none if it is justified.
  std::optional<Claim> wanted_by(Claim stated, const Trail& trail) {
    const Node& node = nodes_[variable_of(stated)];
    for (const Formula test : node.premises) {
      if (trail.is_open(claim(test))) return !claim(test);
    }
    const auto* all = std::get_if<All>(node.form);
    if (all == nullptr || !is_negated(formula_of(stated))) return std::nullopt;
    terms_.budget().spend(1 + all->parts.size() / 16);
    std::optional<Claim> guess;
    for (const Formula part : all->parts) {
      if (trail.is_true(!claim(part))) return std::nullopt;
      if (!guess && trail.is_open(claim(part))) guess = !claim(part);
    }
    return guess;
  }

  std::optional<Claim> next_guess(const Trail& trail) {
    for (; justified_ < trail.claims().size(); ++justified_) {
      if (const auto guess = wanted_by(trail.claims()[justified_], trail)) return guess;
    }
    return std::nullopt;
  }

  std::vector<Formula> stated_atoms(const Trail& trail) {
    terms_.budget().spend(trail.claims().size());
    std::vector<Formula> atoms;
    for (const Claim stated : trail.claims()) {
      if (std::holds_alternative<All>(*nodes_[variable_of(stated)].form)) continue;
      atoms.push_back(formula_of(stated));
    }
    return atoms;
  }

  // Some of the atoms that are still impossible together: the tests of one place, or else what is
  // left when runs of atoms, and at last single ones, have been dropped.
  std::vector<Formula> to_blame(std::vector<Formula> atoms) {
    std::map<Term, std::vector<Formula>> by_place;
    for (const Formula atom : atoms) {
      if (const auto* test = std::get_if<HasHead>(&terms_[atom])) {
        by_place[test->place].push_back(atom);
      }
    }
    for (const auto& [place, tests] : by_place) {
      if (tests.size() > 1 && !realize(terms_, samples_, tests)) return tests;
    }
    for (std::size_t run = atoms.size() / 2; run > 0; run /= 2) {
      for (std::size_t end = atoms.size(); end > 0; end -= std::min(end, run)) {
        std::vector<Formula> rest = atoms;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(end - std::min(end, run)),
                   rest.begin() + static_cast<std::ptrdiff_t>(end));
        if (!realize(terms_, samples_, rest)) atoms = std::move(rest);
      }
    }
    return atoms;
  }

  Terms& terms_;
  Samples& samples_;
  std::vector<std::uint32_t>& variables_;
  std::vector<Node> nodes_;
  std::map<Term, std::vector<Formula>> tests_;
  std::vector<Formula> goals_;
  // How many of the trail's claims `deduce` and `next_guess` are done with, now and at each guess.
  std::size_t excluded_ = 0;
  std::size_t justified_ = 0;
  std::vector<Mark> marks_;
};

std::optional<Model> Search::find(std::vector<Formula> goals) {
  if (std::ranges::count(goals, never) > 0) return std::nullopt;
  while (std::optional<Model> model = Attempt(*this, goals).run()) {
    const std::vector<Formula> broken = model->broken_congruences();
    if (broken.empty()) return model;
    goals.insert(goals.end(), broken.begin(), broken.end());
  }
  return std::nullopt;
}

}  // namespace matchsmith::core::optimized::analysis
