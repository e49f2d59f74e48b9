"""Whether an accepted bug hides another: a campaign for each pair of planted faults.

Each fault is found alone, and its findings are accepted. Alone again, on another seed, it must
pass. With any other fault added, it must fail.
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import planted


class Table:
    def __init__(self, options, folder):
        self.options = options
        self.folder = folder
        self.seed = options.seed

    def campaign(self, faults, *flags):
        """Gives the exit code, the summary and the campaign's folder."""
        self.seed += 1
        out = self.folder / f"{self.seed}-{'+'.join(faults)}"
        out.mkdir()
        compiler = out / "compiler.py"
        compiler.write_text(planted.compiler_with([planted.FAULTS[it] for it in faults]))
        command = shlex.join([sys.executable, "-S", str(compiler)]) + " {}"
        ran = subprocess.run(
            [self.options.matchsmith, "fuzz", "--compiler", command, "--format", "json",
             "--profile", "bare", "--with", "integers,characters,strings", "--json",
             "--seed", str(self.seed), "--out", out, *shlex.split(self.options.flags), *flags],
            stdout=subprocess.PIPE, check=False)
        return ran.returncode, json.loads(ran.stdout), out

    def row(self, fault):
        """Prints the fault's row, and gives whether all is as it should be."""
        _, summary, out = self.campaign([fault])
        found = len(summary["findings"])
        if self.options.without_controls:
            for file in out.glob("findings/*/controls.json"):
                file.unlink()
        known = ["--known", out / "findings"]
        alone, again, _ = self.campaign([fault], *known)
        hidden, slowest = [], 0
        for other in self.options.faults:
            if other == fault or (fault, other) in planted.MASKS:
                continue
            status, summary, _ = self.campaign([fault, other], *known, "--stop-after", "1")
            slowest = max(slowest, summary["seconds"])
            if status != 1:
                hidden.append(other)
        print(f"{fault}: {found} findings; accepted, it exits with {alone} "
              f"after {again['cases'] - again['inconclusive']} programs in "
              f"{again['seconds']:.0f} s; hides {', '.join(hidden) or 'nothing'}; "
              f"the slowest pair took {slowest:.0f} s", flush=True)
        return 1 <= found <= 3 and alone == 0 and not hidden


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("matchsmith")
    parser.add_argument("faults", nargs="*", default=list(planted.HELD_OUT))
    parser.add_argument("--rows", nargs="+", help="accept only these faults")
    parser.add_argument("--flags", default="--time 60s", help="for each campaign")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--without-controls", action="store_true",
                        help="as for findings that were stored without them")
    parser.add_argument("--keep", type=Path, help="a new folder for the campaigns")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        table = Table(options, Path(scratch))
        results = [table.row(fault) for fault in options.rows or options.faults]
        if options.keep:
            shutil.copytree(scratch, options.keep)
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
