#include "oracles/core/warnings/depth.hpp"

#include <fmt/core.h>
#include <pthread.h>

#include <algorithm>
#include <array>
#include <future>

#include "optimized/core/analysis/analyze.hpp"
#include "syntax/core/printer.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::oracles {
namespace {

constexpr std::size_t small_stack_bytes = std::size_t{128} << 10U;
constexpr std::size_t longest_chain = 1500;
constexpr std::uint64_t steps_for_a_chain = 3'000'000;

// A link binds the name {1} from the name {0}. The text is flat, but what is made of it is deep.
struct Chain {
  std::string_view link;
  bool is_one_choice = false;  // all the links stand on each side of it
};

constexpr Chain independent_choices{"({1}_flag = Yes | {1}_other = Yes); {1} = {0}"};
constexpr std::array<Chain, 7> chains{{
    {"{0} = Link {1}"},
    {"{1} = Link {0}"},
    {"{1} = link_step {0}"},
    {"({0} = Link {1} | {1} = {0})"},
    {"({1}_flag = Yes; {1} = End | {1} = {0})"},
    {"{1} = Link {1}_side", true},
    independent_choices,
}};

// The chain starts from a free name, and its end is examined.
Branch chain_of(const Chain& chain, std::size_t length) {
  std::string names;
  std::array<std::string, 2> sides;
  for (std::size_t i = 1; i <= length; ++i) {
    const std::string name = fmt::format("link_{}", i);
    names += " " + name;
    sides[0] += fmt::format(fmt::runtime(chain.link), fmt::format("link_{}", i - 1), name) + "; ";
    sides[1] += name + " = End; ";
  }
  const std::string guards =
      chain.is_one_choice ? fmt::format("({}link_0 = Yes | {}link_0 = No); ", sides[0], sides[1])
                          : sides[0];
  const std::string text =
      fmt::format("val chain = if E{0}. {1}(link_{2} = Stop | link_step link_{2}) -> All{3} fi",
                  names, guards, length, chain.is_one_choice ? names : "");
  return as<IfFi>(*vals_of(parse_test_case(Source("chain", text)).program).front()->value)
      ->branches.front();
}

// The program's first decision with a branch, alone, and with the chain before that branch's
// guards. What it used of its surroundings becomes an input.
Program lengthened(IfFi decision, const Branch& chain) {
  Branch& first = decision.branches.front();
  first.names.insert(first.names.begin(), chain.names.begin(), chain.names.end());
  first.guards.insert(first.guards.begin(), chain.guards.begin(), chain.guards.end());
  first.body = make_construct("Both", {chain.body, first.body});
  const Program program{{Val{Name("lengthened"), make_expr(std::move(decision))}}};
  // Only a program that was read has places, which the analysis goes by.
  return parse_test_case(Source("lengthened", print(TestCase{program}))).program;
}

// Not one with a jump, whose label would be left behind.
std::optional<IfFi> first_decision(const Program& program) {
  std::optional<IfFi> found;
  for_each_expr(program, [&](const ExprPtr& expr) {
    if (found || !is<IfFi>(*expr) || as<IfFi>(*expr)->branches.empty()) return;
    bool jumps = false;
    for_each_expr(expr, [&](const ExprPtr& part) { jumps = jumps || is<Jump>(*part); });
    if (!jumps) found = *as<IfFi>(*expr);
  });
  return found;
}

// What `work` says, or false if it reaches a limit. Only pthreads can choose a stack's size.
bool fits_small_stack(const std::function<bool()>& work) {
  std::packaged_task<bool()> task(work);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, small_stack_bytes);
  pthread_attr_setguardsize(&attributes, small_stack_bytes);
  const auto run = [](void* argument) -> void* {
    (*static_cast<std::packaged_task<bool()>*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, run, &task);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw LimitReached("cannot start a thread");
  pthread_join(thread, nullptr);
  try {
    return task.get_future().get();
  } catch (const LimitReached&) {
    return false;
  }
}

bool is_complete(const Analysis& reports) {
  return std::ranges::none_of(reports,
                              [](const DecisionReport& it) { return it.undecided.has_value(); });
}

// The results are destroyed on the large stack: a destructor cannot check for room.
void check_stack(Trial& trial, const IfFi& decision, const Chain& chain) {
  bool compiles = true;
  bool is_analyzed = true;
  for (std::size_t length = 16; length <= longest_chain && (compiles || is_analyzed);
       length += length / 2) {
    const Program program = lengthened(decision, chain_of(chain, length));
    optimized::Compiled compiled;
    Analysis reports;
    compiles = compiles && fits_small_stack([&] {
                 compiled = trial.implementation().compile(
                     program, {trial.choice(), FreeNames::TakeAsInputs, steps_for_a_chain});
                 return true;
               });
    is_analyzed = is_analyzed && fits_small_stack([&] {
                    reports = optimized::analyze(program, {trial.choice(), steps_for_a_chain});
                    return is_complete(reports);
                  });
    trial.count_comparison();
  }
}

// A pass that took each way through the choices by itself would need 2²⁰ times the steps.
void check_growth(Trial& trial, const IfFi& decision) {
  const auto answers = [&](std::size_t choices, std::uint64_t steps) {
    const Program program = lengthened(decision, chain_of(independent_choices, choices));
    try {
      trial.implementation().compile(program, {trial.choice(), FreeNames::TakeAsInputs, steps});
    } catch (const LimitReached&) {
      return false;
    }
    return is_complete(optimized::analyze(program, {trial.choice(), steps}));
  };
  if (!answers(2, steps_for_a_chain / 100)) return;
  trial.count_comparison();
  if (answers(22, 10 * steps_for_a_chain)) return;
  trial.disagree(failure_kinds::timeout,
                 "22 independent choices take at most 1,000 times the steps of 2",
                 "they take more");
}

}  // namespace

void check_depth(Trial& trial) {
  const std::optional<IfFi> decision = first_decision(trial.as_vminus());
  const auto is_ours = [](const Name& name) { return name.text().starts_with("link_"); };
  if (!decision || std::ranges::any_of(all_names(trial.program()), is_ours)) return;
  check_stack(trial, *decision, chains.at(print(TestCase{trial.program()}).size() % chains.size()));
  check_growth(trial, *decision);
}

}  // namespace matchsmith::core::oracles
