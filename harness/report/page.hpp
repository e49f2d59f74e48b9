// The parts of the HTML page, which is also well-formed XML. Each is empty if it has nothing to
// show.
#pragma once

#include "harness/report/report.hpp"

namespace matchsmith::report {

std::string_view style_sheet();

std::string findings_sections(const Report& report);

std::string plots_section(const Report& report);
std::string rules_section(const Totals& totals);
std::string counts_sections(const Totals& totals);
std::string campaigns_section(const Report& report);

// `body` is HTML.
std::string section(std::string_view id, std::string_view heading, const std::string& body);

// Such as "0.25%".
std::string percentage(std::uint64_t part, std::uint64_t whole);

}  // namespace matchsmith::report
