"""Walks a batch of matches, and has an adapter spell each node."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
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

    @cached_property
    def unmarked_definitions(self) -> Sequence[str]:
        return [it if it.isascii() else unmarked(it) for it in self.definitions]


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
        needs_places = request.get("places", True)
        definitions: list[str] = []
        statements: list[Sequence[str]] = []
        unsupported: list[Json] = []
        for index, number in enumerate(numbers):
            match = self._kept[number]
            if isinstance(match, str):
                unsupported.append({"match": index, "reason": match})
            else:
                definitions += match.definitions if needs_places else match.unmarked_definitions
                statements.append(match.statements)
        text = adapter.program(definitions, statements).rstrip("\n")
        places: list[Json] = []
        if needs_places:
            text, places = self._places.resolve(text, {it: i for i, it in enumerate(numbers)})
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
        adapter, mark = self._adapter, self._places.mark
        is_tested = function.observer is None
        adapter.current = function
        clauses = []
        for index, clause in enumerate(function.clauses):
            place = {"match": match, "clause": index}
            pattern = self._pattern(clause.pattern, place, count())
            guard = adapter.spell(clause.guard) if clause.guard else ""
            text = adapter.clause(clause, pattern, guard, adapter.spell(clause.body))
            clauses.append(mark(text, place) if is_tested else text)
        text = adapter.function(function, clauses)
        return mark(text, {"match": match}) if is_tested else text

    def _pattern(self, node: Node, clause: Json, alternatives: Iterator[int]) -> str:
        adapter = self._adapter
        if node.form == "not":
            return adapter.spell_pattern(node)
        parts = []
        for part in node.parts:
            number = next(alternatives) if node.form == "or" else None
            text = adapter.enclosed(node, part, self._pattern(part, clause, alternatives)
                                    if part.parts else adapter.pattern(part, []))
            if number is not None:
                text = self._places.mark(text, {**clause, "alternative": number})
            parts.append(text)
        return adapter.pattern(node, parts)
