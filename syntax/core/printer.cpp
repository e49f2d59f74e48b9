#include "syntax/core/printer.hpp"

#include "syntax/core/grammar.hpp"
#include "syntax/core/layout.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

// Where an expression stands, which decides whether it needs parentheses.
enum class Place {
  Last,      // whatever follows cannot continue it
  Followed,  // a `|`, `else`, `unless` or the like follows
  Function,
  Argument,
};

bool needs_parentheses(const Expr& expr, Place place) {
  return visit_cases(
      expr.form, [](const OneOf<Variable, Constant> auto&) { return false; },
      [&](const Construct& construct) {
        return place == Place::Function || (place == Place::Argument && !construct.fields.empty());
      },
      [&](const OneOf<Apply, Jump, IfFi> auto&) { return place >= Place::Function; },
      [&](const OneOf<Lambda, Case, Match, Test, Let, Compare, Exists, Join> auto&) {
        return place != Place::Last;
      });
}

// The levels of the grammar of patterns, from loosest to tightest.
enum class Level { Chain, Guarded, Both, Factor, Atom };

Level level_of(const Pattern& pattern) {
  return visit_cases(
      pattern.form,
      [](const OneOf<Binder, Wildcard, Absurd, Constant> auto&) { return Level::Atom; },
      [](const OneOf<Range, Not, When> auto&) { return Level::Factor; },
      [](const Destruct& it) { return it.fields.empty() ? Level::Atom : Level::Factor; },
      [](const And& it) { return it.spelling == AndSpelling::Comma ? Level::Chain : Level::Both; },
      [](const PatternGuard&) { return Level::Guarded; }, [](const Or&) { return Level::Chain; });
}

// Whether a name spelled like a keyword goes between backquotes.
enum class Quoting { Plain, Backquotes };

class Printer {
 public:
  Printer(Layout& layout, Quoting quoting) : out_(layout), quoting_(quoting) {}

  void definitions(const Program& program) {
    for (const Definition& definition : program.definitions) {
      std::visit(
          [&](const auto& it) {
            out_.blank_line(it.at);
            out_.group(it.at, [&] { form(it); });
          },
          definition);
    }
  }

  void expr(const Expr& node, Place place) {
    ensure_stack();
    out_.group(node.at, [&] {
      const bool parenthesized = needs_parentheses(node, place);
      if (parenthesized) out_.text("(");
      out_.indented([&] { std::visit([&](const auto& it) { form(it); }, node.form); },
                    parenthesized ? 1 : 0);
      if (parenthesized) out_.text(")");
    });
  }

  void pattern(const Pattern& node, Level level) {
    ensure_stack();
    if (out_.overflowed()) return;
    const bool parenthesized = level_of(node) < level;
    if (parenthesized) out_.text("(");
    std::visit([&](const auto& it) { form(it); }, node.form);
    if (parenthesized) out_.text(")");
  }

  void guard(const Guard& node) {
    ensure_stack();
    out_.group(node.at, [&] { std::visit([&](const auto& it) { form(it); }, node.form); });
  }

  void head(const Arm::Head& node) {
    std::visit([&](const auto& it) { form(it); }, node);
  }

  // Whether the text so far has both one of our own keywords and a name spelled like one.
  [[nodiscard]] bool has_clash() const { return wrote_keyword_ && wrote_keyword_as_name_; }
  [[nodiscard]] bool has_keyword_as_name() const { return wrote_keyword_as_name_; }

 private:
  void keyword(std::string_view word) {
    wrote_keyword_ = true;
    out_.text(word);
  }

  void backquoted(const std::string& word) { out_.text("`" + word + "`"); }

  void name(const std::string& word) {
    if (!is_yielding_keyword(word) && word != "data") return out_.text(word);
    wrote_keyword_as_name_ = true;
    quoting_ == Quoting::Backquotes ? backquoted(word) : out_.text(word);
  }

  template <class Names>
  void names(const Names& list) {
    for (const auto& each : list) {
      out_.text(" ");
      name(each.text());
    }
  }

  // `body` on this line if it fits, else indented on the next.
  void hanging(const Expr& body, Place place, std::size_t indent = 2) {
    out_.indented(
        [&] {
          out_.group(body.at, [&] {
            out_.space_or_break(body.at);
            expr(body, place);
          });
        },
        indent);
  }

  // Definitions

  void form(const Val& val) {
    out_.text("val ");
    name(val.name.text());
    out_.text(" =");
    if (!is<Lambda>(*val.value)) return hanging(*val.value, Place::Last);
    out_.text(" ");
    expr(*val.value, Place::Last);
  }

  void form(const Data& data) {
    keyword("data ");
    out_.text(data.name.text());
    names(data.parameters);
    out_.indented([&] {
      if (data.constructors.empty()) out_.text(" =");
      for (const DataConstructor& constructor : data.constructors) {
        out_.space_or_break(constructor.at);
        out_.text(&constructor == data.constructors.data() ? "= " : "| ");
        out_.text(constructor.name.text());
        type_atoms(constructor.fields);
      }
    });
  }

  void type_atoms(const std::vector<Type>& types) {
    ensure_stack();
    for (const Type& type : types) {
      out_.text(type.arguments.empty() ? " " : " (");
      name(type.name.text());
      type_atoms(type.arguments);
      if (!type.arguments.empty()) out_.text(")");
    }
  }

  // Expressions

  void form(const Variable& variable) { name(variable.name.text()); }
  void form(const Constant& constant) { out_.text(spell(constant.value)); }
  void form(const Range& range) { out_.text(spell(range)); }

  void form(const Construct& construct) {
    out_.text(construct.constructor.text());
    for (const ExprPtr& field : construct.fields) hanging(*field, Place::Argument);
  }

  void form(const Lambda& lambda) {
    out_.text("\\");
    name(lambda.parameter.text());
    out_.text(".");
    if (!is<Lambda>(*lambda.body)) return hanging(*lambda.body, Place::Last);
    out_.text(" ");
    expr(*lambda.body, Place::Last);
  }

  // `f K a` would be read as `f (K a)`, so a bare constructor closes a parenthesis: `(f K) a`.
  void form(const Apply& apply) {
    std::vector<const Apply*> spine{&apply};
    while (const auto* inner = as<Apply>(*spine.back()->function)) spine.push_back(inner);
    const auto closes = [&](const Apply* call) {
      const auto* construct = as<Construct>(*call->argument);
      return call != &apply && construct != nullptr && construct->fields.empty();
    };
    for (const Apply* call : spine) out_.text(closes(call) ? "(" : "");
    expr(*spine.back()->function, Place::Function);
    for (; !spine.empty(); spine.pop_back()) {
      hanging(*spine.back()->argument, Place::Argument);
      if (closes(spine.back())) out_.text(")");
    }
  }

  // V⁻

  void form(const IfFi& if_fi) {
    if (if_fi.branches.size() > 1) out_.force_breaks();
    out_.text("if");
    for (const Branch& branch : if_fi.branches) {
      if (&branch != if_fi.branches.data()) {
        out_.space_or_break(branch.at);
        out_.text("[]");
      }
      if (!branch.names.empty()) {
        out_.text(" E");
        names(branch.names);
        out_.text(".");
      }
      if (!branch.guards.empty()) out_.text(" ");
      out_.indented([&] { guards(branch.guards); }, 3);
      out_.text(" ->");
      hanging(*branch.body, Place::Last, 5);
    }
    out_.space_or_break();
    out_.text("fi");
  }

  void guards(const Guards& sequence) {
    for (const Guard& each : sequence) {
      if (&each != sequence.data()) out_.text(";");
      out_.group(each.at, [&] {
        if (&each != sequence.data()) out_.space_or_break(each.at);
        guard(each);
      });
    }
  }

  void form(const Condition& condition) { expr(*condition.expr, Place::Followed); }

  void form(const Equation& equation) {
    expr(*equation.left, Place::Followed);
    out_.text(" = ");
    expr(*equation.right, Place::Followed);
  }

  void form(const Membership& membership) {
    expr(*membership.expr, Place::Followed);
    out_.text(" in " + spell(membership.range));
  }

  void form(const Choice& choice) {
    out_.text("(");
    for (const Choice* link = &choice; link != nullptr && !out_.overflowed();) {
      const Guards& right = link->right;
      out_.indented([&] { guards(link->left); });
      out_.space_or_break(right.empty() ? Anchor{} : right[0].at);
      out_.text("| ");
      link = right.size() == 1 ? as<Choice>(right[0]) : nullptr;
      if (link == nullptr) out_.indented([&] { guards(right); });
    }
    out_.text(")");
  }

  // Patterns

  void form(const Case& decision) {
    out_.text("case ");
    clauses(*decision.scrutinee, decision.clauses, std::nullopt);
  }

  void form(const Match& decision) {
    keyword("match ");
    clauses(*decision.scrutinee, decision.clauses, decision.fallback);
  }

  void clauses(const Expr& scrutinee, const std::vector<Clause>& list,
               const std::optional<DefaultClause>& fallback) {
    if (list.size() + (fallback ? 1 : 0) > 1) out_.force_breaks();
    expr(scrutinee, Place::Followed);
    out_.text(" of");
    for (const Clause& clause : list) {
      out_.space_or_break(clause.at);
      if (out_.breaking() || &clause != list.data()) out_.text("| ");
      out_.group(clause.pattern->at, [&] { pattern(*clause.pattern, Level::Chain); });
      out_.text(" ->");
      hanging(*clause.body, Place::Followed, 4);
    }
    if (!fallback) return;
    out_.space_or_break(fallback->at);
    out_.text("| default ->");
    hanging(*fallback->body, Place::Followed, 4);
  }

  void form(const Binder& binder) {
    const std::string& word = binder.name.text();
    word == "not" || word == "absurd" || word == "default" ? backquoted(word) : name(word);
  }
  void form(const Wildcard& /*wildcard*/) { out_.text("_"); }
  void form(const Absurd& /*absurd*/) { out_.text("absurd"); }

  void tight(const Pattern& node, Level level) {
    out_.indented([&] { out_.group(node.at, [&] { pattern(node, level); }); });
  }

  void form(const Destruct& destruct) {
    out_.text(destruct.constructor.text());
    for (const PatternPtr& field : destruct.fields) {
      out_.text(" ");
      tight(*field, Level::Atom);
    }
  }

  void form(const Not& negation) {
    out_.text("not ");
    tight(*negation.operand, Level::Atom);
  }

  // `|` and `,` have equal precedence, which few readers would guess: a change of operator gets
  // parentheses.
  template <class Link>
  void chain(const Link& link, std::string_view separator) {
    tight(*link.left, Level::Guarded);
    if (separator == "| " || out_.breaking()) out_.space_or_break(link.right->at);
    out_.text(separator);
    if (is<Link>(*link.right)) return pattern(*link.right, Level::Chain);
    tight(*link.right, Level::Guarded);
  }

  void form(const Or& either) { chain(either, "| "); }

  void form(const And& both) {
    if (both.spelling == AndSpelling::Comma) return chain(both, ", ");
    pattern(*both.left, Level::Both);
    out_.text(" & ");
    tight(*both.right, Level::Factor);
  }

  void form(const When& when) {
    out_.text("when ");
    expr(*when.condition, Place::Followed);
  }

  void form(const PatternGuard& guarded) {
    tight(*guarded.pattern, Level::Both);
    out_.text(" <- ");
    expr(*guarded.subject, Place::Followed);
  }

  // D

  void form(const ArmConstructor& constructor) {
    out_.text(constructor.constructor.text());
    names(constructor.fields);
  }

  void form(const Test& test) {
    if (test.arms.size() > 1) out_.force_breaks();
    keyword("test ");
    name(test.subject.name.text());
    for (const Arm& arm : test.arms) {
      out_.space_or_break(arm.at);
      out_.text(&arm != test.arms.data() ? "| " : out_.breaking() ? "  " : "");
      head(arm.head);
      out_.text(" =>");
      hanging(*arm.body, Place::Followed, 4);
    }
    if (test.otherwise) trailer("else", **test.otherwise, Place::Last);
  }

  void trailer(std::string_view words, const Expr& body, Place place) {
    out_.space_or_break(body.at);
    out_.text(words);
    hanging(body, place);
  }

  void form(const Let& let) {
    out_.text("let ");
    name(let.name.text());
    out_.text(" =");
    hanging(*let.bound, Place::Followed);
    out_.text(" in");
    if (let.on_failure) {
      hanging(*let.body, Place::Followed);
      return trailer("unless fail =>", **let.on_failure, Place::Last);
    }
    out_.space_or_break(let.body->at);
    expr(*let.body, Place::Last);
  }

  void form(const Compare& compare) {
    out_.text("if ");
    name(compare.left.name.text());
    out_.text(" = ");
    expr(*compare.right, Place::Followed);
    trailer("then", *compare.equal, Place::Followed);
    trailer("else", *compare.different, compare.on_failure ? Place::Followed : Place::Last);
    if (compare.on_failure) trailer("unless fail =>", **compare.on_failure, Place::Last);
  }

  void form(const Exists& exists) {
    out_.text("E ");
    name(exists.name.text());
    out_.text(". ");
    expr(*exists.body, Place::Last);
  }

  void form(const Join& join) {
    out_.force_breaks();
    keyword("join ");
    name(join.label.text());
    names(join.parameters);
    out_.text(" =");
    hanging(*join.shared, Place::Followed);
    out_.text(" in");
    out_.space_or_break(join.body->at);
    expr(*join.body, Place::Last);
  }

  void form(const Jump& jump) {
    keyword("jump ");
    name(jump.label.text());
    for (const Operand& argument : jump.arguments) {
      out_.text(" ");
      name(argument.name.text());
    }
  }

  Layout& out_;
  Quoting quoting_;
  bool wrote_keyword_ = false;
  bool wrote_keyword_as_name_ = false;
};

bool reads_as(const std::string& text, const Program& program) {
  try {
    return parse_program(Source("printed", text)).program.definitions == program.definitions;
  } catch (const Refusal&) {
    return false;
  }
}

// A program that has none of our own keywords keeps its names plain, so that dtran still loads it.
// But a name that it does not bind would be read as the keyword.
template <class Write>
std::string printed(const Layout& blank, const Write& write, const Program* whole = nullptr) {
  Layout layout = blank;
  Printer plain(layout, Quoting::Plain);
  write(plain);
  if (!plain.has_clash()) {
    std::string text = layout.finish();
    if (whole == nullptr || !plain.has_keyword_as_name() || reads_as(text, *whole)) return text;
  }
  layout = blank;
  Printer quoting(layout, Quoting::Backquotes);
  write(quoting);
  return layout.finish();
}

}  // namespace

std::string print(const Program& program) {
  return printed(
      Layout(Layout::Mode::Breaking), [&](Printer& it) { it.definitions(program); }, &program);
}

std::string print_with_comments(const Parsed& parsed, const Source& source) {
  Layout layout(Layout::Mode::Breaking);
  layout.keep_comments(source, parsed.comments);
  return printed(
      layout, [&](Printer& it) { it.definitions(parsed.program); }, &parsed.program);
}

std::string print(const Expr& expr) {
  return printed(Layout(Layout::Mode::OneLine), [&](Printer& it) { it.expr(expr, Place::Last); });
}

std::string print(const Pattern& pattern) {
  return printed(Layout(Layout::Mode::OneLine),
                 [&](Printer& it) { it.pattern(pattern, Level::Chain); });
}

std::string print(const Guard& guard) {
  return printed(Layout(Layout::Mode::OneLine), [&](Printer& it) { it.guard(guard); });
}

std::string print(const Arm::Head& head) {
  return printed(Layout(Layout::Mode::OneLine), [&](Printer& it) { it.head(head); });
}

}  // namespace matchsmith::core
