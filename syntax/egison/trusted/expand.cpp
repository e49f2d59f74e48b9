// `algebraicDataMatcher | node a b` stands for
//
//   let self' := matcher
//         | node $ $ as (a, b) with
//           | Node $field'1 $field'2 -> [(field'1, field'2)]
//           | _ -> []
//         | #$value' as () with
//           | $target' -> matchDFS (value', target') as (self', self') with
//             | (node $field'1 $field'2, node #field'1 #field'2) -> [()]
//             | _ -> []
//         | $ as something with
//           | $target' -> [target']
//    in self'
#include "syntax/egison/grammar.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison {
namespace {

class Expansion {
 public:
  Expansion(const ast::Name& self, Span span) : self_(self), span_(span) {}

  ast::Expr of(const std::vector<ast::Signature>& signatures) {
    ast::expr::Matcher matcher;
    ast::expr::Match equality{ast::Results::First,
                              ast::Order::DepthFirst,
                              tuple({variable("value'"), variable("target'")}),
                              tuple({variable(self_), variable(self_)}),
                              {}};
    for (const ast::Signature& signature : signatures) {
      matcher.clauses.push_back(taking_apart(signature));
      equality.clauses.push_back(comparing(signature));
    }
    equality.clauses.push_back({{ast::pattern::Wildcard{}, span_}, list({})});
    const ast::DataPattern target{ast::dp::Variable{"target'"}};
    matcher.clauses.push_back(
        {{ast::pp::Value{"value'"}}, tuple({}), {{target, ast::Expr{std::move(equality), span_}}}});
    matcher.clauses.push_back({{ast::pp::Hole{}},
                               ast::Expr{ast::expr::Constant{ast::literal::Something{}}, span_},
                               {{target, list({variable("target'")})}}});
    ast::expr::Let let{{}, variable(self_)};
    let.bindings.push_back({{ast::dp::Variable{self_}}, ast::Expr{std::move(matcher), span_}});
    return {std::move(let), span_};
  }

 private:
  static ast::Name field(std::size_t index) { return "field'" + std::to_string(index + 1); }
  ast::Expr variable(ast::Name name) { return {ast::expr::Variable{std::move(name)}, span_}; }
  ast::Expr list(std::vector<ast::Expr> items) {
    return {ast::expr::List{std::move(items)}, span_};
  }
  ast::Expr tuple(std::vector<ast::Expr> items) {
    return items.size() == 1 ? std::move(items[0])
                             : ast::Expr{ast::expr::Tuple{std::move(items)}, span_};
  }

  ast::MatcherClause taking_apart(const ast::Signature& signature) {
    ast::pp::Constructor holes{signature.name, {}};
    ast::dp::Constructor data{signature.name, {}};
    if (data.name[0] >= 'a' && data.name[0] <= 'z')
      data.name[0] = static_cast<char>(data.name[0] - 'a' + 'A');
    std::vector<ast::Expr> fields;
    for (std::size_t i = 0; i < signature.fields.size(); ++i) {
      holes.parts.push_back({ast::pp::Hole{}});
      data.parts.push_back({ast::dp::Variable{field(i)}});
      fields.push_back(variable(field(i)));
    }
    return {
        {std::move(holes)},
        tuple(signature.fields),
        {{{std::move(data)}, list({tuple(std::move(fields))})}, {{ast::dp::Wildcard{}}, list({})}}};
  }

  ast::Clause comparing(const ast::Signature& signature) {
    ast::pattern::Constructor binds{signature.name, {}};
    ast::pattern::Constructor compares{signature.name, {}};
    for (std::size_t i = 0; i < signature.fields.size(); ++i) {
      binds.parts.push_back({ast::pattern::Variable{field(i), {}}, span_});
      compares.parts.push_back({ast::pattern::Value{variable(field(i))}, span_});
    }
    return {{ast::pattern::Tuple{{{std::move(binds), span_}, {std::move(compares), span_}}}, span_},
            list({tuple({})})};
  }

  const ast::Name& self_;
  Span span_;
};

}  // namespace

// The copies of inner algebraic matchers keep only their expansions, or nesting would be quadratic.
ast::Expr expand(std::vector<ast::Signature>& signatures, const ast::Name& self, Span span) {
  std::vector<std::pair<ast::expr::AlgebraicMatcher*, std::vector<ast::Signature>>> inner;
  std::vector<ast::Expr*> open;
  for (ast::Signature& signature : signatures) {
    for (ast::Expr& field : signature.fields) open.push_back(&field);
  }
  while (!open.empty()) {
    ast::Expr& next = *open.back();
    open.pop_back();
    if (auto* it = std::get_if<ast::expr::AlgebraicMatcher>(&next.form))
      inner.emplace_back(it, std::exchange(it->signatures, {}));
    for (ast::Expr* part : parts_of(next).expressions) open.push_back(part);
  }
  ast::Expr expansion = Expansion(self, span).of(signatures);
  for (auto& [matcher, own] : inner) matcher->signatures = std::move(own);
  return expansion;
}

}  // namespace matchsmith::egison
