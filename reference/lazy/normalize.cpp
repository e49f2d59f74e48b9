#include "reference/lazy/normalize.hpp"

#include "syntax/lazy/children.hpp"

namespace matchsmith::lazy::reference {
namespace {

class Normalizer {
 public:
  explicit Normalizer(Program& program) : program_(program) {}

  TermPtr operator()(const TermPtr& e) const {
    Bindings named;
    TermPtr body = with_named_arguments(e, named);
    return named.empty() ? body : term(Let{std::move(named), std::move(body)}, e->span);
  }

  MatchingPtr operator()(const MatchingPtr& m) const {
    if (const auto* where = std::get_if<Where>(&m->form))
      return matching(Where{group(where->bindings), (*this)(where->rest)});
    const auto* supply = std::get_if<Supply>(&m->form);
    if (supply == nullptr || as_guard(*supply) != nullptr) return with_children(m, *this);
    Bindings named;
    MatchingPtr rest = matching(Supply{name(supply->argument, named), (*this)(supply->rest)});
    return named.empty() ? rest : matching(Where{std::move(named), std::move(rest)});
  }

  [[nodiscard]] Bindings group(const Bindings& bindings) const {
    Bindings all;
    for (const Binding& it : bindings) bind(it.name, it.value, all);
    return all;
  }

 private:
  // The fields of a bound constructor join its group, so that it stays a value.
  void bind(Var x, const TermPtr& e, Bindings& named) const {
    TermPtr value =
        std::holds_alternative<Construct>(e->form) ? with_named_arguments(e, named) : (*this)(e);
    named.push_back({x, std::move(value)});
  }

  TermPtr name(const TermPtr& e, Bindings& named) const {
    if (std::holds_alternative<Var>(e->form)) return e;
    const Var x = program_.add_variable({"a" + std::to_string(program_.variables.size())});
    bind(x, e, named);
    return term(x);
  }

  TermPtr with_named_arguments(const TermPtr& e, Bindings& named) const {
    ensure_stack();
    const auto names = [&](std::vector<TermPtr> arguments) {
      for (TermPtr& it : arguments) it = name(it, named);
      return arguments;
    };
    return visit_cases(
        e->form, [&](const OneOf<Var, Abstraction> auto&) { return with_children(e, *this); },
        [&](const Apply& it) {
          return term(Apply{with_named_arguments(it.function, named), name(it.argument, named)},
                      e->span);
        },
        [&](const Construct& it) {
          return term(Construct{it.tag, names(it.fields)}, e->span);
        },
        [&](const Primitive& it) {
          return term(Primitive{it.operation, names(it.arguments)}, e->span);
        },
        [&](const Let& it) {
          return term(Let{group(it.bindings), (*this)(it.body)}, e->span);
        });
  }

  Program& program_;
};

}  // namespace

Normalized normalize(const Program& program) {
  Program normal{program.variables, program.constructors, program.types, program.synonyms};
  const Normalizer normalizer(normal);
  normal.globals = normalizer.group(program.globals);
  for (const TermPtr& input : program.inputs) normal.inputs.push_back(normalizer(input));
  return {std::move(normal)};
}

}  // namespace matchsmith::lazy::reference
