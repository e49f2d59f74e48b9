"""Finds every small mechanical change to C++ source, and puts them in a seeded random order.

This reads text, not syntax: it relies on clang-format's spaces round binary operators, and on the
compiler to refuse what is nonsense.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Edit = tuple[int, int, str]  # the text from start to end, and what replaces it


@dataclass(frozen=True)
class Mutant:
    # Made from the file, the line's text and the change, so that other edits leave it alone.
    id: str
    file: str
    line: int
    operator: str
    edit: Edit
    before: str  # the lines that it touches
    after: str

    def apply(self, source: str) -> str:
        start, end, replacement = self.edit
        return source[:start] + replacement + source[end:]


NOT_CODE = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | ^\#[^\n]* | "(?:\\.|[^"\\\n])*" | (?<!\w)U?'(?:\\.|[^'\\\n])+'""",
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)
SWAPS = {
    "relation": {"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">"},
    "logic": {"&&": "||", "||": "&&"},
    "arithmetic": {"+": "-", "-": "+", "+=": "-=", "-=": "+="},
}
# What a statement that declares nothing and gives no value starts with, once brackets are emptied.
EFFECT = re.compile(
    r"(if|for|while)\ \(\) | (throw|break|continue)\b | \+\+ | --"
    r"| \*?[\w:.<>()\[\]-]+ (\(\)$ | \ [-+*|&^]?=\s | \+\+$ | --$)",
    re.VERBOSE,
)


def only_code(source: str) -> str:
    """The source with blanks for comments, directives and quoted text."""
    return NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), source)


def outermost(code: str, start: int) -> Iterator[int]:
    """The places from `start` that no bracket opened since holds, up to one that closes too far."""
    depth = 0
    for place in range(start, len(code)):
        depth -= code[place] in ")]}"
        if depth <= 0:
            yield place
        if depth < 0:
            return
        depth += code[place] in "([{"


def flipped_conditions(source: str, code: str) -> Iterator[Edit]:
    for found in re.finditer(r"\b(?:if|while) \(", code):
        start = found.end()
        for end in outermost(code, start):
            if code[end] == ";":
                start = end + 2
        yield start, end, f"!({source[start:end]})"


def swapped_operators(swaps: dict[str, str]) -> Callable[[str, str], Iterator[Edit]]:
    def find(_source: str, code: str) -> Iterator[Edit]:
        for found in re.finditer(r"(?<= )[-+<>=!&|]+(?=\s)", code):
            if found[0] in swaps:
                yield found.start(), found.end(), swaps[found[0]]

    return find


def numbers_off_by_one(_source: str, code: str) -> Iterator[Edit]:
    for found in re.finditer(r"(?<![\w.'])\d[\d']*(?=[UL]*(?![\w.']))", code):
        yield found.start(), found.end(), str(abs(int(found[0].replace("'", "")) - 1))


def flipped_booleans(_source: str, code: str) -> Iterator[Edit]:
    for found in re.finditer(r"\b(?:true|false)\b", code):
        yield found.start(), found.end(), "false" if found[0] == "true" else "true"


def dropped_statements(_source: str, code: str) -> Iterator[Edit]:
    for found in re.finditer(r"(?:[;{}]|\b(?:case [\w:]+|default):)\s+(?=[\w*+-])", code):
        start = found.end()
        outline = ""
        for end in outermost(code, start):
            if code[end] == ";" or (code[end] == "{" and outline.endswith(") ")):
                break
            outline += code[end]
        if code[end] == ";" and EFFECT.match(outline) and code[end + 1:end + 2] in ("\n", " "):
            if not re.search(r"\b(?:for|if) \([^\n]*$", code[max(0, start - 100):start]):
                yield start, end + 1, "{}"


OPERATORS: dict[str, Callable[[str, str], Iterator[Edit]]] = {
    "condition": flipped_conditions,
    **{name: swapped_operators(swaps) for name, swaps in SWAPS.items()},
    "off-by-one": numbers_off_by_one,
    "boolean": flipped_booleans,
    "statement": dropped_statements,
}


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def mutants_of(file: str, source: str) -> list[Mutant]:
    code = only_code(source)
    mutants = []
    twins: Counter[str] = Counter()
    for operator, find in OPERATORS.items():
        for start, end, replacement in find(source, code):
            head = source[source.rfind("\n", 0, start) + 1:start]
            tail = source[end:].partition("\n")[0]
            before = " ".join((head + source[start:end] + tail).split())
            after = " ".join((head + replacement + tail).split())
            key = f"{file}\n{before}\n{after}"
            twins[key] += 1
            line = source.count("\n", 0, start) + 1
            mutants.append(Mutant(digest(f"{key}\n{twins[key]}")[:8], file, line, operator,
                                  (start, end, replacement), before, after))
    return mutants


def mutants_under(root: Path, folder: str) -> list[Mutant]:
    return [
        mutant
        for path in sorted((root / folder).rglob("*.[ch]pp"))
        for mutant in mutants_of(str(path.relative_to(root)), path.read_text(encoding="utf-8"))
    ]


def shuffled(mutants: list[Mutant], seed: int) -> list[Mutant]:
    """Each mutant draws its own lot, so an edit elsewhere does not change who comes first."""
    return sorted(mutants, key=lambda mutant: digest(f"{seed} {mutant.id}"))
