// Commands and types.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "syntax/charity/grammar.hpp"
#include "syntax/files.hpp"

namespace matchsmith::charity {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view bad_declaration = "bad-declaration";
constexpr std::size_t most_files = 10'000;

bool is_state(const Type& it) { return std::holds_alternative<type::State>(it.head); }

}  // namespace

void Grammar::whole_file(bool is_included) {
  while (peek().kind != Token::Kind::End) command(is_included);
}

void Grammar::whole_term() {
  Term whole = term();
  accept(".");
  if (peek().kind != Token::Kind::End) expected("the end of the term");
  const Span span = whole.span;
  program_.commands.push_back({Executable{std::move(whole)}, span});
}

void Grammar::command(bool is_included) {
  const Span start = peek().span;
  const auto add = [&](auto form) {
    expect(".");
    program_.commands.push_back({std::move(form), since(start), is_included});
  };
  if (peek().is("data")) {
    std::string text = command_text();
    const std::optional<TypeId> declared = data();
    return declared ? add(*declared) : add(Verbatim{std::move(text)});
  }
  if (accept("def")) return add(definition());
  if (!peek().is("rf") && !peek().is(":") && !peek().is("?")) return add(Executable{term()});
  const std::string text = command_text();
  const std::size_t place = program_.commands.size();
  directive();
  add(Verbatim{text});
  std::rotate(program_.commands.begin() + static_cast<std::ptrdiff_t>(place),
              program_.commands.end() - 1, program_.commands.end());
}

std::string Grammar::command_text() const {
  std::string text;
  for (std::size_t i = 0, end = distance_to({"."}); i < end; ++i) {
    const bool touches = i == 0 || (peek().is("data") ? peek(i - 1).span.end == peek(i).span.begin
                                                      : i == 1 && peek().is(":"));
    text.append(touches ? "" : " ").append(session_.source.text(peek(i).span));
  }
  return text;
}

// A query prints nothing.
void Grammar::directive() {
  const auto word = [&](std::string_view wanted) {
    const bool is_next = peek().kind == Token::Kind::Name && peek().text == wanted;
    if (is_next) ++at_;
    return is_next;
  };
  const auto quoted = [&]() -> const Token& {
    return take(Token::Kind::String, "a name in quotes");
  };
  if (accept("?")) {
    while (peek().kind == Token::Kind::Name) ++at_;
    return;
  }
  if (accept("rf") || (accept(":") && (word("rf") || word("r") || word("R") || word("readfile"))))
    return read_file(quoted());
  if (word("q")) return;
  if (!word("set")) expected("`rf`, `set` or `q`");
  if (word("searchpath")) return void(session_.search_path = {quoted().text});
  if (word("appendpath")) return void(session_.search_path.emplace_back(quoted().text));
  if (!word("replace") || !word("functions"))
    expected("`searchpath`, `appendpath` or `replace functions`");
  session_.replaces_quietly = word("true");
  if (!session_.replaces_quietly && !word("false")) expected("`true` or `false`");
}

// It looks along the search path, then beside this file, and last for the built-in prelude.
void Grammar::read_file(const Token& name) {
  std::vector<fs::path> folders = session_.search_path;
  folders.push_back(fs::path(file_).parent_path());
  std::error_code error;
  const auto folder = std::ranges::find_if(folders, [&](const fs::path& it) {
    return session_.reach == Reach::Files && fs::is_regular_file(it / name.text, error);
  });
  if (folder == folders.end() && name.text != "PRELUDE.ch") {
    refuse("bad-input", name.span,
           session_.reach == Reach::Files
               ? "there is no such file on the search path or beside this one"
               : "a test case may read only \"PRELUDE.ch\"");
  }
  const fs::path path =
      folder == folders.end() ? fs::path(name.text) : (*folder / name.text).lexically_normal();
  if (std::ranges::count(session_.open_files, fs::weakly_canonical(path, error)) > 0)
    refuse("bad-input", name.span, "this file reads itself");
  std::string text(prelude_text());
  try {
    if (folder != folders.end()) text = read_source(fs::path(".") / path).text();
  } catch (const BadInput& bad) {
    refuse("bad-input", name.span, bad.what());
  }
  if (++session_.files_read > most_files)
    throw Refusal({Severity::Undecided, "limit", name.span,
                   fmt::format("more than {} files are read", most_files)});
  session_.open_files.push_back(fs::weakly_canonical(path, error));
  Grammar(session_, session_.source.append(path, text), path).whole_file(true);
  session_.open_files.pop_back();
}

void Grammar::declare(const Token& name, decltype(Session::names)::mapped_type meaning) {
  const auto [found, is_new] = session_.names.try_emplace(name.text, meaning);
  if (is_new) return;
  if (!std::holds_alternative<DefinitionId>(meaning) ||
      !std::holds_alternative<DefinitionId>(found->second))
    refuse(bad_declaration, name.span, fmt::format("the name `{}` is taken", name.text));
  found->second = meaning;
  if (session_.replaces_quietly) return;
  session_.parsed.warnings.push_back(
      {Severity::Warning, "redefined", name.span,
       fmt::format("`{}` is defined again; what used it so far keeps the old one", name.text)});
}

Grammar::Head Grammar::head() {
  Head made{take(Token::Kind::Name, "a name")};
  const auto parameter = [&] {
    const Token& it = take(Token::Kind::Name, "a type variable");
    if (std::ranges::count(made.parameters, it.text) > 0)
      refuse("bound-twice", it.span, fmt::format("`{}` is a repeated variable", it.text));
    made.parameters.push_back(it.text);
  };
  if (peek().kind == Token::Kind::Name) {
    parameter();
  } else if (accept("(")) {
    for (bool more = !peek().is(")"); more; more = accept(",")) parameter();
    expect(")");
  }
  return made;
}

// As in the original, a type or a structor keeps its first meaning, and reading goes on.
bool Grammar::is_redeclared(const Token& name, const Token& type) {
  if (global<TypeId>(name.text) == nullptr && global<Structor>(name.text) == nullptr) return false;
  session_.parsed.warnings.push_back(
      {Severity::Warning, std::string(redeclared), name.span,
       fmt::format("`{}` is declared already, so this declaration of `{}` is ignored", name.text,
                   type.text)});
  return true;
}

std::optional<TypeId> Grammar::data() {
  expect("data");
  const auto id = static_cast<TypeId>(program_.types.size());
  Head own = head();
  TypeInfo info{.sort = TypeInfo::Sort::Alias};
  if (accept("->")) {
    Head other = head();
    // A destructor starts from the state variable, which is then the name on the left.
    const std::size_t colon = distance_to({":", "."});
    const bool is_coinductive =
        own.parameters.empty() && peek(colon + 1).text == own.name.text && peek(colon + 2).is("->");
    if (is_coinductive) std::swap(own, other);
    if (!other.parameters.empty() || std::ranges::count(own.parameters, other.name.text) > 0)
      refuse(bad_declaration, other.name.span,
             "the state variable has no parameters, and is not one itself");
    info = {.sort = is_coinductive ? TypeInfo::Sort::Coinductive : TypeInfo::Sort::Inductive,
            .state = other.name.text};
  }
  info.name = own.name.text;
  info.parameters = own.parameters;
  info.span = own.name.span;
  expect("=");
  if (info.sort == TypeInfo::Sort::Alias) info.meaning = type({info.parameters, "", false});
  std::vector<std::pair<Token, StructorInfo>> structors;
  for (bool more = info.sort != TypeInfo::Sort::Alias; more; more = accept("|"))
    structor_group(info, structors);
  const auto clashes = [&](const auto& it) { return is_redeclared(it.first, own.name); };
  if (is_redeclared(own.name, own.name) || std::ranges::any_of(structors, clashes))
    return std::nullopt;
  for (auto& [name, structor] : structors) {
    info.structors.push_back(static_cast<Structor>(program_.structors.size()));
    declare(name, info.structors.back());
    program_.structors.push_back(std::move(structor));
  }
  declare(own.name, id);
  program_.types.push_back(std::move(info));
  return id;
}

void Grammar::structor_group(TypeInfo& info, std::vector<std::pair<Token, StructorInfo>>& all) {
  std::vector<Token> names;
  do {
    names.push_back(take(Token::Kind::Name, "a constructor or destructor"));
  } while (accept("|"));
  expect(":");
  const Span start = peek().span;
  const TypeScope scope{info.parameters, info.state, false};
  const Type from = type(scope);
  expect("->");
  Type to = type(scope);
  std::optional<Type> input;
  if (accept("=>")) input = std::exchange(to, type(scope));
  const bool is_inductive = info.sort == TypeInfo::Sort::Inductive;
  if (is_inductive ? input || !is_state(to) : !is_state(from)) {
    refuse(bad_declaration, since(start),
           fmt::format(fmt::runtime(is_inductive ? "a constructor's type ends in `-> {}`"
                                                 : "a destructor's type starts with `{} ->`"),
                       info.state));
  }
  const auto owner = static_cast<TypeId>(program_.types.size());
  for (const Token& name : names)
    all.emplace_back(name,
                     StructorInfo{name.text, owner, all.size(), is_inductive ? from : to, input});
}

DefinitionId Grammar::definition() {
  const Level level(*this);
  const Token& name = take(Token::Kind::Name, "a name");
  Definition made{name.text};
  if (accept("{")) {
    std::set<std::string> names;
    for (bool more = !peek().is("}"); more; more = accept(",")) {
      if (peek().kind != Token::Kind::Name) expected("a macro");
      made.macros.push_back(
          {std::get<Var>(variable(names, true).form), signature(made.type_variables)});
    }
    expect("}");
  }
  made.signature = signature(made.type_variables);
  expect("=");
  made.cases = cases();
  const auto id = static_cast<DefinitionId>(program_.definitions.size());
  declare(name, id);
  program_.definitions.push_back(std::move(made));
  return id;
}

std::optional<Signature> Grammar::signature(std::vector<std::string>& variables) {
  if (!accept(":")) return std::nullopt;
  const TypeScope scope{variables, "", true};
  Type from = type(scope);
  expect("->");
  return Signature{std::move(from), type(scope)};
}

Type Grammar::type(const TypeScope& scope) {
  const Level level(*this);
  Type left = product_type(scope);
  for (Span plus = peek().span; accept("+"); plus = peek().span) {
    const auto* sum = global<TypeId>("coprod");
    if (sum == nullptr || program_[*sum].parameters.size() != 2)
      refuse("unbound-name", plus, "`+` needs the type `coprod(A, B)`, which the prelude declares");
    deepen();
    left = {*sum, {std::move(left), product_type(scope)}};
  }
  return left;
}

Type Grammar::product_type(const TypeScope& scope) {
  Type left = applied_type(scope);
  for (; accept("*"); deepen()) {
    Type both{type::Product{}};
    both.arguments.push_back(std::move(left));
    both.arguments.push_back(applied_type(scope));
    left = std::move(both);
  }
  return left;
}

Type Grammar::applied_type(const TypeScope& scope) {
  const Level level(*this);
  const auto is_unit = [&] { return peek().kind == Token::Kind::Number && peek().number == 1; };
  if (is_unit()) return ++at_, Type{};
  if (accept("(")) {
    Type inner = type(scope);
    expect(")");
    return inner;
  }
  const Token& name = take(Token::Kind::Name, "a type");
  std::vector<Type> arguments;
  if (accept("(")) {
    for (bool more = !peek().is(")"); more; more = accept(",")) arguments.push_back(type(scope));
    expect(")");
  } else if (peek().kind == Token::Kind::Name || is_unit()) {
    arguments.push_back(applied_type(scope));
  }
  const auto* declared = global<TypeId>(name.text);
  if (declared == nullptr && scope.is_open && arguments.empty() &&
      std::ranges::count(scope.parameters, name.text) == 0)
    scope.parameters.push_back(name.text);
  const auto parameter = std::ranges::find(scope.parameters, name.text);
  if (arguments.empty() && name.text == scope.state) return {type::State{}};
  if (arguments.empty() && parameter != scope.parameters.end())
    return {type::Parameter{static_cast<std::size_t>(parameter - scope.parameters.begin())}};
  if (declared == nullptr)
    refuse("unbound-name", name.span, fmt::format("the type `{}` is not declared", name.text));
  if (const std::size_t wanted = program_[*declared].parameters.size(); wanted != arguments.size())
    refuse("arity", name.span,
           fmt::format("the number of parameters of `{}` is {}, not {}", name.text, wanted,
                       arguments.size()));
  return {*declared, std::move(arguments)};
}

}  // namespace matchsmith::charity
