// The standard input and the files of a program that `run` runs.
#pragma once

#include <fstream>
#include <map>

#include "syntax/egison/run.hpp"

namespace matchsmith::egison {

class Ports {
 public:
  // A FileService. The requests are those of the library's actions, and port 0 is standard input.
  Strings serve(const Strings& request);

 private:
  std::string open(const std::string& path, std::ios::openmode mode);
  std::fstream& file(const std::string& port);

  std::map<std::string, std::fstream> files_;
  std::size_t opened_ = 0;
};

// Lets a second engine have the answers that the first one got, with no effect done twice.
class Recording {
 public:
  [[nodiscard]] FileService recorder(Ports& ports);
  [[nodiscard]] FileService player();

 private:
  std::vector<std::pair<Strings, Strings>> exchanges_;
  std::size_t played_ = 0;
};

}  // namespace matchsmith::egison
