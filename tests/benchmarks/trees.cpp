// The trees of each heuristic on small matches, beside the optimal ones and the papers'.
#include <fmt/format.h>

#include "tests/benchmarks/results.hpp"
#include "tests/quality/measure.hpp"

namespace matchsmith::bench {
namespace {

constexpr std::size_t small_matches = 2000;

std::string add_compiler(const std::string& name) {
  const auto run = [name](benchmark::State& state) {
    core::Quality quality;
    while (state.KeepRunning()) quality = core::quality_of(name, small_matches);
    state.counters["nodes"] = quality.nodes;
    if (quality.excess) state.counters["excess"] = *quality.excess;
  };
  benchmark::RegisterBenchmark(("trees/" + name).c_str(), run)
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
  return "trees/" + name;
}

}  // namespace

std::vector<Table> trees() {
  Table table{"Trees", {"Compiler", "Mean path, above the optimal", "Nodes"}};
  for (const std::string name : {"default", "optimal", "qba", "pba", "f", "d", "b", "a", "l", "r",
                                 "n", "p", "q", "thesis", "algebra"}) {
    const auto cells = [name](const std::vector<Result>& it) -> Cells {
      const std::map<std::string, double>& counters = it[0].counters;
      return {
          "`" + name + "`",
          counters.contains("excess") ? fmt::format("{:.1f}%", 100 * counters.at("excess")) : "",
          fmt::format("{:.1f}", counters.at("nodes"))};
    };
    table.rows.push_back({{add_compiler(name)}, cells});
  }
  return {table};
}

}  // namespace matchsmith::bench
