#include "syntax/core/profiles/dtran.hpp"

#include <algorithm>
#include <set>

#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core {
namespace {

class Respeller {
 public:
  Respeller(const Program& program, Dialect dialect)
      : taken_(all_names(program)), dialect_(dialect) {}

  ExprPtr expr(const ExprPtr& original) {
    ensure_stack();
    if (original == make_variable(Name("fail"))) return failure();
    Expr copy = *map_children(original, [&](const ExprPtr& child) { return expr(child); });
    if (auto* decision = std::get_if<Case>(&copy.form)) {
      for (Clause& clause : decision->clauses) clause.pattern = with_commas(clause.pattern);
    } else if (auto* if_fi = std::get_if<IfFi>(&copy.form)) {
      for (Branch& branch : if_fi->branches) {
        std::set<Name> seen;
        std::erase_if(branch.names, [&](const Name& name) { return !seen.insert(name).second; });
        branch.guards = guards(branch.guards, branch.names);
      }
    }
    return ExprPtr(std::move(copy));
  }

 private:
  [[nodiscard]] ExprPtr failure() const {
    if (dialect_ == Dialect::ThesisVMinus) return make_expr(IfFi{});
    const ExprPtr no = make_construct("No");
    return make_expr(Case{no, {{make_pattern(Destruct{ConName("Yes"), {}}), no, {}}}});
  }

  static PatternPtr with_commas(const PatternPtr& pattern) {
    ensure_stack();
    const PatternPtr rebuilt = map_subpatterns(pattern, with_commas);
    const auto* both = as<And>(*rebuilt);
    return both != nullptr ? make_pattern(And{both->left, both->right, AndSpelling::Comma})
                           : rebuilt;
  }

  // Adds any names that it makes up to `names`.
  Guards guards(const Guards& sequence, std::vector<Name>& names) {
    ensure_stack();
    Guards made;
    for (const Guard& guard : sequence) {
      const auto* equation = as<Equation>(guard);
      if (const auto* choice = as<Choice>(guard)) {
        made.push_back({Choice{side(choice->left, names), side(choice->right, names)}, {}});
      } else if (equation == nullptr || is<Variable>(*equation->left)) {
        made.push_back(guard);
      } else if (is<Variable>(*equation->right)) {
        made.push_back({Equation{equation->right, equation->left}, {}});
      } else {
        const ExprPtr name = make_variable(names.emplace_back(fresh_name()));
        // A constructor application is the side that may have to wait for the other.
        const bool waits = is<Construct>(*equation->left);
        made.push_back({Equation{name, waits ? equation->right : equation->left}, {}});
        made.push_back({Equation{name, waits ? equation->left : equation->right}, {}});
      }
    }
    return made;
  }

  Guards side(const Guards& sequence, std::vector<Name>& names) {
    if (sequence.empty()) return {{Condition{make_construct("Yes")}, {}}};
    return guards(sequence, names);
  }

  Name fresh_name() {
    for (;;) {
      Name name("tmp" + std::to_string(++made_up_));
      if (!taken_.contains(name)) return name;
    }
  }

  std::unordered_set<Name> taken_;
  Dialect dialect_;
  std::size_t made_up_ = 0;
};

// Puts parentheses wherever the two parsers might differ.
class DtranPrinter {
 public:
  std::optional<std::string> whole(const Program& program) {
    require(program.definitions.size() <= most_dtran_definitions);
    for (const Definition& definition : program.definitions) {
      const auto* val = std::get_if<Val>(&definition);
      if (val == nullptr) return std::nullopt;
      out_ += out_.empty() ? "val " : "\nval ";
      binder(val->name);
      out_ += " = ";
      expr(*val->value);
      out_ += "\n";
    }
    on_one_line_ = true;
    if (!program.inputs.empty()) out_ += "\n";
    for (const ExprPtr& input : program.inputs) {
      out_ += "# input: ";
      expr(*input);
      out_ += "\n";
    }
    return writable_ ? std::optional(std::move(out_)) : std::nullopt;
  }

 private:
  void require(bool condition) { writable_ = writable_ && condition; }

  void binder(const Name& name) {
    const std::string& text = name.text();
    const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
    require(is_letter(text.front()) && std::ranges::all_of(text, [&](char c) {
              return is_letter(c) || (c >= '0' && c <= '9');
            }));
    require(text != "print" && text != "fail" && text != "div" && text != "mod");
    out_ += text;
  }

  void constructor(const ConName& name) {
    require(name.text() != "E");
    out_ += name.text();
  }

  void new_line(bool wanted) {
    out_ += wanted && !on_one_line_ ? "\n" + std::string(4 * depth_ - 2, ' ') : " ";
  }

  void expr(const Expr& node, bool parenthesized = false) {
    ensure_stack();
    if (parenthesized) out_ += "(";
    visit_cases(
        node.form,
        [&](const OneOf<Variable, Construct, Lambda, Apply, IfFi, Case> auto& it) { form(it); },
        [&](const OneOf<Constant, Match, Test, Let, Compare, Exists, Join, Jump> auto&) {
          require(false);
        });
    if (parenthesized) out_ += ")";
  }

  void closed(const Expr& node) { expr(node, is<Lambda>(node) || is<Case>(node)); }

  void argument(const Expr& node) {
    const auto* construct = as<Construct>(node);
    out_ += " ";
    expr(node, construct != nullptr ? !construct->fields.empty() : !is<Variable>(node));
  }

  void form(const Variable& variable) {
    variable.name.text() == "print" ? void(out_ += "print") : binder(variable.name);
  }

  void form(const Construct& construct) {
    constructor(construct.constructor);
    for (const ExprPtr& field : construct.fields) argument(*field);
  }

  void form(const Lambda& lambda) {
    out_ += "\\";
    binder(lambda.parameter);
    out_ += ". ";
    expr(*lambda.body);
  }

  void form(const Apply& apply) {
    expr(*apply.function, !is<Variable>(*apply.function));
    argument(*apply.argument);
  }

  void form(const IfFi& if_fi) {
    ++depth_;
    out_ += "if";
    for (const Branch& branch : if_fi.branches) {
      if (&branch != if_fi.branches.data()) {
        new_line(true);
        out_ += "[]";
      }
      require(std::set(branch.names.begin(), branch.names.end()).size() == branch.names.size());
      if (!branch.names.empty()) out_ += " E";
      for (const Name& name : branch.names) {
        out_ += " ";
        binder(name);
      }
      if (!branch.names.empty()) out_ += ".";
      if (!branch.guards.empty()) out_ += " ";
      guards(branch.guards);
      out_ += " -> ";
      closed(*branch.body);
    }
    new_line(if_fi.branches.size() > 1);
    out_ += "fi";
    --depth_;
  }

  void guards(const Guards& sequence) {
    ensure_stack();
    for (const Guard& guard : sequence) {
      if (&guard != sequence.data()) out_ += "; ";
      visit_cases(
          guard.form, [&](const Condition& it) { closed(*it.expr); },
          [&](const Membership&) { require(false); },
          [&](const Equation& it) {
            require(is<Variable>(*it.left));
            expr(*it.left);
            out_ += " = ";
            closed(*it.right);
          },
          [&](const Choice& it) {
            require(!it.left.empty() && !it.right.empty());
            out_ += "(";
            guards(it.left);
            out_ += " | ";
            guards(it.right);
            out_ += ")";
          });
    }
  }

  void form(const Case& decision) {
    ++depth_;
    out_ += "case ";
    closed(*decision.scrutinee);
    out_ += " of";
    for (const Clause& clause : decision.clauses) {
      const bool several = decision.clauses.size() > 1;
      new_line(several);
      out_ += &clause != decision.clauses.data() ? "| " : several && !on_one_line_ ? "  " : "";
      pattern(*clause.pattern, false);
      out_ += " -> ";
      closed(*clause.body);
    }
    --depth_;
  }

  void pattern(const Pattern& node, bool parenthesized) {
    ensure_stack();
    if (parenthesized) out_ += "(";
    visit_cases(
        node.form, [&](const Binder& it) { binder(it.name); },
        [&](const Wildcard&) { out_ += "_"; },
        [&](const Destruct& it) {
          constructor(it.constructor);
          for (const PatternPtr& field : it.fields) {
            out_ += " ";
            pattern(*field, !is_word(*field));
          }
        },
        [&](const And& it) {
          require(it.spelling == AndSpelling::Comma);
          chain(*it.left, ", ", *it.right);
        },
        [&](const Or& it) { chain(*it.left, " | ", *it.right); },
        [&](const When& it) {
          out_ += "when ";
          closed(*it.condition);
        },
        [&](const PatternGuard& it) {
          pattern(*it.pattern, !is_word(*it.pattern) && !is<Destruct>(*it.pattern));
          out_ += " <- ";
          closed(*it.subject);
        },
        [&](const OneOf<Absurd, Constant, Range, Not> auto&) { require(false); });
    if (parenthesized) out_ += ")";
  }

  static bool is_word(const Pattern& node) {
    const auto* destruct = as<Destruct>(node);
    return is<Binder>(node) || is<Wildcard>(node) ||
           (destruct != nullptr && destruct->fields.empty());
  }

  void chain(const Pattern& left, std::string_view separator, const Pattern& right) {
    pattern(left, is<And>(left) || is<Or>(left));
    out_ += separator;
    pattern(right, is<And>(right) || is<Or>(right));
  }

  std::string out_;
  std::size_t depth_ = 0;
  bool on_one_line_ = false;
  bool writable_ = true;
};

}  // namespace

Program respelled_for_dtran(const Program& program, Dialect dialect) {
  Respeller respeller(program, dialect);
  return map_children(program, [&](const ExprPtr& expr) { return respeller.expr(expr); });
}

std::optional<std::string> print_for_dtran(const Program& program) {
  return DtranPrinter().whole(program);
}

}  // namespace matchsmith::core
