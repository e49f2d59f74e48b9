#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <sstream>

#include "generators/choices.hpp"
#include "harness/campaign/corpus.hpp"
#include "harness/campaign/engines.hpp"
#include "harness/campaign/rechecks.hpp"
#include "harness/worker/fuzzer.hpp"

namespace matchsmith {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t first_inputs = 24;
// libFuzzer keeps all that it has learnt in memory, so a turn is a new process. It mutates for no
// longer than this, once it has read its corpus.
constexpr Duration longest_turn = std::chrono::minutes(20);
// Of --time. Then the sanitizers catch up, and the rest is for pruning.
constexpr double share_for_mutating = 0.9;
constexpr double share_before_pruning = 0.95;

// A fuzzer of the plan, and how it has fared.
struct Contender {
  const PlannedFuzzer* planned;
  fs::path corpus;
  double share = 0;  // of the campaign's time or cases
  double spent = 0;  // likewise, with the turns in progress
  std::uint64_t edges = 0;
  std::uint64_t cases = 0;
  std::size_t deaths_in_a_row = 0;  // with no input to blame and no case examined

  [[nodiscard]] std::string name() const { return planned->name(); }
};

struct Turn {
  Turn(Contender& whose, const std::vector<std::string>& flags, const Plan& plan)
      : contender(whose),
        artifacts(plan.folder / "corpus"),
        run(whose.planned->fastest, with_prefix(flags, artifacts), plan.config_of(*whose.planned),
            Duration(0)) {}

  static std::vector<std::string> with_prefix(std::vector<std::string> flags, const Scratch& it) {
    flags.push_back("-artifact_prefix=" + it.path().string() + "/");
    return flags;
  }

  Contender& contender;
  Scratch artifacts;
  FuzzerRun run;
  std::string log;  // its end
  std::uint64_t cases = 0;
  double start = 0;  // as shares of the campaign
  double length = 0;
  std::optional<Duration> mutating_since;
  // Once it is to end: its cases at that moment. It ends with the next, so no hang is cut short.
  std::optional<std::uint64_t> ends_after;
};

// The parsers are soon exhausted, and the oracles that use Z3 gain least from many inputs.
double weight_of(const PlannedFuzzer& fuzzer, const Language& language) {
  const OracleInfo oracle = select_oracles(language, "", {fuzzer.oracles.front()}).front();
  const auto& table = language.info().oracles;
  if (takes_bytes(language, oracle.name)) return 1;
  return std::ranges::find(table, oracle.name, &OracleInfo::name)->period > 1 ? 4 : 14;
}

class LibFuzzer {
 public:
  LibFuzzer(const Plan& plan, Tally& tally, Console& console)
      : plan_(plan), tally_(tally), console_(console), first_case_(tally.cases()) {
    double total = 0;
    for (const PlannedFuzzer& it : plan.fuzzers) total += weight_of(it, *plan.language);
    for (const PlannedFuzzer& it : plan.fuzzers) {
      contenders_.push_back({&it, plan.folder / "corpus" / it.path.filename(),
                             weight_of(it, *plan.language) / total});
    }
    // The short turns come first, so that a late start cannot crowd them out.
    std::ranges::stable_sort(contenders_, {}, &Contender::share);
  }

  void run() {
    for (const Contender& contender : contenders_) pool(contender);
    sweep_drafts(plan_.folder / "corpus");
    while (!tally_.has_had_enough() && !plan_.deadline.is_over()) {
      while (turns_.size() < plan_.jobs && (started_ < contenders_.size() || !is_time_up()))
        start_turn();
      if (turns_.empty()) break;
      std::vector<Worker*> workers = rechecks_.workers();
      for (Turn& turn : turns_) workers.push_back(&turn.run.worker());
      Worker::listen(workers);
      tally_.tick(workers);
      turns_.remove_if([&](Turn& turn) { return follow(turn); });
      rechecks_.advance();
    }
    // A crash just before the end counts too.
    for (Turn& turn : turns_) {
      turn.run.worker().post_mortem();
      read_log(turn);
      if (tally_.finding_store().has_enough() || blame_artifact(turn) || tally_.has_had_enough())
        continue;
      tally_.set_doubt(turn.contender.name() +
                       " had no answer when the time ended, which may be a hang");
    }
    turns_.clear();
    for (const Contender& it : contenders_) {
      if (it.cases == 0)
        tally_.set_doubt("the campaign ended before " + it.name() + " examined a program");
    }
    rechecks_.finish([&] {
      const std::optional<Duration> time = plan_.deadline.time();
      return time && tally_.elapsed() >= *time * share_before_pruning;
    });
    prune_all();
  }

 private:
  void pool(const Contender& contender) const {
    make_folder(contender.corpus);
    for (const fs::path& other : plan_.corpora) {
      merge_corpus(other, contender.corpus);
      merge_corpus(other / contender.name(), contender.corpus);
    }
    if (!entries_of(contender.corpus).empty()) return;
    const Language& language = *plan_.language;
    for (std::uint64_t index = 0; index < first_inputs; ++index) {
      const auto make = [&] {
        const std::string text =
            plan_.cases.text(index * plan_.shard.count + plan_.shard.number - 1);
        const bool as_json = index % 2 == 1 && language.info().has_json &&
                             takes_bytes(language, contender.planned->oracles.front());
        return as_json
                   ? language.commands().format(Source("case", text), TextFormat::Json, console_)
                   : text;
      };
      const std::optional<std::string> input =
          in_worker(make, conditions_.time_limit, conditions_.give_up);
      if (input && input->size() <= longest_input) add_input(contender.corpus, *input);
    }
  }

  // The share of the campaign that has passed, by its time or by its cases.
  [[nodiscard]] double progress() const {
    double passed = 0;
    if (const std::optional<Duration> time = plan_.deadline.time())
      passed = std::chrono::duration<double>(tally_.elapsed()) / *time / share_for_mutating;
    if (const std::optional<std::uint64_t> end = cases_in_shard(plan_)) {
      passed = std::max(passed, static_cast<double>(tally_.cases() - first_case_) /
                                    static_cast<double>(*end - first_case_));
    }
    return passed;
  }

  [[nodiscard]] bool is_time_up() const { return progress() >= 1; }

  void start_turn() {
    Contender& next = *std::ranges::min_element(
        contenders_, {}, [](const Contender& it) { return it.spent / it.share; });
    const auto jobs = static_cast<double>(plan_.jobs);
    const double length = std::min(std::max(next.share - next.spent, next.share / 4) * jobs, 1.0);
    // libFuzzer takes a seed of 0 for none.
    Choices lot = Choices::seeded(
        plan_.seed, (first_case_ + started_++) * plan_.shard.count + plan_.shard.number);
    std::vector<std::string> flags{fmt::format("-seed={}", lot.between(1, INT32_MAX)),
                                   timeout_flag(plan_.conditions.time_limit),
                                   fmt::format("-max_len={}", longest_input), "-len_control=0",
                                   fs::absolute(next.corpus)};
    const fs::path dictionary = fs::path(next.planned->path) += ".dict";
    if (fs::exists(dictionary)) flags.push_back("-dict=" + dictionary.string());
    Turn& turn = turns_.emplace_back(next, flags, plan_);
    turn.start = progress();
    turn.length = length;
    next.spent += length / jobs;
  }

  // Counts what the turn has sent, and says whether it is over.
  bool follow(Turn& turn) {
    Channel& channel = turn.run.worker().channel();
    count_answers(turn);
    read_log(turn);
    if (tally_.has_had_enough()) return false;
    const double lasted = progress() - turn.start;
    if (!turn.ends_after && should_end(turn, lasted)) {
      // Old answers do not show that it is still running.
      while (Worker::listen({&turn.run.worker()}, Duration(0)) && !plan_.deadline.is_over())
        continue;
      turn.ends_after = turn.cases + channel.messages();
    }
    if (!channel.closed() && turn.cases <= turn.ends_after.value_or(UINT64_MAX)) return false;
    if (channel.has_message()) return false;
    const bool died = channel.closed();
    turn.run.worker().post_mortem();
    read_log(turn);
    if (!blame_artifact(turn) && died) blame_fuzzer(turn);
    turn.contender.spent += (lasted - turn.length) / static_cast<double>(plan_.jobs);
    return true;
  }

  void count_answers(Turn& turn) {
    Channel& channel = turn.run.worker().channel();
    while (!tally_.has_had_enough() && channel.has_message())
      count(turn, decode_answer(channel.take().value_or("")));
  }

  [[nodiscard]] bool should_end(const Turn& turn, double lasted) const {
    const bool is_old =
        turn.mutating_since && tally_.elapsed() - *turn.mutating_since >= longest_turn;
    // A fuzzer with nobody to make way for would only read its corpus again.
    const bool makes_way = contenders_.size() > 1 && lasted >= turn.length && turn.cases > 0;
    return is_old || makes_way || is_time_up();
  }

  void read_log(Turn& turn) {
    constexpr std::size_t longest_log = std::size_t{1} << 16U;
    const std::string more = turn.run.more_log();
    if (const std::size_t at = more.rfind(" cov: "); at != std::string::npos) {
      std::uint64_t edges = 0;
      std::istringstream(more.substr(at + 6)) >> edges;
      turn.contender.edges = std::max(turn.contender.edges, edges);
    }
    if (more.find("INITED") != std::string::npos) turn.mutating_since = tally_.elapsed();
    turn.log += more;
    if (turn.log.size() > longest_log) turn.log.erase(0, turn.log.size() - longest_log);
    std::uint64_t total = 0;
    for (const Contender& contender : contenders_) total += contender.edges;
    tally_.set_edges(total);
  }

  void count(Turn& turn, Answer answer) {
    const PlannedFuzzer& fuzzer = *turn.contender.planned;
    ++turn.cases;
    ++turn.contender.cases;
    turn.contender.deaths_in_a_row = 0;
    // libFuzzer does not repeat its cases, so its campaigns have no digest.
    answer.hash = 0;
    tally_.count(answer, tally_.cases(), blame_.needed_to_show(answer, fuzzer));
    if (fuzzer.fastest == fuzzer.path) return tally_.count_sanitized();
    rechecks_.offer(fuzzer, answer);
  }

  // libFuzzer saves the input on which it died.
  bool blame_artifact(Turn& turn) {
    for (const fs::path& file : entries_of(turn.artifacts.path())) {
      if (file.filename().string().starts_with("slow-unit-")) continue;
      const std::string text = read_bytes(file);
      const PlannedFuzzer& fuzzer = *turn.contender.planned;
      count(turn, {blame_.report_of_death(text, fuzzer, turn.log), text, 0, fuzzer.oracles});
      set_aside(turn.contender.corpus, text);
      return true;
    }
    return false;
  }

  // It died with no input to show for it: killed, or unable to start.
  void blame_fuzzer(Turn& turn) {
    Disagreement death = death_in(turn.log);
    if (turn.cases == 0) {
      if (++turn.contender.deaths_in_a_row < 3) return;
      throw BadInput(fmt::format("{} does not run: {}", turn.contender.name(), death.actual));
    }
    death.oracle = preparation;
    tally_.count({{{death}}, plan_.language->info().comment + " libFuzzer saved no input.\n"},
                 tally_.cases());
  }

  void prune_all() {
    std::vector<Pruning> prunings;
    for (auto it = contenders_.rbegin(); it != contenders_.rend(); ++it) {
      if (it->cases == 0) continue;
      prunings.push_back({it->corpus, it->planned->fastest, plan_.config_of(*it->planned)});
    }
    prune(prunings, plan_.jobs, conditions_.give_up, console_);
    std::uint64_t files = 0;
    for (const Contender& contender : contenders_) files += entries_of(contender.corpus).size();
    tally_.set_corpus(files);
  }

  const Plan& plan_;
  Tally& tally_;
  Console& console_;
  std::uint64_t first_case_;
  std::vector<Contender> contenders_;
  std::list<Turn> turns_;
  std::uint64_t started_ = 0;
  Conditions conditions_ = conditions_in_time(plan_);
  Blame blame_{plan_, console_};
  Rechecks rechecks_{plan_, tally_, blame_};
};

}  // namespace

void run_libfuzzer(const Plan& plan, Tally& tally, Console& console) {
  LibFuzzer(plan, tally, console).run();
}

}  // namespace matchsmith
