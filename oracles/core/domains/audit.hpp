// The oracle `domains`. Every analysis takes its decisions, and the values of their positions, from
// syntax/core/trusted. This holds that code to a second reading of docs/check.md.
#pragma once

#include <functional>

#include "syntax/core/trusted/signature.hpp"

namespace matchsmith::core::oracles {

class CaseContext;

// The tests put a faulty one in.
struct TrustedDomains {
  std::function<std::vector<DecisionSite>(const Program&)> decisions = decisions_of;
  std::function<std::unique_ptr<Domains>(const Signature&, const Expr&)> domains =
      [](const Signature& signature, const Expr& decision) {
        return std::make_unique<Domains>(signature, decision);
      };
};

void check_domains_with(CaseContext& context, const TrustedDomains& tested);
void check_domains(CaseContext& context);

}  // namespace matchsmith::core::oracles
