#include "generators/egison/expressions.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "generators/egison/algebra/fill.hpp"

namespace matchsmith::egison::generators {
namespace {

// A form is text with holes, each a letter between angle brackets:
//   <n>   an expression of the sort n, and so on for each sort below
//   <A>   one of some sort, the same throughout the form
//   <O>   one of some ordered sort, the same throughout the form
//   <*>   one of the sort that the form was drawn for
//   <N>   a name for a value of the sort A. It is the same throughout the form
//   <!>   nothing, but from here on the name may be used
using Forms = std::vector<std::string_view>;

struct Sort {
  char letter;
  Forms leaves;
  Forms forms;
  Forms risky;  // they may err
};

const std::vector<Sort>& sorts() {
  static const std::vector<Sort> all{
      // Small counts.
      {'k', {"1", "0", "2", "3"}, {"(length <l>)", "(modulo <n> 4)"}, {"(-1)"}},
      // Integers around the size of a word.
      {'n',
       {"1", "0", "2", "7", "(-1)", "(-5)", "3037000500", "9223372036854775807",
        "(-9223372036854775808)", "(2 ^ 62)", "(-4611686018427387904)", "(2 ^ 70)"},
       {"(<n> + <n>)",
        "(<n> - <n>)",
        "(<n> * <n>)",
        "(<n> +' <n> *' <n> -' <n>)",
        "(<n> ^ <k>)",
        "(floor <q>)",
        "(round (itof <k> * 1.5))",
        "(numerator <q>)",
        "(denominator <q>)",
        "(gcd <n> <n>)",
        "(quotient <n> <z>)",
        "(modulo <n> <z>)",
        "(<n> % <z>)",
        "(sum <l>)",
        "(foldl <g> <n> <l>)",
        "(foldr <g> <n> <l>)",
        "(<u> <n>)",
        "(<g> <n> <n>)",
        "(capply <g> [<n>, <n>])",
        "(foldl (\\a b -> (\\c -> <g> c) a b) <n> <l>)",
        "(let m := (\\a -> memoizedLambda b -> a - b) <n> in m <k> + m (length <l>) + m <k>)",
        "(ctoi <c>)",
        "(S.length <s>)",
        "(kindOf' <A>)",
        "(fst <t>)",
        "(last (<n> :: <l>))",
        "(pureRand 0 <n> + pureRand 0 9)",
        "(serial' () - serial' ())",
        "(sum (tensorShape <x>))",
        ("(let { t~p := (<x>)~p; t_p := (<x>)_p; q := [| 2 |] } in t_(q_1)..._(q_1) - "
         "t~(q_1)...~(q_1))"),
        "((cambda xs -> length xs + head xs) <n> <n>)",
        "(1#(if %1 < 1 then 0 else %1 + %0 (%1 - 1)) <k>)",
        "(let { a := b + <n>; (b, _) := (<n>, a) } in a)"},
       {"(quotient <q> <n>)", "(modulo <n> <q>)", "(<n> % <n>)", "(floor <f>)", "(head <l>)",
        "(nth <k> <l>)", "(let a := a + <n> in a)", "(S.first <s>)"}},
      // Divisors.
      {'z',
       {"1", "2", "(-1)", "(-3)", "7", "(2 ^ 64)"},
       {"(abs <n> + 1)", "(-1 - abs <n>)"},
       {"0"}},
      // Rationals.
      {'q',
       {"(1 / 2)", "(-7 / 3)", "1", "0"},
       {"(<n> / <z>)", "(<q> + <q>)", "(<q> - <q>)", "(<q> * <q>)", "(<q> /' <z>)", "(<q> ^ <k>)",
        "(<z> ^ (- <k>))", "(max <q> <q>)", "<n>"},
       {"(<q> / <q>)", "(<q> ^ (-1))", "(<k> ^' (1 / 2))"}},
      // Floats.
      {'f',
       {"1.0", "0.0", "2.5", "(-0.5)"},
       {"(itof <q>)", "(<f> + <f>)", "(<f> - <q>)", "(<q> * <f>)", "(<f> / <f>)", "(<f> ^ <q>)",
        "(<k> ^ <f>)", "(b.sqrt <f>)", "(b.atan <f>)"},
       {"(quotient <f> <n>)", "(float' \"cube\" <f>)", "(numerator <f>)"}},
      // Scalars with symbols.
      {'m',
       {"x", "y", "(x + 1)", "(x / y)", "(sqrt 2)"},
       {"(<m> + <q>)", "(<m> * <m>)", "(<m> - <m>)", "(numerator <m>)", "(denominator <m>)",
        "(let f_p := generateTensor (\\_ -> function (x, y)) [2] in ∂/∂ f_2 x)",
        "(let count s~p_(q_1)..._(q_j) := j * q_1 + p in count [| <x>, <x> |]~y_x)",
        "(withSymbols [integer] x * 2 + ∂/∂ (integer * <m>) integer)", "(x_<k>)", "(y~x_<k>)",
        "(g <m> <q>)", "<q>"},
       {"(<m> / <m>)", "(<m> + <f>)", "(floor <m>)"}},
      {'b',
       {"True", "False"},
       {"(<A> = <A>)",
        "(<A> /= <A>)",
        "(let <N> := <A> in <!><N> = <A>)",
        "(<n> < <n>)",
        "(<q> <= <q>)",
        "(<f> > <q>)",
        "(<q> >= <f>)",
        "(<c> < <c>)",
        "(<s> <= <s>)",
        "((\\a b -> a < b || b < a) <O> <O>)",
        "((\\a -> a < a) <O>)",
        "((\\a -> a <= a) <O>)",
        "(let <N> := <k> in <N> < <k> || <N> = <k>)",
        "(not <b>)",
        "(<b> && <b>)",
        "(<b> || <b>)",
        "(isEmpty <l>)",
        "(member <n> <l>)",
        "(<m> = <q>)",
        "(<l> = <t>)"},
       {"(<u> = <u>)", "(<A> < <A>)", "(<A> = undefined)", "(something = <A>)"}},
      {'c',
       {"'a'", "'b'", "'\\n'", "'é'"},
       {"(itoc (97 + <k>))", "(upperCase <c>)", "(itoc 1114111)", "(S.head (S.cons <c> <s>))"},
       {"(itoc <n>)", "(itoc (55294 + <k>))", "(itoc (1114110 + <k>))", "(itoc (2 ^ 32 + 97))"}},
      {'s',
       {"\"\"", "\"a\"", "\"ab\"", "\"é,\\t∂\""},
       {"(show <A>)", "(show <u>)", "(pack [<c>, <c>])", "(appendString <s> <s>)",
        "(pack (reverse (unpack <s>)))", "(S.replace \"a\" <s> <s>)", "(showTsv <t>)",
        "(showTsv <A>)", "(nameOf' <g>)", "(show (regexCg \"(a*)(b|,)\" <s>))",
        "(show (something, undefined, integer, \\p => ~p))"},
       {"(S.tail <s>)", "(show (regex <s> <s>))",
        "(show (regex (S.concat [<s>, \"{1,2}b+\"]) <s>))", "(show (regex \"(a\" <s>))",
        "(io (readFile <s>))"}},
      // Lists of integers.
      {'l',
       {"[]", "[1]", "[2, 0, 1]", "[1..4]"},
       {"[<n>, <n>]", "(<n> :: <l>)", "(<l> ++ <l>)", "(map <u> <l>)", "(map2 <g> <l> <l>)",
        "(take <k> (iterate <u> <k>))", "(drop <k> <l>)", "(sort <l>)", "(init (<n> :: <l>))",
        "(scanl <g> <n> <l>)", "(tensorToList <x>)", "(tensorToList <n>)", "[<k>..<k>]",
        "(filter (> <n>) <l>)"},
       {"(tail <l>)", "(<n> :: <n>)"}},
      // Pairs that start with an integer.
      {'t',
       {"(1, 2)", "(1, ())"},
       {"(<n>, <A>)", "(<k>, <k>)", "(uncons (<n> :: <l>))"},
       {"(1, 2, 3)"}},
      // Data.
      {'d',
       {"Nothing", "(Just 1)", "(Node 1 2)", "Leaf"},
       {"(Just <A>)", "(Node <k> <k>)", "((Node <A>) <d>)", "(compare <n> <n>)"},
       {"(Just <u>)"}},
      // Hashes.
      {'h',
       {"{| |}", "{| (1, 2) |}", "{| (1, 0), (\"a\", 1), ('a', 2), (1, 2) |}"},
       {"{| (<k>, <A>), (<k>, <A>) |}", "{| (<s>, <k>), (<c>, <h>) |}", "(hashOf' <l>)",
        "((\\a -> match <l> as list something with $h_a :: _ | $h_0_a -> h) <k>)"},
       {"{| (<n>, 0) |}", "{| (<A>, 0) |}"}},
      // Vectors of two integers.
      {'x',
       {"[| 1, 2 |]", "[| 0, 2 |]"},
       {"[| <n>, <n> |]", "(<x> + <x>)", "(<n> * <x>)", "(tensorMap <u> <x>)",
        "(tensorMap2 <g> <x> <x>)", "(tensor [2] [<n>, <n>])", "((!-) <x> <x>)_2",
        "([| <x>, <x> |]_2)", "(permute' [2, 1] [| <x>, <x> |])_1",
        "(generateTensor (\\[a] -> a * <n>) [2])", "(tensorMap (\\a -> a * <x>) <x>)_1"},
       {"(tensor <l> <l>)", "(tensor [<k>] <l>)", "([| <x>, <x> |]_<k>_(<k>, <k>))",
        "(permute' [<k>, <k>] [| <x>, <x> |])", "([| 1, 2, 3 |]_p + (<x>)_p)", "((<x>)_1_1)",
        "(append' <x> [(<k> + <k>, p)])", "(tensorMap (\\a -> if a = 2 then <x> else <A>) <x>)"}},
      // Functions of one integer.
      {'u',
       {"id", "neg", "(+ 1)", "floor"},
       {"(<g> <n>)", "(<n> -)", "(* <n>)", "(compose <u> <u>)", "(\\_ -> <n>)", "1#(%1 - <n>)",
        "(memoizedLambda a -> a + <n>)", "((\\a b c -> a * b - c) <n> <k>)"},
       {"(^ (-1))"}},
      // Functions of two.
      {'g',
       {"(+)", "(-)", "(*)", "max", "(-')"},
       {"(\\a b -> a * <k> - b)", "(\\a -> \\b -> let c := a + b in if c < <n> then c else a)",
        "(flip <g>)", "2#(%2 - %1)", "(memoizedLambda a b -> a - 2 * b)", "(\\$a *$b -> a - b)",
        "((\\f a b -> f b a) <g>)", "(\\a b -> if isEmpty <l> then a else b + head (a :: <l>))"},
       {"(/)", "(::)", "modulo"}},
  };
  return all;
}

// These give any sort.
const Sort& general() {
  static const Sort sort{
      '*',
      {},
      {"(if <b> then <*> else <*>)", "(let <N> := <A> in <!><*>)", "((\\<N> -> <!><*>) <A>)",
       "((\\(<N>, _) [_] -> <!><*>) (<A>, 1 / 0) [head []])",
       "(let (_ :: <N> :: _) := [0, <A>, 1 / 0] in <!><*>)",
       "(let (snoc _ $<N>) := <l> ++ [<A>] in <!><*>)",
       "(let (snoc $r (Just $<N>)) := <l> ++ [Just <A>] in <!>seq r <*>)",
       "(let (Node 1 $<N> \"a\") := Node 1 <A> \"a\" in <!><*>)",
       "(match <A> as something with $<N> -> <!><*>)", "(seq <A> <*>)", "(debug2 <s> <*>)",
       "(head [<*>, 1 / 0])", "(<*> : a)", "(let same {a} (x: a) : a := x in same <*>)",
       "(snd (<A>, <*>))", "({| (<k>, 0), (\"k\", {| ('c', <*>) |}) |}_\"k\"_'c')",
       "(io (do { let r := newIORef (); writeIORef r <A>; writeIORef r <*>; readIORef r }))",
       "(io (do { print <s>; return <*> }))"},
      {"(read (show <*>))", "(read <s>)", "(error <s>)", "((<h>)_<k>)", "((<h>)_<A>)", "(<A> <*>)",
       "(<u> <n> <n>)", "(let [a, b] := <l> in seq a <*>)",
       "(let (snoc [a] b) := <l> in seq b <*>)", "(let (Just $a) := <d> in seq a <*>)",
       "(let (1, a) := <t> in seq a <*>)", "(io (bindIO (newIORef ()) readIORef))"}};
  return sort;
}

class ExpressionWriter {
 public:
  ExpressionWriter(Choices& choices, bool has_faults)
      : choices_(choices), has_faults_(has_faults) {}

  // Of a sort whose values print and have equality.
  char any_sort() { return choices_.pick(std::string_view("nnqfmbcsltdhx")); }

  std::string expression(char letter, std::size_t depth) {
    if (has_faults_ && choices_.one_in(80)) letter = choices_.pick(sorts()).letter;
    const Sort& sort = *std::ranges::find(sorts(), letter, &Sort::letter);
    std::vector<std::string> names;
    for (const Name& it : scope_) {
      if (it.sort == letter) names.push_back(it.text);
    }
    if (!names.empty() && choices_.one_in(2)) return choices_.pick(names);
    if (depth == 0) return std::string(choices_.pick(sort.leaves));
    const Sort& source = choices_.one_in(4) ? general() : sort;
    const bool is_risky = has_faults_ && choices_.one_in(8);
    return filled(choices_.pick(is_risky ? source.risky : source.forms), letter, depth);
  }

 private:
  struct Name {
    std::string text;
    char sort;
  };

  std::string filled(std::string_view form, char own, std::size_t depth) {
    const std::vector<Name> outer = scope_;
    // There are few names, so that one often hides another.
    const Name name{"v" + std::to_string(choices_.below(3)), any_sort()};
    if (form.find("<N>") != std::string_view::npos)
      std::erase_if(scope_, [&](const Name& it) { return it.text == name.text; });
    const char ordered = choices_.pick(std::string_view("nqfcs"));
    std::string text;
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (form[i] != '<' || i + 2 >= form.size() || form[i + 2] != '>') {
        text += form[i];
        continue;
      }
      const char hole = form[i + 1];
      i += 2;
      if (hole == '!') {
        scope_.push_back(name);
      } else if (hole == 'N') {
        text += name.text;
      } else {
        const char sort = hole == 'A'   ? name.sort
                          : hole == 'O' ? ordered
                          : hole == '*' ? own
                                        : hole;
        text += expression(sort, choices_.below(depth));
      }
    }
    scope_ = outer;
    return text;
  }

  Choices& choices_;
  bool has_faults_;
  std::vector<Name> scope_;
};

}  // namespace

std::string any_expression(Choices& choices, bool has_faults) {
  ExpressionWriter writer(choices, has_faults);
  const char sort = writer.any_sort();
  // Shallow values are often equal, or nearly.
  if (choices.one_in(8))
    return fill("%1 = %2", {writer.expression(sort, choices.below(2)),
                            writer.expression(sort, choices.below(2))});
  return writer.expression(sort, choices.between(2, 4));
}

}  // namespace matchsmith::egison::generators
