#include "generators/egison/calls.hpp"

#include <array>
#include <sstream>
#include <vector>

#include "generators/egison/algebra/fill.hpp"

namespace matchsmith::egison::generators {
namespace {

// In the form of a call, `@` is one of the names, and each capital after a `#` is an argument of a
// sort that `argument` knows.
struct Calls {
  std::string_view form;
  std::string_view names;
};

constexpr auto all_calls = std::to_array<Calls>({
    {"@ #A",
     "id isInteger isRational isScalar isFloat isChar isString isBool isCollection isHash "
     "isTensor isSymbol show showTsv"},
    {"@ (#A, #A)", "fst snd showTsv"},
    {"@ #G #N #N", "flip repeatedSquaring"},
    {"@ fst #N #A", "curry"},
    {"@ #G (#N, #N)", "uncurry"},
    {"@ #U #U #N", "compose"},
    {"@ #B", "not"},
    {"@ #B #B", "(&&) (||)"},
    {"@ #S #B", "assert"},
    {"@ #S #K #K", "assertEqual"},
    {"@ #K #K",
     "(=) (==) (/=) (<) (<=) (>) (>=) (i.<) (i.<=) (i.>) (i.>=) (f.<) (f.<=) (f.>) "
     "(f.>=) compare min max between perm comb"},
    {"@ #S #S", "(<) (>=) compare max appendString S.append splitString S.split"},
    {"@ #L #L", "compare compareC (++) zip difference include union intersect split (L./)"},
    {"@ #L",
     "length uncons unsnoc head tail last init reverse sum product minimum maximum sort "
     "fastUnique findCycle frequency unique toAssoc kroneckerDelta isEmpty"},
    {"@ (#L ++ #L)", "findCycle sort toAssoc"},
    {"@ #K #L",
     "nth take drop splitAt takeAndDrop intersperse splitByOrdering elemIndices member "
     "count add delete deleteFirst regularContinuedFraction"},
    {"@ #P #L", "takeWhile takeWhileBy dropWhile span filter partition all any"},
    {"@ #U #L", "map minimize maximize"},
    {"@ #G #L #L", "map2"},
    {"@ (\\a b c -> [a, b, c]) #L #L #L", "map3"},
    {"@ (\\a b c d -> [a, b, c, d]) #L #L #L #L", "map4"},
    {"@ #L #L #L", "zip3"},
    {"@ #L #L #L #L", "zip4"},
    {"@ #G #N #L", "foldr foldl scanl"},
    {"@ #G #L", "foldl1 reduce"},
    {"take 7 (@ #U #N)", "iterate"},
    {"take 7 (@ (#K :: #L))", "repeat repeat1"},
    {"@ #M", "concat sort sortWithSign"},
    {"@ #L #M", "intercalate"},
    {"@ #O #L", "min/fn max/fn sort/fn"},
    {"@ #O #K #L", "splitByOrdering/fn"},
    {"@ (sort #L) (sort #L)", "merge"},
    {"(\\o -> @ o (sort/fn o #L) (sort/fn o #L)) #O", "merge/fn"},
    {"@ #T", "sortStrings S.concat"},
    {"@ #K (zip #L #L)", "lookup"},
    {"@ #E #K #K", "eqAs"},
    {"eqAs (@ #E) #L #L", "multiset set"},
    {"uniqueAs (@ #E) #M", "multiset set"},
    {"eqAs (@ #E) #J #J", "maybe"},
    {"countAs (@ (set #E)) (Just #L) [Nothing, Just #L, Just #L]", "maybe"},
    {"@ #E #L", "frequencyAs uniqueAs"},
    {"@ #E #K #L", "memberAs countAs addAs deleteAs deleteFirstAs"},
    {"@ #E #L #L", "differenceAs includeAs unionAs intersectAs splitAs"},
    {"@ [#K] (#L ++ #L)", "split"},
    {"@ (zip #L #L)", "fromAssoc"},
    {"@ (frequency #L) (frequency #L)", "AC.intersect"},
    {"@ #E (frequency #L) (frequency #L)", "AC.intersectAs"},
    {"@ #Q", "neg abs floor ceiling truncate round b.abs b.neg i.abs i.neg rtod' showDecimal'"},
    {"@ #F", "abs floor ceiling truncate round f.abs f.neg"},
    {"@ #Q #Q", "(b.+) (b.-) (b.*) (b./) (i.+) (i.-) (i.*) (i./)"},
    {"@ #F #F", "(f.+) (f.-) (f.*) (f./)"},
    {"@ #Q #K", "power i.power"},
    {"@ #N #N", "gcd divisor quotient modulo (%) i.quotient i.modulo (i.%)"},
    {"@ #N", "isEven isOdd itof rtof isPrime primeFactorization"},
    {"@ #W",
     "isPrime findFactor primeFactorization pF eulerTotientFunction "
     "regularContinuedFractionOfSqrt'"},
    {"@ #K", "fact"},
    {"@ (#K + 3) #W", "nAdic"},
    {"take (#K + 9) @", "nats nats0 odds evens fibs primes"},
    {"take 4 (@ #N)", "from"},
    {"(\\r -> (fst r, take 9 (snd r))) (@ #Q)", "rtod"},
    {"(\\r -> (fst r, take 9 (snd r))) (@ #W)", "regularContinuedFractionOfSqrt"},
    {"@ #K #Q", "showDecimal"},
    {"@ #K [#N, #N] [#N, #Q]", "continuedFraction"},
    {"@", "pi f.pi f.e"},
    {"#D@ #F", "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"},
    {"@ #S",
     "unpack lengthString unconsString S.length S.isEmpty S.head S.tail S.last "
     "isAlphabetString"},
    {"@ #C", "isAlphabet upperCase lowerCase ctoi"},
    {"@ #C #S", "S.cons"},
    {"@ upperCase #S", "S.map"},
    {"@ #S #T", "S.intercalate"},
    {"@ #S #S #S", "S.replace"},
    {"@ #C #C", "C.between"},
    {"@ #C #C #C", "C.isBetween"},
    {"@ \"#R\" #X", "regex regex regex regexCg regexCg"},
});

class CallWriter {
 public:
  explicit CallWriter(Choices& choices) : choices_(choices) {}

  std::string call(std::string_view form, const std::string& name) {
    std::string text;
    for (std::size_t i = 0; i < form.size(); ++i)
      text += form[i] == '@' ? name : form[i] == '#' ? argument(form[++i]) : std::string{form[i]};
    return text;
  }

 private:
  std::string one_of(std::initializer_list<std::string_view> forms) {
    return call(choices_.pick(std::span(forms)), "");
  }

  std::string integer(std::size_t negatives, std::size_t most) {
    const std::size_t drawn = choices_.below(negatives + most + 1);
    return drawn <= most ? std::to_string(drawn) : "(-" + std::to_string(drawn - most) + ")";
  }

  std::string several(char sort, std::size_t most) {
    std::string items;
    for (std::size_t count = choices_.below(most + 1); count > 0; --count)
      items += (items.empty() ? "" : ", ") + argument(sort);
    return "[" + items + "]";
  }

  std::string letters(std::size_t most) {
    constexpr std::array alphabet{"a", "b", "a", "b", "a", "c", "é", "Z"};
    std::string text = "\"";
    for (std::size_t count = choices_.below(most + 1); count > 0; --count)
      text += choices_.pick(alphabet);
    return text + "\"";
  }

  std::string regex(std::size_t depth) {
    constexpr std::array atoms{"a", "b", "a", "b", ".", "é"};
    constexpr std::array counts{"", "", "", "", "*", "+", "?", "{2}", "{1,2}", "{0,3}", "{2,}"};
    std::string text;
    for (std::size_t count = choices_.between(1, 3); count > 0; --count) {
      text += depth > 0 && choices_.one_in(3) ? "(" + regex(depth - 1) + ")" : choices_.pick(atoms);
      text += choices_.pick(counts);
    }
    return choices_.one_in(5) ? text + "|" + regex(0) : text;
  }

  std::string argument(char sort) {
    switch (sort) {
      case 'K': return integer(1, 4);
      case 'N': return integer(9, 12);
      case 'W': return integer(0, choices_.one_in(2) ? 12 : 400);
      case 'Q':
        return fill("(%1 / %2)", {integer(20, 30), std::to_string(choices_.between(1, 30))});
      case 'F': return fill("(itof %1 / %2)", {integer(9, 12), one_of({"2.0", "4.0", "10.0"})});
      case 'B': return one_of({"False", "True"});
      case 'C':
        return one_of({"'a'", "'m'", "'z'", "'A'", "'Z'", "'`'", "'{'", "'['", "'é'", "(itoc 64)"});
      case 'S': return letters(3);
      case 'X': return letters(8);
      case 'R': return regex(1);
      case 'L': return several('K', 5);
      case 'M': return several('L', 4);
      case 'T': return several('S', 4);
      case 'A': return one_of({"#N", "#Q", "#F", "#B", "#C", "#S", "#L", "(#K, #S)"});
      case 'P': return one_of({"isEven", "(< #K)", "(/= #K)", "(#K <=)"});
      case 'U': return one_of({"neg", "(+ #K)", "(\\a -> modulo a 2)", "(#K -)"});
      case 'G': return one_of({"(-)", "(+)", "(\\a b -> 2 * a - b)"});
      case 'O': return one_of({"compare", "(flip compare)", "(\\a b -> compare (a % 2) (b % 2))"});
      case 'J': return one_of({"Nothing", "(Just #K)", "(Just #K)"});
      case 'E': return one_of({"eq", "(mod 2)", "(mod 3)"});
      default: return one_of({"", "b.", "f."});
    }
  }

  Choices& choices_;
};

}  // namespace

std::string library_call(Choices& choices) {
  static const auto each = [] {
    std::vector<std::pair<std::string_view, std::string>> all;
    for (const auto& [form, names] : all_calls) {
      std::istringstream words{std::string(names)};
      for (std::string name; words >> name;) all.emplace_back(form, name);
    }
    return all;
  }();
  const auto& [form, name] = choices.pick(each);
  return CallWriter(choices).call(form, name);
}

}  // namespace matchsmith::egison::generators
