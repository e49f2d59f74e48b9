"""What an adapter is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .declarations import Declaration, Type
from .nodes import Node


class Unsupported(Exception):
    """The language cannot express a match. The message completes "it cannot express ..."."""


@dataclass
class Clause:
    pattern: Node
    guard: Node | None
    body: Node
    is_last: bool


@dataclass
class Constant:
    """A name that is bound before the match. Its name is unique in the program."""

    name: str
    type: Type
    value: Node


@dataclass
class Function:
    """A function of one parameter, whose body is a match on that."""

    name: str
    subject: Type
    clauses: Sequence[Clause]
    # An observer turns a value into a string. Those of one match may call each other, and are
    # numbered from 0. This is None for the match under test, which follows them.
    observer: int | None
    constants: Sequence[Constant] = ()
    context: str = "expression"
    known: Node | None = None  # in the context `constant`, the value to match
    split: int = 0  # in `within` and `after`, how many clauses the first match has

    @property
    def result(self) -> Type:
        return self.clauses[0].body.type


@dataclass
class Match:
    types: Mapping[str, Declaration]
    functions: Sequence[Function]
    lines: Sequence[Node]  # the strings to print
    may_fail: bool  # some input takes no clause


@dataclass
class Tool:
    name: str
    version: Sequence[str] = ("--version",)  # the arguments that make it print its version
    install: str = ""  # what to tell a user who lacks it, such as "install the package ocaml"
    folder: str = ""  # where scripts/install puts it, under the folder of installed tools
    home: Sequence[str] = ()  # the arguments that make it print where it is installed
    on_path: bool = True  # whether one of this name on $PATH will do


@dataclass
class Command:
    """Its first word may name a tool. The word {flags} stands for the user's --flags."""

    words: Sequence[str]
    output: str = ""  # a file for its standard output
    environment: Mapping[str, str] = field(default_factory=dict)
    prefix: str = ""  # starts each of the program's lines, if the command writes others too


@dataclass
class Diagnostic:
    """Lines and columns count from 1. Only an alternative needs a column."""

    kind: str  # missing, unused-clause, unused-alternative, or error for any other error
    line: int = 0  # needed for all but an error
    column: int | None = None
    end_column: int | None = None  # just past it
    example: str = ""  # of a missing case, as a typed pattern
