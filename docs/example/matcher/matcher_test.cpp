#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators/core/rapidcheck.hpp"
#include "my_matcher.hpp"
#include "reference/core/algebra/judgements.hpp"

RC_GTEST_PROP(MyMatcher, AgreesWithTheReference, ()) {
  const auto [pattern, value] = *rc::gen::pair(generators::patterns(), generators::values());
  RC_ASSERT(accepts(*pattern, *value) == !reference::algebra::matches(*pattern, value).empty());
}
