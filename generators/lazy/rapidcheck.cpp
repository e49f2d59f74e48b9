#include "generators/lazy/rapidcheck.hpp"

#include "generators/from_choices.hpp"
#include "syntax/lazy/printer.hpp"

namespace matchsmith::lazy::generators {

rc::Gen<std::string> test_cases(Profile profile) {
  return from_choices<std::string>(
      [=](Choices& choices) { return print(TestCase{generate(choices, profile)}); });
}

}  // namespace matchsmith::lazy::generators
