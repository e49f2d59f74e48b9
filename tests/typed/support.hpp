// Typed cases for the tests.
#pragma once

#include "generators/typed/generate.hpp"
#include "syntax/typed/parser.hpp"

namespace matchsmith::typed {

inline Case parsed(const std::string& text) { return parse(Source("test", text)).test_case; }

inline Case generated(std::uint64_t index, const Profile& profile = {all_features()}) {
  Choices choices = Choices::seeded(1, index);
  return generators::generate(choices, profile);
}

}  // namespace matchsmith::typed
