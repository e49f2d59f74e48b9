// The fast engine's collector keeps the heap small, and changes nothing that a program can see.
#include <gtest/gtest.h>

#include <filesystem>

#include "generators/egison/generate.hpp"
#include "optimized/egison/measured_run.hpp"
#include "syntax/egison/printer.hpp"
#include "syntax/egison/walk.hpp"
#include "syntax/files.hpp"
#include "syntax/limits.hpp"
#include "tests/egison/support.hpp"

namespace matchsmith::egison {
namespace {

using optimized::Collecting;
using optimized::MeasuredRun;

struct Tally {
  std::size_t compared = 0;  // with the reference
  std::size_t collections = 0;
};

// Each input must give the reference's outcome, and the steps and the span of an ordinary run.
void collect_often(const std::string& text, std::uint64_t fuel, Tally& tally) {
  on_large_stack([&] {
    const ast::Module module = parse_module(text);
    const Definitions program = definitions_of(module);
    for (const ast::item::Input* input : inputs_of(module)) {
      const egison::Run expected = reference::run(program, input->value, {fuel});
      if (std::holds_alternative<Exhausted>(expected.outcome)) continue;
      const egison::Run normal = optimized::run(program, input->value, {fuel});
      const MeasuredRun often =
          optimized::measured_run(program, input->value, {fuel}, Collecting::Often);
      SCOPED_TRACE(print(input->value) + "\nin\n" + text);
      EXPECT_EQ(describe(often.run.outcome), describe(expected.outcome));
      EXPECT_EQ(often.run.steps, normal.steps);
      EXPECT_EQ(often.run.span.begin, normal.span.begin);
      ++tally.compared;
      tally.collections += often.collections;
    }
  });
}

TEST(EgisonCollector, ChangesNothingInGeneratedPrograms) {
  for (const auto& [profile, cases] : {std::pair{generators::Profile::Full, std::uint64_t{300}},
                                       {generators::Profile::Algebra, 60}}) {
    Tally tally;
    for (std::uint64_t i = 0; i < cases; ++i) {
      Choices choices = Choices::seeded(3, i);
      collect_often(print(generators::generate(choices, profile)), 200'000, tally);
    }
    EXPECT_GE(tally.compared, cases * 9 / 10);
    EXPECT_GT(tally.collections, 10 * tally.compared);
  }
}

TEST(EgisonCollector, ChangesNothingInTheCorpus) {
  Tally tally;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(MATCHSMITH_ROOT "/corpus/egison")) {
    if (entry.path().extension() == ".egi")
      collect_often(read_bytes(entry.path()), reference::default_fuel, tally);
  }
  EXPECT_GT(tally.compared, 300);
  EXPECT_GT(tally.collections, 10 * tally.compared);
}

constexpr std::string_view loops = R"(
def count n := if n = 0 then 0 else count (n - 1)
def total n sum := if n = 0 then sum else total (n - 1) (sum + n)
def strict n sum := if n = 0 then sum else seq sum (strict (n - 1) (sum + n))
def fib n a b := if n = 0 then (a, b) else fib (n - 1) b ((a + b) % 1000)
def both n i sum := if n = 0 then (i, sum) else both (n - 1) (i + 1) (sum + i)
def cycles n := if n = 0 then 0 else let xs := n :: xs in cycles (nth 2 xs - 1)
def square x := let y := x in y * y
)";

// Generated programs have few chains of thunks, and none whose links are shared or left unused.
TEST(EgisonCollector, ThunksThatItEvaluatesCostTheirStepsOnlyOnDemand) {
  Tally tally;
  collect_often(std::string(loops) + R"(
total 200 0
fst (fib 200 0 1)
fib 200 0 1
fst (both 200 0 0)
snd (both 200 0 0)
(\(i, sum) -> (sum, i)) (both 200 0 0)
total 200 (1 / 0)
total 200 (count 300)
total 200 0.5
total 200 x
let s := total 50 s in s
foldl (\sum x -> sum + 1 / (x - 100)) 0 [1..200]
foldl (\sum x -> if x = 150 then 0 else sum + x) 0 [1..200]
foldl (*) 1 [1..200]
sum (map square [1..200])
let xs := map ((*) 3) [1..200] in (sum xs, nth 7 xs, sum (take 50 xs))
let xs := scanl (+) 0 [1..200] in (length xs, nth 90 xs, nth 30 xs, last xs)
let xs := iterate (+ 1) 0 in (nth 40 xs, matchAllDFS take 60 xs as list something with _ ++ $x :: _ -> (x, x))
)",
                1'000'000, tally);
  EXPECT_EQ(tally.compared, 18);
}

// Each has a value that only the C++ stack holds while `count` collects.
TEST(EgisonCollector, KeepsWhatIsUnderWay) {
  Tally tally;
  collect_often(std::string(loops) + R"(
def slow x := if count 30 = 0 then x else x
def adder n := memoizedLambda x -> x + n
map (\n -> adder n (slow 1)) [1..20]
{| (show 1, [1]), (slow (show 2), [2]), (slow "3", [3]) |}
let ((snoc [a, b] c), 100000000000000000000) := (slow [slow 1, 2, 3], slow (10 ^ 20)) in (a, b, c)
let (snoc _ (a, b)) := map (\n -> slow (n, n)) (slow [1..9]) in (b, a)
last (slow [])
tensor [2, 2] (1 :: slow (2 :: slow [3, 4])) * slow 2
matchAll [1, 2] as list integer with $x_(slow 1)_(slow (show 2)) :: $x_(slow 1)_(slow "b") :: _ -> x
matchAll [[1], [2, 3]] as list (list integer) with _ ++ #[slow 2, 3] :: $rest -> rest
matchAll [1..4] as list integer with loop $i (slow 1, slow [2, 3], $n) ($x_i :: ...) _ -> (n, x)
(\x -> slow (\y -> (x, y))) (1 + 1) (2 + 2)
)",
                1'000'000, tally);
  EXPECT_EQ(tally.compared, 10);
}

struct LongProgram {
  const char* name;
  const char* text;
  const char* result;
  std::size_t most_megabytes = 8;
};

void PrintTo(const LongProgram& program, std::ostream* out) { *out << program.name; }

class EgisonHeap : public testing::TestWithParam<LongProgram> {};

// Each allocates several times its bound.
TEST_P(EgisonHeap, StaysSmall) {
  MeasuredRun measured{};
  on_large_stack([&] {
    const ast::Module module = parse_module(std::string(loops) + GetParam().text);
    measured = optimized::measured_run(definitions_of(module), inputs_of(module).back()->value,
                                       {optimized::default_fuel}, Collecting::Normally);
  });
  EXPECT_EQ(oracles::verdict_of(measured.run), GetParam().result);
  EXPECT_LT(measured.peak_bytes, GetParam().most_megabytes << 20U);
  EXPECT_GE(measured.collections, 4);
}

// A chain of thunks is left to grow for a while.
constexpr std::size_t with_a_chain = 80;

INSTANTIATE_TEST_SUITE_P(
    Long, EgisonHeap,
    testing::Values(
        LongProgram{"loop", "count 600000", "0"}, LongProgram{"cycles", "cycles 100000", "0"},
        LongProgram{"seq", "strict 400000 0", "80000200000"},
        LongProgram{"foldl", "foldl (+) 0 [1..1000000]", "500000500000", with_a_chain},
        LongProgram{"two_accumulators", "both 1200000 0 0", "(1200000, 719999400000)",
                    with_a_chain},
        LongProgram{"length", "length (filter isEven [1..200000])", "100000"},
        LongProgram{"last", "last (map (* 2) [1..200000])", "400000"},
        LongProgram{"equality", "[1..200000] = [1..200000]", "True"},
        LongProgram{"numbers", "length (filter (> 0) (map (\\n -> 2 ^ 8000 + n) [1..20000]))",
                    "20000"},
        LongProgram{"results",
                    "length (matchAllDFS [1..600] as multiset eq with $x :: $y :: _ -> x + y)",
                    "359400"},
        LongProgram{"stream", "length (matchAll [1..200000] as list eq with _ ++ $x :: _ -> x)",
                    "200000"},
        LongProgram{"failing_search",
                    "matchAllDFS [1..800] as set eq with $x :: ($y & #0) :: _ -> x", "[]"}));

}  // namespace
}  // namespace matchsmith::egison
