// The prover against the reference, on damaged targets.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>

#include "optimized/core/compiler.hpp"
#include "reference/core/check.hpp"
#include "reference/core/free_names.hpp"
#include "syntax/core/printer.hpp"
#include "tests/solver/damage.hpp"
#include "tests/solver/probes.hpp"
#include "tests/solver/support.hpp"
#include "tests/solver/tangles.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core::oracles::smt {
namespace {

// Gives what is to be damaged.
using Translation = std::function<Program(const Program&, ChoiceReading)>;

struct DamagedCase {
  std::uint64_t index;
  std::string_view kind;
  reference::Options options;
  Program source;
  Program target;
  std::vector<ExprPtr> probes;
};

std::optional<DamagedCase> damaged_case(std::uint64_t index, const Translation& translate) {
  std::optional<Program> source = generated_program(index);
  if (!source) return std::nullopt;
  Choices choices = choices_for(Stream::Damage, index);
  const auto some_fault = [&] { return static_cast<Fault>(choices.weighted({2, 1, 1, 1, 1})); };
  const Fault fault = some_fault();
  if (fault != Fault::Decision && choices.one_in(2)) source = disguise_function(*source, choices);
  if (!reference::check(*source).empty()) return std::nullopt;

  const ChoiceReading choice = reading_for(index);
  const Program intact = translate(*source, choice);
  Program target = damage(intact, fault, choices);
  if (target == intact) return std::nullopt;
  // Two faults can make a loop that neither makes alone.
  if (fault != Fault::Decision && choices.one_in(4)) target = damage(target, some_fault(), choices);
  if (!reference::check(target, FreeNames::TakeAsInputs).empty()) return std::nullopt;
  const reference::Options options{choice, 200'000};
  std::vector<ExprPtr> probes = probes_for(*source, options, choices);
  return DamagedCase{index,
                     fault_names.at(static_cast<std::size_t>(fault)),
                     options,
                     std::move(*source),
                     std::move(target),
                     std::move(probes)};
}

std::optional<DamagedCase> tangled_case(std::uint64_t index) {
  Choices choices = choices_for(Stream::Tangles, index);
  auto [source, target] = generate_tangle(choices);
  if (source == target) return std::nullopt;
  const reference::Options options{reading_for(index), 500};
  std::vector<ExprPtr> probes = probes_for(source, options, choices);
  return DamagedCase{
      index, "tangles", options, std::move(source), std::move(target), std::move(probes)};
}

template <class Verdict>
bool is_verdict(const Proof& proof) {
  return std::holds_alternative<Verdict>(proof.verdict);
}

// A probe that differs, though every `val` that it names is called proved.
std::optional<ExprPtr> misleading_proof(const DamagedCase& it, const std::vector<Proof>& proofs) {
  const auto is_doubted = [&](const Name& name) {
    return std::ranges::any_of(proofs, [&](const Proof& proof) {
      return proof.name == name.text() && !is_verdict<Proved>(proof);
    });
  };
  std::vector<ExprPtr> trusted = it.probes;
  std::erase_if(trusted,
                [&](const ExprPtr& probe) { return reference::mentions(*probe, is_doubted); });
  const auto difference = find_difference(it.source, it.target, trusted, it.options);
  return difference ? difference->probe : std::nullopt;
}

struct Tally {
  std::size_t damaged = 0;
  std::size_t proved = 0;
  std::size_t refuted = 0;
  std::size_t told_apart = 0;
  std::size_t told_apart_and_proved = 0;
  std::size_t told_apart_and_refuted = 0;
  std::size_t endless = 0;
  std::size_t endless_and_refuted = 0;
  std::size_t misleading = 0;
};

void judge(const DamagedCase& it, Tally& tally) {
  const std::vector<Proof> proofs = prove(it.source, it.target, {it.options.choice});
  const bool is_proved = std::ranges::all_of(proofs, is_verdict<Proved>);
  const bool is_refuted = std::ranges::any_of(proofs, is_verdict<Refuted>);
  ++tally.damaged;
  tally.proved += is_proved ? 1 : 0;
  tally.refuted += is_refuted ? 1 : 0;
  const auto difference = find_difference(it.source, it.target, it.probes, it.options);
  if (!difference) return;
  const bool is_endless = difference->kind == Difference::Kind::Endless;
  ++tally.told_apart;
  tally.told_apart_and_refuted += is_refuted ? 1 : 0;
  tally.endless += is_endless ? 1 : 0;
  tally.endless_and_refuted += is_endless && is_refuted ? 1 : 0;
  const auto report = [&](std::string_view what, const std::optional<ExprPtr>& probe) {
    ADD_FAILURE() << fmt::format("case {} {}, but differs on {}\n{}\n{}", it.index, what,
                                 probe ? print(**probe) : "its definitions",
                                 print(Program{it.source.definitions, {}}),
                                 print(Program{it.target.definitions, {}}));
  };
  if (is_proved) {
    ++tally.told_apart_and_proved;
    report(is_endless ? "is proved and endless" : "is proved", difference->probe);
  } else if (const std::optional<ExprPtr> probe = misleading_proof(it, proofs)) {
    ++tally.misleading;
    report("has proved definitions", probe);
  }
}

using Tallies = std::map<std::string_view, Tally>;

Tallies judge_cases(std::size_t count,
                    const std::function<std::optional<DamagedCase>(std::uint64_t)>& case_at) {
  Tallies tallies;
  for (std::uint64_t index = 0, damaged = 0; damaged < count; ++index) {
    const std::optional<DamagedCase> next = case_at(index);
    if (!next) continue;
    ++damaged;
    judge(*next, tallies[next->kind]);
  }
  for (const auto& [kind, it] : tallies) {
    fmt::print(
        "{}: {} damaged, {} refuted, {} proved; the reference tells {} apart ({} refuted, {} "
        "proved), of which {} are endless ({} refuted); {} have a misleading proof\n",
        kind, it.damaged, it.refuted, it.proved, it.told_apart, it.told_apart_and_refuted,
        it.told_apart_and_proved, it.endless, it.endless_and_refuted, it.misleading);
    EXPECT_GE(it.told_apart * 5, it.damaged) << kind;
  }
  return tallies;
}

void expect_damage_is_never_proved(std::size_t count, const Translation& translate) {
  const Tallies tallies =
      judge_cases(count, [&](std::uint64_t index) { return damaged_case(index, translate); });
  std::size_t ending = 0;
  std::size_t ending_and_refuted = 0;
  std::size_t endless = 0;
  for (const auto& [kind, it] : tallies) {
    ending += it.told_apart - it.endless;
    ending_and_refuted += it.told_apart_and_refuted - it.endless_and_refuted;
    endless += it.endless;
  }
  EXPECT_EQ(tallies.size(), fault_names.size());
  EXPECT_GE(endless * 10, count);
  // The endless ones are left out, since they can be refuted only if they repeat a call.
  EXPECT_GE(ending_and_refuted * 100, ending * 95);
}

TEST(Campaign, NeverProvesADamagedTree) {
  expect_damage_is_never_proved(case_count(120), [](const Program& source, ChoiceReading choice) {
    return optimized::compile(source, {choice}).program;
  });
}

TEST(Campaign, NeverProvesADamagedSource) {
  expect_damage_is_never_proved(case_count(80),
                                [](const Program& source, ChoiceReading) { return source; });
}

TEST(Campaign, NeverProvesAWrongTangle) {
  const Tally tally = judge_cases(case_count(100), tangled_case).at("tangles");
  EXPECT_GE(tally.proved * 10, tally.damaged);
}

std::optional<Difference::Kind> difference_of(const std::string& source,
                                              const std::string& target) {
  const Program original = program_of(source);
  Choices choices = Choices::seeded(1);
  const reference::Options options{.fuel = 500};
  const auto probes = probes_for(original, options, choices);
  const auto found = find_difference(original, program_of(target), probes, options);
  return found ? std::optional(found->kind) : std::nullopt;
}

TEST(Probes, LookInsideFunctionsAndNoticeLoops) {
  using enum Difference::Kind;
  const std::string source = R"(val f = \x. P 1 (\y. \z. A))";
  EXPECT_EQ(difference_of(source, R"(val f = \x. P 1 (\y. let a = A in \z. a))"), std::nullopt);
  EXPECT_EQ(difference_of(source, R"(val f = \x. P 1 (\y. \z. B))"), Outcome);
  EXPECT_EQ(difference_of(source, R"(val f = \x. P 1 (\y. \z. case f x of P _ g -> g y z))"),
            Endless);
  EXPECT_EQ(difference_of(source, R"(val f = \x. P 1 (\y. \z. let a = w in A))"), Unbound);
  EXPECT_EQ(difference_of(R"(val f = \x. f x)", R"(val f = \x. A)"), std::nullopt);
}

}  // namespace
}  // namespace matchsmith::core::oracles::smt
