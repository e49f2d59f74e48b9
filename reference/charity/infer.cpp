#include "reference/charity/infer.hpp"

#include <fmt/format.h>

#include <memory>

#include "reference/charity/unifier.hpp"
#include "reference/charity/variance.hpp"
#include "syntax/diagnostic.hpp"

namespace matchsmith::charity::reference {
namespace {

struct Arrow {
  Node from;
  Node to;
};

// A definition's macros and then itself, with parameters for its type variables.
struct Scheme {
  std::vector<Signature> arrows;
  std::size_t variables;
};

class Inference {
 public:
  explicit Inference(const Program& program) : program_(program), types_(program) {}

  std::vector<Type> run() {
    for (const Definition& it : program_.definitions) define(it);
    std::vector<Type> all;
    for (const Executable* it : executables_of(program_)) all.push_back(written(of(it->term)));
    return all;
  }

  Type domain_of(const Abstraction& it) { return written(domains_.at(it.key())); }

 private:
  // A datatype applied to unknowns.
  struct Instance {
    std::vector<Node> parameters;
    Node whole;
  };

  Type written(Node node) {
    std::map<Node, std::size_t> numbers;
    return types_.write(node, numbers);
  }
  Instance instance_of(TypeId id) {
    const std::vector<Node> parameters = types_.unknowns(program_[id].parameters.size());
    return {parameters, types_.make(id, parameters)};
  }
  Node product(Node left, Node right) { return types_.make(type::Product{}, {left, right}); }
  // A term's variable has no `from`.
  Arrow& variable(Var it) { return variables_[static_cast<std::size_t>(it)]; }

  void define(const Definition& definition) {
    std::vector<Node> rigid;
    for (std::size_t i = 0; i < definition.type_variables.size(); ++i)
      rigid.push_back(types_.make(type::Parameter{i}));
    const auto declared = [&](const std::optional<Signature>& it) {
      return it ? Arrow{types_.read(it->from, rigid), types_.read(it->to, rigid)}
                : Arrow{types_.unknown(), types_.unknown()};
    };
    std::vector<Arrow> arrows;
    for (const Macro& it : definition.macros)
      arrows.push_back(variable(it.name) = declared(it.signature));
    arrows.push_back(declared(definition.signature));
    check(definition.cases, arrows.back());
    Scheme scheme;
    std::map<Node, std::size_t> numbers;
    for (const Arrow it : arrows)
      scheme.arrows.push_back({types_.write(it.from, numbers), types_.write(it.to, numbers)});
    scheme.variables = numbers.size();
    schemes_.push_back(std::move(scheme));
  }

  void check(const Pattern& whole, Node wanted) {
    ensure_stack();
    const auto is = [&](Node found) { types_.unify(wanted, found, whole.span); };
    visit_cases(
        whole.form, [](pattern::Wildcard) {}, [&](Var it) { variable(it).to = wanted; },
        [&](Unit) { is(types_.make(type::Unit{})); },
        [&](const pattern::Range& it) { is(types_.make(it.type)); },
        [&](const pattern::Pair& it) {
          const std::vector<Node> sides = types_.unknowns(2);
          is(product(sides[0], sides[1]));
          check(*it.left, sides[0]);
          check(*it.right, sides[1]);
        },
        [&](const pattern::Construct& it) {
          const Instance own = instance_of(program_[it.constructor].owner);
          is(own.whole);
          check(*it.argument,
                types_.read(program_[it.constructor].type, own.parameters, own.whole));
        },
        [&](const pattern::Record& it) {
          const Instance own = instance_of(program_[it.fields.front().destructor].owner);
          is(own.whole);
          for (const auto& [destructor, inner] : it.fields) {
            const StructorInfo& info = program_[destructor];
            check(inner, types_.read(info.type, own.parameters, own.whole));
            if (const auto* name = std::get_if<Var>(&inner.form); name != nullptr && info.input)
              variable(*name).from = types_.read(*info.input, own.parameters);
          }
        });
  }

  void check(const Term& whole, Node wanted) { types_.unify(wanted, of(whole), whole.span); }

  void check(const Cases& cases, Arrow wanted) {
    domains_[&cases.phrases.front().body] = wanted.from;
    for (const Phrase& it : cases.phrases) {
      check(it.pattern, wanted.from);
      check(it.body, wanted.to);
    }
  }

  void check(const Field& field, Var argument, const Instance& own, Node state) {
    const StructorInfo& info = program_[field.destructor];
    if (info.input) variable(argument).to = types_.read(*info.input, own.parameters);
    check(*field.value, types_.read(info.type, own.parameters, state));
  }

  Node of(const Term& whole) {
    ensure_stack();
    return visit_cases(
        whole.form, [&](Unit) { return types_.make(type::Unit{}); },
        [&](Var it) { return variable(it).to; },
        [&](term::Literal it) { return types_.make(it.type); },
        [&](term::Null) { return types_.unknown(); },
        [&](const term::Pair& it) {
          const Node left = of(*it.left);
          return product(left, of(*it.right));
        },
        [&](const term::Record& it) {
          const Instance own = instance_of(program_[it.fields.front().destructor].owner);
          for (const Field& field : it.fields) check(field, it.argument, own, own.whole);
          return own.whole;
        },
        [&](const term::Apply& it) {
          if (const Cases* cases = cases_of(whole)) {
            const Arrow arrow{of(*it.argument), types_.unknown()};
            check(*cases, arrow);
            return arrow.to;
          }
          const Arrow arrow =
              std::visit([&](const auto& function) { return of(function, whole); }, it.function);
          check(*it.argument, arrow.from);
          return arrow.to;
        });
  }

  Arrow of(Var it, const Term& /*call*/) { return variable(it); }
  static Arrow of(const Cases& /*it*/, const Term& /*call*/) {
    throw std::logic_error("a case term is typed from its argument");
  }

  Arrow of(Structor it, const Term& /*call*/) {
    const StructorInfo& info = program_[it];
    const Instance own = instance_of(info.owner);
    const Node inner = types_.read(info.type, own.parameters, own.whole);
    if (program_.is_constructor(it)) return {inner, own.whole};
    return {info.input ? product(types_.read(*info.input, own.parameters), own.whole) : own.whole,
            inner};
  }

  Arrow of(Builtin it, const Term& /*call*/) {
    const Node integer = types_.make(TypeId::Int);
    const Node character = types_.make(TypeId::Char);
    if (it == Builtin::Code) return {character, integer};
    if (it == Builtin::Decode) return {integer, character};
    if (it >= Builtin::LtChar) return {product(character, character), types_.make(TypeId::Bool)};
    if (it >= Builtin::Add)
      return {product(integer, integer),
              it >= Builtin::LtInt ? types_.make(TypeId::Bool) : integer};
    const std::vector<Node> sides = types_.unknowns(2);
    return {product(sides[0], sides[1]), sides[it == Builtin::P0 ? 0 : 1]};
  }

  Arrow of(const function::Defined& it, const Term& /*call*/) {
    const Scheme& scheme = schemes_[static_cast<std::size_t>(it.definition)];
    const std::vector<Node> variables = types_.unknowns(scheme.variables);
    const auto arrow = [&](std::size_t i) {
      return Arrow{types_.read(scheme.arrows[i].from, variables),
                   types_.read(scheme.arrows[i].to, variables)};
    };
    for (std::size_t i = 0; i < it.macros.size(); ++i) check(it.macros[i], arrow(i));
    return arrow(it.macros.size());
  }

  Arrow of(const function::Fold& it, const Term& /*call*/) {
    const Instance own = instance_of(program_[it.phrases.front().constructor].owner);
    const Node result = types_.unknown();
    for (const function::FoldPhrase& phrase : it.phrases) {
      const Type& argument = program_[phrase.constructor].type;
      variable(phrase.original).to = types_.read(argument, own.parameters, own.whole);
      check(phrase.cases, {types_.read(argument, own.parameters, result), result});
    }
    return {own.whole, result};
  }

  Arrow of(const function::Map& it, const Term& call) {
    const Instance before = instance_of(it.type);
    const Instance after = instance_of(it.type);
    for (std::size_t i = 0; i < it.arguments.size(); ++i) {
      const Variance variance = variances_[static_cast<std::size_t>(it.type)][i];
      std::vector<Arrow> wanted;
      if (variance.is_covariant) wanted.push_back({before.parameters[i], after.parameters[i]});
      if (variance.is_contravariant) wanted.push_back({after.parameters[i], before.parameters[i]});
      if (wanted.size() != it.arguments[i].size()) {
        refuse("type", call.span,
               fmt::format("the parameter `{}` of `{}` {}", program_[it.type].parameters[i],
                           program_[it.type].name,
                           wanted.empty() ? "is unused, so its map takes `_`"
                           : wanted.size() == 1
                               ? "has one variance, so its map takes one function"
                               : "has both variances, so its map takes `forward & backward`"));
      }
      for (std::size_t j = 0; j < wanted.size(); ++j) check(it.arguments[i][j], wanted[j]);
    }
    return {before.whole, after.whole};
  }

  Arrow of(const function::Unfold& it, const Term& /*call*/) {
    const Instance own = instance_of(it.type);
    const Node state = types_.unknown();
    for (const function::State& each : it.states) {
      check(each.pattern, state);
      for (const Field& thread : each.threads) {
        domains_[&*thread.value] = state;
        allow_finished(*thread.value, program_[thread.destructor].type, {own.whole, state});
        check(thread, it.argument, own, state);
      }
    }
    return {state, own.whole};
  }

  Arrow of(function::Finished /*it*/, const Term& call) {
    const auto found = finished_.find(&call);
    if (found == finished_.end())
      refuse("type", call.span, "`@` stands only where a thread of an unfold gives its next state");
    return found->second;
  }

  // Finds the places in a thread at which the destructor's type has the state variable.
  void allow_finished(const Term& whole, const Type& declared, Arrow arrow) {
    ensure_stack();
    const auto* id = std::get_if<TypeId>(&declared.head);
    if (id != nullptr && program_[*id].sort == TypeInfo::Sort::Alias)
      return allow_finished(whole, instantiated(program_[*id].meaning, declared.arguments, {}),
                            arrow);
    const auto inside = [&](const Term& part, Structor structor) {
      if (id != nullptr && *id == program_[structor].owner)
        allow_finished(part, instantiated(program_[structor].type, declared.arguments, declared),
                       arrow);
    };
    if (const Cases* cases = cases_of(whole)) {
      for (const Phrase& it : cases->phrases) allow_finished(it.body, declared, arrow);
    } else if (const auto* pair = std::get_if<term::Pair>(&whole.form);
               pair != nullptr && std::holds_alternative<type::Product>(declared.head)) {
      allow_finished(*pair->left, declared.arguments[0], arrow);
      allow_finished(*pair->right, declared.arguments[1], arrow);
    } else if (const auto* record = std::get_if<term::Record>(&whole.form)) {
      for (const Field& it : record->fields) inside(*it.value, it.destructor);
    } else if (const auto* apply = std::get_if<term::Apply>(&whole.form)) {
      if (std::holds_alternative<type::State>(declared.head)) finished_[&whole] = arrow;
      const auto* structor = std::get_if<Structor>(&apply->function);
      if (structor != nullptr && program_.is_constructor(*structor))
        inside(*apply->argument, *structor);
    }
  }

  const Program& program_;
  const std::vector<std::vector<Variance>> variances_ = variances_of(program_);
  Unifier types_;
  std::vector<Arrow> variables_ = std::vector<Arrow>(program_.variables.size());
  std::vector<Scheme> schemes_;
  std::map<const Term*, Node> domains_;
  std::map<const Term*, Arrow> finished_;
};

}  // namespace

Typing infer(const Program& program) {
  const auto inference = std::make_shared<Inference>(program);
  return {inference->run(),
          [inference](const Abstraction& it) { return inference->domain_of(it); }};
}

Type instantiated(const Type& type, const std::vector<Type>& parameters, const Type& state) {
  ensure_stack();
  if (const auto* it = std::get_if<type::Parameter>(&type.head)) return parameters[it->index];
  if (std::holds_alternative<type::State>(type.head)) return state;
  Type made{type.head};
  for (const Type& it : type.arguments)
    made.arguments.push_back(instantiated(it, parameters, state));
  return made;
}

}  // namespace matchsmith::charity::reference
