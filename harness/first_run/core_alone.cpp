// What core and the harness ask of the other languages, in a program that has none of them.
#include "generators/core/portable.hpp"
#include "harness/languages/core/core_language.hpp"
#include "harness/languages/languages.hpp"
#include "harness/languages/typed/portable.hpp"
#include "oracles/core/portable.hpp"
#include "syntax/files.hpp"

namespace matchsmith {
namespace {

[[noreturn]] void refuse_typed_matches() {
  throw BadInput("the first run has no typed matches; use build/matchsmith");
}

}  // namespace

const std::vector<const Language*>& languages() {
  static const std::vector<const Language*> table{&core::language()};
  return table;
}

std::vector<core::oracles::Oracle> core::oracles::portable_oracles() { return {}; }

core::TestCase core::generators::portable_match(Choices& /*choices*/, const Profile& /*profile*/) {
  refuse_typed_matches();
}

bool typed::has_adapter(const std::string& /*name*/) { return false; }

std::string typed::from_portable(const std::string& /*text*/,
                                 const std::vector<std::string>& /*refutes*/) {
  refuse_typed_matches();
}

}  // namespace matchsmith
