"""The patterns, values and expressions of a match."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from .declarations import Declaration, Type


@dataclass
class Segment:
    """So many bits, read as an integer."""

    size: int
    is_signed: bool = False
    is_little: bool = False


@dataclass
class Node:
    """A pattern, a value or an expression. docs/adapter-library.md lists the forms."""

    form: str
    type: Type  # in a union, the member that a pattern looks at
    parts: Sequence[Node] = ()
    name: str = ""  # of a variable, a constructor, a type, a field, a function or a relation
    # Of a literal: None, a bool, an int, a float, or a str, which is short for a character. Also
    # the text of a prefix, and the mark of a log.
    value: Any = None
    ends: Sequence[Node | None] = ()  # a range's two literals, one perhaps None; a relation's one
    rest: int | None = None  # which part of a list or of bits stands for what remains
    field_names: Sequence[str] = ()  # of a record
    keys: Sequence[Node] = ()  # of a map, one for each part
    is_open: bool = False  # a map's pattern that allows other keys
    segments: Sequence[Segment] = ()  # of bits, one for each part but the rest
    union: Type | None = None  # the type of its position, if that is wider than `type`
    declaration: Declaration | None = None  # of its type
    is_spread: bool = False  # a tuple that stands for several subjects

    def within(self) -> Iterator[Node]:
        """The node, and its parts at any depth."""
        yield self
        for part in self.parts:
            yield from part.within()

    def holds(self, *forms: str) -> bool:
        return any(it.form in forms for it in self.within())

    @property
    def has_rest(self) -> bool:
        return self.rest is not None

    @property
    def is_irrefutable(self) -> bool:
        """Whether it matches any value, without looking at it."""
        if self.form in ("as", "or"):
            return any(part.is_irrefutable for part in self.parts)
        if self.form == "and":
            return all(part.is_irrefutable for part in self.parts)
        return self.form in ("wildcard", "name")
