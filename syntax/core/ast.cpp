#include "syntax/core/ast.hpp"

namespace matchsmith::core {

bool Choice::operator==(const Choice& other) const {
  return left == other.left && right == other.right;
}

bool Type::operator==(const Type& other) const {
  return name == other.name && arguments == other.arguments;
}

ExprPtr make_expr(Expr::Form form, Anchor at) { return ExprPtr({std::move(form), at}); }

PatternPtr make_pattern(Pattern::Form form, Anchor at) { return PatternPtr({std::move(form), at}); }

ExprPtr make_variable(const Name& name, Anchor at) { return make_expr(Variable{name}, at); }

ExprPtr make_construct(std::string_view constructor, std::vector<ExprPtr> fields) {
  return make_expr(Construct{ConName(constructor), std::move(fields)});
}

std::vector<const Val*> vals_of(const Program& program) {
  std::vector<const Val*> vals;
  for (const Definition& definition : program.definitions) {
    if (const auto* val = std::get_if<Val>(&definition)) vals.push_back(val);
  }
  return vals;
}

}  // namespace matchsmith::core
