// The entry point, and the parser's steps over tokens.
#include "syntax/charity/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/charity/grammar.hpp"
#include "syntax/directive.hpp"
#include "syntax/limits.hpp"

namespace matchsmith::charity {
namespace {

void add_built_in(Session& session) {
  using enum TypeInfo::Sort;
  Program& program = session.parsed.program;
  const Type element{type::Parameter{0}};
  program.types = {{"int", Primitive},
                   {"char", Primitive},
                   {"bool", Inductive, {}, "C", {Structor::False, Structor::True}},
                   {"list", Inductive, {"A"}, "C", {Structor::Nil, Structor::Cons}}};
  program.structors = {{"false", TypeId::Bool, 0},
                       {"true", TypeId::Bool, 1},
                       {"nil", TypeId::List, 0},
                       {"cons", TypeId::List, 1, {type::Product{}, {element, {type::State{}}}}}};
  for (std::uint32_t i = 0; i < program.types.size(); ++i)
    session.names[program.types[i].name] = TypeId{i};
  for (std::uint32_t i = 0; i < program.structors.size(); ++i)
    session.names[program.structors[i].name] = Structor{i};
  for (std::size_t i = 0; i < builtin_names().size(); ++i)
    session.names[builtin_names()[i]] = static_cast<Builtin>(i);
}

// An `expect` is about the last command before it.
void read_directives(const Source& source, Parsed& parsed) {
  Program& program = parsed.program;
  Command* last = nullptr;
  auto next = program.commands.begin();
  for (const Comment& comment : parsed.comments) {
    for (; next != program.commands.end() &&
           (next->is_included || next->span.begin < comment.span.begin);
         ++next) {
      if (!next->is_included) last = &*next;
    }
    const auto [word, value] = directive_in(source.text(comment.span), "%");
    auto* executable = last != nullptr ? std::get_if<Executable>(&last->form) : nullptr;
    if (word == "expect" && executable == nullptr)
      refuse("syntax", comment.span, "an `expect` follows the term that it is about");
    if (word == "expect") executable->expected = value;
    if (word == "error") program.static_error = value;
    if (word == "refutes") program.refutes.emplace_back(value);
    if (word == "format" && value != "1")
      refuse("syntax", comment.span, "this matchsmith reads test cases of format 1 only");
  }
}

}  // namespace

Parsed parse(Source& source, Reach reach, const std::vector<std::string>& terms) {
  Session session{source, reach};
  add_built_in(session);
  Grammar file(session, source.file(), source.name());
  file.whole_file(false);
  session.parsed.comments = file.comments();
  if (reach == Reach::Prelude) read_directives(source, session.parsed);
  for (const std::string& it : terms) Grammar(session, source.append("-e", it), "").whole_term();
  return std::move(session.parsed);
}

Grammar::Grammar(Session& session, Span part, std::string file)
    : session_(session),
      program_(session.parsed.program),
      file_(std::move(file)),
      lexed_(lex(session.source.text(part), part.begin)) {}

Grammar::Level::Level(Grammar& grammar)
    : grammar_(grammar), depth_(grammar.depth_), bound_(grammar.bound_.size()) {
  grammar.deepen();
}

Grammar::Level::~Level() {
  grammar_.depth_ = depth_;
  for (; grammar_.bound_.size() > bound_; grammar_.bound_.pop_back())
    grammar_.locals_[grammar_.bound_.back()].pop_back();
}

void Grammar::deepen(std::size_t levels) {
  ensure_stack();
  depth_ += levels;
  if (depth_ <= max_nesting) return;
  throw Refusal(
      {Severity::Undecided, "limit", peek().span,
       fmt::format("the syntax is nested more than {} deep, with each item of a list as a level",
                   max_nesting)});
}

const Token& Grammar::take(Token::Kind kind, std::string_view what) {
  if (peek().kind != kind) expected(what);
  return lexed_.tokens[at_++];
}

bool Grammar::accept(std::string_view sign) {
  if (!peek().is(sign)) return false;
  ++at_;
  return true;
}

void Grammar::expect(std::string_view sign) {
  if (!accept(sign)) expected(fmt::format("`{}`", sign));
}

void Grammar::expected(std::string_view what) const {
  const Token& token = peek();
  refuse("syntax", token.span,
         fmt::format("expected {}, but {}", what,
                     token.kind == Token::Kind::End
                         ? "the text ends"
                         : "found `" + excerpt(session_.source.text(token.span)) + "`"));
}

std::size_t Grammar::distance_to(std::initializer_list<std::string_view> signs,
                                 std::size_t from) const {
  for (;; from += peek(from).length + 1) {
    const Token& token = peek(from);
    if (token.kind == Token::Kind::End) return from;
    if (token.kind == Token::Kind::Sign && (std::ranges::count(signs, token.text) > 0 ||
                                            token.text.find_first_of(")}]") != std::string::npos))
      return from;
  }
}

Var Grammar::bind(const std::string& name, bool is_function) {
  return bind(program_.add_variable(name), is_function);
}

Var Grammar::bind(Var variable, bool is_function) {
  locals_[program_[variable]].push_back({variable, is_function});
  bound_.push_back(program_[variable]);
  return variable;
}

const Grammar::Local* Grammar::local(const std::string& name) const {
  const auto found = locals_.find(name);
  return found == locals_.end() || found->second.empty() ? nullptr : &found->second.back();
}

}  // namespace matchsmith::charity
