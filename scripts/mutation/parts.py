"""The parts of the product that can be mutated, and the campaigns that should notice."""

from dataclasses import dataclass
from pathlib import Path

from . import sites
from .sites import Mutant


@dataclass(frozen=True)
class Part:
    folders: tuple[str, ...]
    least_percent: int

    def mutants(self, root: Path) -> list[Mutant]:
        # Nearly every unit includes the headers of syntax/, and would have to be compiled again.
        return [it for folder in self.folders for it in sites.mutants_under(root, folder)
                if not (it.file.startswith("syntax/") and it.file.endswith(".hpp"))]


# The oracles outside matchsmith that do not use a language's trusted code.
OUTSIDE = {"core": "model", "lazy": "ghc", "typed": "ghc"}

PARTS = {
    "core": Part(("optimized/core",), 97),
    "lazy": Part(("optimized/lazy",), 90),
    "charity": Part(("optimized/charity",), 90),
    "egison": Part(("optimized/egison",), 90),
    "syntax": Part(tuple(f"syntax/{it}/trusted" for it in ("core", "lazy", "egison", "typed")), 90),
}


def language_of(file: str) -> str:
    return file.split("/")[1]


def campaigns_for(file: str) -> list[list[str]]:
    """The flags of each. They run one after another, and share the time."""
    if file.startswith("optimized/core/matrix."):
        # Only these languages' compilers use it.
        return [["--lang", "lazy"], ["--lang", "charity"]]
    language = language_of(file)
    own = ["--lang", language]
    if file.startswith("optimized/") and language != "core":
        # No case of these takes long, even unoptimized, so a hang can be told sooner.
        own += ["--timeout", "4s"]
    if language == "egison":
        return [own, [*own, "--profile", "algebra"]]
    if file.startswith("syntax/") and language in OUTSIDE:
        return [own, [*own, "--target", OUTSIDE[language]]]
    return [own]
