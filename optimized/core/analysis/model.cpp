#include "optimized/core/analysis/model.hpp"

#include <algorithm>

#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {

void Model::assign(Term place, Term value) {
  values_.emplace(place, value);
  if (std::holds_alternative<Call>(terms_->place(place).origin)) fails(place);
}

void Model::assign_failure(Term call, bool fails) {
  if (failures_.insert_or_assign(call, fails).second) calls_.push_back(call);
}

bool Model::fails(Term call) {
  if (!failures_.contains(call)) assign_failure(call, false);
  return failures_.at(call);
}

Term Model::value(Term term) {
  ensure_stack();
  terms_->budget().spend();
  if (const auto known = values_.find(term); known != values_.end()) return known->second;
  const Term found =
      visit_cases((*terms_)[term], [&](const Place& place) { return value(term, place); },
                  [&](Built built) {
                    for (Term& field : built.fields) field = value(field);
                    return terms_->build(built.head, std::move(built.fields));
                  },
                  [&](const Conditional& either) {
                    return value(holds(either.condition) ? either.then : either.otherwise);
                  });
  return values_[term] = found;
}

Term Model::value(Term term, const Place& place) {
  if (const auto* field = std::get_if<Field>(&place.origin)) {
    const Built& parent = terms_->value(value(field->parent));
    if (parent.head == field->head) return parent.fields[field->index];
  }
  if (std::holds_alternative<Call>(place.origin)) fails(term);
  return samples_->smallest(place.domain);
}

bool Model::holds(Formula formula) {
  ensure_stack();
  terms_->budget().spend();
  if (!truths_.contains(node_of(formula))) {
    const auto head = [&](Term place) { return terms_->value(value(place)).head; };
    const bool truth = visit_cases(
        (*terms_)[formula],
        [&](const All& all) {
          return std::ranges::all_of(all.parts, [&](Formula part) { return holds(part); });
        },
        [&](const HasHead& test) { return test.heads.includes(head(test.place)); },
        [&](const Equal& equal) {
          const Term left = value(equal.left);
          return left == value(equal.right);
        },
        [&](const Less& less) {
          const Heads left = head(less.left);
          return left < head(less.right);
        },
        [&](const Fails& failure) { return fails(failure.call); });
    truths_.emplace(node_of(formula), truth);
  }
  return truths_.at(node_of(formula)) != is_negated(formula);
}

std::optional<Term> Model::outcome(Term call) {
  return fails(call) ? std::nullopt : std::optional(value(call));
}

Formula Model::congruence(Term first, Term second) {
  const std::vector<Term>& left = std::get<Call>(terms_->place(first).origin).arguments;
  const std::vector<Term>& right = std::get<Call>(terms_->place(second).origin).arguments;
  const Formula first_fails = terms_->fails(first);
  std::vector<Formula> ways{terms_->all(
      {terms_->same(first_fails, terms_->fails(second)), terms_->equal(first, second)})};
  for (std::size_t i = 0; i < left.size(); ++i) ways.push_back(!terms_->equal(left[i], right[i]));
  return terms_->any(std::move(ways));
}

std::vector<Formula> Model::broken_congruences() {
  std::vector<Formula> broken;
  for (std::size_t next = 0; next != calls_.size();) {  // arguments may bring in more calls
    const Term call = calls_[next++];
    Call made = std::get<Call>(terms_->place(call).origin);
    for (Term& argument : made.arguments) argument = value(argument);
    const Term first = by_arguments_.try_emplace(std::move(made), call).first->second;
    const std::optional<Term> expected = outcome(first);
    if (outcome(call) != expected) broken.push_back(congruence(first, call));
  }
  return broken;
}

std::optional<Term> Model::answer(const Call& call, Domain domain) {
  const auto known = by_arguments_.find(call);
  return known != by_arguments_.end() ? outcome(known->second) : samples_->smallest(domain);
}

}  // namespace matchsmith::core::optimized::analysis
