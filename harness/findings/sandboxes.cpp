#include "harness/findings/sandboxes.hpp"

namespace matchsmith {

std::shared_ptr<Sandbox> Sandboxes::lend(const Language& language, const Conditions& conditions,
                                         const Failing& failing) {
  const OracleInfo* oracle = find_oracle(language, failing.disagreement.oracle);
  if (oracle == nullptr || !oracle->has_adapter || !failing.fuzzer.empty())
    return std::make_shared<Sandbox>(language, conditions, failing.fuzzer);
  if (!shared_) shared_ = std::make_shared<Sandbox>(language, conditions);
  return shared_;
}

}  // namespace matchsmith
