// The warnings of a typed match, as formulas to decide.
#include <algorithm>

#include "oracles/typed/warnings/encoding.hpp"
#include "oracles/typed/warnings/splitter.hpp"
#include "oracles/typed/warnings/warnings.hpp"

namespace matchsmith::typed::oracles {
namespace {

constexpr std::uint32_t query_budget = 20'000'000;

enum class AskedFirst { Z3, Splitter };

class Analysis {
 public:
  Analysis(const Case& test_case, const Dialect& dialect, GuardReading guards, Nulls nulls,
           AskedFirst first)
      : slots_(test_case, dialect, nulls, terms_, facts_), subject_(slots_.subject()) {
    Encoder encoder(test_case, dialect, slots_, terms_, facts_);
    for (std::size_t i = 0; i < test_case.clauses.size(); ++i) {
      const Clause& clause = test_case.clauses[i];
      const Encoder::Way way = encoder.first_way(clause, subject_, guards == GuardReading::Exact);
      const smt::Term is_taken = uses_[{i}] = terms_.both(is_left_, way.condition);
      const std::vector<const Pattern*> all = alternatives_of(clause.pattern);
      for (const auto& [alternative, when] : way.through) {
        const auto index =
            static_cast<std::size_t>(std::ranges::find(all, alternative) - all.begin());
        if (index == all.size()) continue;
        smt::Term& use = uses_.try_emplace({i, index}, smt::no).first->second;
        use = terms_.either(use, terms_.both(is_taken, when));
      }
      if (!clause.guard || guards == GuardReading::Exact)
        is_left_ = terms_.both(is_left_, terms_.negate(way.condition));
    }
    if (first == AskedFirst::Splitter) splitter_.emplace(terms_, facts_);
  }

  std::optional<Value> missing() {
    const std::optional<bool> is_missing = split(is_left_);
    std::optional<smt::Model> model;
    if (!is_missing) model = z3().find({is_left_});
    if (is_missing == true) model = splitter_->model();
    return model ? std::optional(slots_.value_in(*model, subject_)) : std::nullopt;
  }

  std::set<Site> used() {
    std::set<Site> found;
    for (const auto& [site, use] : uses_) {
      if (found.contains({site.clause}) != site.alternative.has_value()) continue;
      const std::optional<bool> is_used = split(use);
      if (is_used ? *is_used : z3().satisfiable({use})) found.insert(site);
    }
    return found;
  }

 private:
  // Whether it can hold, or nothing if that is left to Z3.
  std::optional<bool> split(smt::Term goal) {
    if (!splitter_) return std::nullopt;
    const smt::Answer answer = splitter_->check(goal);
    if (std::holds_alternative<smt::Undecided>(answer)) return std::nullopt;
    return std::holds_alternative<smt::Satisfiable>(answer);
  }

  smt::Solver& z3() {
    if (solver_) return *solver_;
    solver_.emplace(terms_, query_budget);
    for (const smt::Term fact : facts_) solver_->assume(fact);
    return *solver_;
  }

  smt::TermTable terms_;
  std::vector<smt::Term> facts_;
  std::optional<Splitter> splitter_;
  std::optional<smt::Solver> solver_;
  Slots slots_;
  Slot& subject_;
  smt::Term is_left_ = smt::yes;  // no clause so far is sure to take the subject
  std::map<Site, smt::Term> uses_;
};

Warnings analyzed(const Case& test_case, const Dialect& dialect, GuardReading guards,
                  AskedFirst first) {
  Analysis all(test_case, dialect, guards, Nulls::Counted, first);
  const bool has_nulls = std::ranges::any_of(test_case.types, &Declaration::has_null);
  return {has_nulls ? Analysis(test_case, dialect, guards, Nulls::Ignored, first).missing()
                    : all.missing(),
          unused_sites(test_case, dialect, guards, all.used())};
}

}  // namespace

Warnings warnings_by_solver(const Case& test_case, const Dialect& dialect, GuardReading guards) {
  return analyzed(test_case, dialect, guards, AskedFirst::Z3);
}

Warnings warnings_by_splitting(const Case& test_case, const Dialect& dialect, GuardReading guards) {
  return analyzed(test_case, dialect, guards, AskedFirst::Splitter);
}

}  // namespace matchsmith::typed::oracles
