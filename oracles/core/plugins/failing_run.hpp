// Telling an evaluator's report that a program fails from a crash of the evaluator itself. Both may
// be an exit status of 1, so the evaluator is shown a program that does fail.
#pragma once

#include "oracles/core/plugins/plugin.hpp"

namespace matchsmith::core::oracles {

// Whether the reply has the exit status, and begins its message with the words, that this plug-in
// gives when a definition fails.
bool ends_as_a_failing_run(const Plugin::Reply& reply, Plugin& plugin);

}  // namespace matchsmith::core::oracles
