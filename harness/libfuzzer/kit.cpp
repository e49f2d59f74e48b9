#include "harness/libfuzzer/kit.hpp"

#include "harness/attempt.hpp"
#include "syntax/unicode.hpp"

namespace matchsmith {
namespace {

constexpr std::size_t attempts_at_a_mutant = 12;

std::optional<std::string> case_in(const FuzzKit& kit, std::string_view bytes) {
  std::optional<std::string> text = decode_text(bytes);
  return text && unless_refused([&] { return kit.is_case(*text); }) ? text : std::nullopt;
}

std::string offspring_of(const FuzzKit& kit, std::string_view input, std::string_view other,
                         Breeding& breeding) {
  Choices& choices = breeding.choices;
  const std::optional<std::string> parent = case_in(kit, input);
  const std::optional<std::string> donor = other == input ? parent : case_in(kit, other);
  for (std::size_t attempt = 0; attempt < attempts_at_a_mutant; ++attempt) {
    std::string text = unless_refused([&] {
      return kit.vet(!parent || choices.percent(3) ? kit.generate(choices)
                     : choices.percent(5) ? decode_text(breeding.mutate_bytes(input)).value_or("")
                                          : kit.mutate(*parent, donor.value_or(*parent), choices));
    });
    if (!text.empty() && text != input && text.size() <= breeding.max_size) return text;
  }
  return "";
}

std::vector<OracleInfo> oracles_taking_bytes(const FuzzKit& kit, bool takes_bytes) {
  std::vector<OracleInfo> table = kit.oracles->table();
  std::erase_if(table, [&](const OracleInfo& it) {
    return it.reads_comments || it.takes_bytes != takes_bytes;
  });
  return table;
}

Guidance answer_to(const FuzzKit& kit, const std::string& text, const OracleConfig& config) {
  return {{std::move(kit.oracles->examine_all({text}, config, {}).front()), text}};
}

}  // namespace

FuzzTarget programs_target_of(const FuzzKit& kit) {
  return {oracles_taking_bytes(kit, false),
          [kit](std::string_view input, const OracleConfig& config) {
            const std::optional<std::string> text = case_in(kit, input);
            return text ? std::optional(answer_to(kit, *text, config)) : std::nullopt;
          },
          [kit](std::string_view input, Breeding& breeding) {
            return offspring_of(kit, input, input, breeding);
          },
          [kit](std::string_view input, std::string_view other, Breeding& breeding) {
            return offspring_of(kit, input, other, breeding);
          }};
}

FuzzTarget bytes_target_of(const FuzzKit& kit) {
  return {oracles_taking_bytes(kit, true),
          [kit](std::string_view input, const OracleConfig& config) {
            return std::optional(answer_to(kit, std::string(input), config));
          },
          // Bytes alone seldom find their way to a new form.
          [kit](std::string_view input, Breeding& breeding) {
            return breeding.choices.percent(2) ? offspring_of(kit, input, input, breeding)
                                               : breeding.mutate_bytes(input);
          },
          // libFuzzer's own mutation splices inputs too.
          [](std::string_view, std::string_view, Breeding&) { return std::string(); }};
}

}  // namespace matchsmith
