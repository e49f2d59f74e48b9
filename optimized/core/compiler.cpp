#include "optimized/core/compiler.hpp"

#include "optimized/core/emitter.hpp"
#include "optimized/core/resolver.hpp"
#include "syntax/core/declarations.hpp"

namespace matchsmith::core::optimized {

Compiled compile(const Program& program, const CompileOptions& options) {
  if (Diagnostics errors = check_declarations(program); !errors.empty()) {
    throw Refusal(std::move(errors.front()));
  }
  Context context{options.choice,
                  options.free_names,
                  Globals(vals_of(program)),
                  Budget(options.steps, "compiling"),
                  {}};
  Compiled result{program, {}};
  std::uint32_t position = 0;
  const auto translate = [&](ExprPtr& expr) {
    resolved::Definition definition;
    const resolved::Ref root = Resolver(context, definition, position).operand(*expr);
    if (std::ranges::any_of(definition.exprs, is<resolved::Decision, resolved::Expr>)) {
      expr = Emitter(context, definition, position, result.trees).expression(root);
    }
  };
  for (Definition& definition : result.program.definitions) {
    auto* val = std::get_if<Val>(&definition);
    if (val == nullptr) continue;
    translate(val->value);
    ++position;
  }
  for (ExprPtr& input : result.program.inputs) translate(input);
  return result;
}

}  // namespace matchsmith::core::optimized
