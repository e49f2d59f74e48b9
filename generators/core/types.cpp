#include "generators/core/types.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "syntax/visit.hpp"

namespace matchsmith::core::generators {
namespace {

// No `E`, which a reader would take for the keyword.
constexpr std::string_view letters = "ABCDFGHJKLMNPQSTUVWXYZ";

std::size_t index_of(TypeId type) { return static_cast<std::size_t>(type); }

TypeName parameter_name(std::size_t index) {
  return TypeName(std::string(1, static_cast<char>('a' + index)));
}

}  // namespace

Types::Types(Choices& choices, Features features) : types_(index_of(boolean)) {
  instance({TypeName("Bool"), 0, {{ConName("true"), {}}, {ConName("false"), {}}}}, {});
  palette_.push_back(enumeration(choices, features));
  if (choices.one_in(4)) palette_.push_back(boolean);
  if (features.has(Feature::Strings)) palette_.push_back(string);
  if (features.has(Feature::Characters)) palette_.push_back(character);
  if (features.has(Feature::Integers)) palette_.insert(palette_.end(), 2, integer);
  for (std::size_t more = choices.weighted({1, 6, 6, 3}); more > 0; --more) {
    palette_.push_back(choices.one_in(2) ? sum(choices, features) : container(choices));
  }
}

const Algebraic* Types::algebraic(TypeId type) const {
  return std::get_if<Algebraic>(&types_[index_of(type)]);
}

const Arrow* Types::arrow(TypeId type) const { return std::get_if<Arrow>(&types_[index_of(type)]); }

const Variant* Types::variant(TypeId type, const ConName& name, std::size_t arity) const {
  const Algebraic* data = algebraic(type);
  if (data == nullptr) return nullptr;
  for (const Variant& each : data->variants) {
    if (each.name == name && each.fields.size() == arity) return &each;
  }
  return nullptr;
}

const Variant* Types::any_variant(const ConName& name, std::size_t arity) const {
  for (std::uint32_t index = 0; index < types_.size(); ++index) {
    if (const Variant* found = variant(TypeId{index}, name, arity)) return found;
  }
  return nullptr;
}

bool Types::is_matchable(TypeId type) const {
  const Algebraic* data = algebraic(type);
  return is_scalar(type) || (data != nullptr && !data->variants.empty());
}

TypeId Types::final_result(TypeId type) const {
  while (const Arrow* function = arrow(type)) type = function->result;
  return type;
}

TypeId Types::large(Choices& choices) const {
  const std::size_t first = choices.below(palette_.size());
  return palette_[std::max(first, choices.below(palette_.size()))];
}

TypeId Types::part_of(TypeId type, Choices& choices) const {
  const Algebraic* data = algebraic(type);
  if (data == nullptr) return type;
  const Variant& chosen =
      data->variants[data->variants.size() - 1 - choices.below(data->variants.size())];
  if (chosen.fields.empty() || !chosen.inhabited) return type;
  const TypeId part = choices.pick(chosen.fields);
  return choices.one_in(3) ? part_of(part, choices) : part;
}

std::optional<std::array<Path, 2>> Types::twin_parts(TypeId type, Choices& choices) const {
  const auto some_path = [&] {
    Path path{{}, type};
    for (std::size_t length = choices.weighted({1, 4, 4, 2}); length > 0; --length) {
      const Algebraic* data = algebraic(path.end);
      if (data == nullptr) break;
      const Variant* next = &choices.pick(data->variants);
      if (next->fields.empty()) next = &data->variants.back();
      if (next->fields.empty() || !next->inhabited) break;
      path.steps.push_back({next, choices.below(next->fields.size())});
      path.end = next->fields[path.steps.back().field];
    }
    return path;
  };
  std::vector<Path> paths;
  while (algebraic(type) != nullptr && paths.size() < 5) {
    Path path = some_path();
    for (Path& other : paths) {
      const auto [here, there] = std::ranges::mismatch(path.steps, other.steps);
      const bool nested = here == path.steps.end() || there == other.steps.end();
      const bool compatible = nested ? path.steps != other.steps : here->variant == there->variant;
      if (compatible && other.end == path.end) return std::array{std::move(other), std::move(path)};
    }
    paths.push_back(std::move(path));
  }
  return std::nullopt;
}

TypeId Types::function(TypeId parameter, TypeId result) {
  for (std::uint32_t index = 0; index < types_.size(); ++index) {
    const Arrow* known = arrow(TypeId{index});
    if (known != nullptr && known->parameter == parameter && known->result == result) {
      return TypeId{index};
    }
  }
  types_.emplace_back(Arrow{parameter, result});
  return static_cast<TypeId>(types_.size() - 1);
}

TypeId Types::tuple(const std::vector<TypeId>& parts) {
  constexpr std::array<std::string_view, 3> names{"Pair", "Triple", "Quad"};
  const std::string_view name = names.at(parts.size() - 2);
  Alternative only{ConName(name), {}};
  for (std::size_t index = 0; index < parts.size(); ++index) {
    only.fields.emplace_back(Parameter{index});
  }
  return instance({TypeName(name), parts.size(), {std::move(only)}}, parts);
}

ConName Types::add_outcome(std::vector<TypeId> fields) {
  outcomes_.push_back({ConName("R" + std::to_string(outcomes_.size() + 1)), std::move(fields)});
  return outcomes_.back().name;
}

TypeId Types::instance(Family family, const std::vector<TypeId>& arguments) {
  const auto index = static_cast<std::size_t>(
      std::ranges::find(families_, family.name, &Family::name) - families_.begin());
  if (index == families_.size()) families_.push_back(std::move(family));
  for (std::uint32_t each = 0; each < types_.size(); ++each) {
    const Algebraic* known = algebraic(TypeId{each});
    if (known != nullptr && known->family == index && known->arguments == arguments) {
      return TypeId{each};
    }
  }
  const auto made = static_cast<TypeId>(types_.size());
  Algebraic data{index, arguments, {}};
  for (const Alternative& alternative : families_[index].alternatives) {
    Variant& added = data.variants.emplace_back(Variant{alternative.name, {}});
    for (const Field& field : alternative.fields) {
      const TypeId type = visit_cases(
          field, [&](Parameter parameter) { return arguments[parameter.index]; },
          [&](Itself) { return made; }, [](TypeId other) { return other; });
      added.fields.push_back(type);
      added.inhabited = added.inhabited && (type == made || is_matchable(type));
    }
  }
  types_.emplace_back(std::move(data));
  return made;
}

TypeName Types::next_name() const { return TypeName("T" + std::to_string(families_.size())); }

ConName Types::constructor_name(Choices& choices, Features features, const Family& family,
                                std::size_t arity) {
  if (features.has(Feature::Arities) && constructors_named_ > 0 && choices.one_in(2)) {
    ConName again(letters.substr(choices.below(std::min<std::size_t>(constructors_named_, 3)), 1));
    const auto same = [&](const Alternative& other) {
      return other.name == again && other.fields.size() == arity;
    };
    if (std::ranges::none_of(family.alternatives, same)) return again;
  }
  const std::size_t index = constructors_named_++;
  // A witness must then find another name for a constructor that the program lacks.
  if (index == 4) return ConName("Other");
  std::string name(letters.substr(index % letters.size(), 1));
  if (index >= letters.size()) name += std::to_string(index / letters.size());
  return ConName(name);
}

TypeId Types::enumeration(Choices& choices, Features features) {
  Family family{next_name(), 0, {}};
  const bool wide = features.has(Feature::WideSwitches) && choices.one_in(2);
  for (std::size_t left = wide ? choices.between(5, 12) : choices.between(2, 4); left > 0; --left) {
    family.alternatives.push_back({constructor_name(choices, features, family, 0), {}});
  }
  return instance(std::move(family), {});
}

TypeId Types::container(Choices& choices) {
  const TypeId element = any(choices);
  const Parameter first{0};
  const auto family = [](std::string_view name, std::size_t parameters, std::string_view base,
                         std::vector<Field> base_fields, std::string_view other,
                         std::vector<Field> other_fields) {
    return Family{
        TypeName(name),
        parameters,
        {{ConName(base), std::move(base_fields)}, {ConName(other), std::move(other_fields)}}};
  };
  switch (choices.weighted({2, 4, 3, 1, 2})) {
    case 0: return instance(family("Option", 1, "None", {}, "Some", {first}), {element});
    case 1: return instance(family("List", 1, "Nil", {}, "Cons", {first, Itself{}}), {element});
    case 2: return tuple({element, choices.one_in(3) ? any(choices) : element});
    case 3:
      return instance(family("Either", 2, "Left", {first}, "Right", {Parameter{1}}),
                      {element, any(choices)});
    default:
      return instance(family("Tree", 1, "Leaf", {}, "Node", {Itself{}, first, Itself{}}),
                      {element});
  }
}

TypeId Types::sum(Choices& choices, Features features) {
  std::optional<TypeId> empty;
  if (features.has(Feature::EmptyTypes)) empty = instance({TypeName("Void"), 0, {}}, {});
  Family family{next_name(), choices.below(2), {}};
  std::vector<TypeId> arguments;
  if (family.parameters == 1) arguments.push_back(any(choices));
  for (std::size_t left = choices.between(2, 4); left > 0; --left) {
    const bool base = family.alternatives.empty();
    std::vector<Field> fields;
    for (std::size_t arity = choices.weighted({3, 5, 6, 2, 1}); arity > 0; --arity) {
      const std::size_t kind = choices.weighted({4, fields.empty() ? 0U : 5U, 3 * family.parameters,
                                                 base ? 0U : 3U, !base && empty ? 2U : 0U});
      const std::array<Field, 5> options{any(choices), fields.empty() ? Itself{} : fields.back(),
                                         Parameter{0}, Itself{}, empty.value_or(boolean)};
      fields.push_back(options.at(kind));
    }
    ConName name = constructor_name(choices, features, family, fields.size());
    family.alternatives.push_back({std::move(name), std::move(fields)});
  }
  return instance(std::move(family), arguments);
}

Type Types::spelled(TypeId type) const {
  constexpr std::array<std::string_view, 4> builtin{"Int", "Char", "String", "Result"};
  const Algebraic* data = algebraic(type);
  if (data == nullptr) return {TypeName(builtin.at(index_of(type))), {}, {}};
  Type result{families_[data->family].name, {}, {}};
  for (const TypeId argument : data->arguments) result.arguments.push_back(spelled(argument));
  return result;
}

Data Types::declaration(const Family& family) const {
  Data data{family.name, {}, {}, {}};
  Type itself{family.name, {}, {}};
  for (std::size_t index = 0; index < family.parameters; ++index) {
    data.parameters.push_back(parameter_name(index));
    itself.arguments.push_back({parameter_name(index), {}, {}});
  }
  for (const Alternative& alternative : family.alternatives) {
    data.constructors.push_back({alternative.name, {}, {}});
    for (const Field& field : alternative.fields) {
      data.constructors.back().fields.push_back(visit_cases(
          field, [&](Parameter parameter) { return itself.arguments[parameter.index]; },
          [&](Itself) { return itself; }, [&](TypeId other) { return spelled(other); }));
    }
  }
  return data;
}

std::vector<Data> Types::declarations() const {
  std::vector<Data> all;
  all.reserve(families_.size() + 1);
  for (const Family& family : families_) all.push_back(declaration(family));
  Data& results = all.emplace_back(Data{spelled(outcome).name, {}, {}, {}});
  for (const Variant& each : outcomes_) {
    results.constructors.push_back({each.name, {}, {}});
    for (const TypeId field : each.fields) {
      results.constructors.back().fields.push_back(spelled(field));
    }
  }
  return all;
}

}  // namespace matchsmith::core::generators
