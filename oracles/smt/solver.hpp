// Decides formulas with Z3, which no other file calls. Each solver has a Z3 context of its own, so
// no answer depends on what was asked of another.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <unordered_set>
#include <variant>
#include <vector>

#include "oracles/smt/model.hpp"

namespace matchsmith::smt {

struct Satisfiable {};
struct Unsatisfiable {};
struct Undecided {
  enum class Cause { BudgetSpent, SolverError };
  Cause cause;
  std::string reason;
};
using Answer = std::variant<Satisfiable, Unsatisfiable, Undecided>;

class Reducer;

class Solver {
 public:
  using QuerySink = std::function<void(std::string_view script)>;

  // The budget is in Z3's resource units, for each query. `topic` heads each script that `sink` is
  // given.
  Solver(TermTable& terms, std::uint32_t budget, QuerySink sink = {}, std::string topic = "");
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  // Adds a fact for all later queries, and says whether it is new.
  bool assume(Term fact);

  [[nodiscard]] Answer check(const std::vector<Term>& assumptions);
  // For a caller that cannot go on without an answer. These throw LimitReached for Undecided.
  bool satisfiable(const std::vector<Term>& assumptions);
  std::optional<Model> find(const std::vector<Term>& assumptions);

  // Queries that only polish a model are of no interest to the sink.
  void set_logging(bool enabled) { is_logging_ = enabled; }

  // From now on Z3 gets large formulas as reducer.hpp leaves them. The sink still gets them whole.
  // This pays where a few queries compare large decisions, and not for a query about each clause.
  void reduce_large_formulas();

 private:
  class Session;

  TermTable& terms_;
  std::uint32_t budget_;
  QuerySink sink_;
  std::string topic_;
  bool is_logging_ = true;
  std::vector<Term> facts_;
  std::vector<Term> reduced_facts_;  // what Z3 gets for each
  std::unordered_set<Term> known_facts_;
  std::unique_ptr<Reducer> reducer_;
  std::unique_ptr<Session> session_;
};

}  // namespace matchsmith::smt
