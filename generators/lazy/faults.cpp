#include "generators/lazy/faults.hpp"

#include <fmt/format.h>

#include <array>

namespace matchsmith::lazy::generators {
namespace {

struct Fault {
  const char* kind;
  const char* text;
};

constexpr std::array in_expressions{Fault{"unbound-name", "nowhere"},
                                    Fault{"unbound-name", "Nowhere 1"},
                                    Fault{"unbound-name", "\\Nowhere -> 0"},
                                    Fault{"unbound-name", "(\\u -> u) u"},
                                    Fault{"unbound-name", "[u | v <- [u], u <- [1]]"},
                                    Fault{"unbound-name", "\\(const u -> 1) u -> 0"},
                                    Fault{"bound-twice", "\\u (Prelude.Just u) -> 0"},
                                    Fault{"bound-twice", "\\u@(u, _) -> 0"},
                                    Fault{"bound-twice", "\\ ~(u, [u]) -> 0"},
                                    Fault{"bound-twice", "let { u = 1; (v, u) = (1, 2) } in v"},
                                    Fault{"bound-twice", "let { u 1 = 1; v = 2; u _ = 3 } in v"},
                                    Fault{"arity", "\\(Prelude.Just u v) -> 0"},
                                    Fault{"arity", "\\Prelude.Just -> 0"},
                                    Fault{"arity", "let { u 1 = 1; u _ _ = 3 } in 0"},
                                    Fault{"arity", "λ(_ ⇒ ⌈0⌉ | ⌈1⌉)"}};

constexpr std::array surroundings{"wrong = {}", "wrong _ | {} = 0", "wrong = 0 where inner = {}",
                                  "wrong (({}) -> 1) = 0", "wrong = [0 | _ <- [], {}]"};

constexpr std::array in_declarations{Fault{"bound-twice", "data Wrong = Once | Once Int"},
                                     Fault{"bound-twice", "data Wrong = One\ndata Wrong = Other"},
                                     Fault{"bound-twice", "type Wrong = Int\ndata Wrong = One"},
                                     Fault{"bound-twice", "wrong = 1\n(wrong, _) = (1, 2)"},
                                     Fault{"arity", "wrong 1 2 = 0\nwrong _ = 0"}};

}  // namespace

void plant_static_error(TestCase& test_case, Choices& choices) {
  const bool is_declared = choices.one_in(4);
  const Fault& fault = is_declared ? choices.pick(in_declarations) : choices.pick(in_expressions);
  const std::string text = is_declared ? fault.text
                                       : fmt::format(fmt::runtime(choices.pick(surroundings)),
                                                     fmt::format("({})", fault.text));
  for (ast::Declaration& it : parse_test_case(text).module.declarations)
    test_case.module.declarations.push_back(std::move(it));
  test_case.static_error = fault.kind;
}

}  // namespace matchsmith::lazy::generators
