"""Fails if a source file compiles only because its unity build lends it another file's includes.

Usage: python3 scripts/check_includes.py FOLDER...    (from the root of the checkout)

Each file is parsed alone. Two things make that quick, and neither can hide a missing include:
the headers that all the files of a group include anyway are precompiled, and clang is stopped at
the end of the text, before it instantiates the bodies of templates.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

# What each costs to parse, in kilobytes of our own headers.
COSTLY = {"<CLI/CLI.hpp>": 200, "<nlohmann/json.hpp>": 100, "<rapidcheck.h>": 100, "<z3++.h>": 20,
          "<filesystem>": 20, "<fmt/format.h>": 20, "<functional>": 20, "<algorithm>": 10,
          "<memory>": 10, "<string>": 10, "<variant>": 5, "<vector>": 5}
LEAST_GROUP = 8
DEFINED = ("VERSION", "INSTALLED_FUZZERS", "INSTALLED_ADAPTERS", "INSTALLED_MODEL")
CLANG = ["clang++", "-std=c++20", "-I.", "-isystem/usr/include/z3", "-w", "-Wfatal-errors",
         "-fdelayed-template-parsing", *(f'-DMATCHSMITH_{name}=""' for name in DEFINED)]


@cache
def headers_of(file: Path) -> frozenset[str]:
    """Ours and the costly ones, direct or not, as an #include spells them."""
    named = re.findall(r"^#include (\S+)", file.read_text(encoding="utf-8"), re.M)
    ours = [it for it in named if it.startswith('"') and Path(it[1:-1]).exists()]
    return frozenset(ours).union(COSTLY.keys() & named,
                                 *(headers_of(Path(it[1:-1])) for it in ours))


@cache
def cost_of(header: str) -> float:
    if header in COSTLY:
        return COSTLY[header]
    path = Path(header[1:-1])
    return sum(COSTLY.get(it) or Path(it[1:-1]).stat().st_size / 1000
               for it in headers_of(path) | {header})


def groups_of(files: list[Path]) -> list[list[Path]]:
    """Each file goes with others that share its costliest header, if there are enough of them."""
    groups = []
    for header in sorted({it for file in files for it in headers_of(file)},
                         key=lambda it: (-cost_of(it), it)):
        group = [file for file in files if header in headers_of(file)]
        if len(group) >= LEAST_GROUP:
            groups.append(group)
            files = [file for file in files if file not in group]
    return groups + [[file] for file in files]


def precompile(headers: frozenset[str], output: str) -> list[str]:
    """If they do not compile, each file is left to say why."""
    Path(output).write_text("".join(f"#include {it}\n" for it in sorted(headers)))
    done = subprocess.run([*CLANG, "-fpch-instantiate-templates", "-xc++-header", output, "-o",
                           output + ".pch"], check=False, capture_output=True)
    return ["-include-pch", output + ".pch"] if done.returncode == 0 else []


def errors_in(file: Path, flags: list[str]) -> str:
    said = subprocess.run([*CLANG, *flags, "-fsyntax-only", "-xc++", "-"], text=True, check=False,
                          input=f'#include "{file}"\n#error end\n', capture_output=True).stderr
    return "" if said.startswith("<stdin>:2:2: fatal error: end") else f"{file}:\n{said}\n"


def errors_in_group(group: list[Path]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        shared = frozenset.intersection(*map(headers_of, group))
        flags = precompile(shared, f"{folder}/shared.hpp") if len(group) > 1 else []
        return [errors_in(file, flags) for file in group]


def main() -> int:
    files = sorted(file for name in sys.argv[1:] for file in Path(name).rglob("*.cpp"))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        errors = "".join(sorted(sum(pool.map(errors_in_group, groups_of(files)), [])))
    sys.stderr.write(errors if files else "there is no source file to check\n")
    return 1 if errors or not files else 0


if __name__ == "__main__":
    sys.exit(main())
