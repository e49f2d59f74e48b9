"""The parts of scripts/mutants that need no compiler: finding sites, watching, and scoring."""

import tempfile
import threading
import unittest
from pathlib import Path

from mutation import campaign, score, sites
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
        ids = [it.id for it in sites.mutants_under(ROOT, "optimized/core")]
        self.assertEqual(len(set(ids)), len(ids))
        self.assertEqual(set(score.load_labels(LABELS_FILE)) - set(ids), set())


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
        self.assertTrue(self.watch(f"echo {campaign.OUT_OF_MEMORY}; exit 3", 60).out_of_memory)

    def test_an_early_end_is_neither_caught_nor_survived(self) -> None:
        with self.assertRaisesRegex(Trouble, "ended early"):
            self.watch("exit 2", 60)


def results(caught: int, seconds: float = 0.5, **others: Result) -> dict[str, Result]:
    return {str(id): Result("", "", "", "caught", seconds) for id in range(caught)} | others


def survivor(*differs: str) -> Result:
    return Result("", "", "", "survived", 5, differs=list(differs))


class Scoring(unittest.TestCase):
    def test_the_targets(self) -> None:
        self.assertEqual(score.score(results(100), {}).shortfalls(), [])
        self.assertEqual(
            score.score(results(99, a=Result("", "", "", "does-not-compile")), {}).shortfalls(),
            ["fewer than 100 mutants"])
        self.assertEqual(score.score(results(100, 1), {}).shortfalls(), ["a median of 1 s or more"])
        self.assertIn("under 95% caught", score.score(results(100, 61), {}).shortfalls())

    def test_misses_and_limits_count_against_it(self) -> None:
        labels = {id: Label("missed" if id < "c" else "limit", "why") for id in "abcdef"}
        for ids, wanted in (("abcde", []), ("abcdef", ["under 95% caught"])):
            total = score.score(results(95, 0.5, **{id: survivor() for id in ids}), labels)
            self.assertEqual(total.shortfalls(), wanted)

    def test_a_survivor_needs_a_label_that_its_fingerprint_bears_out(self) -> None:
        labels = {"b": Label("equivalent", "why"), "c": Label("other-tree", "why")}
        total = score.score(
            results(100, a=survivor(), b=survivor("trees"), c=survivor("trees")), labels)
        self.assertEqual((total.unexplained, total.harmless), (["a", "b"], 1))


if __name__ == "__main__":
    unittest.main()
