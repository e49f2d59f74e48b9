#include "oracles/lazy/targets/haskell.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "syntax/lazy/binders.hpp"
#include "syntax/lazy/names.hpp"
#include "syntax/lazy/printer.hpp"

namespace matchsmith::lazy::oracles {
namespace {

constexpr std::string_view driver_imports = R"(import qualified Control.Exception as E
import qualified System.IO as IO
)";

std::string driver_for(const std::string& results) {
  return fmt::format(R"(
{0} = do
  IO.hSetBuffering IO.stderr IO.LineBuffering
  Prelude.mapM_ (\s -> line s Prelude.>>= IO.hPutStrLn IO.stderr) ({1})
  where
    line s = (E.evaluate (Prelude.length s) Prelude.>> Prelude.pure ("{2}" Prelude.++ s)) `E.catches`
      [E.Handler (\(E.TypeError _) -> Prelude.pure "{3}"),
       E.Handler (\(E.SomeException _) -> Prelude.pure "{4}")]
)",
                     entry_point, results, result_mark, ill_typed_line, error_line);
}

bool mentions_arrow(const Type& type) {
  return type.head == "->" || std::ranges::any_of(type.arguments, mentions_arrow);
}

// Here every value can be compared and shown, whatever its type derives.
ast::Declarations for_ghc(ast::Declarations declarations, std::set<std::string>& own_names) {
  std::erase_if(declarations, [](const ast::Declaration& it) {
    return std::holds_alternative<ast::Header>(it.form);
  });
  for (ast::Declaration& it : declarations) {
    if (const auto* function = std::get_if<ast::Function>(&it.form))
      own_names.insert(as_prefix(function->name));
    if (const auto* binding = std::get_if<ast::PatternBinding>(&it.form)) {
      for (const ast::Name& name : binders_of(binding->pattern)) own_names.insert(name.text);
    }
    if (const auto* synonym = std::get_if<ast::Synonym>(&it.form))
      own_names.insert(synonym->declared.head);
    auto* data = std::get_if<ast::Data>(&it.form);
    if (data == nullptr) continue;
    own_names.insert(data->declared.head);
    for (const Type& constructor : data->constructors) own_names.insert(constructor.head);
    data->deriving = {"Eq", "Ord", "Show"};
    if (std::ranges::any_of(data->constructors, mentions_arrow)) data->deriving.clear();
  }
  return declarations;
}

// Our prelude has names from all of these.
std::string imports_hiding(const std::set<std::string>& own_names) {
  std::string text;
  for (const char* library : {"Data.Char", "Data.Either", "Data.Function", "Data.List",
                              "Data.Maybe", "Data.Ord", "Data.Tuple", "Debug.Trace", "Prelude"}) {
    text += fmt::format("import {0} hiding ({1})\nimport qualified {0} as Prelude\n", library,
                        fmt::join(own_names, ", "));
  }
  return text;
}

std::string module_text(const std::string& name, const ast::Module& module,
                        std::string_view more_imports) {
  std::set<std::string> own_names;
  const std::string body = print(TestCase{{for_ghc(module.declarations, own_names)}});
  std::vector<std::string> results;
  results.reserve(module.inputs.size());
  for (const ast::Expr& it : module.inputs) results.push_back("Prelude.show (" + print(it) + ")");
  return fmt::format(
      "{{-# LANGUAGE BangPatterns, ExtendedDefaultRules, FlexibleContexts, LambdaCase, "
      "ViewPatterns #-}}\n"
      "module {} where\n{}{}\n{}\nmatchsmithResults =\n  [{}]\n",
      name, imports_hiding(own_names), more_imports, body, fmt::join(results, ",\n   "));
}

}  // namespace

std::vector<std::pair<std::string, std::string>> haskell_files(
    const std::vector<const ast::Module*>& modules) {
  if (modules.size() == 1)
    return {{"program.hs", module_text("Program", *modules[0], driver_imports) +
                               driver_for("matchsmithResults")}};
  std::vector<std::pair<std::string, std::string>> files{{"program.hs", "module Program where\n"}};
  std::vector<std::string> results;
  for (const ast::Module* module : modules) {
    const std::string name = fmt::format("Case{}", files.size());
    files.front().second += "import qualified " + name + "\n";
    results.push_back(name + ".matchsmithResults");
    files.emplace_back(name + ".hs", module_text(name, *module, ""));
  }
  files.front().second += std::string(driver_imports) +
                          driver_for(fmt::format("concat [{}]", fmt::join(results, ", ")));
  return files;
}

}  // namespace matchsmith::lazy::oracles
