#include "oracles/egison/library/model.hpp"

#include <map>
#include <sstream>

#include "oracles/egison/library/term.hpp"
#include "syntax/egison/trusted/library.hpp"

namespace matchsmith::egison::oracles {
namespace library_model {
namespace {

using Names = std::map<std::string, Term>;

Term term_of(const Entry& entry) {
  return entry.arity == 0 ? entry.body({}) : Term{Function{entry.arity, entry.body}};
}

Names all_functions() {
  Names all;
  for (const Entries& table : {list_functions(), order_functions(), collection_functions(),
                               number_functions(), string_functions()}) {
    for (const Entry& entry : table) {
      std::istringstream names{std::string(entry.names)};
      for (std::string name; names >> name;) {
        all.emplace(name, term_of(entry));
        if (name.ends_with("As"))
          all.try_emplace(name.substr(0, name.size() - 2),
                          term_of(entry)({Term{Matcher{are_equal}}}));
      }
    }
  }
  return all;
}

// Null if there is none. A prefix such as `i.` makes no difference to what the model knows.
const Term* function_named(const std::string& name) {
  static const Names all = all_functions();
  if (!library().contains(name) && !find_primitive(name)) return nullptr;
  auto found = all.find(name);
  if (found == all.end() &&
      (name.starts_with("b.") || name.starts_with("f.") || name.starts_with("i.")))
    found = all.find(name.substr(2));
  return found == all.end() ? nullptr : &found->second;
}

Term term_of(const ast::Literal& literal) {
  using namespace ast::literal;
  return visit_cases(
      literal, [](const Integer& it) { return number(mpz_class(it.digits, 10)); },
      [](Float it) { return Term{Term::Form(std::in_place_type<double>, it.value)}; },
      [](Character it) { return character(it.code); },
      [](const String& it) { return text(decoded(it.text)); },
      [](Boolean it) { return truth(it.value); },
      [](const OneOf<Something, Undefined> auto&) -> Term { throw Unmodelled(); });
}

std::size_t weight_of(const Term& term) {
  std::size_t weight = 1;
  if (term.is<Tag>() && !term.as<Tag>().fields.empty())
    return 1 + weight_of(term.as<Tag>().fields[0]);
  if (!term.is<List>() && !term.is<Tuple>()) return weight;
  for (const Term& it : term.is<List>() ? term.as<List>().items : term.as<Tuple>().items)
    weight += weight_of(it);
  return weight;
}

// Egison is lazy and the model is not, so a refusal is an error only if it is the outermost call's.
class Evaluation {
 public:
  explicit Evaluation(const Definitions& program) : program_(program) {}

  Term outermost(const ast::Expr& expr, const Names& scope) {
    using namespace ast::expr;
    return visit_cases(
        expr.form, [](const Constant& it) { return term_of(it.literal); },
        [&](const Variable& it) { return variable(it, scope); },
        [&](const ast::expr::Tuple& it) { return tuple(all(it.items, scope)); },
        [&](const ast::expr::List& it) { return list(all(it.items, scope)); },
        [&](const Apply& it) {
          const Term function = inner(*it.function, scope);
          Terms arguments = all(it.arguments, scope);
          for (Term& argument : arguments) argument = never_refusing(argument);
          return function(arguments);
        },
        [&](const Lambda& it) { return closure(it, scope); },
        [](const auto&) -> Term { throw Unmodelled(); });
  }

 private:
  // Counting what is built bounds the model's memory, and the library's time.
  Term charged(const std::function<Term()>& work) {
    constexpr std::size_t most_weight = 20'000;
    constexpr std::size_t deepest = 50;
    know(++depth_ <= deepest);
    try {
      Term result = work();
      know((weight_ += weight_of(result)) <= most_weight);
      return --depth_, result;
    } catch (const Refused&) {
      throw Unmodelled();
    }
  }

  Term inner(const ast::Expr& expr, const Names& scope) {
    return charged([&] { return outermost(expr, scope); });
  }

  Term never_refusing(const Term& term) {
    if (!term.is<Function>()) return term;
    return {Function{term.as<Function>().arity, [this, term](const Terms& arguments) {
                       return charged([&] { return term(arguments); });
                     }}};
  }

  Terms all(const std::vector<ast::Expr>& exprs, const Names& scope) {
    Terms terms;
    for (const ast::Expr& it : exprs) terms.push_back(inner(it, scope));
    return terms;
  }

  [[nodiscard]] Term variable(const ast::expr::Variable& it, const Names& scope) const {
    if (!it.is_builtin && scope.contains(it.name)) return scope.at(it.name);
    know(it.is_builtin || !program_.contains(it.name));
    if (it.name == "Nothing") return {Tag{it.name}};
    if (it.name == "Just")
      return {Function{1, [](const Terms& a) { return Term{Tag{"Just", a}}; }}};
    const Term* known = function_named(it.name);
    know(known != nullptr);
    return *known;
  }

  Term closure(const ast::expr::Lambda& lambda, const Names& scope) {
    know(lambda.kind == ast::expr::Lambda::Kind::Plain && !lambda.parameters.empty());
    return {Function{lambda.parameters.size(), [this, &lambda, scope](const Terms& arguments) {
                       Names own = scope;
                       for (std::size_t i = 0; i < arguments.size(); ++i) {
                         const auto* name =
                             std::get_if<ast::dp::Variable>(&lambda.parameters[i].form);
                         know(name != nullptr);
                         own.insert_or_assign(name->name, arguments[i]);
                       }
                       return inner(*lambda.body, own);
                     }}};
  }

  const Definitions& program_;
  std::size_t weight_ = 0;
  std::size_t depth_ = 0;
};

// The value as it prints, or "error". Nothing if the model cannot tell.
std::optional<std::string> verdict_on(const ast::Expr& input, const Definitions& program) {
  try {
    return shown(Evaluation(program).outermost(input, {}));
  } catch (const Refused&) {
    return "error";
  } catch (const Unmodelled&) {
    return std::nullopt;
  }
}

}  // namespace
}  // namespace library_model

void check_library(CaseContext& context) {
  // The library needs far fewer steps for anything that the model takes.
  constexpr std::uint64_t ample_fuel = 50'000'000;
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const ast::Expr& input = context.inputs[i]->value;
    const std::optional<std::string> due = library_model::verdict_on(input, context.definitions);
    if (!due) continue;
    const auto is_cut_short = [](const Run& it) {
      return std::holds_alternative<Exhausted>(it.outcome);
    };
    const Run run =
        is_cut_short(context.actual(i))
            ? context.run(input, ample_fuel / std::max<std::uint64_t>(context.fuel(), 1) + 1)
            : context.actual(i);
    context.compare(i, *due, verdict_of(run),
                    is_cut_short(run) ? failure_kinds::timeout : failure_kinds::wrong_result);
  }
}

bool is_modelled(const std::string& name) { return library_model::function_named(name) != nullptr; }

}  // namespace matchsmith::egison::oracles
