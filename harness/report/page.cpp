// The frame of the page, and its top: the verdict, the totals, and what is amiss.
#include "harness/report/page.hpp"

#include <fmt/format.h>

#include "harness/report/text.hpp"

namespace matchsmith::report {
namespace {

std::string tile(const std::string& figure, const std::string& meaning) {
  return fmt::format("<li><b>{}</b> {}</li>\n", figure, meaning);
}

std::string tiles(const Totals& it) {
  std::string html = tile(grouped(it.cases), "programs") +
                     tile(grouped(it.evaluations), "results compared") +
                     tile(percentage(it.inconclusive, it.cases), "inconclusive");
  if (!it.rules.empty()) {
    const std::size_t exercised = it.rules.size() - it.unexercised_rules().size();
    html += tile(fmt::format("{} of {}", exercised, it.rules.size()), "rules exercised");
  }
  if (it.reachable_clauses > 0) {
    html += tile(percentage(it.reached_clauses, it.reachable_clauses), "of clauses reached");
  }
  return "<ul class=\"tiles\">\n" + html + "</ul>\n";
}

std::string problems_section(const Report& report) {
  if (report.problems.empty()) return "";
  std::string items;
  for (const Problem& it : report.problems) {
    items += fmt::format("<li><b>{}</b>: {}</li>\n", escaped(it.subject),
                         escaped(clipped(it.message, 2000)));
  }
  return section("problems", "Problems", "<ul class=\"problems\">\n" + items + "</ul>\n");
}

std::string_view tone_of(const Report& report) {
  if (report.count(Standing::New) > 0) return "bad";
  return report.verdict() == ExitCode::Ok ? "good" : "open";
}

}  // namespace

std::string section(std::string_view id, std::string_view heading, const std::string& body) {
  return fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, heading, body);
}

std::string percentage(std::uint64_t part, std::uint64_t whole) {
  if (whole == 0) return "–";
  if (part == 0 || part == whole) return part == 0 ? "0%" : "100%";
  // Rounding must not turn a few into none, or most into all.
  const double share = 100 * static_cast<double>(part) / static_cast<double>(whole);
  if (share < 0.01) return "&lt;0.01%";
  if (share > 99.9 && part < whole) return "&gt;99.9%";
  return fmt::format("{:.{}f}%", share, share < 1 ? 2 : 1);
}

std::string to_html(const Report& report) {
  const std::string findings = findings_sections(report);
  const std::string plots = plots_section(report);
  const std::string rules = rules_section(report.totals);
  const std::string counts = counts_sections(report.totals);
  const std::string campaigns = campaigns_section(report);
  const auto link = [](const std::string& part, std::string_view id, std::string_view name) {
    return part.empty() ? "" : fmt::format("<a href=\"#{}\">{}</a>\n", id, name);
  };
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<title>matchsmith: {0}</title>
<style>{1}</style>
</head>
<body>
<header>
<nav><b>matchsmith</b>
{2}</nav>
<div class="verdict {3}"><h1>{0}</h1><p>{4}</p></div>
{5}</header>
<main>
{6}</main>
<footer>Made by matchsmith {7}</footer>
</body>
</html>
)",
      report.headline(), style_sheet(),
      link(findings, "findings", "Findings") + link(plots, "coverage", "Coverage") +
          link(rules, "rules", "Rules") + link(counts, "oracles", "Oracles") +
          link(campaigns, "campaigns", "Campaigns"),
      tone_of(report), report.extent(), tiles(report.totals),
      problems_section(report) + findings + plots + rules + counts + campaigns, MATCHSMITH_VERSION);
}

}  // namespace matchsmith::report
