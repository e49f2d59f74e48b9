"""The scripts that meet other people's machines, run against stand-ins for those machines."""

import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class InScratchFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.environment = {"PATH": "/usr/bin:/bin"}

    def script(self, name: str, *words: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([ROOT / "scripts" / name, *words], env=self.environment,
                              check=False, capture_output=True, text=True)


class Install(InScratchFolder):
    def debian_without(self, *lacking: str) -> None:
        """A bare system. The PATH holds only stand-ins, so nothing real can be installed."""
        unknown = "|".join(lacking)
        tools = {
            "dpkg-query": "exit 1",
            "sudo": 'exec "$@"',
            "apt-cache": f'case $2 in {unknown}) echo "  Candidate: (none)" ;; '
                         '*) echo "  Candidate: 1.0" ;; esac',
            "apt-get": f'for word; do case $word in {unknown}) exit 100 ;; esac; done\n'
                       f'echo "$@" >>"{self.folder}/installed"',
        }
        for name, text in tools.items():
            (self.folder / name).write_text(f"#!/bin/sh\n{text}\n")
            (self.folder / name).chmod(0o755)
        for name in ("bash", "env"):
            (self.folder / name).symlink_to(shutil.which(name) or name)
        (self.folder / "python3").symlink_to(sys.executable)
        self.environment = {"PATH": str(self.folder)}

    def installed(self) -> set[str]:
        return set((self.folder / "installed").read_text().split())

    def test_targets_installs_those_that_there_are_and_names_the_others(self) -> None:
        self.debian_without("polyml", "smlnj")
        done = self.script("install", "targets")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLessEqual({"g++", "ocaml", "rustc", "ghc"}, self.installed())
        self.assertRegex(done.stderr, "Not installed.*: (polyml smlnj|smlnj polyml)\n")

    def test_a_compiler_that_is_asked_for_by_name_must_be_there(self) -> None:
        self.debian_without("polyml")
        done = self.script("install", "polyml", "ghc")
        self.assertEqual(done.returncode, 2)
        self.assertIn("ghc", self.installed())
        self.assertRegex(done.stderr, "Not installed.*: polyml\n")

    def test_so_must_a_library(self) -> None:
        self.debian_without("libz3-dev")
        done = self.script("install", "targets")
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, "Not installed.*: libz3-dev\n")


class PlanNight(InScratchFolder):
    def test_the_longest_night_fills_a_job(self) -> None:
        done = self.script("plan-night", "3", "5h")
        self.assertEqual(done.stdout, "shards=[1,2,3]\nshard-minutes=360\nfinish-minutes=120\n")
        self.assertIn("900 runner-minutes of fuzzing", done.stderr)

    def test_refusals(self) -> None:
        for shards, time, reason in (
                ("1", "6h", "does not fit"), ("1", "301m", "does not fit"),
                ("1", "18001s", "does not fit"), ("1", "4", "such as"), ("1", "", "such as"),
                ("0", "1h", "from 1 to"), ("257", "1h", "from 1 to")):
            done = self.script("plan-night", shards, time)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(reason, done.stderr)

    def test_the_workflow_and_the_manual_give_the_cost_of_the_defaults(self) -> None:
        workflow = (ROOT / ".github/workflows/nightly.yml").read_text()
        defaults = re.findall(r"inputs\.(?:shards|time) \|\| '?(\w+)", workflow)
        figures = re.findall(r"\d+ runner-minutes", self.script("plan-night", *defaults).stderr)
        self.assertEqual(len(figures), 2)
        for text in (workflow, (ROOT / "docs/nightly.md").read_text()):
            for figure in figures:
                self.assertIn(figure, re.sub(r"[\s#]+", " ", text))


class FmtIncludes(InScratchFolder):
    def complaints(self, headers: list[str], code: str) -> list[str]:
        (self.folder / "a.hpp").write_text("#include <fmt/format.h>\nfmt::print()\n")
        (self.folder / "b.cpp").write_text(
            "".join(f"#include <fmt/{name}.h>\n" for name in headers) + code + "\n")
        done = self.script("check-fmt-includes", str(self.folder))
        self.assertEqual(done.returncode, 1 if done.stderr else 0)
        return re.findall(r"\.[ch]pp: (.*)", done.stderr)

    def test_each_use_needs_its_header(self) -> None:
        self.assertEqual(self.complaints(["format", "ranges"], "fmt::format(fmt::join())"), [])
        self.assertEqual(self.complaints(["format"], "fmt::format(fmt::join())"),
                         ["include <fmt/ranges.h>"])
        self.assertEqual(self.complaints(["core"], "fmt::format()"),
                         ["do not include <fmt/core.h>", "include <fmt/format.h>"])
        self.assertEqual(self.complaints(["format"], "int x;"), ["do not include <fmt/format.h>"])


@unittest.skipUnless(shutil.which("clang++"), "clang is not installed")
class MissingIncludes(InScratchFolder):
    def test_a_file_must_not_lean_on_its_neighbours(self) -> None:
        uses = "int f(int& x) { return std::exchange(x, shared); }\n"
        files = {"own.hpp": "#pragma once\n#include <vector>\nconstexpr int shared = 1;\n",
                 "whole.cpp": '#include <utility>\n#include "src/own.hpp"\n' + uses,
                 "no_own.cpp": "#include <utility>\n#include <vector>\n" + uses,
                 "no_system.cpp": '#include "src/own.hpp"\n' + uses}
        # Enough to share precompiled headers, which must lend nothing either.
        files |= {f"whole_{n}.cpp": files["whole.cpp"] for n in range(8)}
        (self.folder / "src").mkdir()
        for name, text in files.items():
            (self.folder / "src" / name).write_text(text)
        done = subprocess.run(["python3", "-B", ROOT / "scripts/check_includes.py", "src"],
                              cwd=self.folder, check=False, capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(re.findall(r"^src/(\w+)\.cpp:$", done.stderr, re.M),
                         ["no_own", "no_system"])


if __name__ == "__main__":
    unittest.main()
