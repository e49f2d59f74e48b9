// What the campaigns covered, on the page: plots, rules, counts, and the table of campaigns.
#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "harness/report/page.hpp"
#include "harness/report/plot.hpp"
#include "harness/report/text.hpp"

namespace matchsmith::report {
namespace {

constexpr std::size_t most_rows = 100;

struct Trace {
  const Summary* shard;
  std::string legend;
  std::size_t colour;
};

// Each shard has a colour of its own while there are enough; then each campaign has.
std::vector<Trace> traces_of(const Report& report) {
  std::size_t shards = 0;
  for (const Campaign& campaign : report.campaigns) shards += campaign.shards.size();
  std::vector<Trace> traces;
  for (std::size_t i = 0; i < report.campaigns.size(); ++i) {
    for (const Summary& shard : report.campaigns[i].shards) {
      traces.push_back(shards <= colour_count ? Trace{&shard, name_of(shard), traces.size()}
                                              : Trace{&shard, report.campaigns[i].name(), i});
    }
  }
  return traces;
}

// A shard that does not measure the quantity has no curve.
std::string chart(const std::vector<Trace>& traces, std::string_view title, const std::string& unit,
                  std::uint64_t Sample::*quantity, double scale = 1) {
  std::vector<Curve> curves;
  for (const Trace& trace : traces) {
    Curve curve{name_of(*trace.shard), trace.colour};
    for (const Sample& it : trace.shard->timeline) {
      curve.points.push_back({it.seconds, static_cast<double>(it.*quantity) * scale});
    }
    if (std::ranges::any_of(curve.points, [](const Point& it) { return it.value > 0; })) {
      curves.push_back(std::move(curve));
    }
  }
  if (curves.empty()) return "";
  return fmt::format("<figure><figcaption>{}</figcaption>{}</figure>\n", title, plot(unit, curves));
}

std::string legend_of(const std::vector<Trace>& traces) {
  std::string items;
  for (std::size_t i = 0; i < traces.size(); ++i) {
    if (i > 0 && traces[i].colour == traces[i - 1].colour) continue;
    items += fmt::format("<li><i class=\"{}\"></i>{}</li>\n", classes_for(traces[i].colour),
                         escaped(traces[i].legend));
  }
  return "<ul class=\"legend\">\n" + items + "</ul>\n";
}

std::string table(std::string_view head, const std::string& rows) {
  return fmt::format(
      "<div class=\"scroll\"><table>\n<thead><tr>{}</tr></thead>\n{}</table></div>\n", head, rows);
}

std::string counts_table(std::string_view subject, const Counts& counts,
                         const std::function<std::uint64_t(const std::string&)>& whole_for) {
  std::string rows;
  for (std::size_t i = 0; i < std::min(counts.size(), most_rows); ++i) {
    const auto& [name, count] = counts[i];
    rows += fmt::format(
        "<tr><td class=\"words\">{}</td><td class=\"n\">{}</td><td class=\"n\">{}</td></tr>\n",
        escaped(clipped(name, 300)), grouped(count), percentage(count, whole_for(name)));
  }
  if (counts.size() > most_rows) {
    rows += fmt::format("<tr><td colspan=\"3\">and {} more</td></tr>\n",
                        grouped(counts.size() - most_rows));
  }
  return table(
      fmt::format(R"(<th>{}</th><th class="n">Programs</th><th class="n">Share</th>)", subject),
      "<tbody>\n" + rows + "</tbody>\n");
}

std::string digest_text(const Summary& shard, std::uint64_t digest) {
  return shard.engine == "libfuzzer" ? "" : fmt::format("<code>{:016x}</code>", digest);
}

std::string shard_row(const Report& report, const Summary& it) {
  const bool all_known = std::ranges::all_of(it.findings, [&](const Sighting& seen) {
    return report.standing_of(seen) == Standing::Known;
  });
  const bool is_sure = doubt_about(it).empty();
  const bool saw_any =
      !it.findings.empty() ||
      std::ranges::any_of(it.known, [](const Sighting& seen) { return seen.count > 0; });
  return fmt::format(
      "<tr><td>{}</td><td><span class=\"badge "
      "{}\">{}</span></td><td>{}/{}</td><td>{}</td><td>{}</td>"
      "<td>{}</td><td class=\"n\">{}</td><td class=\"n\">{}</td><td "
      "class=\"n\">{}</td><td>{}</td></tr>\n",
      escaped(engine_of(it)),
      !is_sure    ? "open"
      : all_known ? "good"
                  : "bad",
      is_sure && all_known && saw_any ? "only known" : word_for(it.outcome), it.shard.number,
      it.shard.count, it.seed, escaped(it.target), escaped(listed(it.choices)), grouped(it.cases),
      time_text(it.seconds), it.corpus == 0 ? "" : grouped(it.corpus), digest_text(it, it.digest));
}

std::string sum_row(const Campaign& campaign) {
  const Summary& first = campaign.shards.front();
  if (first.shard.count == 1) return "";
  const std::string missing = campaign.missing_shards();
  return fmt::format(
      "<tr class=\"sum\"><td colspan=\"6\">{}</td><td "
      "class=\"n\">{}</td><td></td><td></td><td>{}</td></tr>\n",
      missing.empty()
          ? fmt::format("All {} shards", first.shard.count)
          : "Together <span class=\"badge open\">without shard " + clipped(missing, 60) + "</span>",
      grouped(campaign.cases()), digest_text(first, campaign.digest()));
}

std::string tools_row(const Campaign& campaign) {
  if (tools_of(campaign.shards).empty()) return "";
  std::vector<std::string> lines = campaign.tested();
  for (std::string& line : lines) line = escaped(clipped(line, 400));
  return fmt::format("<tr class=\"tools\"><td colspan=\"10\" class=\"note\">{}</td></tr>\n",
                     listed(lines, "<br/>"));
}

}  // namespace

std::string plots_section(const Report& report) {
  const std::vector<Trace> traces = traces_of(report);
  const std::string charts =
      chart(traces, "Rules of the reference exercised", "rules", &Sample::rules) +
      chart(traces, "Edges of the code, by libFuzzer", "edges", &Sample::edges) +
      chart(traces, "Programs examined", "programs", &Sample::cases) +
      chart(traces, "Resident memory", "MiB", &Sample::memory_kib, 1.0 / 1024);
  if (charts.empty()) return "";
  return section("coverage", "Coverage over time",
                 legend_of(traces) + "<div class=\"plots\">\n" + charts + "</div>\n");
}

std::string rules_section(const Totals& totals) {
  if (totals.rules.empty()) return "";
  Counts rules = totals.rules;
  std::stable_partition(rules.begin(), rules.end(), [](const auto& it) { return it.second == 0; });
  std::string items;
  for (const auto& [name, uses] : rules) {
    items += fmt::format("<li{}>{} <span>{}</span></li>\n", uses == 0 ? " class=\"unused\"" : "",
                         escaped(name), uses == 0 ? "never" : grouped(uses));
  }
  const std::size_t unused = totals.unexercised_rules().size();
  return section("rules", "Rules exercised",
                 fmt::format("<p class=\"note\">How often the reference applied each of its rules. "
                             "{}</p>\n<ul class=\"rules\">\n{}</ul>\n",
                             unused == 0 ? "It applied them all."
                                         : "It never applied " + grouped(unused) + " of them.",
                             items));
}

std::string counts_sections(const Totals& totals) {
  if (totals.oracles.empty()) return "";
  const std::string inconclusive =
      totals.inconclusive == 0
          ? "<p class=\"note\">No program met an error or a limit.</p>\n"
          : fmt::format(
                "<p class=\"note\">{} met an error or a limit, and could be judged only in "
                "part.</p>\n{}",
                counted(totals.inconclusive, "program"),
                counts_table("Reason", totals.reasons,
                             [&](const std::string&) { return totals.cases; }));
  const std::string oracles = counts_table("Oracle", totals.oracles, [&](const std::string& name) {
    return totals.cases_for_oracle.at(name);
  });
  return "<div class=\"sides\">\n" + section("oracles", "Oracles", oracles) +
         section("inconclusive", "Inconclusive", inconclusive) + "</div>\n";
}

std::string campaigns_section(const Report& report) {
  if (report.campaigns.empty()) return "";
  std::string rows;
  for (const Campaign& campaign : report.campaigns) {
    rows += "<tbody>\n";
    for (const Summary& shard : campaign.shards) rows += shard_row(report, shard);
    rows += sum_row(campaign) + tools_row(campaign) + "</tbody>\n";
  }
  return section("campaigns", "Campaigns",
                 table("<th>Engine</th><th>Outcome</th><th>Shard</th><th>Seed</th><th>Target</th>"
                       R"(<th>Choice</th><th class="n">Programs</th><th class="n">Time</th>)"
                       R"(<th class="n">Corpus</th><th>Digest</th>)",
                       rows));
}

}  // namespace matchsmith::report
