// §5.2 and §5.3: terms, functions and programs.
#include "reference/charity/translate.hpp"

#include <array>
#include <set>

#include "reference/charity/abstractions.hpp"

namespace matchsmith::charity::reference {
namespace {

std::size_t uses_of(Var v, const Term& t) {
  std::size_t count = 0;
  walk(t, Overloaded{[](const auto&) {},
                     [&](const Term& it) {
                       const auto* used = std::get_if<Var>(&it.form);
                       if (used != nullptr && *used == v) ++count;
                     }});
  return count;
}

class Translator {
 public:
  Translator(const Program& program, std::optional<Erratum> kept)
      : program_(program), kept_(kept), result_{program}, abstractions_(program, kept, [this] {
          return fresh();
        }) {
    reserved_.insert(builtin_names().begin(), builtin_names().end());
    for (const TypeInfo& it : program.types) reserved_.insert(it.name);
    for (const StructorInfo& it : program.structors) reserved_.insert(it.name);
    for (const Definition& it : program.definitions) reserved_.insert(it.name);
  }

  Translation run() {
    for (std::size_t i = 0; i < program_.commands.size(); ++i) {
      taken_.clear();
      numbered_ = 0;
      if (const auto* id = std::get_if<DefinitionId>(&program_.commands[i].form)) {
        // A macro must not hide a built-in function that the translation calls.
        for (const Macro& it : program_[*id].macros)
          result_.core.variables[static_cast<std::size_t>(it.name)] = free_name(program_[it.name]);
        rename_in(program_[*id].cases);
        result_.core.definitions[static_cast<std::size_t>(*id)].cases =
            translate(program_[*id].cases);
      } else if (const auto* it = std::get_if<Executable>(&program_.commands[i].form)) {
        rename_in(it->term);
        std::get<Executable>(result_.core.commands[i].form).term = translate(it->term);
      }
    }
    return std::move(result_);
  }

 private:
  std::string free_name(const std::string& stem) {
    std::string name = stem;
    while (name == "v" || reserved_.contains(name) || !taken_.insert(name).second)
      name = stem + std::to_string(++numbered_);
    return name;
  }
  Var fresh() { return result_.core.add_variable(free_name("v")); }

  // `fatten` moves a term under the variables of the phrases before it, so no two may be alike.
  template <class Node>
  void rename_in(const Node& node) {
    walk(node, Overloaded{[](const auto&) {},
                          [&](const Pattern& it) {
                            const auto* v = std::get_if<Var>(&it.form);
                            if (v == nullptr) return;
                            std::string& name =
                                result_.core.variables[static_cast<std::size_t>(*v)];
                            if (kept_ == Erratum::Capture && !name.empty())
                              return void(taken_.insert(name));
                            name = free_name(name.empty() ? "v" : name);
                          }});
  }

  // ⟦g, [r]⟧′α
  Term translate(const Abstraction& g, Var r) {
    std::vector<Sequential> phrases;
    phrases.reserve(g.rows.size());
    for (const Abstraction::Row& it : g.rows)
      phrases.push_back({{*it.pattern}, translate(*it.body)});
    Term made = abstractions_.translate(std::move(phrases), {Term{r}});
    result_.is_complete[g.key()] = !has_null(made);
    return made;
  }

  // v ↦ ⟦g, [v]⟧, less the variable where §5.3 can discard it.
  Cases translate(const Cases& g) {
    const Var v = fresh();
    Term body = translate(abstraction_of(g), v);
    if (Cases* inner = cases_of(body)) {
      const auto* discriminant = std::get_if<Var>(&std::get<term::Apply>(body.form).argument->form);
      if (discriminant != nullptr && *discriminant == v &&
          (kept_ == Erratum::DiscardedVariable || uses_of(v, body) == 1))
        return std::move(*inner);
    }
    Cases made;
    made.phrases.push_back({{v}, std::move(body)});
    return made;
  }

  // Figure 5.6.
  Term translate(const Term& t) {
    ensure_stack();
    return visit_cases(
        t.form, [&](OneOf<Unit, Var, term::Literal, term::Null> auto) { return t; },
        [&](const term::Pair& it) {
          return Term{term::Pair{translate(*it.left), translate(*it.right)}};
        },
        [&](const term::Record& it) {
          term::Record made{it.argument};
          for (const Field& field : it.fields)
            made.fields.push_back({field.destructor, translate(*field.value)});
          return Term{std::move(made)};
        },
        [&](const term::Apply& it) {
          return Term{term::Apply{translate(it.function), translate(*it.argument)}};
        });
  }

  // Figure 5.7.
  Function translate(const Function& f) {
    const auto each = [&](const std::vector<Cases>& all) {
      std::vector<Cases> made;
      made.reserve(all.size());
      for (const Cases& it : all) made.push_back(translate(it));
      return made;
    };
    return visit_cases(
        f, [&](OneOf<Structor, Builtin, Var, function::Finished> auto) { return f; },
        [&](const Cases& it) -> Function { return translate(it); },
        [&](const function::Defined& it) -> Function {
          return function::Defined{it.definition, each(it.macros)};
        },
        [&](const function::Fold& it) -> Function {
          function::Fold made;
          for (const function::FoldPhrase& phrase : it.phrases)
            made.phrases.push_back({phrase.constructor, phrase.original, translate(phrase.cases)});
          return made;
        },
        [&](const function::Map& it) -> Function {
          function::Map made{it.type};
          for (const std::vector<Cases>& both : it.arguments) made.arguments.push_back(each(both));
          return made;
        },
        [&](const function::Unfold& it) -> Function {
          const Var v = fresh();
          result_.core.variables[static_cast<std::size_t>(it.argument)] = free_name("v");
          function::Unfold made{it.type, it.argument};
          made.states.push_back({{v}});
          for (const Structor d : program_[it.type].structors)
            made.states[0].threads.push_back({d, translate(abstraction_of(it, d), v)});
          return made;
        });
  }

  const Program& program_;
  std::optional<Erratum> kept_;
  Translation result_;
  Abstractions abstractions_;
  std::set<std::string> reserved_;
  std::set<std::string> taken_;
  std::size_t numbered_ = 0;
};

}  // namespace

std::span<const ErratumInfo> errata() {
  static constexpr std::array<ErratumInfo, 5> table{{
      {Erratum::LostDiscriminants, "lost-discriminants",
       "Figures 5.4 and 5.5 go on with [r], not r :: rs"},
      {Erratum::OnePlaceholder, "one-placeholder",
       "Figure 5.3 gives a variable one new pattern, not one for each field"},
      {Erratum::Capture, "capture",
       "`fatten` moves a term under the variables of an earlier phrase"},
      {Erratum::DiscardedVariable, "discarded-variable",
       "§5.3 discards a variable that the case term still uses"},
      {Erratum::LargestBound, "largest-bound",
       "Figure 5.4 compares with j + 1, which may be no number"},
  }};
  return table;
}

Translation translate(const Program& program, std::optional<Erratum> kept) {
  return Translator(program, kept).run();
}

}  // namespace matchsmith::charity::reference
