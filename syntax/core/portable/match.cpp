#include "syntax/core/portable/match.hpp"

#include <algorithm>
#include <set>

namespace matchsmith::core::portable {
namespace {

Bounds signed_bounds(unsigned bits) {
  const auto high = static_cast<std::int64_t>((std::uint64_t{1} << (bits - 1)) - 1);
  return {-high - 1, high};
}

std::set<TypeId> types_inside(const Match& match, TypeId start) {
  std::set<TypeId> found;
  for (std::vector pending{start}; !pending.empty();) {
    const Type& type = match[pending.back()];
    pending.pop_back();
    for (const Constructor& constructor : type.constructors) {
      for (const TypeId field : constructor.fields) {
        if (found.insert(field).second) pending.push_back(field);
      }
    }
  }
  return found;
}

}  // namespace

// Written out, since clang 14 crashes on `= default` here.
bool Term::operator==(const Term& other) const {
  return type == other.type && form == other.form && parts == other.parts && name == other.name;
}

TypeId Match::add(Type type) {
  types.push_back(std::move(type));
  return TypeId{types.size() - 1};
}

bool Match::shows_names() const {
  return std::ranges::any_of(rows, [](const Row& row) { return !row.shown.empty(); });
}

Bounds Match::bounds(TypeId type) const {
  if ((*this)[type].sort == Sort::Character) return {0, host.last_character};
  switch ((*this)[type].width) {
    case Width::Native: return signed_bounds(host.integer_bits);
    case Width::I8: return signed_bounds(8);
    case Width::I16: return signed_bounds(16);
    case Width::I32: return signed_bounds(32);
    case Width::U8: return {0, UINT8_MAX};
    case Width::U16: return {0, UINT16_MAX};
    case Width::U32: return {0, UINT32_MAX};
    case Width::I64:
    case Width::U64: break;
  }
  return signed_bounds(64);
}

bool Match::reaches(TypeId start, TypeId goal) const {
  return types_inside(*this, start).contains(goal);
}

std::vector<TypeId> Match::named_types() const {
  std::set<TypeId> all = types_inside(*this, subject);
  all.insert(subject);
  std::erase_if(all, [&](TypeId type) { return !(*this)[type].is_named(); });
  return {all.begin(), all.end()};
}

void Match::give_names() {
  // R is for results.
  constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQ";
  std::size_t type_count = 0;
  std::size_t count = 0;
  for (const TypeId id : named_types()) {
    Type& type = types[static_cast<std::size_t>(id)];
    type.name = "T" + std::to_string(++type_count);
    for (Constructor& constructor : type.constructors) {
      constructor.name =
          count < letters.size() ? std::string(1, letters[count]) : "K" + std::to_string(count + 1);
      ++count;
    }
  }
}

std::string_view width_name(Width width) {
  constexpr std::array<std::string_view, 9> names{"Int", "I8",  "I16", "I32", "I64",
                                                  "U8",  "U16", "U32", "U64"};
  return names.at(static_cast<std::size_t>(width));
}

std::int64_t ordinal(const Constant& constant) {
  const auto* character = std::get_if<Character>(&constant.value);
  return character != nullptr ? character->code : std::get<std::int64_t>(constant.value);
}

}  // namespace matchsmith::core::portable
