#include "reference/charity/abstractions.hpp"

#include <algorithm>

namespace matchsmith::charity::reference {
namespace {

bool is_variable(const Pattern& p) {
  return std::holds_alternative<Var>(p.form) || std::holds_alternative<pattern::Wildcard>(p.form);
}

Term applied(Function f, Term t) { return {term::Apply{std::move(f), std::move(t)}}; }

Phrase on_answer(Structor answer, Term t) {
  return {{pattern::Construct{answer, Pattern{Unit{}}}}, std::move(t)};
}

template <class... Phrases>
std::vector<Phrase> all_of(Phrases... phrases) {
  std::vector<Phrase> all;
  (all.push_back(std::move(phrases)), ...);
  return all;
}

template <class Form>
Form& form_of(Pattern& p) {
  if (!std::holds_alternative<Form>(p.form))
    throw NoRule{"the leading patterns have different types"};
  return std::get<Form>(p.form);
}

}  // namespace

Term case_term(std::vector<Phrase> phrases, Term r) {
  return applied(Cases{std::move(phrases)}, std::move(r));
}

// Anywhere else a term has been found complete already.
bool has_null(const Term& t) {
  ensure_stack();
  const Cases* cases = cases_of(t);
  return cases == nullptr ? std::holds_alternative<term::Null>(t.form)
                          : std::ranges::any_of(cases->phrases,
                                                [](const Phrase& it) { return has_null(it.body); });
}

template <class Node>
Node Abstractions::copy(const Node& node) {
  const auto count = [&](const auto&) { budget_.spend(); };
  if constexpr (std::is_same_v<Node, Sequential>) {
    for (const Pattern& it : node.patterns) walk(it, count);
    walk(node.t, count);
  } else {
    walk(node, count);
  }
  return node;
}

// §5.1.1: t[r/v] is {v ↦ t} r.
Pattern Abstractions::take_lead(Sequential& phrase, const Term& r) {
  Pattern lead = std::move(phrase.patterns.front());
  phrase.patterns.pop_front();
  if (std::holds_alternative<Var>(lead.form))
    phrase.t = case_term(all_of(Phrase{lead, std::move(phrase.t)}), r);
  return lead;
}

void Abstractions::substitute_function(Term& t, Var f, Structor destructor, const Term& r) {
  walk(t, Overloaded{
              [](auto&) {},
              [&](Term& it) {
                auto* apply = std::get_if<term::Apply>(&it.form);
                const auto* name = apply != nullptr ? std::get_if<Var>(&apply->function) : nullptr;
                if (name == nullptr || *name != f) return;
                const Var x = fresh_();
                apply->function =
                    Cases{all_of(Phrase{{x}, applied(destructor, {term::Pair{Term{x}, copy(r)}})})};
              }});
}

Term Abstractions::translate(std::vector<Sequential> phrases, std::deque<Term> rs) {
  ensure_stack();
  if (phrases.empty()) return {term::Null{}};
  if (std::ranges::any_of(phrases,
                          [&](const Sequential& it) { return it.patterns.empty() != rs.empty(); }))
    throw NoRule{"the patterns and the discriminants differ in number"};
  if (rs.empty()) return fatten(std::move(phrases));
  const auto first = std::ranges::find_if(
      phrases, [](const Sequential& it) { return !is_variable(it.patterns.front()); });
  const auto* range =
      first != phrases.end() ? std::get_if<pattern::Range>(&first->patterns.front().form) : nullptr;
  // A comparison only moves most phrases, where any other rule adds to each.
  budget_.spend(range != nullptr ? 1 + phrases.size() / 32 : phrases.size());
  if (range != nullptr) {
    const pattern::Range leading = *range;
    return by_range(leading, std::move(phrases), std::move(rs));
  }
  // §5.1.2
  if (first == phrases.end()) {
    for (Sequential& it : phrases) take_lead(it, rs.front());
    rs.pop_front();
    return translate(std::move(phrases), std::move(rs));
  }
  const Pattern& lead = first->patterns.front();
  if (const auto* it = std::get_if<pattern::Construct>(&lead.form))
    return by_constructor(program_[it->constructor].owner, phrases, std::move(rs));
  std::vector<Function> parts;
  if (std::holds_alternative<pattern::Pair>(lead.form)) parts = {Builtin::P0, Builtin::P1};
  if (const auto* record = std::get_if<pattern::Record>(&lead.form)) {
    for (const Structor it : program_.type_of(record->fields.front().destructor).structors) {
      if (!program_[it].input) parts.emplace_back(it);
    }
  }
  return by_parts(parts, std::move(phrases), std::move(rs));
}

// Figure 5.1.
Term Abstractions::by_constructor(TypeId type, const std::vector<Sequential>& phrases,
                                  std::deque<Term> rs) {
  const Term r = rs.front();
  std::vector<Phrase> arms;
  for (const Structor constructor : program_[type].structors) {
    std::vector<Sequential> kept;
    for (const Sequential& it : phrases) {
      const auto* own = std::get_if<pattern::Construct>(&it.patterns.front().form);
      if (own != nullptr && own->constructor != constructor) continue;
      kept.push_back(copy(it));
      Pattern lead = take_lead(kept.back(), r);
      kept.back().patterns.push_front(
          is_variable(lead) ? Pattern() : std::move(*form_of<pattern::Construct>(lead).argument));
    }
    const Var v = fresh_();
    rs.front() = {v};
    arms.push_back({{pattern::Construct{constructor, Pattern{v}}}, translate(std::move(kept), rs)});
  }
  return case_term(std::move(arms), r);
}

// Figures 5.2 and 5.3.
Term Abstractions::by_parts(const std::vector<Function>& parts, std::vector<Sequential> phrases,
                            std::deque<Term> rs) {
  const Term r = rs.front();
  const bool is_pair = !parts.empty() && std::holds_alternative<Builtin>(parts.front());
  for (Sequential& it : phrases) {
    Pattern lead = take_lead(it, r);
    const bool has_one =
        kept_ == Erratum::OnePlaceholder && !is_pair && !parts.empty() && is_variable(lead);
    std::vector<Pattern> inner(has_one ? 1 : parts.size());
    if (is_pair && !is_variable(lead)) {
      inner[0] = std::move(*form_of<pattern::Pair>(lead).left);
      inner[1] = std::move(*form_of<pattern::Pair>(lead).right);
    } else if (!is_variable(lead) && !std::holds_alternative<Unit>(lead.form)) {
      for (auto& field : form_of<pattern::Record>(lead).fields) {
        const auto part = std::ranges::find_if(parts, [&](const Function& each) {
          return std::get<Structor>(each) == field.destructor;
        });
        if (part != parts.end())
          inner[static_cast<std::size_t>(part - parts.begin())] = std::move(field.pattern);
        if (const auto* f = std::get_if<Var>(&field.pattern.form);
            f != nullptr && part == parts.end())
          substitute_function(it.t, *f, field.destructor, r);
      }
    }
    for (auto part = inner.rbegin(); part != inner.rend(); ++part)
      it.patterns.push_front(std::move(*part));
  }
  rs.pop_front();
  for (auto part = parts.rbegin(); part != parts.rend(); ++part)
    rs.push_front(applied(*part, copy(r)));
  return translate(std::move(phrases), std::move(rs));
}

std::pair<std::vector<Sequential>, std::vector<Sequential>> Abstractions::split(
    std::vector<Sequential> phrases, std::int64_t q) {
  std::vector<Sequential> below;
  std::vector<Sequential> above;
  const auto add = [&](Sequential phrase, bool is_below) {
    if (Pattern& lead = phrase.patterns.front(); !is_variable(lead)) {
      auto& narrowed = form_of<pattern::Range>(lead);
      if (is_below && narrowed.high && q <= *narrowed.high + 1) narrowed.high.reset();
      if (!is_below && narrowed.low && q >= *narrowed.low) narrowed.low.reset();
      if (!narrowed.low && !narrowed.high) lead = {};
    }
    (is_below ? below : above).push_back(std::move(phrase));
  };
  for (Sequential& it : phrases) {
    const auto* own = std::get_if<pattern::Range>(&it.patterns.front().form);
    const bool reaches_below = own == nullptr || !own->low || *own->low < q;
    const bool reaches_above = own == nullptr || !own->high || *own->high >= q;
    if (reaches_below && reaches_above) add(copy(it), true);
    add(std::move(it), !reaches_above);
  }
  return {std::move(below), std::move(above)};
}

// Figures 5.4 and 5.5. A range that is open at both ends is a variable.
Term Abstractions::by_range(pattern::Range range, std::vector<Sequential> phrases,
                            std::deque<Term> rs) {
  const Term r = rs.front();
  if (kept_ == Erratum::LostDiscriminants) rs = {r};
  if (!range.low && !range.high) {
    for (Sequential& it : phrases) {
      Pattern& lead = it.patterns.front();
      if (is_variable(lead)) continue;
      const auto& own = form_of<pattern::Range>(lead);
      if (!own.low && !own.high) lead = {};
    }
    return translate(std::move(phrases), std::move(rs));
  }
  const std::int64_t q = range.low ? *range.low : *range.high + 1;
  auto sides = split(std::move(phrases), q);
  // No literal is above the largest number, so there r < q is written r ≤ q − 1.
  const Builtin test = range.type == TypeId::Char                        ? Builtin::LtChar
                       : q > INT32_MAX && kept_ != Erratum::LargestBound ? Builtin::LeInt
                                                                         : Builtin::LtInt;
  const Term bound{
      term::Literal{range.type, static_cast<std::int32_t>(std::min<std::int64_t>(q, INT32_MAX))}};
  Phrase below = on_answer(Structor::True, translate(std::move(sides.first), rs));
  return case_term(
      all_of(std::move(below), on_answer(Structor::False, translate(std::move(sides.second), rs))),
      applied(test, {term::Pair{r, bound}}));
}

// Each term's null terms become the term after it, from the bottom up.
Term Abstractions::fatten(std::vector<Sequential> phrases) {
  Term rest = std::move(phrases.back().t);
  for (auto it = phrases.rbegin() + 1; it != phrases.rend(); ++it) {
    fill(it->t, rest);
    rest = std::move(it->t);
  }
  return rest;
}

void Abstractions::fill(Term& t, const Term& filler) {
  ensure_stack();
  budget_.spend();
  if (std::holds_alternative<term::Null>(t.form)) {
    t = copy(filler);
  } else if (Cases* cases = cases_of(t)) {
    for (Phrase& it : cases->phrases) fill(it.body, filler);
  }
}

}  // namespace matchsmith::charity::reference
