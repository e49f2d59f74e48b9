// The heads that values can have, as points on a few axes, and which of them each domain allows.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "syntax/core/trusted/signature.hpp"
#include "syntax/numbering.hpp"

namespace matchsmith::core::optimized::analysis {

enum class Sort : std::uint8_t { Integer, Character, String, Constructor };

// An inclusive interval of heads. Strings and constructors are numbered, and stand alone.
struct Heads {
  Sort sort;
  std::int64_t low;
  std::int64_t high;

  static Heads only(Sort sort, std::int64_t code) { return {sort, code, code}; }
  // Of integers or characters.
  static Heads every(Sort sort);
  static Heads of(const Range& range);

  [[nodiscard]] bool is_ordered() const { return sort == Sort::Integer || sort == Sort::Character; }
  [[nodiscard]] bool meets(const Heads& other) const {
    return sort == other.sort && low <= other.high && other.low <= high;
  }
  [[nodiscard]] bool includes(const Heads& other) const {
    return sort == other.sort && low <= other.low && other.high <= high;
  }
  // These two may give an empty interval, whose `low` is above its `high`. The second gives nothing
  // if two intervals are left.
  [[nodiscard]] Heads within(const Heads& other) const;
  [[nodiscard]] std::optional<Heads> without(const Heads& other) const;
  friend auto operator<=>(const Heads&, const Heads&) = default;
};

class Universe {
 public:
  // Without `domains`, every position holds any value, whatever is declared.
  Universe(const Signature& signature, Domains* domains)
      : signature_(signature), domains_(domains) {}

  Heads head(const Literal& literal);
  Heads head(const ConName& constructor, std::size_t arity);
  // Distinct constructors that the program does not mention.
  Heads fresh_head(std::size_t index) { return head(signature_.fresh_constructor(index), 0); }

  [[nodiscard]] std::size_t arity(const Heads& head) const;
  [[nodiscard]] ExprPtr source_of(const Heads& head, std::vector<ExprPtr> fields) const;

  // The sort of all the domain's values; none if it is open.
  std::optional<Sort> sort(Domain domain) { return facts(domain).sort; }
  // Of a declared type, those with the fewest fields first; otherwise none.
  const std::vector<Heads>& constructors(Domain domain) { return facts(domain).constructors; }
  bool allows(Domain domain, const Heads& heads);
  Domain field(Domain parent, const Heads& head, std::size_t index);

 private:
  struct Facts {
    std::optional<Sort> sort;
    std::vector<Heads> constructors;
    std::map<std::int64_t, bool> allowed;
    std::map<std::int64_t, std::vector<std::optional<Domain>>> fields;  // by constructor
  };
  Facts& facts(Domain domain);

  const Signature& signature_;
  Domains* domains_;
  Numbering<std::int64_t, Shape> shapes_;
  Numbering<std::int64_t, std::string> strings_;
  std::vector<std::unique_ptr<Facts>> facts_;  // by domain
};

}  // namespace matchsmith::core::optimized::analysis
