// The core features as a functional language.
#include <fmt/format.h>

#include <algorithm>

#include "reference/egison/search.hpp"
#include "syntax/egison/lexer.hpp"
#include "syntax/egison/trusted/derived.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison::reference {

Value value_of(const ast::Literal& literal) {
  using namespace ast::literal;
  return visit_cases(
      literal, [](const Integer& it) -> Value { return value::Number{mpz_class(it.digits, 10)}; },
      [](const Float& it) -> Value { return value::Float{it.value}; },
      [](const Character& it) -> Value { return value::Character{it.code}; },
      [](const String& it) -> Value { return value::String{it.text}; },
      [](const Boolean& it) -> Value { return value::Boolean{it.value}; },
      [](const Something&) -> Value { return value::Something{}; },
      [](const Undefined&) -> Value { return value::Undefined{}; });
}

void Interpreter::mismatch(std::string_view wanted, const Value& found) {
  if (const AtomName* atom = lone_atom(found); atom != nullptr && is_bare(found))
    throw RuntimeError(fmt::format("expected {}, but found the symbol `{}`, which is not defined",
                                   wanted, visible(atom->text())));
  throw RuntimeError(fmt::format("expected {}, but found {}", wanted, kind_of(found)));
}

Span Interpreter::enter(Span place) {
  ensure_stack();
  budget.spend();
  if (++depth_ > max_evaluation_depth) throw LimitReached("the recursion is too deep");
  return is_in_library(place) ? blame : std::exchange(blame, place);
}

void Interpreter::leave(Span outer) {
  --depth_;
  blame = outer;
}

Value Interpreter::evaluate(const ast::Expr& expr, Environment environment) {
  const Span outer = enter(expr.span);
  Value result = evaluate_form(expr, environment);
  leave(outer);
  return result;
}

Value Interpreter::evaluate_form(const ast::Expr& expr, Environment environment) {
  using namespace ast::expr;
  const auto delay_all = [&](const std::vector<ast::Expr>& exprs) {
    Cells cells;
    for (const ast::Expr& it : exprs) cells.push_back(delay(it, environment));
    return cells;
  };
  return visit_cases(
      expr.form, [&](const Constant& it) { return value_of(it.literal); },       // CONSTANT
      [&](const Variable& it) { return variable(it, expr.span, environment); },  // VARIABLE, CONS
      [&](const Tuple& it) -> Value { return value::Tuple{delay_all(it.items)}; },  // TUPLE
      [&](const List& it) { return heap.list(delay_all(it.items)); },
      [&](const Hash& it) { return hash(it, environment); },
      [&](const Indexed& it) { return indexed(it, environment); },
      [&](const Derived& it) { return expanded(expansion_of(it, expr.span), environment); },
      [&](const Borrowed& it) { return evaluate(*it.expr, environment); },
      [&](const Lambda& it) -> Value {  // LAMBDA
        if (!it.roles.empty()) return expanded(expansion_of(it, expr.span), environment);
        const bool has_memo = it.kind == Lambda::Kind::Memoized;
        return value::Closure{
            &it, environment, {}, has_memo ? heap.make(std::map<std::string, Cell*>()) : nullptr};
      },
      [&](const Apply& it) {
        return apply(evaluate(*it.function, environment), delay_all(it.arguments));
      },
      [&](const PatternFunction& it) -> Value {
        return value::PatternFunction{&it, environment};
      },
      [&](const If& it) {
        const bool holds = as<value::Boolean>(evaluate(*it.condition, environment)).value;
        return evaluate(holds ? *it.then : *it.otherwise, environment);
      },
      [&](const Let& it) { return evaluate(*it.body, bind_group(it.bindings, environment)); },
      [&](const Match& it) { return evaluate_match(*this, it, environment); },
      [&](const Matcher& it) -> Value {
        return value::Matcher{&it, environment};
      },  // MATCHER
      [&](const AlgebraicMatcher& it) { return evaluate(*it.expansion, environment); });
}

Value Interpreter::expanded(ast::Expr expansion, Environment environment) {
  heap.charge(nodes_of(expansion).expressions.size() * sizeof(ast::Expr));
  return evaluate(*heap.make(std::move(expansion)), environment);
}

Value Interpreter::call_library(std::string_view name, const std::vector<Value>& arguments) {
  Cells cells;
  for (const Value& argument : arguments) cells.push_back(heap.ready(argument));
  return apply(force(find(name, {library_offset, library_offset}, nullptr)), cells);
}

Cell* Interpreter::delay(const ast::Expr& expr, Environment environment) {
  return heap.suspend([this, &expr, environment] { return evaluate(expr, environment); });
}

const Value& Interpreter::force(Cell* cell) {
  if (std::holds_alternative<Cell::Running>(cell->state))
    throw RuntimeError("a value depends on itself");
  if (auto* suspended = std::get_if<Cell::Suspended>(&cell->state)) {
    const Cell::Suspended computation = std::move(*suspended);
    cell->state = Cell::Running{};
    cell->state = computation();
    heap.charge(bytes_of(std::get<Value>(cell->state)));
  }
  return std::get<Value>(cell->state);
}

// Within one group or one file, the name with the most kinds comes first.
Cell* Interpreter::find(std::string_view name, Span place, Environment environment) {
  const std::size_t shortest = ast::without_kinds(name).size();
  for (; environment != nullptr; environment = environment->rest) {
    const std::string_view bound = environment->first.name;
    if (bound.size() >= shortest && name.starts_with(bound)) return environment->first.cell;
  }
  for (const Definitions* definitions : {is_in_library(place) ? &library_ : &program_, &library_}) {
    for (std::size_t length = name.size(); length >= shortest; --length) {
      const auto definition = definitions->find(name.substr(0, length));
      if (definition == definitions->end()) continue;
      Cell*& cell = defined_[definition->second];
      if (cell == nullptr) cell = delay(*definition->second, nullptr);
      return cell;
    }
  }
  return nullptr;
}

Value Interpreter::variable(const ast::expr::Variable& variable, Span place,
                            Environment environment) {
  Cell* cell = variable.is_builtin ? find(variable.name, {library_offset, library_offset}, nullptr)
                                   : find(variable.name, place, environment);
  if (cell != nullptr) return force(cell);
  if (const auto info = find_primitive(variable.name)) return value::Builtin{*info, {}};
  if (is_qualified(variable.name)) throw RuntimeError("`" + variable.name + "` is not defined");
  if (is_capitalized(variable.name)) return value::Data{variable.name, {}};
  return call_library("symbol'", {value::String{variable.name}});
}

Value Interpreter::hash(const ast::expr::Hash& hash, Environment environment) {
  value::Hash result;
  for (std::size_t i = 0; i < hash.keys.size(); ++i) {
    const Key key = key_of(evaluate(hash.keys[i], environment));
    result.entries[key] = delay(hash.values[i], environment);
  }
  return result;
}

// APPLICATION, an argument at a time.
Value Interpreter::apply(Value function, const Cells& arguments) {
  for (auto argument = arguments.begin(); argument != arguments.end(); ++argument) {
    if (auto* closure = std::get_if<value::Closure>(&function)) {
      if (closure->lambda->kind == ast::expr::Lambda::Kind::Variadic) {
        closure->given = {heap.ready(heap.list({argument, arguments.end()}))};
        return call(*closure);
      }
      closure->given.push_back(*argument);
      if (closure->given.size() == closure->lambda->parameters.size()) function = call(*closure);
    } else if (auto* builtin = std::get_if<value::Builtin>(&function)) {
      builtin->given.push_back(*argument);
      if (builtin->given.size() == builtin->info.arity)
        function = primitive(builtin->info.primitive, builtin->given);
    } else if (auto* data = std::get_if<value::Data>(&function)) {
      data->fields.push_back(*argument);
    } else if (std::holds_alternative<value::Scalar>(function)) {
      return call_library("apply'", {function, heap.list({argument, arguments.end()})});
    } else {
      mismatch("a function", function);
    }
  }
  return function;
}

Value Interpreter::call(const value::Closure& closure) {
  const ast::expr::Lambda& lambda = *closure.lambda;
  Environment environment = closure.environment;
  if (lambda.kind == ast::expr::Lambda::Kind::Anonymous)
    environment = heap.prepend(
        {"%0", heap.ready(value::Closure{&lambda, environment, {}, nullptr})}, environment);
  for (std::size_t i = 0; i < closure.given.size(); ++i)
    environment = bind(lambda.parameters[i], closure.given[i], environment);
  if (closure.memo == nullptr) return evaluate(*lambda.body, environment);
  std::string arguments;
  show_all(closure.given, arguments);
  Cell*& result = (*closure.memo)[arguments];
  if (result == nullptr) result = delay(*lambda.body, environment);
  return force(result);
}

// The value is taken apart when one of the variables is needed.
Environment Interpreter::bind(const ast::DataPattern& pattern, Cell* cell,
                              Environment environment) {
  if (const auto* variable = std::get_if<ast::dp::Variable>(&pattern.form))
    return heap.prepend({variable->name, cell}, environment);
  for (const ast::Name* name : variables_of(pattern)) {
    Cell* part = heap.suspend([this, &pattern, cell, name] {
      Environment parts = nullptr;
      if (!fits(pattern, cell, parts))
        throw RuntimeError("the value does not fit the pattern that binds it");
      return force(find(*name, {}, parts));
    });
    environment = heap.prepend({*name, part}, environment);
  }
  return environment;
}

Environment Interpreter::bind_group(const std::vector<ast::Binding>& bindings,
                                    Environment environment) {
  struct Knot {
    Environment environment;
  };
  Environment* whole = &heap.make(Knot{environment})->environment;
  std::multimap<std::size_t, const ast::Binding*> by_kinds;
  for (const ast::Binding& binding : bindings) {
    const auto* it = std::get_if<ast::dp::Variable>(&binding.left.form);
    by_kinds.emplace(it != nullptr ? it->name.size() - ast::without_kinds(it->name).size() : 0,
                     &binding);
  }
  for (const auto& entry : by_kinds) {
    const ast::Binding& binding = *entry.second;
    Cell* cell = heap.suspend([this, &binding, whole] { return evaluate(*binding.value, *whole); });
    *whole = bind(binding.left, cell, *whole);
  }
  return *whole;
}

Run run(const Definitions& program, const ast::Expr& expr, const RunOptions& options,
        const RuleListener& listener) {
  Interpreter interpreter(program, options, listener);
  interpreter.blame = expr.span;
  Run result{Failed{}};
  try {
    const Value value = interpreter.evaluate(expr, nullptr);
    std::string text;
    interpreter.show(value, text);
    if (std::holds_alternative<value::Nil>(value) || std::holds_alternative<value::Cons>(value)) {
      std::vector<std::string> elements;
      for (Cell* element : interpreter.elements(value)) {
        interpreter.show(interpreter.force(element), elements.emplace_back());
        elements.back() = visible(std::move(elements.back()));
      }
      result.elements = std::move(elements);
    }
    result.outcome = Returned{visible(std::move(text))};
  } catch (const RuntimeError& error) {
    result = {Erred{error.what()}, interpreter.blame};
  } catch (const LimitReached& limit) {
    result = {Exhausted{limit.what()}, expr.span};
  }
  result.steps = interpreter.budget.spent();
  return result;
}

}  // namespace matchsmith::egison::reference
