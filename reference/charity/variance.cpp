#include "reference/charity/variance.hpp"

#include "syntax/diagnostic.hpp"
#include "syntax/limits.hpp"
#include "syntax/visit.hpp"

namespace matchsmith::charity::reference {
namespace {

constexpr Variance covariant{true, false};
constexpr Variance contravariant{false, true};

Variance composed(Variance outer, Variance inner) {
  return {(outer.is_covariant && inner.is_covariant) ||
              (outer.is_contravariant && inner.is_contravariant),
          (outer.is_covariant && inner.is_contravariant) ||
              (outer.is_contravariant && inner.is_covariant)};
}

struct Occurrences {
  const std::vector<std::vector<Variance>>& earlier;
  std::vector<Variance> parameters;
  bool has_bad_state = false;

  void add(const Type& type, Variance place, bool is_input) {
    ensure_stack();
    visit_cases(
        type.head, [](type::Unit) {},
        [&](type::State) { has_bad_state = has_bad_state || is_input || place.is_contravariant; },
        [&](type::Parameter it) {
          Variance& known = parameters[it.index];
          known = {known.is_covariant || place.is_covariant,
                   known.is_contravariant || place.is_contravariant};
        },
        [&](type::Product) {
          for (const Type& it : type.arguments) add(it, place, is_input);
        },
        [&](TypeId id) {
          for (std::size_t i = 0; i < type.arguments.size(); ++i)
            add(type.arguments[i], composed(place, earlier[static_cast<std::size_t>(id)][i]),
                is_input);
        });
  }
};

}  // namespace

std::vector<std::vector<Variance>> variances_of(const Program& program) {
  std::vector<std::vector<Variance>> all;
  for (const TypeInfo& info : program.types) {
    Occurrences found{all, std::vector<Variance>(info.parameters.size())};
    found.add(info.meaning, covariant, false);
    for (const Structor it : info.structors) {
      found.add(program[it].type, covariant, false);
      if (program[it].input) found.add(*program[it].input, contravariant, true);
    }
    if (found.has_bad_state)
      refuse("bad-declaration", info.span,
             "the state variable `" + info.state + "` stands in the input of a function");
    all.push_back(std::move(found.parameters));
  }
  return all;
}

}  // namespace matchsmith::charity::reference
