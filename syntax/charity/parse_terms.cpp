// Patterns, terms and functions.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "syntax/charity/grammar.hpp"

namespace matchsmith::charity {
namespace {

using Kind = Token::Kind;

bool starts_pattern(const Token& it) {
  return it.kind < Kind::Sign || it.is("_") || it.is("(") || it.is("[") || it.is("..");
}
bool starts_function(const Token& it) {
  return it.is("{") || it.is("{|") || it.is("(|") || it.is("@");
}
bool starts_term(const Token& it) {
  return it.kind < Kind::Sign || starts_function(it) || it.is("(") || it.is("[") || it.is("#");
}

Pattern constructed(Structor constructor, Pattern argument, Span span) {
  return {pattern::Construct{constructor, std::move(argument)}, span};
}
Term constructed(Structor constructor, Term argument, Span span) {
  return {term::Apply{constructor, std::move(argument)}, span};
}

template <class Pair, class Node>
Node list_of(std::vector<Node> items, Span span) {
  Node list = constructed(Structor::Nil, Node{Unit{}, span}, span);
  for (auto it = items.rbegin(); it != items.rend(); ++it)
    list = constructed(Structor::Cons, Node{Pair{std::move(*it), std::move(list)}, span}, span);
  return list;
}

pattern::Range characters(std::optional<std::int64_t> low, std::optional<std::int64_t> high) {
  return {TypeId::Char, low == 0 ? std::nullopt : low,
          high == last_character ? std::nullopt : high};
}

Cases one_phrase(Phrase phrase) {
  Cases made{{}, phrase.span};
  made.phrases.push_back(std::move(phrase));
  return made;
}

}  // namespace

Structor Grammar::label(bool is_constructor, std::vector<Structor>& seen) {
  const char* wanted = is_constructor ? "a constructor" : "a destructor";
  const Token& name = take(Kind::Name, wanted);
  const auto* it = global<Structor>(name.text);
  if (it == nullptr || program_.is_constructor(*it) != is_constructor)
    refuse("unbound-name", name.span, fmt::format("`{}` is not {}", name.text, wanted));
  if (std::ranges::count(seen, *it) > 0)
    refuse("bound-twice", name.span, fmt::format("`{}` is named twice", name.text));
  if (!seen.empty() && program_[seen.front()].owner != program_[*it].owner)
    refuse("type", name.span,
           fmt::format("`{}` does not belong to `{}`", name.text,
                       program_.type_of(seen.front()).name));
  expect(":");
  seen.push_back(*it);
  return *it;
}

void Grammar::require_all(const std::vector<Structor>& seen, Span span) const {
  for (const Structor it : program_.type_of(seen.front()).structors) {
    if (std::ranges::count(seen, it) == 0)
      refuse("type", span, fmt::format("`{}` is left out", program_[it].name));
  }
}

bool Grammar::pair_fields(const std::function<void(std::size_t)>& read) {
  const auto is_projection = [&] {
    return is_label(0) && (peek().text == "p0" || peek().text == "p1");
  };
  if (!is_projection()) return false;
  std::string last;
  for (std::size_t count = 0; count == 0 || (count == 1 && accept(",")); ++count) {
    if (!is_projection() || peek().text == last) expected("the pair's other field");
    last = peek().text;
    at_ += 2;
    read(last == "p0" ? 0 : 1);
  }
  expect(")");
  return true;
}

Pattern Grammar::variable(std::set<std::string>& names, bool is_function) {
  if (const Span span = peek().span; accept("_")) return {pattern::Wildcard{}, span};
  const Token& name = take(Kind::Name, "a variable");
  if (global<Structor>(name.text) != nullptr)
    refuse(
        "syntax", name.span,
        fmt::format("`{}` is a constructor or destructor, so it cannot be a variable", name.text));
  if (!names.insert(name.text).second)
    refuse("bound-twice", name.span, fmt::format("`{}` is a repeated variable", name.text));
  return {bind(name.text, is_function), name.span};
}

Pattern Grammar::range() {
  const Span start = peek().span;
  const Kind kind =
      peek(peek().is("..") ? 1 : 0).kind == Kind::Character ? Kind::Character : Kind::Number;
  std::optional<std::int64_t> low;
  if (!peek().is("..")) low = take(kind, "a pattern").number;
  std::optional<std::int64_t> high = low;
  if (accept(".."))
    high = !low || peek().kind == kind ? std::optional(take(kind, "a number or a character").number)
                                       : std::nullopt;
  if (low && high && *low > *high) refuse("syntax", since(start), "this range is empty");
  return {kind == Kind::Character ? characters(low, high) : pattern::Range{TypeId::Int, low, high},
          since(start)};
}

Pattern Grammar::parenthesized_pattern(std::set<std::string>& names, Span start) {
  if (accept(")")) return {Unit{}, since(start)};
  std::array<Pattern, 2> sides;
  if (pair_fields([&](std::size_t side) { sides.at(side) = pattern(names); }))
    return {pattern::Pair{std::move(sides[0]), std::move(sides[1])}, since(start)};
  if (!is_label(0)) {
    sides[0] = pattern(names);
    if (accept(","))
      sides[0] = {pattern::Pair{std::move(sides[0]), pattern(names)},
                  {start.begin, peek().span.end}};
    expect(")");
    return std::move(sides[0]);
  }
  pattern::Record record;
  std::vector<Structor> seen;
  do {
    const Structor destructor = label(false, seen);
    record.fields.push_back(
        {destructor, program_[destructor].input ? variable(names, true) : pattern(names)});
  } while (accept(","));
  expect(")");
  std::sort(record.fields.begin(), record.fields.end(),
            [](const auto& left, const auto& right) { return left.destructor < right.destructor; });
  return {std::move(record), since(start)};
}

Pattern Grammar::pattern(std::set<std::string>& names) {
  const Token& first = peek();
  const std::size_t outer = depth_;
  deepen();
  std::vector<Pattern> items;
  Pattern made;
  if (const auto* it = first.kind == Kind::Name ? global<Structor>(first.text) : nullptr;
      it != nullptr && program_.is_constructor(*it)) {
    ++at_;
    Pattern argument = starts_pattern(peek()) ? pattern(names) : Pattern{Unit{}, first.span};
    made = constructed(*it, std::move(argument), since(first.span));
  } else if (first.kind == Kind::Name || first.is("_")) {
    made = variable(names, false);
  } else if (accept("(")) {
    made = parenthesized_pattern(names, first.span);
  } else if (accept("[")) {
    for (bool more = !peek().is("]"); more; more = accept(","), deepen())
      items.push_back(pattern(names));
    expect("]");
    made = list_of<pattern::Pair>(std::move(items), since(first.span));
  } else if (first.kind == Kind::String) {
    deepen(first.text.size());
    for (const char c : take(Kind::String, "").text)
      items.push_back({characters(c, c), first.span});
    made = list_of<pattern::Pair>(std::move(items), first.span);
  } else {
    made = range();
  }
  depth_ = outer;
  return made;
}

// A `|` may also start the next phrase of a fold, or the next thread or state of an unfold.
Cases Grammar::cases() {
  const Span start = peek().span;
  const auto goes_on = [&] {
    if (!peek().is("|") || is_label(1)) return false;
    const std::size_t arrow = distance_to({"=>", "|"}, 1);
    return !peek(arrow).is("=>") || !is_label(arrow + 1);
  };
  Cases made;
  do {
    made.phrases.push_back(phrase());
  } while (goes_on() && accept("|"));
  made.span = since(start);
  return made;
}

Phrase Grammar::phrase() {
  const Level level(*this);
  const Span start = peek().span;
  std::set<std::string> names;
  Pattern left = pattern(names);
  if (accept("|")) return {std::move(left), guards(), since(start)};
  expect("=>");
  return {std::move(left), term(), since(start)};
}

// Figure 3.7.
Term Grammar::guards() {
  const Level level(*this);
  const Span start = peek().span;
  if (accept("..")) {
    expect("=>");
    return term();
  }
  const bool is_negated = accept("~");
  Term condition = term();
  expect("=>");
  const auto phrase_for = [&](bool answer, Term body) {
    const Span span = body.span;
    return Phrase{constructed(answer ? Structor::True : Structor::False,
                              Pattern{Unit{}, condition.span}, condition.span),
                  std::move(body), span};
  };
  Cases both;
  both.phrases.push_back(phrase_for(!is_negated, term()));
  if (!accept("|")) expected("`|`, since guards end in a branch `.. =>`");
  both.phrases.push_back(phrase_for(is_negated, guards()));
  both.span = since(start);
  return {term::Apply{std::move(both), std::move(condition),
                      is_negated ? Spelling::NegatedGuard : Spelling::Guard},
          since(start)};
}

Term Grammar::term() {
  const Level level(*this);
  const Span start = peek().span;
  Term made = application();
  for (; accept(";"); deepen()) {
    Function stage = peek().is("{") ? function() : one_phrase(phrase());
    made = {term::Apply{std::move(stage), std::move(made), Spelling::Piped}, since(start)};
  }
  return made;
}

Term Grammar::application() {
  const Token& first = peek();
  const Local* variable = first.kind == Kind::Name ? local(first.text) : nullptr;
  if (first.kind == Kind::Name ? variable != nullptr && !variable->is_function
                               : !starts_function(first))
    return atom();
  const Level level(*this);
  Function applied = function();
  if (first.kind != Kind::Name && !starts_term(peek())) expected("the function's argument");
  Term argument = starts_term(peek()) ? application() : Term{Unit{}, first.span};
  return {term::Apply{std::move(applied), std::move(argument)}, since(first.span)};
}

Term Grammar::atom() {
  if (!starts_term(peek())) expected("a term");
  const Token& first = lexed_.tokens[at_++];
  if (first.kind == Kind::Number || first.kind == Kind::Character)
    return {term::Literal{first.kind == Kind::Number ? TypeId::Int : TypeId::Char, first.number},
            first.span};
  if (first.is("(")) return parenthesized(first.span);
  if (first.kind == Kind::Name || first.is("#")) {
    if (local(first.text) == nullptr)
      refuse("unbound-name", first.span, "`#` stands only in a fold");
    if (starts_term(peek()))
      refuse("type", first.span, fmt::format("`{}` is not a function", first.text));
    return {local(first.text)->variable, first.span};
  }
  const Level level(*this);
  std::vector<Term> items;
  if (first.kind == Kind::String) {
    deepen(first.text.size());
    for (const char c : first.text) items.push_back({term::Literal{TypeId::Char, c}, first.span});
  } else {
    for (bool more = !peek().is("]"); more; more = accept(","), deepen()) items.push_back(term());
    expect("]");
  }
  return list_of<term::Pair>(std::move(items), since(first.span));
}

Term Grammar::parenthesized(Span start) {
  if (accept(")")) return {Unit{}, since(start)};
  std::array<std::optional<Term>, 2> sides;
  if (!pair_fields([&](std::size_t side) { sides.at(side) = term(); })) {
    if (is_label(0)) {
      term::Record record{program_.add_variable("")};
      std::vector<Structor> seen;
      do {
        record.fields.push_back(field(record.argument, seen, false));
      } while (accept(","));
      expect(")");
      require_all(seen, since(start));
      return {std::move(record), since(start)};
    }
    sides[0] = term();
    if (accept(",")) sides[1] = term();
    if (peek().is(",")) refuse("syntax", peek().span, "a tuple has two parts; nest them for more");
    expect(")");
    if (!sides[1]) return std::move(*sides[0]);
  }
  if (!sides[0] || !sides[1]) refuse("type", since(start), "a field of the pair is left out");
  return {term::Pair{std::move(*sides[0]), std::move(*sides[1])}, since(start)};
}

Field Grammar::field(Var argument, std::vector<Structor>& seen, bool is_thread) {
  const Span start = peek().span;
  const Structor destructor = label(false, seen);
  if (!program_[destructor].input)
    return {destructor, is_thread && accept("|") ? guards() : term(), since(start)};
  return {destructor, Term{term::Apply{cases(), Term{argument, start}}, since(start)},
          since(start)};
}

Function Grammar::function() {
  const Span start = peek().span;
  if (accept("@")) return function::Finished{};
  if (accept("{|")) return fold(start);
  if (accept("(|")) return unfold(start);
  if (!accept("{")) return named_function();
  Cases inner = cases();
  expect("}");
  inner.span = since(start);
  return inner;
}

Function Grammar::named_function() {
  const Token& name = take(Kind::Name, "a function");
  const Local* own = local(name.text);
  const std::optional<Local> variable = own != nullptr ? std::optional(*own) : std::nullopt;
  if (variable && !variable->is_function)
    refuse("type", name.span, fmt::format("`{}` is not a function", name.text));
  if (!variable && !session_.names.contains(name.text))
    refuse("unbound-name", name.span, fmt::format("`{}` is not defined", name.text));
  const auto* mapped = variable ? nullptr : global<TypeId>(name.text);
  const auto* defined = variable ? nullptr : global<DefinitionId>(name.text);
  std::vector<std::vector<Cases>> arguments;
  if (mapped != nullptr && !peek().is("{")) expected("`{` and the functions of a map");
  if (accept("{")) {
    for (bool more = !peek().is("}"); more; more = accept(",")) {
      std::vector<Cases>& both = arguments.emplace_back();
      if (mapped != nullptr && peek().is("_") && (peek(1).is(",") || peek(1).is("}")) &&
          accept("_"))
        continue;
      both.push_back(function_argument());
      if (mapped != nullptr && accept("&")) both.push_back(function_argument());
    }
    expect("}");
  }
  const std::size_t wanted = mapped != nullptr    ? program_[*mapped].parameters.size()
                             : defined != nullptr ? program_[*defined].macros.size()
                                                  : 0;
  if (arguments.size() != wanted)
    refuse("arity", since(name.span),
           fmt::format("the number of functions that `{}` takes in braces is {}, not {}", name.text,
                       wanted, arguments.size()));
  if (variable) return variable->variable;
  if (mapped != nullptr) return function::Map{*mapped, std::move(arguments)};
  if (const auto* it = global<Builtin>(name.text)) return *it;
  if (defined == nullptr) return *global<Structor>(name.text);
  function::Defined call{*defined};
  for (std::vector<Cases>& it : arguments) call.macros.push_back(std::move(it.front()));
  return call;
}

// A function by itself stands for `v => f v`, with a variable that has no name.
Cases Grammar::function_argument() {
  const Level level(*this);
  const Token& end = peek(distance_to({"=>", "|", ",", "&"}));
  if (end.is("=>") || end.is("|")) return cases();
  const Span start = peek().span;
  const Var argument = program_.add_variable("");
  Term body{term::Apply{function(), Term{argument, start}}, since(start)};
  return one_phrase({{argument, start}, std::move(body), since(start)});
}

// A constructor that is named again has its phrases added to those that it has so far.
function::Fold Grammar::fold(Span start) {
  function::Fold made;
  std::vector<Structor> seen;
  do {
    const Level level(*this);
    const auto* named = is_label(0) ? global<Structor>(peek().text) : nullptr;
    const auto earlier = named != nullptr ? std::ranges::find(made.phrases, *named,
                                                              &function::FoldPhrase::constructor)
                                          : made.phrases.end();
    if (earlier == made.phrases.end()) {
      made.phrases.push_back({label(true, seen), bind("#", false), cases()});
      continue;
    }
    at_ += 2;
    bind(earlier->original, false);
    Cases more = cases();
    std::ranges::move(more.phrases, std::back_inserter(earlier->cases.phrases));
    earlier->cases.span.end = more.span.end;
  } while (accept("|"));
  expect("|}");
  require_all(seen, since(start));
  return made;
}

function::Unfold Grammar::unfold(Span start) {
  function::Unfold made{{}, program_.add_variable("")};
  std::vector<Structor> all;
  do {
    const Level level(*this);
    std::set<std::string> names;
    function::State state{pattern(names)};
    expect("=>");
    std::vector<Structor> seen;
    do {
      state.threads.push_back(field(made.argument, seen, true));
    } while (is_label(1) && accept("|"));
    if (!all.empty() && program_[all.front()].owner != program_[seen.front()].owner)
      refuse("type", state.threads.front().span, "the threads of an unfold belong to one type");
    all.insert(all.end(), seen.begin(), seen.end());
    made.states.push_back(std::move(state));
  } while (accept("|"));
  expect("|)");
  require_all(all, since(start));
  made.type = program_[all.front()].owner;
  return made;
}

}  // namespace matchsmith::charity
