// SymPy as a peer. It gets an input and its result as formulas, and says whether they differ.
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "oracles/egison/algebra/checks.hpp"
#include "oracles/egison/algebra/model.hpp"
#include "oracles/external/process.hpp"
#include "syntax/egison/printer.hpp"

namespace matchsmith::egison::oracles {
namespace {

// A difference that does not cancel is evaluated, with a polynomial for each unknown function.
constexpr std::string_view prelude = R"python(
import random
from sympy import *

def S(number): return Symbol(f"s{number}", positive=True)
def F(number, marks, *arguments):
    places = [Symbol(f"p{i}") for i in range(len(arguments))]
    draw = random.Random(number)
    body = sum((sum(draw.randint(1, 9) * it for it in places) / 9 + k) ** (7 + k) for k in (1, 2, 3))
    for mark in marks: body = diff(body, places[mark - 1])
    return (body / 5 ** 10).subs(list(zip(places, arguments)), simultaneous=True)

def compare(source, result):
    source, result = source(), result()
    if source.has(zoo, nan): return "undecided"
    if source == result: return "same"
    draw = random.Random(1)
    for _ in range(2):
        names = sorted((source + 2 * result).free_symbols | source.free_symbols, key=str)
        point = {it: Float(Rational(draw.randint(300, 1900), 997), 150) for it in names}
        one, other = (it.xreplace(point).evalf(120) for it in (source, result))
        if not (one.is_finite and other.is_finite) or abs(one) > 1e40: return "undecided"
        if abs((one - other).evalf(120)) > 1e-50 * max(1, abs(one)): return f"{one.evalf(20)}"
    return "same"

def report(source, result):
    try: verdict = compare(source, result)
    except Exception: verdict = "undecided"
    print(verdict, flush=True)
)python";

// Writes formulas in which no name of the program appears. Throws Unsupported.
class Formulas {
 public:
  explicit Formulas(const Definitions& program) : program_(program) {}

  std::string of(const ast::Expr& expr) {
    using namespace ast::expr;
    ensure_stack();
    budget_.spend();
    return visit_cases(
        expr.form,
        [](const Constant& it) {
          const auto* number = std::get_if<ast::literal::Integer>(&it.literal);
          if (number == nullptr) throw Unsupported();
          return "Integer('" + number->digits + "')";
        },
        [&](const Variable& it) { return variable(it.name); },
        [&](const Apply& it) { return call(it); },
        [&](const Indexed& it) {
          std::string text = of(*it.base);
          for (const ast::Subscript& mark : it.subscripts) {
            if (mark.kind != ast::IndexKind::User) throw Unsupported();
            text = fmt::format("diff({}, {})", text, of(*mark.value));
          }
          return text;
        },
        [&](const Derived& it) {
          if (std::holds_alternative<ast::derived::Quote>(it.form)) return of(it.parts[0]);
          const auto* function = std::get_if<ast::derived::FunctionSymbol>(&it.form);
          if (function == nullptr) throw Unsupported();
          return fmt::format("F({}, [], {})", number_of(function->owner), all(it.parts));
        },
        [](const auto&) -> std::string { throw Unsupported(); });
  }

 private:
  std::size_t number_of(const std::string& name) {
    return numbers_.try_emplace(name, numbers_.size()).first->second;
  }
  std::string all(const std::vector<ast::Expr>& exprs) {
    std::string text;
    for (const ast::Expr& expr : exprs) text += of(expr) + ", ";
    return text;
  }

  std::string variable(const std::string& name) {
    static const std::map<std::string, std::string> constants{
        {"i", "I"}, {"e", "E"}, {"π", "pi"}, {"w", "exp(2 * pi * I / 3)"}};
    if (program_.contains(name)) return of(*program_.at(name));
    return constants.contains(name) ? constants.at(name) : fmt::format("S({})", number_of(name));
  }

  std::string call(const ast::expr::Apply& call) {
    static const std::map<std::string, std::string> forms{
        {"neg", "(-{0})"},         {"^", "({0} ** {1})"},
        {"rt", "root({1}, {0})"},  {"rtu", "exp(2 * pi * I / {0})"},
        {"∂/∂", "diff({0}, {1})"}, {"d/d", "diff({0}, {1})"},
        {"expandAll", "{0}"},      {"sigmoid", "(exp({0}) / (exp({0}) + 1))"},
        {"exp2", "({0} ** {1})"}};
    const auto* marked = std::get_if<ast::expr::Indexed>(&call.function->form);
    const auto* head =
        std::get_if<ast::expr::Variable>(&(marked != nullptr ? marked->base : call.function)->form);
    if (head == nullptr || program_.contains(head->name)) throw Unsupported();
    std::string name = head->name;
    if (name == "substitute") return substitution(call.arguments);
    const bool is_known = is_scalar_function(name, call.arguments.size());
    if (is_known && name.ends_with('\'')) name.pop_back();
    if (forms.contains(name) || (is_known && name.size() == 1)) {
      const std::string first = of(call.arguments.front());
      const std::string last = call.arguments.size() > 1 ? of(call.arguments.back()) : "";
      return fmt::format(
          fmt::runtime(forms.contains(name) ? forms.at(name) : "({0} " + name + " {1})"), first,
          last);
    }
    if (is_known) return fmt::format("{}({})", name, all(call.arguments));
    if (library().contains(name) || find_primitive(name)) throw Unsupported();
    std::string marks;
    for (std::size_t i = 0; marked != nullptr && i < marked->subscripts.size(); ++i)
      marks += of(*marked->subscripts[i].value) + ", ";
    return fmt::format("F({}, [{}], {})", number_of(name), marks, all(call.arguments));
  }

  // The model has seen that it is a list of pairs.
  std::string substitution(const std::vector<ast::Expr>& arguments) {
    std::string text = of(arguments.back());
    for (const ast::Expr& pair : std::get<ast::expr::List>(arguments[0].form).items)
      text += ".subs(" + all(std::get<ast::expr::Tuple>(pair.form).items) + ")";
    return text;
  }

  const Definitions& program_;
  std::map<std::string, std::size_t> numbers_;
  Budget budget_{100'000, "writing a formula for SymPy"};
};

// The `python3` on the path may be one of the user's own, which Debian's packages do not reach.
Tool find_sympy() {
  const ScratchShell shell;
  for (const char* python : {"python3", "/usr/bin/python3"}) {
    const Finished finished = shell.run(
        fmt::format(
            "{} -c 'import sys, sympy; print(sys.executable, sympy.__version__, sep=\"\\n\")'",
            python),
        ScratchShell::Place::WhereWeAre);
    std::istringstream lines(finished.output);
    Tool tool{"sympy"};
    if (finished.status == 0 && std::getline(lines, tool.path) && std::getline(lines, tool.version))
      return tool;
  }
  throw BadInput("SymPy is missing; on Debian, install the package python3-sympy");
}

struct Question {
  std::size_t of_case;
  std::string input;
  std::string result;
  std::string call;
};

// The model says whether the signs under roots are known, without which the two need not agree.
void add_questions(CaseContext& context, std::size_t of_case, std::vector<Question>& questions) {
  for (std::size_t i = 0; i < context.inputs.size(); ++i) {
    const ast::Expr& input = context.inputs[i]->value;
    const auto* returned = std::get_if<Returned>(&context.actual(i).outcome);
    if (!context.is_decided(context.actual(i))) continue;
    if (returned == nullptr) throw LimitReached("an input errs, and SymPy has no errors");
    try {
      Model(context.definitions, 0, SignFrom::Form).evaluate(input);
    } catch (const std::runtime_error&) {
      // Only this point is bad.
    }
    Formulas formulas(context.definitions);
    const std::string source = formulas.of(input);
    questions.push_back({of_case, print(input), returned->value,
                         fmt::format("report(lambda: {}, lambda: {})\n", source,
                                     formulas.of(parse_expression(returned->value, 0, {})))});
  }
}

}  // namespace

std::vector<CaseReport> examine_with_sympy(const std::vector<const ast::Module*>& cases,
                                           const OracleConfig& config,
                                           const Implementation& implementation) {
  std::vector<CaseReport> reports(cases.size());
  std::vector<Question> questions;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    try {
      CaseContext context(*cases[i], implementation, config, reports[i]);
      add_questions(context, i, questions);
    } catch (const Unsupported&) {
      leave_undecided(reports[i], "SymPy is asked only about scalars whose roots are positive");
    } catch (const LimitReached& limit) {
      leave_undecided(reports[i], limit.what());
    }
  }
  const Tool tool = find_sympy();
  const ScratchShell shell({std::chrono::milliseconds(config.outside.milliseconds)});
  // A question that takes too long ends the process, and the next one goes on after it.
  for (auto next = questions.begin(); next != questions.end();) {
    std::string script(prelude);
    for (auto it = next; it != questions.end(); ++it)
      script += "exec(" + print_string(it->call) + ")\n";
    shell.put("program.py", script);
    const Finished finished =
        shell.run(shell_word(tool.path) + " " + config.outside.flags + " program.py");
    std::istringstream lines(finished.output);
    for (std::string verdict; next != questions.end() && std::getline(lines, verdict); ++next) {
      CaseReport& report = reports[next->of_case];
      if (verdict == "undecided") {
        leave_undecided(report, "SymPy finds no value at a point");
        continue;
      }
      ++report.coverage.evaluations;
      if (verdict == "same") continue;
      runner::differ(report, failure_kinds::wrong_result,
                     "a value that SymPy makes " + verdict + " at a random point", next->result,
                     next->input);
      report.disagreements.back().exhibit = {"program.py", std::string(prelude) + next->call,
                                             "python3 program.py", tool.version};
    }
    if (next != questions.end())
      leave_undecided(reports[next++->of_case], "SymPy ended with " + finished.how());
  }
  return reports;
}

Oracle sympy_oracle() {
  return {.info = {.name = "sympy",
                   .target = "sympy",
                   .description = "SymPy finds no difference between a scalar and its normal form",
                   .takes_flags = true,
                   .profile = "scalars",
                   .batch = 50},
          .check = [](const std::vector<const ast::Module*>& cases,
                      const OracleConfig& config) { return examine_with_sympy(cases, config, {}); },
          .set_up = [](const OracleConfig&) { find_sympy(); },
          .tools = [](const OracleConfig&) { return std::vector{find_sympy()}; }};
}

}  // namespace matchsmith::egison::oracles
