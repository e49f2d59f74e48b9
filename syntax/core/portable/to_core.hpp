// A portable match as a program of the core language.
#pragma once

#include "syntax/core/portable/match.hpp"

namespace matchsmith::core::portable {

enum class View {
  ToRun,
  // A pattern that takes an end of its type takes all the core's values beyond it too, so an
  // analysis finds no case missing there. It has no inputs.
  ToAnalyze,
  // Besides, each guard is a call of an unknown function.
  WithOpaqueGuards,
};

// `val f = \x. case x of …`, after its declarations. The match's types must have their names.
Program to_core(const Match& match, View view = View::ToRun);

// A value of that program, which has this type.
Term value_from_core(const Match& match, const Expr& value, TypeId type);

}  // namespace matchsmith::core::portable
