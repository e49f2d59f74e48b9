// `check` for a core program.
#include "reference/core/check.hpp"

#include "harness/core/programs.hpp"

namespace matchsmith::core {

ExitCode check_program(const Source& source, ChoiceReading /*choice*/, Console& console) {
  const Parsed parsed = parse(source, console);
  const ExitCode code = parsed.warnings.empty() ? ExitCode::Ok : ExitCode::Found;
  return worse(code, console.report(source, reference::check(parsed.program)));
}

}  // namespace matchsmith::core
