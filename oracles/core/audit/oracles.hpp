// The fuzzer's oracles that audit the reference itself.
#pragma once

#include "oracles/core/audit/checker.hpp"
#include "oracles/core/trial.hpp"

namespace matchsmith::core::oracles {

// Each step of the reference's derivations follows its rule, and they prove what it reported.
void check_derivations(Trial& trial);

// Under commit, the thesis' rules derive the reference's result for each branch that it tried.
void check_guard_orders(Trial& trial);

// The same, on derivations that `damage` has changed. This is how tests make the oracles fail.
using Damage = std::function<void(audit::Derivations&)>;
void check_damaged_derivations(Trial& trial, const Damage& damage);
void check_damaged_guard_orders(Trial& trial, const Damage& damage);

}  // namespace matchsmith::core::oracles
