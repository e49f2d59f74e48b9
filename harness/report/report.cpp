#include "harness/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/report/text.hpp"

namespace matchsmith::report {

std::string Entry::replay_command() const {
  const std::string flags = finding ? flags_to_replay(*finding) : "";
  return "matchsmith replay " + path_word(folders.front()) + (flags.empty() ? "" : " " + flags);
}

std::string Entry::as_text(std::size_t most) const {
  if (!finding) return note + "\n";
  const Disagreement& it = finding->failing.disagreement;
  std::string text =
      clipped(it.exhibit.text.empty() ? finding->failing.text : it.exhibit.text, most);
  text += text.ends_with('\n') ? "\n" : "\n\n";
  const auto add = [&](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("{:<10}{}\n", label, clipped(value, most));
  };
  add("version:", it.exhibit.version);
  add("command:", it.exhibit.command);
  add("input:", it.input);
  add("expected:", it.expected);
  add("actual:", it.actual);
  add("replay:", replay_command());
  return text;
}

std::size_t Report::count(Standing standing) const {
  return static_cast<std::size_t>(std::ranges::count(entries, standing, &Entry::standing));
}

ExitCode Report::verdict() const {
  if (std::ranges::count(problems, Problem::Kind::Unreadable, &Problem::kind) > 0) {
    return ExitCode::BadInput;
  }
  if (count(Standing::New) > 0) return ExitCode::Found;
  return problems.empty() && count(Standing::Undecided) == 0 ? ExitCode::Ok : ExitCode::Undecided;
}

std::string Report::headline() const {
  const std::size_t found = count(Standing::New);
  switch (verdict()) {
    case ExitCode::Ok: return "No new findings";
    case ExitCode::Found: return counted(found, "new finding");
    case ExitCode::Undecided: return "Undecided: not everything was checked";
    case ExitCode::BadInput: break;
  }
  return found == 0 ? "Incomplete: some results cannot be read"
                    : counted(found, "new finding") + ", and some results cannot be read";
}

std::string Report::extent() const {
  std::string text = fmt::format("{} in {}", counted(totals.cases, "program"),
                                 counted(campaigns.size(), "campaign"));
  std::size_t shards = 0;
  for (const Campaign& campaign : campaigns) shards += campaign.shards.size();
  if (shards > campaigns.size()) text += fmt::format(" ({})", counted(shards, "shard"));
  text += fmt::format(", {} in all", time_text(totals.seconds));
  if (const std::size_t n = count(Standing::Known)) text += "; " + counted(n, "known finding");
  if (const std::size_t n = count(Standing::Fixed)) {
    text += "; " + counted(n, "finding") + " no longer failing";
  }
  return text + ".";
}

Standing Report::standing_of(const Sighting& sighting) const {
  for (const Entry& entry : entries) {
    for (const std::filesystem::path& folder : entry.folders) {
      if (folder.filename() == sighting.path.filename()) return entry.standing;
    }
  }
  return Standing::New;
}

std::string_view word_for(Standing standing) {
  switch (standing) {
    case Standing::Undecided: return "undecided";
    case Standing::Known: return "known";
    case Standing::Fixed: return "fixed";
    case Standing::New: break;
  }
  return "new";
}

std::string_view word_for(Problem::Kind kind) {
  switch (kind) {
    case Problem::Kind::Unreadable: return "unreadable";
    case Problem::Kind::NoSummary: return "no-summary";
    case Problem::Kind::MissingShards: return "missing-shards";
    case Problem::Kind::Unsettled: break;
  }
  return "unsettled";
}

}  // namespace matchsmith::report
