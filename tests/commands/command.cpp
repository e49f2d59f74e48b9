#include "tests/commands/command.hpp"

#include <unistd.h>

#include "oracles/external/process.hpp"
#include "syntax/files.hpp"

namespace matchsmith {

void Command::SetUp() {
  // The odd name shows that paths survive being passed to other programs.
  folder_ =
      std::filesystem::temp_directory_path() / ("matchsmith 'test' " + std::to_string(getpid()));
  make_folder(folder_);
}

void Command::TearDown() {
  // What a killed command leaves running may be removing its own scratch folder.
  std::error_code error;
  do {
    std::filesystem::remove_all(folder_, error);
  } while (error == std::errc::no_such_file_or_directory ||
           error == std::errc::directory_not_empty);
  EXPECT_FALSE(error) << error.message();
}

Ran Command::shell(const std::string& line, const std::string& input) const {
  const std::string script = "cd " + shell_word(folder_.string()) +
                             "; export TMPDIR=$PWD; PATH=" + shell_word(MATCHSMITH_BUILD) +
                             ":$PATH; ROOT=" + shell_word(MATCHSMITH_ROOT) + "; " + line;
  const Finished finished = run_process({"/bin/sh", "-c", script}, input, std::chrono::minutes(4));
  return {finished.status.value_or(-1), finished.output, finished.errors};
}

void Command::write(const std::string& name, const std::string& contents) const {
  write_file(folder_ / name, contents);
}

std::string Command::read(const std::string& name) const {
  return std::string(read_source(folder_ / name).text());
}

void Command::expect(const std::string& line, int status, const std::string& part) const {
  const Ran ran = shell(line);
  const std::string written = ran.out + ran.err;
  EXPECT_EQ(ran.status, status) << line << "\n" << written.substr(0, 2000);
  EXPECT_NE(written.find(part), std::string::npos) << line << "\n" << written.substr(0, 2000);
}

}  // namespace matchsmith
