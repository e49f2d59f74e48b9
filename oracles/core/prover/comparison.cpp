#include "oracles/core/prover/comparison.hpp"

#include <algorithm>

namespace matchsmith::core::oracles::smt {
namespace {

constexpr std::size_t max_pairs = 2'000;
// A closure that makes another of its own lambda would be paired without end.
constexpr std::ptrdiff_t max_nested_pairs_of_a_lambda = 2;
// Some facts take induction, and no number of corrections is enough. After these a model is taken
// as it is, for the replay to judge.
constexpr std::size_t max_corrections_in_a_search = 10;
constexpr std::size_t max_corrections = 20;

}  // namespace

Comparison::Comparison(const Setting& setting, const Claim& claim, Precision precision,
                       const std::string& name)
    : setting_(setting),
      claim_(claim),
      executor_(terms_, setting, precision),
      solver_(terms_, setting.options.budget, setting.options.sink,
              "unsat if the target preserves " + name) {
  solver_.reduce_large_formulas();
  const auto lambdas = lambdas_of(*claim.source);
  Pair& whole = pairs_.emplace_back();
  for (std::size_t i = std::min(lambdas.size(), lambdas_of(*claim.target).size()); i > 0; --i) {
    whole.arguments.push_back(terms_.unknown(lambdas[whole.arguments.size()]->parameter.text()));
  }
  for (std::size_t i = 0; i < precision.extra_arguments; ++i) {
    whole.arguments.push_back(terms_.unknown("argument"));
  }
  whole.source = executor_.run(*claim.source, claim.source_place, whole.arguments);
  whole.target = executor_.run(*claim.target, claim.target_place, whole.arguments);
  whole.departure = departure_of(terms_, whole.source, whole.target);
}

bool Comparison::holds() { return !search({pairs_.front().departure.in_any_way}); }

bool Comparison::is_vacuous() {
  const Pair& whole = pairs_.front();
  if (whole.source.errs == no || whole.source.errs == whole.target.errs) return false;
  solver_.set_logging(false);
  return !solver_.satisfiable({terms_.negate(whole.source.errs)}) &&
         solver_.satisfiable({terms_.negate(whole.target.errs)});
}

bool Comparison::has_guesses() const {
  return std::ranges::any_of(pairs_, [](const Pair& pair) {
    return pair.source.guesses != no || pair.target.guesses != no;
  });
}

std::optional<Model> Comparison::search(const std::vector<Term>& assumptions) {
  const std::size_t limit = std::min(corrections_ + max_corrections_in_a_search, max_corrections);
  while (true) {
    // A model with no deep clash needs fewer corrections.
    std::vector<Term> plain = assumptions;
    plain.push_back(plain_clashes());
    std::optional<Model> model = solver_.find(plain);
    if (!model && plain.back() != yes) model = solver_.find(assumptions);
    if (!model) return model;
    if (pair_closures(*model)) continue;
    if (corrections_ == limit || !correct_theories(*model)) return model;
    ++corrections_;
  }
}

bool Comparison::pair_closures(Model& model) {
  bool has_paired = false;
  const std::size_t known_pairs = pairs_.size();
  for (std::size_t i = 0; i < known_pairs; ++i) {
    if (!model.holds(pairs_[i].is_live)) continue;
    std::size_t rank = 0;
    std::set<Term> seen;
    const std::vector<Creation>& closures = pairs_[i].target.closures;
    for (auto made = closures.rbegin(); made != closures.rend(); ++made) {
      if (!model.holds(made->reach)) continue;
      if (executor_.is_targets_own(made->closure) && seen.insert(made->closure).second) {
        has_paired = pair_closure(pairs_[i], *made, rank, model) || has_paired;
      }
      ++rank;
    }
  }
  return has_paired;
}

// The fact added here says that the closures are one, unless they differ on a fresh argument. If
// they differ on any argument, it can be that one, so the fact rules out no real run.
bool Comparison::pair_closure(Pair& within, const Creation& made, std::size_t rank, Model& model) {
  if (std::ranges::count(within.lineage, made.lambda) >= max_nested_pairs_of_a_lambda) return false;
  if (model.holds(identities_.is_found(made.closure))) return false;

  // The likeliest partner is written at the same place, and made as many closures before the end.
  std::optional<std::tuple<bool, std::size_t, std::size_t>> best;
  std::size_t other_rank = 0;
  for (std::size_t i = within.source.closures.size(); i-- > 0;) {
    const Creation& other = within.source.closures[i];
    if (!model.holds(other.reach)) continue;
    const std::tuple score(other.span != made.span,
                           std::max(rank, other_rank) - std::min(rank, other_rank), i);
    if (!within.tried.contains({i, made.closure}) && (!best || score < *best)) best = score;
    ++other_rank;
  }
  if (!best) return false;
  if (pairs_.size() > max_pairs) throw LimitReached("there are too many closures to pair");
  within.tried.emplace(std::get<2>(*best), made.closure);
  const Creation& partner = within.source.closures[std::get<2>(*best)];

  const Term argument = terms_.unknown("argument");
  Pair& pair = pairs_.emplace_back();
  pair.source = executor_.run_closure(partner.closure, Side::Source, argument);
  pair.target = executor_.run_closure(made.closure, Side::Target, argument);
  pair.departure = departure_of(terms_, pair.source, pair.target);
  pair.arguments = {argument};
  pair.is_live = terms_.both(within.is_live, partner.reach);
  pair.source_closure = partner.closure;
  pair.target_closure = made.closure;
  pair.lineage = within.lineage;
  pair.lineage.push_back(made.lambda);

  const Term preserves = terms_.both(pair.is_live, terms_.negate(pair.departure.in_any_way));
  solver_.assume(identities_.propose(made.closure, partner.closure, preserves));
  return true;
}

// What can be said of a clash without looking into fields.
void Comparison::bound_clash(Term clash) {
  const std::vector<Term>& sides = terms_[clash].operands;
  const Term left_is_function = terms_.is(Tag::Function, sides[0]);
  const Term right_is_function = terms_.is(Tag::Function, sides[1]);
  solver_.assume(terms_.implies(terms_.both(left_is_function, right_is_function), clash));
  Term needs = terms_.equal(left_is_function, right_is_function);
  for (const Term side : sides) {
    needs = terms_.both(needs, terms_.clash(side, side));
    for (auto tag = Tag::Other; static_cast<std::size_t>(tag) < terms_.tags();) {
      const bool is_bare = is_scalar(tag) ? tag != Tag::Function : terms_.arity(tag) == 0;
      if (is_bare) needs = terms_.both(needs, terms_.negate(terms_.is(tag, side)));
      tag = static_cast<Tag>(static_cast<std::size_t>(tag) + 1);
    }
  }
  solver_.assume(terms_.implies(clash, needs));
}

bool Comparison::correct_theories(Model& model) {
  const std::size_t known_clashes = clashes_.size();
  for (; terms_scanned_ < terms_.size(); ++terms_scanned_) {
    const auto term = static_cast<Term>(terms_scanned_);
    if (terms_[term].op != Op::Clash) continue;
    // A function may hide in a constructor that neither program names.
    terms_.tag(Spelling::other_with_fields());
    bound_clash(term);
    clashes_.push_back(term);
  }
  if (clashes_.size() > known_clashes) return true;

  std::vector<Term> lemmas = executor_.arithmetic().lemmas(model);
  for (const Term clash : clashes_) {
    const Term left = terms_[clash].operands[0];
    const Term right = terms_[clash].operands[1];
    const Term left_value = model.value(left);
    if (model.value(clash) == terms_.clash(left_value, model.value(right))) continue;
    const Tag tag = terms_[left_value].tag;
    std::vector<Term> fields(terms_.arity(tag));
    for (std::size_t i = 0; i < fields.size(); ++i) fields[i] = terms_.field(tag, i, left);
    const Term unfolded = terms_.clash(terms_.make(tag, std::move(fields)), right);
    const Term applies = terms_.is(tag, left);
    lemmas.push_back(terms_.implies(applies, terms_.equal(clash, unfolded)));
  }
  bool is_corrected = false;
  for (const Term lemma : lemmas) is_corrected = solver_.assume(lemma) || is_corrected;
  return is_corrected;
}

// No comparison meets its functions deep inside the values.
Term Comparison::plain_clashes() {
  Term all = yes;
  for (const Term clash : clashes_) {
    const Term is_shallow = terms_.is(Tag::Function, terms_[clash].operands[0]);
    all = terms_.both(all, terms_.implies(clash, is_shallow));
  }
  return all;
}

}  // namespace matchsmith::core::oracles::smt
