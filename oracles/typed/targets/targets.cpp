#include "oracles/typed/targets/targets.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "oracles/external/catalog.hpp"
#include "oracles/runner/consult.hpp"
#include "oracles/typed/targets/checks.hpp"
#include "oracles/typed/targets/self_check.hpp"
#include "reference/typed/check.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/typed/printer.hpp"

namespace matchsmith::typed::oracles {
namespace {

constexpr std::size_t largest_batch = 200;

std::filesystem::path adapter_file(const std::string& target, const ExternalConfig& outside) {
  if (target != users_adapter) return adapters::bundled_adapter(target);
  if (outside.command.empty()) throw BadInput("the oracle `adapter` needs --adapter FILE");
  return outside.command;
}

bool is_of_warnings(const OracleInfo& oracle) { return oracle.name != oracle.target; }

// Empty if it can.
std::string why_inexpressible(const Case& test_case, const Profile& profile) {
  for (const Feature feature : features_of(test_case, profile.dialect)) {
    if (!profile.features.contains(feature))
      return fmt::format("the feature {}", feature_name(feature));
  }
  try {
    reference::check(test_case, profile.dialect);
    return "";
  } catch (const Refusal&) {
    return "a literal beyond its type";
  }
}

class OpenTarget {
 public:
  // A forked worker starts an adapter of its own.
  Target& open(const std::string& name, const ExternalConfig& outside) {
    const std::filesystem::path file = adapter_file(name, outside);
    std::vector<std::string> wanted = outside.tools;
    wanted.insert(wanted.end(), {file.string(), std::to_string(getpid())});
    if (!target_ || opened_for_ != wanted) {
      target_ = std::make_unique<Target>(file, outside);
      opened_for_ = wanted;
    }
    return *target_;
  }

  void close() { target_.reset(); }

 private:
  std::unique_ptr<Target> target_;
  std::vector<std::string> opened_for_;
};

std::vector<CaseReport> examine_batch(const OracleInfo& oracle, Target& target,
                                      const std::vector<const Case*>& cases,
                                      const ExternalConfig& outside) {
  const adapters::Description& description = target.adapter.description();
  if (is_of_warnings(oracle) && description.warnings.empty())
    return {cases.size(), CaseReport{.undecided = "the compiler gives no warnings"}};
  if (!is_of_warnings(oracle) && description.backends.empty())
    return {cases.size(), CaseReport{.undecided = "the compiler runs no programs"}};
  std::vector<CaseReport> own(cases.size());
  std::vector<Item> items;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const std::string excess = why_inexpressible(*cases[i], description.profile);
    if (excess.empty()) items.push_back({*cases[i], &own[i]});
    if (!excess.empty()) own[i].undecided = target.adapter.name() + " cannot express " + excess;
    if (items.size() == description.batch || i + 1 == cases.size())
      (is_of_warnings(oracle) ? check_diagnostics : check_results)(target, outside,
                                                                   std::exchange(items, {}));
  }
  for (CaseReport& report : own) {
    for (Disagreement& found : report.disagreements)
      found.choice = choice_name(description.profile.dialect.choice);
  }
  return own;
}

Oracle adapter_oracle(const OracleInfo& info, const std::shared_ptr<OpenTarget>& kept) {
  const auto open = [=](const OracleConfig& config) -> Target& {
    return kept->open(info.target, config.outside);
  };
  return {.info = info,
          .check =
              [=](const std::vector<const Case*>& cases, const OracleConfig& config) {
                try {
                  return examine_batch(info, open(config), cases, config.outside);
                } catch (const BadInput&) {
                  kept->close();
                  throw;
                }
              },
          .set_up =
              [=](const OracleConfig& config) {
                try_trivial_matches(open(config), config.outside,
                                    is_of_warnings(info) ? check_diagnostics : check_results);
              },
          .tools = [=](const OracleConfig& config) { return open(config).toolbox.tools(); }};
}

}  // namespace

std::array<OracleInfo, 2> oracles_of_target(const std::string& name, const std::string& profile) {
  const OracleInfo results{
      .name = name,
      .target = name,
      .description = "the compiled code takes the reference's clause, with its bindings",
      .takes_flags = true,
      .profile = profile,
      .batch = largest_batch,
      .has_adapter = true};
  OracleInfo warnings = results;
  warnings.name += "-warnings";
  warnings.description = "its missing cases, unused clauses and unused alternatives are exact";
  warnings.finds_inputs = true;
  return {results, warnings};
}

std::vector<Oracle> adapter_oracles() {
  const auto kept = std::make_shared<OpenTarget>();
  std::vector<std::string> names = adapters::bundled_names();
  names.emplace_back(users_adapter);
  std::vector<Oracle> table;
  for (const std::string& name : names) {
    // `ocaml-native` is a part of `ocaml`.
    const std::string whole = name.substr(0, name.find('-'));
    const std::string& profile = std::ranges::count(names, whole) > 0 ? whole : name;
    for (const OracleInfo& info : oracles_of_target(name, name == users_adapter ? "" : profile))
      table.push_back(adapter_oracle(info, kept));
  }
  return table;
}

TargetFacts facts_of(const std::string& target, const ExternalConfig& outside) {
  const adapters::Adapter adapter(adapter_file(target, outside),
                                  std::chrono::milliseconds(outside.milliseconds));
  return {adapter.description().profile, !adapter.description().warnings.empty(),
          !adapter.description().backends.empty()};
}

}  // namespace matchsmith::typed::oracles
