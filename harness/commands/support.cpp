#include "harness/commands/support.hpp"

#include <ostream>

namespace matchsmith::commands {

Loaded load(const std::string& path, const Common& common, Console& console) {
  Source file = read_source(path);
  const Language& language = language_for(common.language, path);
  return {&language, language.as_text(std::move(file), console)};
}

void require_distinct(const std::string& output, const std::string& input) {
  std::error_code error;
  if (std::filesystem::equivalent(output, input, error)) {
    throw BadInput("writing to " + output + " would overwrite the input");
  }
}

void deliver(std::string_view text, const Common& common, Console& console) {
  if (common.output.empty() || common.output == "-") {
    console.out() << text;
  } else {
    write_file(common.output, text);
  }
}

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

void finish_json(Json object, const Common& common, Console& console) {
  if (!common.json) return;
  Json& diagnostics = object["diagnostics"] = Json::array();
  for (const auto& [file, line, column, it] : console.reported()) {
    diagnostics.push_back({{"file", file},
                           {"line", line},
                           {"column", column},
                           {"severity", severity_name(it.severity)},
                           {"kind", it.kind},
                           {"message", it.message},
                           {"witness", it.witness ? Json(*it.witness) : Json()}});
  }
  console.out() << dump(object);
}

}  // namespace matchsmith::commands
