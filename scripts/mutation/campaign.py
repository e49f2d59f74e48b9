"""Runs one fresh campaign until its first finding appears, on the clock of processor time."""

import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from .workshop import Trouble

HANG = "15s"  # the campaign's --timeout, unless its flags give one
LIMITED = ["prlimit", f"--as={3 << 30}:", "--core=0"]  # each process gets 3 GiB of address space
OUT_OF_MEMORY = "stopped for lack of memory"  # which ends a campaign with no finding
REFUSED = b"a program that parses"  # what is expected of a case that cannot be read
FINGERPRINT_PROGRAMS = 2000
FINGERPRINT_SECONDS = 30
SAMPLES = 200  # programs, for the fingerprint of another language than core


@dataclass(frozen=True)
class Watch:
    seconds: float
    finding: Path | None
    failure: str = ""  # how it ended, if it could not go on


def processor_seconds(session: int) -> float:
    """Of the processes in the session, and of the children that they have waited for."""
    ticks = 0
    for name in filter(str.isdigit, os.listdir("/proc")):
        try:
            if os.getsid(int(name)) == session:
                fields = Path("/proc", name, "stat").read_text().rpartition(")")[2].split()
                ticks += sum(map(int, fields[11:15]))
        except (ProcessLookupError, FileNotFoundError):
            continue
    return ticks / os.sysconf("SC_CLK_TCK")


def watch(matchsmith: Path, folder: Path, seed: int, limit: float, stop: threading.Event,
          flags: Sequence[str] = (), environment: Mapping[str, str] | None = None) -> Watch:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    log = folder / "log.txt"
    # --time only ends a campaign that this script has left behind.
    command = [str(matchsmith), "fuzz", "--stop-after", "1", "--jobs", "1",
               *([] if "ghc" in flags else ["--choice", "both"]),
               "--seed", str(seed), "--time", f"{round(30 * limit) + 60}s", *flags,
               *([] if "--timeout" in flags else ["--timeout", HANG]), "--out", str(folder / "out")]
    with log.open("w") as output:
        campaign = subprocess.Popen([*LIMITED, *command], stdin=subprocess.DEVNULL, stdout=output,
                                    stderr=output, env=environment, start_new_session=True)
    try:
        while True:
            # Without reaping it, which would lose its time and free its number for another.
            ended = os.waitid(os.P_PID, campaign.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
            finding = next(folder.glob("out/findings/[!.]*"), None)
            seconds = processor_seconds(campaign.pid)
            if finding and finding.name.startswith("preparation-"):
                # It has no case to replay.
                return Watch(seconds, None, "failing to generate a case")
            if finding or seconds >= limit:
                return Watch(seconds, finding if seconds <= limit else None)
            if ended and OUT_OF_MEMORY in log.read_text():
                return Watch(seconds, None, "running out of memory")
            if ended and ended.si_status != 0:
                return Watch(seconds, None, "ending with an error")
            if ended:
                raise Trouble(f"a campaign ended early, with no finding:\n{log.read_text()}")
            if stop.wait(min(0.02 + seconds / 10, 0.5)):
                raise Trouble("stopped")
    finally:
        os.killpg(campaign.pid, signal.SIGKILL)
        campaign.wait()


def describe(finding: Path) -> str:
    stored = json.loads((finding / "finding.json").read_text(encoding="utf-8"))
    return f"{stored['oracle']} {stored['kind']}"


def still_fails(matchsmith: Path, finding: Path) -> bool:
    """A faulty checker lets invalid cases be generated, and to refuse one of those is right."""
    command = [*LIMITED, str(matchsmith), "replay", "--timeout", HANG, str(finding)]
    done = subprocess.run(command, check=False, capture_output=True)
    if REFUSED in done.stdout and REFUSED not in (finding / "finding.json").read_bytes():
        return False
    return done.returncode not in (0, 3)


def fingerprint(program: Path) -> dict[str, str]:
    command = [*LIMITED, f"--cpu={FINGERPRINT_SECONDS}", str(program), str(FINGERPRINT_PROGRAMS)]
    done = subprocess.run(command, check=False, capture_output=True, text=True)
    hashes = dict(line.split() for line in done.stdout.splitlines())
    return {**hashes, "exit": str(done.returncode)}


def write_samples(matchsmith: Path, language: str, folder: Path) -> None:
    subprocess.run([matchsmith, "gen", "--lang", language, "--seed", "0", "--cases", str(SAMPLES),
                    "--out", folder], check=True, capture_output=True)
    for file in list(folder.iterdir()):
        # Egison's `run` draws other random numbers each time.
        if "pureRand" in file.read_text(encoding="utf-8"):
            file.unlink()


def uses_of(word: str, file: Path) -> list[list[str]]:
    """A lazy program's inputs are in its comments, and a run ends at the first that errs."""
    inputs = re.findall(r"^-- input: (.*)", file.read_text(encoding="utf-8"), re.M)
    if word != "run" or not inputs:
        return [[word, str(file)]]
    return [[word, str(file), "-e", it] for it in inputs[::3]]


def fingerprint_of_samples(matchsmith: Path, folder: Path) -> dict[str, str]:
    """What the commands print. It stops at the first that is killed, as by a hang, or
    when they have taken too long in all."""
    hashes = {}
    deadline = time.monotonic() + 3 * FINGERPRINT_SECONDS
    for aspect, word in (("results", "run"), ("trees", "compile"), ("warnings", "check")):
        printed = hashlib.sha256()
        for words in (it for file in sorted(folder.iterdir()) for it in uses_of(word, file)):
            command = [*LIMITED, f"--cpu={FINGERPRINT_SECONDS}", str(matchsmith), *words]
            done = subprocess.run(command, check=False, capture_output=True)
            if done.returncode < 0:
                return {"exit": str(done.returncode)}
            if time.monotonic() > deadline:
                return {"exit": "slow"}
            printed.update(b"%d %b %b" % (done.returncode, done.stdout, done.stderr))
        hashes[aspect] = printed.hexdigest()
    return {**hashes, "exit": "0"}
