"""The base class of an adapter. A subclass says what its language has, and spells one node."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence

from .declarations import Declaration
from .model import Clause, Command, Constant, Diagnostic, Function, Tool
from .nodes import Node

# For a connective of guards, the parts that need parentheses.
LOOSE = {"and": ("or",), "not": ("or", "and", "not", "compare", "matches")}


class Adapter(ABC):
    # What the language has

    file: str  # program.EXT
    tools: Sequence[Tool]  # the compiler comes first
    packages: Sequence[str] = ()  # what scripts/install takes: "debian:X", "npm:X" or "conda:X"
    features: Sequence[str] = ()
    lacks: Sequence[str] = ()  # of those that it would have unasked, or as part of a group
    choice = "commit"  # or "retry", if a guard that fails goes back into the or-patterns before it
    int_bits = 64
    last_character = 0x10FFFF
    zeros_differ = False  # the pattern 0.0 does not match -0.0
    nan_matches = False  # the pattern NaN matches NaN
    catches_failure = False  # `print_line` can print "fail"; otherwise a match gets a last clause
    warnings: Sequence[str] = ()  # of missing, unused-clause and unused-alternative
    fatal: Sequence[str] = ()  # those that stop a compilation
    inexact: Mapping[str, str] = {}  # for a feature or a warning, the document that excuses it
    open_retry_order = ""  # the document that lets a guard retry alternatives in any order
    expands_or_patterns = ""  # the one that calls a clause unused if one way through it is
    bugs: Mapping[str, Sequence[str]] = {}  # words of a wrong answer, and the features that get it
    backends: Sequence[str] = ("default",)  # each runs every match; a mere checker has none
    batch = 200
    resumes = False  # see `program`
    # Its text for a match depends on nothing but that match and the purpose: not on the back end,
    # on other matches or on the identity of a node. So each match is sent and spelled only once.
    compact = False
    # A regular expression for the line in which the compiler says that it has crashed.
    crash = r"(?i)internal (compiler )?error|fatal error: exception|panicked at|compiler crash"

    # Its syntax

    comment = "// {}"
    conjunction = " && "
    disjunction = " || "
    negation = "!{}"
    group = "({})"  # round a part of a guard
    relations: Mapping[str, str] = {}  # those of <, <=, >, >=, == and != that it spells otherwise
    log = "note({}, {})"  # prints a mark and a semicolon, with no line break, and gives the truth
    concatenation = " + "
    digits: str  # a format that turns an integer into its decimal digits
    call = "{}({})"
    # The patterns whose parts need no parentheses round an or-, and- or as-pattern.
    delimited: Sequence[str] = ("tuple", "list", "constructor", "record", "map")

    # Set before each program is written

    backend = "default"
    purpose = "run"  # or "diagnose"
    is_for_a_report = False  # a person will read it and its commands, so speed does not matter
    paths: Mapping[str, str] = {}  # of the tools

    # Set before each match, and each function, is written

    types: Mapping[str, Declaration] = {}
    current: Function

    @abstractmethod
    def build(self) -> Sequence[Command]:
        """The commands that compile the program."""

    def run(self) -> Command:
        """The command that runs it."""
        raise NotImplementedError("an adapter with a back end must define `run`")

    def diagnose(self) -> Sequence[Command]:
        """The commands that compile it for its warnings, which the last of them prints."""
        return self.build()

    def read(self, output: str) -> Iterable[Diagnostic]:
        """The diagnostics in what a command wrote on both its streams."""
        return ()

    def declare(self, declaration: Declaration) -> str:
        raise NotImplementedError("an adapter with variants or records must define `declare`")

    def declarations(self) -> Sequence[str]:
        """All that the types of one match need."""
        return [self.declare(it) for it in self.types.values()]

    def constant(self, constant: Constant, value: str) -> str:
        """Its definition, before the function. It is empty if `function` writes it."""
        raise NotImplementedError("an adapter with pins or guard-constants must define `constant`")

    @abstractmethod
    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        """One node of a pattern, whose parts are spelled already."""

    def value(self, node: Node, parts: Sequence[str]) -> str:
        """One node of a value."""
        return self.pattern(node, parts)

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        """One node of a guard, a body or a line to print."""
        form = node.form
        if form == "name":
            return node.name
        if form == "digits":
            return self.digits.format(*parts)
        if form == "call":
            return self.call.format(node.name, *parts)
        if form == "concat":
            return self.concatenation.join(parts)
        if form == "not":
            return self.negation.format(*parts)
        if form == "log":
            return self.log.format(node.value, *parts)
        if form == "compare":
            return f" {self.relations.get(node.name, node.name)} ".join(parts)
        if form in ("and", "or"):
            return (self.conjunction if form == "and" else self.disjunction).join(parts)
        return self.value(node, parts)

    def spell(self, node: Node) -> str:
        """A whole value, guard or body."""
        parts = []
        for part in node.parts:
            is_pattern = node.form == "matches" and part is node.parts[1]
            text = self.spell_pattern(part) if is_pattern else self.spell(part)
            is_loose = node.form in LOOSE and part.form in LOOSE[node.form]
            parts.append(self.group.format(text) if is_loose else text)
        return self.expression(node, parts)

    def spell_pattern(self, node: Node) -> str:
        """A whole pattern. No warning can be traced to an alternative in it."""
        parts = [self.enclosed(node, it, self.spell_pattern(it)) for it in node.parts]
        return self.pattern(node, parts)

    def enclosed(self, parent: Node, part: Node, text: str) -> str:
        """The text of a pattern, in parentheses if it needs them there."""
        if part.form not in ("or", "and", "as"):
            return text
        is_rest = parent.rest is not None and part is parent.parts[parent.rest]
        return f"({text})" if is_rest or parent.form not in self.delimited else text

    @abstractmethod
    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        """`guard` is empty if there is none."""

    @abstractmethod
    def function(self, function: Function, clauses: Sequence[str]) -> str:
        """Each clause should start a line of its own."""

    def print_line(self, text: str, may_fail: bool) -> str:
        """A statement that prints a string, or "fail" if its match takes no clause."""
        raise NotImplementedError("an adapter with a back end must define `print_line`")

    def statements(self, lines: Sequence[Node], may_fail: bool) -> Sequence[str]:
        """Those that print the lines of one match."""
        return [self.print_line(self.spell(it), may_fail) for it in lines]

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        """The whole file. `statements` has a list for each match.

        With `resumes`, the program writes each line at once. Given a number as its argument, it
        starts at that list, so that one match that dies does not cost a new compilation.
        """
        return "\n".join([*definitions, *(it for own in statements for it in own)])

    def other_files(self, statements: Sequence[Sequence[str]]) -> Mapping[str, str]:
        """What else the commands need, by name. A finding keeps only the program."""
        return {}
