// Short names for building patterns, so that code reads like the paper's equations.
#pragma once

#include "syntax/core/ast.hpp"

namespace matchsmith::core::reference::algebra {

inline PatternPtr wildcard() { return make_pattern(Wildcard{}); }
inline PatternPtr absurd() { return make_pattern(Absurd{}); }

inline PatternPtr operator~(const PatternPtr& operand) { return make_pattern(Not{operand}); }
inline PatternPtr operator&(const PatternPtr& left, const PatternPtr& right) {
  return make_pattern(And{left, right});
}
inline PatternPtr operator|(const PatternPtr& left, const PatternPtr& right) {
  return make_pattern(Or{left, right});
}

}  // namespace matchsmith::core::reference::algebra
