#include "oracles/core/plugins/scripts.hpp"

#include <algorithm>
#include <utility>

#include "syntax/core/profiles/dtran.hpp"
#include "syntax/core/walk.hpp"

namespace matchsmith::core::oracles {
namespace {

Script::Part part_for(const Transcript& expected, std::size_t run) {
  Script::Part part{run, expected[run].lines};
  const auto* returned = std::get_if<Returned>(&expected[run].outcome);
  if (run > 0 && returned != nullptr) part.lines.push_back({returned->value});
  return part;
}

// The thesis does not say how these two values print.
bool shows_opaque_value(const Script::Part& part) {
  return std::ranges::any_of(part.lines, [](const Line& line) {
    return line.text.find("<function>") != std::string::npos ||
           line.text.find("unit") != std::string::npos;
  });
}

class ScriptWriter {
 public:
  ScriptWriter(const Program& program, const Transcript& expected, const Profile& profile)
      : program_(program),
        expected_(expected),
        profile_(profile),
        taken_(all_names(program)),
        blank_{{program.definitions, {}}, {part_for(expected, 0)}} {
    if (std::ranges::count(vals_of(program), print_, &Val::name) == 0) return;
    const ExprPtr predefined = make_variable(std::exchange(print_, unused("show")));
    std::vector<Definition>& definitions = blank_.program.definitions;
    definitions.emplace(definitions.begin(), Val{print_, predefined, {}});
  }

  std::vector<Script> scripts() {
    if (!is_usable(0)) return {};
    std::vector<Script> all{blank_};
    if (std::holds_alternative<Failed>(expected_[0].outcome)) end(all.back());
    for (const bool failing : {false, true}) {
      for (std::size_t run = 1; run < expected_.size(); ++run) {
        if (!is_usable(run) || std::holds_alternative<Failed>(expected_[run].outcome) != failing)
          continue;
        if (all.back().fails || !has_room(all.back(), failing ? 2 : 1)) all.push_back(blank_);
        show(all.back(), "out" + std::to_string(run), program_.inputs[run - 1]);
        all.back().parts.push_back(part_for(expected_, run));
        if (failing) end(all.back());
      }
    }
    return all;
  }

 private:
  [[nodiscard]] bool is_usable(std::size_t run) const {
    return is_conclusive(expected_[run]) &&
           (profile_.dialect == Dialect::Core || !shows_opaque_value(part_for(expected_, run)));
  }

  [[nodiscard]] bool has_room(const Script& script, std::size_t more) const {
    return profile_.dialect == Dialect::Core ||
           script.program.definitions.size() + more <= most_dtran_definitions;
  }

  [[nodiscard]] Name unused(std::string name) const {
    while (taken_.contains(Name(name))) name.insert(0, "o");
    return Name(name);
  }

  void show(Script& script, const std::string& name, const ExprPtr& value) const {
    script.program.definitions.emplace_back(
        Val{unused(name), make_expr(Apply{make_variable(print_), value}), {}});
  }

  // Only an evaluator that goes on after a failure gets this far.
  void end(Script& script) const {
    constexpr std::string_view word = "Unreached";
    if (!profile_.features.has(Feature::Untyped)) {
      script.program.definitions.emplace_back(Data{TypeName(word), {}, {{ConName(word), {}, {}}}});
    }
    show(script, "after", make_construct(word));
    script.fails = true;
  }

  const Program& program_;
  const Transcript& expected_;
  const Profile& profile_;
  std::unordered_set<Name> taken_;
  Name print_{"print"};
  Script blank_;
};

std::vector<std::string> printed_lines(std::string_view output) {
  std::vector<std::string> lines;
  while (!output.empty()) {
    const std::string_view line = output.substr(0, output.find('\n'));
    output.remove_prefix(std::min(line.size() + 1, output.size()));
    lines.emplace_back(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
  }
  return lines;
}

std::string bare_words(std::string_view line) {
  std::string words;
  for (const char c : line) {
    if (c != '(' && c != ')' && c != ' ') {
      words += c;
    } else if (!words.empty() && words.back() != ' ') {
      words += ' ';
    }
  }
  if (words.ends_with(' ')) words.pop_back();
  return words;
}

}  // namespace

std::vector<Script> scripts_for(const Program& program, const Transcript& expected,
                                const Profile& profile) {
  return ScriptWriter(program, expected, profile).scripts();
}

std::optional<Misprint> misprint_in(std::string_view output, const Script& script,
                                    Dialect dialect) {
  const std::vector<std::string> printed = printed_lines(output);
  const auto agree = [&](const std::string& actual, const std::string& wanted) {
    return dialect == Dialect::Core ? actual == wanted : bare_words(actual) == bare_words(wanted);
  };
  const auto misprint = [&](std::size_t part, std::size_t first, std::size_t last, bool cut_short) {
    const auto at = [&](std::size_t index) {
      return printed.begin() + static_cast<std::ptrdiff_t>(std::min(index, printed.size()));
    };
    return Misprint{part, {at(first), at(last)}, cut_short};
  };
  // The lengths of the prefixes of `printed` that the lines so far can account for, ascending.
  std::vector<std::size_t> accounted{0};
  std::size_t start = 0;
  for (std::size_t part = 0; part < script.parts.size(); ++part) {
    const std::vector<Line>& lines = script.parts[part].lines;
    start = accounted.back();
    for (const Line& line : lines) {
      std::vector<std::size_t> next;
      for (const std::size_t length : accounted) {
        const bool listed = !next.empty() && next.back() == length;
        if (line.place == reference::PrintedIn::Guard && !listed) next.push_back(length);
        if (length < printed.size() && agree(printed[length], line.text))
          next.push_back(length + 1);
      }
      if (next.empty()) {
        return misprint(part, start, std::max(start + lines.size(), accounted.back() + 1),
                        accounted.back() == printed.size());
      }
      accounted = std::move(next);
    }
  }
  if (accounted.back() == printed.size()) return std::nullopt;
  return misprint(script.parts.size() - 1, start, accounted.back() + 2, false);
}

}  // namespace matchsmith::core::oracles
