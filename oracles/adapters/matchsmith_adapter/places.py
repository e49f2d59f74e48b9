"""Where each match, clause and alternative stands in a program.

An adapter builds its text from strings in any way that it likes. So each such piece travels with
marks round it, from Unicode's private area, and they are taken out when the text is whole.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from .declarations import Json

OPEN, NUMBERED, CLOSE = "\ue000", "\ue001", "\ue002"
# With one character to look for, a search is quick. So an end is read as a mark with no number.
MARK = re.compile(f"{OPEN}([0-9]*){NUMBERED}")


def unmarked(marked: str) -> str:
    return MARK.sub("", marked).replace(CLOSE, "")


class Places:
    def __init__(self) -> None:
        self._marked: list[Json] = []

    def mark(self, text: str, what: Json) -> str:
        self._marked.append(what)
        return f"{OPEN}{len(self._marked) - 1}{NUMBERED}{text}{CLOSE}"

    def resolve(self, marked: str, indices: Mapping[int, int]) -> tuple[str, list[Json]]:
        """The text without its marks, and the places that they marked.

        `indices` gives the index in this program of each match that a mark names.
        """
        pieces = MARK.split(marked.replace(CLOSE, OPEN + NUMBERED))
        places: list[Json] = []
        opened: list[Json] = []
        line = column = 1
        for text, number in zip(pieces[::2], pieces[1::2]):
            if "\n" in text:
                line += text.count("\n")
                column = len(text) - text.rindex("\n")
            else:
                column += len(text)
            if number:
                place = self._marked[int(number)].copy()
                place["match"] = indices[place["match"]]
                place["line"], place["column"] = line, column
                opened.append(place)
            else:
                place = opened.pop()
                place["end_line"], place["end_column"] = line, column
                places.append(place)
        return "".join(pieces[::2]), places
