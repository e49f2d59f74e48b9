#include "harness/languages/egison/programs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <random>
#include <set>

#include "harness/languages/egison/ports.hpp"
#include "optimized/egison/run.hpp"
#include "optimized/egison/warnings.hpp"
#include "reference/egison/evaluate.hpp"
#include "syntax/egison/parser.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"

namespace matchsmith::egison {
namespace {

class Runner {
 public:
  Runner(const ast::Module& module, const Source& source, const RunRequest& request,
         Console& console)
      : definitions_(definitions_of(module)),
        source_(source),
        request_(request),
        console_(console) {}

  ExitCode evaluate(const ast::Expr& expr, const LineListener& on_value) {
    const bool is_fast = request_.engine == Engine::Optimized;
    Recording recording;
    const RunOptions options{
        .fuel = request_.fuel_or(optimized::default_fuel, reference::default_fuel),
        .on_output = [&](std::string_view text) { write(text); },
        .on_warning = [&](Span span, std::string_view message) { warn(span, message); },
        .files = request_.engine == Engine::Both
                     ? recording.recorder(ports_)
                     : [&](const Strings& request) { return ports_.serve(request); },
        .seed = std::random_device()()};
    const Run run = is_fast ? optimized::run(definitions_, expr, options)
                            : reference::run(definitions_, expr, options, tracer());
    if (!line_.empty()) write("\n");
    const ExitCode code = conclude(run, on_value);
    if (request_.engine != Engine::Both || code == ExitCode::Undecided) return code;
    const Run fast =
        optimized::run(definitions_, expr,
                       {.fuel = options.fuel, .files = recording.player(), .seed = options.seed});
    if (std::holds_alternative<Exhausted>(fast.outcome)) return worse(code, conclude(fast, {}));
    if (fast.outcome == run.outcome) return code;
    return report_failure("wrong-result", expr.span,
                          fmt::format("the engines disagree: expected {}, but got {}",
                                      describe(run.outcome), describe(fast.outcome)),
                          source_, console_);
  }

 private:
  void write(std::string_view text) {
    for (const char c : text) {
      if (c == '\n')
        request_.on_printed(std::exchange(line_, ""));
      else
        line_ += c;
    }
  }

  // The program goes on, so this does not change the exit code.
  void warn(Span span, std::string_view message) {
    if (warned_.insert(span.begin).second)
      console_.report(source_, {Severity::Warning, "extra-pattern", span, std::string(message)});
  }

  reference::RuleListener tracer() {
    if (!request_.trace) return {};
    return [&](reference::Rule rule, const ast::Pattern* pattern) {
      const std::string_view name = reference::rule_names[static_cast<std::size_t>(rule)];
      console_.err() << indented(pattern == nullptr
                                     ? std::string(name)
                                     : fmt::format("  {:20} {}", name, excerpt(print(*pattern))),
                                 "");
    };
  }

  ExitCode conclude(const Run& run, const LineListener& on_value) {
    return report_run(run.outcome, run.span, "the match", source_, on_value, console_);
  }

  Definitions definitions_;
  const Source& source_;
  const RunRequest& request_;
  Console& console_;
  std::string line_;
  Ports ports_;
  std::set<std::uint32_t> warned_;
};

// Adds the definitions of the files that `module` loads, each once, and those that they load first.
void add_loaded(const ast::Module& module, const std::filesystem::path& folder, Source& source,
                std::set<std::filesystem::path>& seen, std::vector<ast::Item>& definitions) {
  for (const ast::Item& item : module.items) {
    const auto* load = std::get_if<ast::item::Load>(&item);
    if (load == nullptr || load->is_of_library()) continue;
    std::error_code error;
    std::filesystem::path path = folder / load->path;
    if (!std::filesystem::is_regular_file(path, error)) path = load->path;
    if (!std::filesystem::is_regular_file(path, error))
      refuse("missing-file", load->span,
             "there is no such file, beside this one or in the current folder");
    if (!seen.insert(std::filesystem::canonical(path, error)).second) continue;
    const Span span = source.append(path, read_source(path).text());
    ast::Module loaded = parse_module(source.text(span), span.begin);
    add_loaded(loaded, path.parent_path(), source, seen, definitions);
    for (ast::Item& it : loaded.items) {
      if (std::holds_alternative<ast::item::Definition>(it)) definitions.push_back(std::move(it));
    }
  }
}

ast::Module module_in(const Source& source, Console& console) {
  return refusing(console, source, [&] { return parse_module(source.text()); });
}

// With the definitions of the files that it loads, whose text is added to the source.
ast::Module whole_program(Source& source, Console& console) {
  ast::Module module = module_in(source, console);
  std::set<std::filesystem::path> seen;
  std::vector<ast::Item> items;
  refusing(console, source, [&] {
    add_loaded(module, std::filesystem::path(source.name()).parent_path(), source, seen, items);
  });
  std::ranges::move(module.items, std::back_inserter(items));
  return {std::move(items)};
}

ast::Expr performed(ast::Expr action) {
  const Span span = action.span;
  return {ast::expr::Apply{ast::Expr{ast::expr::Variable{"io", true}, span}, {std::move(action)}},
          span};
}

// `main []`, if `main` is a function of one parameter that the program does not call itself.
std::optional<ast::Expr> call_of_main(ast::Module& module) {
  const Definitions definitions = definitions_of(module);
  const auto main = definitions.find("main");
  const auto* lambda =
      main != definitions.end() ? std::get_if<ast::expr::Lambda>(&main->second->form) : nullptr;
  if (lambda == nullptr || lambda->parameters.size() != 1) return std::nullopt;
  const Span span = main->second->span;
  const auto calls_it = [&](const ast::Expr* expr) {
    const auto* variable = std::get_if<ast::expr::Variable>(&expr->form);
    return variable != nullptr && variable->name == "main" &&
           (expr->span.begin < span.begin || expr->span.begin >= span.end);
  };
  if (std::ranges::any_of(nodes_of(module).expressions, calls_it)) return std::nullopt;
  return ast::Expr{ast::expr::Apply{ast::Expr{ast::expr::Variable{"main"}, span},
                                    {ast::Expr{ast::expr::List{}, span}}},
                   span};
}

}  // namespace

std::string format_program(const Source& source, TextFormat /*to*/, Console& console) {
  return print(module_in(source, console));
}

ExitCode check_program(const Source& source, Reading /*choice*/, Console& console) {
  Source whole = source;
  const Diagnostics warnings = optimized::warnings(whole_program(whole, console));
  return console.report(whole, warnings);
}

ExitCode run_program(Source& source, const RunRequest& request, Console& console) {
  refuse_tuning(request.tuning, "Egison's patterns, which backtrack");
  ast::Module module = whole_program(source, console);
  const std::size_t own_items = module.items.size();
  for (const std::string& input : request.inputs) {
    const Span span = source.append("-e", input);
    module.items.emplace_back(ast::item::Input{refusing(
        console, source, [&] { return parse_expression(source.text(span), span.begin, module); })});
  }
  Runner runner(module, source, request, console);
  ExitCode code = ExitCode::Ok;
  for (std::size_t i = 0; i < module.items.size(); ++i) {
    if (const auto* input = std::get_if<ast::item::Input>(&module.items[i])) {
      code = worse(code, runner.evaluate(input->value,
                                         i < own_items ? request.on_printed : request.on_value));
    } else if (const auto* it = std::get_if<ast::item::Execute>(&module.items[i])) {
      code = worse(code, runner.evaluate(performed(it->action), {}));
    }
  }
  if (const std::optional<ast::Expr> call = call_of_main(module); call && request.inputs.empty())
    code = worse(code, runner.evaluate(performed(*call), {}));
  return code;
}

std::string compile_program(const Source& source, const CompileRequest& request, Console& console) {
  refuse_tuning(request.tuning, "Egison's patterns, which backtrack");
  if (!request.is_ours()) throw BadInput("an Egison program has no other --target to compile with");
  require_text_or_picture(request, "Egison with plain matchers");
  ast::Module module = module_in(source, console);
  const Nodes nodes = nodes_of(module);
  if (request.stats)
    console.err() << fmt::format("{}: {}\n", source.name(),
                                 counted(nodes.patterns.size(), "pattern node"));
  if (request.format == CompileFormat::Dot) return picture_of(module);
  // An expansion may hold another, so this goes on until none is left.
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    const std::vector<ast::Expr*> expressions = nodes_of(module).expressions;
    for (auto expr = expressions.rbegin(); expr != expressions.rend(); ++expr) {
      const auto* algebraic = std::get_if<ast::expr::AlgebraicMatcher>(&(*expr)->form);
      if (algebraic != nullptr) **expr = ast::Expr(*algebraic->expansion), has_changed = true;
    }
  }
  return print(module);
}

}  // namespace matchsmith::egison
