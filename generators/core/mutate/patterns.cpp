// Edits of patterns, literals and ranges.
#include <array>

#include "generators/core/literals.hpp"
#include "generators/core/mutate/editor.hpp"
#include "generators/core/pattern_facts.hpp"
#include "generators/core/rewrite.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::generators {

PatternPtr Editor::edit_pattern(const PatternPtr& pattern, Within within) {
  const std::vector<PatternPtr> parts = subpatterns_of(*pattern);
  if (!parts.empty() && choices_.percent(60)) {
    const std::size_t index = choices_.below(parts.size());
    return with_subpattern(pattern, index, edit_pattern(parts[index], within));
  }
  switch (choices_.weighted({8, 7, 3, 1, 1, 1, 1})) {
    case 0: return vary(pattern);
    case 1: return wrap(pattern, within);
    case 2: return any_pattern();
    case 3: return parts.empty() ? any_pattern() : choices_.pick(parts);
    case 4: return make_pattern(Binder{any_binder()});
    case 5: return dual(pattern);
    default: return choices_.one_in(4) ? make_pattern(Absurd{}) : make_pattern(Wildcard{});
  }
}

PatternPtr Editor::vary(const PatternPtr& pattern) {
  return visit_cases(
      pattern->form,
      [&](const OneOf<Binder, Wildcard, Absurd> auto&) {
        return make_pattern(And{pattern, any_pattern()});
      },
      [&](const Constant& it) {
        return choices_.one_in(4) ? make_pattern(any_range())
                                  : make_pattern(Constant{vary(it.value)});
      },
      [&](const OneOf<Range, Destruct> auto& it) { return make_pattern(vary(it)); },
      [&](const Not& it) { return it.operand; },
      [&](const And& it) {
        return choices_.one_in(2) ? make_pattern(And{it.right, it.left, it.spelling})
                                  : make_pattern(Or{it.left, it.right});
      },
      [&](const Or& it) {
        return choices_.one_in(3) ? make_pattern(And{it.left, without_names(it.right)})
                                  : make_pattern(Or{it.right, it.left});
      },
      [&](const When&) { return make_pattern(When{any_condition()}); },
      [&](const PatternGuard& it) {
        return make_pattern(PatternGuard{it.pattern, any_expr()});
      });
}

PatternPtr Editor::wrap(const PatternPtr& pattern, Within within) {
  const std::size_t guarded = within == Within::Case ? 2 : 0;
  const auto either_way = [&](auto form) {
    if (choices_.one_in(2)) std::swap(form.left, form.right);
    return make_pattern(std::move(form));
  };
  // A variant of the pattern binds the same names, so the body may go on using them.
  const auto alternative = [&] {
    return binders_of(pattern).empty() && choices_.one_in(2) ? any_pattern() : vary(pattern);
  };
  const auto after = [&](Pattern::Form form) {
    return make_pattern(And{pattern, make_pattern(std::move(form)), AndSpelling::Comma});
  };
  switch (choices_.weighted({4, 2, 2, 2, 1, guarded, guarded})) {
    case 0: return either_way(Or{pattern, alternative()});
    case 1: return either_way(And{pattern, any_pattern()});
    case 2: return make_pattern(Not{pattern});
    case 3: return excluding(pattern, any_pattern());
    case 4: return either_way(And{pattern, make_pattern(Binder{any_binder()})});
    case 5: return after(When{any_condition()});
    default: return after(PatternGuard{any_pattern(), any_expr()});
  }
}

// It binds no names.
PatternPtr Editor::any_pattern() {
  switch (choices_.weighted({4, parts_.patterns.empty() ? 0U : 6U, 1, 1})) {
    case 0: {
      const auto& [constructor, arity] = choices_.pick(parts_.constructors);
      return make_pattern(Destruct{constructor, std::vector(arity, make_pattern(Wildcard{}))});
    }
    case 1: return without_names(choices_.pick(parts_.patterns));
    case 2: return make_pattern(Constant{choices_.pick(parts_.literals)});
    default: return make_pattern(any_range());
  }
}

Destruct Editor::vary(Destruct destruct) {
  const std::size_t fields = destruct.fields.size();
  switch (choices_.weighted({6, 1, fields > 0 ? 1U : 0U, fields > 1 ? 2U : 0U, 1})) {
    case 0: {
      const auto& [constructor, arity] = choices_.pick(parts_.constructors);
      destruct.constructor = constructor;
      destruct.fields.resize(arity, make_pattern(Wildcard{}));
      break;
    }
    case 1: insert_somewhere(destruct.fields, make_pattern(Wildcard{}), choices_); break;
    case 2: erase_one(destruct.fields, choices_); break;
    case 3: swap_two(destruct.fields, choices_); break;
    default: destruct.constructor = ConName("K" + std::to_string(choices_.below(12)));
  }
  return destruct;
}

Literal Editor::vary(const Literal& literal) {
  if (choices_.one_in(5)) return choices_.pick(parts_.literals);
  return visit_cases(
      literal, [&](std::int64_t it) -> Literal { return nudge(RangeKind::Integers, it); },
      [&](Character it) {
        return literal_of(RangeKind::Characters, nudge(RangeKind::Characters, it.code));
      },
      [&](std::string it) -> Literal {
        if (!it.empty() && choices_.one_in(2)) return it.substr(decode_utf8(it).value().length);
        append_utf8(it, static_cast<char32_t>(nudge(RangeKind::Characters, 'a')));
        return it;
      });
}

Range Editor::vary(Range range) {
  const bool low = choices_.one_in(2);
  std::optional<std::int64_t>& end = low ? range.low : range.high;
  const std::optional<std::int64_t>& other = low ? range.high : range.low;
  if (end && other && choices_.one_in(5)) {
    end.reset();
  } else {
    end = nudge(range.kind, end ? *end : *other);
  }
  return range;
}

Range Editor::any_range() {
  const Literal& literal = choices_.pick(parts_.literals);
  if (const auto* character = std::get_if<Character>(&literal)) {
    return vary(Range{RangeKind::Characters, character->code, character->code});
  }
  const auto* integer = std::get_if<std::int64_t>(&literal);
  const std::int64_t middle = integer != nullptr ? *integer : 0;
  return vary(Range{RangeKind::Integers, middle, middle});
}

// Never gives a surrogate.
std::int64_t Editor::nudge(RangeKind kind, std::int64_t number) {
  static constexpr auto integers = std::to_array<std::int64_t>(
      {0, -1, 255, INT32_MAX, INT32_MIN, std::int64_t{1} << 32U, INT64_MAX, INT64_MIN});
  static constexpr auto characters =
      std::to_array<std::int64_t>({0, '\n', '"', '\\', 0x7F, 0xFF, 0xD7FF, 0xE000, max_code_point});
  const bool is_integer = kind == RangeKind::Integers;
  if (choices_.one_in(8) || (!is_integer && is_surrogate(static_cast<char32_t>(number)))) {
    return is_integer ? choices_.pick(integers) : choices_.pick(characters);
  }
  const Direction direction = choices_.one_in(2) ? Direction::Down : Direction::Up;
  for (std::size_t steps = choices_.one_in(4) ? choices_.between(2, 40) : 1; steps > 0; --steps) {
    number = neighbour(kind, number, direction);
  }
  return number;
}

// Often one that is in scope already, which it then hides.
Name Editor::any_binder() {
  if (!scope_.empty() && choices_.one_in(2)) {
    const Name& hidden = choices_.pick(scope_);
    if (hidden.text() != "_") return hidden;
  }
  return Name("m" + std::to_string(choices_.below(8)));
}

}  // namespace matchsmith::core::generators
