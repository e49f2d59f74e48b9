#include "harness/core/picture.hpp"

#include "harness/core/programs.hpp"
#include "syntax/core/dot.hpp"
#include "syntax/core/test_case.hpp"

namespace matchsmith::core {

void draw_tree(const std::string& test_case, const Disagreement& disagreement,
               const DrawingListener& listener) {
  const Program program = parse_test_case(Source("case", test_case)).program;
  const ChoiceReading choice = reading_named(disagreement.choice).value_or(ChoiceReading::Commit);
  const std::string& oracle = disagreement.oracle;
  const bool of_paper = oracle == "algebra" || oracle.starts_with("thesis/");
  listener({to_dot(of_paper ? translate_as_paper(program, oracle, choice)
                            : optimized::compile(program, {choice}).program),
            ""});
}

}  // namespace matchsmith::core
