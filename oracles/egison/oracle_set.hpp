// Egison's oracles by name.
#pragma once

#include "oracles/egison/case_context.hpp"

namespace matchsmith::egison::oracles {

using Oracle = runner::Oracle<CaseContext>;

class OracleSet : public runner::OracleSet<CaseContext> {
 public:
  // It is handed those of the algebra, so that a fuzz target need not link them.
  explicit OracleSet(const std::vector<Oracle>& of_algebra = {});
};

}  // namespace matchsmith::egison::oracles
