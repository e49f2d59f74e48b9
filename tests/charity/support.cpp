#include "tests/charity/support.hpp"

#include "syntax/files.hpp"

namespace matchsmith::charity {

Program program_of(const std::string& text) {
  Source source("case", text);
  return parse(source, Reach::Prelude).program;
}

std::string corpus_file(const std::string& name) {
  return read_bytes(MATCHSMITH_ROOT "/corpus/charity/" + name);
}

}  // namespace matchsmith::charity
