// A user's command, and how it is handed a program.
#pragma once

#include <optional>
#include <string>

#include "oracles/core/trial.hpp"
#include "oracles/process.hpp"
#include "syntax/core/profiles/profile.hpp"

namespace matchsmith::core::oracles {

class Plugin {
 public:
  struct Reply {
    Finished finished;
    Exhibit exhibit;
  };

  // Throws BadInput, as does `ask`.
  explicit Plugin(Outside outside);

  [[nodiscard]] const Profile& profile() const { return profile_; }

  // Whether the trial's program keeps to the profile. If not, the trial is left undecided.
  bool supports(Trial& trial) const;

  // Runs the command on the program's definitions.
  Reply ask(const Program& program);

 private:
  Outside outside_;
  Profile profile_;
  std::optional<Workshop> workshop_;
};

// The kind of failure that an ending is, if it is not what the program called for.
std::string_view kind_of_ending(const Finished& finished);

}  // namespace matchsmith::core::oracles
