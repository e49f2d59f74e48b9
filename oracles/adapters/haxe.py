"""Haxe, in its interpreter and compiled to Python.

A tuple is an anonymous structure, but for several subjects, which are an array. Relations and
ranges are extractors.
"""

import re
from collections.abc import Iterable, Sequence

from families.indices import refuse_or_over_hidden_index
from families.loops import LoopingAdapter
from matchsmith_adapter import (Clause, Command, Constant, Constructor, Declaration, Diagnostic,
                                Function, Node, Tool, Type, Unsupported, applied, escaped, serve)

MESSAGE = re.compile(r"^Main\.hx:(\d+): (?:characters (\d+)-(\d+)|lines \S+) : (.*)", re.MULTILINE)
KINDS = {"Unmatched patterns": "missing", "Warning : This case is unused": "unused-clause",
         "Warning : This pattern is unused": "unused-alternative"}
FLOATS = {"nan": "Math.NaN", "inf": "Math.POSITIVE_INFINITY", "-inf": "Math.NEGATIVE_INFINITY"}
INLINE = ("bool", "int", "float", "string")  # only an inline constant can stand in a pattern
HELPERS = {
    "Option<": "import haxe.ds.Option;",
    "note(": 'function note(mark:Int, truth:Bool) { Sys.print(mark + ";"); return truth; }',
}
EXTRACTORS = "matcher.ml takes an extractor for useful, and switches on its result unread"
VALUES = "matcher.ml lists a type's constructors without asking whether their arguments have values"
INCOMPLETE = "matcher.ml, in Useless, never asks whether a column's constructors are complete"


class Haxe(LoopingAdapter):
    file = "program.hx"
    packages = ["debian:haxe"]
    tools = [Tool("haxe", install="on Debian, install the package haxe")]
    backends = ["interp", "analyzer", "python"]
    features = """strings floats special-floats tuples wide-tuples options arrays variants records
        recursion or as guards integer-ranges relations pins null-references generics empty-types
        gadts hidden-indices guard-connectives guard-equality guard-constants logged-guards
        in-statement in-subjects in-constant in-within in-after""".split()
    choice = "retry"
    int_bits = 32
    warnings = ["missing", "unused-clause", "unused-alternative"]
    fatal = ["missing"]
    inexact = {
        "guards": "guards are not read: matcher.ml keeps both outcomes of a guard",
        "integer-ranges": EXTRACTORS, "relations": EXTRACTORS,
        "empty-types": VALUES, "gadts": VALUES,
        "missing/null-references": "matcher.ml asks that a Null<T> inside the subject have its "
        "null covered",
        "unused-clause": INCOMPLETE, "unused-alternative": INCOMPLETE,
    }
    crash = r"Fatal error|Assertion failed|Compiler failure|Stack.overflow|Please submit an issue"
    digits = "Std.string({})"

    def haxe(self, *flags: str) -> Sequence[Command]:
        """The name of a module must start with a capital."""
        return [Command(["cp", "program.hx", "Main.hx"]),
                Command(["haxe", "{flags}", "-main", "Main", *flags])]

    def build(self) -> Sequence[Command]:
        if self.backend == "python":
            return self.haxe("-D", "analyzer-optimize", "--python", "main.py")
        return self.haxe("--no-output")

    def run(self) -> Command:
        if self.backend == "python":
            return Command(["python3", "main.py"])
        flags = ["-D", "analyzer-optimize"] * (self.backend == "analyzer")
        return self.haxe(*flags, "--interp")[-1]

    def diagnose(self) -> Sequence[Command]:
        return self.haxe("--no-output")

    def read(self, output: str) -> Iterable[Diagnostic]:
        for line, begin, end, text in MESSAGE.findall(output):
            if kind := KINDS.get(text.split(": ")[0], KINDS.get(text)):
                yield Diagnostic(kind, int(line), int(begin or 1), int(end) if end else None)
            elif not text.startswith(("Warning", "...")):
                yield Diagnostic("error", int(line))

    def type_name(self, own: Type) -> str:
        parts = [self.type_name(it) for it in own.parts]
        if own.form == "tuple":
            return "{" + ", ".join(f"p{i + 1}:{it}" for i, it in enumerate(parts)) + "}"
        if own.form == "variable":
            return "T" + own.name
        name = (own.name or own.form.capitalize()) + "".join(f"<{it}>" for it in parts)
        return f"Null<{name}>" if own.name and self.types[own.name].has_null else name

    def constructor(self, it: Constructor, of: Declaration) -> str:
        fields = [f"p{i + 1}:{self.type_name(own)}" for i, own in enumerate(it.fields)]
        head = applied(it.name + "<Tb>" * any(own.hides_index for own in it.fields), fields)
        return f"{head}:{of.name}<{self.type_name(it.index)}>;" if it.index else head + ";"

    def declare(self, declaration: Declaration) -> str:
        name = declaration.name + "<Ta>" * declaration.is_generic
        if declaration.field_names:
            fields = zip(declaration.field_names, declaration.constructors[0].fields)
            body = ", ".join(f"{field}:{self.type_name(own)}" for field, own in fields)
            return f"typedef {name} = {{{body}}};"
        body = " ".join(self.constructor(it, declaration) for it in declaration.constructors)
        return f"enum {name} {{ {body} }}"

    def constant(self, constant: Constant, value: str) -> str:
        is_inline = constant.type.form in INLINE
        own = self.type_name(constant.type)
        return f"{'inline ' * is_inline}final {constant.name}:{own} = {value};"

    def literal(self, node: Node) -> str:
        if node.type.form == "string":
            return escaped(node.value, "\\u{{{:x}}}")
        if node.value is None:
            return "null"
        return FLOATS.get(str(node.value), str(node.value).lower())

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "same" and node.type.form not in INLINE:
            raise Unsupported("a compound constant as a pattern")
        if node.form in ("wildcard", "name", "same"):
            return node.name or "_"
        if node.form == "as":
            return f"{node.name} = {parts[0]}"
        refuse_or_over_hidden_index(node)
        if node.form == "or":
            return " | ".join(parts)
        if node.form in ("range", "relation"):
            relations = [node.name] if node.name else [">=", "<="]
            tests = [f"_ {it} {self.literal(end)}" for it, end in zip(relations, node.ends) if end]
            return f"({' && '.join(tests)} => true)"
        if node.form == "list" or node.is_spread:
            return f"[{', '.join(parts)}]"
        if node.form in ("tuple", "record"):
            names = node.field_names or [f"p{i + 1}" for i in range(len(parts))]
            fields = [f"{name}: {it}" for name, it in zip(names, parts)]
            kept = [it for it in fields if not it.endswith(": _")] or fields[:1]
            return f"{{{', '.join(kept)}}}"
        return applied(node.name, parts) if node.form == "constructor" else self.literal(node)

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        if self.current.context in ("statement", "after"):
            body = "return " + body
        return f"    case {pattern}{guard and f' if ({guard})'}: {body};"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        own = self.type_name(function.subject)
        subject = "x"
        if function.context == "subjects":
            subject = f"[{', '.join(f'x.p{i + 1}' for i in range(len(function.subject.parts)))}]"
        elif function.known and not function.subject.hides_index:
            subject = f"({self.spell(function.known)} : {own})"
        head, first, second = f"switch {subject} {{", clauses[:function.split], \
            clauses[function.split:]
        lines = {
            "statement": [f"  {head}", *clauses, "  }", '  throw "no case";'],
            "within": [f"  return {head}", *first, f"    case _: {head}", *second, "  }};"],
            "after": [f"  {head}", *first, "    case _:", "  }", f"  {head}", *second, "  }"],
        }.get(function.context, [f"  return {head}", *clauses, "  };"])
        if function.context == "statement" and self.purpose == "diagnose":
            # Only a switch that gives a value must cover a type such as Int.
            lines = [f"  return {head}", *clauses, "  };"]
        name = function.name + "<Tb>" * function.subject.hides_index
        result = self.type_name(function.result)
        return "\n".join([f"function {name}(x:{own}):{result} {{", *lines, "}"])

    def print_line(self, text: str, may_fail: bool) -> str:
        return f'Sys.println(try {text} catch (e) "exception");'

    def statements(self, lines: Sequence[Node], may_fail: bool) -> Sequence[str]:
        own = self.type_name(self.current.subject)
        return [f"for (x in ([{', '.join(inputs)}] : Array<{own}>)) {it}" if inputs else it
                for it, inputs in self.loops(super().statements(lines, may_fail))]

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        helpers = [text for use, text in HELPERS.items() if any(use in it for it in definitions)]
        main = ["  " + it for own in statements for it in own]
        return "\n".join([*helpers, *definitions, "function main() {", *main, "}"])


if __name__ == "__main__":
    serve(Haxe())
