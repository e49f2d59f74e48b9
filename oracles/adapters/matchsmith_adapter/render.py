"""Walks a batch of matches, and has an adapter spell each node."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import count

from .adapter import Adapter
from .declarations import Json
from .model import Function, Match, Unsupported
from .nodes import Node
from .places import Places, unmarked
from .reader import Reader


def commented(remark: str, comment: str) -> str:
    """The remark may hold a user's string, which must neither end nor nest the comment."""
    brackets = [it.strip() for it in comment.split("{}")]
    for bracket in brackets if all(brackets) else ():
        remark = remark.replace(bracket, " ".join(bracket))
    return comment.format(remark)


@dataclass
class Spelled:
    """The pieces of a program that one match gives."""

    definitions: Sequence[str]
    statements: Sequence[str]


class Renderer:
    def __init__(self, adapter: Adapter) -> None:
        self._adapter = adapter
        self._places = Places()
        # Each match that a later request may name, or why the language cannot express it.
        self._kept: list[Spelled | str] = []

    def render(self, request: Json) -> Json:
        adapter = self._adapter
        adapter.backend, adapter.paths = request["backend"], request["tools"]
        adapter.purpose, adapter.is_for_a_report = request["purpose"], bool(request["remark"])
        if request.get("forget", True):
            self._places, self._kept = Places(), []
        numbers = [it if isinstance(it, int) else self._keep(it) for it in request["matches"]]
        definitions: list[str] = []
        statements: list[Sequence[str]] = []
        unsupported: list[Json] = []
        for index, number in enumerate(numbers):
            match = self._kept[number]
            if isinstance(match, str):
                unsupported.append({"match": index, "reason": match})
            else:
                definitions += match.definitions
                statements.append(match.statements)
        text = adapter.program(definitions, statements).rstrip("\n")
        if request.get("places", True):
            text, places = self._places.resolve(text, {it: i for i, it in enumerate(numbers)})
        else:
            text, places = unmarked(text), []
        if request["remark"]:
            text += "\n" + commented(request["remark"], adapter.comment)
        files = {adapter.file: text + "\n", **adapter.other_files(statements)}
        runs = request["purpose"] == "run"
        return {
            "files": [{"name": name, "text": it} for name, it in files.items()],
            "build": [asdict(it) for it in (adapter.build() if runs else adapter.diagnose())],
            "run": asdict(adapter.run()) if runs else None,
            "resumes": adapter.resumes,
            "places": places,
            "unsupported": unsupported,
        }

    def _keep(self, json: Json) -> int:
        number = len(self._kept)
        try:
            self._kept.append(self._match(Reader(json).match(), number))
        except Unsupported as reason:
            self._kept.append(str(reason))
        return number

    def _match(self, match: Match, number: int) -> Spelled:
        adapter = self._adapter
        adapter.types, adapter.current = match.types, match.functions[-1]
        definitions = list(adapter.declarations())
        constants = [adapter.constant(it, adapter.spell(it.value))
                     for it in adapter.current.constants]
        definitions += [it for it in constants if it]
        definitions += [self._function(it, number) for it in match.functions]
        return Spelled(definitions, adapter.statements(match.lines, match.may_fail))

    def _function(self, function: Function, match: int) -> str:
        is_tested = function.observer is None
        self._adapter.current = function
        clauses = []
        for index, clause in enumerate(function.clauses):
            place = {"match": match, "clause": index}
            pattern = self._pattern(clause.pattern, place, count())
            guard = self._adapter.spell(clause.guard) if clause.guard else ""
            text = self._adapter.clause(clause, pattern, guard, self._adapter.spell(clause.body))
            clauses.append(self._places.mark(text, place) if is_tested else text)
        text = self._adapter.function(function, clauses)
        return self._places.mark(text, {"match": match}) if is_tested else text

    def _pattern(self, node: Node, clause: Json, alternatives: Iterator[int]) -> str:
        if node.form == "not":
            return self._adapter.spell_pattern(node)
        parts = []
        for part in node.parts:
            number = next(alternatives) if node.form == "or" else None
            text = self._adapter.enclosed(node, part, self._pattern(part, clause, alternatives))
            if number is not None:
                text = self._places.mark(text, {**clause, "alternative": number})
            parts.append(text)
        return self._adapter.pattern(node, parts)
