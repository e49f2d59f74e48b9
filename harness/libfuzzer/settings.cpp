#include "harness/libfuzzer/settings.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>
#include <stdexcept>

#include "generators/choices.hpp"

namespace matchsmith {
namespace {

constexpr std::uint64_t default_target_fuel = 200'000;
// At first most inputs are new, so slower oracles than these would take all the time.
constexpr std::uint64_t longest_period_for_a_new_input = 8;

std::string variable_in(const Environment& environment, const char* name) {
  const char* value = environment(name);
  return value != nullptr ? value : "";
}

std::vector<std::string> list_in(const Environment& environment, const char* name) {
  std::vector<std::string> items;
  std::istringstream text(variable_in(environment, name));
  for (std::string item; std::getline(text, item, ',');) items.push_back(item);
  return items;
}

template <class Number>
std::optional<Number> number_in(const Environment& environment, const char* name, Number least) {
  const std::string text = variable_in(environment, name);
  if (text.empty()) return std::nullopt;
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < least) {
    throw std::invalid_argument(std::string(name) + " must be a number of at least " +
                                std::to_string(least) + ", not `" + text + "`");
  }
  return number;
}

}  // namespace

std::pair<OracleConfig, OracleConfig> FuzzSettings::shares_for(std::uint64_t hash) const {
  const OracleConfig none{{}, config.choices, config.fuel};
  std::pair shares(none, none);
  const std::uint64_t lot = Choices::seeded(0, hash).word();
  for (std::size_t i = 0; i < periods.size(); ++i) {
    if (lot % periods[i] == 0) {
      shares.first.oracles.push_back(config.oracles[i]);
    } else if (periods[i] <= longest_period_for_a_new_input) {
      shares.second.oracles.push_back(config.oracles[i]);
    }
  }
  return shares;
}

FuzzSettings read_fuzz_settings(const std::vector<OracleInfo>& offered,
                                const Environment& environment) {
  FuzzSettings settings;
  auto& [oracles, choices, fuel, outside] = settings.config;
  const std::vector<std::string> asked = list_in(environment, "MATCHSMITH_ORACLES");
  const bool shares = number_in(environment, "MATCHSMITH_SHARES", 0).value_or(0) != 0;
  for (const OracleInfo& oracle : offered) {
    const bool wanted = asked.empty() ? oracle.target == offered.front().target
                                      : std::ranges::count(asked, oracle.name) > 0;
    if (!wanted) continue;
    oracles.push_back(oracle.name);
    settings.periods.push_back(shares ? oracle.period : 1);
  }
  const std::uint64_t least = oracles.empty() ? 1 : std::ranges::min(settings.periods);
  for (std::uint64_t& period : settings.periods) period /= least;
  choices = list_in(environment, "MATCHSMITH_CHOICES");
  if (choices.empty()) choices = {"commit", "retry"};
  for (const std::string& choice : choices) {
    if (choice == "commit" || choice == "retry") continue;
    throw std::invalid_argument("MATCHSMITH_CHOICES may list `commit` and `retry`, not `" + choice +
                                "`");
  }
  fuel = number_in<std::uint64_t>(environment, "MATCHSMITH_FUEL", 1).value_or(default_target_fuel);
  settings.channel = number_in(environment, "MATCHSMITH_CHANNEL", 0);
  settings.describe = number_in(environment, "MATCHSMITH_DESCRIBE", 0).value_or(0) != 0;
  return settings;
}

}  // namespace matchsmith
