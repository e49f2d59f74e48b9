"""The results of mutants, the labels of those that survive, and the score that they make."""

import json
import statistics
import tomllib
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .workshop import Trouble

LEAST_MUTANTS = 100
MOST_SECONDS = 60.0
MOST_MEDIAN_SECONDS = 1.0

# Each label, and the aspects of the fingerprint in which a mutant that has it may differ.
LABELS: dict[str, set[str] | None] = {
    "equivalent": set(),
    "speed": set(),
    "other-tree": {"trees", "statistics", "errors"},
    "other-witness": {"witnesses"},
    # These two change behaviour, and count against the score.
    "limit": None,  # only in where work stops for want of steps, stack or memory
    "missed": None,
}


@dataclass
class Result:
    place: str
    before: str
    after: str
    status: str  # caught, survived or does-not-compile
    seconds: float = 0.0  # until it was caught, or for which it survived
    finding: str = ""
    differs: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Label:
    label: str
    why: str


def load_results(path: Path) -> dict[str, Result]:
    if not path.exists():
        return {}
    try:
        return {id: Result(**it) for id, it in json.loads(path.read_text("utf-8")).items()}
    except (ValueError, TypeError, AttributeError) as error:
        raise Trouble(f"{path} is not a file of results: {error}") from error


def save_results(path: Path, results: dict[str, Result]) -> None:
    draft = path.with_name(path.name + ".draft")
    draft.write_text(json.dumps({id: asdict(it) for id, it in results.items()}, indent=1) + "\n")
    draft.replace(path)


def load_labels(path: Path) -> dict[str, Label]:
    try:
        labels = {id: Label(**it) for id, it in tomllib.loads(path.read_text("utf-8")).items()}
    except (ValueError, TypeError) as error:
        raise Trouble(f"{path} is not a file of labels: {error}") from error
    for id, it in labels.items():
        if it.label not in LABELS or not it.why:
            raise Trouble(f"{path}: {id} needs a reason, and a label among {', '.join(LABELS)}")
    return labels


def is_harmless(result: Result, label: Label | None) -> bool:
    """A label counts only if the fingerprint bears it out."""
    allowed = LABELS[label.label] if label else None
    return result.status == "survived" and allowed is not None and allowed >= set(result.differs)


@dataclass(frozen=True)
class Score:
    mutants: int
    harmless: int
    at_limits: int
    times: list[float]  # of those caught in time
    unexplained: list[str]

    @property
    def changing(self) -> int:
        return self.mutants - self.harmless

    @property
    def median(self) -> float:
        """Over all that change behaviour, with a miss taking for ever."""
        missed = [float("inf")] * (self.changing - len(self.times))
        return statistics.median(self.times + missed or [float("inf")])

    def shortfalls(self, percent: int) -> list[str]:
        checks = {
            f"fewer than {LEAST_MUTANTS} mutants": self.mutants < LEAST_MUTANTS,
            f"under {percent}% caught": 100 * len(self.times) < percent * self.changing,
            f"a median of {MOST_MEDIAN_SECONDS:g} s or more": self.median >= MOST_MEDIAN_SECONDS,
            f"unexplained survivors: {' '.join(self.unexplained)}": bool(self.unexplained),
        }
        return [problem for problem, holds in checks.items() if holds]

    def __str__(self) -> str:
        def caught(among: int) -> str:
            return f"{len(self.times)} of {among} ({100 * len(self.times) / max(among, 1):.1f}%)"

        return (f"{self.mutants} mutants, of which {self.harmless} keep behaviour.\n"
                f"Caught {caught(self.changing)}: median {self.median:.2f} s, "
                f"slowest {max(self.times, default=0):.2f} s.\n"
                f"Less the {self.at_limits} that only move a limit: "
                f"{caught(self.changing - self.at_limits)}.")


def score(results: dict[str, Result], labels: dict[str, Label]) -> Score:
    built = {id: it for id, it in results.items() if it.status != "does-not-compile"}
    harmless = {id for id, it in built.items() if is_harmless(it, labels.get(id))}
    admitted = {id for id, it in labels.items() if LABELS[it.label] is None}
    survivors = [id for id, it in built.items() if it.status == "survived"]
    return Score(
        len(built),
        len(harmless),
        sum(id in labels and labels[id].label == "limit" for id in survivors),
        [it.seconds for it in built.values()
         if it.status == "caught" and it.seconds <= MOST_SECONDS],
        [id for id in survivors if id not in harmless | admitted],
    )
