"""Dart. A variant is a sealed hierarchy or an enum, a tuple a record, and a union an `Object`."""

import math
import re
from collections.abc import Iterable, Sequence

from families.classes import (fields_of, is_boxed, is_nullable, is_plain_enumeration, members_of,
                              narrows, tests_for_an_excluded_class)
from families.loops import LoopingAdapter
from matchsmith_adapter import (Clause, Command, Constant, Declaration, Diagnostic, Function, Node,
                                Tool, Type, Unsupported, applied, escaped, serve)

NAMES = {"string": "String", "float": "double", "list": "List", "map": "Map"}
ERROR = re.compile(r"^program\.dart:(\d+):\d+: Error: (.*)", re.M)
DART = ["dart", "--suppress-analytics"]
HELPERS = {
    "note(": "var marks = '';\n"
             "bool note(int mark, bool truth) { marks += '$mark;'; return truth; }",
    "report(": "void report(String result) { print(marks + result); marks = ''; }",
    "refuse(": "bool refuse(Object? _) => false;",
}
SPEC = "Dart's specification of exhaustiveness checking "
INTERSECTION = SPEC + 'calls its intersection "approximate and pessimistic"'
RELATIONS = SPEC + "lifts a relational pattern to the empty space"


def example_in(message: str) -> str:
    """As a typed pattern. One that names a type, or holds a float, is left out."""
    found = re.search(r"doesn't match '(.*)'\.", message)
    text = re.sub(r"\b(int|String|double)\(\)", "_", found[1] if found else "").replace("...", "..")
    is_plain = re.fullmatch(r"(true|false|null|-?\d+|\.\.|[_,()\[\] ])+", text)
    return text if is_plain else ""


class Dart(LoopingAdapter):
    file = "program.dart"
    packages = ["conda:dart-sdk=3.12.1"]
    tools = [Tool(it, install="run scripts/install dart", folder="dart/bin", on_path=False)
             for it in ("dart", "dartaotruntime")]
    backends = ["jit", "aot"]
    features = """strings floats special-floats special-float-patterns tuples wide-tuples lists
        middle-rests rest-patterns rest-names-in-or maps variants records recursion generics gadts
        subtypes open-variants nullables unions type-tests or as and-patterns integer-ranges
        relations pins guards guard-connectives guard-equality guard-constants logged-guards
        changing-guards contexts""".split()
    lacks = ["in-clauses"]
    warnings = fatal = ["missing"]  # only the analyzer reports unused cases
    inexact = {
        "guards": SPEC + "discards cases that have guards",
        "relations": RELATIONS,
        "integer-ranges": RELATIONS,
        "and-patterns": INTERSECTION,
        "as": INTERSECTION,
        "gadts": SPEC + "expands a sealed type to its subtypes, and never asks if a type is empty",
        "rest-patterns": SPEC + "takes a rest for a property, which says nothing of the length",
        "middle-rests": SPEC + "takes an element from the front and one from the back for separate "
        "properties, even in a list of one",
        "unions": SPEC + "splits only sealed types, and `Object` is not one",
    }
    crash = r"Crash when compiling|Unhandled exception|===== CRASH|Internal problem|\.cc:\d+: error"
    digits = "{}.toString()"

    def build(self) -> Sequence[Command]:
        kind = "aot-snapshot" if self.backend == "aot" else "kernel"
        return [Command([*DART, "compile", kind, "--verbosity=error", "{flags}", self.file,
                         "-o", "program.snapshot"])]

    def run(self) -> Command:
        return Command(["dartaotruntime" if self.backend == "aot" else "dart", "program.snapshot"])

    def read(self, output: str) -> Iterable[Diagnostic]:
        for line, message in ERROR.findall(output):
            kind = "missing" if "is not exhaustively matched" in message else "error"
            yield Diagnostic(kind, int(line), example=example_in(message))

    # Types

    def type_name(self, own: Type, name: str = "") -> str:
        """`name` is that of one of its subclasses."""
        if own.form == "union":
            first, *others = members_of(own)
            text = "Object" if others else self.type_name(first)
            return text + "?" * is_nullable(own)
        if own.form == "variable":
            return "Item"
        parts = ", ".join(map(self.type_name, own.parts))
        if own.form == "tuple":
            return f"({parts})"
        if own.name and any(it.name == name and it.index
                            for it in self.types[own.name].constructors):
            return name
        return (name or own.name or NAMES.get(own.form, own.form)) + (parts and f"<{parts}>")

    def declare(self, declaration: Declaration) -> str:
        name, generic = declaration.name, "<Item>" * declaration.is_generic
        if is_plain_enumeration(declaration):
            return f"enum {name} {{ {', '.join(it.name for it in declaration.constructors)} }}"
        kind = "abstract" if declaration.is_open else "sealed"
        lines = [] if declaration.field_names else [f"{kind} class {name}{generic} {{}}"]
        lines += [f"sealed class {it}{generic} implements {name}{generic} {{}}"
                  for it in declaration.subtypes]
        for it in declaration.constructors:
            above = [own for own, below in declaration.subtypes.items() if it.name in below]
            argument = f"<{self.type_name(it.index)}>" if it.index else generic
            bases = " implements " + ", ".join(own + argument for own in above or [name])
            names = fields_of(declaration, len(it.fields))
            body = [f"{'' if field in declaration.mutable_fields else 'final '}"
                    f"{self.type_name(own)} {field}; " for own, field in zip(it.fields, names)]
            body += [applied(it.name, ["this." + field for field in names]) + ";"] * bool(names)
            lines.append(f"class {it.name}{'' if it.index else generic}"
                         f"{'' if declaration.field_names else bases} {{{''.join(body)}}}")
        return "\n".join(lines)

    def constant(self, constant: Constant, value: str) -> str:
        is_pinned = any(it.form == "same" and it.name == constant.name
                        for clause in self.current.clauses for it in clause.pattern.within())
        if is_pinned and not self.has_equality(constant.value):
            raise Unsupported("a constant pattern for an object that is equal only to itself")
        keyword = "const" if is_pinned else "final"
        return f"{keyword} {self.type_name(constant.type)} {constant.name} = {value};"

    @staticmethod
    def has_equality(value: Node) -> bool:
        return all(is_plain_enumeration(it.declaration) if it.declaration else
                   it.form in ("literal", "tuple") for it in value.within())

    # Patterns and values

    def literal(self, node: Node) -> str:
        if isinstance(node.value, str):
            return escaped(node.value, "\\u{{{:x}}}", "'").replace("$", "\\$")
        if isinstance(node.value, float) and not math.isfinite(node.value):
            names = {"inf": "infinity", "-inf": "negativeInfinity", "nan": "nan"}
            return "double." + names[str(node.value)]
        return "null" if node.value is None else str(node.value).lower()

    def enclosed(self, parent: Node, part: Node, text: str) -> str:
        """The alternatives must give each name one type, whatever they have tested before it."""
        if parent.form == "or":
            for it in part.within():
                if it.form in ("name", "as") and parent.holds("and", "as"):
                    text = re.sub(rf"\bvar {it.name}\b", f"{self.bound_type(it)} {it.name}", text)
        return super().enclosed(parent, part, text)

    def bound_type(self, node: Node) -> str:
        return self.type_name(node.parts[0].type if narrows(node) else node.type)

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("wildcard", "name"):
            return f"var {node.name}" if node.name else "_"
        if node.form == "as":
            if not narrows(node):
                return f"var {node.name} && {parts[0]}"
            # A test for a constructor or a subtype asks more than the name's type does.
            is_whole = node.parts[0].name in ("", node.parts[0].type.name)
            return f"{self.bound_type(node)} {node.name}" + f" && {parts[0]}" * (not is_whole)
        if node.form == "and" and node.holds("tuple", "range", "relation"):
            if tests_for_an_excluded_class(node):
                raise Unsupported("a test for a type that the left of an `&&` has ruled out")
        if node.form in ("or", "and"):
            return (" || " if node.form == "or" else " && ").join(parts)
        if node.form == "same":
            return node.name
        if node.form in ("literal", "range", "relation", "tuple"):
            return self.untyped(node, parts)
        return self.typed(node, list(parts))

    def untyped(self, node: Node, parts: Sequence[str]) -> str:
        """A pattern that does not name its type, though a union may need that."""
        own = self.type_name(node.type)
        if node.form == "tuple":
            return f"{own} _ && " * is_boxed(node) + applied("", parts)
        if node.form == "literal":
            # An integer is equal to a double of its value.
            numbers = {"int", "float"}
            members = {it.form for it in node.union.parts} if node.union else set()
            is_unsure = node.type.form in numbers and numbers <= members
            return f"{own}() && " * is_unsure + self.literal(node)
        relations = [node.name] if node.name else [">=", "<="]
        tests = [f"{it} {self.literal(end)}" for it, end in zip(relations, node.ends) if end]
        # An earlier test may have left only null, which has no operators even after `int()`.
        # The parts of a list or a record there have the type Object?.
        around = (it for clause in self.current.clauses for it in clause.pattern.within()
                  if is_nullable(it.union) and it.form in ("list", "tuple", "map"))
        is_unsure = is_boxed(node) or any(it is node for whole in around for it in whole.within())
        text = " && ".join([f"{own}()"] * is_unsure + tests)
        return f"({text})?" if is_nullable(node.union) and not is_boxed(node) else text

    def typed(self, node: Node, parts: list[str]) -> str:
        own = self.type_name(node.type, node.name)
        if node.declaration and is_plain_enumeration(node.declaration):
            return f"{node.type.name}.{node.name}" if own != node.type.name else own + "()"
        arguments = own[own.find("<"):] * is_boxed(node)
        if node.form == "list":
            if node.rest is not None:
                parts[node.rest] = "..." if parts[node.rest] == "_" else "..." + parts[node.rest]
            return f"{arguments}[{', '.join(parts)}]"
        if node.form == "map" and parts:
            return arguments + self.entries(node, parts)
        if node.type.form == "tuple":
            return own + " _"
        names = fields_of(node.declaration, len(parts)) if node.declaration else ()
        return f"{own}({', '.join(f'{name}: {it}' for name, it in zip(names, parts) if it != '_')})"

    def entries(self, node: Node, parts: Sequence[str]) -> str:
        entries = [f"{self.literal(key)}: {it}" for key, it in zip(node.keys, parts)]
        return f"{{{', '.join(entries)}}}"

    def value(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("literal", "tuple"):
            return applied("", parts) or self.literal(node)
        own = self.type_name(node.type, node.name)
        if node.declaration:
            is_enum = is_plain_enumeration(node.declaration)
            return f"{node.type.name}.{node.name}" if is_enum else f"{own}({', '.join(parts)})"
        arguments = own[own.find("<"):]
        return arguments + (self.entries(node, parts) if node.form == "map" else
                            f"[{', '.join(parts)}]")

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "set":
            return f"refuse(x.{node.name} = {parts[0]})"
        return super().expression(node, parts)

    # Matches

    @property
    def is_statement(self) -> bool:
        """Only an expression is checked for missing cases whatever its subject's type."""
        return self.purpose == "run" and self.current.context in ("statement", "after", "let")

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        pattern += guard and " when " + guard
        if not self.is_statement:
            return f"  {pattern} => {body},"
        if self.current.context == "let":
            return f"  {'' if clause.is_last else f'if (x case {pattern}) '}return {body};"
        return f"    case {pattern}: return {body};"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        own = self.type_name(function.subject)
        head = f"{self.type_name(function.result)} {function.name}({own} x)"
        first, second = clauses[:function.split], clauses[function.split:]
        if self.is_statement and function.context == "let":
            return "\n".join([head + " {", *clauses, "}"])
        if self.is_statement:
            earlier = ["  switch (x) {", *first, "    default:", "  }"] if first else []
            return "\n".join([head + " {", *earlier, "  switch (x) {", *second, "  }",
                              "  throw 'no case';", "}"])
        if first:
            clauses = [*first, "  _ => switch (x) {", *("  " + it for it in second), "  },"]
        if function.observer is not None and own.rstrip("?") == "Object":
            clauses = [*clauses, "  _ => 'another object',"]
        subject = f"{self.spell(function.known)} as {own}" if function.known else "x"
        if function.context == "subjects":
            subject = applied("", [f"x.${i + 1}" for i in range(len(function.subject.parts))])
        return "\n".join([f"{head} => switch ({subject}) {{", *clauses, "};"])

    def print_line(self, text: str, may_fail: bool) -> str:
        logs = any(it.guard and it.guard.holds("log") for it in self.current.clauses)
        return f"{'report' if logs else 'print'}({text});"

    def statements(self, lines: Sequence[Node], may_fail: bool) -> Sequence[str]:
        own = self.type_name(self.current.subject)
        return [f"for (var x in <{own}>[{', '.join(inputs)}]) {statement}"
                for statement, inputs in self.loops(super().statements(lines, may_fail))]

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        tests = [" ".join(it) for it in statements if it]
        if len(tests) > 1:  # one long function is slow to optimize
            definitions = [*definitions,
                           *(f"void test{i}() {{ {it} }}" for i, it in enumerate(tests))]
            tests = [f"test{i}();" for i in range(len(tests))]
        text = "\n".join([*definitions, "void main() {", *("  " + it for it in tests), "}"])
        return "\n".join([*(it for use, it in HELPERS.items() if use in text), text])


if __name__ == "__main__":
    serve(Dart())
