// The fast evaluator beside the reference, CPython and OCaml's bytecode. All must print the same.
#include <fmt/format.h>

#include <memory>

#include "tests/benchmarks/egison.hpp"
#include "tests/benchmarks/processes.hpp"
#include "tests/benchmarks/results.hpp"

namespace matchsmith::bench {
namespace {

auto agreeing_with(const std::shared_ptr<std::string>& first_output) {
  return [first_output](const Finished& it, benchmark::State&) {
    if (first_output->empty()) *first_output = it.output;
    if (it.output != *first_output) throw BadInput("it prints another result: " + it.output);
  };
}

Row evaluating(const std::string& program, std::size_t size, const std::filesystem::path& folder) {
  const std::string source = MATCHSMITH_ROOT "/tests/benchmarks/programs/" + program;
  const std::string bytecode = folder / program;
  const std::string argument = std::to_string(size);
  const auto first_output = std::make_shared<std::string>();
  const auto add = [&](const std::string& who, const Command& command,
                       const std::function<void()>& prepare = {}) {
    return add_job(fmt::format("run/{}/{}", program, who),
                   {command, prepare, agreeing_with(first_output), 0, std::chrono::minutes(5)});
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

// A program of the corpus, on our two engines.
Row in_language(const std::string& program, const std::string& input) {
  const auto first_output = std::make_shared<std::string>();
  const auto on = [&](const std::string& engine) {
    return add_job(fmt::format("run/{}/{}/{}", program, input.substr(0, input.find(' ')), engine),
                   {{our_command, "run", MATCHSMITH_ROOT "/corpus/" + program, "-e", input,
                     "--engine", engine},
                    {},
                    agreeing_with(first_output),
                    0,
                    std::chrono::minutes(5)});
  };
  return {{on("optimized"), on("reference")}, [=](const std::vector<Result>& it) -> Cells {
            return {"`" + program + "`", "`" + input + "`", time_of(it[0]), speedup(it[0], it[1])};
          }};
}

}  // namespace

std::vector<Table> evaluators(const std::filesystem::path& folder) {
  return {
      {"The fast evaluator",
       {"Program", "Time", "Against the reference", "Against CPython", "Against OCaml bytecode"},
       {evaluating("redblack", 100'000, folder), evaluating("mergesort", 600, folder),
        evaluating("interpreter", 27, folder)}},
      {"The lazy machine",
       {"Program", "Input", "Time", "Against the reference"},
       {in_language("lazy/programs/queens.hs", "queens 8"),
        in_language("lazy/programs/red_black.hs", "grown 5000"),
        in_language("lazy/programs/streams.hs", "nth 3000")}},
      {"Charity's evaluator",
       {"Program", "Input", "Time", "Against the reference"},
       {in_language("charity/programs/sorting.ch",
                    "checksum sort tenfold tenfold tenfold [1, 2, 3]"),
        in_language("charity/programs/sorting.ch", "height tenfold tenfold tenfold [1, 2]"),
        in_language("charity/programs/streams.ch",
                    "words spread spread spread spread spread \"ab\"")}},
      egison_pairs(),
      egison_algebra(folder)};
}

}  // namespace matchsmith::bench
