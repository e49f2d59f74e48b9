#include "optimized/core/analysis/match_rules.hpp"

#include "optimized/core/analysis/overlap_index.hpp"
#include "optimized/core/analysis/search.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::core::optimized::analysis {
namespace {

class MatchRules {
 public:
  MatchRules(const Signature& signature, Budget& budget, std::vector<Warning>& warnings)
      : terms_(signature, nullptr, budget), search_(terms_), warnings_(warnings) {}

  void check(const std::vector<Clause>& clauses) {
    const Term value = terms_.subject(Domain{});
    OverlapIndex index(terms_);
    std::vector<Formula> earlier;
    for (const Clause& clause : clauses) {
      const Formula matches = read(*clause.pattern, value).matches;
      for (const std::size_t row : index.candidates(matches)) {
        const Warning overlap{WarningKind::Overlap, clause.at.span, clauses[row].at.span};
        if (report_if(earlier[row], matches, value, overlap)) break;
      }
      index.add(matches, earlier.size());
      earlier.push_back(matches);
    }
  }

 private:
  struct Reading {
    Formula matches;
    bool has_even_name = false;
    bool has_odd_name = false;

    Reading operator!() const { return {!matches, has_odd_name, has_even_name}; }
  };

  bool report_if(Formula first, Formula second, Term value, Warning warning) {
    std::optional<Model> model = search_.find({first, second});
    if (!model) return false;
    warning.witness = Witness{terms_.source_of(model->value(value))};
    warnings_.push_back(std::move(warning));
    return true;
  }

  Reading conjoin(const std::vector<Reading>& parts) {
    Reading whole{always};
    std::vector<Formula> formulas;
    for (const Reading& part : parts) {
      formulas.push_back(part.matches);
      whole.has_even_name = whole.has_even_name || part.has_even_name;
      whole.has_odd_name = whole.has_odd_name || part.has_odd_name;
    }
    whole.matches = terms_.all(std::move(formulas));
    return whole;
  }

  Reading read_and(const Pattern& pattern, const And& both, Term value) {
    const std::vector<Reading> sides{read(*both.left, value), read(*both.right, value)};
    const Reading whole = conjoin(sides);
    if (whole.has_odd_name) {
      report_if(!sides[0].matches, !sides[1].matches, value,
                {WarningKind::Nondeterministic, pattern.at.span});
    }
    return whole;
  }

  // `a | b | c` groups to the right. Each side is tried only against the later ones that it may
  // meet.
  Reading read_or(const Pattern& pattern, Term value) {
    std::vector<const Pattern*> chain{&pattern};
    while (const auto* either = as<Or>(*chain.back())) chain.push_back(either->right.get());
    OverlapIndex index(terms_);
    std::vector<Reading> refusals;
    bool has_even_name = false;
    for (; !chain.empty(); chain.pop_back()) {
      const auto* either = as<Or>(*chain.back());
      const Reading side = read(either != nullptr ? *either->left : *chain.back(), value);
      has_even_name = has_even_name || side.has_even_name;
      for (const std::size_t later :
           has_even_name ? index.candidates(side.matches) : std::vector<std::size_t>()) {
        const Warning ambiguous{WarningKind::Nondeterministic, chain.back()->at.span};
        if (report_if(side.matches, !refusals[later].matches, value, ambiguous)) break;
      }
      index.add(side.matches, refusals.size());
      refusals.push_back(!side);
    }
    return !conjoin(refusals);
  }

  Reading read(const Pattern& pattern, Term value) {
    ensure_stack();
    Universe& universe = terms_.universe();
    const auto has_head = [&](const Heads& heads) {
      return Reading{terms_.has_head(value, heads)};
    };
    return visit_cases(
        pattern.form,
        [](const OneOf<Wildcard, When, PatternGuard> auto&) { return Reading{always}; },
        [](const Absurd&) { return Reading{never}; },
        [](const Binder&) {
          return Reading{always, true};
        },
        [&](const Constant& constant) { return has_head(universe.head(constant.value)); },
        [&](const Range& range) { return has_head(Heads::of(range)); },
        [&](const Not& negation) { return !read(*negation.operand, value); },
        [&](const And& both) { return read_and(pattern, both, value); },
        [&](const Or&) { return read_or(pattern, value); },
        [&](const Destruct& destruct) {
          const Heads head = universe.head(destruct.constructor, destruct.fields.size());
          std::vector<Reading> parts{has_head(head)};
          for (std::size_t i = 0; i < destruct.fields.size(); ++i) {
            if (is<Wildcard>(*destruct.fields[i])) continue;
            parts.push_back(read(*destruct.fields[i], terms_.field(value, head, i)));
          }
          return conjoin(parts);
        });
  }

  Terms terms_;
  Search search_;
  std::vector<Warning>& warnings_;
};

}  // namespace

void check_match_rules(const Match& match, const Signature& signature, Budget& budget,
                       std::vector<Warning>& warnings) {
  MatchRules(signature, budget, warnings).check(match.clauses);
}

}  // namespace matchsmith::core::optimized::analysis
