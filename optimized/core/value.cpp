#include "optimized/core/value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/core/lexer.hpp"

namespace matchsmith::core::optimized {
namespace {

// In words. A heap starts tiny, since most programs are, and doubles up to the working size.
constexpr std::size_t first_size = 256;
constexpr std::size_t working_size = std::size_t{1} << 16U;
constexpr std::size_t largest_spare = std::size_t{1} << 23U;

// Whether the two agree in all but the fields of a constructor.
bool have_equal_heads(Value left, Value right) {
  if (!left.is_object() || !right.is_object()) return left == right;
  if (left.is_function() && right.is_function()) throw ProgramError("two functions are compared");
  if (*left.address() != *right.address()) return false;
  return left.kind() != ObjectKind::LargeInteger || left.integer() == right.integer();
}

void append_head(std::string& text, Value value, const Heads& heads) {
  if (value.is_integer()) {
    text += std::to_string(value.integer());
  } else if (value.is_character()) {
    text += spell(Character{value.code()});
  } else if (value.is_function()) {
    text += "<function>";
  } else {
    const Head& head = heads[HeadId{value.is_atom() ? value.code() : value.tag()}];
    const auto* constructor = std::get_if<Constructor>(&head);
    text += constructor != nullptr ? constructor->name.text() : spell(std::get<std::string>(head));
  }
}

}  // namespace

[[gnu::noinline]] bool are_equal(Value left, Value right, Budget& fuel) {
  std::vector<std::pair<Value, Value>> later;
  while (have_equal_heads(left, right)) {
    if (left.is(ObjectKind::Constructor)) {
      fuel.spend(left.fields().size());
      for (std::size_t i = left.fields().size() - 1; i > 0; --i) {
        later.emplace_back(left.fields()[i], right.fields()[i]);
      }
      left = left.fields()[0];
      right = right.fields()[0];
    } else if (later.empty()) {
      return true;
    } else {
      std::tie(left, right) = later.back();
      later.pop_back();
    }
  }
  return false;
}

std::string show(Value value, const Heads& heads, Budget& fuel, std::size_t room) {
  std::string text;
  std::vector<std::span<Value>> open;  // the fields still to come of each open constructor
  while (true) {
    fuel.spend();
    if (value.is(ObjectKind::Constructor)) {
      if (!open.empty()) text += '(';
      open.push_back(value.fields());
    }
    append_head(text, value, heads);
    while (!open.empty() && open.back().empty()) {
      open.pop_back();
      if (!open.empty()) text += ')';
    }
    if (text.size() > room) {
      throw LimitReached(fmt::format("the output is longer than {} bytes", max_printed_bytes));
    }
    if (open.empty()) return text;
    text += ' ';
    value = open.back().front();
    open.back() = open.back().subspan(1);
  }
}

[[gnu::noinline]] void Heap::make_room(std::size_t fields, std::span<Value> stack,
                                       std::span<Value> globals) {
  collect(std::max(current_.size, std::clamp(2 * current_.size, first_size, working_size)), stack,
          globals);
  const std::size_t live = static_cast<std::size_t>(next_ - current_.words.get()) + fields + 1;
  constexpr std::size_t max_live = max_live_bytes / sizeof(Value);
  if (live > max_live) {
    throw LimitReached(fmt::format("the live values take more than {} MiB", max_live_bytes >> 20U));
  }
  // Room in proportion to the work of a collection keeps the cost of each allocation constant.
  const std::size_t work = live + stack.size() + globals.size();
  const std::size_t size = std::min(4 * work, max_live + max_live / 2);
  if (2 * work > current_.size && size > current_.size) collect(size, stack, globals);
}

void Heap::collect(std::size_t size, std::span<Value> stack, std::span<Value> globals) {
  if (spare_.size != size) spare_ = {std::make_unique_for_overwrite<Value[]>(size), size};
  std::swap(current_, spare_);
  next_ = current_.words.get();
  end_ = next_ + size;
  forward(stack);
  forward(globals);
  for (Value* scanned = current_.words.get(); scanned < next_;) {
    const Value object = Value::object(scanned);
    if (object.kind() != ObjectKind::LargeInteger) forward(object.fields());
    scanned += object.fields().size() + 1;
  }
  if (spare_.size > largest_spare) spare_ = {};
}

void Heap::forward(std::span<Value> values) {
  for (Value& value : values) {
    if (!value.is_object()) continue;
    Value* const old = value.address();
    if (!old->is_object()) {
      const std::size_t words = value.fields().size() + 1;
      for (std::size_t i = 0; i < words; ++i) next_[i] = old[i];
      *old = Value::object(std::exchange(next_, next_ + words));
    }
    value = *old;
  }
}

}  // namespace matchsmith::core::optimized
