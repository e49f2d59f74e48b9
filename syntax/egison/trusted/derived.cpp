// The variables that an expansion binds for itself start with a space, so no program has them.
#include "syntax/egison/trusted/derived.hpp"

#include "syntax/limits.hpp"

namespace matchsmith::egison {
namespace {

using Exprs = std::vector<ast::Expr>;
using Names = std::vector<ast::Name>;

struct Builder {
  Span span;

  [[nodiscard]] ast::Expr variable(ast::Name name) const {
    return {ast::expr::Variable{std::move(name)}, span};
  }
  [[nodiscard]] ast::Expr string(std::string text) const {
    return {ast::expr::Constant{ast::literal::String{std::move(text)}}, span};
  }
  template <class Enum>
  [[nodiscard]] ast::Expr number(Enum value) const {
    return {ast::expr::Constant{ast::literal::Integer{std::to_string(static_cast<int>(value))}},
            span};
  }
  [[nodiscard]] ast::Expr list(Exprs items) const {
    return {ast::expr::List{std::move(items)}, span};
  }
  [[nodiscard]] ast::Expr apply(ast::Expr function, Exprs arguments) const {
    if (arguments.empty()) return function;
    return {ast::expr::Apply{std::move(function), std::move(arguments)}, span};
  }
  [[nodiscard]] ast::Expr call(const char* name, Exprs arguments) const {
    return apply({ast::expr::Variable{name, true}, span}, std::move(arguments));
  }
  [[nodiscard]] ast::Expr lambda(const Names& names, ast::Expr body) const {
    if (names.empty()) return body;
    ast::expr::Lambda result{{}, std::move(body)};
    for (const ast::Name& name : names) result.parameters.push_back({ast::dp::Variable{name}});
    return {std::move(result), span};
  }
  [[nodiscard]] ast::Expr strings(const Names& names) const {
    Exprs items;
    for (const ast::Name& name : names) items.push_back(string(name));
    return list(std::move(items));
  }
};

ast::Expr borrowed(const ast::Expr& expr) { return {ast::expr::Borrowed{&expr}, expr.span}; }

struct Expander : Builder {
  Exprs parts;

  ast::Expr operator()(const ast::derived::Tensor& /*it*/) { return call("stack'", {list(parts)}); }
  ast::Expr operator()(const ast::derived::Quote& /*it*/) { return call("quote'", parts); }
  ast::Expr operator()(const ast::derived::Symbol& it) {
    return call("symbol'", {string(it.name)});
  }
  ast::Expr operator()(const ast::derived::Dummy& /*it*/) { return call("fresh'", {string("#")}); }
  ast::Expr operator()(const ast::derived::Typed& /*it*/) { return parts[0]; }

  ast::Expr operator()(const ast::derived::WithSymbols& it) {
    return call("withSymbols'", {strings(it.names), lambda(it.names, parts[0])});
  }

  ast::Expr operator()(const ast::derived::Wedge& /*it*/) {
    if (parts.size() == 1) return call("wedgeOfTwo'", parts);
    return call("wedge'", {parts[0], list({parts.begin() + 1, parts.end()})});
  }

  ast::Expr operator()(const ast::derived::Components& /*it*/) {
    return lambda({" position"}, apply(parts[0], {variable(" position")}));
  }

  ast::Expr operator()(const ast::derived::FunctionSymbol& it) {
    Exprs kinds;
    for (const ast::IndexKind kind : it.kinds) kinds.push_back(number(kind));
    Exprs places;
    for (const std::size_t place : it.position) places.push_back(number(place));
    ast::Expr position =
        it.is_in_components ? call("++", {list(places), variable(" position")}) : list(places);
    Names names;
    for (const ast::Expr& part : parts) {
      const auto* name =
          std::get_if<ast::expr::Variable>(&std::get<ast::expr::Borrowed>(part.form).expr->form);
      names.push_back(name != nullptr ? name->name : "");
    }
    return call("function'",
                {string(it.owner), list(kinds), std::move(position), strings(names), list(parts)});
  }

  ast::Expr operator()(const ast::derived::Declared& it) {
    Names names;
    for (const ast::decl::Single& index : ast::singles_of(it.indices)) names.push_back(index.name);
    if (it.is_function)
      return call("IndexedFunction", {number(names.size()), lambda(names, parts[0])});
    return call("declare'", {strings(names), symmetries(it.indices), lambda(names, parts[0])});
  }

  ast::Expr operator()(const ast::derived::IndexMatch& it) {
    Names names;
    Exprs shapes;
    for (const ast::IndexDeclaration& index : it.indices) {
      if (const auto* run = std::get_if<ast::decl::Run>(&index.form)) {
        names.insert(names.end(), {run->hash, run->count});
        shapes.push_back(call("Run", {number(run->kind)}));
      } else {
        const auto& single = std::get<ast::decl::Single>(index.form);
        names.push_back(single.name);
        shapes.push_back(call("Single", {number(single.kind)}));
      }
    }
    return call("matchIndices'", {list(shapes), variable(it.parameter), lambda(names, parts[0])});
  }

  [[nodiscard]] ast::Expr symmetries(const std::vector<ast::IndexDeclaration>& indices) const {
    constexpr const char* constructors[] = {"Symmetric", "Antisymmetric", "Joined"};
    ensure_stack();
    Exprs items;
    for (const ast::IndexDeclaration& index : indices) {
      const auto* group = std::get_if<ast::decl::Group>(&index.form);
      items.push_back(group == nullptr
                          ? call("Axis", {})
                          : call(constructors[static_cast<std::size_t>(group->symmetry)],
                                 {symmetries(group->members)}));
    }
    return list(std::move(items));
  }
};

}  // namespace

ast::Expr expansion_of(const ast::expr::Derived& derived, Span span) {
  Expander expander{{span}, {}};
  for (const ast::Expr& part : derived.parts) expander.parts.push_back(borrowed(part));
  return std::visit(expander, derived.form);
}

// `\$x y *$z -> e` is `\a b c -> lift' (\a c -> (\x y z -> e) a b c) [a, flipIndices c]`.
ast::Expr expansion_of(const ast::expr::Lambda& lambda, Span span) {
  const Builder build{span};
  Names all;
  Names scalars;
  Exprs arguments;
  Exprs mapped;
  for (const ast::Role role : lambda.roles) {
    const ast::Name& name = all.emplace_back(" " + std::to_string(all.size()));
    arguments.push_back(build.variable(name));
    if (role == ast::Role::Tensor) continue;
    scalars.push_back(name);
    mapped.push_back(role == ast::Role::Scalar ? build.variable(name)
                                               : build.call("flipIndices", {build.variable(name)}));
  }
  ast::Expr plain{ast::expr::Lambda{lambda.parameters, borrowed(*lambda.body)}, span};
  ast::Expr each = build.lambda(scalars, build.apply(std::move(plain), std::move(arguments)));
  ast::Expr result = build.lambda(all, build.call("lift'", {std::move(each), build.list(mapped)}));
  std::get<ast::expr::Lambda>(result.form).name = lambda.name;
  return result;
}

}  // namespace matchsmith::egison
