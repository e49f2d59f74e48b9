// Standard ML, with Poly/ML and SML/NJ.
#include <fmt/format.h>

#include <algorithm>

#include "oracles/core/targets/ml.hpp"

namespace matchsmith::core::oracles::targets {
namespace {

class Sml final : public MlSpeller {
 public:
  using MlSpeller::MlSpeller;

  void define(Purpose /*purpose*/, Listing& listing) const {
    declare_types("datatype", listing);
    listing.add_head(fmt::format("fun {} (x : {}) : {} = case x of", own("f"),
                                 type_name(match_.subject), result_type()));
    for (std::size_t i = 0; i < match_.rows.size(); ++i) {
      listing.add_row(fmt::format("  {} {} => {}{}", i == 0 ? ' ' : '|',
                                  spell(match_.rows[i].pattern).text, body(i).text,
                                  i + 1 == match_.rows.size() ? ";" : ""));
    }
  }

  [[nodiscard]] std::string test() const {
    const Texts all = inputs([](const std::string& input, const Texts& results) {
      return fmt::format("({}, {})", input, results.empty() ? "NONE" : "SOME " + results[0]);
    });
    const bool compares = match_.shows_names();
    return fmt::format(
        R"(val () = app (fn {} => print (({} handle Match => "fail") ^ "\n")) [{}];)",
        compares ? "(x, r)" : "x",
        compares ? "Bool.toString (SOME (" + own("f") + " x) = r)"
                 : "Int.toString (" + own("f") + " x)",
        joined(all));
  }

 private:
  static bool is_word(Width width) { return portable::width_name(width).starts_with('U'); }

  [[nodiscard]] std::string integer_type(Width width) const override {
    if (width == Width::Native) return "int";
    const std::string bits(portable::width_name(width).substr(1));
    return is_word(width) ? "Word" + bits + ".word" : "Int" + bits + ".int";
  }

  [[nodiscard]] std::string record_type(const std::string& constructor,
                                        const Texts& fields) const override {
    return constructor + " of {" + joined(fields) + "}";
  }

  [[nodiscard]] Spelled literal(TypeId id, const Constant& constant) const override {
    const portable::Type& type = match_[id];
    if (type.sort != Sort::Integer) {
      return {(type.sort == Sort::String ? "" : "#") +
              quoted(constant, Units::Bytes, '"', "\\{:03}")};
    }
    std::string text = digits(id, constant);
    std::ranges::replace(text, '-', '~');
    return {is_word(type.width) ? "0w" + text : text};
  }

  [[nodiscard]] Spelled either(const Term& term) const override {
    return {Speller::either(term).at(Level::Atom)};
  }

  [[nodiscard]] Spelled named(const std::string& name, const Spelled& pattern) const override {
    return {name + " as " + pattern.at(Level::Applied), Level::Loose};
  }

  [[nodiscard]] Spelled tagged(const Term& term, std::size_t index) const override {
    switch (match_[term.type].sort) {
      case Sort::Bool: return {index == 0 ? "false" : "true"};
      case Sort::Tuple: return {"(" + joined(spell_all(term.parts)) + ")"};
      case Sort::List: return list(term, ", ");
      case Sort::Option: return applied(index == 0 ? "NONE" : "SOME", term.parts);
      case Sort::Record: break;
      default: return applied(constructor_of(term), term.parts);
    }
    Texts fields = named_fields(term, "{} = {}");
    if (fields.size() < term.parts.size()) fields.emplace_back("...");
    return {constructor_of(term) + " {" + joined(fields) + "}", Level::Applied};
  }
};

Syntax sml_syntax() {
  return {"program.sml",    "(* {} *)",     [](Purpose) { return std::string(); },
          define_with<Sml>, test_with<Sml>, [](const Texts& tests) { return joined(tests, "\n"); }};
}

// A long warning goes on in further lines.
Remarks polyml_remarks(const Finished& finished) {
  if (finished.status != 0) return std::nullopt;
  std::vector<Remark> remarks;
  std::size_t place = 0;
  for (const std::string_view line : lines_of(finished.output)) {
    place = number_after("program.sml:", line).value_or(place);
    if (mentions(line, "not exhaustive")) remarks.push_back({Remark::Kind::Missing, place});
    if (const auto row = number_after("Pattern ", line); row && mentions(line, "redundant"))
      remarks.push_back({Remark::Kind::Unused, place, *row - 1});
  }
  return remarks;
}

// A warning lists the rules, with an arrow at those that are redundant.
Remarks smlnj_remarks(const Finished& finished) {
  if (finished.status != 0) return std::nullopt;
  std::vector<Remark> remarks;
  std::size_t place = 0;
  std::size_t row = 0;
  for (const std::string_view line : lines_of(finished.output)) {
    if (const auto start = number_after("program.sml:", line)) {
      place = *start;
      row = 0;
    }
    if (mentions(line, "nonexhaustive")) remarks.push_back({Remark::Kind::Missing, place});
    if (mentions(line, "-->")) remarks.push_back({Remark::Kind::Unused, place, row});
    if (line.ends_with("=> ...")) ++row;
  }
  return remarks;
}

}  // namespace

Target polyml_target() {
  const std::string run = "poly -q --error-exit {} --use program.sml </dev/null";
  return {"polyml",
          "polyml",
          {{"poly", "polyml", "poly -v"}},
          ChoiceReading::Commit,
          sml_syntax(),
          {{"", run, true}},
          run,
          polyml_remarks};
}

Target smlnj_target() {
  const std::string run = "sml -Ccompiler-mc.error-redundant=false {} program.sml </dev/null";
  return {"smlnj",
          "smlnj",
          {{"sml", "smlnj", "sml @SMLversion"}},
          ChoiceReading::Commit,
          sml_syntax(),
          {{"", run, true}},
          run,
          smlnj_remarks,
          true};
}

}  // namespace matchsmith::core::oracles::targets
