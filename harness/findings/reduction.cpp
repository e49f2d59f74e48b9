#include "harness/findings/reduction.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace matchsmith {
namespace {

// Each candidate that hangs costs its whole time limit, so reduction allows only so many.
constexpr std::size_t most_hangs = 40;
// In a hurry: how many candidates are tried for each way to lack what a finding needs. They are
// tried on the way down, and again once the finding explains the case.
constexpr std::size_t tests_of_cause = 2;

// A case that resembles a finding is first reduced by large steps, and then by any, only until the
// finding explains it. One that it never explains is reduced in full.
enum class Haste { LargeSteps, AnySteps, None };

// Leaves the language's reducer at once.
struct Enough {};

// Deletes runs of bytes, halving the run.
void reduce_bytes(std::string bytes, const TextTest& still_fails) {
  for (std::size_t run = bytes.size() / 2; run > 0; run /= 2) {
    for (std::size_t at = 0; at < bytes.size();) {
      const std::string shorter = std::string(bytes).erase(at, run);
      if (still_fails(shorter)) {
        bytes = shorter;
      } else {
        at += run;
      }
    }
  }
}

class Reducer {
 public:
  Reducer(const Language& language, const Failing& failing, const Conditions& conditions,
          const Guide& guide)
      : language_(language),
        conditions_(conditions),
        guide_(guide),
        best_(failing),
        cause_(cause_of(language, failing.text, failing.disagreement)),
        oracle_(find_oracle(language, failing.disagreement.oracle)),
        config_(examination_for(language, failing.disagreement, conditions)),
        patient_(guide.sandboxes->lend(language, conditions, failing)) {}

  Reduced run() {
    try {
      if (!starts()) return {best_, Reduced::End::NotReproduced};
      if (oracle_ == nullptr || oracle_->reads_comments) return {best_, Reduced::End::Done};
      if (cause_.symptom.kind == failure_kinds::timeout) {
        shrink_hang();
      } else {
        shrink(*patient_);
      }
      return {best_, Reduced::End::Done};
    } catch (const GaveUp&) {
      return {confirmed_.value_or(best_), Reduced::End::CutShort};
    }
  }

 private:
  // With the failing input alone, if that will do.
  bool starts() {
    const std::string text = best_.text;
    const std::string input = best_.disagreement.input;
    const bool may_focus = oracle_ != nullptr && !oracle_->reads_comments &&
                           !oracle_->finds_inputs && !input.empty() &&
                           language_.cases().inputs(text).size() > 1;
    return (may_focus && tries(*patient_, language_.cases().with_inputs(text, {input}))) ||
           tries(*patient_, text);
  }

  // Candidates get a tenth of the time, so the last of them must be confirmed.
  void shrink_hang() {
    confirmed_ = best_;
    Conditions hasty = conditions_;
    hasty.time_limit = std::max(hasty.time_limit / 10, Duration(1));
    const OracleConfig patient = config_;
    config_.outside.milliseconds = config_.outside.milliseconds / 10 + 1;
    Sandbox brisk(language_, hasty, best_.fuzzer);
    shrink(brisk);
    config_ = patient;
    if (best_.text != confirmed_->text && !tries(*patient_, std::string(best_.text)))
      best_ = *confirmed_;
  }

  void shrink(Sandbox& sandbox) {
    for (const Haste haste : {Haste::LargeSteps, Haste::AnySteps}) {
      if (!guide_.stops_when_explained || !any_may_explain(guide_.causes, cause_)) break;
      haste_ = haste;
      pass(sandbox);
      if (is_explained()) return;
    }
    haste_ = Haste::None;
    pass(sandbox);
  }

  void pass(Sandbox& sandbox) {
    const std::string start = best_.text;
    const TextTest still_fails = [&](const std::string& text) {
      return text == best_.text || (is_worth_trying(text) && tries(sandbox, text));
    };
    // A failure of the whole compilation would be bisected in every batch.
    const std::string& kind = cause_.symptom.kind;
    try {
      if (oracle_->takes_bytes) {
        reduce_bytes(start, still_fails);
      } else if (oracle_->batch > 1 && kind != failure_kinds::timeout &&
                 kind != failure_kinds::crash) {
        while (shrinks_in_a_batch(sandbox)) continue;
      } else {
        // The reducer's first candidate is the case as it prints it, which cannot be passed over.
        bool is_first = true;
        std::ignore = language_.cases().reduce(start, [&](const std::string& text) {
          return std::exchange(is_first, false) && text != start ? tries(sandbox, text)
                                                                 : still_fails(text);
        });
      }
    } catch (const Enough&) {
    }
  }

  // For an oracle to which a batch costs little more than a case. The reducer is told that every
  // candidate passes, so that it proposes them all; the shortest that fails is then the next start.
  bool shrinks_in_a_batch(Sandbox& sandbox) {
    const std::string start = best_.text;
    std::vector<std::string> candidates;
    seen_.insert(start);
    std::ignore = language_.cases().reduce(start, [&](const std::string& candidate) {
      if (!seen_.contains(candidate)) candidates.push_back(candidate);
      return candidate == start;
    });
    std::ranges::stable_sort(candidates, {}, [](const std::string& it) { return it.size(); });
    for (auto next = candidates.begin(); next != candidates.end();) {
      std::vector<std::string> some;
      for (; next != candidates.end() && some.size() < oracle_->batch / 4; ++next) {
        if (haste_ != Haste::None && is_explained() && lacking(holdings_of(*next)).empty())
          continue;
        if (seen_.insert(*next).second) some.push_back(*next);
      }
      const std::vector<CaseReport> reports = sandbox.examine_all(some, config_);
      for (std::size_t i = 0; i < some.size(); ++i) {
        if (takes(some[i], reports[i])) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_explained() const { return any_explains(guide_.causes, cause_); }

  // A candidate's traits and routes. The reference is run here only while it is not under test.
  [[nodiscard]] Traits holdings_of(const std::string& text) const {
    Traits all = language_.cases().traits(text);
    std::vector<std::string> routes = cause_.routes;
    if (!routes.empty() && oracle_->is_outside() && !oracle_->finds_inputs) {
      const std::vector<std::string> inputs = language_.cases().inputs(text);
      routes = language_.cases().routes(text, inputs.empty() ? "" : inputs.front());
    }
    if (!all.empty()) all.insert(routes.begin(), routes.end());
    return all;
  }

  // What the findings that the case resembles need beyond these; nothing if one has all.
  [[nodiscard]] Traits lacking(const Traits& holdings) const {
    Traits lacked;
    for (const Cause& it : guide_.causes) {
      if (!may_explain(it, cause_)) continue;
      const Traits needs = it.needs().all();
      if (std::ranges::includes(holdings, needs)) return {};
      std::ranges::set_difference(needs, holdings, std::inserter(lacked, lacked.end()));
    }
    return lacked;
  }

  // In a hurry, only what may change the verdict is tried. A program with no trait cannot.
  bool is_worth_trying(const std::string& text) {
    if (hangs_ > most_hangs) throw Enough{};
    if (haste_ == Haste::None) return true;
    if (!any_may_explain(guide_.causes, cause_)) throw Enough{};
    const Traits holdings = holdings_of(text);
    if (const Traits lacked = lacking(holdings); !lacked.empty())
      return !holdings.empty() && passes_[lacked] < tests_of_cause;
    if (is_explained()) return false;
    return haste_ == Haste::AnySteps || !std::ranges::includes(holdings, cause_.needs().all()) ||
           text.size() * 4 <= best_.text.size() * 3;
  }

  bool tries(Sandbox& sandbox, const std::string& text) {
    const Deadline clock;
    const CaseReport report = sandbox.examine(text, config_);
    if (clock.elapsed() >= conditions_.time_limit / 10 &&
        std::ranges::count(report.disagreements, failure_kinds::timeout, &Disagreement::kind) > 0) {
      ++hangs_;
    }
    if (takes(text, report)) return true;
    if (haste_ != Haste::None && !report.invalid) ++passes_[lacking(holdings_of(text))];
    return false;
  }

  bool takes(const std::string& text, const CaseReport& report) {
    if (guide_.on_pass && has_passed(report)) guide_.on_pass(text);
    for (const Disagreement& found : report.disagreements) {
      if (!found.same_failure(best_.disagreement)) continue;
      Cause cause = cause_of(language_, text, found);
      const bool slips =
          any_may_explain(guide_.causes, cause) && !any_may_explain(guide_.causes, cause_);
      if (slips || !keeps_failure(cause_, cause)) continue;
      if (!is_explained() && any_explains(guide_.causes, cause)) passes_.clear();
      best_ = {text, found, best_.fuzzer};
      cause_ = std::move(cause);
      return true;
    }
    return false;
  }

  const Language& language_;
  const Conditions& conditions_;
  const Guide& guide_;
  Failing best_;
  Cause cause_;  // of best_
  std::optional<Failing> confirmed_;
  const OracleInfo* oracle_;
  OracleConfig config_;
  std::shared_ptr<Sandbox> patient_;
  Haste haste_ = Haste::None;
  std::size_t hangs_ = 0;
  std::map<Traits, std::size_t> passes_;
  std::set<std::string> seen_;
};

}  // namespace

bool has_passed(const CaseReport& report) {
  return report.disagreements.empty() && report.undecided.empty() && !report.invalid &&
         report.coverage.evaluations > 0;
}

Reduced minimize(const Language& language, const Failing& failing, const Conditions& conditions,
                 const Guide& guide) {
  return Reducer(language, failing, conditions, guide).run();
}

std::vector<Failing> failing_siblings(const Language& language, const Failing& reduced,
                                      const Conditions& conditions, const Guide& guide) {
  constexpr std::size_t most_forms = 9;
  const Disagreement& own = reduced.disagreement;
  std::vector<Failing> forms{reduced};
  std::vector<Cause> causes{cause_of(language, reduced.text, own)};
  if (own.kind == failure_kinds::timeout || causes.front().symptom_suffices()) return {};
  const std::shared_ptr<Sandbox> sandbox = guide.sandboxes->lend(language, conditions, reduced);
  std::set<std::string> seen{reduced.text};
  for (std::size_t next = 0; next < forms.size() && forms.size() < most_forms; ++next) {
    std::vector<std::string> texts = language.cases().siblings(forms[next].text);
    std::erase_if(texts, [&](const std::string& it) { return !seen.insert(it).second; });
    const std::vector<CaseReport> reports =
        sandbox->examine_all(texts, examination_for(language, own, conditions));
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (guide.on_pass && has_passed(reports[i])) guide.on_pass(texts[i]);
      for (const Disagreement& found : reports[i].disagreements) {
        if (!found.same_symptom(own)) continue;
        const Cause cause = cause_of(language, texts[i], found);
        const auto is_like = [&](const Cause& it) {
          return it.manner == cause.manner && it.traits == cause.traits;
        };
        // A crash with another message is another bug, whatever the program.
        const bool is_other_bug =
            own.kind != failure_kinds::wrong_result && !keeps_failure(causes.front(), cause);
        if (is_other_bug || std::ranges::any_of(causes, is_like)) continue;
        forms.push_back({texts[i], found, reduced.fuzzer});
        causes.push_back(cause);
      }
    }
  }
  return {forms.begin() + 1, forms.end()};
}

}  // namespace matchsmith
