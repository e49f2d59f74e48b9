// Egison's algebra beside SymPy and GiNaC. All three must print the same.
#include <iterator>
#include <sstream>

#include "optimized/egison/run.hpp"
#include "syntax/egison/parser.hpp"
#include "tests/benchmarks/egison.hpp"
#include "tests/benchmarks/processes.hpp"

namespace matchsmith::bench {
namespace {

const std::string algebra_source = MATCHSMITH_ROOT "/tests/benchmarks/programs/algebra";

// A peer writes the seconds of its work, which leave out its start-up. The KiB come after them.
std::string add_measured(const std::string& name, const Command& command, const std::string& answer,
                         const std::function<void()>& prepare = {}) {
  const auto inspect = [answer](const Finished& it, benchmark::State& state) {
    if (it.output != answer + "\n") throw BadInput("it prints another result: " + it.output);
    std::istringstream errors(it.errors);
    const std::vector<double> numbers{std::istream_iterator<double>(errors), {}};
    double& least = state.counters["work"].value;
    if (numbers.size() > 1 && (least == 0 || numbers.front() < least)) least = numbers.front();
  };
  return add_weighed_job(name, {command, prepare, inspect});
}

Row algebra_row(const std::string& task, const std::string& answer, const std::string& ginac) {
  const std::string prefix = "algebra/" + task + "/";
  const auto build_ginac = [ginac] {
    if (!std::filesystem::exists(ginac))
      output_of(
          {"g++", "-std=c++20", "-O2", algebra_source + ".cpp", "-o", ginac, "-lginac", "-lcln"});
  };
  const auto parse_and_run = [task] {
    using namespace egison;
    const ast::Module module = parse_module(read_bytes(algebra_source + ".egi"));
    return describe(egison::optimized::run(definitions_of(module),
                                           parse_expression(task, 0, module),
                                           {egison::optimized::default_fuel})
                        .outcome);
  };
  const auto cells = [task](const std::vector<Result>& it) {
    Cells row{"`" + task + "`", time_of(it[0])};
    for (const Result& peer : {it[2], it[3]})
      row.push_back(times(peer.counters.at("work") / it[0].seconds));
    for (const Result& process : {it[1], it[2], it[3]})
      row.push_back(time_of(process) + ", " + peak_of(process));
    return row;
  };
  return {
      {add_computation(prefix + "work", answer, parse_and_run),
       add_measured(prefix + "matchsmith",
                    {our_command, "run", algebra_source + ".egi", "-e", task}, answer),
       add_measured(prefix + "sympy", {"/usr/bin/python3", algebra_source + ".py", task}, answer),
       add_measured(prefix + "ginac", {ginac, task}, answer, build_ginac)},
      cells};
}

}  // namespace

Table egison_algebra(const std::filesystem::path& folder) {
  const std::string ginac = folder / "ginac";
  return {"Egison's algebra",
          {"Task", "Work", "Against SymPy", "Against GiNaC", "Our process", "SymPy's", "GiNaC's"},
          {algebra_row("sphere", "(40, 20)", ginac), algebra_row("schwarzschild", "(24, 0)", ginac),
           algebra_row("expansion", "(1001, 1)", ginac)}};
}

}  // namespace matchsmith::bench
