#include "harness/finding.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "syntax/name.hpp"

namespace matchsmith {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

// In the order of Reduction.
constexpr std::array<std::string_view, 3> reduction_names{"pending", "done", "not-reproduced"};

std::string record_of(const Finding& finding) {
  const Disagreement& it = finding.failing.disagreement;
  const Json record{
      {"format", finding_format},
      {"language", finding.language->info().name},
      {"target", finding.target},
      {"oracle", it.oracle},
      {"kind", it.kind},
      {"choice", it.choice},
      {"input", it.input},
      {"expected", it.expected},
      {"actual", it.actual},
      {"count", finding.count},
      {"reduction", reduction_names.at(static_cast<std::size_t>(finding.reduction))},
      {"seed", finding.seed},
      {"case", finding.case_index},
      {"fuel", finding.fuel},
      // Every target so far is built into matchsmith.
      {"versions", {{"matchsmith", finding.version}, {"target", finding.version}}},
  };
  return record.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Finding finding_from(const Json& record, const fs::path& folder) {
  if (record.at("format") != finding_format) {
    throw BadInput(
        fmt::format("finding.json has format {}, but this version of matchsmith reads {}",
                    excerpt(record.at("format").dump()), finding_format));
  }
  const auto text = [&](const char* key) { return record.at(key).get<std::string>(); };
  const auto number = [&](const char* key) { return record.at(key).get<std::uint64_t>(); };
  const auto* reduction = std::ranges::find(reduction_names, text("reduction"));
  const std::string choice = text("choice");
  const bool has_reading = choice == "commit" || choice == "retry" || text("oracle") == preparation;
  if (reduction == reduction_names.end() || !has_reading) {
    throw BadInput(R"(finding.json is damaged: unknown "reduction" or "choice")");
  }
  return {
      folder,
      &language_for(text("language")),
      {"", {text("kind"), text("input"), text("expected"), text("actual"), text("oracle"), choice}},
      text("target"),
      number("seed"),
      number("case"),
      number("fuel"),
      number("count"),
      static_cast<Reduction>(reduction - reduction_names.begin()),
      record.at("versions").at("matchsmith").get<std::string>()};
}

std::string text_of(const fs::path& file) {
  try {
    return std::string(read_source(file).text());
  } catch (const BadInput& bad) {
    throw BadInput(fmt::format("{}: {}", file.filename().string(), bad.what()));
  }
}

std::string file_name(std::string_view stem, const Finding& finding) {
  return std::string(stem) + finding.language->info().extensions.front();
}

void write_files(const Finding& finding, const fs::path& folder) {
  write_file(folder / file_name("case", finding), finding.failing.text);
  write_file(folder / "finding.json", record_of(finding));
}

}  // namespace

std::string folder_name(const Failing& failing) {
  std::string oracle = failing.disagreement.oracle;
  std::ranges::replace(oracle, '/', '-');
  // A name's hash is the same on every platform.
  const std::size_t hash = BasicName<Failing>(failing.text).hash();
  return fmt::format("{}-{}-{:08x}", oracle, failing.disagreement.kind, hash >> 32U);
}

void save(const Finding& finding) {
  if (is_finding(finding.folder)) return write_files(finding, finding.folder);
  const fs::path draft = finding.folder.parent_path() / fmt::format(".draft-{}", getpid());
  std::error_code error;
  try {
    make_folder(draft);
    write_file(draft / file_name("original", finding), finding.failing.text);
    write_files(finding, draft);
    if (rename(draft.c_str(), finding.folder.c_str()) != 0) {
      system_failure("cannot make " + finding.folder.string());
    }
  } catch (const BadInput&) {
    fs::remove_all(draft, error);
    throw;
  }
}

bool is_finding(const fs::path& folder) {
  std::error_code error;
  return fs::is_regular_file(folder / "finding.json", error);
}

Finding load_finding(const fs::path& folder) {
  try {
    Finding finding = finding_from(Json::parse(text_of(folder / "finding.json")), folder);
    finding.failing.text = text_of(case_file(finding));
    const std::string& oracle = finding.failing.disagreement.oracle;
    if (oracle != preparation) select_oracles(*finding.language, "", {oracle});
    return finding;
  } catch (const Json::exception& error) {
    const std::string_view reason = error.what();
    throw BadInput(fmt::format("finding.json is damaged:{}", reason.substr(reason.find(']') + 1)));
  }
}

fs::path case_file(const Finding& finding) { return finding.folder / file_name("case", finding); }

std::string describe(const Disagreement& disagreement) {
  std::string text;
  const auto add = [&](std::string_view label, const std::string& value) {
    constexpr std::size_t longest = 2000;
    const std::string shown = value.size() > longest ? value.substr(0, longest) + "…" : value;
    if (!value.empty()) text += indented(fmt::format("{:<10}{}", label, shown), "    ");
  };
  add("input:", disagreement.input);
  add("expected:", disagreement.expected);
  add("actual:", disagreement.actual);
  return text;
}

}  // namespace matchsmith
