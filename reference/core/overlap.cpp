// The search refines a partly known value. At a place that the patterns still ask about, it tries
// one value of each class that they can tell apart there.
#include "reference/core/overlap.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "syntax/core/walk.hpp"
#include "syntax/unicode.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::reference {
namespace {

struct Form {
  ConName constructor;
  std::size_t arity;
  friend auto operator<=>(const Form&, const Form&) = default;
};
using Head = std::variant<Form, Literal>;

struct Partial {
  std::optional<Head> head;
  std::vector<Partial> fields;
};

// A constructor, literal or range that was asked of a place with no head yet.
struct Question {
  Partial* place;
  const Pattern* pattern;
};

enum class Answer { No, Open, Yes };
Answer negated(Answer answer) { return static_cast<Answer>(2 - static_cast<int>(answer)); }

// The ends of a range and their outer neighbours: each class of numbers has one of these.
void add_boundaries(const Range& range, std::vector<Head>& heads) {
  using Limits = std::numeric_limits<std::int64_t>;
  const auto add = [&](std::int64_t point, std::int64_t past_surrogates) {
    if (range.kind == RangeKind::Integers) {
      heads.emplace_back(Literal(point));
    } else if (point >= 0 && point <= max_code_point) {
      const auto code = static_cast<char32_t>(point);
      heads.emplace_back(
          Character{is_surrogate(code) ? static_cast<char32_t>(past_surrogates) : code});
    }
  };
  if (range.low) add(*range.low, 0xE000);
  if (range.high) add(*range.high, 0xD7FF);
  if (range.low && *range.low > Limits::min()) add(*range.low - 1, 0xD7FF);
  if (range.high && *range.high < Limits::max()) add(*range.high + 1, 0xE000);
}

void add_heads(const Pattern& pattern, std::vector<Head>& heads) {
  if (const auto* destruct = as<Destruct>(pattern)) {
    heads.emplace_back(Form{destruct->constructor, destruct->fields.size()});
  } else if (const auto* range = as<Range>(pattern)) {
    add_boundaries(*range, heads);
  } else {
    visit_cases(
        as<Constant>(pattern)->value,
        [&](std::int64_t it) {
          add_boundaries({RangeKind::Integers, it, it}, heads);
        },
        [&](Character it) {
          add_boundaries({RangeKind::Characters, it.code, it.code}, heads);
        },
        [&](const std::string& it) { heads.emplace_back(Literal(it)); });
  }
}

// The heads asked of the first open place, then a constructor that none of them is.
std::vector<Head> candidates(const std::vector<Question>& questions) {
  std::vector<Head> heads;
  for (const Question& question : questions) {
    if (question.place == questions.front().place) add_heads(*question.pattern, heads);
  }
  std::set<Head> seen;
  std::erase_if(heads, [&](const Head& head) { return !seen.insert(head).second; });
  std::string other = "Other";
  while (seen.contains(Form{ConName(other), 0})) other += '\'';
  heads.emplace_back(Form{ConName(other), 0});
  return heads;
}

ValuePtr completed(const Partial& partial) {
  ensure_stack();
  return visit_cases(
      partial.head.value_or(Form{ConName("Other"), 0}),
      [](const Literal& literal) { return make_value(literal); },
      [&](const Form& form) {
        std::vector<ValuePtr> fields;
        for (const Partial& field : partial.fields) fields.push_back(completed(field));
        return make_value(Constructed{form.constructor, std::move(fields)});
      });
}

class Search {
 public:
  Search(const Pattern& left, const Pattern& right, Verdict verdict, Budget& budget)
      : left_(left), right_(right), verdict_(verdict), budget_(budget) {}

  ValuePtr run() {
    ensure_stack();
    questions_.clear();
    const Answer answer = all_of(2, [&](std::size_t i) {
      const Answer side = ask(i == 0 ? left_ : right_, root_);
      return verdict_ == Verdict::Matches ? side : negated(side);
    });
    if (answer != Answer::Open) return answer == Answer::Yes ? completed(root_) : nullptr;

    Partial& place = *questions_.front().place;
    for (const Head& head : candidates(questions_)) {
      const auto* form = std::get_if<Form>(&head);
      place = {head, std::vector<Partial>(form != nullptr ? form->arity : 0)};
      if (ValuePtr found = run()) return found;
    }
    place = {};
    return nullptr;
  }

 private:
  // Keeps only the questions on which the answer depends.
  template <class Part>
  Answer all_of(std::size_t count, const Part& part) {
    const std::size_t asked = questions_.size();
    Answer answer = Answer::Yes;
    for (std::size_t i = 0; i < count && answer != Answer::No; ++i)
      answer = std::min(answer, part(i));
    if (answer != Answer::Open) questions_.resize(asked);
    return answer;
  }

  Answer ask(const Pattern& pattern, Partial& value) {
    ensure_stack();
    budget_.spend();
    return visit_cases(
        pattern.form, [](const OneOf<Binder, Wildcard> auto&) { return Answer::Yes; },
        [](const Absurd&) { return Answer::No; },
        [&](const Not& negation) { return negated(ask(*negation.operand, value)); },
        [&](const And& both) {
          return all_of(
              2, [&](std::size_t i) { return ask(*(i == 0 ? both.left : both.right), value); });
        },
        [&](const Or& either) {
          return negated(all_of(2, [&](std::size_t i) {
            return negated(ask(*(i == 0 ? either.left : either.right), value));
          }));
        },
        [&](const OneOf<Constant, Range, Destruct> auto& form) {
          if (value.head) return fits(form, *value.head, value.fields);
          questions_.push_back({&value, &pattern});
          return Answer::Open;
        },
        [](const OneOf<When, PatternGuard> auto&) -> Answer {
          throw std::logic_error("not an algebraic pattern");
        });
  }

  static Answer fits(const Constant& constant, const Head& head, std::vector<Partial>& /*fields*/) {
    const auto* literal = std::get_if<Literal>(&head);
    return literal != nullptr && *literal == constant.value ? Answer::Yes : Answer::No;
  }
  static Answer fits(const Range& range, const Head& head, std::vector<Partial>& /*fields*/) {
    const auto* literal = std::get_if<Literal>(&head);
    return literal != nullptr && is_within({*literal}, range) ? Answer::Yes : Answer::No;
  }
  Answer fits(const Destruct& destruct, const Head& head, std::vector<Partial>& fields) {
    const auto* form = std::get_if<Form>(&head);
    if (form == nullptr || form->constructor != destruct.constructor ||
        form->arity != destruct.fields.size()) {
      return Answer::No;
    }
    return all_of(form->arity, [&](std::size_t i) { return ask(*destruct.fields[i], fields[i]); });
  }

  const Pattern& left_;
  const Pattern& right_;
  Verdict verdict_;
  Budget& budget_;
  Partial root_;
  std::vector<Question> questions_;
};

struct HasNames {
  bool even = false;
  bool odd = false;
};

HasNames find_ambiguity(const Pattern& pattern, Budget& budget, std::optional<Ambiguity>& found) {
  HasNames names{.even = is<Binder>(pattern)};
  for_each_subpattern(pattern, [&](const PatternPtr& part) {
    const HasNames inner = find_ambiguity(*part, budget, found);
    names = {names.even || inner.even, names.odd || inner.odd};
  });
  if (is<Not>(pattern)) return {names.odd, names.even};
  if (found) return names;
  ValuePtr witness;
  if (const auto* either = as<Or>(pattern); either != nullptr && names.even) {
    witness = common_value(*either->left, *either->right, Verdict::Matches, budget);
  } else if (const auto* both = as<And>(pattern); both != nullptr && names.odd) {
    witness = common_value(*both->left, *both->right, Verdict::DoesNotMatch, budget);
  }
  if (witness) found = {&pattern, witness};
  return names;
}

}  // namespace

ValuePtr common_value(const Pattern& left, const Pattern& right, Verdict verdict, Budget& budget) {
  return Search(left, right, verdict, budget).run();
}

std::optional<Ambiguity> ambiguity(const Pattern& pattern, Budget& budget) {
  std::optional<Ambiguity> found;
  find_ambiguity(pattern, budget, found);
  return found;
}

}  // namespace matchsmith::core::reference
