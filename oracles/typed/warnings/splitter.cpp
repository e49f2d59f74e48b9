#include "oracles/typed/warnings/splitter.hpp"

#include <algorithm>
#include <set>

namespace matchsmith::typed::oracles {
namespace {

// For each goal. By then Z3 would have been quicker.
constexpr std::size_t most_splitting_steps = 200'000;

// The numbers within `reach` above a constant, or below the least.
std::vector<std::int64_t> numbers_near(const std::vector<std::int64_t>& constants,
                                       std::int64_t reach) {
  std::vector<std::int64_t> numbers;
  const auto add = [&](std::int64_t start, std::int64_t step) {
    std::int64_t sum = 0;
    if (!__builtin_add_overflow(start, step, &sum)) numbers.push_back(sum);
  };
  const std::int64_t least = std::ranges::min(constants);
  for (std::int64_t step = -reach; step < 0; ++step) add(least, step);
  for (const std::int64_t constant : constants) {
    for (std::int64_t step = 0; step <= reach; ++step) add(constant, step);
  }
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

}  // namespace

Splitter::Splitter(smt::TermTable& terms, const std::vector<smt::Term>& facts)
    : terms_(terms), states_(terms.size()) {
  if (!read_table()) return;
  is_readable_ = true;
  std::vector<std::vector<smt::Term>> own_facts(unknowns_.size());
  for (const smt::Term fact : facts) {
    const std::optional<std::size_t> only = only_unknown_in(fact);
    if (fact != smt::yes) (only ? own_facts[*only] : shared_facts_).push_back(fact);
  }
  for (std::size_t i = 0; i < unknowns_.size(); ++i) {
    list_candidates(i, own_facts[i]);
    if (unknowns_[i].candidates.empty()) shared_facts_ = {smt::no};
  }
}

bool Splitter::read_table() {
  using enum smt::Op;
  for (std::uint32_t index = 0; index < states_.size(); ++index) {
    const smt::Term term{index};
    const smt::Node& node = terms_[term];
    if (node.op == Number) {
      state(term).value = node.number;
    } else if (node.op == Apply && node.sort == smt::Sort::Integer && node.operands.empty()) {
      state(term).unknown = unknowns_.size();
      unknowns_.push_back({term});
    } else if (node.op == Equal || node.op == AtMost) {
      for (const smt::Term side : node.operands) {
        if (terms_[side].op == Apply) unknowns_[state(side).unknown].comparisons.push_back(term);
      }
    } else if (node.op != smt::Op::Truth && node.op != Not && node.op != And && node.op != Or) {
      return false;
    }
  }
  return true;
}

// A large formula is not looked into.
std::optional<std::size_t> Splitter::only_unknown_in(smt::Term formula) {
  constexpr std::size_t largest = 16;
  std::optional<std::size_t> only;
  std::vector<smt::Term> parts{formula};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    const smt::Node& node = terms_[parts[next]];
    if (node.op == smt::Op::Apply) {
      if (only && only != state(parts[next]).unknown) return std::nullopt;
      only = state(parts[next]).unknown;
    }
    parts.insert(parts.end(), node.operands.begin(), node.operands.end());
    if (parts.size() > largest) return std::nullopt;
  }
  return only;
}

// Itself, and those that it is compared with, directly or not.
std::vector<std::size_t> Splitter::compared_with(std::size_t unknown) {
  std::vector<std::size_t> group{unknown};
  for (std::size_t next = 0; next < group.size(); ++next) {
    for (const smt::Term comparison : unknowns_[group[next]].comparisons) {
      for (const smt::Term side : terms_[comparison].operands) {
        if (terms_[side].op == smt::Op::Apply &&
            std::ranges::count(group, state(side).unknown) == 0)
          group.push_back(state(side).unknown);
      }
    }
  }
  return group;
}

// In a solution, the n unknowns of a group take at most n values between two of its constants.
// Those can move down, in their order, to the n numbers above the lower constant, and no comparison
// changes. An unknown that is alone needs only one value for each way that its comparisons go.
void Splitter::list_candidates(std::size_t unknown, const std::vector<smt::Term>& own_facts) {
  const std::vector<std::size_t> group = compared_with(unknown);
  std::vector<std::int64_t> constants;
  for (const std::size_t member : group) {
    for (const smt::Term comparison : unknowns_[member].comparisons) {
      for (const smt::Term side : terms_[comparison].operands) {
        if (terms_[side].op == smt::Op::Number) constants.push_back(terms_[side].number);
      }
    }
  }
  if (constants.empty()) constants.push_back(0);
  Unknown& own = unknowns_[unknown];
  std::set<std::string> outcomes;
  const auto holds = [&](smt::Term it) { return evaluate(it) == Truth::Yes; };
  for (const std::int64_t number : numbers_near(constants, std::ssize(group))) {
    choose(own, number);
    if (!std::ranges::all_of(own_facts, holds)) continue;
    std::string outcome;
    for (const smt::Term comparison : own.comparisons) outcome += holds(comparison) ? '1' : '0';
    if (group.size() > 1 || outcomes.insert(std::move(outcome)).second)
      own.candidates.push_back(number);
  }
  choose(own, std::nullopt);
}

void Splitter::choose(const Unknown& unknown, std::optional<std::int64_t> value) {
  state(unknown.term).value = value;
  ++epoch_;
}

Splitter::Truth Splitter::evaluate(smt::Term formula) {
  State& own = state(formula);
  if (own.epoch != epoch_) {
    ++steps_;
    own.truth = compute(terms_[formula], own);
    own.epoch = epoch_;
  }
  return own.truth;
}

// The later operand of a connective is nearer to the clause that is asked about, so it goes first.
Splitter::Truth Splitter::compute(const smt::Node& node, State& own) {
  const auto truth_of = [](bool holds) { return holds ? Truth::Yes : Truth::No; };
  if (node.op == smt::Op::Truth) return truth_of(node.number != 0);
  const State& first = state(node.operands.front());
  const State& last = state(node.operands.back());
  if (node.op == smt::Op::Equal || node.op == smt::Op::AtMost) {
    own.unknown = first.value ? last.unknown : first.unknown;
    if (!first.value || !last.value) return Truth::Open;
    return truth_of(node.op == smt::Op::Equal ? *first.value == *last.value
                                              : *first.value <= *last.value);
  }
  ensure_stack();
  const Truth later = evaluate(node.operands.back());
  own.unknown = last.unknown;
  if (node.op == smt::Op::Not) return later == Truth::Open ? later : truth_of(later == Truth::No);
  const Truth decisive = truth_of(node.op == smt::Op::Or);
  if (later == decisive) return later;
  const Truth earlier = evaluate(node.operands.front());
  if (later == Truth::Open) return earlier == decisive ? earlier : later;
  own.unknown = first.unknown;
  return earlier;
}

// Leaves the values that it finds chosen.
bool Splitter::search(const std::vector<smt::Term>& goals) {
  ensure_stack();
  const Unknown* next = nullptr;
  for (const smt::Term goal : goals) {
    const Truth truth = evaluate(goal);
    if (truth == Truth::No) return false;
    if (truth == Truth::Open && next == nullptr) next = &unknowns_[state(goal).unknown];
  }
  if (next == nullptr) return true;
  for (const std::int64_t candidate : next->candidates) {
    if (steps_ > most_splitting_steps) break;
    choose(*next, candidate);
    if (search(goals)) return true;
  }
  choose(*next, std::nullopt);
  return false;
}

smt::Answer Splitter::check(smt::Term goal) {
  using Cause = smt::Undecided::Cause;
  if (!is_readable_) return smt::Undecided{Cause::SolverError, "there is more than comparisons"};
  for (const Unknown& it : unknowns_) choose(it, std::nullopt);
  steps_ = 0;
  std::vector<smt::Term> goals = shared_facts_;
  goals.push_back(goal);
  if (search(goals)) return smt::Satisfiable{};
  if (steps_ > most_splitting_steps) return smt::Undecided{Cause::BudgetSpent, "too many splits"};
  return smt::Unsatisfiable{};
}

smt::Model Splitter::model() {
  std::vector<std::pair<smt::Term, smt::Term>> known;
  known.reserve(unknowns_.size());
  for (const Unknown& it : unknowns_)
    known.emplace_back(it.term,
                       terms_.number(state(it.term).value.value_or(it.candidates.front())));
  return {terms_, std::move(known)};
}

}  // namespace matchsmith::typed::oracles
