// Taking values apart: primitive-data patterns, hashes, equality and printing.
#include "optimized/egison/machine.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison::optimized {
namespace {

using SortKey = std::variant<long, char32_t, std::string_view>;

SortKey sort_key(const Value& key) {
  if (const auto* integer = std::get_if<value::Integer>(&key)) return integer->value;
  if (const auto* character = std::get_if<value::Character>(&key)) return character->code;
  return std::string_view(*std::get<value::String>(key).text);
}

std::map<SortKey, const Entry*> current_entries(value::Hash hash) {
  std::map<SortKey, const Entry*> entries;
  for (const Entry* it = hash.latest; it != nullptr; it = it->earlier)
    entries.try_emplace(sort_key(it->key), it);
  return entries;
}

void require_equality(const Value& value) {
  using namespace value;
  visit_cases(
      value,
      [&](const OneOf<Something, Undefined, Closure, Builtin, Partial, PatternFunction,
                      Matcher> auto&) { wrong_kind("a value that has equality", value); },
      [](const auto&) {});
}

bool needs_parentheses(const Value& field) {
  if (const auto* data = std::get_if<value::Data>(&field)) return !data->fields->items.empty();
  return kind_of(field) == Kind::Rational || (kind_of(field) == Kind::Scalar && !is_bare(field));
}

}  // namespace

std::vector<Cell*> Machine::elements(const Value& list) {
  std::vector<Cell*> cells;
  for (const value::Cons* cons = as_list(list); cons != nullptr;
       cons = as_list(force(cons->tail))) {
    budget.spend();
    if (cells.size() > max_heap_bytes / sizeof(Cell)) throw LimitReached("the list is too long");
    cells.push_back(cons->head);
  }
  return cells;
}

long Machine::index_of(const Value& value) {
  constexpr long most = 1L << 62U;
  const auto* integer = std::get_if<value::Integer>(&value);
  if (integer != nullptr && integer->value >= -most && integer->value <= most)
    return integer->value;
  if (integer == nullptr && !std::holds_alternative<value::Rational>(value))
    wrong_kind("a number", value);
  throw RuntimeError("an index must be an integer of at most 62 bits");
}

Value Machine::key_of(const Value& value) {
  if (!std::holds_alternative<value::Character>(value) &&
      !std::holds_alternative<value::String>(value))
    index_of(value);
  return value;
}

Cell* Machine::look_up(value::Hash hash, const Value& key) {
  const SortKey wanted = sort_key(key);
  for (const Entry* it = hash.latest; it != nullptr; it = it->earlier) {
    budget.spend();
    if (sort_key(it->key) == wanted) return it->cell;
  }
  return nullptr;
}

Value Machine::entry(value::Hash hash, const Value& key) {
  Cell* cell = look_up(hash, key_of(key));
  return cell != nullptr ? force(cell) : value::Undefined{};
}

Machine::LastElement Machine::last_of(Cell* list) {
  const auto* first = std::get_if<value::Cons>(&force(list));
  if (first == nullptr) return {nullptr, 0};
  value::Cons last = *first;
  const Keep keep(roots, last.head);
  std::uint32_t before_last = 0;
  while (const value::Cons* later = as_list(force(last.tail))) {
    budget.spend();
    ++before_last;
    last = *later;
  }
  return {last.head, before_last};
}

// The last element of `snoc $rest $x` does not need the rest, so the list can go as it is made.
Cell* Machine::project(const code::Project& projection, Cell* whole) {
  const ast::DataPattern* pattern = projection.pattern;
  Frame parts = blank_frame(nullptr, projection.variables);
  Slot* next = parts + 1;
  const Keep keep_parts(roots, WholeFrame{parts, projection.variables});
  if (const auto* snoc = std::get_if<ast::dp::Snoc>(&pattern->form)) {
    const bool names_rest = std::holds_alternative<ast::dp::Variable>(snoc->parts[0].form);
    if (names_rest ? projection.position > 0
                   : std::holds_alternative<ast::dp::Wildcard>(snoc->parts[0].form)) {
      whole = last_of(whole).cell;
      pattern = &snoc->parts[1];
      next += names_rest ? 1 : 0;
    }
  }
  const Keep keep_whole(roots, whole);
  if (whole == nullptr || !fits(*pattern, whole, next))
    throw RuntimeError("the value does not fit the pattern that binds it");
  return parts[projection.position + 1].cell;
}

bool Machine::all_fit(const std::vector<ast::DataPattern>& patterns, Cells targets, Slot*& next) {
  return std::ranges::equal(patterns, targets, [&](const ast::DataPattern& pattern, Cell* target) {
    return fits(pattern, target, next);
  });
}

bool Machine::fits(const ast::DataPattern& pattern, Cell* target, Slot*& next) {
  using namespace ast::dp;
  const Descent descent(*this);
  return visit_cases(
      pattern.form, [](const Wildcard&) { return true; },
      [&](const Variable&) { return (next++)->cell = target, true; },
      [&](const Constant& it) {
        const Value& found = force(target);
        return equal(arena.constant(it.literal), found);
      },
      [&](const Tuple& it) {
        const auto* tuple = std::get_if<value::Tuple>(&force(target));
        return tuple != nullptr && all_fit(it.parts, tuple->items, next);
      },
      [&](const Constructor& it) {
        const auto* data = std::get_if<value::Data>(&force(target));
        return data != nullptr && *data->name == it.name &&
               all_fit(it.parts, data->fields->items, next);
      },
      [&](const OneOf<List, Cons> auto& it) {
        constexpr bool has_rest = OneOf<decltype(it), Cons>;
        for (std::size_t i = 0; i < (has_rest ? 1 : it.parts.size()); ++i) {
          const auto* cons = std::get_if<value::Cons>(&force(target));
          if (cons == nullptr || !fits(it.parts[i], cons->head, next)) return false;
          target = cons->tail;
        }
        return has_rest ? fits(it.parts[1], target, next)
                        : std::holds_alternative<value::Nil>(force(target));
      },
      [&](const Snoc& it) {
        const auto [last, before_last] = last_of(target);
        if (last == nullptr) return false;
        Cell* rest = arena.cell(value::Prefix{target, before_last, false});
        const Keep keep(roots, rest);
        return fits(it.parts[0], rest, next) && fits(it.parts[1], last, next);
      });
}

bool Machine::all_equal(Cells left, Cells right) {
  return std::ranges::equal(left, right, [&](Cell* one, Cell* other) {
    const Value& first = force(one);
    return equal(first, force(other));
  });
}

bool Machine::equal(Value left, Value right) {
  using namespace value;
  if (std::holds_alternative<Integer>(left) && std::holds_alternative<Integer>(right))
    return std::get<Integer>(left).value == std::get<Integer>(right).value;
  const Descent descent(*this);
  const Keep keep(roots, left, right);
  while (std::holds_alternative<Cons>(left) && std::holds_alternative<Cons>(right)) {
    budget.spend();
    const Cons one = std::get<Cons>(left);
    const Cons other = std::get<Cons>(right);
    if (!all_equal({&one.head, 1}, {&other.head, 1})) return false;
    left = force(one.tail);
    right = force(other.tail);
  }
  budget.spend();
  require_equality(left);
  require_equality(right);
  if (std::max(kind_of(left), kind_of(right)) == Kind::Scalar) {
    if (lone_atom(left) != nullptr && lone_atom(right) != nullptr)
      return lone_atom(left) == lone_atom(right);
    const Value difference = scalars.operate(Primitive::Subtract, left, right);
    return std::holds_alternative<Integer>(difference) && std::get<Integer>(difference).value == 0;
  }
  if (left.index() != right.index()) return false;
  return visit_cases(
      left,
      [&](const OneOf<Integer, Float, Boolean> auto& it) {
        return it.value == std::get<std::decay_t<decltype(it)>>(right).value;
      },
      [&](const Rational& it) { return *it.value == *std::get<Rational>(right).value; },
      [&](const Character& it) { return it.code == std::get<Character>(right).code; },
      [&](const String& it) { return *it.text == *std::get<String>(right).text; },
      [&](const Array& it) {
        const Tensor& other = *std::get<Array>(right).tensor;
        if (!have_one_shape(*it.tensor, other)) return false;
        const std::vector<Cell*> ours = components_of(*it.tensor);
        return budget.spend(ours.size()), all_equal(ours, components_of(other));
      },
      [&](const Tuple& it) { return all_equal(it.items, std::get<Tuple>(right).items); },
      [&](const Data& it) {
        const Data& other = std::get<Data>(right);
        return *it.name == *other.name && all_equal(it.fields->items, other.fields->items);
      },
      [&](const Hash& it) {
        const auto ours = current_entries(it);
        const auto theirs = current_entries(std::get<Hash>(right));
        return std::ranges::equal(
                   ours, theirs,
                   [](const auto& one, const auto& other) { return one.first == other.first; }) &&
               std::ranges::equal(ours, theirs, [&](const auto& one, const auto& other) {
                 return all_equal({&one.second->cell, 1}, {&other.second->cell, 1});
               });
      },
      [](const auto&) { return true; });
}

void Machine::show_all(Cells cells, std::string& text) {
  const char* separator = "";
  for (Cell* cell : cells) {
    text += std::exchange(separator, ", ");
    show(force(cell), text);
  }
}

void Machine::show(const Value& value, std::string& text) {
  using namespace value;
  const Descent descent(*this);
  const Keep keep(roots, value);
  budget.spend();
  if (text.size() > max_printed_bytes) throw LimitReached("the value is too long to print");
  visit_cases(
      value, [&](const Integer& it) { text += std::to_string(it.value); },
      [&](const Rational& it) {
        const std::size_t start = text.size();
        text += it.value->get_str();
        if (it.value->get_den() != 1) text.replace(text.find('/', start), 1, " / ");
      },
      [&](const Float& it) { text += print_float(it.value); },
      [&](const Character& it) { text += print_character(it.code); },
      [&](const String& it) { text += print_string(*it.text); },
      [&](const Boolean& it) { text += it.value ? "True" : "False"; },
      [&](const Something&) { text += "something"; },
      [&](const Undefined&) { text += "undefined"; },
      [&](const Symbolic& it) { text += text_of(*it.scalar); },
      [&](const Array& it) { tensors.show(*it.tensor, text); },
      [&](const OneOf<Nil, Cons> auto&) {
        text += '[', show_all(elements(value), text), text += ']';
      },
      [&](const Tuple& it) { text += '(', show_all(it.items, text), text += ')'; },
      [&](const Data& it) {
        text += *it.name;
        for (Cell* field : it.fields->items) {
          const bool is_wrapped = needs_parentheses(force(field));
          text += is_wrapped ? " (" : " ";
          show(field->value, text);
          if (is_wrapped) text += ')';
        }
      },
      [&](const Hash& it) {
        text += "{|";
        for (const auto& [key, entry] : current_entries(it)) {
          text += text.ends_with("{|") ? "[" : ", [";
          show(entry->key, text), text += ", ", show(force(entry->cell), text), text += ']';
        }
        text += "|}";
      },
      [&](const OneOf<Closure, Builtin, Partial> auto&) { text += "#<lambda>"; },
      [&](const PatternFunction&) { text += "#<pattern-function>"; },
      [&](const Matcher&) { text += "#<user-matcher>"; },
      [](const Pending auto&) { throw std::logic_error("a thunk was taken for a value"); });
}

}  // namespace matchsmith::egison::optimized
