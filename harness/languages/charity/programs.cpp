#include "harness/languages/charity/programs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "harness/languages/charity/picture.hpp"
#include "optimized/charity/machine.hpp"
#include "oracles/charity/oracle_set.hpp"
#include "syntax/charity/printer.hpp"

namespace matchsmith::charity {
namespace {

// A well-typed program and its code. The parts point into each other, so it stays where it is.
struct Loaded {
  Loaded(Source& source, const std::vector<std::string>& terms, const Tuning& tuning,
         Console& console)
      : parsed(refusing(console, source, [&] { return parse(source, Reach::Files, terms); })),
        typing(refusing(console, source, [&] { return reference::infer(parsed.program); })),
        code(optimized::compile(parsed.program, dag_options(tuning))) {}
  Loaded(const Loaded&) = delete;
  Loaded& operator=(const Loaded&) = delete;

  // The verdict comes from DAGs, even if the tuning asks for backtracking code. An ignored
  // declaration is the one warning that is shown, since it can change what a pattern means.
  void require_complete(const Source& source, const Tuning& tuning, Console& console) const {
    for (const Diagnostic& it : parsed.warnings) {
      if (it.kind == redeclared) console.report(source, it);
    }
    Diagnostics found = tuning.node_budget ? oracles::diagnose(parsed.program, typing,
                                                               optimized::compile(parsed.program))
                                           : oracles::diagnose(parsed.program, typing, code);
    std::erase_if(found, [](const Diagnostic& it) { return it.severity == Severity::Warning; });
    if (!found.empty()) throw Reported{console.report(source, found)};
  }

  Parsed parsed;
  reference::Typing typing;
  optimized::Code code;
};

Result on_reference(const Program& program, const Term& term, const Source& source,
                    const RunRequest& request, Console& console) {
  constexpr std::size_t deepest_indent = 60;
  reference::Journal journal;
  if (request.trace) {
    journal.on_rule = [&](std::size_t depth, std::string_view rule, Span span) {
      console.err() << indented(fmt::format("{}  {}", rule, excerpt(source.text(span))),
                                std::string(2 * std::min(depth, deepest_indent), ' '));
    };
  }
  return reference::evaluate(
      program, term, {request.fuel_or(optimized::default_fuel, reference::default_fuel)}, journal);
}

ExitCode compare_engines(const Program& program, const Source& source, const RunRequest& request,
                         Console& console) {
  const CaseReport report = oracles::OracleSet().examine(
      oracles::ParsedCase{source, program},
      {{"optimized"}, {}, request.fuel.value_or(reference::default_fuel)});
  return report_comparison(report, source, console);
}

std::optional<reference::Erratum> erratum_named(const std::string& target) {
  if (target.empty() || target == "matchsmith") return std::nullopt;
  std::vector<std::string> known;
  for (const reference::ErratumInfo& it : reference::errata()) {
    known.push_back("thesis/" + std::string(it.name));
    if (known.back() == target) return it.erratum;
  }
  throw BadInput(fmt::format("unknown target `{}`; there are: {}", target, listed(known)));
}

void describe_decisions(const optimized::Code& code, const Source& source, Console& console) {
  for (const optimized::Decision* it : drawn_decisions(code, source)) {
    const std::vector<optimized::NodeId> nodes = nodes_from(it->root, code);
    const auto tests = std::ranges::count_if(nodes, [&](optimized::NodeId id) {
      return optimized::successors(code.nodes[id]).size() > 1;
    });
    const Position at = source.position(it->source.span.begin);
    console.err() << fmt::format(
        "{}:{}:{}: {}, {}{}\n", at.file, at.line, at.column, counted(nodes.size(), "node"),
        counted(static_cast<std::uint64_t>(tests), "test"), it->backtracks ? ", backtracking" : "");
  }
}

}  // namespace

std::string format_program(const Source& source, TextFormat /*to*/, Console& console) {
  Source whole = source;
  return print_with_comments(refusing(console, whole, [&] { return parse(whole, Reach::Files); }),
                             source.text());
}

ExitCode check_program(const Source& file, Reading /*choice*/, Console& console) {
  Source source = file;
  const Loaded loaded(source, {}, {}, console);
  Diagnostics found = oracles::diagnose(loaded.parsed.program, loaded.typing, loaded.code);
  found.insert(found.end(), loaded.parsed.warnings.begin(), loaded.parsed.warnings.end());
  for (const optimized::Decision& it : loaded.code.decisions) {
    if (it.backtracks && !it.may_fail)
      found.push_back({Severity::Undecided, "limit", it.source.span,
                       "this match is too large to tell which phrases are unreachable"});
  }
  std::ranges::stable_sort(found, {}, [](const Diagnostic& it) { return it.span.begin; });
  return console.report(source, found);
}

ExitCode run_program(Source& source, const RunRequest& request, Console& console) {
  if (request.engine != Engine::Optimized) refuse_tuning(request.tuning, "a run of the reference");
  const Loaded loaded(source, request.inputs, request.tuning, console);
  loaded.require_complete(source, request.tuning, console);
  const Program& program = loaded.parsed.program;
  const std::vector<const Executable*> terms = executables_of(program);
  ExitCode code = ExitCode::Ok;
  for (std::size_t i = 0; i < terms.size() && code == ExitCode::Ok; ++i) {
    code = visit_cases(
        request.engine == Engine::Optimized
            ? optimized::run(program, loaded.code, i,
                             {request.fuel.value_or(optimized::default_fuel)})
            : on_reference(program, terms[i]->term, source, request, console),
        [&](const Returned& it) {
          request.on_value(it.value + " : " + print(loaded.typing.executables[i], program));
          return ExitCode::Ok;
        },
        [&](DivisionByZero it) {
          return report_failure("runtime-error", it.span, "division by zero", source, console);
        },
        [&](const Exhausted& it) {
          return report_run(it, terms[i]->term.span, "", source, {}, console);
        });
  }
  if (request.engine != Engine::Both || terms.empty() || code == ExitCode::Undecided) return code;
  return worse(code, compare_engines(program, source, request, console));
}

std::string compile_program(const Source& file, const CompileRequest& request, Console& console) {
  require_text_or_picture(request, "the core term logic");
  Source source = file;
  const std::optional<reference::Erratum> kept = erratum_named(request.target);
  const Loaded loaded(source, {}, request.tuning, console);
  loaded.require_complete(source, request.tuning, console);
  if (request.stats) describe_decisions(loaded.code, source, console);
  if (request.format == CompileFormat::Dot)
    return to_dot(loaded.code, loaded.parsed.program, source);
  try {
    return print(reference::translate(loaded.parsed.program, kept).core);
  } catch (const reference::NoRule& stuck) {
    throw BadInput("no printed rule applies: " + stuck.why);
  }
}

void add_expectations(Program& program, std::optional<std::uint64_t> fuel) {
  program.refutes.clear();
  program.static_error.reset();
  if (fuel && !oracles::is_complete(program, reference::translate(program)))
    program.static_error = "missing";
  const std::vector<Type> types = reference::infer(program).executables;
  auto type = types.begin();
  for (Command& command : program.commands) {
    auto* it = std::get_if<Executable>(&command.form);
    if (it == nullptr) continue;
    reference::Journal journal;
    const Result result = fuel && !program.static_error
                              ? reference::evaluate(program, it->term, {*fuel}, journal)
                              : Exhausted{};
    it->expected.reset();
    if (const auto* value = std::get_if<Returned>(&result))
      it->expected = value->value + " : " + print(*type, program);
    if (std::holds_alternative<DivisionByZero>(result)) it->expected = "error";
    ++type;
  }
}

}  // namespace matchsmith::charity
