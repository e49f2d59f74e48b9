// The report as JUnit XML: a suite for each shard, one for the findings, and one for what is amiss.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "harness/report/report.hpp"
#include "harness/report/text.hpp"

namespace matchsmith::report {
namespace {

constexpr std::size_t longest_junit_text = 8000;
constexpr std::size_t longest_junit_message = 300;

enum class Result { Pass, Failure, Error, Skipped };

struct JunitCase {
  std::string name;
  Result result = Result::Pass;
  std::string type;
  std::string message;
  std::string details;
};

struct Suite {
  std::string name;
  std::vector<JunitCase> cases;
  double seconds = 0;
  std::string properties;
};

std::string count_attributes(const std::vector<JunitCase>& cases) {
  const auto count = [&](Result it) { return std::ranges::count(cases, it, &JunitCase::result); };
  return fmt::format(R"(tests="{}" failures="{}" errors="{}")", cases.size(),
                     count(Result::Failure), count(Result::Error));
}

std::string properties_of(const Summary& shard) {
  std::string text = "    <properties>\n";
  const auto add = [&](const std::string& name, const std::string& value) {
    text +=
        fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", escaped(name), escaped(value));
  };
  add("matchsmith.version", shard.version);
  for (const Tool& tool : shard.tools) {
    add(tool.name + ".path", tool.path);
    add(tool.name + ".version", tool.version);
  }
  return text + "    </properties>\n";
}

std::string xml_of(const JunitCase& it, const std::string& suite) {
  const std::string start = fmt::format(R"(    <testcase classname="{}" name="{}" time="0")",
                                        escaped(suite), escaped(it.name));
  if (it.result == Result::Pass) return start + "/>\n";
  const std::string message = escaped(clipped(it.message, longest_junit_message));
  const std::string inside = it.result == Result::Skipped
                                 ? fmt::format(R"(<skipped message="{}"/>)", message)
                                 : fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                                               it.result == Result::Failure ? "failure" : "error",
                                               escaped(it.type), message, escaped(it.details));
  return start + ">\n      " + inside + "\n    </testcase>\n";
}

JunitCase oracle_case(const Report& report, const Summary& shard, const std::string& oracle,
                      std::uint64_t cases) {
  std::vector<std::string> found;
  bool saw_known = std::ranges::any_of(
      shard.known, [&](const Sighting& it) { return it.oracle == oracle && it.count > 0; });
  for (const Sighting& it : shard.findings) {
    if (it.oracle != oracle) continue;
    if (report.standing_of(it) == Standing::Known) {
      saw_known = true;
    } else {
      found.push_back(it.path.filename());
    }
  }
  if (!found.empty()) return {oracle, Result::Failure, "finding", "found " + listed(found)};
  const std::string doubt = doubt_about(shard);
  if (!doubt.empty()) return {oracle, Result::Error, std::string(word_for(shard.outcome)), doubt};
  if (saw_known) return {oracle, Result::Skipped, "", "it found only what is known"};
  if (cases == 0) return {oracle, Result::Skipped, "", "no program was put before it"};
  return {oracle};
}

Suite shard_suite(const Report& report, const Summary& shard) {
  Suite suite{name_of(shard), {}, shard.seconds, properties_of(shard)};
  std::map<std::string, std::uint64_t> oracles = shard.cases_by_oracle;
  for (const Sighting& it : shard.findings) oracles.try_emplace(it.oracle, 0);
  for (const auto& [oracle, cases] : oracles) {
    suite.cases.push_back(oracle_case(report, shard, oracle, cases));
  }
  return suite;
}

JunitCase finding_case(const Entry& entry) {
  JunitCase it{entry.name(), Result::Failure, entry.kind,
               fmt::format("{}, in {}", entry.title(), counted(entry.count, "program")),
               entry.as_text(longest_junit_text)};
  switch (entry.standing) {
    case Standing::New: break;
    case Standing::Undecided: return {it.name, Result::Error, "undecided", entry.note, it.details};
    case Standing::Known: return {it.name, Result::Skipped, "", "known: " + it.message};
    case Standing::Fixed: return {it.name};
  }
  return it;
}

std::vector<Suite> suites_of(const Report& report) {
  std::vector<Suite> suites{{"findings"}, {"problems"}};
  for (const Entry& entry : report.entries) suites[0].cases.push_back(finding_case(entry));
  for (const Problem& it : report.problems) {
    suites[1].cases.push_back(
        {it.subject, Result::Error, std::string(word_for(it.kind)), it.message});
  }
  // Readers take cases of one name for reruns of one test.
  std::map<std::string, std::size_t> uses;
  for (const Campaign& campaign : report.campaigns) {
    for (const Summary& shard : campaign.shards) {
      Suite& suite = suites.emplace_back(shard_suite(report, shard));
      const std::size_t use = ++uses[suite.name];
      if (use > 1) suite.name += fmt::format(" ({})", use);
    }
  }
  std::erase_if(suites, [](const Suite& it) { return it.cases.empty(); });
  return suites;
}

}  // namespace

std::string to_junit(const Report& report) {
  std::string body;
  std::vector<JunitCase> all;
  for (const Suite& suite : suites_of(report)) {
    // Jenkins' xUnit schema allows `skipped` on a suite, but not on the whole.
    body += fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\" time=\"{:.3f}\">\n{}",
                        escaped(suite.name), count_attributes(suite.cases),
                        std::ranges::count(suite.cases, Result::Skipped, &JunitCase::result),
                        suite.seconds, suite.properties);
    for (const JunitCase& it : suite.cases) body += xml_of(it, suite.name);
    body += "  </testsuite>\n";
    all.insert(all.end(), suite.cases.begin(), suite.cases.end());
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"matchsmith\" {} time=\"{:.3f}\">\n{}</testsuites>\n",
      count_attributes(all), report.totals.seconds, body);
}

}  // namespace matchsmith::report
