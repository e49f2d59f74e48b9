#include "syntax/typed/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "syntax/core/lexer.hpp"
#include "syntax/typed/forms.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

using Texts = std::vector<std::string>;

std::string joined(const Texts& texts, std::string_view separator = ", ") {
  std::string all;
  for (const std::string& text : texts) {
    if (&text != &texts.front()) all += separator;
    all += text;
  }
  return all;
}

std::string applied(const std::string& head, const Texts& arguments) {
  return arguments.empty() ? head : head + "(" + joined(arguments) + ")";
}

Texts print_all(const std::vector<Type>& types) {
  Texts texts;
  for (const Type& type : types) texts.push_back(print(type));
  return texts;
}

std::string print_record(const Declaration& record, const Pattern& pattern, const Texts& parts) {
  Texts fields;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!is<Wildcard>(pattern.parts[i]))
      fields.push_back(record.field_names[i].text() + " = " + parts[i]);
  }
  return record.name.text() + " {" + joined(fields) + "}";
}

// In the order of their enumerations.
constexpr auto width_names = std::to_array<std::string_view>(
    {"int", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "bigint"});
constexpr auto context_names = std::to_array<std::string_view>(
    {"expression", "statement", "clauses", "subjects", "let", "constant", "within", "after"});
constexpr auto relation_names = std::to_array<std::string_view>({"<", "<=", ">", ">=", "==", "!="});

std::string enclosed_if(bool is_needed, std::string text) {
  if (is_needed) text = "(" + text + ")";
  return text;
}

std::string print_single(const Type& type) { return enclosed_if(is<UnionType>(type), print(type)); }

std::string print_float(double value) {
  std::string text = fmt::format("{}", value);
  if (std::isfinite(value) && text.find('.') == std::string::npos)
    text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

// A part is in parentheses unless it binds more tightly than its parent.
int looseness(const Pattern& pattern) {
  if (is<Or>(pattern)) return 3;
  if (is<And>(pattern)) return 2;
  return is<Bind>(pattern) && !pattern.parts.empty() ? 1 : 0;
}

Texts print_parts(const Pattern& pattern, const Declarations& types) {
  const std::optional<std::size_t> rest = rest_of(pattern);
  Texts parts;
  parts.reserve(pattern.parts.size());
  for (const Pattern& part : pattern.parts) {
    const bool is_rest = rest == parts.size();
    const bool is_tight = is_rest || is_logical(pattern) || is<Segments>(pattern);
    std::string text = enclosed_if(is_tight && looseness(part) >= std::max(looseness(pattern), 1),
                                   print(part, types));
    if (is_rest && !is<Prefix>(pattern)) {
      parts.push_back(is<Wildcard>(part) ? ".." : ".." + text);
    } else {
      parts.push_back(std::move(text));
    }
  }
  return parts;
}

std::string print_map(const Map& map, Texts parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = print(map.keys[i]) + ": " + parts[i];
  if (map.is_open) parts.emplace_back("..");
  return "{" + joined(parts) + "}";
}

std::string print_segments(const Segments& bits, Texts parts) {
  for (std::size_t i = 0; i < bits.segments.size(); ++i) {
    const Segment& it = bits.segments[i];
    parts[i] += fmt::format(":{}{}{}", it.size, it.is_signed ? " signed" : "",
                            it.is_little ? " little" : "");
  }
  return "bits(" + joined(parts) + ")";
}

std::string print_guard(const Expr& guard, const Declarations& types) {
  Texts parts;
  for (const Expr& part : guard.parts) {
    const bool is_loose = is<Or>(part) || (is<And>(part) && !is<Or>(guard));
    parts.push_back(enclosed_if(is_loose && !is<Logged>(guard), print_guard(part, types)));
  }
  return visit_cases(
      guard.form, [](const Use& it) { return it.name.text(); },
      [](const Literal& it) { return print(it); },
      [&](const Quoted& it) { return print(it.value, types); },
      [&](Compare it) { return joined(parts, fmt::format(" {} ", relation_name(it.relation))); },
      [&](And) { return joined(parts, " and "); }, [&](Or) { return joined(parts, " or "); },
      [&](Not) { return "not " + parts.front(); },
      [&](const Matches& it) { return parts.front() + " matches " + print(it.pattern, types); },
      [&](Logged it) { return fmt::format("log({}, {})", static_cast<int>(it.mark), parts[0]); },
      [&](const Change& it) { return "set " + it.field.text() + " = " + print(it.value, types); });
}

std::string print_fields(const Declaration& type) {
  Texts parts;
  for (const FieldName& name : type.field_names) {
    parts.push_back(fmt::format("{}{}{}: {}", type.mutable_fields.contains(name) ? "mutable " : "",
                                name.text(), type.optional_fields.contains(name) ? "?" : "",
                                print(type.constructors.front().fields[parts.size()])));
  }
  return "{" + joined(parts) + "}";
}

std::string print_declaration(const Declaration& type) {
  Texts members;
  for (const Constructor& it : type.constructors) {
    members.push_back(type.is_record() ? print_fields(type)
                                       : applied(it.name.text(), print_all(it.fields)));
    if (it.index) members.back() += ": " + print_single(*it.index);
  }
  for (const Alias& it : type.aliases)
    members.push_back(it.name.text() + " = " + it.original.text());
  if (type.has_null) members.emplace_back("null");
  if (type.is_open) members.emplace_back("..");
  std::string text = fmt::format("type {}{}{}{}", type.name.text(), type.is_generic ? "<a>" : "",
                                 members.empty() ? "" : " = ", joined(members, " | "));
  for (const Subtype& subtype : type.subtypes) {
    Texts names;
    for (const ConName& name : subtype.members) names.push_back(name.text());
    text += " with " + subtype.name.text() + " = " + joined(names, " | ");
  }
  return text;
}

std::string print_clause(const Clause& clause, const Declarations& types) {
  Texts shown;
  for (const Name& name : clause.shown) shown.push_back(name.text());
  return fmt::format("case {}{} => {}", print(clause.pattern, types),
                     clause.guard ? " if " + print_guard(*clause.guard, types) : "",
                     applied(std::to_string(static_cast<int>(clause.label)), shown));
}

// Lines of code, with each comment before or beside the line that it was written at.
class Page {
 public:
  explicit Page(const std::vector<Comment>& comments) : comments_(comments) {}

  void paragraph() { wants_gap_ = !text_.empty(); }

  // `place` is where the code stood in the source.
  void line(std::uint32_t place, std::string_view margin, const std::string& code) {
    comments_before(place, margin);
    add(margin, code);
    ends_in_code_ = true;
  }

  std::string finish() {
    comments_before(UINT32_MAX, "");
    return text_;
  }

 private:
  void comments_before(std::uint32_t place, std::string_view margin) {
    for (; next_ < comments_.size() && comments_[next_].begin < place; ++next_) {
      const Comment& comment = comments_[next_];
      if (comment.ends_a_line && ends_in_code_) {
        text_.insert(text_.size() - 1, "  " + comment.text);
      } else {
        add(margin, comment.text);
      }
      ends_in_code_ = false;
    }
  }

  void add(std::string_view margin, const std::string& line) {
    text_.append(wants_gap_ ? "\n" : "").append(margin).append(line).push_back('\n');
    wants_gap_ = false;
  }

  const std::vector<Comment>& comments_;
  std::size_t next_ = 0;
  std::string text_;
  bool wants_gap_ = false;
  bool ends_in_code_ = false;
};

}  // namespace

std::string print(const Case& test_case, const std::vector<Comment>& comments) {
  const Declarations& types = test_case.types;
  Page page(comments);
  page.line(test_case.start.span.begin, "", fmt::format("format {}", case_format));
  if (test_case.choice) page.line(0, "", fmt::format("choice {}", choice_name(*test_case.choice)));
  if (test_case.context != Context::Expression)
    page.line(0, "", fmt::format("context {}", context_name(test_case.context)));
  for (const std::string& oracle : test_case.refutes)
    page.line(0, "", "refutes " + print(Literal{oracle}));
  page.paragraph();
  for (const Declaration& it : types) page.line(it.at.span.begin, "", print_declaration(it));
  for (const Constant& it : test_case.constants) {
    page.line(
        it.at.span.begin, "",
        fmt::format("let {}: {} = {}", it.name.text(), print(it.type), print(it.value, types)));
  }
  page.paragraph();
  page.line(test_case.subject.at.span.begin, "", "match " + print(test_case.subject) + " {");
  for (const Clause& it : test_case.clauses)
    page.line(it.at.span.begin, "  ", print_clause(it, types));
  page.line(test_case.end.span.begin, "", "}");
  page.paragraph();
  for (const Input& it : test_case.inputs) {
    page.line(it.at.span.begin, "",
              "input " + print(it.value, types) +
                  (it.expectation ? " => " + print(*it.expectation, types) : ""));
  }
  return page.finish();
}

std::string print(const Type& type) {
  using Text = std::string;
  const std::string parts = joined(print_all(type.parts));
  const auto of = [&](const Text& name) { return parts.empty() ? name : name + "<" + parts + ">"; };
  return visit_cases(
      type.form, [](BoolType) -> Text { return "bool"; },
      [](IntType it) { return Text(width_name(it.width)); },
      [](CharType) -> Text { return "char"; }, [](StringType) -> Text { return "string"; },
      [](FloatType) -> Text { return "float"; }, [](BitsType) -> Text { return "bits"; },
      [&](TupleType) { return "(" + parts + ")"; },
      [&](ListType it) { return of(it.is_array ? "array" : "list"); },
      [&](OptionType) { return of("option"); }, [&](MapType) { return of("map"); },
      [&](UnionType) {
        Texts members;
        for (const Type& member : type.parts) members.push_back(print_single(member));
        return joined(members, " | ");
      },
      [](const LiteralType& it) { return print(it.literal); },
      [&](const NamedType& it) { return of(it.name.text()); },
      [](TypeVariable it) -> Text { return it == TypeVariable::Parameter ? "a" : "b"; });
}

std::string print(const Literal& literal) {
  return visit_cases(
      literal.value, [](const OneOf<bool, Integer> auto& it) { return fmt::format("{}", it); },
      [](Character it) { return core::spell(core::Literal(core::Character{it.code})); },
      [](const std::string& it) { return core::spell(core::Literal(it)); },
      [](Float it) { return print_float(it.value); },
      [](const Bits& it) { return "0b" + it.digits; }, [](Null) { return std::string("null"); });
}

std::string print(const Pattern& pattern, const Declarations& types) {
  const Texts parts = print_parts(pattern, types);
  const auto end = [](const std::optional<Literal>& it) { return it ? print(*it) : ""; };
  return visit_cases(
      pattern.form, [](Wildcard) { return std::string("_"); },
      [&](const Bind& it) { return (parts.empty() ? "" : parts[0] + " as ") + it.name.text(); },
      [](const Same& it) { return "^" + it.name.text(); },
      [](const Literal& it) { return print(it); },
      [&](const Range& it) { return end(it.low) + ".." + end(it.high); },
      [](const Relational& it) {
        return fmt::format("{} {}", relation_name(it.relation), print(it.bound));
      },
      [](const TypeTest& it) { return "is " + print_single(it.type); },
      [&](const Prefix& it) { return print(Literal{it.text}) + " ++ " + parts[0]; },
      [&](const Segments& it) { return print_segments(it, parts); },
      [&](Tuple) { return applied("", parts); }, [&](List) { return "[" + joined(parts) + "]"; },
      [&](const Construct& it) {
        const Declaration* record = record_built_by(types, it.name);
        return record != nullptr ? print_record(*record, pattern, parts)
                                 : applied(it.name.text(), parts);
      },
      [&](const Map& it) { return print_map(it, parts); }, [&](Or) { return joined(parts, " | "); },
      [&](And) { return joined(parts, " & "); }, [&](Not) { return "not " + parts[0]; });
}

std::string print(const Value& value, const Declarations& types) {
  return print(pattern_of(value), types);
}

std::string print(const Behaviour& behaviour, const Declarations& types) {
  Texts marks;
  for (const Mark mark : behaviour.log) marks.push_back(std::to_string(static_cast<int>(mark)));
  const std::string log = marks.empty() ? "" : " after " + joined(marks);
  if (!behaviour.result) return "fail" + log;
  Texts values;
  for (const Value& value : behaviour.result->values) values.push_back(print(value, types));
  return applied(std::to_string(static_cast<int>(behaviour.result->label)), values) + log;
}

std::string_view width_name(Width width) { return width_names.at(static_cast<std::size_t>(width)); }

std::vector<Width> all_widths() {
  std::vector<Width> widths;
  while (widths.size() < width_names.size()) widths.push_back(static_cast<Width>(widths.size()));
  return widths;
}

std::string_view context_name(Context context) {
  return context_names.at(static_cast<std::size_t>(context));
}

std::optional<Context> context_named(std::string_view name) {
  const auto* found = std::ranges::find(context_names, name);
  if (found == context_names.end()) return std::nullopt;
  return static_cast<Context>(found - context_names.begin());
}

std::string_view relation_name(Relation relation) {
  return relation_names.at(static_cast<std::size_t>(relation));
}

std::string_view choice_name(Choice choice) {
  return choice == Choice::Commit ? "commit" : "retry";
}

std::optional<Choice> choice_named(std::string_view name) {
  for (const Choice choice : {Choice::Commit, Choice::Retry}) {
    if (name == choice_name(choice)) return choice;
  }
  return std::nullopt;
}

}  // namespace matchsmith::typed
