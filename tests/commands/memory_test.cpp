// Whatever asks for memory that the system refuses, the command says so and exits with 3.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

class Memory : public Command {
 protected:
  void SetUp() override {
    Command::SetUp();
    if (shell("ulimit -d 400000; matchsmith --version").err.find("AddressSanitizer") !=
        std::string::npos)
      GTEST_SKIP() << "ASan cannot start under a limit on memory";
  }

  void expect_shortage(const std::string& words, const std::string& limit = "-d 200000") const {
    expect(fmt::format("ulimit {}; matchsmith {}", limit, words), 3, "stopped for lack of memory");
  }
};

// Its numbers take half a megabyte each, and all else takes little.
const std::string ever_larger_numbers =
    "def grow n := n :: grow (n + 1)\ndef kept := grow (2 ^ 4000000)\nlength (filter (> 0) kept)\n";

TEST_F(Memory, RunsOutInEachLanguage) {
  write("f.pp", R"(val f = \a. f (T a a a a))");
  expect_shortage("run f.pp -e 'f A'");
  write("f.hs", "f a = f (1 : a)");
  expect_shortage("run f.hs -e 'f []'");
  expect_shortage(
      "run \"$ROOT/corpus/charity/programs/sorting.ch\" "
      "-e 'checksum sort tenfold tenfold tenfold tenfold tenfold [1, 2, 3]'");
  write("f.egi", "nats");
  expect_shortage("run f.egi", "-v 400000");
  expect_shortage("run f.egi --engine reference");
}

TEST_F(Memory, RunsOutInGmp) {
  write("f.egi", ever_larger_numbers);
  expect_shortage("run f.egi");
}

TEST_F(Memory, RunsOutInZ3) {
  expect(
      R"(rows() { echo 'val f = \x. case x of'; seq "$@" | sed 's/.*/| K& a b, when (< a b) -> R & a b/'; }
            rows 1000 >s.pp; rows 1000 -1 1 >t.pp)",
      0, "");
  expect("ulimit -d 100000; matchsmith prove s.pp t.pp", 3, " memory");
}

TEST_F(Memory, TheJsonSaysSo) {
  write("f.egi", "nats");
  const Ran ran = shell("ulimit -d 200000; matchsmith run f.egi --json");
  EXPECT_EQ(nlohmann::json::parse(ran.out)["diagnostics"][0]["message"], "out of memory");
}

TEST_F(Memory, AWorkerThatRunsOutHasFoundNoBug) {
  write("numbers.egi", ever_larger_numbers);
  expect_shortage("replay numbers.egi");
  write("list.egi", "nats");
  expect_shortage("replay list.egi");
}

TEST_F(Memory, TheStackLeavesRoomForTheHeap) {
  // A stack of 1 GiB would just fit under this limit, and leave too little for the list.
  write("f.egi", "length (take 1000000 nats)");
  expect("ulimit -v 1200000; matchsmith run f.egi", 0, "1000000");
}

}  // namespace
}  // namespace matchsmith
