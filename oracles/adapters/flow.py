"""Flow, which checks the `match` that it adds to JavaScript."""

import re
from collections.abc import Iterable, Sequence

from families.javascript import OBJECTS, TypedJavaScript, braced, literal
from matchsmith_adapter import (Clause, Command, Constant, Declaration, Diagnostic, Function, Node,
                                Tool, Unsupported, serve)

KINDS = {"match-not-exhaustive": "missing", "match-unused-pattern": "unused-alternative"}
ERROR = re.compile(r"^Error -+ program\.js:(\d+):(\d+)$(.*?)\[([a-z-]+)\]$.*?^ +(\^+|v-*)",
                   re.MULTILINE | re.DOTALL)
# These say that the outcome of a guard is known.
OF_GUARDS = ("invalid-compare", "constant-condition")


def is_enum(declaration: Declaration | None) -> bool:
    return declaration is not None and not (
        declaration.is_generic or any(it.fields for it in declaration.constructors))


class Flow(TypedJavaScript):
    file = "program.js"
    packages = ["npm:flow-bin@0.336.0"]
    tools = [Tool("flow", ["version"], "run scripts/install flow", "flow/node_modules/.bin",
                  on_path=False)]
    features = """strings bigint floats tuples wide-tuples options lists maps variants records
        recursion generics nullables literal-unions unions type-tests or as guards
        guard-connectives guard-equality guard-constants in-statement in-subjects""".split()
    lacks = ["names-in-or"]
    backends = []
    # Nothing runs, so this says only that the alternatives of a guarded case do not cover each
    # other, just as it covers no later case.
    choice = "retry"
    warnings = fatal = ["missing", "unused-clause", "unused-alternative"]
    inexact = {
        "guards": "guards are not read: Flow's page on match says "
        '"Guarded cases do not count toward exhaustiveness checks"',
        **dict.fromkeys(["lists", "maps"], "no set of lengths or keys covers a type: Flow's page "
                        'on patterns asks for a wildcard where a type "cannot be matched '
                        'exhaustively"'),
    }
    # A program reads no property but through a pattern, so the last two are patterns refused.
    crash = r"Unhandled exception|panicked at|Internal error|\[(incompatible-use|prop-missing)\]"

    def build(self) -> Sequence[Command]:
        # The library for browsers takes seconds to check, and no program uses it.
        flags = """--show-all-errors --color never --message-width 200 --max-workers 1
            --builtin-lib core-only {flags}"""
        return [Command(["touch", ".flowconfig"]), Command(["flow", "full-check", *flags.split()])]

    def read(self, output: str) -> Iterable[Diagnostic]:
        """A needless `...` is called an unused pattern too."""
        for line, column, text, code, carets in ERROR.findall(output):
            is_remark = code in OF_GUARDS or text.lstrip().startswith("This rest of")
            yield Diagnostic("remark" if is_remark else KINDS.get(code, "error"), int(line),
                             int(column), int(column) + len(carets))

    def declare(self, declaration: Declaration) -> str:
        if not is_enum(declaration):
            return super().declare(declaration)
        members = ", ".join(it.name for it in declaration.constructors)
        return f"enum {declaration.name} {{{members}}}"

    def constant(self, constant: Constant, value: str) -> str:
        return f"declare const {constant.name}: {self.type_name(constant.type)};"

    def type_test(self, node: Node) -> str:
        if node.type.form in ("literal", "null"):
            return literal(node.type.value)
        if node.type.form == "tuple":
            return f"[{', '.join('_' * len(node.type.parts))}]"
        if node.type.form == "list":
            return "[...]"
        own, members = node.declaration, node.union.parts if node.union else [node.type]
        if own and own.name != node.name and is_enum(own):
            return f"{own.name}.{node.name}"
        if own and self.has_tag(own) and any(it.name == node.name for it in own.constructors):
            return f'{{tag: "{node.name}", ...}}'
        objects = [it for it in members if it.form in OBJECTS]
        if objects == [node.type] and not is_enum(own):
            return "{...}"
        raise Unsupported("a test for a type that no one pattern covers")

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("wildcard", "name"):
            return f"const {node.name}" if node.name else "_"
        if node.form == "test":
            return self.type_test(node)
        if node.form == "as" and node.parts[0].form == "name":
            raise Unsupported("a second name for what a name alone matches")
        if node.form == "as":
            return f"{parts[0]} as {node.name}"
        if node.form == "or":
            return " | ".join(parts)
        if node.form == "literal" and node.type.form == "float":
            return literal(node.value + 0.0)  # -0 is refused, and means what 0 does
        if node.has_rest:
            return f"[{', '.join([*parts[:-1], '...' + parts[-1].removeprefix('_')])}]"
        if node.form == "map":
            if any(isinstance(it.value, int) and not 0 <= it.value < 2**53 for it in node.keys):
                raise Unsupported("a negative key in an object pattern")
            return braced(self.properties_of(node, parts), "...")
        if node.form == "record" and not node.union:
            kept = {key: it for key, it in self.properties_of(node, parts).items() if it != "_"}
            return braced(kept, *["..."] * ("_" in parts))
        return self.value(node, parts)

    def value(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "constructor" and is_enum(node.declaration):
            return f"{node.type.name}.{node.name}"
        return super().value(node, parts)

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        if guard and clause.is_last and clause.pattern.is_irrefutable:
            raise Unsupported("a guarded wildcard in the last case, which Flow forbids")
        action = f"{{ return {body}; }}" if self.current.context == "statement" else body + ","
        return f"    {pattern}{guard and f' if ({guard})'} => {action}"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        parameters, subject = self.parameters(function)
        start, end = ("", "") if function.context == "statement" else ("return ", ";")
        return "\n".join([f"function {function.name}({parameters}) {{",
                          f"  {start}match ({subject}) {{", *clauses, f"  }}{end}", "}"])

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        return "// @flow\n" + super().program(definitions, statements)


if __name__ == "__main__":
    serve(Flow())
