#include "generators/core/portable/vocabulary.hpp"

#include <algorithm>
#include <set>

#include "syntax/unicode.hpp"

namespace matchsmith::core::portable {

TypeId Vocabulary::shared(const Type& type) {
  const auto fields_of = [](const Type& it) {
    return it.constructors.empty() ? std::vector<TypeId>() : it.constructors.back().fields;
  };
  for (std::size_t i = 0; i < match_.types.size(); ++i) {
    const Type& old = match_.types[i];
    if (old.sort == type.sort && old.width == type.width && fields_of(old) == fields_of(type))
      return TypeId{i};
  }
  return match_.add(type);
}

TypeId Vocabulary::holding(Sort sort, TypeId content) {
  Type type{sort, Width::Native, {{}, {{content}}}};
  if (sort == Sort::Option) return shared(type);
  type.constructors.back().fields.push_back(TypeId{match_.types.size()});
  return match_.add(type);
}

TypeId Vocabulary::scalar() {
  std::vector<Width> widths;
  std::ranges::copy_if(sized_widths, std::back_inserter(widths), [&](Width it) {
    return match_.host.widths.has(it) &&
           (it != Width::U64 || features_.has(Feature::BoundaryIntegers));
  });
  const auto weight = [&](Feature feature, std::size_t it) {
    return features_.has(feature) ? it : 0;
  };
  switch (choices_.weighted({2, weight(Feature::Integers, 5), weight(Feature::Characters, 2),
                             weight(Feature::Strings, 2),
                             weight(Feature::Integers, widths.empty() ? 0 : 3)})) {
    case 0: return shared({Sort::Bool, Width::Native, {{}, {}}});
    case 1: return shared({Sort::Integer});
    case 2: return shared({Sort::Character});
    case 3: return shared({Sort::String});
    default: break;
  }
  const Width width = choices_.pick(widths);
  return shared({Sort::Sized, width, {{{shared({Sort::Integer, width})}}}});
}

TypeId Vocabulary::tuple(std::size_t depth) {
  Constructor all;
  for (std::size_t left = 2 + choices_.weighted({4, 2, 1}); left > 0; --left) {
    const bool repeats = !all.fields.empty() && choices_.percent(40);
    all.fields.push_back(repeats ? choices_.pick(all.fields) : any_type(depth));
  }
  return shared({Sort::Tuple, Width::Native, {all}});
}

TypeId Vocabulary::named(Sort sort, std::size_t constructors, std::size_t depth) {
  const TypeId self = match_.add({sort});
  const bool recurs = features_.has(Feature::Recursion) && choices_.percent(50);
  const std::size_t bare_percent = sort == Sort::Record ? 0 : choices_.between(2, 10) * 10;
  std::vector<Constructor> all(constructors);
  for (Constructor& constructor : all) {
    if (choices_.percent(bare_percent)) continue;
    for (std::size_t left = choices_.between(1, 3); left > 0; --left) {
      if (!recurs || &constructor == all.data() || !choices_.percent(40)) {
        constructor.fields.push_back(any_type(depth));
      } else if (choices_.percent(25)) {
        constructor.fields.push_back(holding(choices_.one_in(2) ? Sort::List : Sort::Option, self));
      } else {
        constructor.fields.push_back(self);
      }
    }
  }
  match_.types[static_cast<std::size_t>(self)].constructors = std::move(all);
  return self;
}

TypeId Vocabulary::any_type(std::size_t depth) {
  if (depth == 0) return scalar();
  switch (choices_.weighted({5, 5, 2, 2, 2, 2})) {
    case 0: return scalar();
    case 1: return named(Sort::Variant, 1 + choices_.weighted({1, 4, 4, 2, 1}), depth - 1);
    case 2: return tuple(depth - 1);
    case 3: return holding(Sort::List, any_type(depth - 1));
    case 4: return holding(Sort::Option, any_type(depth - 1));
    default: return named(Sort::Record, 1, depth - 1);
  }
}

TypeId Vocabulary::switched_type() {
  longest_run_ = choices_.pick(std::array<std::size_t, 4>{1, 2, 4, 10});
  if (features_.has(Feature::Integers) && choices_.percent(45)) return shared({Sort::Integer});
  return choices_.percent(20) ? named(Sort::Variant, choices_.between(5, 20), 0) : scalar();
}

Bounds Vocabulary::bounds(TypeId type) const {
  constexpr std::int64_t modest = 1000;
  const Bounds all = match_.bounds(type);
  if (features_.has(Feature::BoundaryIntegers) || match_[type].sort == Sort::Character) return all;
  return {std::max(all.low, -modest), std::min(all.high, modest)};
}

Constant Vocabulary::literal_at(TypeId type, std::int64_t number) const {
  number = std::clamp(number, bounds(type).low, bounds(type).high);
  if (match_[type].sort == Sort::Integer) return {number};
  const auto code = static_cast<char32_t>(number);
  return {Character{is_surrogate(code) ? U'\uE000' : code}};
}

std::int64_t Vocabulary::anchor(TypeId type) {
  const auto [low, high] = bounds(type);
  const std::int64_t origin = match_[type].sort == Sort::Character ? 'a' : 0;
  switch (choices_.weighted({3, 2, 2, 2, 2, 1})) {
    case 0: return origin;
    case 1: return origin + static_cast<std::int64_t>(choices_.below(200)) - 100;
    case 2: return low;
    case 3: return high;
    case 4: break;
    default: return low / 2 + high / 2 + static_cast<std::int64_t>(choices_.word()) % (high / 2);
  }
  std::int64_t power = std::int64_t{1} << choices_.below(63);
  while (power > high) power /= 256;
  return low < 0 && choices_.one_in(2) ? -power : power;
}

// Runs, dense or spaced, round a few anchors.
std::vector<Constant> Vocabulary::numbers(TypeId type) {
  const auto [low, high] = bounds(type);
  std::set<std::int64_t> all;
  for (std::size_t runs = choices_.between(1, longest_run_ < 3 ? 6 : 3); runs > 0; --runs) {
    std::int64_t number = std::clamp(anchor(type), low, high);
    std::int64_t step = choices_.pick(std::array{1, 1, 1, 1, 2, 3, 10, 64});
    if (number < low + step ? false : number > high - step || choices_.one_in(2)) step = -step;
    for (std::size_t left = choices_.between(1, longest_run_); left > 0; --left) {
      all.insert(ordinal(literal_at(type, number)));
      if (step > 0 ? number > high - step : number < low - step) break;
      number += step;
    }
  }
  std::vector<Constant> literals;
  literals.reserve(all.size());
  for (const std::int64_t number : all) literals.push_back(literal_at(type, number));
  return literals;
}

// They share prefixes, and their lengths lie round those of machine words.
std::vector<Constant> Vocabulary::strings() {
  constexpr std::array<std::size_t, 10> lengths{0, 1, 1, 2, 3, 4, 7, 8, 15, 16};
  constexpr std::array<char32_t, 9> endings{'a', 'b', 'c', '1', 0, '"', '\\', 0xE9, 0x1F600};
  std::set<std::string> all;
  for (std::size_t left = choices_.between(2, 2 * longest_run_); left > 0; --left) {
    std::string text(choices_.pick(lengths), 'a');
    if (choices_.percent(60)) append_utf8(text, choices_.pick(endings));
    if (choices_.percent(20)) text += choices_.one_in(2) ? "a" : "1";
    all.insert(text);
  }
  std::vector<Constant> literals;
  literals.reserve(all.size());
  for (const std::string& text : all) literals.push_back({text});
  return literals;
}

const std::vector<Constant>& Vocabulary::literals(TypeId type) {
  std::vector<Constant>& known = literals_[type];
  if (known.empty()) known = match_[type].is_ordered() ? numbers(type) : strings();
  return known;
}

Constant Vocabulary::literal_or_neighbour(TypeId type) {
  Constant near = choices_.pick(literals(type));
  if (!choices_.percent(40)) return near;
  if (auto* text = std::get_if<std::string>(&near.value)) {
    *text += choices_.one_in(2) ? 'a' : '\0';
    return near;
  }
  const auto [low, high] = bounds(type);
  const std::int64_t number = ordinal(near);
  switch (choices_.weighted({3, 3, 1, 1, 1})) {
    case 0: return literal_at(type, number < high ? number + 1 : low);
    case 1: return literal_at(type, number > low ? number - 1 : high);
    case 2: return literal_at(type, low);
    case 3: return literal_at(type, high);
    default: return literal_at(type, anchor(type));
  }
}

}  // namespace matchsmith::core::portable
