// Moves that change a whole program: its functions and its constructors.
#include <algorithm>
#include <map>
#include <set>

#include "generators/core/moves.hpp"

#include "generators/core/rewrite.hpp"
#include "syntax/core/printer.hpp"

namespace matchsmith::core::generators {
namespace {

bool mentions(const ExprPtr& expr, const Name& name) {
  return substitute(expr, name, make_variable(Name())) != expr;
}

// Inputs keep naming a definition, so that a reader finds the fault in one.
bool inline_val(const Program& program, std::size_t index, const Offer<Program>& offer) {
  const Val& val = std::get<Val>(program.definitions[index]);
  const auto uses_it = [&](const ExprPtr& input) { return mentions(input, val.name); };
  if (std::ranges::any_of(program.inputs, uses_it)) return false;
  Program changed = program;
  changed.definitions.erase(changed.definitions.begin() + static_cast<std::ptrdiff_t>(index));
  const auto offer_with = [&](const ExprPtr& value) {
    return offer(map_children(
        changed, [&](const ExprPtr& expr) { return substitute(expr, val.name, value); }));
  };
  return offer_with(val.value) || offer_with(make_construct("A"));
}

// How many arguments `expr` applies `function` to, if it is such a call or the name itself.
std::optional<std::size_t> arguments_given(const Expr& expr, const Name& function) {
  std::size_t count = 0;
  const Expr* head = &expr;
  for (; is<Apply>(*head); ++count) head = as<Apply>(*head)->function.get();
  if (*head != Expr{Variable{function}, {}}) return std::nullopt;
  return count;
}

ExprPtr without_parameter(const ExprPtr& function, std::size_t position, const ExprPtr& value) {
  const Lambda& lambda = *as<Lambda>(*function);
  if (position == 0) return substitute(lambda.body, lambda.parameter, value);
  return make_expr(Lambda{lambda.parameter, without_parameter(lambda.body, position - 1, value)});
}

// Takes the argument out of every call, and puts that of the last call, or a name, in the body.
bool drop_parameter(const Program& program, std::size_t index, const Offer<Program>& offer) {
  constexpr std::size_t most_parameters = 16;
  const Val& val = std::get<Val>(program.definitions[index]);
  std::vector<ExprPtr> parameters;
  for (const auto* lambda = as<Lambda>(*val.value);
       lambda != nullptr && parameters.size() < most_parameters;
       lambda = as<Lambda>(*lambda->body)) {
    parameters.push_back(make_variable(lambda->parameter));
  }
  for (std::size_t position = 0; position < parameters.size(); ++position) {
    std::vector<ExprPtr> values{make_construct("A")};
    const Program changed =
        rewritten(program, {.expr = [&](const ExprPtr& expr) {
                    if (arguments_given(*expr, val.name) != position + 1) return expr;
                    values.front() = as<Apply>(*expr)->argument;
                    // A mark in the function's place keeps the next argument from being taken as
                    // well.
                    return make_expr(Exists{Name(), as<Apply>(*expr)->function});
                  }});
    const Program unmarked =
        rewritten(changed, {.expr = [](const ExprPtr& expr) {
                    const auto* mark = as<Exists>(*expr);
                    return mark != nullptr && mark->name == Name() ? mark->body : expr;
                  }});
    values.insert(values.end(), parameters.begin(), parameters.end());
    for (const ExprPtr& value : values) {
      if (value == parameters[position]) continue;
      Program candidate = unmarked;
      ExprPtr& function = std::get<Val>(candidate.definitions[index]).value;
      function = without_parameter(function, position, value);
      if (offer(candidate)) return true;
    }
  }
  return false;
}

// Drops the last definition, and calls an earlier one on a part of the only input.
bool call_directly(const Program& program, const Offer<Program>& offer) {
  constexpr std::size_t most_parts = 24;
  if (program.inputs.size() != 1 || program.definitions.empty()) return false;
  std::vector<ExprPtr> parts = constants_of(program);
  for_each_expr(program.inputs[0], [&](const ExprPtr& part) {
    if (is<Construct>(*part) && parts.size() < most_parts) parts.push_back(part);
  });
  Program changed = program;
  changed.definitions.pop_back();
  const auto offer_input = [&](const ExprPtr& input) {
    changed.inputs = {input};
    return offer(changed);
  };
  const auto* last = std::get_if<Val>(&program.definitions.back());
  if (last == nullptr || vals_of(changed).empty()) return false;
  if (!is<Lambda>(*last->value) &&
      offer_input(substitute(program.inputs[0], last->name, last->value)))
    return true;
  return std::ranges::any_of(vals_of(changed), [&](const Val* val) {
    return std::ranges::any_of(parts, [&](const ExprPtr& part) {
      return offer_input(make_expr(Apply{make_variable(val->name), part}));
    });
  });
}

struct Signature {
  ConName name;
  std::size_t arity;
  friend auto operator<=>(const Signature&, const Signature&) = default;
};

std::set<Signature> constructors_of(const Program& program) {
  std::set<Signature> found;
  rewritten(program, {[&](const ExprPtr& expr) {
                        if (const auto* it = as<Construct>(*expr))
                          found.insert({it->constructor, it->fields.size()});
                        return expr;
                      },
                      [&](const PatternPtr& pattern) {
                        if (const auto* it = as<Destruct>(*pattern))
                          found.insert({it->constructor, it->fields.size()});
                        return pattern;
                      }});
  return found;
}

Program without_field(const Program& program, const Signature& wanted, std::size_t index) {
  const auto drop = [&](const ConName& name, auto& fields) {
    if (Signature{name, fields.size()} == wanted)
      fields.erase(fields.begin() + static_cast<std::ptrdiff_t>(index));
  };
  const ExprMap in_expr = [&](const ExprPtr& expr) {
    Expr copy = *expr;
    if (auto* it = std::get_if<Construct>(&copy.form)) drop(it->constructor, it->fields);
    if (auto* test = std::get_if<Test>(&copy.form)) {
      for (Arm& arm : test->arms) {
        if (auto* it = std::get_if<ArmConstructor>(&arm.head)) drop(it->constructor, it->fields);
      }
    }
    return ExprPtr(std::move(copy));
  };
  const PatternMap in_pattern = [&](const PatternPtr& pattern) {
    Pattern copy = *pattern;
    if (auto* it = std::get_if<Destruct>(&copy.form)) drop(it->constructor, it->fields);
    return PatternPtr(std::move(copy));
  };
  Program changed = rewritten(program, {in_expr, in_pattern});
  for (Definition& definition : changed.definitions) {
    if (auto* data = std::get_if<Data>(&definition)) {
      for (DataConstructor& each : data->constructors) drop(each.name, each.fields);
    }
  }
  return changed;
}

// Asks `chosen` at each occurrence of the constructor.
Program unwrapped(const Program& program, const Signature& wanted, std::size_t index,
                  const std::function<bool()>& chosen) {
  const auto unwrap = [&](const auto& node, const auto* form) {
    const bool found =
        form != nullptr && Signature{form->constructor, form->fields.size()} == wanted;
    return found && chosen() ? form->fields[index] : node;
  };
  return rewritten(
      program,
      {[&](const ExprPtr& expr) { return unwrap(expr, as<Construct>(*expr)); },
       [&](const PatternPtr& pattern) { return unwrap(pattern, as<Destruct>(*pattern)); }});
}

PatternPtr pattern_for(const Expr& constant) {
  if (const auto* literal = as<Constant>(constant)) return make_pattern(*literal);
  return make_pattern(Destruct{as<Construct>(constant)->constructor, {}});
}

Program with_constant_replaced(const Program& program, const ExprPtr& old, const ExprPtr& other) {
  const PatternPtr old_pattern = pattern_for(*old);
  return rewritten(program, {[&](const ExprPtr& expr) { return expr == old ? other : expr; },
                             [&](const PatternPtr& it) {
                               return it == old_pattern ? pattern_for(*other) : it;
                             }});
}

bool replace_constants(const Program& program, const Offer<Program>& offer) {
  const std::vector<ExprPtr> constants = constants_of(program);
  for (auto old = constants.rbegin(); old != constants.rend(); ++old) {
    std::vector<ExprPtr> others{make_construct("A"), make_construct("B"), make_construct("C"),
                                make_construct("Z")};
    others.insert(others.end(), constants.begin(),
                  std::min(old.base() - 1,
                           constants.begin() + std::min<std::ptrdiff_t>(4, std::ssize(constants))));
    if (const auto* literal = as<Constant>(**old)) {
      for (const Literal& simpler : simpler_literals(literal->value))
        others.push_back(make_expr(Constant{simpler}));
    }
    for (const ExprPtr& other : others) {
      if (offer(with_constant_replaced(program, *old, other))) return true;
    }
  }
  return false;
}

// Moves all the integers together, which keeps a failure that depends on how far apart they are.
bool shift_integers(const Program& program, const Offer<Program>& offer) {
  constexpr std::int64_t largest = std::int64_t{1} << 61U;
  std::vector<std::int64_t> numbers;
  for (const ExprPtr& it : constants_of(program)) {
    const auto* constant = as<Constant>(*it);
    const auto* number =
        constant == nullptr ? nullptr : std::get_if<std::int64_t>(&constant->value);
    if (number != nullptr) numbers.push_back(*number);
  }
  if (numbers.size() < 2) return false;
  const std::int64_t least = std::ranges::min(numbers);
  if (least == 0 || least < -largest || least > largest) return false;
  const auto shifted = [&](Constant it) {
    auto* number = std::get_if<std::int64_t>(&it.value);
    if (number != nullptr && *number >= -largest && *number <= largest) *number -= least;
    return it;
  };
  return offer(generators::rewritten(
      program, {[&](const ExprPtr& it) {
                  return is<Constant>(*it) ? make_expr(shifted(*as<Constant>(*it))) : it;
                },
                [&](const PatternPtr& it) {
                  return is<Constant>(*it) ? make_pattern(shifted(*as<Constant>(*it))) : it;
                }}));
}

// Replaces two occurrences of a constructor by one of their fields: a value, say, and the pattern
// that takes it apart.
bool unwrap_pairs(const Program& program, const Signature& wanted, const Offer<Program>& offer) {
  constexpr std::size_t most_occurrences = 12;
  std::size_t count = 0;
  unwrapped(program, wanted, 0, [&] {
    ++count;
    return false;
  });
  for (std::size_t second = 1; second < count && count <= most_occurrences; ++second) {
    for (std::size_t pair = 0; pair < second * wanted.arity; ++pair) {
      std::size_t next = 0;
      const auto chosen = [&] {
        const std::size_t index = next++;
        return index == pair / wanted.arity || index == second;
      };
      if (offer(unwrapped(program, wanted, pair % wanted.arity, chosen))) return true;
    }
  }
  return false;
}

bool merge_constructors(const Program& program, const Offer<Program>& offer) {
  const std::set<Signature> all = constructors_of(program);
  for (const Signature& old : all) {
    const auto first = std::ranges::find(all, old.arity, &Signature::arity);
    const auto merge = [&](ConName& name, std::size_t arity) {
      if (Signature{name, arity} == old) name = first->name;
    };
    if (*first != old && offer(renamed(program, {.constructor = merge}))) return true;
  }
  return false;
}

}  // namespace

std::vector<ExprPtr> constants_of(const Program& program) {
  constexpr std::size_t most_constants = 64;
  std::map<std::pair<std::size_t, std::string>, ExprPtr> found;
  const auto add = [&](const ExprPtr& constant) {
    const std::string text = print(*constant);
    if (found.size() < most_constants)
      found.try_emplace({text.size() + (is<Constant>(*constant) ? 100 : 0), text}, constant);
  };
  for (const Signature& each : constructors_of(program)) {
    if (each.arity == 0) add(make_expr(Construct{each.name, {}}));
  }
  rewritten(program, {[&](const ExprPtr& expr) {
                        if (is<Constant>(*expr)) add(expr);
                        return expr;
                      },
                      [&](const PatternPtr& pattern) {
                        if (const auto* literal = as<Constant>(*pattern)) add(make_expr(*literal));
                        return pattern;
                      }});
  std::vector<ExprPtr> constants;
  constants.reserve(found.size());
  for (const auto& entry : found) constants.push_back(entry.second);
  return constants;
}

bool simplify_definitions(const Program& program, const Offer<Program>& offer) {
  for (std::size_t index = program.definitions.size(); index-- > 0;) {
    if (std::holds_alternative<Val>(program.definitions[index]) &&
        (inline_val(program, index, offer) || drop_parameter(program, index, offer))) {
      return true;
    }
  }
  return call_directly(program, offer);
}

bool simplify_constructors(const Program& program, const Offer<Program>& offer) {
  for (const Signature& each : constructors_of(program)) {
    for (std::size_t index = 0; index < each.arity; ++index) {
      if (offer(unwrapped(program, each, index, [] { return true; })) ||
          offer(without_field(program, each, index)))
        return true;
    }
  }
  return shift_integers(program, offer) || replace_constants(program, offer) ||
         std::ranges::any_of(constructors_of(program),
                             [&](const Signature& each) {
                               return each.arity > 0 && unwrap_pairs(program, each, offer);
                             }) ||
         merge_constructors(program, offer);
}

}  // namespace matchsmith::core::generators
