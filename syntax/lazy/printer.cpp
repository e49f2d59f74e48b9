#include "syntax/lazy/printer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "syntax/lazy/literals.hpp"
#include "syntax/lazy/names.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::lazy {
namespace {

// How tightly a form binds. Operators are from 0 to 9. An open form reaches as far right as it can.
constexpr int open_form = -1;
constexpr int applied_form = 10;
constexpr int atomic_form = 11;

bool is_negative(const ast::Literal& literal) {
  const auto* number = std::get_if<std::int64_t>(&literal);
  return number != nullptr && *number < 0;
}

int tightness(const ast::Expr& expr) {
  return visit_cases(
      expr.form,
      [](const ast::Literal& it) { return is_negative(it) ? negation_precedence : atomic_form; },
      [](const ast::Negate&) { return negation_precedence; },
      [](const ast::Apply&) { return applied_form; },
      [](const ast::Infix& it) {
        if (!it.left || !it.right) return atomic_form;
        return has_unsure_fixity(it.op.text) ? 0 : fixity_of(it.op.text).precedence;
      },
      [](const OneOf<ast::Lambda, ast::If, ast::Case, ast::Let> auto&) { return open_form; },
      [](const OneOf<ast::Name, ast::Tuple, ast::List, ast::Range, ast::Comprehension, ast::Typed,
                     ast::Abstraction> auto&) { return atomic_form; });
}

bool is_definition(const ast::Declaration& it) {
  return std::holds_alternative<ast::Function>(it.form) ||
         std::holds_alternative<ast::PatternBinding>(it.form);
}

// Its mark would join an operator before it, as in `x@!y` and `\~x`.
bool starts_with_mark(const ast::Pattern& it) {
  return std::holds_alternative<ast::pattern::Strict>(it.form) ||
         std::holds_alternative<ast::pattern::Lazy>(it.form);
}

class Printer {
 public:
  explicit Printer(Writer& out) : out_(out) {}

  void top_level(const ast::Declarations& all) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto follows = [&]<class Form>(std::in_place_type_t<Form>) {
        return i > 0 && std::holds_alternative<Form>(all[i - 1].form);
      };
      const bool stays_close = is_definition(all[i])
                                   ? follows(std::in_place_type<ast::Signature>)
                                   : std::holds_alternative<ast::Header>(all[i].form) &&
                                         follows(std::in_place_type<ast::Header>);
      if (!stays_close) out_.blank_line(all[i].span);
      write(all[i]);
    }
  }

  void write(const ast::Expr& expr, int least = open_form) {
    ensure_stack();
    const bool needs_parentheses = tightness(expr) < least;
    if (needs_parentheses) out_ << "(";
    std::visit([&](const auto& form) { write_form(form); }, expr.form);
    if (needs_parentheses) out_ << ")";
  }

  void write(const ast::Matching& matching, bool is_enclosed) {
    namespace form = ast::matching;
    ensure_stack();
    const auto then = [&](std::string_view sign, const ast::Matching& rest) {
      out_ << sign;
      out_.gap();
      write(rest, false);
    };
    visit_cases(
        matching.form, [&](const form::Fail&) { out_ << "↯"; },
        [&](const form::Return& it) {
          out_ << "⌈";
          write(it.value);
          out_ << "⌉";
        },
        [&](const form::Match& it) {
          write(it.pattern, applied_form);
          then(" ⇒", *it.rest);
        },
        [&](const form::Supply& it) {
          write(it.argument, applied_form);
          then(" ▷", *it.rest);
        },
        [&](const form::Where& it) {
          write_let(it.declarations);
          write(*it.rest, false);
        },
        [&](const form::Alternatives& it) {
          if (!is_enclosed) out_ << "(";
          const std::size_t column = std::max(out_.column(), out_.indent() + 3) - 2;
          for (const ast::Matching& each : it.all) {
            if (&each != it.all.data()) {
              out_.line(column, each.span);
              out_ << "| ";
            }
            out_.under(column, [&] { write(each, false); });
          }
          if (!is_enclosed) out_ << ")";
        });
  }

  void write(const Type& type, int least = open_form) {
    ensure_stack();
    const auto each = [&](const Type& it) { write(it); };
    if (type.head == "[]") return enclosed("[", type.arguments, each, "]");
    if (type.head.starts_with('(')) return enclosed("(", type.arguments, each, ")");
    const bool is_arrow = type.head == "->" || type.head == "=>";
    const bool needs_parentheses =
        is_arrow ? least > open_form : least == atomic_form && !type.arguments.empty();
    if (needs_parentheses) out_ << "(";
    if (is_arrow) {
      write(type.arguments[0], applied_form);
      out_ << " " << type.head;
      out_.gap();
      write(type.arguments[1]);
    } else {
      out_ << type.head;
      write_atoms(type.arguments);
    }
    if (needs_parentheses) out_ << ")";
  }

 private:
  template <class Item, class Each>
  void enclosed(std::string_view open, const std::vector<Item>& items, const Each& each,
                std::string_view close) {
    out_ << open;
    for (const Item& item : items) {
      if (&item != items.data()) {
        out_ << ",";
        out_.gap();
      }
      each(item);
    }
    out_ << close;
  }

  template <class Item>
  void write_atoms(const std::vector<Item>& items) {
    for (const Item& item : items) {
      out_.gap();
      write(item, atomic_form);
    }
  }

  void write(const ast::Pattern& pattern, int least = open_form) {
    namespace form = ast::pattern;
    ensure_stack();
    const auto each = [&](const ast::Pattern& it) { write(it); };
    const auto within = [&](int own, const std::function<void()>& work) {
      if (own < least) out_ << "(";
      work();
      if (own < least) out_ << ")";
    };
    const auto marked = [&](const std::string& mark, const ast::Pattern& inner) {
      out_ << mark << (starts_with_mark(inner) ? "(" : "");
      write(inner, atomic_form);
      if (starts_with_mark(inner)) out_ << ")";
    };
    visit_cases(
        pattern.form, [&](const form::Wildcard&) { out_ << "_"; },
        [&](const form::Variable& it) { out_ << it.name; },
        [&](const ast::Literal& it) {
          within(is_negative(it) ? negation_precedence : atomic_form, [&] { write_form(it); });
        },
        [&](const form::List& it) { enclosed("[", it.items, each, "]"); },
        [&](const form::As& it) { marked(it.name + "@", *it.inner); },
        [&](const form::Strict& it) { marked("!", *it.inner); },
        [&](const form::Lazy& it) { marked("~", *it.inner); },
        [&](const form::View& it) {
          out_ << "(";
          write(*it.function, 0);
          out_ << " -> ";
          write(*it.inner);
          out_ << ")";
        },
        [&](const form::Constructor& it) {
          if (it.name.starts_with('(')) return enclosed("(", it.fields, each, ")");
          if (it.name == ":") {
            return within(0, [&] {
              write(it.fields[0], applied_form);
              out_ << " : ";
              write(it.fields[1]);
            });
          }
          within(it.fields.empty() ? atomic_form : applied_form, [&] {
            out_ << it.name;
            write_atoms(it.fields);
          });
        });
  }

  void write_form(const ast::Name& it) { out_ << as_prefix(it.text); }
  void write_form(const ast::Literal& literal) {
    out_ << visit_cases(
        literal, [](std::int64_t it) { return std::to_string(it); },
        [](char32_t it) { return quoted(it); },
        [](const std::u32string& it) { return quoted(std::u32string_view(it)); });
  }
  void write_form(const ast::Apply& it) {
    write(*it.function, applied_form);
    write_atoms(it.arguments);
  }
  void write_form(const ast::Infix& it) {
    const Fixity fixity = fixity_of(it.op.text);
    const bool is_section = !it.left || !it.right;
    // At this precedence operators lean both ways, and Haskell does not mix them.
    const bool may_lean = !is_section && fixity.precedence < 9;
    const auto operand = [&](const ast::Expr& side, Associativity leaning) {
      const auto* inner = std::get_if<ast::Infix>(&side.form);
      const bool leans =
          fixity.associativity == leaning &&
          (may_lean || (!is_section && inner != nullptr && inner->op.text == it.op.text));
      write(side, fixity.precedence + (leans ? 0 : 1));
    };
    if (is_section) out_ << "(";
    if (it.left) operand(**it.left, Associativity::Left);
    out_ << (it.left ? " " : "") << as_infix(it.op.text);
    if (it.right) {
      out_.gap();
      operand(**it.right, Associativity::Right);
    }
    if (is_section) out_ << ")";
  }
  void write_form(const ast::Negate& it) {
    out_ << "-";
    write(*it.operand, negation_precedence + 1);
  }
  void write_form(const ast::Lambda& it) {
    out_ << (starts_with_mark(it.patterns[0]) ? "\\ " : "\\");
    for (const ast::Pattern& pattern : it.patterns) {
      write(pattern, atomic_form);
      out_ << " ";
    }
    out_ << "->";
    out_.gap();
    write(*it.body);
  }
  void write_form(const ast::If& it) {
    out_ << "if ";
    write(*it.condition, 0);
    out_.gap();
    out_ << "then ";
    write(*it.yes, 0);
    out_.gap();
    out_ << "else ";
    write(*it.no);
  }
  void write_form(const ast::Case& it) {
    out_ << (it.scrutinee ? "case " : "\\case");
    if (it.scrutinee) {
      write(**it.scrutinee, 0);
      out_ << " of";
    }
    out_.block(out_.indent() + 2, it.clauses.size(), [&](std::size_t i) {
      out_.item(it.clauses[i].span);
      write(it.clauses[i].patterns[0]);
      write_bodies(it.clauses[i], " ->");
    });
  }
  void write_form(const ast::Let& it) {
    write_let(it.declarations);
    write(*it.body);
  }
  void write_form(const ast::Tuple& it) {
    enclosed(
        "(", it.items, [&](const ast::Expr& item) { write(item, 0); }, ")");
  }
  void write_form(const ast::List& it) {
    enclosed(
        "[", it.items, [&](const ast::Expr& item) { write(item, 0); }, "]");
  }
  void write_form(const ast::Range& it) {
    out_ << "[";
    write(*it.first, 0);
    if (it.second) {
      out_ << ", ";
      write(**it.second, 0);
    }
    out_ << (it.last ? " .. " : " ..");
    if (it.last) write(**it.last, 0);
    out_ << "]";
  }
  void write_form(const ast::Comprehension& it) {
    out_ << "[";
    write(it.item->body, 0);
    out_.gap();
    enclosed(
        "| ", it.item->guards, [&](const ast::Guard& guard) { write_guard(guard); }, "]");
  }
  void write_form(const ast::Typed& it) {
    out_ << "(";
    write(*it.inner, 0);
    out_ << " :: ";
    write(it.type);
    out_ << ")";
  }
  void write_form(const ast::Abstraction& it) {
    out_ << "λ(";
    write(*it.matching, true);
    out_ << ")";
  }

  void write_block(std::size_t column, const ast::Declarations& all) {
    out_.block(column, all.size(), [&](std::size_t i) { write(all[i]); });
  }

  void write_let(const ast::Declarations& all) {
    const std::size_t column = out_.column();
    const std::size_t lines = out_.lines_written();
    out_ << "let ";
    write_block(out_.column(), all);
    out_.lines_written() == lines ? void(out_ << " ") : out_.line(column + 1);
    out_ << "in ";
  }

  void write_guard(const ast::Guard& guard) {
    visit_cases(
        guard, [&](const ast::Expr& it) { write(it, 0); },
        [&](const ast::PatternGuard& it) {
          write(it.pattern);
          out_ << " <- ";
          write(it.value, 0);
        },
        [&](const ast::Declarations& it) {
          // In braces, since a binding's own guards could take the comma that follows.
          Writer braced(Writer::Lines::One);
          Printer(braced).write_block(0, it);
          out_ << "let" << braced.finish();
        });
  }

  void write_bodies(const ast::Clause& clause, std::string_view arrow) {
    const std::size_t inner = out_.indent() + 2;
    const bool has_lines = clause.bodies.size() > 1;
    for (const ast::Guarded& it : clause.bodies) {
      if (has_lines) out_.line(inner, it.span);
      // A `case` in the body must not take the guards or the `where` that follow.
      out_.under(has_lines || !clause.where.empty() ? inner : out_.indent(), [&] {
        if (!it.guards.empty())
          enclosed(
              has_lines ? "| " : " | ", it.guards,
              [&](const ast::Guard& guard) { write_guard(guard); }, "");
        out_ << arrow;
        out_.gap();
        write(it.body);
      });
    }
    if (clause.where.empty()) return;
    out_.line(inner);
    out_ << "where";
    write_block(inner + 2, clause.where);
  }

  void write_equation(const std::string& name, const ast::Clause& clause) {
    out_.item(clause.span);
    if (is_operator(name) && clause.patterns.size() == 2 && name != "!") {
      write(clause.patterns[0], atomic_form);
      out_ << " " << name << " ";
      write(clause.patterns[1], atomic_form);
    } else {
      out_ << as_prefix(name);
      write_atoms(clause.patterns);
    }
    write_bodies(clause, " =");
  }

  void write_data(const ast::Data& data) {
    out_ << "data ";
    write(data.declared);
    for (const Type& constructor : data.constructors) {
      out_.gap();
      out_ << (&constructor == data.constructors.data() ? "= " : "| ");
      write(constructor);
    }
    if (data.deriving.empty()) return;
    out_.gap();
    out_ << fmt::format("deriving ({})", fmt::join(data.deriving, ", "));
  }

  void write(const ast::Declaration& declaration) {
    if (!std::holds_alternative<ast::Function>(declaration.form)) out_.item(declaration.span);
    visit_cases(
        declaration.form,
        [&](const ast::Function& it) {
          for (const ast::Clause& clause : it.clauses) write_equation(it.name, clause);
        },
        [&](const ast::PatternBinding& it) {
          write(it.pattern, applied_form);
          write_bodies(it.value, " =");
        },
        [&](const ast::Signature& it) {
          enclosed(
              "", it.names, [&](const std::string& name) { out_ << as_prefix(name); }, " :: ");
          write(it.type);
        },
        [&](const ast::Data& it) { write_data(it); },
        [&](const ast::Synonym& it) {
          out_ << "type ";
          write(it.declared);
          out_ << " = ";
          write(it.meaning);
        },
        [&](const ast::Header& it) { out_ << it.text; });
  }

  Writer& out_;
};

template <class... Parts>
std::string on_one_line(const Parts&... parts) {
  Writer out(Writer::Lines::One);
  Printer(out).write(parts...);
  return out.finish();
}

}  // namespace

std::string print(const TestCase& test_case) {
  Writer out(Writer::Lines::Many);
  Printer(out).top_level(test_case.module.declarations);
  std::string comments;
  if (test_case.static_error) comments += "-- error: " + *test_case.static_error + "\n";
  for (std::size_t i = 0; i < test_case.module.inputs.size(); ++i) {
    comments += "-- input: " + print(test_case.module.inputs[i]) + "\n";
    if (i < test_case.expected.size() && test_case.expected[i])
      comments += "-- expect: " + *test_case.expected[i] + "\n";
  }
  const std::string text = out.finish();
  return text + (text.empty() || comments.empty() ? "" : "\n") + comments;
}

std::string print_with_comments(const Parsed& parsed, std::string_view source) {
  Writer out(Writer::Lines::Many, source, parsed.comments);
  Printer(out).top_level(parsed.module.declarations);
  return out.finish();
}

std::string print(const ast::Expr& expr) { return on_one_line(expr); }
std::string print(const ast::Matching& matching) { return on_one_line(matching, true); }
std::string print(const Type& type) { return on_one_line(type); }

}  // namespace matchsmith::lazy
