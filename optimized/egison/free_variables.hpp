// The slots that a piece of code may read, in its frame and those around it. The collector keeps no
// others, or a closure would hold on to the start of every list that is in scope.
#pragma once

#include <unordered_map>

#include "optimized/egison/code.hpp"

namespace matchsmith::egison::optimized {

// The innermost frame's come first. Slot 0 stands for the address of a frame.
using Places = std::vector<code::Local>;

// It works them out when first asked, so a run that never collects pays nothing.
class FreeVariables {
 public:
  const Places& of(const Code& code);
  // These count from the frame around the one that they open.
  const Places& of(const code::Lambda& lambda);
  const Places& of(const code::Matcher& matcher);
  const Places& of(const code::PatternFunction& function);
  const Places& of(const code::Match::Clause& clause);

 private:
  struct Walk;
  template <class Part>
  const Places& remembered(const Part& part);

  // A Code may have the address of its form, and then has its variables too.
  std::unordered_map<const void*, Places> known_;
};

}  // namespace matchsmith::egison::optimized
