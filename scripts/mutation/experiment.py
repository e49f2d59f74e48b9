"""Tries mutants, several at once, after making sure of the unchanged build."""

import shutil
import sys
import threading
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from pathlib import Path

from . import campaign, parts
from .score import Result
from .sites import Mutant, digest
from .workshop import Programs, Trouble, Workshop

BASELINE_SECONDS = 10


class Experiment:
    def __init__(self, root: Path, folder: Path, seed: int, part: parts.Part) -> None:
        print("Building and fuzzing the unchanged copy", file=sys.stderr)
        self.trials = folder / "trials"
        self.seed = seed
        self.stop = threading.Event()
        self.workshop = Workshop(root, folder, part.folders)
        self.original = self.workshop.original
        shutil.rmtree(self.trials, ignore_errors=True)
        self.fingerprints = {}
        for name in part.folders:
            seen = self.watch(self.original, name, self.trials / "unchanged", seed,
                              BASELINE_SECONDS)
            if seen.finding or seen.failure:
                raise Trouble(f"the unchanged build fails: see {self.trials / 'unchanged'}")
            language = parts.language_of(name)
            if language != "core":
                campaign.write_samples(self.original.matchsmith, language, self.trials / language)
            self.fingerprints[language] = self.fingerprint(self.original, language)
            if self.fingerprints[language]["exit"] != "0":
                raise Trouble("the fingerprint of the unchanged build could not be taken")
            if language != "core" and \
                    self.fingerprints[language] != self.fingerprint(self.original, language):
                raise Trouble("the fingerprint of the unchanged build varies from run to run")

    def watch(self, programs: Programs, file: str, folder: Path, seed: int,
              limit: float) -> campaign.Watch:
        campaigns = parts.campaigns_for(file)
        spent = 0.0
        for flags in campaigns:
            seen = campaign.watch(programs.matchsmith, folder, seed, limit / len(campaigns),
                                  self.stop, flags)
            spent += seen.seconds
            if seen.finding or seen.failure:
                break
        return replace(seen, seconds=spent)

    def fingerprint(self, programs: Programs, language: str) -> dict[str, str]:
        if language == "core":
            return campaign.fingerprint(programs.fingerprint)
        return campaign.fingerprint_of_samples(programs.matchsmith, self.trials / language)

    def run_all(self, limits: dict[Mutant, float],
                jobs: int) -> Generator[tuple[str, Result], None, None]:
        pool = ThreadPoolExecutor(jobs)
        try:
            ids = {pool.submit(self.run, it, limit): it.id for it, limit in limits.items()}
            for done in as_completed(ids):
                yield ids[done], done.result()
        finally:
            self.stop.set()
            pool.shutdown(cancel_futures=True)
            self.stop.clear()

    def run(self, mutant: Mutant, limit: float) -> Result:
        folder = self.trials / mutant.id
        result = Result(f"{mutant.file}:{mutant.line}", mutant.before, mutant.after,
                        "does-not-compile")
        if programs := self.workshop.make(mutant, folder):
            # Each has a seed of its own, so that the score rests on no one lucky stream of cases.
            seed = int(digest(f"campaign {self.seed} {mutant.id}")[:8], 16)
            seen = self.watch(programs, mutant.file, folder / "campaign", seed, limit)
            if seen.failure:
                self.require_sound(mutant, folder / "unchanged", seed, seen.seconds)
                result.status, result.seconds = "caught", seen.seconds
                result.finding = seen.failure
            elif seen.finding is None:
                language = parts.language_of(mutant.file)
                changed = self.fingerprint(programs, language).items()
                usual = self.fingerprints[language].items()
                result.status, result.seconds = "survived", limit
                result.differs = sorted({name for name, _ in changed ^ usual})
            elif campaign.still_fails(self.original.matchsmith, seen.finding):
                raise Trouble(f"the unchanged build fails too: see {seen.finding}")
            else:
                result.status, result.seconds = "caught", seen.seconds
                result.finding = campaign.describe(seen.finding)
        shutil.rmtree(folder, ignore_errors=True)
        return result

    def require_sound(self, mutant: Mutant, folder: Path, seed: int, seconds: float) -> None:
        """The unchanged build is no slower, so it gets at least as far in the same time."""
        seen = self.watch(self.original, mutant.file, folder, seed,
                          seconds * len(parts.campaigns_for(mutant.file)))
        if seen.failure:
            raise Trouble(f"the unchanged build cannot go on either: see {folder}")
