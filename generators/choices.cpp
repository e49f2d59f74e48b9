#include "generators/choices.hpp"

#include <numeric>

namespace matchsmith {
namespace {

// The step and the output function of SplitMix64.
constexpr std::uint64_t golden_gamma = 0x9E3779B97F4A7C15U;

std::uint64_t mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

std::uint64_t wrap(std::uint64_t bits, std::uint64_t most) {
  return bits <= most ? bits : bits % (most + 1);
}

}  // namespace

Choices Choices::seeded(std::uint64_t seed, std::uint64_t case_index) {
  return Choices(Seeded{mix(mix(seed + golden_gamma) + case_index)});
}

Choices Choices::from_words(std::vector<std::uint64_t> words) {
  return Choices(Words{std::move(words)});
}

Choices Choices::from_bytes(std::span<const std::uint8_t> bytes) {
  return Choices(Bytes{{bytes.begin(), bytes.end()}});
}

std::uint64_t Choices::Seeded::up_to(std::uint64_t most) {
  state += golden_gamma;
  const std::uint64_t bits = mix(state);
  // Scaling is much quicker than division, and nearly every bound is small.
  return most < UINT32_MAX ? ((bits >> 32U) * (most + 1)) >> 32U : wrap(bits, most);
}

std::uint64_t Choices::Words::up_to(std::uint64_t most) {
  return next < words.size() ? wrap(words[next++], most) : 0;
}

std::uint64_t Choices::Bytes::up_to(std::uint64_t most) {
  std::uint64_t bits = 0;
  for (std::uint64_t rest = most; rest > 0 && next < bytes.size(); rest >>= 8U) {
    bits = (bits << 8U) | bytes[next++];
  }
  return wrap(bits, most);
}

std::uint64_t Choices::up_to(std::uint64_t most) {
  if (most == 0 || allowed_ == 0) return 0;
  --allowed_;
  const std::uint64_t choice = std::visit([&](auto& from) { return from.up_to(most); }, stream_);
  if (log_ != nullptr) log_->push_back(choice);
  return choice;
}

std::size_t Choices::weighted(std::span<const std::size_t> weights) {
  std::size_t rest = below(std::accumulate(weights.begin(), weights.end(), std::size_t{0}));
  std::size_t index = 0;
  while (rest >= weights[index]) rest -= weights[index++];
  return index;
}

}  // namespace matchsmith
