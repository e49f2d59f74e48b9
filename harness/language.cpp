#include "harness/language.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "harness/charity/charity_language.hpp"
#include "harness/core/core_language.hpp"
#include "harness/egison/egison_language.hpp"
#include "harness/lazy/lazy_language.hpp"
#include "harness/typed/typed_language.hpp"

namespace matchsmith {

std::vector<CaseReport> Language::examine_all(const std::vector<std::string>& test_cases,
                                              const Examination& examination,
                                              const StageListener& listener) const {
  std::vector<CaseReport> reports;
  reports.reserve(test_cases.size());
  for (const std::string& text : test_cases)
    reports.push_back(examine(text, examination, listener));
  return reports;
}

const std::vector<const Language*>& languages() {
  static const std::vector<const Language*> table{&core::language(), &lazy::language(),
                                                  &charity::language(), &egison::language(),
                                                  &typed::language()};
  return table;
}

const Language* language_of_file(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const Language* language : languages()) {
    if (std::ranges::count(language->info().extensions, extension) > 0) return language;
  }
  return nullptr;
}

const Language& language_for(const std::string& name, const std::string& path) {
  std::vector<std::string> known;
  for (const Language* language : languages()) {
    const LanguageInfo& info = language->info();
    if (info.name == name) return *language;
    known.push_back(fmt::format("{} ({})", info.name, listed(info.extensions, " ")));
  }
  if (!name.empty()) {
    throw BadInput(fmt::format("unknown language `{}`; there is: {}", name, listed(known)));
  }
  if (const Language* language = language_of_file(path)) return *language;
  if (!std::filesystem::path(path).has_extension()) return *languages().front();
  throw BadInput(
      fmt::format("unknown extension; name the language with --lang: {}", listed(known)));
}

std::vector<OracleInfo> select_oracles(const Language& language, const std::string& target,
                                       const std::vector<std::string>& names) {
  const std::vector<OracleInfo>& table = language.info().oracles;
  std::vector<OracleInfo> selected;
  std::vector<std::string> known;
  const std::string& wanted = target.empty() ? table.front().target : target;
  for (const OracleInfo& oracle : table) {
    if (std::ranges::count(known, oracle.target) == 0) known.push_back(oracle.target);
    if (names.empty() && oracle.target == wanted) selected.push_back(oracle);
  }
  if (!selected.empty()) return selected;

  for (const OracleInfo& oracle : table) known.push_back(oracle.name);
  for (const std::string& name : names.empty() ? std::vector{target} : names) {
    const auto found = std::ranges::find(table, name, &OracleInfo::name);
    if (found == table.end()) {
      throw BadInput(
          fmt::format("unknown target or oracle `{}`; there are: {}", name, listed(known)));
    }
    selected.push_back(*found);
    selected.back().period = 1;
  }
  return selected;
}

const OracleInfo* find_oracle(const Language& language, const std::string& name) {
  const std::vector<OracleInfo>& table = language.info().oracles;
  const auto found = std::ranges::find(table, name, &OracleInfo::name);
  return found == table.end() ? nullptr : &*found;
}

bool takes_bytes(const Language& language, const std::string& oracle) {
  const OracleInfo* found = find_oracle(language, oracle);
  return found != nullptr && found->takes_bytes;
}

void add_count(Traits& traits, std::size_t count, std::string_view name) {
  constexpr std::size_t largest = 4;
  for (std::size_t step = 2; step <= std::min(count, largest); ++step)
    traits.insert(fmt::format("{}-{}", step, name));
}

void add_size(Traits& traits, std::int64_t number) {
  const auto reaches = [&](unsigned bits) {
    return number >= std::int64_t{1} << bits || number <= -(std::int64_t{1} << bits);
  };
  if (number < 0) traits.insert("negative-integer");
  if (reaches(29)) traits.insert("large-integer");
  if (reaches(61)) traits.insert("huge-integer");
}

ExitCode report_comparison(const CaseReport& report, const Source& source, Console& console) {
  for (const Disagreement& it : report.disagreements) {
    const std::string on = it.input.empty() ? "" : fmt::format(" on `{}`", it.input);
    console.report(source.name(), {Severity::Error,
                                   it.kind,
                                   {},
                                   fmt::format("the engines disagree{}: expected {}, but got {}",
                                               on, it.expected, it.actual)});
  }
  if (!report.disagreements.empty()) return ExitCode::Found;
  if (report.undecided.empty()) return ExitCode::Ok;
  return console.report(
      source.name(),
      {Severity::Undecided, "limit", {}, "the engines were not compared: " + report.undecided});
}

std::vector<std::string> choices_for(const std::string& choice) {
  if (choice == "both") return {"commit", "retry"};
  return {choice};
}

}  // namespace matchsmith
