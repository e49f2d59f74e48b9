// A request may list each type and node once, in tables. Writing them out must give the nested
// form.
#include <nlohmann/json.hpp>

#include "oracles/runner/consult.hpp"
#include "oracles/typed/audit/audit.hpp"
#include "syntax/typed/trusted/json.hpp"

namespace matchsmith::typed::oracles::audit {
namespace {

using Table = std::vector<nlohmann::json>;

// Puts the entry, or the entries, in place of a member's index or list of indices.
void look_up(nlohmann::json& object, const char* key, const Table& table) {
  if (!object.contains(key) || object[key].is_null()) return;
  nlohmann::json& member = object[key];
  if (!member.is_array())
    member = table.at(member.get<std::size_t>());
  else
    for (nlohmann::json& it : member) it = table.at(it.get<std::size_t>());
}

nlohmann::json clauses_in(const Case& test_case, JsonWriter& writer) {
  nlohmann::json all = nlohmann::json::array();
  for (const Clause& it : test_case.clauses)
    all.push_back(nlohmann::json::parse(writer.clause(it, test_case).text()));
  return all;
}

// An entry may refer only to earlier ones.
nlohmann::json clauses_from_tables(const Case& test_case) {
  JsonWriter writer(test_case.types, JsonWriter::Layout::Tables);
  nlohmann::json clauses = clauses_in(test_case, writer);
  Table types;
  for (nlohmann::json& it : nlohmann::json::parse(writer.type_table().text())) {
    look_up(it, "parts", types);
    types.push_back(it);
  }
  Table nodes;
  for (nlohmann::json& it : nlohmann::json::parse(writer.node_table().text())) {
    for (const char* key : {"type", "position"}) look_up(it, key, types);
    for (const char* key : {"parts", "pattern"}) look_up(it, key, nodes);
    nodes.push_back(it);
  }
  for (nlohmann::json& it : clauses) {
    for (const char* key : {"pattern", "guard"}) look_up(it, key, nodes);
  }
  return clauses;
}

}  // namespace

void audit_json_tables(const Case& test_case, CaseReport& report) {
  JsonWriter nested(test_case.types, JsonWriter::Layout::Nested);
  ++report.coverage.evaluations;
  if (clauses_from_tables(test_case) == clauses_in(test_case, nested)) return;
  runner::differ(report, failure_kinds::round_trip, "the same clauses with tables as without",
                 "they differ");
}

}  // namespace matchsmith::typed::oracles::audit
