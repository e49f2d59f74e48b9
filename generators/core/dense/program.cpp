#include "generators/core/dense/program.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

#include "generators/core/dense/decisions.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core::generators::dense {
namespace {

constexpr std::size_t tries_for_inputs = 12;

std::string random_value(Choices& choices, Kind kind, std::size_t depth) {
  if (kind == Kind::Wide) return wide(choices, "false", random_value(choices, Kind::Bool, 0));
  const std::vector<Form> forms = forms_of(kind);
  const Form& form = depth == 0 && kind == Kind::List ? forms.front() : choices.pick(forms);
  std::string text = "(" + form.head;
  for (const Kind field : form.fields) text += " " + random_value(choices, field, depth / 2);
  return text + ")";
}

// It gives one of three results, by its argument, and may fail or print.
std::string random_function(Choices& choices, const Decision& decision, Kind result) {
  const char* const failure = choices.pick(std::array{"fail", "fail z", "fail z (print z)"});
  const auto outcome = [&] {
    return choices.one_in(5) ? failure : random_value(choices, result, 1);
  };
  std::string text = choices.one_in(4) ? "\\z. let u = print z in " : "\\z. ";
  // The compiler renames labels, but not in a definition that holds no decision, such as this.
  const bool jumps = choices.one_in(3);
  if (jumps) text += "join j = " + outcome() + " in join j = jump j in ";
  for (int test = 0; test < 2; ++test) {
    const std::string known = random_value(choices, choices.pick(decision.subjects).kind, 1);
    text += fmt::format("if z = {} then {} else ", known, outcome());
  }
  return text + (jumps ? "jump j" : outcome());
}

}  // namespace

Program random_program(Choices& choices) {
  std::string text(choices.one_in(3) ? "" : declarations);
  const Decision decision = random_decision(choices);
  const auto define = [&](const std::string& name, Kind result) {
    if (decision.text.find("(" + name + " ") == std::string::npos) return;
    text += fmt::format("val {} = {}\n", name, random_function(choices, decision, result));
  };
  define("g", decision.subjects.front().kind);
  define("p", Kind::Bool);
  for (std::size_t kind = 0; kind < kind_count; ++kind)
    define(fmt::format("f{}", kind), Kind{kind});
  text += "val d = ";
  for (const Typed& subject : decision.subjects) text += "\\" + subject.name + ". ";
  text += decision.text + "\n";

  std::set<std::string> inputs;
  for (std::size_t count = 0; count < tries_for_inputs; ++count) {
    std::string input = "# input: d";
    for (const Typed& it : decision.subjects) input += " " + random_value(choices, it.kind, 2);
    if (inputs.insert(input).second) text += input + "\n";
  }
  return parse_test_case(Source("dense", text)).program;
}

}  // namespace matchsmith::core::generators::dense
