// Which failures are taken for one bug.
//
// A reduced case holds only what its failure needs. So a later case is put down to the same bug if
// it fails in a way in which the reduced case does, and has every trait that the reduced case has.
#pragma once

#include <set>
#include <string>

#include "oracles/report.hpp"

namespace matchsmith {

struct Symptom {
  std::string oracle;
  std::string kind;
  friend auto operator<=>(const Symptom&, const Symptom&) = default;
};

// The forms of a program that a bug might depend on, such as "range". Each language names its own.
using Traits = std::set<std::string>;

struct Cause {
  Symptom symptom;
  std::set<Symptom> also;  // what other oracles say of the same case
  std::string site;        // of a crash: what it says of itself, less the numbers
  Traits traits;
  std::string message;  // with which a system outside crashed; it says more than any trait
};

Cause cause_of(const Disagreement& disagreement, Traits traits);

// Whether `later` fails in one of the ways of `earlier`, whatever their traits.
bool shares_symptom(const Cause& earlier, const Cause& later);
bool explains(const Cause& earlier, const Cause& later);

}  // namespace matchsmith
