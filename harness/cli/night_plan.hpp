// Which campaigns make up a night, and how its time is shared among them.
#pragma once

#include "harness/cli/commands.hpp"

namespace matchsmith::commands {

struct NightCampaign {
  std::string title;               // such as "core, random engine"
  std::vector<std::string> flags;  // of `fuzz`, less the seed, the shard and the folders
  int parts = 3;                   // its share of the time, against the others'
};

struct NightPlan {
  std::vector<NightCampaign> campaigns;
  std::vector<std::string> absent;  // compilers that would be tested if they were installed
};

// libFuzzer starts from `corpus`, if that is a folder. Throws BadInput.
NightPlan plan_night(const Nightly& command, const std::filesystem::path& corpus);

}  // namespace matchsmith::commands
