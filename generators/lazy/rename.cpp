#include "generators/lazy/rename.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "generators/lazy/sites.hpp"
#include "syntax/lazy/names.hpp"
#include "syntax/lazy/trusted/prelude.hpp"

namespace matchsmith::lazy::generators {
namespace {

struct Spellings {
  std::vector<std::string*> all;   // every name, wherever it stands
  std::set<std::string> bound;     // the variables and functions
  std::vector<std::string> outer;  // the top-level functions and constructors
};

void add_declared(ast::Declaration& declaration, bool is_outer, Spellings& found) {
  if (auto* function = std::get_if<ast::Function>(&declaration.form)) {
    found.all.push_back(&function->name);
    found.bound.insert(function->name);
    if (is_outer) found.outer.push_back(function->name);
  } else if (auto* signature = std::get_if<ast::Signature>(&declaration.form)) {
    for (std::string& text : signature->names) found.all.push_back(&text);
  } else if (auto* data = std::get_if<ast::Data>(&declaration.form)) {
    for (Type& constructor : data->constructors) {
      found.all.push_back(&constructor.head);
      found.outer.push_back(constructor.head);
    }
  }
}

Spellings spellings_in(ast::Module& module) {
  const Sites sites = sites_of(module);
  Spellings found;
  const auto binder = [&](std::string& text) {
    found.bound.insert(text);
    found.all.push_back(&text);
  };
  for (ast::Declarations* group : sites.groups) {
    for (ast::Declaration& it : *group) add_declared(it, group == &module.declarations, found);
  }
  for (ast::Pattern* it : sites.patterns) {
    if (auto* plain = std::get_if<ast::pattern::Variable>(&it->form)) binder(plain->name);
    if (auto* as = std::get_if<ast::pattern::As>(&it->form)) binder(as->name);
    if (auto* built = std::get_if<ast::pattern::Constructor>(&it->form))
      found.all.push_back(&built->name);
  }
  for (ast::Expr* it : sites.exprs) {
    if (auto* used = std::get_if<ast::Name>(&it->form)) found.all.push_back(&used->text);
    if (auto* used = std::get_if<ast::Infix>(&it->form)) found.all.push_back(&used->op.text);
  }
  return found;
}

}  // namespace

ast::Module with_short_names(ast::Module module) {
  const Spellings spellings = spellings_in(module);
  const std::set<std::string>& bound = spellings.bound;
  std::string_view letters = "xyzuvwabcdpqrst";
  std::map<std::string, std::string> renamed;
  for (std::string* text : spellings.all) {
    while (!letters.empty() && bound.contains(std::string(1, letters.front())))
      letters.remove_prefix(1);
    if (text->size() > 1 && bound.contains(*text) && !renamed.contains(*text) && !letters.empty() &&
        !is_operator(*text) && !prelude().names.contains(*text)) {
      renamed[*text] = letters.front();
      letters.remove_prefix(1);
    }
    if (renamed.contains(*text)) *text = renamed[*text];
  }
  return module;
}

void hide_a_predefined_name(ast::Module& module, Choices& choices) {
  // What the translation, the printer of λPMC and the witnesses write themselves.
  constexpr std::array variables{"seq",       "negate", "enumFromTo", "enumFrom", "force", "trace",
                                 "undefined", "error",  "otherwise",  "map",      "v",     "v'"};
  constexpr std::array operators{"+", "==", "++"};
  constexpr std::array constructors{"True", "False", "Just", "Nothing", "EQ"};
  const Spellings spellings = spellings_in(module);
  const bool is_outer = choices.one_in(2);
  const std::string old =
      is_outer ? choices.pick(spellings.outer)
               : choices.pick(std::vector(spellings.bound.begin(), spellings.bound.end()));
  const std::string hidden = is_constructor(old)             ? choices.pick(constructors)
                             : is_outer && choices.one_in(4) ? choices.pick(operators)
                                                             : choices.pick(variables);
  for (std::string* text : spellings.all) {
    if (*text == hidden) text->insert(0, prelude_qualifier);
    if (*text == old) *text = hidden;
  }
}

}  // namespace matchsmith::lazy::generators
