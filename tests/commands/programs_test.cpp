#include <nlohmann/json.hpp>

#include "tests/commands/command.hpp"
#include "tests/support/programs.hpp"

namespace matchsmith {
namespace {

using core::repeated;
using Json = nlohmann::json;

const char* const swap_program = R"(# Swaps a pair.
val swap = \p. case p of Pair a b -> Pair b a | _ -> p
val shown = print (swap (Pair 1 "x"))
)";

TEST_F(Command, RunPrintsOnlyTheProgramsOutputAndTheValue) {
  write("f.pp", swap_program);
  for (const std::string flags : {"", "--engine reference", "--engine both", "--trace"}) {
    const Ran ran = shell("matchsmith run f.pp -e 'swap (Pair A (K B))' " + flags);
    EXPECT_EQ(ran.out, "Pair \"x\" 1\nPair (K B) A\n") << flags;
    EXPECT_EQ(ran.status, 0);
    EXPECT_EQ(ran.err.find("CASE-MATCH") != std::string::npos, flags == "--trace") << ran.err;
  }
  const Json json = Json::parse(shell("matchsmith run --json -e A -", swap_program).out);
  EXPECT_EQ(json["output"], Json::array({"Pair \"x\" 1"}));
  EXPECT_EQ(json["values"], Json::array({"A"}));
}

TEST_F(Command, RunReadsChoiceAsTold) {
  write("f.vm", "val r = if E x. (x = A | x = B); x = B -> Yes [] -> No fi");
  expect("matchsmith run f.vm -e r", 0, "No");
  expect("matchsmith run f.vm -e r --choice retry", 0, "Yes");
}

TEST_F(Command, RunTellsFailureErrorAndLimitApart) {
  write("fails.pp", "val a = A\nval b = fail");
  write("f.pp", "val loop = \\n. loop n\nval deep = \\n. K (deep n)");
  for (const std::string engine : {"reference", "optimized", "both"}) {
    const std::string run = "matchsmith run --engine " + engine;
    expect(run + " fails.pp", 1, "fails.pp:2:1: error: this definition fails\n  val b = fail\n  ^");
    expect(run + " f.pp -e 'div 1 0'", 1, "-e:1:1: error: division by zero");
    expect(run + " f.pp -e 'loop A' --fuel 1000", 3, "a limit was reached");
  }
  expect("matchsmith run f.pp -e 'deep A'", 3, "a limit was reached");
  expect("matchsmith run f.pp -e 'deep A' --engine reference", 3, "a limit was reached");
}

TEST_F(Command, BadInputGetsAClearError) {
  write("syntax.pp", "val x = (A");
  write("unbound.pp", "val x = y");
  write("unsolvable.vm", "val x = if E a b. a = b -> a fi");
  write("binary.pp", std::string("\x7F"
                                 "ELF\x02\x01\x01\0\0\0\0\0",
                                 12));
  write("f.txt", "val x = A");
  for (const std::string command :
       {"run", "check", "compile", "prove", "fmt", "replay", "reduce"}) {
    const std::string line = "matchsmith " + command + " ";
    expect(line + "syntax.pp", 2, "syntax.pp:1:11: error: expected `)`");
    expect(line + "missing.pp", 2, "missing.pp: error: cannot open the file: No such file");
    expect(line + "binary.pp", 2, "binary.pp: error: this is a binary file");
    expect(line + "f.txt", 2, "--lang");
    if (command != "fmt") expect(line + "unsolvable.vm", 2, "no guard can first bind `a`, `b`");
  }
  expect("matchsmith run unbound.pp", 2, "unbound.pp:1:9: error: unbound name `y`");
  expect("matchsmith check unbound.pp", 2, "unbound.pp:1:9: error: unbound name `y`");
  expect("matchsmith compile unbound.pp", 0, "val x = y");
  expect("matchsmith run --lang core f.txt -e x", 0, "A");
  expect("matchsmith run --lang core f.txt -e '('", 2, "-e:1:2: error");
  expect("matchsmith run .", 2, "Is a directory");
  expect("matchsmith fmt unbound.pp >/dev/full", 2, "cannot write to standard output");
}

TEST_F(Command, BadUsageIsExplained) {
  expect("matchsmith", 2, "fuzz");
  expect("matchsmith --help", 0, "Exit codes");
  expect("matchsmith frobnicate", 2, "frobnicate");
  expect("matchsmith run", 2, "FILE is required");
  expect("matchsmith fuzz --time soon", 2, "expected a time such as");
  expect("matchsmith fuzz --cases -1", 2, "expected a whole number");
  expect("matchsmith fuzz --shard 3/2 --seed 1", 2, "from 1 to 2");
  expect("matchsmith fuzz --shard 1/2", 2, "must share a --seed");
  expect("matchsmith fuzz --target nothing", 2, "there are: matchsmith, thesis");
  expect("matchsmith gen --profile nothing", 2, "there are: full");
  expect("touch file; matchsmith fuzz --out file", 2, "cannot make file/findings");
}

TEST_F(Command, DeepProgramsRunAndDeeperOnesAreRefused) {
  constexpr std::size_t depth = 10'000;
  const auto nested = [](const std::string& core, std::size_t times) {
    return repeated("S (", times) + core + repeated(")", times);
  };
  write("deep.pp", "val f = \\v. case v of " + nested("x", depth) + " -> x | _ -> No\nval r = f (" +
                       nested("Yes", depth) +
                       ")\nval count = \\n. if n = 0 -> 0 [] -> + 1 (count (- n 1)) fi");
  expect("matchsmith run deep.pp --engine both -e 'P r (count 100000)'", 0, "P Yes 100000");
  write("deeper.pp", "val x = " + nested("A", 200'000));
  expect("matchsmith run deeper.pp", 3, "nesting is deeper than the limit of 100000");
}

TEST_F(Command, WhatCompilePrintsCanBeRun) {
  write("f.pp", swap_program);
  for (const std::string format : {"d", "vm", "json"}) {
    expect("matchsmith compile f.pp --to " + format + " -o out." + format +
               " && matchsmith run out." + format,
           0, "Pair \"x\" 1");
  }
  expect("matchsmith compile f.pp --target thesis/repaired | matchsmith run -", 0, "Pair \"x\" 1");
  expect("matchsmith compile f.pp --stats", 0, "f.pp:2:16: 3 nodes, 1 test");
  expect("matchsmith compile f.pp --to svg", 0, "Pair b a</text>");
  expect("PATH=$(dirname \"$(command -v matchsmith)\") matchsmith compile f.pp --to svg", 2,
         "graphviz");
}

TEST_F(Command, TheTreesCanBeTuned) {
  write("f.pp", "val f = \\x. \\y. case T x y of T A A -> 1 | T _ B -> 2");
  expect("matchsmith compile f.pp --stats", 0, "tree size 2, mean path 1.33, longest path 2");
  expect("matchsmith compile f.pp --heuristic f --stats", 0, "tree size 3, mean path 2.00");
  expect("matchsmith compile f.pp --heuristic optimal --stats", 0, "mean path 1.33");
  expect("matchsmith compile f.pp --node-budget 2", 0, "1:17: warning: the DAG of this decision");
  expect("matchsmith compile f.pp --node-budget 0 -o f.d && matchsmith prove f.pp f.d", 0,
         "1 proved");
  expect("matchsmith prove f.pp --heuristic nr", 0, "1 proved");
  expect("matchsmith run f.pp --node-budget 0 -e '(f C) B'", 0, "2");
  expect("matchsmith compile f.pp --heuristic qq", 2, "distinct letters of fdbalrnpq");
  expect("matchsmith compile f.pp --heuristic q --to vm", 2, "shape our own trees");
  expect("matchsmith prove f.pp f.d --heuristic q", 2, "not a given TARGET");
  expect("matchsmith run f.pp --engine both --node-budget 0", 2, "not a run of the reference");
}

TEST_F(Command, ALongLoopRunsInConstantSpace) {
  if (shell("ulimit -d 400000; matchsmith --version").err.find("AddressSanitizer") !=
      std::string::npos)
    GTEST_SKIP() << "ASan cannot start under a limit on memory";
  // It builds 1.4 GB of values, of which the address space would not hold a third.
  write("f.pp",
        "val loop = \\n. \\last. case n of 0 -> last | _ -> loop (- n 1) (T n n n n n n n n)");
  expect("ulimit -d 400000; matchsmith run f.pp -e 'loop 20000000 0'", 0, "T 1 1 1 1 1 1 1 1");
}

TEST_F(Command, OutputNeverDestroysAFile) {
  write("f.pp", swap_program);
  write("bad.pp", "val");
  write("old.d", "kept");
  expect("matchsmith compile f.pp -o ./f.pp", 2, "would overwrite the input");
  expect("matchsmith compile bad.pp -o old.d", 2, "expected a name");
  EXPECT_EQ(read("old.d"), "kept");
  expect("matchsmith fmt f.pp -o f.pp && cat f.pp", 0, "# Swaps a pair.\nval swap = \\p.\n");
}

TEST_F(Command, CheckSaysWhichDeclarationsWouldCloseAMatch) {
  const auto warning_for = [&](const std::string& decision) {
    write("p.pp", "data List a = Nil | Cons a (List a)\nval f = \\p. " + decision);
    const std::string all = shell("matchsmith check p.pp").err;
    return all.substr(0, all.find('\n'));
  };
  for (const auto& [decision, advice] : std::vector<std::pair<std::string, std::string>>{
           {"case p of Pair a _ -> a", "`data Pair a b = Pair a b`"},
           {"if E a. p = Box a -> a fi", "`data Box a = Box a`"},
           {"case P p (p p) of P Nil _ -> 0 | P (Cons (A | B) _) Unit -> 1",
            "`data T = A | B` and `data Unit = Unit`"}}) {
    EXPECT_TRUE(warning_for(decision).ends_with("; declaring " + advice + " would close the match"))
        << warning_for(decision);
  }
  for (const char* decision : {"case p of Pair 0 _ -> 1", "case p of Nil -> 0 | Leaf -> 1"}) {
    EXPECT_NE(warning_for(decision).find("no clause matches"), std::string::npos);
    EXPECT_EQ(warning_for(decision).find("declaring"), std::string::npos);
  }
}

TEST_F(Command, CheckWarnsWithAWitness) {
  const std::string types = "data List a = Nil | Cons a (List a)\n";
  write("clean.pp", types + "val f = \\v. case v of Nil -> 0 | Cons _ _ -> 1");
  write("holed.pp", types + "val f = \\v. case v of Cons _ _ -> 1 | Cons _ Nil -> 2");
  expect("matchsmith check --json clean.pp", 0, "\"diagnostics\": []");
  write("number.vm", "val f = \\n. if mod n 2 = 0 -> Even fi");
  expect("matchsmith check number.vm", 1, "when `n` is `0`");
  const Ran ran = shell("matchsmith check --json holed.pp");
  const Json diagnostics = Json::parse(ran.out)["diagnostics"];
  EXPECT_EQ(ran.status, 1);
  ASSERT_EQ(diagnostics.size(), 2) << ran.out;
  EXPECT_EQ(diagnostics[0]["kind"], "missing");
  EXPECT_EQ(diagnostics[0]["witness"], "Nil");
  EXPECT_EQ(diagnostics[1]["kind"], "unreachable");
  EXPECT_EQ(diagnostics[1]["column"], 39);
}

TEST_F(Command, ProveProvesRefutesOrSaysThatItCannot) {
  write("f.pp", "val f = \\v. case v of K (1..9) -> A | _ -> B");
  write("same.vm", "val f = \\w. if E n. n in 1..9; w = K n -> A [] -> B fi");
  write("wrong.d", "val f = \\v. test v K n => (test n 1..8 => A else B) else B");
  expect("matchsmith prove f.pp", 0, "f.pp:1:1: f: proved");
  expect("matchsmith prove f.pp same.vm", 0, "1 proved, 0 refuted, 0 undecided");
  expect("matchsmith prove f.pp wrong.d --smt2 query.smt2", 1, "input: f (K 9)");
  EXPECT_NE(read("query.smt2").find("(check-sat)"), std::string::npos);
  expect("matchsmith prove f.pp wrong.d --json", 1, "\"verdict\": \"refuted\"");
  expect("matchsmith prove f.pp wrong.d --budget 1", 3, "f: undecided");
  expect(": >empty.pp; matchsmith prove empty.pp", 3, "there is no definition to prove");
  expect("matchsmith prove - -", 2, "only one program");
  expect("matchsmith prove f.pp missing.d", 2, "missing.d: error: cannot open");
}

TEST_F(Command, ProveSaysWhyATargetIsInDoubt) {
  const auto prove = [&](const std::string& source, const std::string& target, int status,
                         const std::string& part) {
    write("s.pp", "val f = \\x. " + source);
    write("t.pp", "val f = \\x. " + target);
    expect("matchsmith prove s.pp t.pp", status, part);
  };
  prove("case x of Cons _ t -> f t | _ -> 0", "case x of Cons _ t -> f x | _ -> 0", 1,
        "never returns");
  prove("case x of Cons _ t -> f t | _ -> 0", "case x of Cons _ t -> f (Cons x x) | _ -> 0", 3,
        "the target may loop: on `f (Cons ");
  prove("div x 0", "Wrong", 3, "the source errs on every input");
  prove("div x 0", "mod x 0", 0, "f: proved");
  prove("\\y. div (* x y) 2", "\\y. div (* x x) 2", 1, "f: refuted");
}

TEST_F(Command, CheckGivesJsonForEveryFile) {
  write("a.pp", "val f = \\v. match v of K _ -> A\n  | K B -> B");
  const Ran ran = shell("matchsmith check --json a.pp missing.pp");
  const Json diagnostics = Json::parse(ran.out)["diagnostics"];
  EXPECT_EQ(ran.status, 2);
  ASSERT_EQ(diagnostics.size(), 2) << ran.out;
  EXPECT_EQ(diagnostics[0],
            (Json{{"file", "a.pp"},
                  {"line", 2},
                  {"column", 5},
                  {"severity", "error"},
                  {"kind", "overlap"},
                  {"message", "this clause overlaps the one for `K _`: both match `K B`"},
                  {"witness", "K B"}}));
  EXPECT_EQ(diagnostics[1]["file"], "missing.pp");
}

}  // namespace
}  // namespace matchsmith
