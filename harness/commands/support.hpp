// What the commands share: loading a file, and delivering a result.
#pragma once

#include <nlohmann/json.hpp>

#include "harness/commands/commands.hpp"

namespace matchsmith::commands {

using Json = nlohmann::ordered_json;

struct Loaded {
  const Language* language;
  Source source;
};
Loaded load(const std::string& path, const Common& common, Console& console);

// Throws BadInput if writing `output` would destroy `input`.
void require_distinct(const std::string& output, const std::string& input);

// To the file of `-o`, or to standard output.
void deliver(std::string_view text, const Common& common, Console& console);

std::string dump(const Json& json);
// With `--json`, prints `object` with all the diagnostics so far added to it.
void finish_json(Json object, const Common& common, Console& console);

}  // namespace matchsmith::commands
