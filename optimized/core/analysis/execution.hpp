// Runs a plan on all subjects at once, which gives formulas; or on one model, which gives
// constants.
#pragma once

#include <span>

#include "optimized/core/analysis/model.hpp"
#include "optimized/core/analysis/plan.hpp"

namespace matchsmith::core::optimized::analysis {

// One model, and the opaque evaluations that have been made on it.
struct Playback {
  struct Evaluation {
    const Expr* expr;
    std::vector<Term> arguments;
    std::optional<Term> result;
  };
  Model& model;
  std::vector<Evaluation> evaluations;
  std::set<Call> made;
};

struct ExecutionMode {
  ChoiceReading choice;
  // For `missing`: the failure of an opaque expression that is not a whole guard ends the run.
  bool inner_failure_errs = false;
  Playback* playback = nullptr;
};

class Execution {
 public:
  // The plan must outlive this.
  Execution(const Plan& plan, Terms& terms, ExecutionMode mode);

  [[nodiscard]] Formula taken() const { return passages_.back().outcome.succeeds; }
  [[nodiscard]] Formula errs() const { return passages_.back().outcome.errs; }
  Formula rejects() { return rejects(passages_.back().outcome); }
  // Whether the order of some fork's sides may matter.
  [[nodiscard]] bool is_contested() const { return contested_; }

  struct Ways {
    std::vector<Formula> by_alternative;  // the plan is taken, and by way of each alternative
    std::map<Slot, Term> bindings;        // if it is taken
  };
  Ways ways();

 private:
  // The two exclude each other. If neither holds, the steps reject.
  struct Outcome {
    Formula succeeds;
    Formula errs = never;
  };
  enum class PassageId : std::size_t {};
  struct Turn {
    Formula tried;
    PassageId passage;
    std::optional<std::size_t> alternative;
  };
  // A sequence of steps, as executed once. A passage is stored after all those that it leads to.
  struct Passage {
    Outcome outcome{always};
    std::vector<Outcome> parts;
    std::vector<std::pair<std::size_t, std::vector<Turn>>> forks;  // with their places in `parts`
    std::vector<std::pair<Slot, Term>> bindings;
  };
  // Under retry, what follows a fork is executed as the end of each side.
  struct Resumption {
    const Fork* fork;
    std::span<const Step> rest;
    const Resumption* outer;
  };
  using Written = std::vector<std::pair<Slot, Term>>;

  PassageId execute(std::span<const Step> steps, const Resumption* then);
  PassageId resume(const Resumption& resumption);
  Outcome perform(const Step& step, Passage& passage);
  Outcome compare(const TestOrder& test);
  Outcome invoke(const Invoke& invoke);
  Outcome branch(const Fork& fork, const Resumption* then, Passage& passage);
  void merge_names(const Fork& fork, Formula wins, std::map<Slot, Term>& merged);
  void pass_on(const Passage& passage, Formula entered, std::vector<std::vector<Formula>>& entries,
               std::vector<std::vector<Formula>>& by_alternative);

  Formula rejects(const Outcome& outcome) { return terms_.all({!outcome.succeeds, !outcome.errs}); }
  [[nodiscard]] Outcome outcome_of(PassageId id) const {
    return passages_[static_cast<std::size_t>(id)].outcome;
  }
  [[nodiscard]] bool is_read_after(Slot slot, std::size_t time) const {
    return plan_.last_read[static_cast<std::size_t>(slot)] > time;
  }
  Term read(const Source& source);
  std::vector<Term> read(const std::vector<Source>& sources);
  Outcome write(Slot slot, Term term);

  const Plan& plan_;
  Terms& terms_;
  ExecutionMode mode_;
  std::vector<Term> slots_;
  Written written_;  // on the way to the step being executed
  std::vector<Passage> passages_;
  std::map<std::pair<const Fork*, Written>, PassageId> resumed_;
  bool contested_ = false;
};

}  // namespace matchsmith::core::optimized::analysis
