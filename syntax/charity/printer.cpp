#include "syntax/charity/printer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "syntax/charity/walk.hpp"

namespace matchsmith::charity {
namespace {

std::string character_text(std::int64_t code) {
  return code > ' ' && code < last_character && code != '%'
             ? fmt::format("\\c{:c}", static_cast<char>(code))
             : fmt::format("\\d{}", code);
}

std::string string_text(const std::string& characters) {
  std::string text = "\"";
  bool follows_digits = false;
  for (const char c : characters) {
    const bool is_plain = c >= ' ' && c < last_character && c != '"' && c != '\\' &&
                          !(follows_digits && c >= '0' && c <= '9');
    const std::string one = is_plain ? std::string(1, c) : character_text(c);
    follows_digits = one.starts_with("\\d");
    text += one;
  }
  return text + "\"";
}

// The argument of this constructor, if the node applies it.
const Pattern* argument_of(Structor wanted, const Pattern& node) {
  const auto* it = std::get_if<pattern::Construct>(&node.form);
  return it != nullptr && it->constructor == wanted ? &*it->argument : nullptr;
}
const Term* argument_of(Structor wanted, const Term& node) {
  const auto* it = std::get_if<term::Apply>(&node.form);
  const auto* applied = it != nullptr ? std::get_if<Structor>(&it->function) : nullptr;
  return applied != nullptr && *applied == wanted ? &*it->argument : nullptr;
}

std::optional<char> character_in(const Pattern& node) {
  const auto* it = std::get_if<pattern::Range>(&node.form);
  if (it == nullptr || it->type != TypeId::Char ||
      it->low.value_or(0) != it->high.value_or(last_character))
    return std::nullopt;
  return static_cast<char>(it->low.value_or(0));
}
std::optional<char> character_in(const Term& node) {
  const auto* it = std::get_if<term::Literal>(&node.form);
  return it != nullptr && it->type == TypeId::Char ? std::optional(static_cast<char>(it->value))
                                                   : std::nullopt;
}

// The two phrases of a boolean guard.
const Cases* guard_in(const Term& node) {
  const Cases* cases = cases_of(node);
  if (cases == nullptr || cases->phrases.size() != 2) return nullptr;
  const Spelling spelling = std::get<term::Apply>(node.form).spelling;
  const auto takes = [&](std::size_t phrase, bool answer) {
    const Pattern* inner =
        argument_of(answer ? Structor::True : Structor::False, cases->phrases[phrase].pattern);
    return inner != nullptr && std::holds_alternative<Unit>(inner->form);
  };
  return spelling >= Spelling::Guard && takes(0, spelling == Spelling::Guard) &&
                 takes(1, spelling != Spelling::Guard)
             ? cases
             : nullptr;
}

class Printer {
 public:
  Printer(Writer& out, const Program& program) : out_(out), program_(program) {}

  void commands(bool with_expectations) {
    const auto is_rf = [](const auto& it) { return it.name == "rf"; };
    has_rf_ = std::ranges::any_of(program_.definitions, is_rf) ||
              std::ranges::any_of(program_.structors, is_rf) ||
              std::ranges::any_of(program_.types, is_rf);
    bool follows_term = false;
    for (const Command& it : program_.commands) {
      if (it.is_included) continue;
      const auto* executable = std::get_if<Executable>(&it.form);
      if (executable == nullptr || !follows_term) out_.blank_line(it.span);
      follows_term = executable != nullptr;
      out_.line(0, it.span);
      visit_cases(
          it.form, [&](TypeId id) { write(program_[id]); },
          [&](DefinitionId id) { write(program_[id]); },
          [&](const Executable& part) { write_command(part.term); },
          [&](const Verbatim& part) { out_ << part.text; });
      out_ << ".";
      if (with_expectations && executable != nullptr && executable->expected)
        out_ << " % expect: " << *executable->expected;
    }
  }

  void write(const Pattern& whole) {
    ensure_stack();
    if (write_list<pattern::Pair>(whole)) return;
    visit_cases(
        whole.form, [&](pattern::Wildcard) { out_ << "_"; }, [&](Var it) { write(it); },
        [&](Unit) { out_ << "()"; },
        [&](const pattern::Pair& it) { write_pair(*it.left, *it.right); },
        [&](const pattern::Construct& it) {
          out_ << program_[it.constructor].name;
          if (std::holds_alternative<Unit>(it.argument->form)) return;
          if (!std::holds_alternative<pattern::Pair>(it.argument->form)) out_ << " ";
          write(*it.argument);
        },
        [&](const pattern::Record& it) {
          separated("(", it.fields, ")", [&](const auto& field) {
            out_ << program_[field.destructor].name << ": ";
            write(field.pattern);
          });
        },
        [&](const pattern::Range& it) {
          const bool is_character = it.type == TypeId::Char;
          const auto end = [&](std::optional<std::int64_t> bound, std::int64_t last) {
            return is_character ? character_text(bound.value_or(last))
                   : bound      ? std::to_string(*bound)
                                : "";
          };
          out_ << end(it.low, 0);
          if (end(it.low, 0) != end(it.high, last_character))
            out_ << ".." << end(it.high, last_character);
        });
  }

  void write(const Term& whole, bool is_operand = false) {
    ensure_stack();
    if (write_list<term::Pair>(whole)) return;
    visit_cases(
        whole.form, [&](Unit) { out_ << "()"; }, [&](Var it) { write(it); },
        [&](term::Null) { out_ << "NULL"; },
        [&](term::Literal it) {
          out_ << (it.type == TypeId::Char ? character_text(it.value) : std::to_string(it.value));
        },
        [&](const term::Pair& it) { write_pair(*it.left, *it.right); },
        [&](const term::Record& it) {
          separated("(", it.fields, ")",
                    [&](const Field& field) { write(field, it.argument, false); });
        },
        [&](const term::Apply& it) {
          it.spelling == Spelling::Piped&& cases_of(whole) != nullptr ? write_piped(it, is_operand)
                                                                      : write_applied(it);
        });
  }

 private:
  // At the start of a command, the program's own name `rf` would be the keyword.
  void write_command(const Term& whole) {
    const bool is_enclosed = has_rf_ && print(whole, program_).starts_with("rf");
    if (is_enclosed) out_ << "(";
    write(whole);
    if (is_enclosed) out_ << ")";
  }

  template <class Item, class Each>
  void separated(std::string_view open, const std::vector<Item>& items, std::string_view close,
                 const Each& each) {
    out_ << open;
    for (const Item& item : items) {
      if (&item != items.data()) (out_ << ",").gap();
      each(item);
    }
    out_ << close;
  }

  // Each on a line of its own, after a bar. The lines stop drifting at some depth.
  template <class Item, class Each>
  void barred(const std::vector<Item>& items, const Each& each) {
    constexpr std::size_t farthest = 120;
    const std::size_t column = std::min(std::max<std::size_t>(out_.column(), 2) - 2, farthest);
    for (const Item& item : items) {
      if (&item != items.data()) {
        out_.line(column, start_of(item));
        out_ << "| ";
      }
      items.size() == 1 ? each(item) : out_.under(column, [&] { each(item); });
    }
  }
  static Span start_of(const OneOf<Phrase, Field> auto& it) { return it.span; }
  static Span start_of(const function::FoldPhrase& it) { return it.cases.span; }
  static Span start_of(const function::State& it) { return it.pattern.span; }
  static Span start_of(Structor /*it*/) { return {}; }

  template <class Node>
  void write_pair(const Node& left, const Node& right) {
    separated("(", std::vector{&left, &right}, ")", [&](const Node* it) { write(*it); });
  }

  template <class Pair, class Node>
  bool write_list(const Node& whole) {
    std::vector<const Node*> items;
    std::string characters;
    const Node* rest = &whole;
    for (const Node* cell = nullptr; (cell = argument_of(Structor::Cons, *rest)) != nullptr &&
                                     std::holds_alternative<Pair>(cell->form);) {
      items.push_back(&*std::get<Pair>(cell->form).left);
      if (const std::optional<char> it = character_in(*items.back())) characters += *it;
      rest = &*std::get<Pair>(cell->form).right;
    }
    if (const Node* end = argument_of(Structor::Nil, *rest);
        end != nullptr && std::holds_alternative<Unit>(end->form)) {
      !items.empty() && characters.size() == items.size()
          ? void(out_ << string_text(characters))
          : separated("[", items, "]", [&](const Node* it) { write(*it); });
      return true;
    }
    for (const Node* it : items) {
      out_ << "cons"
           << "(";
      write(*it);
      (out_ << ",").gap();
    }
    if (!items.empty()) write(*rest);
    for (std::size_t i = 0; i < items.size(); ++i) out_ << ")";
    return !items.empty();
  }

  void write(Var it) {
    out_ << (program_[it].empty() ? fmt::format("it'{}", static_cast<std::uint32_t>(it))
                                  : program_[it]);
  }

  void write_applied(const term::Apply& it) {
    write(it.function);
    const bool is_named = it.function.index() <= Function(function::Defined{}).index();
    if (is_named && std::holds_alternative<Unit>(it.argument->form) &&
        !std::holds_alternative<Var>(it.function))
      return;
    const auto* inner = std::get_if<term::Apply>(&it.argument->form);
    // After a name, a brace would open macro arguments.
    const bool is_enclosed = is_named && inner != nullptr && inner->spelling != Spelling::Piped &&
                             std::holds_alternative<Cases>(inner->function);
    if (!is_named || !std::holds_alternative<term::Pair>(it.argument->form)) out_ << " ";
    if (is_enclosed) out_ << "(";
    write(*it.argument, true);
    if (is_enclosed) out_ << ")";
  }

  void write_piped(const term::Apply& it, bool is_operand) {
    const auto& cases = std::get<Cases>(it.function);
    const auto is_bare = [](const Cases& stage) {
      return stage.phrases.size() == 1 && guard_in(stage.phrases[0].body) == nullptr;
    };
    if (is_operand) out_ << "(";
    write(*it.argument, cases_of(*it.argument) == nullptr || is_bare(*cases_of(*it.argument)));
    (out_ << ";").gap();
    is_bare(cases) ? write(cases) : write(it.function);
    if (is_operand) out_ << ")";
  }

  void write_guards(const Term& first) {
    const std::size_t column = out_.column();
    const Term* rest = &first;
    for (; const Cases* guard = guard_in(*rest); rest = &guard->phrases[1].body) {
      const auto& it = std::get<term::Apply>(rest->form);
      out_ << (it.spelling == Spelling::Guard ? "| " : "| ~ ");
      write(*it.argument, true);
      out_ << " => ";
      write(guard->phrases[0].body);
      out_.line(column, guard->phrases[1].span);
    }
    out_ << "| .. => ";
    write(*rest);
  }

  void write(const Cases& cases) {
    barred(cases.phrases, [&](const Phrase& it) {
      write(it.pattern);
      if (guard_in(it.body) != nullptr) return out_ << " ", write_guards(it.body);
      (out_ << " =>").gap();
      write(it.body);
    });
  }

  // The function that `v => f v` stands for, if the variable has no name.
  void write_argument(const Cases& cases) {
    const auto* variable = std::get_if<Var>(&cases.phrases[0].pattern.form);
    const auto* apply = std::get_if<term::Apply>(&cases.phrases[0].body.form);
    const auto* argument = apply != nullptr ? std::get_if<Var>(&apply->argument->form) : nullptr;
    const bool is_short = cases.phrases.size() == 1 && variable != nullptr && argument != nullptr &&
                          *variable == *argument && program_[*variable].empty();
    is_short ? write(apply->function) : write(cases);
  }

  void write(const Field& field, Var argument, bool is_thread) {
    out_ << program_[field.destructor].name << ": ";
    const Term& value = *field.value;
    if (!program_[field.destructor].input)
      return is_thread && guard_in(value) != nullptr ? write_guards(value) : write(value);
    const auto* applied_to =
        cases_of(value) != nullptr
            ? std::get_if<Var>(&std::get<term::Apply>(value.form).argument->form)
            : nullptr;
    if (applied_to != nullptr && *applied_to == argument && program_[argument].empty())
      return write(*cases_of(value));
    write(argument);
    out_ << " => ";
    write(value);
  }

  void write(const Function& function) {
    visit_cases(
        function, [&](Structor it) { out_ << program_[it].name; },
        [&](Builtin it) { out_ << builtin_names()[static_cast<std::size_t>(it)]; },
        [&](Var it) { write(it); }, [&](function::Finished) { out_ << "@"; },
        [&](const function::Defined& it) {
          out_ << program_[it.definition].name;
          if (!it.macros.empty())
            separated("{ ", it.macros, " }", [&](const Cases& macro) { write_argument(macro); });
        },
        [&](const function::Map& it) {
          out_ << program_[it.type].name;
          separated("{ ", it.arguments, " }", [&](const std::vector<Cases>& both) {
            both.empty() ? void(out_ << "_") : write_argument(both[0]);
            if (both.size() > 1) out_ << " & ", write_argument(both[1]);
          });
        },
        [&](const Cases& it) { out_ << "{ ", write(it), out_ << " }"; },
        [&](const function::Fold& it) {
          out_ << "{| ";
          barred(it.phrases, [&](const function::FoldPhrase& phrase) {
            out_ << program_[phrase.constructor].name << ": ", write(phrase.cases);
          });
          out_ << " |}";
        },
        [&](const function::Unfold& it) {
          out_ << "(| ";
          barred(it.states, [&](const function::State& state) {
            write(state.pattern);
            out_ << " => ";
            barred(state.threads, [&](const Field& thread) { write(thread, it.argument, true); });
          });
          out_ << " |)";
        });
  }

  void write(const TypeInfo& info) {
    const auto text = [&](const Type& it) {
      return print(it, program_, info.parameters, info.state);
    };
    const std::string head =
        info.name +
        (info.parameters.empty() ? "" : fmt::format("({})", fmt::join(info.parameters, ", ")));
    if (info.sort == TypeInfo::Sort::Alias)
      return void(out_ << "data " << head << " = " << text(info.meaning));
    const bool is_inductive = info.sort == TypeInfo::Sort::Inductive;
    out_ << "data " << (is_inductive ? head : info.state) << " -> "
         << (is_inductive ? info.state : head) << " = ";
    barred(info.structors, [&](Structor id) {
      const StructorInfo& it = program_[id];
      out_ << it.name << ": "
           << (is_inductive ? text(it.type) + " -> " + info.state
                            : info.state + " -> " + (it.input ? text(*it.input) + " => " : "") +
                                  text(it.type));
    });
  }

  void write(const Definition& it) {
    const auto signature = [&](const std::optional<Signature>& given) {
      if (given)
        out_ << ": " << print(given->from, program_, it.type_variables) << " -> "
             << print(given->to, program_, it.type_variables);
    };
    out_ << "def " << it.name;
    if (!it.macros.empty())
      separated("{", it.macros, "}",
                [&](const Macro& macro) { write(macro.name), signature(macro.signature); });
    signature(it.signature);
    it.signature || it.cases.phrases.size() > 1 ? out_.line(2, it.cases.span) : void(out_ << " ");
    out_ << "= ";
    write(it.cases);
  }

  Writer& out_;
  const Program& program_;
  bool has_rf_ = false;
};

template <class Node>
std::string on_one_line(const Node& node, const Program& program) {
  Writer out(Writer::Lines::One);
  Printer(out, program).write(node);
  return out.finish();
}

}  // namespace

std::string print(const Program& program) {
  Writer out(Writer::Lines::Many);
  Printer(out, program).commands(true);
  std::string said = program.static_error ? "% error: " + *program.static_error + "\n" : "";
  for (const std::string& oracle : program.refutes) said += "% refutes: " + oracle + "\n";
  return said + (said.empty() ? "" : "\n") + out.finish();
}

std::string print_with_comments(const Parsed& parsed, std::string_view source) {
  Writer out(Writer::Lines::Many, source, parsed.comments);
  Printer(out, parsed.program).commands(false);
  return out.finish();
}

std::string print(const Term& term, const Program& program) { return on_one_line(term, program); }
std::string print(const Pattern& pattern, const Program& program) {
  return on_one_line(pattern, program);
}

std::string print(const Type& type, const Program& program,
                  const std::vector<std::string>& parameters, const std::string& state) {
  ensure_stack();
  std::vector<std::string> parts;
  for (const Type& it : type.arguments) {
    const bool is_enclosed = std::holds_alternative<type::Product>(type.head) &&
                             std::holds_alternative<type::Product>(it.head);
    parts.push_back((is_enclosed ? "(" : "") + print(it, program, parameters, state) +
                    (is_enclosed ? ")" : ""));
  }
  return visit_cases(
      type.head, [](type::Unit) { return std::string("1"); }, [&](type::State) { return state; },
      [&](type::Product) { return parts[0] + " * " + parts[1]; },
      [&](TypeId it) {
        return program[it].name +
               (parts.empty() ? "" : fmt::format("({})", fmt::join(parts, ", ")));
      },
      [&](type::Parameter it) {
        constexpr std::size_t letters = 26;
        if (it.index < parameters.size()) return parameters[it.index];
        return static_cast<char>('A' + it.index % letters) +
               (it.index < letters ? "" : std::to_string(it.index / letters));
      });
}

}  // namespace matchsmith::charity
