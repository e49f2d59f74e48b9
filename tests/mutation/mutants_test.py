"""The parts of scripts/mutants that need no compiler: finding sites, watching, and scoring."""

import tempfile
import threading
import unittest
from pathlib import Path

from mutation import campaign, parts, race, score, sites
from mutation.main import LABELS_FILE, ROOT
from mutation.score import Label, Result
from mutation.workshop import Trouble

SOURCE = """#include <map>
// if (a < b) in a comment, 7 times
int f(std::vector<int>&& list, int x2) {
  int total = 0x10;
  if (auto it = g("1 < 2", '+'); it < x2 && true) total += 1'000;
  for (int each : list) h(each, [&] {
    ++total;
  });
  return total;
}
"""


class Sites(unittest.TestCase):
    def test_each_operator_changes_code_and_nothing_else(self) -> None:
        found = [(it.operator, SOURCE[it.edit[0]:it.edit[1]].split("\n")[0], it.edit[2])
                 for it in sites.mutants_of("f.cpp", SOURCE)]
        self.assertEqual(found, [
            ("condition", "it < x2 && true", "!(it < x2 && true)"),
            ("relation", "<", "<="),
            ("logic", "&&", "||"),
            ("arithmetic", "+=", "-="),
            ("off-by-one", "1'000", "999"),
            ("boolean", "true", "false"),
            ("statement", SOURCE.splitlines()[4].strip(), "{}"),
            ("statement", "for (int each : list) h(each, [&] {", "{}"),
            ("statement", "++total;", "{}"),
        ])

    def test_ids_and_order_outlive_other_edits(self) -> None:
        def order(source: str, seed: int) -> list[str]:
            return [it.id for it in sites.shuffled(sites.mutants_of("f.cpp", source), seed)]

        before, after = order(SOURCE, 1), order("int more = 1 + 2;\n" + SOURCE, 1)
        self.assertEqual([id for id in after if id in before], before)
        self.assertNotEqual(order(SOURCE, 2), before)

    def test_ids_differ_and_each_label_has_its_mutant(self) -> None:
        ids = [it.id for part in parts.PARTS.values() for it in part.mutants(ROOT)]
        self.assertEqual(len(set(ids)), len(ids))
        self.assertEqual(set(score.load_labels(LABELS_FILE)) - set(ids), set())

    def test_trusted_code_is_put_before_an_oracle_that_does_not_share_it(self) -> None:
        self.assertEqual(parts.campaigns_for("optimized/lazy/dag.cpp"),
                         [["--lang", "lazy", "--timeout", "4s"]])
        self.assertIn(["--lang", "lazy", "--target", "ghc"],
                      parts.campaigns_for("syntax/lazy/trusted/scope.cpp"))


class HardFaults(unittest.TestCase):
    def test_each_still_has_its_place(self) -> None:
        faults = race.load_faults(ROOT / "scripts/mutation/hard_faults.toml")
        changed = b"".join(race.planted(faults, ROOT).values())
        self.assertEqual(len(faults), 20)
        for fault in faults:
            self.assertIn(b"planted_fault(%d)" % fault.number, changed)

    def test_one_whose_place_is_gone_is_refused(self) -> None:
        lost = race.Fault(0, "lost", "", "optimized/core/heads.cpp", "no such text", "", "")
        with self.assertRaisesRegex(Trouble, "the place of lost"):
            race.planted([lost], ROOT)


class Watching(unittest.TestCase):
    def watch(self, script: str, limit: float) -> campaign.Watch:
        """The script stands in for matchsmith, and its last argument is the folder."""
        with tempfile.TemporaryDirectory() as name:
            program = Path(name, "matchsmith")
            program.write_text(f"#!/bin/sh\nfor out; do :; done\n{script}\n")
            program.chmod(0o755)
            return campaign.watch(program, Path(name, "run"), 1, limit, threading.Event())

    def test_a_finding_ends_it(self) -> None:
        self.assertIsNotNone(self.watch('mkdir -p "$out/findings/bug"; sleep 99', 60).finding)

    def test_a_draft_is_no_finding_and_workers_use_up_the_time(self) -> None:
        seen = self.watch('mkdir -p "$out/findings/.draft"; while :; do :; done & wait', 0.05)
        self.assertIsNone(seen.finding)

    def test_running_out_of_memory_ends_it(self) -> None:
        self.assertEqual(self.watch(f"echo {campaign.OUT_OF_MEMORY}; exit 3", 60).failure,
                         "running out of memory")

    def test_an_error_or_a_crash_of_the_generator_has_no_finding_to_replay(self) -> None:
        self.assertEqual(self.watch("exit 2", 60).failure, "ending with an error")
        seen = self.watch('mkdir -p "$out/findings/preparation-crash-1"; sleep 60', 60)
        self.assertEqual((seen.finding, seen.failure), (None, "failing to generate a case"))

    def test_an_early_pass_is_neither_caught_nor_survived(self) -> None:
        with self.assertRaisesRegex(Trouble, "ended early"):
            self.watch("exit 0", 60)


def results(caught: int, seconds: float = 0.5, **others: Result) -> dict[str, Result]:
    return {str(id): Result("", "", "", "caught", seconds) for id in range(caught)} | others


def survivor(*differs: str) -> Result:
    return Result("", "", "", "survived", 5, differs=list(differs))


class Scoring(unittest.TestCase):
    def test_the_targets(self) -> None:
        self.assertEqual(score.score(results(100), {}).shortfalls(95), [])
        self.assertEqual(
            score.score(results(99, a=Result("", "", "", "does-not-compile")), {}).shortfalls(95),
            ["fewer than 100 mutants"])
        self.assertEqual(score.score(results(100, 1), {}).shortfalls(95),
                         ["a median of 1 s or more"])
        self.assertIn("under 95% caught", score.score(results(100, 61), {}).shortfalls(95))

    def test_misses_and_limits_count_against_it(self) -> None:
        labels = {id: Label("missed" if id < "c" else "limit", "why") for id in "abcdef"}
        for ids, wanted in (("abcde", []), ("abcdef", ["under 95% caught"])):
            total = score.score(results(95, 0.5, **{id: survivor() for id in ids}), labels)
            self.assertEqual(total.shortfalls(95), wanted)

    def test_a_survivor_needs_a_label_that_its_fingerprint_bears_out(self) -> None:
        labels = {"b": Label("equivalent", "why"), "c": Label("other-tree", "why")}
        total = score.score(
            results(100, a=survivor(), b=survivor("trees"), c=survivor("trees")), labels)
        self.assertEqual((total.unexplained, total.harmless), (["a", "b"], 1))


if __name__ == "__main__":
    unittest.main()
