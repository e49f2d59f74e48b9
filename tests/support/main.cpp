// Runs the tests as the command runs its work: on the large stack. Properties get a fixed seed
// unless RC_PARAMS says otherwise.
#include <gtest/gtest.h>

#include <cstdlib>

#include "syntax/limits.hpp"

int main(int argc, char** argv) {
  setenv("RC_PARAMS", "seed=1", 0);
  testing::InitGoogleTest(&argc, argv);
  int status = 1;
  matchsmith::on_large_stack([&] { status = RUN_ALL_TESTS(); });
  return status;
}
