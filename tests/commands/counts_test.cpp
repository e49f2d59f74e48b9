// A campaign counts a case for an oracle only if that oracle could have objected to it.
#include <nlohmann/json.hpp>

#include "tests/commands/command.hpp"

namespace matchsmith {
namespace {

TEST_F(Command, ExpectationsCountsOnlyCasesThatStateAnIntent) {
  const std::string fuzz = "matchsmith fuzz --seed 1 --jobs 1 --cases 20 --oracle expectations";
  const auto counted = [&](const std::string& flags) {
    const Ran ran = shell(fuzz + ",round-trip --json " + flags);
    return nlohmann::json::parse(ran.out)["oracles"].value("expectations", 0);
  };
  EXPECT_EQ(counted("--profile valid"), 20);
  EXPECT_EQ(counted("--profile dense"), 0);
  EXPECT_EQ(counted("--lang egison"), 0);
  expect(fuzz + " --profile dense", 3, "no program could be checked");
}

}  // namespace
}  // namespace matchsmith
