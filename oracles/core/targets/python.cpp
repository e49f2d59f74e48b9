// Python, whose `match` gives no warnings. Constructors are data classes.
#include <fmt/format.h>

#include <algorithm>

#include "oracles/core/targets/speller.hpp"

namespace matchsmith::core::oracles::targets {
namespace {

// As Python sees it. It refuses any clause or alternative after such a pattern.
bool is_irrefutable(const Term& term) {
  return is<portable::Anything>(term) ||
         (is<portable::Either>(term) && std::ranges::any_of(term.parts, is_irrefutable));
}

class Python final : public Speller {
 public:
  using Speller::Speller;

  void define(Purpose /*purpose*/, Listing& listing) const {
    const auto declare = [&](const std::string& name, const Texts& fields) {
      listing.add(fmt::format("@dataclass\nclass {}: {}", own(name),
                              fields.empty() ? "pass" : joined(fields, "; ")));
    };
    if (std::ranges::count(match_.types, Sort::Option, &portable::Type::sort) > 0)
      declare("Some", {"value: object"});
    for (const TypeId id : match_.named_types()) {
      Texts classes;
      for (const portable::Constructor& it : match_[id].constructors) {
        Texts fields;
        for (const TypeId field : it.fields)
          fields.push_back(field_name(it, fields.size()) + ": " + type_name(field));
        declare(it.name, fields);
        classes.push_back(own(it.name));
      }
      listing.add(type_name(id) + " = " + joined(classes, " | "));
    }
    listing.add_head(
        fmt::format("def {}(x: {}):\n    match x:", own("f"), type_name(match_.subject)));
    for (std::size_t i = 0; i < match_.rows.size(); ++i) {
      const Row& row = match_.rows[i];
      Texts guard = conditions(row);
      if (guard.empty() && i + 1 < match_.rows.size() && is_irrefutable(row.pattern))
        guard = {"True"};
      listing.add_row(fmt::format("        case {}{}{}: return {}", spell(row.pattern).text,
                                  guard.empty() ? "" : " if ", joined(guard, " and "),
                                  body(i).text));
    }
    listing.add("    return \"fail\"");
  }

  [[nodiscard]] std::string test() const {
    const Texts all = inputs([](const std::string& input, const Texts& results) {
      return fmt::format("({}, {})", input, results.empty() ? "None" : results[0]);
    });
    if (!match_.shows_names())
      return fmt::format("for x in [{}]: print({}(x))", joined(all), own("f"));
    return fmt::format(R"(for x, r in [{0}]: print("true" if {1}(x) == r else {1}(x)))",
                       joined(all), own("f"));
  }

 private:
  [[nodiscard]] std::string type_name(TypeId id) const {
    const portable::Type& type = match_[id];
    switch (type.sort) {
      case Sort::Integer:
      case Sort::Sized: return "int";
      case Sort::Character:
      case Sort::String: return "str";
      case Sort::Bool: return "bool";
      case Sort::List: return "list[" + type_name(type.content()) + "]";
      case Sort::Option: return own("Some") + " | None";
      case Sort::Tuple: break;
      case Sort::Variant:
      case Sort::Record: return own(type.name);
    }
    const Texts parts = each(type.constructors[0].fields, [&](TypeId it) { return type_name(it); });
    return "tuple[" + joined(parts) + "]";
  }

  [[nodiscard]] Spelled literal(TypeId id, const Constant& constant) const override {
    if (match_[id].sort == Sort::Integer) return {digits(id, constant)};
    return {quoted(constant, Units::Characters, '"', "\\U{:08x}")};
  }

  [[nodiscard]] Spelled either(const Term& term) const override {
    std::vector<Term> sides;
    for (const Term& side : term.parts) {
      if (sides.empty() || !is_irrefutable(sides.back())) sides.push_back(side);
    }
    return {joined(spell_all(sides), " | "), Level::Loose};
  }

  [[nodiscard]] Spelled named(const std::string& name, const Spelled& pattern) const override {
    return {pattern.at(Level::Applied) + " as " + name, Level::Loose};
  }

  [[nodiscard]] Spelled result(std::size_t row, const std::vector<Term>& values) const override {
    Texts parts = spell_all(values);
    parts.insert(parts.begin(), std::to_string(row + 1));
    return {"[" + joined(parts) + "]"};
  }

  [[nodiscard]] Spelled tagged(const Term& term, std::size_t index) const override {
    const auto called = [](const std::string& head, const Texts& arguments) {
      return Spelled{head + "(" + joined(arguments) + ")"};
    };
    switch (match_[term.type].sort) {
      case Sort::Bool: return {index == 0 ? "False" : "True"};
      case Sort::Tuple: return called("", spell_all(term.parts));
      case Sort::Option:
        return index == 0 ? Spelled{"None"} : called(own("Some"), spell_all(term.parts));
      case Sort::Record: return called(constructor_of(term), named_fields(term, "{}={}"));
      case Sort::List: break;
      default: return called(constructor_of(term), spell_all(term.parts));
    }
    Elements elements = elements_of(term);
    if (elements.rest != nullptr) elements.texts.push_back("*" + spell(*elements.rest).text);
    return {"[" + joined(elements.texts) + "]"};
  }
};

std::string python_prelude(Purpose /*purpose*/) {
  return "from __future__ import annotations\nfrom dataclasses import dataclass";
}

}  // namespace

Target python_target() {
  return {
      "python",
      "python",
      {{"python3", "python3", "python3 --version", "python3 -Ic 'import sys; print(sys.prefix)'"}},
      ChoiceReading::Commit,
      {"program.py", "# {}", python_prelude, define_with<Python>, test_with<Python>,
       [](const Texts& tests) { return joined(tests, "\n"); }},
      {{"", "python3 {} program.py"}}};
}

}  // namespace matchsmith::core::oracles::targets
