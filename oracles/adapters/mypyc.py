"""mypyc, which compiles typed Python to C, and trusts what mypy infers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from zlib import crc32

from families.classes import narrows
from families.python import FEATURES
from families.python_module import ModuleCompiler
from families.python_typed import MYPY, MYPY_FAILURE, TypedPython
from matchsmith_adapter import Command, Diagnostic, Function, Node, Tool, Type, serve

INSTALL = "run scripts/install mypyc"
ERROR = re.compile(r"^program\.py:(\d+): (?:error|\w+Error)", re.MULTILINE)


class Mypyc(TypedPython, ModuleCompiler):
    packages = [*MYPY, "debian:gcc"]
    tools = [
        Tool("mypyc", install=INSTALL, folder="mypy/bin", on_path=False),
        Tool("python3", install=INSTALL, folder="mypy/bin"),
        Tool("gcc", install="install gcc"),
    ]
    features = FEATURES
    # mypyc cannot import a module that has a generic data class, whatever its matches are.
    lacks = ["generics"]
    prelude = {
        **{use: it for use, it in TypedPython.prelude.items() if "TypeVar" not in it},
        r"\b(Any|Some)\b": "from typing import Any",
        r"\bSome\b": "@final\n@dataclass\nclass Some: value: Any",
    }
    bugs = {"UnboundLocalError": ["as"], "TypeError": ["array-rests"]}
    batch = 100
    declared: Mapping[str, str] = {}  # the types of some variables of the match under test
    # C that does not compile is mypyc's fault, since mypyc took the program.
    crash = MYPY_FAILURE + r"|^build/__native\w*\.c:\d+:\d+: error"

    def build(self) -> Sequence[Command]:
        quick = {"MYPYC_OPT_LEVEL": "0", "MYPYC_DEBUG_LEVEL": "0"}
        return [Command(["mypyc", "{flags}", "program.py"], environment=quick)]

    def declarations(self) -> Sequence[str]:
        """A match starts here, and the last may have been given up half way."""
        self.declared = {}
        return super().declarations()

    def declared_name(self, own: Type, parts: Sequence[str]) -> str:
        return "Some | None" if own.form == "option" else own.name

    def variable(self, node: Node) -> str:
        """mypyc refuses a variable whose inferred type is None. So one that may hold None has a
        name of its own for each type, and is declared."""
        name = super().variable(node)
        is_constant = any(it.name == name for it in self.current.constants)
        own = self.type_name(node.parts[0].type if node.form == "as" and narrows(node)
                             else node.type)
        if not name or is_constant or self.current.observer is not None or "None" not in own:
            return name
        name += f"_{crc32(own.encode()) % 997}"
        self.declared = {**self.declared, name: own}
        return name

    def head(self, function: Function, parameters: str) -> str:
        lines = [f"    {name}: {own}" for name, own in self.declared.items()]
        return "\n".join([super().head(function, parameters), *lines])

    def read(self, output: str) -> Iterable[Diagnostic]:
        return [Diagnostic("error", int(line)) for line in ERROR.findall(output)]


if __name__ == "__main__":
    serve(Mypyc())
