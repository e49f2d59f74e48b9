// Which folders may include which. The two sides of the comparison must share no code but syntax/.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

namespace matchsmith {
namespace {

namespace fs = std::filesystem;

const std::map<std::string, std::set<std::string>>& may_use() {
  static const std::map<std::string, std::set<std::string>> table{
      {"syntax", {}},
      {"reference", {"syntax"}},
      {"optimized", {"syntax"}},
      {"generators", {"syntax"}},
      {"oracles", {"syntax", "reference", "optimized"}},
      {"harness", {"syntax", "reference", "optimized", "generators", "oracles"}},
  };
  return table;
}

std::vector<std::string> forbidden_includes(const std::string& folder, std::istream&& file) {
  std::vector<std::string> found;
  for (std::string line; std::getline(file, line);) {
    std::erase(line, ' ');
    if (!line.starts_with("#include")) continue;
    const std::string path = line.substr(9);
    const std::string top = path.substr(0, path.find('/'));
    const bool is_ours = line[8] == '"' || may_use().contains(top);
    const bool allowed = top == folder || may_use().at(folder).contains(top);
    if ((is_ours && !allowed) || path.find("..") != std::string::npos) found.push_back(line);
  }
  return found;
}

TEST(Layout, NoIncludeBreaksTheTable) {
  for (const auto& [folder, allowed] : may_use()) {
    for (const auto& entry : fs::recursive_directory_iterator(fs::path(MATCHSMITH_ROOT) / folder)) {
      if (!entry.is_regular_file()) continue;
      EXPECT_EQ(forbidden_includes(folder, std::ifstream(entry.path())), std::vector<std::string>())
          << entry.path();
    }
  }
}

TEST(Layout, TheCheckSeesEachWayToBreakIt) {
  std::istringstream file(R"(#include <vector>
    #include "syntax/core/ast.hpp"
    #include "reference/core/value.hpp"
    # include <reference/core/value.hpp>
    #include "optimized/../reference/core/value.hpp")");
  EXPECT_EQ(forbidden_includes("optimized", std::move(file)).size(), 3);
}

}  // namespace
}  // namespace matchsmith
