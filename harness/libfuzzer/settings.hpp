// What the environment asks of a fuzz target. libFuzzer has the command line.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "oracles/report.hpp"

namespace matchsmith {

struct FuzzSettings {
  OracleConfig config;
  // For each oracle of `config`: it sees one input in this many. At least one is 1.
  std::vector<std::uint64_t> periods;
  bool describe = false;
  std::optional<int> channel;  // a socket's descriptor

  // The oracles whose turn it is, for an input with this hash; and those that it gets too if it is
  // new.
  [[nodiscard]] std::pair<OracleConfig, OracleConfig> shares_for(std::uint64_t hash) const;
};

// Null for a variable that is not set.
using Environment = std::function<const char*(const char* name)>;

// `offered` are the target's oracles. Throws std::invalid_argument.
FuzzSettings read_fuzz_settings(const std::vector<OracleInfo>& offered,
                                const Environment& environment);

}  // namespace matchsmith
