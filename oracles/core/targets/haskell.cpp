// Haskell, with GHC. Its inputs are total, so laziness changes no result.
#include <fmt/format.h>

#include "oracles/core/targets/speller.hpp"

namespace matchsmith::core::oracles::targets {
namespace {

class Haskell final : public Speller {
 public:
  using Speller::Speller;

  void define(Purpose purpose, Listing& listing) const {
    const auto declare = [&](const std::string& name, const std::string& definition) {
      const bool compares = purpose == Purpose::Run && match_.shows_names();
      listing.add(
          fmt::format("data {} = {}{}", own(name), definition, compares ? " deriving Eq" : ""));
    };
    for (const TypeId id : match_.named_types()) {
      const portable::Type& type = match_[id];
      declare(type.name,
              type.sort == Sort::Record ? record(type.constructors[0]) : sum(type.constructors));
    }
    if (match_.shows_names()) declare("R", sum(result_constructors()));
    listing.add(fmt::format("{} :: {} -> {}", own("f"), type_name(match_.subject),
                            match_.shows_names() ? own("R") : "Int"));
    if (purpose == Purpose::Run) listing.add("{-# NOINLINE " + own("f") + " #-}");
    listing.add_head(own("f") + " x = case x of");
    for (std::size_t i = 0; i < match_.rows.size(); ++i) {
      const Row& row = match_.rows[i];
      const std::string guard = row.guard.empty() ? "" : " | " + joined(conditions(row));
      listing.add_row(fmt::format("  {}{} -> {}", spell(row.pattern).text, guard, body(i).text));
    }
  }

  [[nodiscard]] std::string test() const {
    const Texts all = inputs([](const std::string& input, const Texts& results) {
      return fmt::format("({}, {})", input, results.empty() ? "Nothing" : "Just " + results[0]);
    });
    const std::string each_input = match_.shows_names()
                                       ? "\\(x, r) -> report (if (Just $! " + own("f") +
                                             R"( x) == r then "true" else "false"))"
                                       : "report . show . " + own("f");
    return fmt::format("mapM_ ({}) [{}]", each_input, joined(all));
  }

 private:
  [[nodiscard]] Texts type_names(const std::vector<TypeId>& types) const {
    return each(types, [&](TypeId it) { return type_name(it); });
  }

  [[nodiscard]] std::string type_name(TypeId id) const {
    const portable::Type& type = match_[id];
    const std::string_view width = portable::width_name(type.width);
    switch (type.sort) {
      case Sort::Integer:
      case Sort::Sized:
        if (type.width == Width::Native) return "Int";
        return fmt::format("{}{}", width[0] == 'U' ? "Word" : "Int", width.substr(1));
      case Sort::Character: return "Char";
      case Sort::String: return "String";
      case Sort::Bool: return "Bool";
      case Sort::Tuple: return "(" + joined(type_names(type.constructors[0].fields)) + ")";
      case Sort::List: return "[" + type_name(type.content()) + "]";
      case Sort::Option: return "(Maybe " + type_name(type.content()) + ")";
      case Sort::Variant:
      case Sort::Record: break;
    }
    return own(type.name);
  }

  static Spelled juxtaposed(const std::string& head, Texts atoms) {
    atoms.insert(atoms.begin(), head);
    return {joined(atoms, " "), atoms.size() == 1 ? Level::Atom : Level::Applied};
  }

  [[nodiscard]] std::string sum(const std::vector<portable::Constructor>& constructors) const {
    const auto alternative = [&](const portable::Constructor& it) {
      return juxtaposed(own(it.name), type_names(it.fields)).text;
    };
    return joined(each(constructors, alternative), " | ");
  }

  [[nodiscard]] std::string record(const portable::Constructor& only) const {
    Texts fields;
    for (const TypeId field : only.fields)
      fields.push_back(field_name(only, fields.size()) + " :: " + type_name(field));
    return own(only.name) + " {" + joined(fields) + "}";
  }

  [[nodiscard]] Spelled literal(TypeId id, const Constant& constant) const override {
    const Sort sort = match_[id].sort;
    if (sort == Sort::String) return {quoted(constant, Units::Characters, '"', "\\{}\\&")};
    if (sort == Sort::Character) return {quoted(constant, Units::Characters, '\'', "\\{}")};
    const std::string text = digits(id, constant);
    return {text, text.starts_with('-') ? Level::Loose : Level::Atom};
  }

  [[nodiscard]] Spelled named(const std::string& name, const Spelled& pattern) const override {
    return {name + "@" + pattern.at(Level::Atom)};
  }

  [[nodiscard]] Spelled result(std::size_t row, const std::vector<Term>& values) const override {
    return juxtaposed(own(fmt::format("R{}", row + 1)), spell_all(values, Level::Atom));
  }

  [[nodiscard]] Spelled tagged(const Term& term, std::size_t index) const override {
    switch (match_[term.type].sort) {
      case Sort::Bool: return {index == 0 ? "False" : "True"};
      case Sort::Tuple: return {"(" + joined(spell_all(term.parts, Level::Loose)) + ")"};
      case Sort::Option:
        return juxtaposed(index == 0 ? "Nothing" : "Just", spell_all(term.parts, Level::Atom));
      case Sort::Record:
        return {constructor_of(term) + " {" + joined(named_fields(term, "{} = {}")) + "}",
                Level::Applied};
      case Sort::List: break;
      default: return juxtaposed(constructor_of(term), spell_all(term.parts, Level::Atom));
    }
    Elements elements = elements_of(term);
    if (elements.rest == nullptr) return {"[" + joined(elements.texts) + "]"};
    elements.texts.push_back(spell(*elements.rest).at(Level::Applied));
    return {joined(elements.texts, " : "), Level::Loose};
  }
};

std::string haskell_prelude(Purpose purpose) {
  const std::string numbers = "import Data.Int\nimport Data.Word";
  if (purpose == Purpose::Diagnose) return "module Program where\n" + numbers;
  return "import Control.Exception\n" + numbers + R"(
import System.Environment
import System.IO
report :: String -> IO ()
report s = ((putStrLn $! s) `catch` \(PatternMatchFail _) -> putStrLn "fail") >> hFlush stdout)";
}

std::string haskell_main(const Texts& tests) {
  if (tests.size() == 1) return "main = " + tests[0];
  return "main = getArgs >>= \\[first] -> sequence_ $ drop (read first) [\n  " +
         joined(tests, ",\n  ") + "]";
}

// A clause that is inaccessible may still force a value, but it is never taken.
Remarks ghc_remarks(const Finished& finished) {
  if (finished.status != 0) return std::nullopt;
  std::vector<Remark> remarks;
  for (const std::string_view line : lines_of(finished.errors)) {
    const std::optional<std::size_t> place = number_after("program.hs:", line);
    if (place && mentions(line, "-Wincomplete-patterns"))
      remarks.push_back({Remark::Kind::Missing, *place});
    if (place && mentions(line, "-Woverlapping-patterns"))
      remarks.push_back({Remark::Kind::Unused, *place});
  }
  return remarks;
}

}  // namespace

// With its default of 30 models, GHC may give up on a match without saying so.
Target ghc_target() {
  return {"ghc",
          "ghc",
          {{"ghc", "ghc", "ghc --version", "ghc --print-libdir"}},
          ChoiceReading::Commit,
          {"program.hs", "-- {}", haskell_prelude, define_with<Haskell>, test_with<Haskell>,
           haskell_main},
          {{"ghc -v0 -w {} program.hs -o program", "./program"}},
          "ghc -v0 -fno-code -Wincomplete-patterns -Woverlapping-patterns "
          "-fmax-pmcheck-models=100000 {} program.hs",
          ghc_remarks};
}

}  // namespace matchsmith::core::oracles::targets
