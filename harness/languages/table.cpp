// The languages of the command. The first run has a shorter table of its own.
#include "harness/languages/charity/charity_language.hpp"
#include "harness/languages/core/core_language.hpp"
#include "harness/languages/egison/egison_language.hpp"
#include "harness/languages/languages.hpp"
#include "harness/languages/lazy/lazy_language.hpp"
#include "harness/languages/typed/typed_language.hpp"

namespace matchsmith {

const std::vector<const Language*>& languages() {
  static const std::vector<const Language*> table{&core::language(), &lazy::language(),
                                                  &charity::language(), &egison::language(),
                                                  &typed::language()};
  return table;
}

}  // namespace matchsmith
