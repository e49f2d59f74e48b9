// The sandboxes in which failures are looked into.
#pragma once

#include <memory>

#include "harness/worker/sandbox.hpp"

namespace matchsmith {

// An adapter takes longer to start than its compiler takes over a small case. So the failures of
// oracles that have one share a sandbox, and any other failure gets its own.
class Sandboxes {
 public:
  // All calls must give the same language, time limit and `give_up`.
  std::shared_ptr<Sandbox> lend(const Language& language, const Conditions& conditions,
                                const Failing& failing);

 private:
  std::shared_ptr<Sandbox> shared_;
};

}  // namespace matchsmith
