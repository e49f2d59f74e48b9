// What is done with values: primitive-data patterns, equality and printing.
#include "reference/egison/interpreter.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison::reference {
namespace {

bool is_comparable(const Value& value) {
  using namespace value;
  return visit_cases(
      value,
      [](const OneOf<Something, Undefined, Closure, Builtin, PatternFunction, Matcher> auto&) {
        return false;
      },
      [](const auto&) { return true; });
}

std::string key_text(const Key& key) {
  return visit_cases(
      key, [](long it) { return std::to_string(it); },
      [](char32_t it) { return print_character(it); },
      [](const std::string& it) { return print_string(it); });
}

}  // namespace

std::optional<value::Cons> Interpreter::uncons(const Value& list) {
  budget.spend();
  if (std::holds_alternative<value::Nil>(list)) return std::nullopt;
  return as<value::Cons>(list);
}

Cells Interpreter::elements(const Value& list) {
  Cells cells;
  for (auto cons = uncons(list); cons; cons = uncons(force(cons->tail)))
    cells.push_back(cons->head);
  return cells;
}

long Interpreter::small_integer(const Value& value) {
  constexpr long most = 1L << 62U;
  const mpq_class& number = as<value::Number>(value).exact;
  if (number.get_den() != 1 || abs(number) > most)
    throw RuntimeError("an index must be an integer of at most 62 bits");
  return number.get_num().get_si();
}

Key Interpreter::key_of(const Value& value) {
  if (const auto* character = std::get_if<value::Character>(&value)) return character->code;
  if (const auto* string = std::get_if<value::String>(&value)) return string->text;
  return small_integer(value);
}

bool Interpreter::all_fit(const std::vector<ast::DataPattern>& patterns, const Cells& targets,
                          Environment& environment) {
  if (patterns.size() != targets.size()) return false;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (!fits(patterns[i], targets[i], environment)) return false;
  }
  return true;
}

bool Interpreter::fits(const ast::DataPattern& pattern, Cell* target, Environment& environment) {
  using namespace ast::dp;
  ensure_stack();
  return visit_cases(
      pattern.form, [](const Wildcard&) { return true; },
      [&](const Variable& it) {  // PDP-PATVAR
        environment = heap.prepend({it.name, target}, environment);
        return true;
      },
      [&](const Constructor& it) {  // PDP-CONSTRUCTOR
        const auto* data = std::get_if<value::Data>(&force(target));
        return data != nullptr && data->name == it.name &&
               all_fit(it.parts, data->fields, environment);
      },
      [&](const Constant& it) { return equal(value_of(it.literal), force(target)); },
      [&](const Tuple& it) {
        const auto* tuple = std::get_if<value::Tuple>(&force(target));
        return tuple != nullptr && all_fit(it.parts, tuple->items, environment);
      },
      [&](const List& it) {
        for (const ast::DataPattern& part : it.parts) {
          const auto* cons = std::get_if<value::Cons>(&force(target));
          if (cons == nullptr || !fits(part, cons->head, environment)) return false;
          target = cons->tail;
        }
        return std::holds_alternative<value::Nil>(force(target));
      },
      [&](const Cons& it) {
        const auto* cons = std::get_if<value::Cons>(&force(target));
        return cons != nullptr && all_fit(it.parts, {cons->head, cons->tail}, environment);
      },
      [&](const Snoc& it) {
        if (!std::holds_alternative<value::Cons>(force(target))) return false;
        Cells rest = elements(force(target));
        Cell* last = rest.back();
        rest.pop_back();
        return all_fit(it.parts, {heap.ready(heap.list(rest)), last}, environment);
      });
}

bool Interpreter::all_equal(const Cells& left, const Cells& right) {
  if (left.size() != right.size()) return false;
  for (std::size_t i = 0; i < left.size(); ++i) {
    const Value& first = force(left[i]);
    if (!equal(first, force(right[i]))) return false;
  }
  return true;
}

bool Interpreter::equal(const Value& left, const Value& right) {
  using namespace value;
  for (const Value* side : {&left, &right}) {
    if (!is_comparable(*side)) mismatch("a value that has equality", *side);
  }
  const Kind kind = std::max(classify(left), classify(right));
  if (kind == Kind::Scalar) {
    const Value difference = operate(Primitive::Subtract, left, right);
    return classify(difference) == Kind::Integer && as<Number>(difference).exact == 0;
  }
  if (left.index() != right.index()) return false;
  const Span outer = enter(blame);
  const bool result = visit_cases(
      left, [&](const Number& it) { return it.exact == as<Number>(right).exact; },
      [&](const Float& it) { return it.value == as<Float>(right).value; },
      [&](const Character& it) { return it.code == as<Character>(right).code; },
      [&](const String& it) { return it.text == as<String>(right).text; },
      [&](const Boolean& it) { return it.value == as<Boolean>(right).value; },
      [&](const Tensor& it) {
        const TensorData& other = *as<Tensor>(right).data;
        return shape_of(it.data->axes) == shape_of(other.axes) &&
               all_equal(it.data->components, other.components);
      },
      [&](const Cons& it) {
        return all_equal({it.head, it.tail}, {as<Cons>(right).head, as<Cons>(right).tail});
      },
      [&](const Tuple& it) { return all_equal(it.items, as<Tuple>(right).items); },
      [&](const Data& it) {
        return it.name == as<Data>(right).name && all_equal(it.fields, as<Data>(right).fields);
      },
      [&](const Hash& it) {
        Cells ours;
        Cells theirs;
        const auto& others = as<Hash>(right).entries;
        for (const auto& [key, cell] : it.entries) {
          if (!others.contains(key)) return false;
          ours.push_back(cell);
          theirs.push_back(others.at(key));
        }
        return others.size() == ours.size() && all_equal(ours, theirs);
      },
      [](const OneOf<Nil, Scalar, Something, Undefined, Closure, Builtin, PatternFunction,
                     Matcher> auto&) { return true; });
  leave(outer);
  return result;
}

void Interpreter::show_all(const Cells& cells, std::string& text) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) text += ", ";
    show(force(cells[i]), text);
  }
}

// D-CONSTANT, D-LAMBDA, D-TUPLE and D-CONS.
void Interpreter::show(const Value& value, std::string& text) {
  using namespace value;
  if (text.size() > max_printed_bytes) throw LimitReached("the value is too long to print");
  const Span outer = enter(blame);
  visit_cases(
      value,
      [&](const Number& it) {
        text += it.exact.get_num().get_str();
        if (it.exact.get_den() != 1) text += " / " + it.exact.get_den().get_str();
      },
      [&](const Float& it) { text += print_float(it.value); },
      [&](const Character& it) { text += print_character(it.code); },
      [&](const String& it) { text += print_string(it.text); },
      [&](const Boolean& it) { text += it.value ? "True" : "False"; },
      [&](const Something&) { text += "something"; },
      [&](const Undefined&) { text += "undefined"; },
      [&](const Scalar& it) { text += text_of(*it.fraction); },
      [&](const Tensor& it) { show_tensor(*it.data, text); },
      [&](const OneOf<Nil, Cons> auto&) {
        text += "[", show_all(elements(value), text), text += "]";
      },
      [&](const Tuple& it) { text += "(", show_all(it.items, text), text += ")"; },
      [&](const Data& it) {
        text += it.name;
        for (Cell* field : it.fields) {
          const auto* inner = std::get_if<Data>(&force(field));
          const Kind kind = classify(force(field));
          const bool is_compound = (inner != nullptr && !inner->fields.empty()) ||
                                   kind == Kind::Rational ||
                                   (kind == Kind::Scalar && !is_bare(force(field)));
          text += is_compound ? " (" : " ";
          show(force(field), text);
          if (is_compound) text += ")";
        }
      },
      [&](const Hash& it) {
        const char* separator = "";
        text += "{|";
        for (const auto& [key, cell] : it.entries) {
          text += std::exchange(separator, ", ") + ("[" + key_text(key) + ", ");
          show(force(cell), text);
          text += "]";
        }
        text += "|}";
      },
      [&](const OneOf<Closure, Builtin> auto&) { text += "#<lambda>"; },
      [&](const PatternFunction&) { text += "#<pattern-function>"; },
      [&](const Matcher&) { text += "#<user-matcher>"; });
  leave(outer);
}

}  // namespace matchsmith::egison::reference
