// Changes of spelling that keep what a program means.
#pragma once

#include "generators/choices.hpp"
#include "syntax/lazy/ast.hpp"

namespace matchsmith::lazy::generators {

ast::Module with_short_names(ast::Module module);

// Spells one of the program's names like one of the prelude's, or like one that the translation
// makes up. The program must not bind such a name already.
void hide_a_predefined_name(ast::Module& module, Choices& choices);

}  // namespace matchsmith::lazy::generators
