#include "generators/core/mutate/whole.hpp"

#include <algorithm>

#include "generators/core/mutate/editor.hpp"
#include "generators/core/rewrite.hpp"

namespace matchsmith::core::generators {
namespace {

Name unused_name(const Program& program, const std::string& stem) {
  const std::unordered_set<Name> taken = all_names(program);
  std::size_t number = 0;
  while (taken.contains(Name(stem + std::to_string(number)))) ++number;
  return Name(stem + std::to_string(number));
}

}  // namespace

void widen_constructor(Program& program, Choices& choices) {
  const Parts parts(program);
  const std::pair<ConName, std::size_t> chosen = choices.pick(parts.constructors);
  const auto place = static_cast<std::ptrdiff_t>(choices.below(chosen.second + 1));
  const Name binder = unused_name(program, "w");
  const auto is_chosen = [&](const auto& form) {
    return form.constructor == chosen.first && form.fields.size() == chosen.second;
  };
  Editor editor(choices, parts);
  const ExprPtr usual = editor.any_value(1);
  const PatternPtr asked = choices.one_in(2) ? make_pattern(Binder{binder}) : as_pattern(*usual);
  Rewrite widening;
  widening.expr = [&](const ExprPtr& expr) {
    if (!is<Construct>(*expr) && !is<Test>(*expr)) return expr;
    Expr copy = *expr;
    if (auto* it = std::get_if<Construct>(&copy.form); it != nullptr && is_chosen(*it))
      it->fields.insert(it->fields.begin() + place,
                        choices.one_in(4) ? editor.any_value(1) : usual);
    if (auto* test = std::get_if<Test>(&copy.form)) {
      for (Arm& arm : test->arms) {
        auto* it = std::get_if<ArmConstructor>(&arm.head);
        if (it != nullptr && is_chosen(*it)) it->fields.insert(it->fields.begin() + place, binder);
      }
    }
    return ExprPtr(std::move(copy));
  };
  widening.pattern = [&](const PatternPtr& pattern) {
    if (!is<Destruct>(*pattern) || !is_chosen(*as<Destruct>(*pattern))) return pattern;
    Destruct wider = *as<Destruct>(*pattern);
    wider.fields.insert(wider.fields.begin() + place,
                        choices.one_in(2) ? asked : make_pattern(Wildcard{}));
    return make_pattern(std::move(wider));
  };
  program = rewritten(program, widening);
  // They would give the old arity.
  std::erase_if(program.definitions,
                [](const auto& it) { return std::holds_alternative<Data>(it); });
}

void extract_definition(Program& program, const Sites& sites, const Site& site, Choices& choices) {
  const Name name = unused_name(program, "d");
  const std::vector<Name> scope = sites.scope_of(site);
  std::vector<Name> locals = free_names_of(site.expr);
  std::erase_if(locals, [&](const Name& it) { return std::ranges::count(scope, it) == 0; });
  ExprPtr value = site.expr;
  ExprPtr use = make_variable(name);
  for (auto it = locals.rbegin(); it != locals.rend(); ++it) value = make_expr(Lambda{*it, value});
  for (const Name& local : locals) use = make_expr(Apply{use, make_variable(local)});
  sites.replace(program, site, use);
  insert_somewhere(program.definitions, Definition(Val{name, value}), choices);
}

void reorder_definitions(Program& program, Choices& choices) {
  if (program.inputs.empty() || choices.one_in(2)) return swap_two(program.definitions, choices);
  Val early{unused_name(program, "d"), choices.pick(program.inputs)};
  program.inputs.push_back(make_variable(early.name));
  insert_somewhere(program.definitions, Definition(std::move(early)), choices);
}

}  // namespace matchsmith::core::generators
