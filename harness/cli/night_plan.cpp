#include "harness/cli/night_plan.hpp"
#include "harness/languages/languages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracles/core/model/process.hpp"

namespace matchsmith::commands {
namespace {

using Words = std::vector<std::string>;

// The flags that the user gave for `fuzz`. Those named here all take a value.
class FuzzFlags {
 public:
  explicit FuzzFlags(Words words) : words_(std::move(words)) {}

  [[nodiscard]] std::optional<std::string> value_of(const std::string& flag) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if (words_[i] == flag) return i + 1 < words_.size() ? words_[i + 1] : "";
      if (words_[i].starts_with(flag + "=")) return words_[i].substr(flag.size() + 1);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_any(const Words& flags) const {
    return std::ranges::any_of(flags, [&](const auto& it) { return value_of(it).has_value(); });
  }

  [[nodiscard]] Words without(const Words& flags) const {
    Words rest;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      const std::string name = words_[i].substr(0, words_[i].find('='));
      if (std::ranges::count(flags, name) == 0) {
        rest.push_back(words_[i]);
      } else if (name == words_[i]) {
        ++i;
      }
    }
    return rest;
  }

 private:
  Words words_;
};

struct Compiler {
  const Language* language;
  const OracleInfo* oracle;
};

// A target with the profile of an earlier one runs a part of that one, such as a back end.
std::vector<Compiler> bundled_compilers() {
  std::vector<Compiler> all;
  for (const Language* language : languages()) {
    for (const OracleInfo& oracle : language->info().oracles) {
      const auto is_like = [&](const Compiler& it) {
        return it.language == language && it.oracle->profile == oracle.profile;
      };
      if (oracle.takes_flags && !oracle.profile.empty() && std::ranges::none_of(all, is_like))
        all.push_back({language, &oracle});
    }
  }
  return all;
}

bool is_installed(const Compiler& compiler) {
  try {
    return !compiler.language->oracles().tools({{compiler.oracle->name}}).empty();
  } catch (const BadInput&) {
    return false;
  }
}

void require_among(const Words& given, const Words& known, std::string_view demand) {
  for (const std::string& word : given) {
    if (std::ranges::count(known, word) == 0)
      throw BadInput(fmt::format("{} {}", demand, listed(known, " ")));
  }
}

class NightPlanner {
 public:
  NightPlanner(const Nightly& command, std::filesystem::path corpus)
      : command_(command), corpus_(std::move(corpus)) {}

  NightPlan plan() {
    if (!command_.adapters.empty() && names_a_system())
      throw BadInput("with --adapter, the flags after -- cannot say what to test");
    std::vector<NightCampaign> outside = compiler_campaigns();
    for (const std::string& file : command_.adapters)
      outside.push_back({"the adapter " + file, for_outside({"--adapter", file})});
    plan_.campaigns = own_campaigns();
    add_model_campaign();
    // Other compilers have a third of the time.
    const Duration all = command_.time.value_or(std::chrono::hours(5));
    const Duration theirs = outside.empty() ? Duration(0) : plan_.campaigns.empty() ? all : all / 3;
    share(all - theirs, plan_.campaigns);
    share(theirs, outside);
    plan_.campaigns.insert(plan_.campaigns.end(), outside.begin(), outside.end());
    if (plan_.campaigns.empty()) throw BadInput("these flags leave no campaign to run");
    return plan_;
  }

 private:
  static void share(Duration time, std::vector<NightCampaign>& campaigns) {
    Duration::rep parts = 0;
    for (const NightCampaign& it : campaigns) parts += it.parts;
    for (NightCampaign& it : campaigns) {
      const auto part = std::max<Duration::rep>(time.count() * it.parts / parts, 1);
      it.flags.insert(it.flags.begin(), {"--time", fmt::format("{}ms", part)});
    }
  }

  [[nodiscard]] bool names_a_system() const {
    return given_.has_any({"--target", "--oracle", "--evaluator", "--compiler", "--adapter"});
  }

  [[nodiscard]] bool is_narrowed() const {
    return names_a_system() ||
           given_.has_any({"--profile", "--with", "--without", "--fuzzer", "--exhaustive"});
  }

  // The language of the system outside matchsmith that the flags name; null if they name none.
  [[nodiscard]] const Language* language_outside() const {
    std::string name =
        given_.value_of("--target").value_or(given_.value_of("--oracle").value_or(""));
    for (const char* flag : {"evaluator", "compiler", "adapter"}) {
      if (given_.value_of(std::string("--") + flag)) name = flag;
    }
    return language_of_system(name.substr(0, name.find(',')));
  }

  [[nodiscard]] Words languages_asked() const {
    Words all;
    for (const Language* language : languages()) all.push_back(language->info().name);
    Words asked = command_.languages;
    if (const std::optional<std::string> one = given_.value_of("--lang")) asked = {*one};
    require_among(asked, all, "--languages takes some of:");
    if (!asked.empty()) return asked;
    if (const Language* language = language_outside()) return {language->info().name};
    return is_narrowed() ? Words{all.front()} : all;
  }

  [[nodiscard]] std::vector<NightCampaign> own_campaigns() const {
    // Somebody who names an adapter has come to test that.
    if (!command_.adapters.empty() && command_.languages.empty()) return {};
    const bool is_outside = language_outside() != nullptr;
    Words engines = command_.engines;
    if (engines.empty()) engines = is_outside ? Words{"random"} : Words{"random", "libfuzzer"};
    require_among(engines, {"random", "libfuzzer"}, "--engines takes some of:");
    std::vector<NightCampaign> campaigns;
    for (const std::string& language : languages_asked()) {
      for (const std::string& engine : engines) {
        const bool is_guided = engine == "libfuzzer";
        if (is_guided && !language_for(language).info().has_fuzzers) continue;
        Words flags = is_guided ? given_.without({"--lang", "--profile", "--with", "--without"})
                                : given_.without({"--lang", "--fuzzer"});
        flags.insert(flags.begin(), {"--lang", language, "--engine", engine});
        if (is_guided && std::filesystem::is_directory(corpus_))
          flags.insert(flags.end(), {"--corpus", corpus_});
        if (!is_outside && !given_.value_of("--choice"))
          flags.insert(flags.end(), {"--choice", "both"});
        campaigns.push_back({fmt::format("{}, {} engine", language, engine), flags});
        // It finds no more of the hard faults than the random engine does.
        if (is_guided) campaigns.back().parts = 1;
      }
    }
    return campaigns;
  }

  // It goes with the usual campaign of the core language.
  void add_model_campaign() {
    const auto usual =
        std::ranges::find(plan_.campaigns, "core, random engine", &NightCampaign::title);
    if (is_narrowed() || usual == plan_.campaigns.end()) return;
    Words flags = usual->flags;
    flags.insert(flags.end(), {"--target", "model"});
    if (core::oracles::model::is_built()) {
      plan_.campaigns.push_back({"core, the model", flags});
    } else {
      plan_.absent.emplace_back("model");
    }
  }

  [[nodiscard]] Words for_outside(Words flags) const {
    const Words rest =
        given_.without({"--lang", "--fuzzer", "--profile", "--with", "--without", "--choice"});
    flags.insert(flags.end(), rest.begin(), rest.end());
    return flags;
  }

  std::vector<NightCampaign> compiler_campaigns() {
    const Words& asked = command_.targets;
    if (asked == Words{"none"} ||
        (asked.empty() && (names_a_system() || !command_.adapters.empty())))
      return {};
    const std::vector<Compiler> compilers = bundled_compilers();
    Words names;
    for (const Compiler& it : compilers) {
      if (std::ranges::count(names, it.oracle->target) == 0) names.push_back(it.oracle->target);
    }
    require_among(asked, names, "--targets takes none, or some of:");
    const Words in_night = languages_asked();
    std::vector<NightCampaign> campaigns;
    for (const Compiler& it : compilers) {
      const std::string& name = it.oracle->target;
      const std::string& language = it.language->info().name;
      // A compiler for which core has a profile of portable matches belongs to core's nights too.
      const auto takes_it = [&](const std::string& other) {
        return other == language ||
               (it.oracle->has_adapter &&
                std::ranges::count(language_for(other).info().profiles, name) > 0);
      };
      if (std::ranges::none_of(in_night, takes_it)) continue;
      if (asked.empty() ? is_installed(it) : std::ranges::count(asked, name) > 0) {
        campaigns.push_back({fmt::format("{}, {}", language, name),
                             for_outside({"--lang", language, "--target", name})});
      } else if (asked.empty() && std::ranges::count(plan_.absent, name) == 0) {
        plan_.absent.push_back(name);
      }
    }
    for (const std::string& name : asked) {
      if (std::ranges::none_of(campaigns,
                               [&](const auto& it) { return it.title.ends_with(", " + name); }))
        throw BadInput(
            fmt::format("--targets {} needs a language that this night leaves out", name));
    }
    return campaigns;
  }

  const Nightly& command_;
  std::filesystem::path corpus_;
  FuzzFlags given_{command_.fuzz_flags};
  NightPlan plan_;
};

}  // namespace

NightPlan plan_night(const Nightly& command, const std::filesystem::path& corpus) {
  return NightPlanner(command, corpus).plan();
}

}  // namespace matchsmith::commands
