// Whether the constructors of a pattern agree on the hidden indices of its type.
#include <algorithm>
#include <map>

#include "syntax/typed/trusted/fit.hpp"

namespace matchsmith::typed {
namespace {

// Gives each hidden index a variable of its own, and learns their types from constructors.
class IndexSolver {
 public:
  using Known = std::map<TypeVariable, Type>;

  explicit IndexSolver(const Declarations& types) : types_(types) {}

  Type with_fresh_index(Type type) {
    return substituted(std::move(type), TypeVariable::Hidden, {TypeVariable{++last_}});
  }

  bool agree(const Pattern& pattern, const Type& position, Known& known) {
    const Fit fit = fit_of(types_, position, pattern).value();
    const Type& type = *fit.member;
    const Constructor* built = constructor_in(pattern, type);
    std::vector<Type> fresh;
    if (built != nullptr) {
      const auto* variable = as<TypeVariable>(type.parts[0]);
      if (built->index && variable != nullptr &&
          known.try_emplace(*variable, *built->index).first->second != *built->index)
        return false;
      Type fields{TupleType{}};
      for (std::size_t i = 0; i < pattern.parts.size(); ++i) fields.parts.push_back(fit.part(i));
      fresh = with_fresh_index(std::move(fields)).parts;
    }
    const bool is_a_choice = is<Or>(pattern) || is<Not>(pattern);
    for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
      Known own = is_a_choice ? known : Known();
      if (!agree(pattern.parts[i], built != nullptr ? fresh[i] : fit.part(i),
                 is_a_choice ? own : known))
        return false;
    }
    return true;
  }

 private:
  // Null unless the type is generic.
  [[nodiscard]] const Constructor* constructor_in(const Pattern& pattern, const Type& type) const {
    const Declaration* declared = declaration_of(types_, type);
    if (declared == nullptr || !declared->is_generic) return nullptr;
    const auto* built = as<Construct>(pattern);
    const auto* test = as<TypeTest>(pattern);
    const auto* tested =
        test != nullptr && test->type.parts.empty() ? as<NamedType>(test->type) : nullptr;
    for (const Constructor& it : declared->constructors) {
      if (built != nullptr && built->name == it.name) return &it;
      if (tested != nullptr && tested->name.text() == it.name.text()) return &it;
    }
    return nullptr;
  }

  const Declarations& types_;
  unsigned last_ = static_cast<unsigned>(TypeVariable::Hidden);
};

// Only a variable can be given two types, and a declaration's own parameter is gone by then.
bool may_disagree(const Declarations& types, const Type& type) {
  bool hides_one = false;
  const auto look = [&](const Type& it) {
    const auto* variable = as<TypeVariable>(it);
    hides_one = hides_one || (variable != nullptr && *variable != TypeVariable::Parameter);
  };
  for (const Declaration& declared : types) {
    if (!declared.is_generic) continue;
    for (const Constructor& it : declared.constructors) {
      for (const Type& field : it.fields) each_node(field, look);
    }
  }
  return hides_one ||
         (std::ranges::any_of(types, &Declaration::is_generic) && holds<TypeVariable>(type));
}

}  // namespace

bool indices_agree(const Declarations& types, const Type& type, const Pattern& pattern) {
  if (!may_disagree(types, type)) return true;
  IndexSolver solver(types);
  IndexSolver::Known known;
  return solver.agree(pattern, solver.with_fresh_index(type), known);
}

bool indices_agree(const Declarations& types, const Type& type, const Value& value) {
  return !may_disagree(types, type) || indices_agree(types, type, pattern_of(value));
}

}  // namespace matchsmith::typed
