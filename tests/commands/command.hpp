// Runs the built command as a user would, in a scratch folder.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace matchsmith {

struct Ran {
  int status;  // -1 if a signal ended it
  std::string out;
  std::string err;
};

class Command : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  // `line` is a shell command, in which `matchsmith` is the built command and $ROOT the checkout.
  [[nodiscard]] Ran shell(const std::string& line, const std::string& input = "") const;
  void write(const std::string& name, const std::string& contents) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  // Expects this exit code, and `part` somewhere in what the command wrote.
  void expect(const std::string& line, int status, const std::string& part) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace matchsmith
