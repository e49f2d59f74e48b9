"""An adapter for OCaml, which checks results, bindings and warnings. docs/add-a-compiler.md."""

import re
from collections.abc import Iterable, Sequence

from matchsmith_adapter import (Adapter, Clause, Command, Declaration, Diagnostic, Function, Node,
                                Tool, Type, applied, escaped, serve)

KINDS = {"8": "missing", "11": "unused-clause", "12": "unused-alternative"}
WARNING = re.compile(r"lines? (\d+)\S*, characters (\d+)-(\d+):\s+Warning (\d+)")


class OCaml(Adapter):
    file = "program.ml"
    tools = [Tool("ocamlc", version=["-version"], install="install the package ocaml-nox")]
    features = "strings tuples options lists variants recursion or as guards rest-patterns".split()
    int_bits = 63
    catches_failure = True
    warnings = ["missing", "unused-clause", "unused-alternative"]
    inexact = {"guards": 'warning 8 says "However, some guarded clause may match this value"'}
    comment = "(* {} *)"
    concatenation = " ^ "
    digits = "string_of_int ({})"
    call = "{} ({})"
    delimited = []

    def build(self) -> Sequence[Command]:
        return [Command(["ocamlc", "-w", "-a", "{flags}", "program.ml", "-o", "program"])]

    def run(self) -> Command:
        return Command(["./program"])

    def diagnose(self) -> Sequence[Command]:
        flags = "-color never -error-style short -w -a+8+11+12 -stop-after typing {flags}"
        return [Command(["ocamlc", *flags.split(), "-c", "program.ml"])]

    def read(self, output: str) -> Iterable[Diagnostic]:
        for line, begin, end, number in WARNING.findall(output):
            yield Diagnostic(KINDS[number], int(line), int(begin) + 1, int(end) + 1)

    def type_name(self, own: Type) -> str:
        parts = [self.type_name(part) for part in own.parts]
        if own.form == "tuple":
            return f"({' * '.join(parts)})"
        return " ".join([*parts, own.name.lower() or own.form])

    def declare(self, declaration: Declaration) -> str:
        cases = [
            it.name + (" of " if it.fields else "") + " * ".join(map(self.type_name, it.fields))
            for it in declaration.constructors
        ]
        keyword = "and" if declaration.index else "type"
        return f"{keyword} {declaration.name.lower()} = {' | '.join(cases)}"

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("wildcard", "name"):
            return node.name or "_"
        if node.form == "as":
            return f"{parts[0]} as {node.name}"
        if node.form == "or":
            return " | ".join(parts)
        if node.form in ("tuple", "constructor"):
            return applied(node.name, parts)
        if node.form == "list":
            return f"({' :: '.join(parts)})" if node.has_rest else f"[{'; '.join(parts)}]"
        if node.type.form == "string":
            return escaped(node.value.encode().decode("latin-1"), "\\{:03}")
        return str(node.value).lower()

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        return f"  | {pattern}{guard and ' when ' + guard} -> {body}"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        keyword = {None: "let", 0: "let rec"}.get(function.observer, "and")
        head = f"{keyword} {function.name} (x : {self.type_name(function.subject)}) = match x with"
        return "\n".join([head, *clauses])

    def print_line(self, text: str, may_fail: bool) -> str:
        caught = f'try {text} with Match_failure _ -> "fail"'
        return f"let () = print_endline ({caught if may_fail else text})"


if __name__ == "__main__":
    serve(OCaml())
