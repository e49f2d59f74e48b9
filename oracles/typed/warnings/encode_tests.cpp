// The parts of the encoding that look at a value.
#include <algorithm>

#include "oracles/typed/warnings/encoding.hpp"

namespace matchsmith::typed::oracles {
namespace {

template <class Kind>
const Kind* written_as(const Pattern& pattern) {
  const auto* literal = as<Literal>(pattern);
  return literal != nullptr ? std::get_if<Kind>(&literal->value) : nullptr;
}

// Whether it is a literal, a range or a relation of the type's kind.
bool bounds_a(const Type& type, const Pattern& pattern) {
  const Literal* end = as<Literal>(pattern);
  if (const auto* range = as<Range>(pattern)) end = range->low ? &*range->low : &*range->high;
  if (const auto* relational = as<Relational>(pattern)) end = &relational->bound;
  return end != nullptr && base_type(*end).form.index() == type.form.index();
}

bool takes_head(const Declarations& types, const Pattern& pattern, const Type& type,
                const Head& head) {
  const auto* built = std::get_if<Construct>(&head.form);
  if (const auto* test = as<TypeTest>(pattern)) {
    const auto* named = as<NamedType>(test->type);
    if (named == nullptr)
      return test->type.form == type.form && test->type.parts.size() == type.parts.size();
    return built != nullptr &&
           (type.form == test->type.form ||
            std::ranges::count(constructors_under(types, named->name), built->name) > 0);
  }
  if (const auto* named = as<Construct>(pattern))
    return built != nullptr && built->name == original_of(types, named->name);
  return pattern.form == pattern_of({head.form}).form && pattern.parts.size() == head.fields.size();
}

}  // namespace

Encoder::Ways Encoder::match(const Pattern& pattern, View view, const Names& names) {
  terms_.spend();
  if (is_logical(pattern)) return match_logical(pattern, view, names);
  Slot& slot = *view.slot;
  const Type& type = slot.type;
  if (is<UnionType>(type) || !slot.heads.empty()) return match_heads(pattern, slot, names);
  if (const auto* test = as<TypeTest>(pattern))
    return {{test->type.form == type.form ? smt::yes : smt::no, names}};
  if (is<StringType>(type)) return match_text(pattern, view, names);
  if (is<BitsType>(type)) return match_bits(pattern, view, names);
  if (is<ListType>(type) && is<List>(pattern)) return match_list(pattern, view, names);
  if (is<MapType>(type) && is<Map>(pattern)) return match_map(pattern, slot, names);
  if (!has_ordinals(type) || !bounds_a(type, pattern)) return {};
  return {{slots_.is_within(slot, accepted_by(pattern, type, dialect_)), names}};
}

Encoder::Ways Encoder::match_heads(const Pattern& pattern, Slot& slot, const Names& names) {
  Ways all;
  for (std::size_t head = 0; head < slot.heads.size(); ++head) {
    Ways ways{{slots_.is_number(slot, head), names}};
    if (is<UnionType>(slot.type)) {
      const View member{&slots_.field(slot, head, 0)};
      ways = then(ways, [&](const Names& own) { return match(pattern, member, own); });
    } else if (takes_head(case_.types, pattern, slot.type, slot.heads[head])) {
      std::vector<View> fields;
      for (const Pattern& part : pattern.parts)
        fields.push_back({is<Wildcard>(part) ? nullptr : &slots_.field(slot, head, fields.size())});
      ways = each(ways, pattern.parts, fields);
    } else {
      continue;
    }
    for (Way& way : ways) add(all, std::move(way));
  }
  return all;
}

smt::Term Encoder::has_length(View view, std::size_t length, bool or_more) {
  const std::size_t whole = view.front + length + view.back;
  if (!or_more) return slots_.is_number(*view.slot, whole);
  return terms_.at_most(terms_.number(static_cast<std::int64_t>(whole)), view.slot->number);
}

// Which elements come last depends on the length, so each length is tried.
Encoder::Ways Encoder::match_list(const Pattern& pattern, View view, const Names& names) {
  const List& list = *as<List>(pattern);
  const std::size_t count = pattern.parts.size() - (list.has_rest ? 1 : 0);
  const std::size_t front = count - list.after;
  if (count > 0 && !slots_.has_value(view.slot->type.parts[0], view.slot->nulls)) return {};
  const auto elements = [&](std::size_t length) {
    std::vector<View> views;
    for (std::size_t i = 0; i < count; ++i)
      views.push_back(
          {&slots_.element(*view.slot, view.front + (i < front ? i : length - count + i))});
    if (list.has_rest) {
      views.insert(views.begin() + static_cast<std::ptrdiff_t>(front),
                   {view.slot, view.front + front, view.back + list.after});
    }
    return views;
  };
  if (list.after == 0)
    return each({{has_length(view, count, list.has_rest), names}}, pattern.parts, elements(count));
  facts_.push_back(slots_.is_within(*view.slot, {0, longest_list_}));
  Ways all;
  for (std::size_t length = count; view.front + length + view.back <= longest_list_; ++length) {
    for (Way& way :
         each({{has_length(view, length, false), names}}, pattern.parts, elements(length)))
      add(all, std::move(way));
  }
  return all;
}

Encoder::Ways Encoder::match_map(const Pattern& pattern, Slot& slot, const Names& names) {
  const Map& map = *as<Map>(pattern);
  if (!slots_.has_value(slot.type.parts[1], slot.nulls))
    return {{map.keys.empty() ? smt::yes : smt::no, names}};
  smt::Term fits = map.is_open ? smt::yes : slots_.is_number(slot, 0);
  std::vector<View> values;
  for (const Literal& key : map.keys) {
    fits = terms_.both(fits, slots_.entry(slot, key).is_there);
    values.push_back({slots_.entry(slot, key).value});
  }
  for (const Literal& key : keys_) {
    const bool is_other =
        base_type(key) == slot.type.parts[0] && std::ranges::count(map.keys, key) == 0;
    if (is_other && !map.is_open)
      fits = terms_.both(fits, terms_.negate(slots_.entry(slot, key).is_there));
  }
  return each({{fits, names}}, pattern.parts, values);
}

Encoder::Ways Encoder::match_text(const Pattern& pattern, View view, const Names& names) {
  const auto* prefix = as<Prefix>(pattern);
  const std::string* whole = prefix != nullptr ? &prefix->text : written_as<std::string>(pattern);
  if (whole == nullptr) return {};
  smt::Term fits = smt::yes;
  for (std::string_view text = *whole; !text.empty(); ++view.front) {
    const Decoded next = decode_utf8(text).value();
    fits = terms_.both(fits, slots_.is_number(slots_.element(*view.slot, view.front), next.code));
    text.remove_prefix(next.length);
  }
  fits = terms_.both(has_length(view, 0, prefix != nullptr), fits);
  return each({{fits, names}}, pattern.parts, {view});
}

Encoder::Ways Encoder::match_bits(const Pattern& pattern, View view, const Names& names) {
  const auto bit = [&](std::size_t at) -> Slot& {
    return slots_.element(*view.slot, view.front + at);
  };
  if (const auto* bits = written_as<Bits>(pattern)) {
    smt::Term fits = has_length(view, bits->digits.size(), false);
    for (std::size_t at = 0; at < bits->digits.size(); ++at)
      fits = terms_.both(fits, slots_.is_number(bit(at), bits->digits[at] == '1' ? 1 : 0));
    return {{fits, names}};
  }
  const auto* bits = as<Segments>(pattern);
  if (bits == nullptr) return {};
  smt::Term fits = smt::yes;
  std::vector<Pattern> parts = pattern.parts;
  std::vector<View> views;
  for (const Segment& segment : bits->segments) {
    Pattern& part = parts[views.size()];
    smt::Term sum = terms_.number(0);
    for (std::size_t power = 0; power < segment.size && !is<Wildcard>(part); ++power) {
      const Slot& own =
          bit(segment.is_little ? power / 8 * 8 + 7 - power % 8 : segment.size - 1 - power);
      const std::int64_t worth =
          (segment.is_signed && power + 1 == segment.size ? -1 : 1) * (std::int64_t{1} << power);
      if (const auto* number = written_as<Integer>(part)) {
        fits = terms_.both(fits, slots_.is_number(own, ((*number >> power) & 1) == 0 ? 0 : 1));
      } else {
        sum = terms_.arithmetic(
            smt::Op::Add, sum,
            terms_.arithmetic(smt::Op::Multiply, own.number, terms_.number(worth)));
      }
    }
    if (is<Literal>(part)) part = {};
    views.push_back({&slots_.integer(sum)});
    view.front += segment.size;
  }
  views.push_back(view);
  return each({{terms_.both(has_length(view, 0, bits->has_rest), fits), names}}, parts, views);
}

// Past the longest literal, two strings differ only if their lengths do.
smt::Term Encoder::equal_strings(View left, View right) {
  if (has_prefixes_) throw LimitReached("the solver cannot compare strings that have prefixes");
  smt::Term same = terms_.equal(left.slot->number, right.slot->number);
  for (std::size_t at = 0; at <= longest_string_; ++at) {
    const smt::Term agree =
        terms_.equal(slots_.element(*left.slot, at).number, slots_.element(*right.slot, at).number);
    same = terms_.both(same, terms_.implies(has_length(left, at + 1, true), agree));
  }
  return same;
}

smt::Term Encoder::equal(View left, View right) {
  if (left == right) return smt::yes;
  if (is<UnionType>(right.slot->type)) std::swap(left, right);
  Slot& one = *left.slot;
  Slot& other = *right.slot;
  smt::Term some = smt::no;
  if (is<UnionType>(one.type)) {
    for (std::size_t i = 0; i < one.heads.size(); ++i) {
      some = terms_.either(
          some, terms_.both(slots_.is_number(one, i), equal({&slots_.field(one, i, 0)}, right)));
    }
    return some;
  }
  const Declaration* declared = declaration_of(case_.types, one.type);
  if (one.type != other.type) {
    // Two members of a union have nothing in common but null.
    const Pattern null{Literal{Null{}}};
    return terms_.both(any(match(null, left, {})), any(match(null, right, {})));
  }
  if (has_ordinals(one.type)) return terms_.equal(one.number, other.number);
  if (is<StringType>(one.type)) return equal_strings(left, right);
  if (one.heads.empty() || (declared != nullptr && is_recursive(case_.types, *declared)))
    throw LimitReached("the solver cannot compare two values of unbounded size");
  for (std::size_t head = 0; head < one.heads.size(); ++head) {
    smt::Term same = terms_.both(slots_.is_number(one, head), slots_.is_number(other, head));
    for (std::size_t i = 0; i < one.heads[head].fields.size(); ++i)
      same =
          terms_.both(same, equal({&slots_.field(one, head, i)}, {&slots_.field(other, head, i)}));
    some = terms_.either(some, same);
  }
  return some;
}

}  // namespace matchsmith::typed::oracles
