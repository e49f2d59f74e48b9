"""Changes a scratch copy of the product in one small way at a time, and times how long a fresh
campaign takes to notice. Exits with 1 on a missed target or an unexplained survivor, and with 2 if
the experiment itself fails. See docs/mutants.md."""

import argparse
import os
import signal
import sys
from contextlib import closing
from pathlib import Path

from . import score, sites
from .experiment import Experiment
from .parts import PARTS
from .score import Label, Result
from .sites import Mutant
from .workshop import Trouble

ROOT = Path(__file__).resolve().parents[2]
LABELS_FILE = ROOT / "scripts/mutation/survivors.toml"


def positive(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise ValueError(text)
    return float(text)


def natural(text: str) -> int:
    return int(positive(str(int(text))))


def read_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/mutants", description=__doc__)
    add = parser.add_argument
    add("--part", choices=list(PARTS), default="core",
        help="the optimized side of a language, or the meaning in syntax/ (default core)")
    add("--count", type=natural, default=150, help="mutants that compile (default 150)")
    add("--seed", type=int, default=1, help="picks the sample and the campaigns (default 1)")
    add("--limit", type=positive, default=score.MOST_SECONDS, metavar="SECONDS",
        help="processor time for each campaign (default 60)")
    add("--screen", type=positive, default=5.0, metavar="SECONDS",
        help="the limit for survivors whose label excuses them (default 5)")
    add("--jobs", type=natural, default=os.cpu_count() or 1,
        help="mutants tried at once (default one a core)")
    add("--only", type=lambda text: text.split(","), metavar="ID,...",
        help="run just these, even if they have a result; exits with 1 if one is unexplained")
    add("--list", action="store_true", help="print every mutant in the seed's order, and run none")
    add("--work", type=Path, default=ROOT / "build-mutants", metavar="DIR",
        help="for the scratch copy (default build-mutants)")
    add("--results", type=Path, metavar="FILE",
        help="resumed if it exists (default results-SEED.json in the work folder)")
    return parser.parse_args()


def describe(id: str, result: Result, label: Label | None) -> str:
    text = f"{id} {result.place}: {result.status}"
    if result.status == "caught":
        return f"{text} in {result.seconds:.2f} s by {result.finding}"
    if result.status != "survived":
        return text
    return (f"{text} {result.seconds:g} s, differing in {', '.join(result.differs) or 'nothing'}\n"
            f"  - {result.before}\n  + {result.after}\n"
            f"  {f'{label.label}: {label.why}' if label else 'no label'}")


def choose(flags: argparse.Namespace) -> list[Mutant]:
    mutants = sites.shuffled(PARTS[flags.part].mutants(ROOT), flags.seed)
    if not flags.only:
        return mutants
    if unknown := set(flags.only) - {mutant.id for mutant in mutants}:
        raise Trouble(f"there is no mutant {', '.join(sorted(unknown))}; --list prints them")
    return [mutant for mutant in mutants if mutant.id in flags.only]


def limit_for(label: Label | None, flags: argparse.Namespace) -> float:
    is_screened = label is not None and score.LABELS[label.label] is not None
    limit: float = min(flags.screen, flags.limit) if is_screened else flags.limit
    return limit


def take_sample(flags: argparse.Namespace, labels: dict[str, Label]) -> dict[str, Result]:
    """Draws in rounds, each of which replaces those that did not compile in the one before."""
    path = flags.results or flags.work / f"results-{flags.seed}.json"
    stored = score.load_results(path)
    sample: dict[str, Result] = {}

    def add(id: str, result: Result) -> None:
        sample[id] = result
        print(describe(id, result, labels.get(id)), flush=True)

    mutants = choose(flags)
    count = len(mutants) if flags.only else flags.count
    experiment = None
    while drawn := mutants[len(sample):][:count - score.score(sample, labels).mutants]:
        limits = {}
        for mutant in drawn:
            known, limit = stored.get(mutant.id), limit_for(labels.get(mutant.id), flags)
            if flags.only or not known or (known.status == "survived" and known.seconds < limit):
                limits[mutant] = limit
            else:
                add(mutant.id, known)
        if limits:
            experiment = experiment or Experiment(ROOT, flags.work.resolve(), flags.seed,
                                                  PARTS[flags.part])
            with closing(experiment.run_all(limits, flags.jobs)) as results:
                for id, result in results:
                    stored[id] = result
                    score.save_results(path, stored)
                    add(id, result)
    return sample


def measure(flags: argparse.Namespace) -> int:
    labels = score.load_labels(LABELS_FILE)
    sample = take_sample(flags, labels)
    total = score.score(sample, labels)
    print(f"\n{total}")
    if flags.only:
        return 1 if total.unexplained else 0
    shortfalls = total.shortfalls(PARTS[flags.part].least_percent)
    for problem in shortfalls:
        print(f"Short of the target: {problem}")
    return 1 if shortfalls else 0


def main() -> int:
    flags = read_flags()
    # So that the campaign in hand is stopped.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if not flags.list:
            return measure(flags)
        for mutant in choose(flags):
            print(f"{mutant.id} {mutant.file}:{mutant.line} {mutant.operator}: {mutant.after}")
        return 0
    except (Trouble, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Stopped. The same command resumes.", file=sys.stderr)
        return 3
