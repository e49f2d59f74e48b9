// Programs and literals as text that reads back.
#pragma once

#include <string>

#include "syntax/egison/ast.hpp"

namespace matchsmith::egison {

std::string print(const ast::Module& module);
// These are for messages: they take one line, whatever the layout rule asks.
std::string print(const ast::Expr& expr);
std::string print(const ast::Pattern& pattern);

std::string print_string(std::string_view text);
std::string print_character(char32_t code);
std::string print_float(double value);

}  // namespace matchsmith::egison
