// The messages between the harness and its worker processes. Both ends are built from the same
// source, so the format needs no version.
#pragma once

#include <string>
#include <string_view>

#include "oracles/report.hpp"

namespace matchsmith {

struct Request {
  std::string text;
  Examination examination;
  std::vector<std::string> others;  // examined with it; each gets an answer of its own
};

struct Answer {
  CaseReport report;
  std::string text;        // of a generated case that shows a disagreement
  std::uint64_t hash = 0;  // of the text of any generated case
};

std::string encode(const Request& request);
std::string encode(const Answer& answer);
Request decode_request(std::string_view bytes);
Answer decode_answer(std::string_view bytes);

}  // namespace matchsmith
