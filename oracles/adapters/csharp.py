"""C#. A variant is a hierarchy of records, a list is an `ImmutableArray`, and a union an object."""

import math
import re
from collections.abc import Iterable, Sequence

from families.classes import (fields_of, is_boxed, is_nullable, is_plain_enumeration, members_of,
                              narrows, tests_for_an_excluded_class)
from families.dotnet import DotnetAdapter
from matchsmith_adapter import (INTEGERS, Clause, Command, Constant, Declaration, Diagnostic,
                                Function, Node, Type, Unsupported, applied, escaped, serve)

NAMES = {"i8": "sbyte", "i16": "short", "i32": "int", "i64": "long", "u8": "byte", "u16": "ushort",
         "u32": "uint", "u64": "ulong", "float": "double"}
KINDS = {"8509": "missing", "8655": "missing", "8846": "missing", "8847": "missing",
         "8510": "unused-clause", "8120": "unused-clause"}
MESSAGE = re.compile(r"^program\.cs\((\d+),\d+\): (warning|error) CS(\d+): (.*)", re.M)
NO_MATCH = "SwitchExpressionException"
IMPORTS = {"Console.": "System", "ImmutableArray<": "System.Collections.Immutable",
           NO_MATCH: "System.Runtime.CompilerServices"}
HELPERS = {
    "Note(": 'static bool Note(int mark, bool truth) { Console.Write(mark + ";"); return truth; }',
    "Refuse(": "static bool Refuse<Any>(Any _) => false;",
    "Try(": "static string Try(Func<string> match) {\n"
            f'  try {{ return match(); }} catch ({NO_MATCH}) {{ return "fail"; }}\n}}',
}
OPEN = ("no class is closed to further subclasses: by the C# specification of patterns, under "
        "Pattern exhaustiveness, only a pattern for the whole type covers it")


def example_in(message: str) -> str:
    """As a typed pattern. One that names a type or a field, or holds a float, is left out."""
    found = re.search(r"the pattern '(.*)' is not covered", message)
    text = re.sub(r"\{ Length: (\d\d?) \}", lambda it: f"[{', '.join('_' * int(it[1]))}]",
                  found[1] if found else "")
    text = re.sub(r"(?<=\d)(UL|U|L)\b", "", text).replace("not null", "_")
    is_plain = re.fullmatch(r"""(true|false|null|not|"\w*"|'\w'|-?\d+|\.\.|[_,()\[\] ])+""", text)
    return text if is_plain else ""


class CSharp(DotnetAdapter):
    file = "program.cs"
    backends = ["debug", "release"]  # the second has enums and structs where they will do
    features = """widths characters strings floats special-floats special-float-patterns tuples
        wide-tuples lists arrays array-rests middle-rests rest-patterns variants records recursion
        generics subtypes open-variants nullables null-references unions type-tests or as
        and-patterns not-patterns ranges relations guards guard-connectives guard-equality
        guard-constants pattern-guards logged-guards changing-guards contexts""".split()
    lacks = ["names-in-or", "in-clauses", "i32"]  # i32 is `int`
    nan_matches = True
    warnings = ["missing", "unused-clause"]
    fatal = ["unused-clause"]
    inexact = {
        "guards": "guards are not read: the C# specification of patterns, under Pattern "
        "subsumption, counts only unguarded patterns",
        "variants": OPEN,
        "unions": OPEN,
        "unused-clause/arrays": "an array may be null: the C# reference, under Nullable reference "
        "types, says that annotations change only warnings",
    }
    crash = r"Unhandled [eE]xception|Process terminated|Stack overflow|error CS(8078|7038)"
    log = "Note({}, {})"
    digits = "{}.ToString()"

    def build(self) -> Sequence[Command]:
        flags = ["-nologo", "-nullable", "-parallel-", "-out:program.dll"]
        flags += ["-optimize"] * (self.backend == "release")
        assemblies = ["Collections", "Collections.Immutable", "Memory", "Runtime.InteropServices"]
        return [self.compiler("Roslyn/bincore/csc.dll", assemblies, flags)]

    def read(self, output: str) -> Iterable[Diagnostic]:
        for line, level, code, message in MESSAGE.findall(output):
            if code in KINDS:
                yield Diagnostic(KINDS[code], int(line), example=example_in(message))
            elif level == "error":
                yield Diagnostic("error", int(line))

    # Types

    def type_name(self, own: Type, name: str = "") -> str:
        """`name` is that of one of its subclasses."""
        if own.form == "union":
            first, *others = members_of(own)
            if first.form == "variable" and not others:
                raise Unsupported("a nullable type variable")
            return ("object" if others else self.type_name(first)) + "?" * is_nullable(own)
        parts = ", ".join(map(self.type_name, own.parts))
        if own.form in ("named", "variable"):
            head = "Item" if own.form == "variable" else name or own.name
            return head + (parts and f"<{parts}>")
        forms = {"tuple": f"({parts})", "array": f"{parts}[]", "list": f"ImmutableArray<{parts}>"}
        return forms.get(own.form, NAMES.get(own.form, own.form))

    def tested_type(self, own: Type, name: str = "") -> str:
        """In a pattern, parentheses would take a tuple apart."""
        if own.form != "tuple":
            return self.type_name(own, name)
        rest = [self.tested_type(Type("tuple", parts=own.parts[7:]))] if own.parts[7:] else []
        return f"System.ValueTuple<{', '.join([*map(self.type_name, own.parts[:7]), *rest])}>"

    def is_enum(self, declaration: Declaration | None) -> bool:
        return bool(self.backend == "release" and declaration and is_plain_enumeration(declaration))

    def declare(self, declaration: Declaration) -> str:
        name, generic = declaration.name, "<Item>" * declaration.is_generic
        if self.is_enum(declaration):
            return f"enum {name} {{ {', '.join(it.name for it in declaration.constructors)} }}"
        heads = [applied(it.name + generic, [
            f"{self.type_name(own)} {field}"
            for own, field in zip(it.fields, fields_of(declaration, len(it.fields)))
        ]) for it in declaration.constructors]
        if declaration.field_names:
            fields = zip(declaration.constructors[0].fields, declaration.field_names)
            body = " ".join(f"public {self.type_name(own)} {field} {{ get; set; }} = {field};"
                            for own, field in fields if field in declaration.mutable_fields)
            is_class = (self.backend == "debug" or declaration.has_null or declaration.is_recursive)
            end = f" {{ {body} }}" if body else ";"
            return f"record {'' if is_class or body else 'struct '}{heads[0]}{end}"
        lines = [f"{'interface' if declaration.subtypes else 'abstract record'} {name}{generic};"]
        lines += [f"interface {it}{generic} : {name}{generic};" for it in declaration.subtypes]
        for head, it in zip(heads, declaration.constructors):
            above = [own for own, below in declaration.subtypes.items() if it.name in below]
            bases = ", ".join(own + generic for own in above or [name])
            lines.append(f"sealed record {head} : {bases};")
        return "\n".join(lines)

    def constant(self, constant: Constant, value: str) -> str:
        return f"static {self.type_name(constant.type)} {constant.name} = {value};"

    # Patterns and values

    def literal(self, node: Node, is_cast: bool) -> str:
        if isinstance(node.value, str):
            if node.type.form == "char":
                return escaped(node.value, "\\u{:04x}", "'")
            return escaped(node.value, "\\U{:08x}").replace("\\U0000", "\\u")
        if isinstance(node.value, float) and not math.isfinite(node.value):
            names = {"inf": "PositiveInfinity", "-inf": "NegativeInfinity", "nan": "NaN"}
            return "double." + names[str(node.value)]
        if is_cast and node.type.form in INTEGERS[1:]:
            return f"({self.type_name(node.type)}){node.value}"
        return "null" if node.value is None else str(node.value).lower()

    def enclosed(self, parent: Node, part: Node, text: str) -> str:
        """`and`, `or` and `not` are names too, from which a number could be subtracted."""
        follows_a_word = parent.form == "not" or parent.form == "as" or (
            parent.form in ("or", "and") and part is not parent.parts[0])
        is_loose = text.startswith("-") and follows_a_word
        is_spelled_with_and = (part.form == "range" and all(part.ends)) or (
            part.form in ("list", "tuple") and is_boxed(part))
        if is_loose or (is_spelled_with_and and parent.form == "not"):
            return f"({text})"
        return super().enclosed(parent, part, text)

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("wildcard", "name"):
            return f"var {node.name}" if node.name else "_"
        if node.form == "as":
            return self.named(node, parts[0])
        if node.form == "and" and tests_for_an_excluded_class(node):
            raise Unsupported("a test for a type that the left of an `and` has ruled out")
        if node.form in ("or", "and"):
            return f" {node.form} ".join(parts)
        if node.form == "not":
            return "not " + parts[0]
        if node.form in ("range", "relation"):
            ends = zip([node.name] if node.name else [">=", "<="], node.ends)
            return " and ".join(f"{relation} {self.literal(end, is_boxed(node))}"
                                for relation, end in ends if end)
        if node.form == "literal":
            return self.literal(node, is_boxed(node))
        return self.structure(node, list(parts))

    def named(self, node: Node, inner: str) -> str:
        if not narrows(node):
            return f"var {node.name} and {inner}"
        test = node.parts[0]
        if self.is_enum(test.declaration) and test.name not in ("", test.type.name):
            return f"{test.type.name} {node.name} and {inner}"  # a member is no type
        return f"{inner} {node.name}"

    def structure(self, node: Node, parts: list[str]) -> str:
        if self.is_enum(node.declaration) and node.name not in ("", node.type.name):
            return f"{node.type.name}.{node.name}"
        own = self.tested_type(node.type, node.name)
        if node.form == "list":
            if node.rest is not None:
                parts[node.rest] = ".." if parts[node.rest] == "_" else ".. " + parts[node.rest]
            return f"{own} and " * is_boxed(node) + f"[{', '.join(parts)}]"
        if node.form == "record":
            fields = [f"{name}: {it}" for name, it in zip(node.field_names, parts) if it != "_"]
            return f"{own} {{ {', '.join(fields)} }}" if fields else own
        if node.form == "tuple":
            return f"{own} and " * is_boxed(node) + applied("", parts)
        return applied(own, parts)

    def value(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "literal":
            return self.literal(node, is_boxed(node))
        if self.is_enum(node.declaration):
            return f"{node.type.name}.{node.name}"
        if node.declaration:
            return f"new {self.type_name(node.type, node.name)}({', '.join(parts)})"
        text = f"[{', '.join(parts)}]" if node.form == "list" else applied("", parts)
        return f"({self.type_name(node.type)}){text}" if is_boxed(node) else text

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "matches":
            if node.parts[1].holds("and", "not", "relation"):
                raise Unsupported("a pattern after `is` that may match nothing")
            return f"{parts[0]} is {'var _' if parts[1] == '_' else parts[1]}"
        if node.form == "set":
            # For warnings, `?.` would make null a case to cover.
            may_be_null = self.purpose == "run" and self.types[self.current.subject.name].has_null
            return f"Refuse(x{'?' * may_be_null}.{node.name} = {parts[0]})"
        return super().expression(node, parts)

    # Matches

    @property
    def is_statement(self) -> bool:
        """Only an expression is checked for missing cases."""
        return self.purpose == "run" and self.current.context in ("statement", "after", "let")

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        if not self.is_statement:
            return f"  {pattern}{guard and ' when ' + guard} => {body},"
        pattern = "var _" if pattern == "_" else pattern
        return f"  case {pattern}{guard and ' when ' + guard}: return {body};"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        own = self.type_name(function.subject)
        head = f"static {self.type_name(function.result)} {function.name}({own} x)"
        subject = f"(({own})({self.spell(function.known)}))" if function.known else "x"
        if function.context == "subjects":
            subject = applied("", [f"x.Item{i + 1}" for i in range(len(function.subject.parts))])
        if self.is_statement:
            halves = [it for it in (clauses[:function.split], clauses[function.split:]) if it]
            switches = [it for half in halves for it in ("  switch (x) {", *half, "  }")]
            return "\n".join([head + " {", *switches, f"  throw new {NO_MATCH}();", "}"])
        if function.context == "within" and function.split:
            inner = ["  " + it for it in clauses[function.split:]]
            clauses = [*clauses[:function.split], "  _ => x switch {", *inner, "  },"]
        lines = [f"{head} => {subject} switch {{", *clauses, "};"]
        if self.purpose == "diagnose" and self.doubts_an_annotation(function):
            lines = ["#nullable disable warnings", *lines, "#nullable restore warnings"]
        return "\n".join(lines)

    def doubts_an_annotation(self, function: Function) -> bool:
        """A test for null makes it a case to cover, even where the type has no `?`."""
        roots = [it for own in function.clauses for it in (own.pattern, own.guard) if it]
        if not any(it.form == "literal" and it.value is None and not is_nullable(it.union)
                   for root in roots for it in root.within()):
            return False
        fields = [it for own in self.types.values() for case in own.constructors
                  for it in case.fields]
        if any(is_nullable(it) for own in (function.subject, *fields) for it in own.within()):
            raise Unsupported("a match that must cover one null, and only tests for another")
        return True

    def print_line(self, text: str, may_fail: bool) -> str:
        return f"Console.WriteLine({f'Try(() => {text})' if may_fail else text});"

    def statements(self, lines: Sequence[Node], may_fail: bool) -> Sequence[str]:
        own = self.type_name(self.current.subject)
        return [f"foreach (var x in new {own}[] {{ {', '.join(inputs)} }}) {statement}"
                for statement, inputs in self.loops(super().statements(lines, may_fail))]

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        main = ["static void Main() {", *(f"  {it}" for own in statements for it in own), "}"]
        text = "\n".join([*definitions, *main])
        text = "\n".join([*(it for use, it in HELPERS.items() if use in text), text])
        imports = [f"using {it};" for use, it in IMPORTS.items() if use in text]
        return "\n".join([*imports, "class Program {", text, "}"])


if __name__ == "__main__":
    serve(CSharp())
