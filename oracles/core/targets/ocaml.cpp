// OCaml, with both its compilers.
#include <fmt/format.h>

#include "oracles/core/targets/ml.hpp"

namespace matchsmith::core::oracles::targets {
namespace {

class OCaml final : public MlSpeller {
 public:
  using MlSpeller::MlSpeller;

  void define(Purpose /*purpose*/, Listing& listing) const {
    declare_types("type", listing);
    // The compiler has a path of its own for a tuple that is built in the scrutinee.
    Texts subjects{"x"};
    if (const portable::Type& type = match_[match_.subject]; type.sort == Sort::Tuple) {
      subjects = {"x", "y", "z", "w"};
      subjects.resize(type.constructors[0].fields.size());
    }
    listing.add_head(fmt::format("let {0} ({1} : {2}) : {3} = match {1} with", own("f"),
                                 joined(subjects), type_name(match_.subject), result_type()));
    for (std::size_t i = 0; i < match_.rows.size(); ++i) {
      const Row& row = match_.rows[i];
      const std::string guard = row.guard.empty() ? "" : " when " + joined(conditions(row), " && ");
      listing.add_row(fmt::format("  | {}{} -> {}", spell(row.pattern).text, guard, body(i).text));
    }
  }

  [[nodiscard]] std::string test() const {
    const Texts all = inputs([](const std::string& input, const Texts& results) {
      return fmt::format("({}, {})", input, results.empty() ? "None" : "Some " + results[0]);
    });
    const bool compares = match_.shows_names();
    return fmt::format(
        R"(List.iter (fun {} -> print_endline (try {} with Match_failure _ -> "fail")) [{}])",
        compares ? "(x, r)" : "x",
        compares ? "string_of_bool (Some (" + own("f") + " x) = r)"
                 : "string_of_int (" + own("f") + " x)",
        joined(all, "; "));
  }

 private:
  [[nodiscard]] std::string integer_type(Width width) const override {
    return width == Width::I32 ? "int32" : width == Width::I64 ? "int64" : "int";
  }

  [[nodiscard]] std::string record_type(const std::string& /*constructor*/,
                                        const Texts& fields) const override {
    return "{ " + joined(fields, "; ") + " }";
  }

  [[nodiscard]] Spelled literal(TypeId id, const Constant& constant) const override {
    const portable::Type& type = match_[id];
    if (type.sort != Sort::Integer)
      return {quoted(constant, Units::Bytes, type.sort == Sort::String ? '"' : '\'', "\\{:03}")};
    const char* mark = type.width == Width::I32 ? "l" : type.width == Width::I64 ? "L" : "";
    return {digits(id, constant) + mark,
            portable::ordinal(constant) < 0 ? Level::Applied : Level::Atom};
  }

  [[nodiscard]] Spelled range(const Term& term) const override {
    const auto [low, high] = ends_of(term);
    return {literal(term.type, low).text + " .. " + literal(term.type, high).text, Level::Applied};
  }

  [[nodiscard]] Spelled named(const std::string& name, const Spelled& pattern) const override {
    return {pattern.at(Level::Applied) + " as " + name, Level::Loose};
  }

  [[nodiscard]] Spelled tagged(const Term& term, std::size_t index) const override {
    const portable::Type& type = match_[term.type];
    switch (type.sort) {
      case Sort::Bool: return {index == 0 ? "false" : "true"};
      case Sort::Tuple: return {"(" + joined(spell_all(term.parts)) + ")"};
      case Sort::List: return list(term, "; ");
      case Sort::Option: return applied(index == 0 ? "None" : "Some", term.parts);
      case Sort::Record: break;
      default: return applied(constructor_of(term), term.parts);
    }
    Texts fields = named_fields(term, "{} = {}");
    if (fields.empty()) fields.push_back(field_name(type.constructors[0], 0) + " = _");
    if (fields.size() < term.parts.size()) fields.emplace_back("_");
    return {"{ " + joined(fields, "; ") + " }"};
  }
};

std::string ocaml_main(const Texts& tests) {
  if (tests.size() == 1) return "let () = " + tests[0];
  std::string text = "let first = int_of_string Sys.argv.(1)";
  for (std::size_t i = 0; i < tests.size(); ++i)
    text += fmt::format("\nlet () = if first <= {} then {}", i, tests[i]);
  return text;
}

Remarks ocaml_remarks(const Finished& finished) {
  if (finished.status != 0) return std::nullopt;
  std::vector<Remark> remarks;
  std::size_t place = 0;
  for (const std::string_view line : lines_of(finished.errors)) {
    if (line.starts_with("File "))
      place = number_after(mentions(line, ", lines ") ? ", lines " : ", line ", line).value_or(0);
    const std::size_t warning = number_after("Warning ", line).value_or(0);
    if (warning == 8) remarks.push_back({Remark::Kind::Missing, place});
    if (warning == 11 || warning == 56) remarks.push_back({Remark::Kind::Unused, place});
  }
  return remarks;
}

}  // namespace

std::vector<Target> ocaml_targets() {
  const Syntax syntax{"program.ml",       "(* {} *)",       [](Purpose) { return std::string(); },
                      define_with<OCaml>, test_with<OCaml>, ocaml_main};
  const Toolchain bytecode{"ocamlc -w -a {} program.ml -o program", "./program"};
  const Toolchain native{"ocamlopt -w -a {} program.ml -o program", "./program"};
  const auto tool = [](const std::string& name) {
    return ToolQuery{name, "ocaml-nox", "echo OCaml $(" + name + " -version)", name + " -where"};
  };
  const auto with = [&](const char* name, const std::vector<Toolchain>& toolchains) {
    Target target{name, "ocaml", {}, ChoiceReading::Commit, syntax, toolchains};
    for (const Toolchain& it : toolchains)
      target.tools.push_back(tool(it.compile.substr(0, it.compile.find(' '))));
    return target;
  };
  Target both = with("ocaml", {bytecode, native});
  both.diagnose =
      "ocamlc -color never -error-style short -w -a+8+11+56 -stop-after typing {} -c program.ml";
  both.read_remarks = ocaml_remarks;
  return {both, with("ocaml-bytecode", {bytecode}), with("ocaml-native", {native})};
}

}  // namespace matchsmith::core::oracles::targets
