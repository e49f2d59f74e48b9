"""Plants hard faults in a scratch copy of optimized/core, one at a time, and times how long each
engine takes to find each. Exits with 2 if the experiment itself fails. See docs/mutants.md."""

import argparse
import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from . import campaign
from .main import ROOT, natural, positive
from .workshop import COPIED, Trouble, mirror, run

ENGINES = {"random": ["--engine", "random"],
           "libfuzzer": ["--engine", "libfuzzer", "--fuzzer", "core-differential"]}
SWITCH = """#pragma once
#include <cstdlib>
inline const int chosen_fault = getenv("PLANTED_FAULT") ? atoi(getenv("PLANTED_FAULT")) : -1;
inline bool planted_fault(int number) { return number == chosen_fault; }
"""


@dataclass(frozen=True)
class Fault:
    number: int
    name: str
    needs: str
    file: str
    old: str
    new: str
    witness: str


def load_faults(path: Path) -> list[Fault]:
    try:
        entries = tomllib.loads(path.read_text(encoding="utf-8"))["fault"]
        return [Fault(number, **it) for number, it in enumerate(entries)]
    except (ValueError, TypeError, KeyError) as error:
        raise Trouble(f"{path} is not a file of faults: {error}") from error


def planted(faults: list[Fault], root: Path) -> dict[Path, bytes]:
    """The files that change. Every fault is in them, and the environment turns one on."""
    texts: dict[str, str] = {}
    for fault in faults:
        text = texts.get(fault.file) or '#include "planted_fault.hpp"\n' + (
            root / fault.file).read_text(encoding="utf-8")
        if text.count(fault.old) != 1:
            raise Trouble(f"the place of {fault.name} is not in {fault.file} exactly once")
        new = fault.new.replace("FAULT", f"planted_fault({fault.number})")
        texts[fault.file] = text.replace(fault.old, new)
    return {root / file: text.encode() for file, text in texts.items()}


class Track:
    """One build with all the faults. The target with sanitizers is the checkout's, and has none."""

    def __init__(self, faults: list[Fault], folder: Path) -> None:
        self.folder = folder
        tree = folder / "tree"
        changed = planted(faults, ROOT)
        for name in COPIED:
            mirror(ROOT / name, tree / name, changed)
        if not (tree / "planted_fault.hpp").exists():
            (tree / "planted_fault.hpp").write_text(SWITCH)
        run([str(ROOT / "scripts/build"), "libfuzzer", "core-differential"], ROOT)
        run(["cmake", "--preset", "default", "-DMATCHSMITH_TESTS=OFF"], tree)
        run(["cmake", "--build", "build", "--target", "matchsmith", "fast-core-differential"], tree)
        self.matchsmith = tree / "build/matchsmith"
        self.fuzzers = tree / "build-libfuzzer/fuzzers"
        target = ROOT / "build-libfuzzer/fuzzers/core-differential"
        shutil.copy(target.with_suffix(".dict"), self.fuzzers)
        # ASan reserves far more address space than a campaign is allowed here.
        (self.fuzzers / target.name).write_text(
            f'#!/bin/sh\nulimit -Sv unlimited\nexec {shlex.quote(str(target))} "$@"\n')
        (self.fuzzers / target.name).chmod(0o755)

    def environment(self, fault: Fault) -> dict[str, str]:
        return {**os.environ, "MATCHSMITH_FUZZERS": str(self.fuzzers),
                "PLANTED_FAULT": str(fault.number)}

    def require_real(self, fault: Fault) -> None:
        witness = self.folder / "witness.pp"
        witness.write_text(fault.witness, encoding="utf-8")
        statuses = [
            subprocess.run([self.matchsmith, "replay", witness], env=environment, check=False,
                           capture_output=True).returncode
            for environment in (os.environ, self.environment(fault))
        ]
        if statuses != [0, 1]:
            raise Trouble(f"the witness of {fault.name} gives {statuses} without and with it")

    def time(self, fault: Fault, engine: str, flags: argparse.Namespace,
             stop: threading.Event) -> float | None:
        seen = campaign.watch(self.matchsmith, self.folder / "runs" / fault.name / engine,
                              flags.seed + fault.number, flags.limit, stop, ENGINES[engine],
                              self.environment(fault))
        if seen.finding and campaign.still_fails(self.matchsmith, seen.finding):
            raise Trouble(f"the build fails without a fault too: see {seen.finding}")
        if seen.failure:
            raise Trouble(f"{engine} on {fault.name} stopped by {seen.failure}")
        return seen.seconds if seen.finding else None


def read_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/race", description=__doc__)
    add = parser.add_argument
    add("--faults", type=Path, default=ROOT / "scripts/mutation/hard_faults.toml", metavar="FILE",
        help="by default scripts/mutation/hard_faults.toml")
    add("--only", type=lambda text: text.split(","), metavar="NAME,...", help="run just these")
    add("--engine", choices=list(ENGINES), help="run just this one")
    add("--seed", type=int, default=1, help="of the campaigns (default 1)")
    add("--limit", type=positive, default=300.0, metavar="SECONDS",
        help="processor time for each campaign (default 300)")
    add("--jobs", type=natural, default=os.cpu_count() or 1,
        help="campaigns at once (default one a core)")
    add("--work", type=Path, default=ROOT / "build-race", metavar="DIR",
        help="for the scratch copy (default build-race)")
    return parser.parse_args()


def race(flags: argparse.Namespace) -> None:
    every = load_faults(flags.faults)
    if unknown := set(flags.only or []) - {it.name for it in every}:
        raise Trouble(f"there is no fault {', '.join(sorted(unknown))}")
    faults = [it for it in every if not flags.only or it.name in flags.only]
    engines = [flags.engine] if flags.engine else list(ENGINES)
    print("Building the copy with the faults", file=sys.stderr)
    track = Track(every, flags.work.resolve())
    for fault in faults:
        track.require_real(fault)
    found = dict.fromkeys(engines, 0)
    stop, pool = threading.Event(), ThreadPoolExecutor(flags.jobs)
    try:
        runs = [[pool.submit(track.time, it, engine, flags, stop) for engine in engines]
                for it in faults]
        print(f"| Fault | {' | '.join(engines)} |\n{'|---' * (len(engines) + 1)}|")
        for fault, row in zip(faults, runs):
            times = [it.result() for it in row]
            cells = ["missed" if it is None else f"{it:.1f} s" for it in times]
            print(f"| `{fault.name}` | {' | '.join(cells)} |", flush=True)
            for engine, seconds in zip(engines, times):
                found[engine] += seconds is not None
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
    print(f"| Found within {flags.limit:g} s | {' | '.join(map(str, found.values()))} |")


def main() -> int:
    flags = read_flags()
    # So that the campaigns in hand are stopped.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        race(flags)
        return 0
    except (Trouble, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 3
