// Symbolic execution of the core language: all paths at once, merged again wherever they meet.
//
// A function value is a number, which both sides may hold. Each side runs only its own code for a
// number, and a call whose code is not run is recorded, so that the source must answer for every
// such call of the target. docs/prove.md explains why a proof may assume no more than that.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

#include "oracles/core/prover/behaviour.hpp"
#include "oracles/core/prover/definitions.hpp"

namespace matchsmith::core::oracles::smt {

struct Precision {
  // How many nested calls of one `val` are run. Further calls are uninterpreted.
  std::size_t unfolding = 0;
  // Whether the source repeats every call that `retry` repeats, and no closure is shared between
  // the sides. Without this some true claims fail, but formulas are smaller.
  bool is_exact = false;
  // Arguments to give the result, beyond its lambdas. This blurs when things happen, so it can
  // refute a claim but not prove one.
  std::size_t extra_arguments = 0;
};

// What the replays for one claim share.
struct ReplayLog {
  Budget steps{10'000'000, "replaying possible differences"};
  // An input on which the source ended and the target did not, if one was seen.
  std::optional<std::string> suspicion;
  // Runs that spend all their fuel are slow, and after a few the next is unlikely to do better.
  Budget exhausted_runs{12, "replaying runs that do not end"};
};

struct Setting {
  const Definitions& definitions;
  Planner& planner;
  const ProveOptions& options;
  bool names_can_err;
  ReplayLog& replays;
};

class Executor : private Host {
 public:
  Executor(Terms& terms, const Setting& setting, Precision precision);

  // Runs `expr` applied to `arguments`.
  Behaviour run(const Expr& expr, Place place, const std::vector<Term>& arguments);
  // Calls a closure that `side` has made.
  Behaviour run_closure(Term closure, Side side, Term argument);

  [[nodiscard]] bool is_targets_own(Term closure) const;
  [[nodiscard]] bool made_closures() const { return !by_behaviour_.empty(); }
  [[nodiscard]] const std::map<Name, Term>& free_names() const { return free_names_; }
  Arithmetic& arithmetic() { return arithmetic_; }

 private:
  struct Closure {
    const Lambda* lambda;
    std::vector<Binding> captured;
    Place place;
  };
  // A `val` with a partner, which has had fewer arguments than their shared arity.
  struct Curried {
    Place place;
    std::size_t arity;
    std::vector<Term> arguments;
  };
  struct Primitive {
    Predefined function;
    std::optional<Term> first;
  };
  using Code = std::variant<Closure, Curried, Primitive>;

  // The next free slot for each kind of call.
  struct Slots {
    std::size_t call = 0;
    std::size_t unfolded = 0;
    void pass(const Slots& other) {
      call = std::max(call, other.call);
      unfolded = std::max(unfolded, other.unfolded);
    }
  };
  struct Jumps {
    Term any = no;
    std::vector<Term> arguments;
    Slots slots;
  };
  // The lexical context.
  struct Frame {
    Place place;
    bool is_under_lambda = false;
    std::unordered_map<Name, std::vector<Term>> locals;
    std::unordered_map<Label, std::vector<Jumps*>> joins;
  };
  // The dynamic context: one behaviour being recorded.
  struct Recording {
    Side side = Side::Source;
    Term moment = no;  // tells apart recordings that may stand for different times in a run
    Behaviour behaviour;
    Slots slots;
    std::size_t guards = 0;
  };
  struct Known {
    Term value;
    Term guesses;
    std::vector<Creation> closures;
  };
  class Fork;

  // executor.cpp
  Result evaluate_guard(const step::Evaluate& guard, const std::vector<Binding>& own,
                        Term reach) override;
  Term compare(Term left, Term right, Term reach) override;
  Result evaluate(const Expr& expr, Term reach);
  Result evaluate_with(const std::vector<Binding>& bindings, const Expr& expr, Term reach);
  Result evaluate_in(Place place, const std::vector<Binding>& bindings, const Expr& body,
                     Term reach);
  Result evaluate(const Construct& construct, Term reach);
  Result evaluate(const Apply& application, Term reach);
  template <class Row>
  Result decide(const std::vector<Row>& rows, Term scrutinee, const Expr* fallback, Term reach);
  Result decide_on(const Expr& decision, const Expr& scrutinee, const Expr* fallback, Term reach);
  Result evaluate(const Test& test, Term reach);
  Result evaluate(const Let& let, Term reach);
  Result evaluate(const Compare& comparison, Term reach);
  Result evaluate(const Join& join, Term reach);
  Result evaluate(const Jump& jump, Term reach);
  template <class Next>
  Result then(Result first, Term reach, const Next& next);
  Result pick(Term condition, Result then, Result otherwise);
  void err(Term reach, Term condition);
  void guess(Term reach, Term condition);

  // functions.cpp
  template <class Work>
  Behaviour record(Side side, Term moment, const Work& work);
  Result look_up(const Name& name, Term reach);
  Term value_of(Place place, Term reach);
  Term opaque_value(Place place);
  std::optional<Known> compute_value(Place place);
  Term new_function(const std::string& name);
  Term with_code(Term function, Code code);
  Term close(const Lambda& lambda, Span span, Term reach);
  Term identify(Closure closure);
  Result call(Term function, Term argument, Term reach);
  Result call(const Closure& closure, Term function, Term argument, Term reach);
  Result call(Curried curried, Term function, Term argument, Term reach);
  Result call(Primitive primitive, Term function, Term argument, Term reach);
  Result partial(Term function, Term argument, Code code);
  Result call_blindly(Term function, Term argument, Term reach);
  Result note_call(Term function, Term argument, Result result, Term reach);
  std::optional<Result> unfold(Place place, const std::vector<Binding>& bindings, const Expr& body,
                               std::size_t limit, Term reach);

  Terms& terms_;
  const Setting& setting_;
  Precision precision_;
  Arithmetic arithmetic_;
  Result failure_;
  Symbol result_of_;
  Symbol succeeds_;
  Symbol partial_;
  Frame frame_;
  Recording recording_;

  std::map<Name, Term> free_names_;
  std::map<Predefined, Term> primitives_;
  std::map<Place, Term> opaque_;  // by representative
  std::map<Place, Known> known_;
  std::map<std::pair<Place, Term>, Term> is_defined_;
  std::map<std::pair<Side, Term>, Code> code_;
  std::unordered_map<const Expr*, std::size_t> running_;
  // Closures by their code and what they capture, and by what they do to `parameters_[depth_]`.
  std::map<std::tuple<const Lambda*, Place, std::map<Name, Term>>, Term> by_code_;
  std::map<std::pair<Side, std::vector<Term>>, Term> by_behaviour_;
  std::vector<Term> parameters_;
  std::size_t depth_ = 0;
};

// Paths that exclude each other. Each is taken if its condition holds and no earlier one's does.
class Executor::Fork {
 public:
  Fork(Executor& executor, Term reach) : executor_(executor), rest_(reach) {}

  // The condition under which no path has been taken yet.
  [[nodiscard]] Term rest() const { return rest_; }
  [[nodiscard]] bool is_closed() const { return !paths_.empty() && paths_.back().first == yes; }

  template <class Work>
  void path(Term condition, const Work& work) {
    if (condition == no || is_closed()) return;
    Terms& terms = executor_.terms_;
    Slots& slots = executor_.recording_.slots;
    const Slots start = slots;
    paths_.emplace_back(condition, work(terms.both(rest_, condition)));
    last_slots_.pass(std::exchange(slots, start));
    rest_ = terms.both(rest_, terms.negate(condition));
  }

  // Fails if no path is taken.
  Result merge() {
    Result result = executor_.failure_;
    for (auto next = paths_.rbegin(); next != paths_.rend(); ++next) {
      result = executor_.pick(next->first, next->second, result);
    }
    executor_.recording_.slots.pass(last_slots_);
    return result;
  }

 private:
  Executor& executor_;
  Term rest_;
  std::vector<std::pair<Term, Result>> paths_;
  Slots last_slots_;
};

}  // namespace matchsmith::core::oracles::smt
