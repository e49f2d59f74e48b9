#include "generators/egison/rapidcheck.hpp"

#include "generators/from_choices.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison::generators {

rc::Gen<std::string> test_cases(Profile profile) {
  return from_choices<std::string>(
      [=](Choices& choices) { return print(generate(choices, profile)); });
}

}  // namespace matchsmith::egison::generators
