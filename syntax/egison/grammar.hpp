// The recursive-descent parser, which the parse_*.cpp files share.
//
// The layout rule: an item starts in column 1, an argument lies to the right of the start of its
// function, and the members of a group stand in the column of its first.
#pragma once

#include <unordered_set>

#include "syntax/diagnostic.hpp"
#include "syntax/egison/fixities.hpp"
#include "syntax/egison/lexer.hpp"
#include "syntax/nesting.hpp"

namespace matchsmith::egison {

class Grammar {
 public:
  Grammar(std::string_view text, std::uint32_t offset) : input_(tokenize(text, offset)) {}

  ast::Module module();
  ast::Expr lone_expression(const ast::Module& context);

 private:
  using Nesting = BasicNesting<Grammar>;
  friend Nesting;

  // An operator as it is written: `+`, `!+`, a name in backquotes, or glued tokens such as `@@`.
  struct Operator {
    std::string_view name;
    std::size_t tokens;
    bool is_wedge = false;
  };
  // What stands between a binding's name and its `:=`.
  struct Parameters {
    std::vector<ast::DataPattern> patterns;
    std::vector<ast::Role> roles;
    std::vector<ast::derived::IndexMatch> index_patterns;
    std::string annotation;
  };
  // The nearest binding, after which a function symbol is named.
  struct Owner {
    ast::Name name;
    std::vector<ast::IndexKind> kinds;
    std::vector<std::size_t> position;
    bool is_in_components = false;
  };
  // In a pattern, a bar after `#x` is an or-pattern even if no space surrounds it.
  enum class Bar { Indexes, Separates };

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool sees(std::string_view text, std::size_t ahead = 0) const;
  [[nodiscard]] Span since(const Token& first) const;
  const Token& next();
  bool accept(std::string_view text);
  bool accept_glued(std::string_view text);
  void expect(std::string_view text);
  [[noreturn]] void unexpected(std::string_view wanted) const;
  ast::Name name();
  // `wanted` with apostrophes added until the text has no such name, so that it captures none.
  ast::Name unused(ast::Name wanted);
  // The text of the tokens from `first` up to here, on one line.
  [[nodiscard]] std::string text_since(std::size_t first) const;
  // The operator made of all the glued tokens from here on that an operator may hold.
  [[nodiscard]] std::optional<Operator> longest_operator(std::size_t ahead = 0) const;
  [[nodiscard]] std::optional<Operator> operator_ahead(ast::Sort sort) const;
  ast::Name take_operator(ast::Sort sort);
  ast::Name new_operator();
  // The operator that comes next, if it binds at least as tightly as `level`.
  [[nodiscard]] std::optional<ast::Fixity> next_operator(ast::Sort sort, int level) const;
  static int right_level(ast::Fixity fixity) {
    return fixity.level + (fixity.associativity == ast::Associativity::Right ? 0 : 1);
  }

  template <class Parse>
  auto separated(std::string_view close, const Parse& parse) {
    std::vector<decltype(parse())> items;
    if (accept(close)) return items;
    do items.push_back(parse());
    while (accept(","));
    expect(close);
    return items;
  }
  template <class Parse>
  auto barred(const Parse& parse) {
    std::vector<decltype(parse())> items;
    const std::size_t column = peek().column;
    do {
      expect("|");
      items.push_back(parse());
    } while (sees("|") && peek().column == column);
    return items;
  }

  ast::Item item();
  ast::Item definition();
  ast::Item infix_declaration();
  ast::Item load();
  void add_comments(ast::Module& module);
  std::size_t small_number(std::size_t most);

  ast::Expr expression();
  ast::Expr operators(int level);
  ast::Expr operator_function();
  ast::Expr operand();
  ast::Expr lambda();
  ast::Expr named_lambda();
  ast::Expr match(std::optional<ast::Expr> target);
  ast::Expr matcher();
  ast::Expr algebraic_matcher();
  ast::Expr statements(std::size_t column);
  ast::Expr application();
  ast::Expr atom(Bar bar = Bar::Indexes);
  ast::Expr plain_atom();
  ast::Expr parenthesized();
  ast::Expr bracketed();
  ast::Expr hash();
  ast::Expr anonymous_function();
  std::vector<ast::Expr> keys();
  [[nodiscard]] bool starts_atom() const;
  [[nodiscard]] bool sees_numbered_argument() const;

  std::vector<ast::Binding> bindings();
  ast::Binding binding();
  // What follows the name, to which it adds the kinds of any indices.
  ast::Expr right_side(ast::Name& defined, const Token& first);
  ast::Expr function_of(Parameters taken, const Token& first);
  ast::Expr pattern_function_of(Parameters taken, const Token& first);
  Parameters parameters();

  std::optional<ast::Expr> algebraic_operand();
  std::optional<ast::Expr> algebraic_atom();
  std::vector<ast::Expr> tensor_elements();
  ast::Expr components();
  // The kind of the index that starts this far ahead, if one does.
  [[nodiscard]] std::optional<ast::IndexKind> index_ahead(std::size_t ahead, Bar bar) const;
  ast::Subscript subscript(ast::IndexKind kind);
  [[nodiscard]] bool starts_index_declaration() const;
  std::vector<ast::IndexDeclaration> index_declarations();
  ast::IndexDeclaration index_declaration();

  [[nodiscard]] bool sees_types_before(std::string_view end) const;
  Parameters typed_parameters(std::string_view end);
  ast::DataPattern typed_parameter(ast::Role& role);
  void skip_type(std::string_view end);
  std::optional<ast::Item> type_declaration();

  ast::Pattern pattern();
  ast::Pattern loop();
  // Egison 5 writes `rest *: last`.
  [[nodiscard]] bool is_snoc(std::string_view symbol) const {
    return symbol == "*:" && !fixities_.is_declared(ast::Sort::Pattern, symbol);
  }
  ast::Pattern pattern_operators(int level);
  ast::Pattern pattern_application();
  ast::Pattern pattern_atom();
  ast::Pattern pattern_list();
  [[nodiscard]] bool starts_pattern_atom(std::size_t ahead, std::size_t column) const;
  ast::PatternPattern pattern_pattern(int level);
  ast::PatternPattern pattern_pattern_atom();
  ast::DataPattern data_pattern();
  ast::DataPattern data_atom();
  [[nodiscard]] bool starts_data_atom() const;

  Tokens input_;
  std::size_t at_ = 0;
  std::size_t comments_taken_ = 0;
  std::size_t depth_ = 0;
  Fixities fixities_;
  std::unordered_set<std::string_view> words_;  // of the text, once `unused` has needed them
  Owner owner_;
  std::size_t function_symbols_ = 0;     // read so far
  std::size_t anonymous_functions_ = 0;  // around this place
  std::size_t open_ifs_ = 0;             // around this place, whose `else` is still to come
};

// The `matcher` expression that an `algebraicDataMatcher` stands for. It leaves the signatures as
// they were. `self` is a name that they do not use.
ast::Expr expand(std::vector<ast::Signature>& signatures, const ast::Name& self, Span span);

}  // namespace matchsmith::egison
