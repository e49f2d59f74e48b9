// Steps, which are goals over terms, and how they are wired into a graph. This is the only place
// where commit and retry differ.
#pragma once

#include "optimized/core/lower.hpp"

namespace matchsmith::core::optimized {

struct Step;
struct Steps {
  std::vector<Step> list;
  bool has_phi = false;  // whether a choice among them gives one
};

namespace step {

struct Check {
  TermId subject;
  HeadId head;
};
struct Equal {
  TermId left;
  TermId right;
};
struct Assign {
  TermId slot;
  TermId value;
};
// The values are those of the choice's phis on each side.
struct Either {
  Steps left;
  Steps right;
  std::uint32_t first_phi = 0;
  std::vector<TermId> left_values;
  std::vector<TermId> right_values;
};
struct Unless {
  Steps steps;
};

}  // namespace step

struct Step {
  std::variant<step::Check, step::Equal, step::Assign, step::Either, step::Unless> form;
};

class Wiring {
 public:
  explicit Wiring(Workspace& workspace) : workspace_(workspace), graphs_(workspace.graphs) {}

  GraphId row(const Steps& steps, graph::Accept accept);

  // Whether some rejection has been wired to resume a choice.
  [[nodiscard]] bool has_resumed() const { return has_resumed_; }

 private:
  bool checks_phi(const Steps& steps);
  GraphId wire(const Steps& steps, GraphId yes, GraphId no);
  GraphId wire_apart(const Steps& steps, GraphId yes, GraphId no);
  GraphId wire(const step::Either& either, GraphId yes, GraphId no);

  Workspace& workspace_;
  Graphs& graphs_;
  bool retries_ = false;  // whether the readings can differ on this row
  bool has_resumed_ = false;
  std::uint32_t level_ = 0;
};

}  // namespace matchsmith::core::optimized
