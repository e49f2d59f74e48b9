#include "tests/quality/measure.hpp"

#include "optimized/core/compiler.hpp"
#include "reference/core/algebra/compile.hpp"
#include "reference/core/thesis/translate.hpp"
#include "reference/core/to_vminus.hpp"
#include "syntax/core/walk.hpp"
#include "tests/support/families.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith::core {
namespace {

// Every body of a small match is a literal, and nothing else is.
double nodes_in(const Program& compiled) {
  double nodes = 0;
  for_each_expr(compiled, [&](const ExprPtr& expr) {
    if (is<Test>(*expr) || is<Compare>(*expr) || is<Constant>(*expr)) ++nodes;
  });
  return nodes;
}

// The algebra has only `match`, so each row must exclude those before it.
Program as_match(const Program& source) {
  return map_children(source, [](const ExprPtr& function) {
    return map_children(function, [](const ExprPtr& decision) {
      const Case& ordered = std::get<Case>(decision->form);
      Match unordered{ordered.scrutinee, ordered.clauses, std::nullopt};
      for (std::size_t row = 0; row < ordered.clauses.size(); ++row) {
        PatternPtr& pattern = unordered.clauses[row].pattern;
        for (std::size_t earlier = 0; earlier < row; ++earlier) {
          pattern = make_pattern(And{pattern, make_pattern(Not{ordered.clauses[earlier].pattern})});
        }
      }
      return make_expr(std::move(unordered));
    });
  });
}

optimized::Compiled compile_with(const Program& source, const std::string& heuristic) {
  optimized::CompileOptions options{.measure_paths = true};
  if (heuristic != "default") options.heuristic = optimized::Heuristic::named(heuristic).value();
  return optimized::compile(source, options);
}

// Every tree starts with the same test of the tuple, which would water the differences down.
double mean_below_tuple(const optimized::Compiled& compiled) {
  return compiled.trees.at(0).paths.value().mean - 1;
}

}  // namespace

Quality quality_of(const std::string& compiler, std::size_t matches) {
  Quality quality;
  const auto count = static_cast<double>(matches);
  for (std::size_t seed = 0; seed < matches; ++seed) {
    const Program source = program_of(families::small_match(seed));
    if (compiler == "algebra") {
      quality.nodes += nodes_in(reference::algebra::compile(as_match(source))) / count;
    } else if (compiler == "thesis") {
      const Program guards = reference::to_vminus(source);
      quality.nodes +=
          nodes_in(reference::thesis::translate(guards, ChoiceReading::Commit)) / count;
    } else {
      const optimized::Compiled ours = compile_with(source, compiler);
      const double best = mean_below_tuple(compile_with(source, "optimal"));
      quality.nodes += nodes_in(ours.program) / count;
      quality.excess = quality.excess.value_or(0) + (mean_below_tuple(ours) / best - 1) / count;
    }
  }
  return quality;
}

}  // namespace matchsmith::core
