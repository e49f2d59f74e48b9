// What the stored JSON records have in common.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "harness/console.hpp"
#include "oracles/report.hpp"
#include "syntax/files.hpp"

namespace matchsmith {

using Json = nlohmann::ordered_json;

inline std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

inline Json tools_json(const std::vector<Tool>& tools) {
  Json list = Json::array();
  for (const Tool& it : tools)
    list.push_back(
        {{"name", it.name}, {"path", it.path}, {"version", it.version}, {"home", it.home}});
  return list;
}

// The enumerator whose name is `name`, given the names in their order.
template <class Enum, class Names>
Enum enumerator_named(const Names& names, const std::string& name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw BadInput(fmt::format("`{}` is unknown", excerpt(name)));
  return static_cast<Enum>(found - names.begin());
}

// Gives the record to `read`. Throws BadInput, with the file's name, if it is damaged or of
// another format.
template <class Read>
auto read_record(const std::filesystem::path& file, int format, const Read& read) {
  const std::string name = file.filename().string();
  try {
    const Json record = Json::parse(read_source(file).text());
    if (record.at("format") == format) return read(record);
    throw BadInput(fmt::format("has format {}, but this version of matchsmith reads {}",
                               excerpt(record.at("format").dump()), format));
  } catch (const Json::exception& error) {
    const std::string_view reason = error.what();
    throw BadInput(fmt::format("{} is damaged:{}", name, reason.substr(reason.find(']') + 1)));
  } catch (const BadInput& bad) {
    throw BadInput(fmt::format("{}: {}", name, bad.what()));
  }
}

}  // namespace matchsmith
