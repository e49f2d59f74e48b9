// The primitives, but for those on numbers, scalars and tensors.
#include "reference/egison/interpreter.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith::egison::reference {

bool Interpreter::less(const Value& left, const Value& right) {
  using namespace value;
  if (const auto* it = std::get_if<Character>(&left)) return it->code < as<Character>(right).code;
  if (const auto* it = std::get_if<String>(&left)) return it->text < as<String>(right).text;
  return as<Boolean>(arithmetic(Primitive::Less, left, right, budget)).value;
}

Value Interpreter::pack(const Value& list) {
  std::string text;
  for (Cell* cell : elements(list)) append_utf8(text, as<value::Character>(force(cell)).code);
  return value::String{text};
}

Value Interpreter::unpack(std::string_view text) {
  Cells characters;
  budget.spend(text.size());
  while (const std::optional<Decoded> next = text.empty() ? std::nullopt : decode_utf8(text)) {
    characters.push_back(heap.ready(value::Character{next->code}));
    text.remove_prefix(next->length);
  }
  return heap.list(characters);
}

Value Interpreter::foreign(const Value& request) {
  Strings words;
  for (Cell* word : elements(request)) words.push_back(as<value::String>(force(word)).text);
  Cells answer;
  for (std::string& word : foreign_.ask(words))
    answer.push_back(heap.ready(value::String{std::move(word)}));
  return heap.list(answer);
}

Value Interpreter::primitive(Primitive primitive, const Cells& arguments) {
  using enum Primitive;
  if (primitive == Cons) return value::Cons{arguments[0], arguments[1]};
  const Value& first = force(arguments.front());
  const Value& second = force(arguments.back());
  std::string text;
  switch (primitive) {
    case Equal: return value::Boolean{equal(first, second)};
    case Less: return value::Boolean{less(first, second)};
    case IsEmpty: return value::Boolean{!uncons(first)};
    case Head:
    case Tail:
      if (const auto cons = uncons(first))
        return force(primitive == Head ? cons->head : cons->tail);
      throw RuntimeError("the list is empty");
    case Show: return show(first, text), value::String{visible(text)};
    case Pack: return pack(first);
    case Unpack: return unpack(as<value::String>(first).text);
    case CodeOf: return value::Number{std::uint32_t{as<value::Character>(first).code}};
    case CharacterOf: {
      const long code = small_integer(first);
      if (code < 0 || code > max_code_point || is_surrogate(static_cast<char32_t>(code)))
        throw RuntimeError("no character has this code");
      return value::Character{static_cast<char32_t>(code)};
    }
    case Seq: return show(first, text), second;
    case Capply: return apply(first, elements(second));
    case Error: throw RuntimeError(as<value::String>(first).text);
    case Write:
      text = as<value::String>(first).text;
      if (options_.on_output) options_.on_output(text);
      return value::Tuple{};
    case Read:
      budget.spend(as<value::String>(first).text.size());
      return expanded(read_expression(as<value::String>(first).text), nullptr);
    case Foreign: return foreign(first);
    case Store: {
      const long place = small_integer(first);
      for (Cell* cell : elements(second)) store_.insert_or_assign(place, force(cell));
      return store_.try_emplace(place, value::Undefined{}).first->second;
    }
    case Items: {
      const auto* tuple = std::get_if<value::Tuple>(&first);
      return heap.list(tuple != nullptr ? tuple->items : arguments);
    }
    case KindOf: return value::Number{static_cast<int>(classify(first))};
    case NameOf: {
      const auto* closure = std::get_if<value::Closure>(&first);
      const auto* builtin = std::get_if<value::Builtin>(&first);
      if (closure != nullptr && closure->given.empty()) text = closure->lambda->name;
      if (builtin != nullptr && builtin->given.empty() && builtin->info.primitive == Power)
        text = "^";
      return value::String{text};
    }
    case Serial: return value::Number{++serial_};
    case FloatFunction:
      return value::Float{
          float_function(as<value::String>(first).text, as<value::Float>(second).value)};
    case MakeAtom:
    case PartsOf:
    case Atoms:
    case Terms:
    case Partial: return on_scalars(primitive, first, second);
    case MakeTensor:
    case Shape:
    case Components:
    case Labels:
    case Append:
    case Permute: return on_tensors(primitive, first, second);
    case Lift: return lift(first, elements(second));
    default: return operate(primitive, first, second);
  }
}

}  // namespace matchsmith::egison::reference
