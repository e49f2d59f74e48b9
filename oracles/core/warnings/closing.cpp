#include "oracles/core/warnings/closing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "optimized/core/analysis/analyze.hpp"
#include "syntax/core/trusted/predefined.hpp"
#include "syntax/core/trusted/signature.hpp"
#include "syntax/core/walk.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::core::oracles {
namespace {

using Constructors = std::vector<Shape>;

std::optional<Witness> missed_by(const DecisionReport& report) {
  const auto found = std::ranges::find(report.warnings, WarningKind::Missing, &Warning::kind);
  return found == report.warnings.end() ? std::nullopt : found->witness;
}

// Looks for a place at which a witness escapes the undeclared constructors that are written there.
class OpenPlaces {
 public:
  OpenPlaces(const Program& program, const Expr& decision)
      : signature_(program), domains_(signature_, decision), decision_(decision) {}

  // Those constructors. None if there is no such place.
  Constructors escaped_by(const Witness& witness) {
    const auto* ordered = as<Case>(decision_);
    const auto* match = as<Match>(decision_);
    if (witness.scrutinee && (ordered != nullptr || match != nullptr))
      visit(**witness.scrutinee, ordered != nullptr ? *ordered->scrutinee : *match->scrutinee);
    for (const NamedValue& it : witness.names) visit(*it.value, domains_.of_name(it.name));
    return found_;
  }

 private:
  void visit(const Expr& value, const Expr& scrutinee) {
    ensure_stack();
    if (const auto* variable = as<Variable>(scrutinee))
      return visit(value, domains_.of_name(variable->name));
    if (!signature_.is_tuple(scrutinee)) return visit(value, domains_.of_unknown(scrutinee));
    const std::vector<ExprPtr>& fields = as<Construct>(scrutinee)->fields;
    for (std::size_t i = 0; i < fields.size(); ++i)
      visit(*as<Construct>(value)->fields[i], *fields[i]);
  }

  void visit(const Expr& value, Domain domain) {
    ensure_stack();
    const auto* built = as<Construct>(value);
    if (built == nullptr || !found_.empty()) return;
    const Shape shape{built->constructor, built->fields.size()};
    const Constructors written = domains_.constructors(domain);
    if (std::ranges::count(written, shape) > 0) {
      for (std::size_t i = 0; i < shape.arity; ++i)
        visit(*built->fields[i], domains_.of_field(domain, shape, i));
      return;
    }
    // A type has each name once, and takes no constructor from another.
    std::set<ConName> names;
    const auto is_free = [&](const Shape& it) {
      return signature_.find(it) == nullptr && names.insert(it.name).second;
    };
    if (std::ranges::all_of(written, is_free)) found_ = written;
  }

  const Signature signature_;
  Domains domains_;
  const Expr& decision_;
  Constructors found_;
};

// Each field has a parameter of its own, so the type says nothing of what fields hold.
Data type_of(const Constructors& constructors, const Signature& taken) {
  Data type{
      TypeName(constructors.size() == 1 ? constructors.front().name.text() : "T"), {}, {}, {}};
  for (std::size_t number = 2; taken.find(type.name) != nullptr || type.name.text() == "Int" ||
                               type.name.text() == "Char" || type.name.text() == "String";
       ++number)
    type.name = TypeName(fmt::format("T{}", number));
  for (const Shape& shape : constructors) {
    type.constructors.push_back({shape.name, {}, {}});
    for (std::size_t i = 0; i < shape.arity; ++i) {
      const std::size_t count = type.parameters.size();
      type.parameters.emplace_back(count < 26 ? std::string(1, static_cast<char>('a' + count))
                                              : fmt::format("a{}", count));
      type.constructors.back().fields.push_back({type.parameters.back(), {}, {}});
    }
  }
  return type;
}

std::string quoted_declaration(const Data& type) {
  std::string text = fmt::format("`data {}", type.name.text());
  for (const TypeName& it : type.parameters) text.append(" ").append(it.text());
  for (const DataConstructor& constructor : type.constructors) {
    text.append(&constructor == type.constructors.data() ? " = " : " | ")
        .append(constructor.name.text());
    for (const Type& field : constructor.fields) text.append(" ").append(field.name.text());
  }
  return text + "`";
}

// All of a program that bears on each of its decisions.
Program surroundings_of(const Program& program) {
  Program kept;
  for (const Definition& it : program.definitions) {
    if (std::holds_alternative<Data>(it)) kept.definitions.push_back(it);
  }
  const Signature signature(program);
  for (const std::string_view it : predefined_names) {
    if (!signature.is_predefined(Name(it)))
      kept.definitions.emplace_back(Val{Name(it), make_construct("true"), {}});
  }
  return kept;
}

// Declares one type after another, for as long as that takes away the witness. The analysis has the
// last word, so the advice is never wrong.
std::vector<std::string> closing_declarations(Program program, const Expr& decision,
                                              Witness witness, ChoiceReading choice,
                                              Budget& budget) {
  constexpr std::size_t most_types = 8;
  constexpr std::uint64_t steps = 1'000'000;
  program.inputs = {make_expr(decision.form, decision.at)};
  std::vector<std::string> declarations;
  while (declarations.size() < most_types) {
    budget.spend(program.definitions.size());
    for_each_expr(program, [&](const ExprPtr& it) { budget.spend(1 + clauses_of(*it).size()); });
    const Constructors open = OpenPlaces(program, *program.inputs.front()).escaped_by(witness);
    if (open.empty()) break;
    Data type = type_of(open, Signature(program));
    declarations.push_back(quoted_declaration(type));
    program.definitions.emplace_back(std::move(type));
    const DecisionReport report = optimized::analyze(program, {choice, steps}).front();
    if (report.undecided) break;
    const std::optional<Witness> next = missed_by(report);
    if (!next) return declarations;
    witness = *next;
  }
  return {};
}

}  // namespace

void advise_declarations(const Analysis& analysis, const Program& program, ChoiceReading choice,
                         Diagnostics& diagnostics) {
  constexpr std::size_t longest_advice = 240;
  const Program surroundings = surroundings_of(program);
  Budget budget(50'000, "looking for declarations");
  std::map<Span, std::string> advice;
  for (const DecisionReport& report : analysis) {
    const std::optional<Witness> witness = missed_by(report);
    if (!witness) continue;
    try {
      const std::vector<std::string> all =
          closing_declarations(surroundings, *report.decision, *witness, choice, budget);
      const std::string text = fmt::format("{}", fmt::join(all, " and "));
      if (!all.empty())
        advice[report.decision->at.span] =
            text.size() <= longest_advice ? text : "the types of its constructors";
    } catch (const LimitReached&) {
      break;
    }
  }
  for (Diagnostic& it : diagnostics) {
    if (const auto found = advice.find(it.span); found != advice.end() && it.kind == kinds::missing)
      it.message += fmt::format("; declaring {} would close the match", found->second);
  }
}

}  // namespace matchsmith::core::oracles
