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

// Each binds the name {1} from the name {0}. The text is flat, but what is made of it is deep.
constexpr std::array<std::string_view, 7> chain_links{
    "{0} = Link {1}",
    "{1} = Link {0}",
    "{1} = link_step {0}",
    "({0} = Link {1} | {1} = {0})",
    "({1}_flag = Yes; {1} = End | {1} = {0})",
    "({1} = {0} | {1} = End)",
    "{1}_flag = Yes; {1} = {0}",
};

// The chain starts from a free name, and its end is examined.
Branch chain_of(std::string_view link, std::size_t length) {
  std::string names;
  std::string guards;
  for (std::size_t i = 1; i <= length; ++i) {
    names += fmt::format(" link_{}", i);
    guards +=
        fmt::format(fmt::runtime(link), fmt::format("link_{}", i - 1), fmt::format("link_{}", i)) +
        "; ";
  }
  const std::string text =
      fmt::format("val chain = if E{}. {} (link_{} = Stop | link_step link_{}) -> End fi", names,
                  guards, length, length);
  return as<IfFi>(*vals_of(parse_test_case(Source("chain", text)).program).front()->value)
      ->branches.front();
}

// The program's first decision with a branch, alone, and with the chain before that branch's
// guards. What it used of its surroundings becomes an input.
Program lengthened(IfFi decision, const Branch& chain) {
  Branch& first = decision.branches.front();
  first.names.insert(first.names.begin(), chain.names.begin(), chain.names.end());
  first.guards.insert(first.guards.begin(), chain.guards.begin(), chain.guards.end());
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

}  // namespace

void check_depth(Trial& trial) {
  const std::optional<IfFi> decision = first_decision(trial.as_vminus());
  const auto is_ours = [](const Name& name) { return name.text().starts_with("link_"); };
  if (!decision || std::ranges::any_of(all_names(trial.program()), is_ours)) return;
  const std::string_view link =
      chain_links.at(print(TestCase{trial.program()}).size() % chain_links.size());
  bool compiles = true;
  bool is_analyzed = true;
  for (std::size_t length = 16; length <= longest_chain && (compiles || is_analyzed);
       length += length / 2) {
    const Program program = lengthened(*decision, chain_of(link, length));
    compiles = compiles && fits_small_stack([&] {
                 trial.implementation().compile(
                     program, {trial.choice(), FreeNames::TakeAsInputs, steps_for_a_chain});
                 return true;
               });
    is_analyzed =
        is_analyzed && fits_small_stack([&] {
          const Analysis reports = optimized::analyze(program, {trial.choice(), steps_for_a_chain});
          return std::ranges::none_of(
              reports, [](const DecisionReport& it) { return it.undecided.has_value(); });
        });
    trial.count_comparison();
  }
}

}  // namespace matchsmith::core::oracles
