#include "harness/campaign/summary.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>

#include "harness/hash.hpp"
#include "harness/record.hpp"

namespace matchsmith {
namespace {

// In the order of CampaignOutcome.
constexpr std::array<std::string_view, 4> outcome_names{"unfinished", "passed", "found",
                                                        "undecided"};

Json sightings_json(const std::vector<Sighting>& sightings) {
  Json list = Json::array();
  for (const Sighting& it : sightings) {
    list.push_back({{"path", it.path.string()},
                    {"kind", it.kind},
                    {"oracle", it.oracle},
                    {"count", it.count}});
  }
  return list;
}

std::vector<Sighting> sightings_from(const Json& list) {
  std::vector<Sighting> sightings;
  for (const Json& it : list) {
    sightings.push_back(
        {it.at("path").get<std::string>(), it.at("kind"), it.at("oracle"), it.at("count")});
  }
  return sightings;
}

std::uint64_t number_from(std::string_view text, int base) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw BadInput(fmt::format("`{}` is not a number", excerpt(text)));
  }
  return number;
}

Shard shard_from(std::string_view text) {
  const std::size_t slash = text.find('/');
  const Shard shard{number_from(text.substr(0, slash), 10),
                    number_from(text.substr(slash + 1), 10)};
  if (shard.number == 0 || shard.number > shard.count || shard.count > UINT32_MAX) {
    throw BadInput(fmt::format("`{}` is not a shard", excerpt(text)));
  }
  return shard;
}

Summary summary_from(const Json& record) {
  Summary it{
      .version = record.at("version"),
      .language = record.at("language"),
      .engine = record.at("engine"),
      .target = record.at("target"),
      .seed = record.at("seed"),
      .shard = shard_from(record.at("shard").get<std::string>()),
      .choices = record.at("choices"),
      .settings = record.at("settings"),
      .build = record.at("build"),
      .outcome = enumerator_named<CampaignOutcome>(outcome_names, record.at("outcome")),
      .doubt = record.value("doubt", ""),
      .cases = record.at("cases"),
      .resumed_at = record.at("resumed_at"),
      .digest = number_from(record.at("digest").get<std::string>(), 16),
      .invalid = record.at("invalid"),
      .evaluations = record.at("evaluations"),
      .inconclusive = record.at("inconclusive"),
      .unfinished = record.value("unfinished", std::uint64_t{0}),
      .reachable_clauses = record.at("clauses").at("reachable"),
      .reached_clauses = record.at("clauses").at("reached"),
      .corpus = record.at("corpus"),
      .sanitized = record.value("sanitized", std::uint64_t{0}),
      .unsanitized = record.value("unsanitized", std::uint64_t{0}),
      .inconclusive_by_reason = record.at("inconclusive_by_reason"),
      .excused_by_reason = record.value("excused_by_reason", Json::object()),
      .cases_by_oracle = record.at("oracles"),
      .findings = sightings_from(record.at("findings")),
      .known = sightings_from(record.at("known")),
      .seconds = record.at("seconds"),
  };
  for (const Json& tool : record.value("tools", Json::array()))
    it.tools.push_back({tool.at("name"), tool.at("path"), tool.at("version"), tool.at("home")});
  for (const auto& rule : record.at("rules").items()) {
    it.rule_uses.emplace_back(rule.key(), rule.value().get<std::uint64_t>());
  }
  for (const Json& at : record.at("timeline")) {
    it.timeline.push_back({at.at("seconds"), at.at("cases"), at.at("rules"), at.at("edges"),
                           at.at("findings"), at.at("memory_kib")});
  }
  return it;
}

}  // namespace

std::string_view word_for(CampaignOutcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}

std::string to_json(const Summary& it) {
  Json rules = Json::object();
  for (const auto& [name, uses] : it.rule_uses) rules[name] = uses;
  Json timeline = Json::array();
  for (const Sample& at : it.timeline) {
    timeline.push_back({{"seconds", at.seconds},
                        {"cases", at.cases},
                        {"rules", at.rules},
                        {"edges", at.edges},
                        {"findings", at.findings},
                        {"memory_kib", at.memory_kib}});
  }
  return dump({{"format", campaign_format},
               {"version", it.version},
               {"language", it.language},
               {"engine", it.engine},
               {"target", it.target},
               {"seed", it.seed},
               {"shard", fmt::format("{}/{}", it.shard.number, it.shard.count)},
               {"choices", it.choices},
               {"settings", it.settings},
               {"build", it.build},
               {"tools", tools_json(it.tools)},
               {"doubt", it.doubt},
               {"outcome", word_for(it.outcome)},
               {"cases", it.cases},
               {"resumed_at", it.resumed_at},
               {"digest", fmt::format("{:016x}", it.digest)},
               {"invalid", it.invalid},
               {"evaluations", it.evaluations},
               {"inconclusive", it.inconclusive},
               {"unfinished", it.unfinished},
               {"inconclusive_by_reason", it.inconclusive_by_reason},
               {"excused_by_reason", it.excused_by_reason},
               {"findings", sightings_json(it.findings)},
               {"known", sightings_json(it.known)},
               {"clauses", {{"reachable", it.reachable_clauses}, {"reached", it.reached_clauses}}},
               {"corpus", it.corpus},
               {"sanitized", it.sanitized},
               {"unsanitized", it.unsanitized},
               {"oracles", it.cases_by_oracle},
               {"rules", rules},
               {"seconds", it.seconds},
               {"timeline", timeline}});
}

std::filesystem::path summary_file(const Summary& it, const std::filesystem::path& out) {
  return out / "campaigns" /
         fmt::format("{}-{}-{}-of-{}-{:08x}.json", it.engine, it.seed, it.shard.number,
                     it.shard.count, stable_hash(it.settings) >> 32U);
}

void save(const Summary& summary, const std::filesystem::path& out) {
  const std::filesystem::path file = summary_file(summary, out);
  make_folder(file.parent_path());
  write_file(file, to_json(summary));
}

Summary load_summary(const std::filesystem::path& file) {
  return read_record(file, campaign_format, summary_from);
}

std::vector<std::filesystem::path> summary_files(const std::filesystem::path& out) {
  std::vector<std::filesystem::path> files = entries_of(out / "campaigns");
  std::erase_if(files, [](const std::filesystem::path& it) { return it.extension() != ".json"; });
  return files;
}

}  // namespace matchsmith
