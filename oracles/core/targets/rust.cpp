// Rust. Every type is `Copy`: lists are slices, and a type that holds itself is behind a reference.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "oracles/core/targets/speller.hpp"

namespace matchsmith::core::oracles::targets {
namespace {

class Rust final : public Speller {
 public:
  using Speller::Speller;

  void define(Purpose purpose, Listing& listing) const {
    const auto declare = [&](const char* keyword, const std::string& name, const Texts& parts) {
      listing.add(fmt::format("#[derive(Clone, Copy{})] {} {} {{ {} }}",
                              purpose == Purpose::Run && match_.shows_names() ? ", PartialEq" : "",
                              keyword, own(name), joined(parts)));
    };
    for (const TypeId id : match_.named_types()) {
      const portable::Type& type = match_[id];
      if (type.sort == Sort::Record) {
        declare("struct", type.name, fields(type.constructors[0]));
      } else {
        declare("enum", type.name, variants(type.constructors));
      }
    }
    if (match_.shows_names()) {
      Texts results = variants(result_constructors());
      if (specimen_.needs_catch_all) results.emplace_back("Fail");
      declare("enum", "R", results);
    }
    listing.add_head(fmt::format("{}fn {}(x: {}) -> {} {{\n    match x {{",
                                 purpose == Purpose::Run ? "#[inline(never)]\n" : "", own("f"),
                                 type_name(match_.subject),
                                 match_.shows_names() ? own("R") : "i32"));
    for (std::size_t i = 0; i < match_.rows.size(); ++i) {
      const Row& row = match_.rows[i];
      const std::string guard = row.guard.empty() ? "" : " if " + joined(conditions(row), " && ");
      listing.add_row(
          fmt::format("        {}{} => {},", spell(row.pattern).text, guard, body(i).text));
    }
    if (specimen_.needs_catch_all) listing.add(fmt::format("        _ => {},", failure()));
    listing.add("    }\n}");
  }

  [[nodiscard]] std::string test() const {
    const Texts all = inputs([&](const std::string& input, const Texts& results) {
      return fmt::format("({}, &[{}])", input, results.empty() ? failure() : joined(results));
    });
    const std::string subject = type_name(match_.subject);
    const std::string call = own("f") + "(opaque(x))";
    if (!match_.shows_names()) {
      return fmt::format(R"(let xs: &[{}] = &[{}]; for &x in xs {{ println!("{{}}", {}); }})",
                         subject, joined(all), call);
    }
    return fmt::format(
        "let xs: &[({}, &[{}])] = &[{}]; for &(x, rs) in xs {{ let r = {}; println!(\"{{}}\", "
        R"(if r == rs[0] {{ "true" }} else if rs.contains(&r) {{ "permitted" }} else {{ "false" }}); }})",
        subject, own("R"), joined(all), call);
  }

 private:
  [[nodiscard]] std::string failure() const {
    return match_.shows_names() ? own("R") + "::Fail" : "-1";
  }

  [[nodiscard]] Texts type_names(const std::vector<TypeId>& types) const {
    return each(types, [&](TypeId it) { return type_name(it); });
  }

  [[nodiscard]] std::string type_name(TypeId id) const {
    const portable::Type& type = match_[id];
    const std::string_view width = portable::width_name(type.width);
    switch (type.sort) {
      case Sort::Integer:
      case Sort::Sized:
        if (type.width == Width::Native) return "i64";
        return fmt::format("{}{}", width[0] == 'U' ? 'u' : 'i', width.substr(1));
      case Sort::Character: return "char";
      case Sort::String: return "&'static str";
      case Sort::Bool: return "bool";
      case Sort::Tuple: return "(" + joined(type_names(type.constructors[0].fields)) + ")";
      case Sort::List: return "&'static [" + type_name(type.content()) + "]";
      case Sort::Option: return "Option<" + type_name(type.content()) + ">";
      case Sort::Variant:
      case Sort::Record: break;
    }
    return (match_.reaches(id, id) ? "&'static " : "") + own(type.name);
  }

  static std::string called(const std::string& head, const Texts& arguments) {
    return arguments.empty() ? head : head + "(" + joined(arguments) + ")";
  }

  [[nodiscard]] Texts variants(const std::vector<portable::Constructor>& constructors) const {
    return each(constructors, [&](const portable::Constructor& it) {
      return called(own(it.name), type_names(it.fields));
    });
  }

  [[nodiscard]] Texts fields(const portable::Constructor& only) const {
    Texts all;
    for (const TypeId field : only.fields)
      all.push_back(field_name(only, all.size()) + ": " + type_name(field));
    return all;
  }

  [[nodiscard]] Spelled literal(TypeId id, const Constant& constant) const override {
    const Sort sort = match_[id].sort;
    if (sort == Sort::Integer) return {digits(id, constant)};
    return {quoted(constant, Units::Characters, sort == Sort::String ? '"' : '\'', "\\u{{{:x}}}")};
  }

  // Older compilers have no range without a start.
  [[nodiscard]] Spelled range(const Term& term) const override {
    const auto [low, high] = ends_of(term);
    const std::string start = literal(term.type, low).text;
    if (!std::get<Range>(term.form).high) return {start + "..", Level::Loose};
    return {start + "..=" + literal(term.type, high).text};
  }

  [[nodiscard]] Spelled named(const std::string& name, const Spelled& pattern) const override {
    return {name + " @ " + pattern.at(Level::Atom), Level::Applied};
  }

  [[nodiscard]] Spelled result(std::size_t row, const std::vector<Term>& values) const override {
    return {called(own("R") + "::" + own(fmt::format("R{}", row + 1)), spell_all(values))};
  }

  [[nodiscard]] Spelled tagged(const Term& term, std::size_t index) const override {
    const portable::Type& type = match_[term.type];
    switch (type.sort) {
      case Sort::Bool: return {index == 0 ? "false" : "true"};
      case Sort::Tuple: return {called("", spell_all(term.parts))};
      case Sort::Option: return {called(index == 0 ? "None" : "Some", spell_all(term.parts))};
      case Sort::List: return slice(term);
      default: break;
    }
    const std::string path = (match_.reaches(term.type, term.type) ? "&" : "") + own(type.name);
    if (type.sort == Sort::Variant)
      return {called(path + "::" + constructor_of(term), spell_all(term.parts))};
    Texts parts = named_fields(term, "{}: {}");
    if (parts.size() < term.parts.size()) parts.emplace_back("..");
    return {path + " { " + joined(parts) + " }"};
  }

  [[nodiscard]] Spelled slice(const Term& term) const {
    Elements elements = elements_of(term);
    if (const Term* rest = elements.rest)
      elements.texts.push_back(rest->name ? "ref " + spell(*rest).text + " @ .." : "..");
    return {"&[" + joined(elements.texts) + "]"};
  }
};

// Older compilers have no `black_box`.
std::string rust_prelude(Purpose purpose) {
  return purpose == Purpose::Diagnose
             ? ""
             : "fn opaque<T: Copy>(x: T) -> T { unsafe { std::ptr::read_volatile(&x) } }";
}

std::string rust_main(const Texts& tests) {
  if (tests.size() == 1) return "fn main() {\n    " + tests[0] + "\n}";
  return "fn main() {\n    let tests: &[fn()] = &[\n        || { " +
         joined(tests, " },\n        || { ") +
         " },\n    ];\n    let first: usize = std::env::args().nth(1).unwrap().parse().unwrap();\n"
         "    for test in &tests[first..] { test() }\n}";
}

// The same lint marks alternatives. Of a whole pattern it leaves out at most `x1 @ (` and `)`.
bool is_whole_arm(const nlohmann::json& span) {
  const std::string line = span.at("text").at(0).at("text");
  const std::size_t start = span.at("column_start");
  const std::size_t end = span.at("column_end");
  const std::string rest = line.substr(std::min(line.find_first_not_of(')', end - 1), line.size()));
  return line.find_first_not_of(" x0123456789@(&") >= start - 1 &&
         (rest.starts_with(" => ") || rest.starts_with(" if "));
}

Remarks rust_remarks(const Finished& finished) {
  std::vector<Remark> remarks;
  bool may_fail = false;
  for (const std::string_view line : lines_of(finished.errors)) {
    const auto message = nlohmann::json::parse(line, nullptr, false);
    if (!message.is_object() || !message.contains("spans")) continue;
    const std::string code = message["code"].is_object() ? message["code"]["code"] : "";
    for (const nlohmann::json& span : message["spans"]) {
      if (span["is_primary"] != true) continue;
      if (code == "E0004") {
        remarks.push_back({Remark::Kind::Missing, span["line_start"]});
        may_fail = true;
      } else if (message["level"] == "error") {
        return std::nullopt;
      } else if (code == "unreachable_patterns" && is_whole_arm(span)) {
        remarks.push_back({Remark::Kind::Unused, span["line_start"]});
      }
    }
  }
  return finished.status == (may_fail ? 1 : 0) ? Remarks(remarks) : std::nullopt;
}

}  // namespace

Target rust_target() {
  return {
      "rust",
      "rust",
      {{"rustc", "rustc", "rustc --version", "rustc --print sysroot"}},
      ChoiceReading::Retry,
      {"program.rs", "// {}", rust_prelude, define_with<Rust>, test_with<Rust>, rust_main, true},
      {{"rustc --edition 2021 -A warnings {} program.rs -o program", "./program"}},
      "rustc --edition 2021 --crate-type lib --emit metadata --error-format json "
      "-A unused -A nonstandard-style -W unreachable-patterns {} program.rs",
      rust_remarks};
}

}  // namespace matchsmith::core::oracles::targets
