#include "harness/languages/languages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "harness/languages/core/core_language.hpp"
#include "harness/languages/typed/portable.hpp"

namespace matchsmith {

const Language* language_of_file(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const Language* language : languages()) {
    if (std::ranges::count(language->info().extensions, extension) > 0) return language;
  }
  return nullptr;
}

const Language* language_of_system(const std::string& name) {
  if (typed::has_adapter(name)) return &language_for("typed");
  for (const Language* language : languages()) {
    const OracleInfo* oracle = find_oracle(*language, name);
    if (oracle != nullptr && oracle->is_outside()) return language;
  }
  return nullptr;
}

bool is_portable_for(const Language& language, const std::string& name) {
  return &language == &core::language() && typed::has_adapter(name);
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

}  // namespace matchsmith
