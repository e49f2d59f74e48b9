#include <algorithm>

#include "optimized/egison/compiler.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::egison::optimized {
namespace {

step::Construct::Shape shape_of(const ast::Name& name, const std::vector<const Step*>& parts) {
  using enum step::Construct::Shape;
  const auto is_any = [&](std::size_t i) {
    return std::holds_alternative<step::Any>(parts[i]->form);
  };
  if (name == ast::nil_name && parts.empty()) return Nil;
  if (name == ast::cons_name) return is_any(1) ? ConsAny : Cons;
  if (name != ast::join_name) return Other;
  if (!is_any(0)) return Join;
  const auto* rest = std::get_if<step::Construct>(&parts[1]->form);
  if (rest == nullptr) return AnyJoin;
  return rest->shape == Cons ? AnyJoinCons : rest->shape == ConsAny ? AnyJoinConsAny : AnyJoin;
}

}  // namespace

std::uint32_t Compiler::slot_of(std::string_view pattern_variable) {
  Scope& scope = scopes_.back();
  for (const Scope::Name& it : scope.names) {
    if (it.name == pattern_variable) return it.slot;
  }
  scope.names.push_back({pattern_variable, ++scope.slots, true});
  return scope.slots;
}

// All the variables get their slots first, since a loop may use one to the left of where it is
// bound.
Procedure Compiler::open_procedure(const ast::Pattern& pattern,
                                   const std::vector<ast::Name>* parameters) {
  scopes_.push_back({{}, 0, parameters});
  Procedure result{};
  for (std::vector<const ast::Pattern*> open{&pattern}; !open.empty();) {
    const ast::Pattern& next = *open.back();
    open.pop_back();
    std::ranges::copy(parts_of(next).patterns, std::back_inserter(open));
    if (const auto* it = std::get_if<ast::pattern::Variable>(&next.form)) {
      const std::uint32_t slot = slot_of(it->name);
      if (!it->indices.empty()) result.hashes.push_back(slot);
    } else if (const auto* group = std::get_if<ast::pattern::Let>(&next.form)) {
      for (const ast::Binding& binding : group->bindings) {
        for (const ast::Name* name : variables_of(binding.left)) slot_of(*name);
      }
    }
  }
  result.entry = compile(pattern);
  result.slots = scopes_.back().slots;
  if (!is_in_library(pattern.span)) patterns_.push_back(result.entry);
  return result;
}

const Step* Compiler::compile(const ast::Pattern& pattern) {
  ensure_stack();
  Step result = step_for(pattern);
  result.source = &pattern;
  return &steps_.emplace_back(std::move(result));
}

std::vector<const Step*> Compiler::compile_all(const std::vector<ast::Pattern>& patterns) {
  std::vector<const Step*> steps;
  steps.reserve(patterns.size());
  for (const ast::Pattern& pattern : patterns) steps.push_back(compile(pattern));
  return steps;
}

Step Compiler::step_for(const ast::Pattern& pattern) {
  using namespace ast::pattern;
  return visit_cases(
      pattern.form, [](const Wildcard&) { return Step{step::Any{}}; },
      [&](const Variable& it) {
        return Step{step::Bind{slot_of(it.name), compile_all(it.indices)}};
      },
      [&](const ast::pattern::Value& it) { return Step{step::Equal{compile(*it.value)}}; },
      [&](const Predicate& it) { return Step{step::Test{compile(*it.test)}}; },
      [&](const And& it) {
        return Step{step::Both{}, {compile(*it.left), compile(*it.right)}};
      },
      [&](const Or& it) {
        return Step{step::Either{}, {compile(*it.left), compile(*it.right)}};
      },
      [&](const Not& it) {
        return Step{step::Absent{}, {compile(*it.inner)}};
      },
      [&](const Tuple& it) {
        return Step{step::Components{}, compile_all(it.parts)};
      },
      [&](const Constructor& it) { return construct(it, pattern.span); },
      [&](const Call& it) {
        return Step{step::Call{compile(*it.function)}, compile_all(it.arguments)};
      },
      [&](const Parameter& it) {
        step::Argument argument{std::nullopt, compile_all(it.indices)};
        if (const std::vector<ast::Name>* names = scopes_.back().parameters) {
          const auto found = std::ranges::find(*names, it.name);
          if (found != names->end()) argument.position = found - names->begin();
        }
        return Step{std::move(argument)};
      },
      [&](const Let& it) { return let(it); }, [&](const Loop& it) { return loop(it); },
      [](const Ellipsis&) { return Step{step::Again{}}; },
      [&](const Sequence& it) { return sequence(it); },
      [](const Later&) { return Step{step::SetAside{}}; },
      [&](const Forall& it) {
        return Step{step::Forall{}, {compile(*it.each), compile(*it.holds)}};
      });
}

Step Compiler::construct(const ast::pattern::Constructor& constructor, Span span) {
  std::vector<const Step*> parts = compile_all(constructor.parts);
  const ast::Name& name = constructor.name;
  const step::Construct::Shape shape = shape_of(name, parts);
  const Code* named = shape == step::Construct::Shape::Other && name != ast::nil_name
                          ? variable(name, span)
                          : nullptr;
  if (named != nullptr && (std::holds_alternative<code::Constant>(named->form) ||
                           std::holds_alternative<code::Unbound>(named->form)))
    named = nullptr;
  return {step::Construct{&name, shape, named}, std::move(parts)};
}

Step Compiler::let(const ast::pattern::Let& let) {
  step::Let result{open_group(let.bindings)};
  const std::vector<Scope::Name> names = std::move(scopes_.back().names);
  scopes_.pop_back();
  for (const Scope::Name& it : names) result.exports.push_back({it.slot, slot_of(it.name)});
  return {std::move(result), {compile(*let.body)}};
}

Step Compiler::loop(const ast::pattern::Loop& loop) {
  const std::uint32_t slot = ++scopes_.back().slots;
  const step::Loop result{slot, compile(*loop.start), loop.ends ? compile(**loop.ends) : nullptr};
  const Step* count = compile(*loop.count);
  scopes_.back().names.push_back({loop.index, slot});
  const Step* repeated = compile(*loop.repeated);
  scopes_.back().names.pop_back();
  return {result, {count, repeated, compile(*loop.last)}};
}

Step Compiler::sequence(const ast::pattern::Sequence& sequence) {
  const std::vector<const Step*> stages = compile_all(sequence.stages);
  const Step* next = &steps_.emplace_back(Step{step::Stage{}});
  for (std::size_t i = stages.size() - 1; i > 0; --i)
    next = &steps_.emplace_back(Step{step::Stage{}, {stages[i], next}});
  return {step::Sequence{}, {stages[0], next}};
}

}  // namespace matchsmith::egison::optimized
