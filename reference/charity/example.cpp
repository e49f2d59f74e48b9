#include "reference/charity/example.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "reference/charity/infer.hpp"
#include "syntax/charity/printer.hpp"

namespace matchsmith::charity::reference {
namespace {

using Text = std::optional<std::string>;

class Filler {
 public:
  explicit Filler(const Program& program) : program_(program) {}

  Text fill(const Pattern& whole, const Type& type) {
    ensure_stack();
    const auto* id = std::get_if<TypeId>(&type.head);
    if (id != nullptr && program_[*id].sort == TypeInfo::Sort::Alias)
      return fill(whole, instantiated(program_[*id].meaning, type.arguments, {}));
    return visit_cases(
        whole.form, [&](OneOf<pattern::Wildcard, Var, Unit> auto) { return any(type); },
        [&](const pattern::Range& it) -> Text {
          const std::int64_t value =
              std::clamp<std::int64_t>(it.type == TypeId::Char ? 'a' : 0,
                                       it.low.value_or(INT64_MIN), it.high.value_or(INT64_MAX));
          if (value < INT32_MIN || value > INT32_MAX) return std::nullopt;
          return print(Term{term::Literal{it.type, static_cast<std::int32_t>(value)}}, program_);
        },
        [&](const pattern::Pair& it) {
          return pair(fill(*it.left, type.arguments[0]), fill(*it.right, type.arguments[1]));
        },
        [&](const pattern::Construct& it) {
          return constructed(it.constructor, fill(*it.argument, part(it.constructor, type, type)));
        },
        [&](const pattern::Record& it) {
          return fields(*id, ", ", "({})", [&](Structor destructor) {
            const auto given = std::ranges::find(it.fields, destructor, &FieldPattern::destructor);
            return fill(given == it.fields.end() ? Pattern() : given->pattern,
                        part(destructor, type, type));
          });
        });
  }

 private:
  [[nodiscard]] Type part(Structor structor, const Type& whole, const Type& state) const {
    return instantiated(program_[structor].type, whole.arguments, state);
  }

  static Text pair(const Text& left, const Text& right) {
    return left && right ? Text("(" + *left + ", " + *right + ")") : std::nullopt;
  }

  [[nodiscard]] Text constructed(Structor constructor, const Text& argument) const {
    if (!argument) return std::nullopt;
    return program_[constructor].name +
           (*argument == "()"                                            ? ""
            : argument->starts_with('(') && !argument->starts_with("(|") ? *argument
                                                                         : "(" + *argument + ")");
  }

  Text fields(TypeId id, std::string_view separator, std::string_view frame,
              const std::function<Text(Structor)>& value) const {
    std::vector<std::string> all;
    for (const Structor it : program_[id].structors) {
      const Text one = value(it);
      if (!one) return std::nullopt;
      all.push_back(program_[it].name + (program_[it].input ? ": _ => " : ": ") + *one);
    }
    return fmt::format(fmt::runtime(frame), fmt::join(all, separator));
  }

  // A state variable here stands for a type with no value, which keeps the search from recursing.
  Text any(const Type& type) {
    budget_.spend();
    return visit_cases(
        type.head, [](OneOf<type::Unit, type::Parameter> auto) { return Text("()"); },
        [](type::State) { return Text(); },
        [&](type::Product) {
          return pair(fill({}, type.arguments[0]), fill({}, type.arguments[1]));
        },
        [&](TypeId id) -> Text {
          if (program_[id].sort == TypeInfo::Sort::Primitive)
            return fill({pattern::Range{id}}, type);
          if (program_[id].sort == TypeInfo::Sort::Coinductive)
            return fields(id, " | ", "(| () => {} |) ()",
                          [&](Structor it) { return fill({}, part(it, type, {})); });
          for (const Structor it : program_[id].structors) {
            if (Text made = constructed(it, fill({}, part(it, type, {type::State{}})))) return made;
          }
          return std::nullopt;
        });
  }

  const Program& program_;
  Budget budget_{100'000, "finding an example"};
};

}  // namespace

std::optional<std::string> closed_example(const Pattern& pattern, const Type& type,
                                          const Program& program) {
  try {
    return Filler(program).fill(pattern, type);
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

}  // namespace matchsmith::charity::reference
