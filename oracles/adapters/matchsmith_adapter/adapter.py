"""The base class of an adapter. A subclass says what its language has, and spells one node."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence

from .model import Clause, Command, Declaration, Diagnostic, Function, Node, Tool


class Adapter(ABC):
    # What the language has

    file: str  # program.EXT
    tools: Sequence[Tool]  # the compiler comes first
    features: Sequence[str] = ()
    choice = "commit"  # or "retry", if a guard that fails goes back into the or-patterns before it
    int_bits = 64
    last_character = 0x10FFFF
    catches_failure = False  # `print_line` can print "fail"; otherwise a match gets a last clause
    warnings: Sequence[str] = ()  # of missing, unused-clause and unused-alternative
    fatal: Sequence[str] = ()  # those that stop a compilation
    inexact: Mapping[str, str] = {}  # for a feature or a warning, the document that excuses it
    backends: Sequence[str] = ("default",)  # each compiles and runs every match
    batch = 200
    resumes = False  # see `program`
    # A regular expression for the line in which the compiler says that it has crashed.
    crash = r"(?i)internal (compiler )?error|fatal error: exception|panicked at|compiler crash"

    # Its syntax

    comment = "// {}"
    conjunction = " && "
    concatenation = " + "
    digits: str  # a format that turns an integer into its decimal digits
    call = "{}({})"
    # The patterns whose parts need no parentheses round an or-pattern or an as-pattern.
    delimited: Sequence[str] = ("tuple", "list", "constructor", "record")

    # Set before each program is written

    backend = "default"
    paths: Mapping[str, str] = {}  # of the tools

    @abstractmethod
    def build(self) -> Sequence[Command]:
        """The commands that compile the program."""

    @abstractmethod
    def run(self) -> Command:
        """The command that runs it."""

    def diagnose(self) -> Sequence[Command]:
        """The commands that compile it for its warnings, which the last of them prints."""
        return self.build()

    def read(self, output: str) -> Iterable[Diagnostic]:
        """The diagnostics in what a command wrote on both its streams."""
        return ()

    def declare(self, declaration: Declaration) -> str:
        raise NotImplementedError("an adapter with variants or records must define `declare`")

    @abstractmethod
    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        """One node of a pattern, whose parts are spelled already."""

    def value(self, node: Node, parts: Sequence[str]) -> str:
        """One node of a value."""
        return self.pattern(node, parts)

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        """One node of a guard, a body or a line to print."""
        if node.form == "name":
            return node.name
        if node.form == "digits":
            return self.digits.format(*parts)
        if node.form == "call":
            return self.call.format(node.name, *parts)
        infix = {"compare": f" {node.name} ", "and": self.conjunction, "concat": self.concatenation}
        return infix[node.form].join(parts) if node.form in infix else self.value(node, parts)

    @abstractmethod
    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        """`guard` is empty if there is none."""

    @abstractmethod
    def function(self, function: Function, clauses: Sequence[str]) -> str:
        """Each clause should start a line of its own."""

    @abstractmethod
    def print_line(self, text: str, may_fail: bool) -> str:
        """A statement that prints a string, or "fail" if its match takes no clause."""

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        """The whole file. `statements` has a list for each match.

        With `resumes`, the program writes each line at once. Given a number as its argument, it
        starts at that list, so that one match that dies does not cost a new compilation.
        """
        return "\n".join([*definitions, *(it for own in statements for it in own)])

    def other_files(self, statements: Sequence[Sequence[str]]) -> Mapping[str, str]:
        """What else the commands need, by name. A finding keeps only the program."""
        return {}
