#include "oracles/typed/warnings/slots.hpp"

#include <algorithm>

namespace matchsmith::typed::oracles {
namespace {

// No pattern that the parser takes in a reasonable time is as long.
constexpr Integer longest_sequence = 1'000'000;

}  // namespace

Slots::Slots(const Case& test_case, const Dialect& dialect, Nulls nulls, smt::TermTable& terms,
             std::vector<smt::Term>& facts)
    : case_(test_case),
      dialect_(dialect),
      nulls_(nulls),
      scale_(test_case, dialect),
      terms_(terms),
      facts_(facts) {}

smt::Term Slots::is_within(const Slot& slot, Bounds bounds) {
  if (bounds.low > bounds.high) return smt::no;
  return terms_.between(slot.number, scale_.down(bounds.low), scale_.down(bounds.high));
}

smt::Term Slots::is_number(const Slot& slot, std::size_t number) {
  return is_within(slot, {number, number});
}

Slot& Slots::between(const Type& type, Bounds bounds) {
  Slot& slot = slots_.emplace_back(Slot{type, nulls_,
                                        bounds.low == bounds.high
                                            ? terms_.number(static_cast<std::int64_t>(bounds.low))
                                            : terms_.unknown("v", smt::Sort::Integer)});
  facts_.push_back(is_within(slot, bounds));
  return slot;
}

Slot& Slots::character(char32_t last) {
  Slot& slot = between({CharType{}}, {0, last});
  facts_.push_back(terms_.negate(is_within(slot, {0xD800, 0xDFFF})));
  return slot;
}

Slot& Slots::one_of(const Type& type, std::vector<Head> heads) {
  Slot& slot = between(type, {0, std::ssize(heads) - 1});
  slot.heads = std::move(heads);
  return slot;
}

Slot& Slots::subject() { return make({UnionType{}, with_nulls_.instances(case_.subject)}, nulls_); }

// The type has a value, unless it is the subject's.
Slot& Slots::make(const Type& type, Nulls nulls) {
  Slot& slot = shaped(type, nulls);
  slot.nulls = nulls;
  return slot;
}

Slot& Slots::shaped(const Type& type, Nulls nulls) {
  if (is<CharType>(type)) return character(dialect_.last_character);
  if (has_ordinals(type)) return between(type, bounds_of(type, dialect_));
  if (is<StringType>(type) || is<BitsType>(type)) return between(type, {0, longest_sequence});
  if (is<ListType>(type))
    return between(type, {0, has_value(type.parts[0], nulls) ? longest_sequence : 0});
  if (is<MapType>(type)) return between(type, {0, has_value(type.parts[1], nulls) ? 1 : 0});
  if (!is<UnionType>(type)) return one_of(type, inhabitants(nulls).heads(type));
  std::vector<Head> members;
  for (const Type& member : type.parts) {
    if (has_value(member, nulls)) members.push_back({{}, {member}});
  }
  return one_of(type, std::move(members));
}

Slot& Slots::integer(smt::Term number) {
  return slots_.emplace_back(Slot{{IntType{}}, nulls_, number});
}

Slot& Slots::field(Slot& slot, std::size_t head, std::size_t index) {
  Slot*& part = slot.parts[{head, index}];
  if (part == nullptr) part = &make(slot.heads[head].fields[index], slot.nulls);
  return *part;
}

Slot& Slots::element(Slot& slot, std::size_t index) {
  Slot*& part = slot.parts[{0, index}];
  if (part != nullptr) return *part;
  if (is<ListType>(slot.type)) return *(part = &make(slot.type.parts[0], slot.nulls));
  part = is<BitsType>(slot.type) ? &between({IntType{}}, {0, 1}) : &character(max_code_point);
  return *part;
}

Slot::Entry Slots::entry(Slot& slot, const Literal& key) {
  const auto found = std::ranges::find(slot.entries, key, &Slot::Entry::key);
  if (found != slot.entries.end()) return *found;
  const smt::Term is_there = is_number(between({IntType{}}, {0, 1}), 1);
  return slot.entries.emplace_back(
      Slot::Entry{key, is_there, &make(slot.type.parts[1], slot.nulls)});
}

Value Slots::sequence_in(smt::Model& model, Slot& slot, std::size_t length) {
  const bool is_list = is<ListType>(slot.type);
  Value list{List{}};
  std::string text;
  for (std::size_t i = 0; i < length; ++i) {
    const auto part = slot.parts.find({0, i});
    const bool is_known = part != slot.parts.end();
    if (is_list) {
      list.parts.push_back(is_known ? value_in(model, *part->second)
                                    : inhabitants(slot.nulls).simplest(slot.type.parts[0]).value());
      continue;
    }
    const auto code = is_known ? terms_[model.value(part->second->number)].number : 0;
    append_utf8(text, static_cast<char32_t>(is<BitsType>(slot.type) ? '0' + code
                                            : is_known              ? code
                                                                    : 'a'));
  }
  if (is_list) return list;
  return {is<BitsType>(slot.type) ? Literal{Bits{text}} : Literal{text}};
}

Value Slots::map_in(smt::Model& model, Slot& slot, bool has_other_key) {
  Map form;
  std::vector<Value> parts;
  std::vector<Literal> named;
  for (const Slot::Entry& it : slot.entries) {
    named.push_back(it.key);
    if (!model.holds(it.is_there)) continue;
    form.keys.push_back(it.key);
    parts.push_back(value_in(model, *it.value));
  }
  if (has_other_key) {
    form.keys.push_back(another_key(named, slot.type.parts[0]));
    parts.push_back(inhabitants(slot.nulls).simplest(slot.type.parts[1]).value());
  }
  return {form, std::move(parts)};
}

Value Slots::value_in(smt::Model& model, Slot& slot) {
  const std::int64_t number = terms_[model.value(slot.number)].number;
  if (has_ordinals(slot.type)) return {literal_at(scale_.up(number), slot.type, dialect_).value()};
  const auto count = static_cast<std::size_t>(number);
  if (is<MapType>(slot.type)) return map_in(model, slot, count == 1);
  if (slot.heads.empty()) return sequence_in(model, slot, count);
  const Head& head = slot.heads.at(count);
  Value value{head.form};
  for (const Type& field : head.fields) {
    const auto part = slot.parts.find({count, value.parts.size()});
    value.parts.push_back(part != slot.parts.end()
                              ? value_in(model, *part->second)
                              : inhabitants(slot.nulls).simplest(field).value());
  }
  return is<UnionType>(slot.type) ? value.parts.front() : value;
}

}  // namespace matchsmith::typed::oracles
