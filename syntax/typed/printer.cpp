#include "syntax/typed/printer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "syntax/core/lexer.hpp"
#include "syntax/typed/trusted/types.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::typed {
namespace {

using Texts = std::vector<std::string>;

std::string joined(const Texts& texts, std::string_view separator = ", ") {
  return fmt::format("{}", fmt::join(texts, separator));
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

std::string print_guard(const Expr& guard) {
  Texts parts;
  for (const Expr& part : guard.parts) parts.push_back(print_guard(part));
  return visit_cases(
      guard.form, [](const Use& it) { return it.name.text(); },
      [](const Literal& it) { return print(it); },
      [&](Compare it) { return joined(parts, fmt::format(" {} ", relation_name(it.relation))); },
      [&](And) { return joined(parts, " and "); });
}

std::string print_declaration(const Declaration& type) {
  Texts parts;
  for (const FieldName& name : type.field_names)
    parts.push_back(name.text() + ": " + print(type.constructors.front().fields[parts.size()]));
  if (type.is_record()) return fmt::format("type {} = {{{}}}", type.name.text(), joined(parts));
  for (const Constructor& it : type.constructors)
    parts.push_back(applied(it.name.text(), print_all(it.fields)));
  return fmt::format("type {} = {}", type.name.text(), joined(parts, " | "));
}

std::string print_clause(const Clause& clause, const Declarations& types) {
  Texts shown;
  for (const Name& name : clause.shown) shown.push_back(name.text());
  return fmt::format("case {}{} => {}", print(clause.pattern, types),
                     clause.guard ? " if " + print_guard(*clause.guard) : "",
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
    text_ += fmt::format("{}{}{}\n", wants_gap_ ? "\n" : "", margin, line);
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
  for (const std::string& oracle : test_case.refutes)
    page.line(0, "", "refutes " + print(Literal{oracle}));
  page.paragraph();
  for (const Declaration& it : types) page.line(it.at.span.begin, "", print_declaration(it));
  page.paragraph();
  page.line(test_case.subject.at.span.begin, "", "match " + print(test_case.subject) + " {");
  for (const Clause& it : test_case.clauses)
    page.line(it.at.span.begin, "  ", print_clause(it, types));
  page.line(test_case.end.span.begin, "", "}");
  page.paragraph();
  for (const Input& it : test_case.inputs) {
    page.line(it.at.span.begin, "",
              "input " + print(it.value, types) +
                  (it.expectation ? " => " + print(it.expectation->result, types) : ""));
  }
  return page.finish();
}

std::string print(const Type& type) {
  using Text = std::string;
  const std::string parts = joined(print_all(type.parts));
  return visit_cases(
      type.form, [](BoolType) -> Text { return "bool"; },
      [](IntType it) { return Text(width_name(it.width)); },
      [](CharType) -> Text { return "char"; }, [](StringType) -> Text { return "string"; },
      [&](TupleType) { return "(" + parts + ")"; }, [&](ListType) { return "list<" + parts + ">"; },
      [&](OptionType) { return "option<" + parts + ">"; },
      [](const NamedType& it) { return it.name.text(); });
}

std::string print(const Literal& literal) {
  return visit_cases(
      literal.value, [](const OneOf<bool, Integer> auto& it) { return fmt::format("{}", it); },
      [](Character it) { return core::spell(core::Literal(core::Character{it.code})); },
      [](const std::string& it) { return core::spell(core::Literal(it)); });
}

std::string print(const Pattern& pattern, const Declarations& types) {
  Texts parts;
  for (const Pattern& part : pattern.parts) parts.push_back(print(part, types));
  const auto last_enclosed = [&] {
    const Pattern& last = pattern.parts.back();
    const bool is_loose = is<Or>(last) || (is<Bind>(last) && !last.parts.empty());
    return is_loose ? "(" + parts.back() + ")" : parts.back();
  };
  const auto end = [](const std::optional<Literal>& it) { return it ? print(*it) : ""; };
  return visit_cases(
      pattern.form, [](Wildcard) { return std::string("_"); },
      [&](const Bind& it) {
        return (parts.empty() ? "" : last_enclosed() + " as ") + it.name.text();
      },
      [](const Literal& it) { return print(it); },
      [&](const Range& it) { return end(it.low) + ".." + end(it.high); },
      [&](Tuple) { return applied("", parts); },
      [&](List it) {
        if (it.has_rest)
          parts.back() = is<Wildcard>(pattern.parts.back()) ? ".." : ".." + last_enclosed();
        return "[" + joined(parts) + "]";
      },
      [&](const Construct& it) {
        const Declaration* record = record_built_by(types, it.name);
        return record != nullptr ? print_record(*record, pattern, parts)
                                 : applied(it.name.text(), parts);
      },
      [&](Or) { return joined(parts, " | "); });
}

std::string print(const Value& value, const Declarations& types) {
  return print(pattern_of(value), types);
}

std::string print(const std::optional<Result>& result, const Declarations& types) {
  if (!result) return "fail";
  Texts values;
  for (const Value& value : result->values) values.push_back(print(value, types));
  return applied(std::to_string(static_cast<int>(result->label)), values);
}

std::string_view relation_name(Relation relation) {
  switch (relation) {
    case Relation::Less: return "<";
    case Relation::LessOrEqual: return "<=";
    case Relation::Greater: return ">";
    case Relation::GreaterOrEqual: break;
  }
  return ">=";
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
