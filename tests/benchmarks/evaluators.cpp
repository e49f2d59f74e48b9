// The fast evaluator beside the reference, CPython and OCaml's bytecode. All must print the same.
#include <fmt/core.h>

#include <memory>

#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {
namespace {

Row evaluating(const std::string& program, std::size_t size, const std::filesystem::path& folder) {
  const std::string source = MATCHSMITH_ROOT "/tests/benchmarks/programs/" + program;
  const std::string bytecode = folder / program;
  const std::string argument = std::to_string(size);
  const auto first_output = std::make_shared<std::string>();
  const auto add = [&](const std::string& who, const Command& command,
                       const std::function<void()>& prepare = {}) {
    const auto agrees = [first_output](const Finished& it, benchmark::State&) {
      if (first_output->empty()) *first_output = it.output;
      if (it.output != *first_output) throw BadInput("it prints another result: " + it.output);
    };
    return add_job(fmt::format("run/{}/{}", program, who),
                   {command, prepare, agrees, 0, std::chrono::minutes(5)});
  };
  const auto ours = [&](const std::string& engine) {
    return add(engine, {our_command, "run", source + ".pp", "-e", "main " + argument, "--engine",
                        engine, "--fuel", "10000000000"});
  };
  const auto build_bytecode = [source, bytecode] {
    write_file(bytecode + ".ml", read_bytes(source + ".ml"));
    output_of({"ocamlc", bytecode + ".ml", "-o", bytecode});
  };
  return {
      {ours("optimized"), ours("reference"), add("python", {"python3", source + ".py", argument}),
       add("ocaml", {bytecode, argument}, build_bytecode)},
      [program](const std::vector<Result>& it) -> Cells {
        return {"`" + program + "`", time_of(it[0]), speedup(it[0], it[1]), speedup(it[0], it[2]),
                speedup(it[0], it[3])};
      }};
}

}  // namespace

std::vector<Table> evaluators(const std::filesystem::path& folder) {
  return {
      {"The fast evaluator",
       {"Program", "Time", "Against the reference", "Against CPython", "Against OCaml bytecode"},
       {evaluating("redblack", 100'000, folder), evaluating("mergesort", 600, folder),
        evaluating("interpreter", 27, folder)}}};
}

}  // namespace matchsmith::bench
