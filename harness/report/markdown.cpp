// The report in brief, as Markdown. A user's text appears only as code, and never in a table, where
// a bar would end its cell.
#include <fmt/format.h>

#include "harness/report/report.hpp"
#include "harness/report/text.hpp"

namespace matchsmith::report {
namespace {

// GitHub takes 65,536 characters in a comment, and more in a step's summary. These add up to less.
constexpr std::size_t room_for_findings = 30'000;
constexpr std::size_t room_for_a_list = 5'000;
constexpr std::size_t most_items = 10;
constexpr std::size_t longest_block_part = 800;
constexpr std::size_t longest_span = 200;

std::string span(std::string_view text) { return code_span(clipped(text, longest_span)); }

std::string md_section(std::string_view heading, const std::vector<std::string>& items,
                       std::size_t room) {
  if (items.empty()) return "";
  std::string text = fmt::format("\n### {}\n\n", heading);
  std::size_t shown = 0;
  for (const std::string& item : items) {
    if (shown == most_items || text.size() + item.size() > room) continue;
    text += item;
    ++shown;
  }
  if (shown == items.size()) return text;
  return text + fmt::format("\n{} more in `report.html`.\n", grouped(items.size() - shown));
}

std::string md_totals(const Totals& totals) {
  const std::vector<std::string> unused = totals.unexercised_rules();
  std::string text = fmt::format(
      "| Programs | Results compared | Inconclusive programs | Rules exercised |\n"
      "|--:|--:|--:|--:|\n| {} | {} | {} | {} of {} |\n",
      grouped(totals.cases), grouped(totals.evaluations), grouped(totals.inconclusive),
      totals.rules.size() - unused.size(), totals.rules.size());
  if (!unused.empty()) text += "\nNot exercised: " + span(listed(unused)) + "\n";
  return text;
}

std::vector<std::string> md_entries(const Report& report, Standing standing) {
  std::vector<std::string> items;
  for (const Entry& entry : report.entries) {
    if (entry.standing != standing) continue;
    const std::string title = fmt::format("{} in {}, {}", span(entry.kind), span(entry.oracle),
                                          counted(entry.count, "program"));
    items.push_back(standing == Standing::New
                        ? title + ":\n\n" + code_block(entry.as_text(longest_block_part)) + "\n"
                        : fmt::format("- {}: {}\n", title, span(entry.name())));
  }
  return items;
}

}  // namespace

std::string to_markdown(const Report& report) {
  std::vector<std::string> problems;
  problems.reserve(report.problems.size());
  for (const Problem& it : report.problems) {
    problems.push_back(fmt::format("- {}: {}\n", span(it.subject), span(it.message)));
  }
  std::vector<std::string> campaigns;
  campaigns.reserve(report.campaigns.size());
  for (const Campaign& it : report.campaigns) {
    const std::uint64_t shards = it.shards.front().shard.count;
    std::vector<std::string> tested = it.tested();
    for (std::string& line : tested) line = span(line);
    campaigns.push_back(
        fmt::format("- {}: {}{}, with {}\n", span(it.name()), counted(it.cases(), "program"),
                    shards == 1 ? "" : fmt::format(" in {} of {} shards", it.shards.size(), shards),
                    listed(tested)));
  }
  return fmt::format("## matchsmith: {}\n\n{}\n\n", report.headline(), report.extent()) +
         md_totals(report.totals) + md_section("Problems", problems, room_for_a_list) +
         md_section("New findings", md_entries(report, Standing::New), room_for_findings) +
         md_section("Undecided findings", md_entries(report, Standing::Undecided),
                    room_for_a_list) +
         md_section("Known findings", md_entries(report, Standing::Known), room_for_a_list) +
         md_section("No longer failing", md_entries(report, Standing::Fixed), room_for_a_list) +
         md_section("Campaigns", campaigns, room_for_a_list);
}

}  // namespace matchsmith::report
