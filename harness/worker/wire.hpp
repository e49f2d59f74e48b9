// The messages between the harness and its worker processes. Both ends are built from the same
// source, so the format needs no version.
#pragma once

#include <string>
#include <string_view>

#include "oracles/report.hpp"

namespace matchsmith {

struct Request {
  std::string text;
  OracleConfig config;
  std::vector<std::string> others;  // examined with it; each gets an answer of its own
};

// Some turns of a campaign, for a worker that generates their cases itself.
struct Assignment {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  bool wants_texts = false;  // of cases that pass too
  // What a case is to be kept from having: for each finding, a route or "", and then traits.
  std::vector<std::vector<std::string>> avoided;
};

struct Answer {
  CaseReport report;
  std::string text;        // of a generated case that shows a disagreement, or that was asked for
  std::uint64_t hash = 0;  // of the text of any generated case
  std::vector<std::string> oracles;  // that saw a generated case
  bool is_new = false;               // it reached something that its fuzzer had not
};

struct SetUp {
  std::vector<Tool> tools;
  std::string error;
};

std::string encode(const Assignment& assignment);
std::string encode(const SetUp& set_up);
Assignment decode_assignment(std::string_view bytes);
SetUp decode_set_up(std::string_view bytes);
std::string encode(const Request& request);
std::string encode(const Answer& answer);
Request decode_request(std::string_view bytes);
Answer decode_answer(std::string_view bytes);

}  // namespace matchsmith
