// What is said of a worker that dies.
#include "harness/worker/worker.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

namespace matchsmith {
namespace {

TEST(Workers, ADeathBeforeAnyCaseIsOneInPreparation) {
  Worker worker([](Inside&) { std::abort(); }, Duration(10'000));
  worker.await({});
  const Disagreement death = worker.post_mortem();
  EXPECT_EQ(death.oracle, preparation);
  EXPECT_EQ(death.kind, failure_kinds::crash);
}

}  // namespace
}  // namespace matchsmith
