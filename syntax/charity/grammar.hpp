// The recursive-descent parser, which parse_commands.cpp and parse_terms.cpp define.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <set>

#include "syntax/charity/lexer.hpp"
#include "syntax/charity/parser.hpp"

namespace matchsmith::charity {

// What the files of one program share.
struct Session {
  Source& source;
  Reach reach;
  Parsed parsed;
  std::map<std::string, std::variant<TypeId, Structor, Builtin, DefinitionId>, std::less<>> names;
  std::vector<std::filesystem::path> search_path{"."};
  std::vector<std::filesystem::path> open_files;
  std::size_t files_read = 0;
  bool replaces_quietly = false;
};

class Grammar {
 public:
  // `part` is a file or a term in the session's source.
  Grammar(Session& session, Span part, std::string file);

  void whole_file(bool is_included);
  void whole_term();
  [[nodiscard]] const std::vector<Comment>& comments() const { return lexed_.comments; }

 private:
  // Counts a level of nesting, and forgets the variables that were bound inside it.
  class Level {
   public:
    explicit Level(Grammar& grammar);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level();

   private:
    Grammar& grammar_;
    std::size_t depth_;
    std::size_t bound_;
  };
  struct Local {
    Var variable;
    bool is_function;
  };
  // The names that a type may use besides the declared ones.
  struct TypeScope {
    std::vector<std::string>& parameters;
    std::string state;
    bool is_open;  // an unknown name is a new parameter
  };
  struct Head {
    Token name;
    std::vector<std::string> parameters;
  };

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return lexed_.tokens[std::min(at_ + ahead, lexed_.tokens.size() - 1)];
  }
  const Token& take(Token::Kind kind, std::string_view what);
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  [[noreturn]] void expected(std::string_view what) const;
  [[nodiscard]] Span since(Span begin) const {
    return {begin.begin, lexed_.tokens[at_ - 1].span.end};
  }
  // How far ahead the first of these signs outside brackets is, or a closing bracket, or the end.
  [[nodiscard]] std::size_t distance_to(std::initializer_list<std::string_view> signs,
                                        std::size_t from = 0) const;
  [[nodiscard]] bool is_label(std::size_t ahead) const {
    return peek(ahead).kind == Token::Kind::Name && peek(ahead + 1).is(":");
  }
  void deepen(std::size_t levels = 1);
  template <class Meaning>
  [[nodiscard]] const Meaning* global(std::string_view name) const {
    const auto found = session_.names.find(name);
    return found == session_.names.end() ? nullptr : std::get_if<Meaning>(&found->second);
  }

  void command(bool is_included);
  void directive();
  void read_file(const Token& name);
  // The tokens up to the end of the command, without comments and line breaks.
  [[nodiscard]] std::string command_text() const;
  // Nothing if the declaration is ignored.
  std::optional<TypeId> data();
  // Adds to `all`, and declares nothing yet.
  void structor_group(TypeInfo& info, std::vector<std::pair<Token, StructorInfo>>& all);
  bool is_redeclared(const Token& name, const Token& type);
  Head head();
  void declare(const Token& name, decltype(Session::names)::mapped_type meaning);
  DefinitionId definition();
  std::optional<Signature> signature(std::vector<std::string>& variables);
  Type type(const TypeScope& scope);
  Type product_type(const TypeScope& scope);
  Type applied_type(const TypeScope& scope);

  Var bind(const std::string& name, bool is_function);
  Var bind(Var variable, bool is_function);
  [[nodiscard]] const Local* local(const std::string& name) const;
  Structor label(bool is_constructor, std::vector<Structor>& seen);
  void require_all(const std::vector<Structor>& seen, Span span) const;
  Pattern pattern(std::set<std::string>& names);
  Pattern variable(std::set<std::string>& names, bool is_function);
  Pattern parenthesized_pattern(std::set<std::string>& names, Span start);
  Pattern range();
  Cases cases();
  Phrase phrase();
  Term guards();
  Term term();
  Term application();
  Term atom();
  Term parenthesized(Span start);
  // If a pair is written with `p0:` and `p1:`, reads its fields.
  bool pair_fields(const std::function<void(std::size_t side)>& read);
  Field field(Var argument, std::vector<Structor>& seen, bool is_thread);
  Function function();
  Function named_function();
  Cases function_argument();
  function::Fold fold(Span start);
  function::Unfold unfold(Span start);

  Session& session_;
  Program& program_;
  std::string file_;
  Lexed lexed_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::map<std::string, std::vector<Local>> locals_;
  std::vector<std::string> bound_;
};

}  // namespace matchsmith::charity
