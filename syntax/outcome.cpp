#include "syntax/outcome.hpp"

#include "syntax/visit.hpp"

namespace matchsmith {

std::string describe(const Outcome& outcome) {
  return visit_cases(
      outcome, [](const Returned& returned) { return returned.value; },
      [](const Failed&) { return std::string("fail"); },
      [](const Erred& erred) { return "error: " + erred.message; },
      [](const Exhausted& exhausted) { return "undecided: " + exhausted.limit; });
}

}  // namespace matchsmith
