"""Builds a scratch copy of the project once, and then its mutants, as cheaply as it can."""

import json
import os
import shlex
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from .sites import Mutant

COPIED = ["CMakeLists.txt", "CMakePresets.json", "syntax", "reference", "optimized", "generators",
          "oracles", "harness", "scripts/cmake", "scripts/mutation/fingerprint.cpp"]
# Reading these is most of the work of compiling a file without optimization.
PRECOMPILED = ["algorithm", "functional", "map", "memory", "optional", "set", "span", "string",
               "unordered_map", "unordered_set", "variant", "vector", "fmt/format.h"]
SYNTAX_TREES = {"core": "syntax/core/ast.hpp", "lazy": "syntax/lazy/calculus.hpp",
                "charity": "syntax/charity/ast.hpp", "egison": "syntax/egison/run.hpp"}


class Trouble(Exception):
    """The experiment cannot go on, through no fault of a mutant."""


@dataclass(frozen=True)
class Programs:
    matchsmith: Path
    fingerprint: Path


def mirror(source: Path, copy: Path, changed: Mapping[Path, bytes] | None = None) -> None:
    """Writes only the files that differ, so that the next build is short."""
    if source.is_dir():
        copy.mkdir(parents=True, exist_ok=True)
        for stale in copy.iterdir():
            if not (source / stale.name).exists():
                shutil.rmtree(stale) if stale.is_dir() else stale.unlink()
        for entry in source.iterdir():
            mirror(entry, copy / entry.name, changed)
        return
    wanted = (changed or {}).get(source) or source.read_bytes()
    if not copy.exists() or copy.read_bytes() != wanted:
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(wanted)


def run(command: list[str], tree: Path, folder: Path | None = None) -> str:
    # With CCACHE_BASEDIR, a scratch copy shares the objects of another that has the same files.
    done = subprocess.run(command, cwd=folder or tree,
                          env={**os.environ, "CCACHE_BASEDIR": str(tree)}, check=False,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        # A compiler's notes can push its error out of the tail.
        first = next((it for it in done.stdout.splitlines() if "error:" in it), "")
        raise Trouble(f"{shlex.join(command)} failed: {first}\n{done.stdout[-4000:]}")
    return done.stdout


class Workshop:
    def __init__(self, root: Path, folder: Path, mutated: Sequence[str]) -> None:
        self.tree = folder / "tree"
        self.build = self.tree / "build"
        self.bench = folder / "bench"
        self.bench.mkdir(parents=True, exist_ok=True)
        self.tree.mkdir(exist_ok=True)
        for name in COPIED:
            mirror(root / name, self.tree / name)
        subprocess.run([root / "scripts/install", "mutants"], check=False)
        if any(it.startswith("syntax/") for it in mutated):
            run([str(root / "scripts/install"), "ghc"], root)
            run([str(root / "scripts/proofs")], root)
            os.environ["MATCHSMITH_MODEL"] = str(root / "build/proofs/matchsmith-model")
        self.run(["cmake", "-S", str(self.tree), "--preset", "default", "-DMATCHSMITH_TESTS=OFF",
                  f"-DMATCHSMITH_APART={';'.join(mutated)}",
                  "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld"])
        self.run(["cmake", "--build", str(self.build), "--target", "matchsmith"])
        self.commands = {
            entry["output"]: shlex.split(entry["command"]) for entry in self.compilations()
        }
        self.inputs = self.read_inputs()
        link = self.ninja("commands", "-s", "matchsmith").split("&&")[1]
        self.link_command = shlex.split(link)
        self.flags = self.prepare_compiler(mutated)
        self.original = self.link([], self.bench)

    def run(self, command: list[str]) -> str:
        return run(command, self.tree, self.build if self.build.exists() else None)

    def ninja(self, *tool: str) -> str:
        return self.run(["ninja", "-t", *tool])

    def compilations(self) -> list[dict[str, str]]:
        entries: list[dict[str, str]] = json.loads(
            (self.build / "compile_commands.json").read_text(encoding="utf-8"))
        for entry in entries:
            words = shlex.split(entry["command"])
            entry["output"] = words[words.index("-o") + 1]
        return entries

    def read_inputs(self) -> dict[str, set[Path]]:
        """The source files and headers of each object."""
        inputs = {}
        for block in self.ninja("deps").strip().split("\n\n"):
            title, *files = block.splitlines()
            inputs[title.partition(": #deps")[0]] = {
                Path(os.path.normpath(self.build / file.strip())) for file in files
            }
        return inputs

    def prepare_compiler(self, mutated: Sequence[str]) -> list[str]:
        """Precompiles the headers and the fingerprint program, and gives the flags for mutants."""
        header = self.bench / "common.hpp"
        trees = [tree for name, tree in SYNTAX_TREES.items() if f"optimized/{name}" in mutated]
        header.write_text("".join(f"#include <{name}>\n" for name in PRECOMPILED + trees))
        # Falling off the end of a function is no change to test: it has no meaning at all.
        flags = ["-O0", "-Werror=return-type", "-include", str(header)]
        model = next(words for name, words in self.commands.items() if name.startswith("optimized"))
        plain = model[:model.index("-o")]
        self.run([*plain, "-O0", "-x", "c++-header", str(header), "-o", f"{header}.gch"])
        self.run([*plain, "-O1", "-c", str(self.tree / "scripts/mutation/fingerprint.cpp"),
                  "-o", str(self.bench / "fingerprint.o")])
        return flags

    def link(self, objects: list[str], folder: Path) -> Programs:
        """The objects come before the libraries, and so take the place of their namesakes."""
        programs = Programs(folder / "matchsmith", folder / "fingerprint")
        if not (folder / "adapters").exists():
            (folder / "adapters").symlink_to(self.tree / "oracles/adapters")
        words = [*self.link_command, "-Wl,--strip-all,--threads=1"]
        mains = [word for word in words if word.endswith(".o")]
        rest = [word for word in words[1:] if word not in mains]
        for program, main in ((programs.matchsmith, mains),
                              (programs.fingerprint, [str(self.bench / "fingerprint.o")])):
            rest[rest.index("-o") + 1] = str(program)
            self.run([words[0], *main, *objects, *rest])
        return programs

    def make(self, mutant: Mutant, folder: Path) -> Programs | None:
        """Nothing if the mutant does not compile. Writes only in `folder`, which must be empty."""
        original, changed = self.tree / mutant.file, folder / mutant.file
        users = [name for name in self.commands if original in self.inputs.get(name, ())]
        if not users:
            raise Trouble(f"nothing is built from {mutant.file}")
        changed.parent.mkdir(parents=True)
        changed.write_text(mutant.apply(original.read_text(encoding="utf-8")), encoding="utf-8")
        objects = [str(folder / f"{number}.o") for number in range(len(users))]
        try:
            for user, output in zip(users, objects):
                compiler, *words = [
                    str(changed) if word == str(original) else word for word in self.commands[user]
                ]
                words[words.index("-o") + 1] = output
                # Every include starts at the root, so a changed header here hides the original.
                self.run([compiler, f"-I{folder}", *words, *self.flags])
            return self.link(objects, folder)
        except Trouble as trouble:
            if is_refusal(str(trouble)):
                return None
            raise


def is_refusal(output: str) -> bool:
    """Tells bad code from a tool that was killed or could not write."""
    return "error:" in output and not any(
        sign in output for sign in ("fatal error", "No space left", "internal compiler error"))
