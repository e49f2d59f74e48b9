// What fits a type, and which values it has. A well-typed case shows only what must be accepted, so
// each of its patterns and values is also tried at each of its other types.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "oracles/runner/consult.hpp"
#include "oracles/typed/audit/audit.hpp"
#include "oracles/typed/audit/typing.hpp"
#include "syntax/typed/printer.hpp"
#include "syntax/typed/trusted/inhabitants.hpp"
#include "syntax/typed/trusted/walk.hpp"

namespace matchsmith::typed::oracles::audit {
namespace {

// Of each, so that a large case takes linear time.
constexpr std::size_t most_samples = 24;

template <class Item>
void add_sample(const Item& item, std::vector<Item>& samples) {
  if (samples.size() < most_samples && std::ranges::count(samples, item) == 0)
    samples.push_back(item);
}

template <class Number>
Bounds limits_of() {
  return {std::numeric_limits<Number>::min(), std::numeric_limits<Number>::max()};
}

Bounds ends_of(Width width, const Dialect& dialect) {
  const auto signed_in = [](unsigned bits) {
    const Integer greatest = ~(~Integer{0} << (bits - 1));
    return Bounds{~greatest, greatest};
  };
  switch (width) {
    case Width::I8: return limits_of<std::int8_t>();
    case Width::I16: return limits_of<std::int16_t>();
    case Width::I32: return limits_of<std::int32_t>();
    case Width::I64: return limits_of<std::int64_t>();
    case Width::U8: return limits_of<std::uint8_t>();
    case Width::U16: return limits_of<std::uint16_t>();
    case Width::U32: return limits_of<std::uint32_t>();
    case Width::U64: return limits_of<std::uint64_t>();
    case Width::Big: return signed_in(100);
    case Width::Usual: break;
  }
  return signed_in(dialect.int_bits);
}

// Some values of a type with ordinals, rising from its first to its last.
std::vector<Literal> ladder_of(const Type& type, const Dialect& dialect) {
  if (is<CharType>(type)) return {{Character{0}}, {Character{dialect.last_character}}};
  if (const auto* integers = as<IntType>(type)) {
    const Bounds ends = ends_of(integers->width, dialect);
    return {{ends.low}, {Integer{1}}, {ends.high}};
  }
  using Limits = std::numeric_limits<double>;
  std::vector<Literal> floats;
  for (const double it : {-Limits::infinity(), -1.0, -Limits::denorm_min(), -0.0, 0.0,
                          Limits::denorm_min(), 1.0, Limits::infinity(), Limits::quiet_NaN()})
    floats.push_back({Float{it}});
  return floats;
}

class TypeAudit {
 public:
  TypeAudit(const Case& test_case, const Dialect& dialect, const PartTypes& tested,
            CaseReport& report)
      : case_(test_case),
        types_(test_case.types),
        dialect_(dialect),
        tested_(tested),
        report_(report) {}

  void run() {
    for (const Clause& clause : case_.clauses) {
      const ClauseTypes found = types_of(case_, clause);
      require(scope_of(case_, clause) == found.names, true, [&] {
        return "the names of `" + print(clause.pattern, types_) + "` have their types";
      });
      for (const Placed& node : found.nodes) add_node(node);
    }
    for (const Input& input : case_.inputs) add_value(input.value);
    for (const Type& type : positions_) {
      check_type(type);
      for (const Pattern& root : roots_) check_fit(root, type);
    }
    for (std::size_t i = 0; i < std::min(case_.inputs.size(), most_samples); ++i)
      check_splices(case_.inputs[i].value);
    ++report_.coverage.evaluations;
  }

 private:
  template <class Claim>
  void require(bool given, bool due, const Claim& claim) {
    if (given == due || std::exchange(has_failed_, true)) return;
    runner::differ(report_, failure_kinds::wrong_diagnostic,
                   fmt::format("it is {} that {}", due, claim()), fmt::format("it is {}", given));
  }

  void add_node(const Placed& node) {
    add_sample(node.position, positions_);
    add_sample(node.member, positions_);
    add_sample(Pattern{node.pattern->form, std::vector<Pattern>(node.pattern->parts.size())},
               roots_);
  }

  void add_value(const Value& value) {
    const Pattern whole = pattern_of(value);
    for (const Placed& node : placed_in(types_, case_.subject, whole)) {
      add_node(node);
      if (holds<TypeVariable>(node.position)) add_sample(*node.pattern, indexed_values_);
    }
  }

  void check_fit(const Pattern& root, const Type& type) {
    const std::optional<Reading> due = reading_of(types_, type, root);
    const auto parts = tested_(types_, type, root);
    const auto claim = [&] { return "`" + print(root, types_) + "` fits " + print(type); };
    require(parts.has_value(), due.has_value(), claim);
    if (!parts || !due) return;
    require(member_for(types_, type, root) == due->member && *parts == due->parts, true, [&] {
      return claim() + " with the parts " + print(Type{TupleType{}, due->parts});
    });
  }

  void check_type(const Type& type) {
    if (is<IntType>(type) || is<CharType>(type) || is<FloatType>(type)) check_ordinals(type);
    std::vector<Type> within = types_below(types_, type);
    within.push_back(type);
    const bool is_showable = std::ranges::none_of(within, [&](const Type& it) {
      const Declaration* declared = declaration_of(types_, it);
      return declared != nullptr &&
             (declared->constructors.empty() || !declared->mutable_fields.empty() ||
              is_only_indexed(types_, *declared));
    });
    require(can_be_named(types_, type), is_showable,
            [&] { return "a name can hold " + print(type); });
    require(can_be_compared(types_, type),
            is_showable && std::ranges::count(within, Type{FloatType{}}) == 0,
            [&] { return print(type) + " has equality"; });
    if (is<NamedType>(type) && !holds<TypeVariable>(type)) check_heads(type);
    const std::optional<Value> value = Inhabitants(types_).simplest(type);
    require(value.has_value(), has_value(type), [&] { return print(type) + " has a value"; });
    if (value && !holds_unlisted(*value)) {
      require(true, has_type(pattern_of(*value), type),
              [&] { return print(*value, types_) + " is of the type " + print(type); });
    }
  }

  void check_heads(const Type& type) {
    const Declaration& declared = *declaration_of(types_, type);
    std::set<std::string> due;
    if (declared.has_null) due.insert("null");
    if (declared.is_open) due.insert("Unlisted");
    for (const Constructor& it : declared.constructors) {
      const auto fields = fields_at(it, type);
      if (fields && has_value({TupleType{}, *fields})) due.insert(it.name.text());
    }
    std::set<std::string> given;
    for (const Head& it : Inhabitants(types_).heads(type)) {
      const auto* built = std::get_if<Construct>(&it.form);
      given.insert(built != nullptr ? built->name.text() : "null");
    }
    require(given == due, true,
            [&] { return fmt::format("just {} build {}", fmt::join(due, ", "), print(type)); });
  }

  void check_ordinals(const Type& type) {
    const std::vector<Literal> ladder = ladder_of(type, dialect_);
    for (std::size_t i = 0; i < ladder.size(); ++i) {
      const Integer place = ordinal(ladder[i]);
      require(literal_at(place, type, dialect_) == ladder[i] &&
                  (i == 0 || ordinal(ladder[i - 1]) < place),
              true, [&] { return print(ladder[i]) + " has its place in " + print(type); });
    }
    require(literal_at(ordinal(ladder.front()) - 1, type, dialect_) ||
                literal_at(ordinal(ladder.back()) + 1, type, dialect_),
            false, [&] { return print(type) + " goes on past its ends"; });
  }

  // Exchanging parts of values is what makes indices disagree.
  void check_splices(const Value& value) {
    Pattern whole = pattern_of(value);
    std::vector<Pattern*> parts;
    each_node(whole, [&](Pattern& it) {
      if (is<Construct>(it) && parts.size() < most_samples) parts.push_back(&it);
    });
    for (Pattern* part : parts) {
      for (Pattern other : indexed_values_) {
        std::swap(*part, other);
        if (fits(whole, case_.subject)) {
          require(indices_agree(types_, case_.subject, whole), has_type(whole, case_.subject),
                  [&] { return "the indices of " + print(whole, types_) + " agree"; });
        }
        std::swap(*part, other);
      }
    }
  }

  static bool holds_unlisted(const Value& value) {
    return (is<Construct>(value) && as<Construct>(value)->name.text() == "Unlisted") ||
           std::ranges::any_of(value.parts, holds_unlisted);
  }

  // A hidden index fits any constructor.
  [[nodiscard]] bool fits(const Pattern& value, const Type& type) const {
    const std::optional<Reading> reading = reading_of(types_, type, value);
    for (std::size_t i = 0; reading && i < value.parts.size(); ++i) {
      if (!fits(value.parts[i], reading->parts[i])) return false;
    }
    return reading.has_value();
  }

  // Some one type must do for each hidden index.
  bool has_type(const Pattern& value, const Type& type) {
    budget_.spend();
    return std::ranges::any_of(instances_of(types_, type), [&](const Type& instance) {
      const std::optional<Reading> reading = reading_of(types_, instance, value);
      if (!reading) return false;
      if (is<Construct>(value))
        return has_type({Tuple{}, value.parts}, {TupleType{}, reading->parts});
      for (std::size_t i = 0; i < value.parts.size(); ++i) {
        if (!has_type(value.parts[i], reading->parts[i])) return false;
      }
      return true;
    });
  }

  // A smallest value holds no other of its own type.
  bool has_value(const Type& type) {
    budget_.spend();
    const auto any = [&](const std::vector<Type>& types) {
      return std::ranges::any_of(types, [&](const Type& it) { return has_value(it); });
    };
    if (holds<TypeVariable>(type)) return any(instances_of(types_, type));
    if (is<UnionType>(type)) return any(type.parts);
    if (is<TupleType>(type))
      return std::ranges::all_of(type.parts, [&](const Type& it) { return has_value(it); });
    const Declaration* declared = declaration_of(types_, type);
    if (declared == nullptr || declared->has_null || declared->is_open) return true;
    if (std::ranges::count(sought_, type) > 0) return false;
    std::vector<Type> ways;
    for (const Constructor& it : declared->constructors) {
      if (const auto fields = fields_at(it, type)) ways.push_back({TupleType{}, *fields});
    }
    sought_.push_back(type);
    const bool is_found = any(ways);
    sought_.pop_back();
    return is_found;
  }

  const Case& case_;
  const Declarations& types_;
  const Dialect& dialect_;
  const PartTypes& tested_;
  CaseReport& report_;
  std::vector<Type> positions_;
  std::vector<Pattern> roots_;  // with wildcards for parts
  std::vector<Pattern> indexed_values_;
  std::vector<Type> sought_;
  Budget budget_{5'000'000, "searching the values of types"};
  bool has_failed_ = false;
};

}  // namespace

void audit_types(const Case& test_case, const Dialect& dialect, const PartTypes& tested,
                 CaseReport& report) {
  TypeAudit(test_case, dialect, tested, report).run();
}

}  // namespace matchsmith::typed::oracles::audit
