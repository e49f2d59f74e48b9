// The rules of the judgement C ⊢ if G… fi ↪ t (§5.6 of the thesis), one function a rule.
#pragma once

#include <optional>
#include <vector>

#include "reference/core/thesis/schedule.hpp"
#include "reference/core/thesis/translate.hpp"

namespace matchsmith::core::reference::thesis {

// A branch after EXISTS. Its expressions are already in D.
struct Row {
  Steps steps;
  ExprPtr body;
};
using Rows = std::vector<Row>;

struct Setting {
  ChoiceReading reading;
  std::optional<Erratum> erratum;
  ExprPtr failure;  // fails wherever it stands
  FreshNames& fresh;
  Budget& budget;
};

// The tree of the `if … fi` with these branches, in which no two binders have the same name.
// Throws Stuck and LimitReached.
ExprPtr compile(Rows rows, const Setting& setting);

}  // namespace matchsmith::core::reference::thesis
