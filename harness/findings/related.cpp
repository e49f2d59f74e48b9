#include "harness/findings/related.hpp"

#include <algorithm>

#include "harness/findings/reduction.hpp"

namespace matchsmith {
namespace {

// An oracle named X/Y tests a system of its own; all the others test matchsmith.
bool test_one_system(const std::string& oracle, const std::string& other) {
  return oracle == other || (oracle + other).find('/') == std::string::npos;
}

}  // namespace

FailingInputs::FailingInputs(const Language& language, const Failing& first,
                             const Conditions& conditions, PassingCases& passes,
                             Sandboxes& sandboxes)
    : language_(language),
      oracle_(find_oracle(language, first.disagreement.oracle)),
      config_(examination_for(language, first.disagreement, conditions)),
      sandbox_(sandboxes.lend(language, conditions, first)),
      passes_(passes) {}

std::optional<Failing> FailingInputs::after(const Failing& last) {
  if (!waiting_.empty()) {
    Failing next = std::move(waiting_.back());
    waiting_.pop_back();
    return next;
  }
  const std::string& input = last.disagreement.input;
  if (input.empty() || oracle_ == nullptr || oracle_->finds_inputs || oracle_->reads_comments)
    return std::nullopt;
  Texts inputs = language_.cases().inputs(last.text);
  if (std::erase(inputs, input) == 0 || inputs.empty()) return std::nullopt;
  const std::string rest = language_.cases().with_inputs(last.text, inputs);
  const CaseReport report = sandbox_->examine(rest, config_);
  if (has_passed(report)) passes_.note(rest, {oracle_->name});
  if (report.disagreements.empty()) return std::nullopt;
  Failing next{rest, report.disagreements.front(), last.fuzzer};
  // Where two inputs fail, many may, and a batch of them costs little more than one.
  if (oracle_->batch > 1) try_each_alone(next);
  return next;
}

void FailingInputs::try_each_alone(const Failing& failing) {
  Texts texts = language_.cases().inputs(failing.text);
  for (std::string& it : texts) it = language_.cases().with_inputs(failing.text, {it});
  const std::vector<CaseReport> reports = sandbox_->examine_all(texts, config_);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    if (!reports[i].disagreements.empty())
      waiting_.push_back({texts[i], reports[i].disagreements.front(), failing.fuzzer});
  }
}

Failing with_input_run(const Language& language, Failing failing,
                       const std::vector<OracleInfo>& oracles, const Conditions& conditions) {
  const Disagreement& own = failing.disagreement;
  const OracleInfo* oracle = find_oracle(language, own.oracle);
  const auto running = std::ranges::find(oracles, false, &OracleInfo::finds_inputs);
  if (oracle == nullptr || !oracle->is_outside() || !oracle->finds_inputs || own.input.empty() ||
      running == oracles.end()) {
    return failing;
  }
  const std::string text = language.cases().with_inputs(failing.text, {own.input});
  try {
    const CaseReport report =
        Sandbox(language, conditions)
            .examine(text, {{running->name}, {own.choice}, conditions.fuel, conditions.outside});
    if (!report.disagreements.empty()) return {text, report.disagreements.front()};
  } catch (const GaveUp&) {
  }
  return failing;
}

std::set<Symptom> other_symptoms(const Finding& finding, const Conditions& conditions) {
  const Language& language = *finding.language;
  const Disagreement& own = finding.failing.disagreement;
  // A crash or a hang shows in whichever oracle comes first, and says nothing of the others.
  if (own.kind == failure_kinds::crash || own.kind == failure_kinds::timeout ||
      takes_bytes(language, own.oracle)) {
    return {};
  }
  OracleConfig config{{}, {own.choice}, finding.fuel, conditions.outside};
  for (const OracleInfo& oracle : select_oracles(language, finding.target, {})) {
    if (!oracle.reads_comments && test_one_system(oracle.name, own.oracle))
      config.oracles.push_back(oracle.name);
  }
  const std::string& text = finding.failing.text;
  const CaseReport report =
      Sandbox(language, conditions, finding.failing.fuzzer).examine(text, config);
  std::set<Symptom> symptoms;
  for (const Disagreement& it : report.disagreements) symptoms.insert(symptom_of(language, it));
  symptoms.erase(symptom_of(language, own));
  return symptoms;
}

}  // namespace matchsmith
