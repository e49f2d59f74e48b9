#include "tests/benchmarks/egison.hpp"

#include <fmt/format.h>

#include "optimized/egison/run.hpp"
#include "reference/egison/evaluate.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/files.hpp"
#include "tests/benchmarks/by_hand/pairs.hpp"

namespace matchsmith::bench {
namespace {

// `length` is Egison on the reference and native on the fast engine. Both do the `snoc` of `last`
// themselves, so that row shows the match alone.
Row pairs_row(const std::string& consumer, const std::string& function,
              std::size_t (*by_hand)(long)) {
  using namespace egison;
  constexpr long size = 600;
  const std::string input = fmt::format("{} ({} {})", consumer, function, size);
  const auto module = std::make_shared<ast::Module>(
      parse_module(read_bytes(MATCHSMITH_ROOT "/corpus/egison/programs/pairs.egi")));
  const auto expr = std::make_shared<ast::Expr>(parse_expression(input, 0, *module));
  const std::string last_pair = function == "comb2" ? fmt::format("({}, {})", size - 1, size)
                                                    : fmt::format("({}, {})", size, size - 1);
  const std::string pairs = std::to_string(by_hand(size));
  const std::string answer = consumer == "length" ? pairs : last_pair;
  const auto add = [&](const char* who, const std::string& expected,
                       const std::function<std::string()>& count) {
    return add_computation(fmt::format("egison/{}/{}/{}", consumer, function, who), expected,
                           count);
  };
  const RunOptions options{egison::optimized::default_fuel};
  return {{add("optimized", answer,
               [=] {
                 return describe(
                     egison::optimized::run(definitions_of(*module), *expr, options).outcome);
               }),
           add("reference", answer,
               [=] {
                 return describe(
                     egison::reference::run(definitions_of(*module), *expr, options).outcome);
               }),
           add("by-hand", pairs, [=] { return std::to_string(by_hand(size)); })},
          [=](const std::vector<Result>& it) -> Cells {
            return {"`" + input + "`", time_of(it[0]), speedup(it[0], it[1]),
                    times(it[0].seconds / it[2].seconds)};
          }};
}

}  // namespace

std::string add_computation(const std::string& name, const std::string& expected,
                            const std::function<std::string()>& compute) {
  const auto work = [=](benchmark::State& state) {
    while (state.KeepRunning()) {
      if (compute() != expected) state.SkipWithError("it gives another result");
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), work)->UseRealTime();
  return name;
}

Table egison_pairs() {
  return {"Egison",
          {"Input", "Time", "Against the reference", "Times as long as C++"},
          {pairs_row("length", "comb2", count_combinations),
           pairs_row("length", "perm2", count_permutations),
           pairs_row("last", "comb2", count_combinations),
           pairs_row("last", "perm2", count_permutations)}};
}

}  // namespace matchsmith::bench
