#include "syntax/egison/printer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/egison/fixities.hpp"
#include "syntax/egison/lexer.hpp"
#include "syntax/egison/print_algebra.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison {
namespace {

using printing::application_level;
using printing::atom_level;
using printing::derived_form;
using printing::only_part;
using printing::open_level;
using printing::unindexed_level;

// Every line of a form lies to the right of its start, which is all that the layout rule needs.
class Printer final : public printing::Writer {
 public:
  enum class Lines { Many, One };
  explicit Printer(Lines lines) : lines_(lines) {}
  std::string take() { return std::move(text_); }

  void item(const ast::Item& item) {
    using namespace ast::item;
    visit_cases(
        item,
        [&](const Definition& it) {
          const auto* function = std::get_if<ast::expr::PatternFunction>(&it.value.form);
          if (function != nullptr && !function->annotation.empty()) {
            put("def pattern " + it.name + " " + function->annotation + " := ");
            return node(function->body, open_level);
          }
          put("def ");
          variable(ast::Name(ast::without_kinds(it.name)));
          defined(it.value, 0);
        },
        [&](const Input& it) {
          node(it.value, open_level);
          if (it.expected) put("\n-- => " + *it.expected);
        },
        [&](const Execute& it) { put("execute "), node(it.action, open_level); },
        [&](const Infix& it) {
          using enum ast::Associativity;
          const ast::Associativity side = it.fixity.associativity;
          put(fmt::format("infix{} {} {} {}",
                          side == Left    ? "l"
                          : side == Right ? "r"
                                          : "",
                          it.sort == ast::Sort::Pattern ? "pattern" : "expression", it.fixity.level,
                          it.name));
          fixities_.declare(it);
        },
        [&](const Load& it) {
          put((it.is_of_library() ? "load " : "loadFile ") + print_string(it.path));
        },
        [&](const Comment& it) { put(it.text); });
    put("\n");
  }

  template <class Node>
  void node(const Node& node, int level) {
    ensure_stack();
    std::visit([&](const auto& it) { form(it, level); }, node.form);
  }

  void expression(const ast::Expr& expr, int level) override { node(expr, level); }
  void wedge(const ast::Name& name, const ast::Expr& left, const ast::Expr& right,
             int level) override {
    infix(ast::Sort::Expression, name, left, right, level, "!");
  }
  void put(std::string_view piece) override {
    if (text_.size() > max_printed_bytes) throw LimitReached("the program is too long to print");
    text_ += piece;
    for (const char c : piece) {
      if (c == '\n')
        column_ = 0;
      else if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80U)
        ++column_;
    }
  }

 private:
  void new_line(std::size_t column) {
    put(lines_ == Lines::One ? " " : "\n" + std::string(column, ' '));
  }

  template <class Node>
  void listed(const char* open, const std::vector<Node>& nodes, const char* close) {
    put(open);
    for (const Node& it : nodes) {
      if (&it != nodes.data()) put(", ");
      node(it, open_level);
    }
    put(close);
  }
  template <class Node>
  void atoms(const std::vector<Node>& nodes) {
    for (const Node& it : nodes) put(" "), node(it, atom_level);
  }
  template <class Node>
  void infix(ast::Sort sort, const ast::Name& name, const Node& left, const Node& right, int level,
             const char* mark = "") {
    using enum ast::Associativity;
    const ast::Fixity fixity = fixities_.find(sort, name).value_or(ast::Fixity{None, 0});
    within(fixity.level, level, [&] {
      // A neighbour of the same level may lean the other way, so only one side goes bare.
      node(left, fixity.level + (fixity.associativity == Left && leans(left, sort, Left) ? 0 : 1));
      put(is_operator_name(name) ? " " + (mark + name) + " " : " `" + name + "` ");
      node(right, fixity.level + (fixity.associativity == Right ? 0 : 1));
    });
  }
  [[nodiscard]] bool leans(const ast::Expr& expr, ast::Sort sort, ast::Associativity side) const {
    const auto* apply = std::get_if<ast::expr::Apply>(&expr.form);
    const auto* name =
        apply != nullptr ? std::get_if<ast::expr::Variable>(&apply->function->form) : nullptr;
    return name != nullptr &&
           fixities_.find(sort, name->name).value_or(ast::Fixity{}).associativity == side;
  }
  template <class Node>
  [[nodiscard]] bool leans(const Node& /*node*/, ast::Sort /*sort*/,
                           ast::Associativity /*side*/) const {
    return false;
  }

  template <class Node>
  void constructed(const ast::Name& name, const std::vector<Node>& parts, int level) {
    if (name == ast::nil_name && parts.empty()) return put("[]");
    if (is_operator_name(name))
      return infix(ast::Sort::Pattern, name, parts.at(0), parts.at(1), level);
    within(parts.empty() ? atom_level : application_level, level, [&] { put(name), atoms(parts); });
  }
  void variable(const ast::Name& name) { put(is_operator_name(name) ? "(" + name + ")" : name); }
  void indexed(const char* mark, const ast::Name& name, const std::vector<ast::Expr>& keys) {
    put(mark + name);
    for (const ast::Expr& key : keys) put("_"), node(key, unindexed_level);
  }

  void literal(const ast::Literal& literal) {
    using namespace ast::literal;
    visit_cases(
        literal, [&](const Integer& it) { put(it.digits); },
        [&](const Float& it) { put(print_float(it.value)); },
        [&](const Character& it) { put(print_character(it.code)); },
        [&](const String& it) { put(print_string(it.text)); },
        [&](const Boolean& it) { put(it.value ? "True" : "False"); },
        [&](const Something&) { put("something"); }, [&](const Undefined&) { put("undefined"); });
  }

  // A parameter or the left side of a binding, where variables go without their `$`.
  void binder(const ast::DataPattern& pattern) {
    const auto* name = std::get_if<ast::dp::Variable>(&pattern.form);
    if (name != nullptr) return put(ast::without_kinds(name->name));
    is_in_binder_ = true;
    node(pattern,
         std::holds_alternative<ast::dp::Constructor>(pattern.form) ? atom_level + 1 : atom_level);
    is_in_binder_ = false;
  }
  // Gives the body, less the patterns for indices that it has printed on the parameters.
  const ast::Expr& parameters(const ast::expr::Lambda& lambda) {
    constexpr const char* marks[] = {"", "$", "*$"};
    const ast::Expr* body = &*lambda.body;
    for (std::size_t i = 0; i < lambda.parameters.size(); ++i) {
      if (i > 0) put(" ");
      if (!lambda.roles.empty()) put(marks[static_cast<std::size_t>(lambda.roles[i])]);
      binder(lambda.parameters[i]);
      const auto* name = std::get_if<ast::dp::Variable>(&lambda.parameters[i].form);
      const auto* match = derived_form<ast::derived::IndexMatch>(*body);
      if (name != nullptr && match != nullptr && match->parameter == name->name)
        put(printing::text_of(match->indices)), body = &only_part(*body);
    }
    return *body;
  }

  // Prints what stands between a name and its `:=`, and gives the rest of the value.
  const ast::Expr& heading(const ast::Expr& whole) {
    const auto* declared = derived_form<ast::derived::Declared>(whole);
    if (declared != nullptr) put(printing::text_of(declared->indices));
    const ast::Expr& value = declared != nullptr ? only_part(whole) : whole;
    if (const auto* typed = derived_form<ast::derived::Typed>(value))
      return put(" " + typed->annotation), only_part(value);
    const auto* lambda = std::get_if<ast::expr::Lambda>(&value.form);
    if (lambda == nullptr || lambda->kind != ast::expr::Lambda::Kind::Plain ||
        (declared != nullptr && !declared->is_function))
      return value;
    put(" " + lambda->annotation);
    return lambda->annotation.empty() ? parameters(*lambda) : *lambda->body;
  }

  // What follows the name in a definition that starts in this column.
  void defined(const ast::Expr& value, std::size_t column) {
    using namespace ast::expr;
    const ast::Expr& body = heading(value);
    put(" :=");
    const bool is_tall = visit_cases(
        body.form, [](const OneOf<Match, Matcher, AlgebraicMatcher, Let> auto&) { return true; },
        [](const auto&) { return false; });
    if (is_tall)
      new_line(column + 2);
    else
      put(" ");
    node(body, open_level);
  }

  void group(const std::vector<ast::Binding>& bindings) {
    const std::size_t column = column_;
    for (const ast::Binding& it : bindings) {
      if (&it != bindings.data()) new_line(column);
      binding(it.left, *it.value);
    }
  }
  void binding(const ast::DataPattern& left, const ast::Expr& value) {
    const std::size_t column = column_;
    binder(left);
    if (std::holds_alternative<ast::dp::Variable>(left.form))
      defined(value, column);
    else
      put(" := "), node(value, open_level);
  }

  // Null unless the call is a statement of a `do`. Then it is the function that does the rest.
  static const ast::expr::Lambda* rest_after(const ast::expr::Apply* call) {
    if (call == nullptr || call->notation != ast::expr::Apply::Notation::Statement ||
        call->arguments.size() != 2)
      return nullptr;
    const auto* rest = std::get_if<ast::expr::Lambda>(&call->arguments[1].form);
    return rest != nullptr && rest->parameters.size() == 1 ? rest : nullptr;
  }
  void statements(const ast::expr::Apply* call) {
    const std::size_t column = column_ + 5;
    put("do { ");
    while (const ast::expr::Lambda* rest = rest_after(call)) {
      if (std::holds_alternative<ast::dp::Wildcard>(rest->parameters[0].form))
        node(call->arguments[0], 0);
      else
        put("let "), binding(rest->parameters[0], call->arguments[0]);
      put(";"), new_line(column);
      call = std::get_if<ast::expr::Apply>(&rest->body->form);
      if (rest_after(call) == nullptr) node(*rest->body, 0);
    }
    put(" }");
  }

  // After `#` or `?`, a bar would start an or-pattern.
  void operand_of_a_pattern(const ast::Expr& expr) {
    const auto* indexed = std::get_if<ast::expr::Indexed>(&expr.form);
    const bool has_a_bar =
        indexed != nullptr && std::ranges::any_of(indexed->subscripts, [](const auto& it) {
          return it.kind == ast::IndexKind::User;
        });
    node(expr, has_a_bar ? unindexed_level : atom_level);
  }

  template <class Body>
  void let(const std::vector<ast::Binding>& bindings, const Body& body, int level) {
    within(open_level, level, [&] {
      const std::size_t column = column_;
      put("let "), group(bindings);
      if (bindings.size() > 1) new_line(column + 1);
      put(bindings.size() > 1 ? "in " : " in "), node(body, open_level);
    });
  }

  void form(const ast::dp::Wildcard& /*it*/, int /*level*/) { put("_"); }
  void form(const ast::dp::Variable& it, int /*level*/) {
    put(is_in_binder_ && !is_capitalized(it.name) && it.name != "snoc" ? it.name : "$" + it.name);
  }
  void form(const ast::dp::Constant& it, int /*level*/) { literal(it.literal); }
  void form(const ast::dp::List& it, int /*level*/) { listed("[", it.parts, "]"); }
  void form(const ast::dp::Cons& it, int level) {
    within(open_level, level,
           [&] { node(it.parts[0], 0), put(" :: "), node(it.parts[1], open_level); });
  }
  void form(const ast::dp::Snoc& it, int level) { constructed("snoc", it.parts, level); }
  void form(const ast::pp::Hole& /*it*/, int /*level*/) { put("$"); }
  void form(const ast::pp::Value& it, int /*level*/) { put("#$" + it.name); }
  void form(const OneOf<ast::pp::Wildcard, ast::pattern::Wildcard> auto& /*it*/, int /*level*/) {
    put("_");
  }
  void form(const OneOf<ast::dp::Tuple, ast::pp::Tuple, ast::pattern::Tuple> auto& it,
            int /*level*/) {
    listed("(", it.parts, ")");
  }
  void form(
      const OneOf<ast::dp::Constructor, ast::pp::Constructor, ast::pattern::Constructor> auto& it,
      int level) {
    constructed(it.name, it.parts, level);
  }

  void form(const ast::pattern::Variable& it, int /*level*/) { indexed("$", it.name, it.indices); }
  void form(const ast::pattern::Parameter& it, int /*level*/) { indexed("~", it.name, it.indices); }
  void form(const ast::pattern::Value& it, int /*level*/) {
    put("#"), operand_of_a_pattern(*it.value);
  }
  void form(const ast::pattern::Predicate& it, int /*level*/) {
    put("?"), operand_of_a_pattern(*it.test);
  }
  void form(const ast::pattern::Not& it, int /*level*/) { put("!"), node(*it.inner, atom_level); }
  void form(const ast::pattern::And& it, int level) {
    infix(ast::Sort::Pattern, "&", *it.left, *it.right, level);
  }
  void form(const ast::pattern::Or& it, int level) {
    infix(ast::Sort::Pattern, "|", *it.left, *it.right, level);
  }
  void form(const ast::pattern::Ellipsis& /*it*/, int /*level*/) { put("..."); }
  void form(const ast::pattern::Later& /*it*/, int /*level*/) { put("@"); }
  void form(const ast::pattern::Sequence& it, int /*level*/) { listed("{", it.stages, "}"); }
  void form(const ast::pattern::Let& it, int level) { let(it.bindings, *it.body, level); }
  void form(const ast::pattern::Call& it, int level) {
    within(application_level, level,
           [&] { put("("), node(*it.function, open_level), put(")"), atoms(it.arguments); });
  }
  void form(const ast::pattern::Forall& it, int level) {
    within(open_level, level, [&] {
      put("forall "), node(*it.each, atom_level), put(" "), node(*it.holds, atom_level);
    });
  }
  void form(const ast::pattern::Loop& it, int level) {
    within(open_level, level, [&] {
      put("loop $" + it.index + " ("), node(*it.start, open_level);
      if (it.ends) put(", "), node(**it.ends, open_level);
      if (!std::holds_alternative<ast::pattern::Wildcard>(it.count->form))
        put(", "), node(*it.count, open_level);
      put(") "), node(*it.repeated, atom_level), put(" "), node(*it.last, atom_level);
    });
  }

  void form(const ast::expr::Constant& it, int /*level*/) { literal(it.literal); }
  void form(const ast::expr::Variable& it, int /*level*/) { variable(it.name); }
  void form(const ast::expr::Tuple& it, int /*level*/) { listed("(", it.items, ")"); }
  void form(const ast::expr::List& it, int /*level*/) { listed("[", it.items, "]"); }
  void form(const ast::expr::Let& it, int level) {
    if (!it.is_where) return let(it.bindings, *it.body, level);
    within(open_level, level, [&] {
      const std::size_t column = column_;
      node(*it.body, 0), new_line(column + 2), put("where "), group(it.bindings);
    });
  }
  void form(const ast::expr::Hash& it, int /*level*/) {
    put("{|");
    for (std::size_t i = 0; i < it.keys.size(); ++i)
      put(i > 0 ? ", (" : " ("), node(it.keys[i], open_level), put(", "),
          node(it.values[i], open_level), put(")");
    put(" |}");
  }
  void form(const OneOf<ast::expr::Indexed, ast::expr::Derived> auto& it, int level) {
    printing::write(it, level, *this);
  }
  void form(const ast::expr::Borrowed& it, int level) { node(*it.expr, level); }
  void form(const ast::expr::If& it, int level) {
    within(open_level, level, [&] {
      put("if "), node(*it.condition, 0), put(" then "), node(*it.then, 0);
      put(" else "), node(*it.otherwise, open_level);
    });
  }
  void form(const ast::expr::PatternFunction& it, int level) {
    within(open_level, level, [&] {
      put("\\");
      for (const ast::Name& name : it.parameters) put(name + " ");
      put("=> "), node(it.body, open_level);
    });
  }

  void form(const ast::expr::Apply& it, int level) {
    using enum ast::expr::Apply::Notation;
    const std::vector<ast::Expr>& arguments = it.arguments;
    const auto* name = std::get_if<ast::expr::Variable>(&it.function->form);
    const bool is_sugar = name != nullptr && name->is_builtin;
    const auto* section = std::get_if<ast::expr::Variable>(&arguments[0].form);
    const auto* wedge = derived_form<ast::derived::Wedge>(arguments[0]) != nullptr
                            ? std::get_if<ast::expr::Variable>(&only_part(arguments[0]).form)
                            : nullptr;
    if (it.notation == Infix && name != nullptr &&
        fixities_.find(ast::Sort::Expression, name->name)) {
      infix(ast::Sort::Expression, name->name, arguments[0], arguments[1], level);
    } else if (it.notation == Negation && is_sugar) {
      within(open_level, level, [&] { put("-"), node(arguments[0], application_level); });
    } else if (it.notation == Range && is_sugar) {
      put("["), node(arguments[0], 0), put(" ..");
      if (arguments.size() > 1) put(" "), node(arguments[1], 0);
      put("]");
    } else if (it.notation == Section && is_sugar && section != nullptr && section->name != "-") {
      put(is_operator_name(section->name) ? "(" + section->name + " "
                                          : "(`" + section->name + "` ");
      node(arguments[1], 0), put(")");
    } else if (it.notation == Section && is_sugar && wedge != nullptr) {
      put("(!" + wedge->name + " "), node(arguments[1], 0), put(")");
    } else if (it.notation == Statement && is_sugar && arguments.size() == 1) {
      within(open_level, level, [&] { put("do {}"); });
    } else if (is_sugar && rest_after(&it) != nullptr) {
      within(open_level, level, [&] { statements(&it); });
    } else {
      within(application_level, level, [&] { node(*it.function, atom_level), atoms(arguments); });
    }
  }

  void form(const ast::expr::Lambda& it, int level) {
    using enum ast::expr::Lambda::Kind;
    if (it.kind == Anonymous) {
      const auto count = visit_cases(
          it.parameters[0].form,
          [](const ast::dp::Tuple& tuple) { return fmt::format("({})#", tuple.parts.size()); },
          [](const ast::dp::List& list) { return fmt::format("[{}]#", list.parts.size()); },
          [&](const auto&) { return fmt::format("{}#", it.parameters.size()); });
      return within(atom_level, level, [&] { put(count), node(*it.body, atom_level); });
    }
    const auto* match =
        it.kind == Matching ? std::get_if<ast::expr::Match>(&it.body->form) : nullptr;
    within(open_level, level, [&] {
      put(it.kind == Variadic ? "cambda " : it.kind == Memoized ? "memoizedLambda " : "\\");
      if (match != nullptr) return matching(*match, nullptr);
      const bool is_typed = it.kind == Memoized && !it.annotation.empty();
      const ast::Expr& body = is_typed ? (put(it.annotation), *it.body) : parameters(it);
      put(" -> "), node(body, open_level);
    });
  }

  void matching(const ast::expr::Match& it, const ast::Expr* target) {
    const std::size_t column = column_ + 2;
    put(it.results == ast::Results::All ? "matchAll" : "match");
    put(it.order == ast::Order::DepthFirst ? "DFS " : " ");
    if (target != nullptr) node(*target, 0), put(" ");
    put("as "), node(*it.matcher, 0), put(" with");
    for (const ast::Clause& clause : it.clauses) {
      new_line(column), put("| "), node(clause.pattern, open_level);
      put(" -> "), node(*clause.body, open_level);
    }
  }
  void form(const ast::expr::Match& it, int level) {
    within(open_level, level, [&] { matching(it, &*it.target); });
  }

  void form(const ast::expr::Matcher& it, int level) {
    within(open_level, level, [&] {
      const std::size_t column = column_ + 2;
      put("matcher");
      for (const ast::MatcherClause& clause : it.clauses) {
        new_line(column), put("| "), node(clause.pattern, open_level);
        put(" as "), node(*clause.next_matchers, 0), put(" with");
        for (const ast::DataClause& data : clause.clauses) {
          new_line(column + 2), put("| "), node(data.pattern, open_level);
          put(" -> "), node(*data.body, open_level);
        }
      }
    });
  }
  void form(const ast::expr::AlgebraicMatcher& it, int level) {
    within(open_level, level, [&] {
      const std::size_t column = column_ + 2;
      put("algebraicDataMatcher");
      for (const ast::Signature& signature : it.signatures)
        new_line(column), put("| " + signature.name), atoms(signature.fields);
    });
  }

  Lines lines_;
  std::string text_;
  std::size_t column_ = 0;
  bool is_in_binder_ = false;
  Fixities fixities_;
};

template <class Node>
std::string on_one_line(const Node& node) {
  Printer printer(Printer::Lines::One);
  printer.node(node, open_level);
  return printer.take();
}

}  // namespace

std::string print(const ast::Module& module) {
  Printer printer(Printer::Lines::Many);
  bool is_attached = true;
  for (const ast::Item& item : module.items) {
    if (!is_attached) printer.put("\n");
    printer.item(item);
    const auto* comment = std::get_if<ast::item::Comment>(&item);
    is_attached =
        comment != nullptr && (comment->text.starts_with("--") || comment->text.starts_with("{-"));
  }
  return printer.take();
}

std::string print(const ast::Expr& expr) { return on_one_line(expr); }
std::string print(const ast::Pattern& pattern) { return on_one_line(pattern); }

}  // namespace matchsmith::egison
