#include "harness/libfuzzer/core/targets.hpp"

#include <algorithm>
#include <memory>

#include "harness/attempt.hpp"
#include "harness/libfuzzer/core/features.hpp"
#include "harness/libfuzzer/core/offspring.hpp"
#include "syntax/core/json.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::core {
namespace {

using SharedOracles = std::shared_ptr<const oracles::OracleSet>;
using OracleFilter = std::function<bool(const OracleInfo&)>;

std::vector<OracleInfo> oracles_where(const oracles::OracleSet& oracle_set,
                                      const OracleFilter& is_kept) {
  std::vector<OracleInfo> table = oracle_set.table();
  std::erase_if(table, std::not_fn(is_kept));
  return table;
}

// The compiler is watched, so that its trees guide the fuzzer too.
Guidance guidance_for(const TestCase& test_case, const oracles::OracleSet& oracle_set,
                      const OracleConfig& config) {
  std::vector<Feature> features;
  oracles::Implementation watched;
  watched.compile = [&](const Program& program, const optimized::CompileOptions& options) {
    optimized::Compiled compiled = optimized::compile(program, options);
    note_shapes(compiled.program, features);
    note_sizes(compiled.trees, features);
    return compiled;
  };
  CaseReport report = oracle_set.examine(test_case, config, {}, watched);
  if (report.coverage.evaluations > 0 && !report.invalid && report.disagreements.empty()) {
    unless_refused([&] {
      note_shapes(test_case.program, features);
      note_rules(test_case.program, reading_named(config.choices.back()).value(), features);
      return true;
    });
  }
  return {{std::move(report)}, std::move(features)};
}

FuzzTarget programs_target(const SharedOracles& oracle_set, const OracleFilter& is_kept) {
  const auto examine = [oracle_set](std::string_view input, const OracleConfig& config) {
    const std::optional<TestCase> test_case = test_case_in(input);
    if (!test_case || test_case->program == Program{}) return std::optional<Guidance>();
    std::optional guidance = guidance_for(*test_case, *oracle_set, config);
    guidance->text = decode_text(input).value();
    return guidance;
  };
  const auto breeder = std::make_shared<Breeder>();
  return {oracles_where(*oracle_set, is_kept), examine,
          std::bind_front(&Breeder::mutant_of, breeder),
          std::bind_front(&Breeder::child_of, breeder)};
}

// `prepare` gives the bytes for the oracles, or nothing to skip the input.
FuzzTarget bytes_target(
    const std::function<std::optional<std::string>(std::string_view)>& prepare) {
  const SharedOracles oracle_set = std::make_shared<const oracles::OracleSet>();
  const auto examine = [oracle_set, prepare](std::string_view input, const OracleConfig& config) {
    const std::optional<std::string> bytes = prepare(input);
    return bytes ? std::optional(Guidance{{oracle_set->examine(*bytes, config), *bytes}})
                 : std::nullopt;
  };
  const auto breeder = std::make_shared<Breeder>();
  const auto mutate = [prepare, breeder](std::string_view input, Breeding& breeding) {
    // Bytes alone seldom find their way to a new form.
    if (breeding.choices.percent(2)) return breeder->mutant_of(input, breeding);
    return breeding.mutate_bytes(prepare(input).value_or(std::string(input)));
  };
  // libFuzzer's own mutation splices inputs too.
  const auto no_child = [](std::string_view, std::string_view, Breeding&) { return std::string(); };
  return {oracles_where(*oracle_set, &OracleInfo::takes_bytes), examine, mutate, no_child};
}

bool is_json(std::string_view bytes) { return looks_like_json(decode_text(bytes).value_or("")); }

std::optional<std::string> as_json(std::string_view input) {
  if (is_json(input)) return std::string(input);
  const std::optional<TestCase> test_case = test_case_in(input);
  return test_case ? std::optional(to_json(test_case->program)) : std::nullopt;
}

}  // namespace

FuzzTarget differential_target() {
  // Mutation drops the comments.
  FuzzTarget target = programs_target(
      std::make_shared<const oracles::OracleSet>(),
      [](const OracleInfo& oracle) { return !oracle.reads_comments && !oracle.takes_bytes; });
  // The search is for new behaviour of optimized/, which the others never see.
  constexpr std::array of_optimized{"acceptance", "compiled", "machine", "trees"};
  for (OracleInfo& oracle : target.oracles) {
    if (oracle.period == 1 && std::ranges::count(of_optimized, oracle.name) == 0) oracle.period = 8;
  }
  return target;
}

FuzzTarget solver_target(const oracles::SolverChecks& solver) {
  const std::vector<OracleInfo> others = oracles::OracleSet().table();
  return programs_target(std::make_shared<const oracles::OracleSet>(solver),
                         [&](const OracleInfo& oracle) {
                           return std::ranges::count(others, oracle.name, &OracleInfo::name) == 0;
                         });
}

FuzzTarget text_target() {
  return bytes_target([](std::string_view input) {
    return is_json(input) ? std::nullopt : std::optional(std::string(input));
  });
}

FuzzTarget json_target() { return bytes_target(as_json); }

}  // namespace matchsmith::core
