"""ReScript, which compiles to JavaScript."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from families.indices import refuse_or_over_hidden_index
from families.untagged import injected, members, union_name, unions_in
from matchsmith_adapter import (Adapter, Clause, Command, Constant, Constructor, Declaration,
                                Diagnostic, Function, Node, Tool, Type, Unsupported, applied,
                                escaped, serve)

KINDS = {"8": "missing", "11": "unused-clause", "12": "unused-alternative"}
WARNING = re.compile(r"Warning number (\d+)\s+\S*program\.res:(\d+):(\d+)(?:-(\d+)$)?", re.M)
FLOATS = {"nan": "Float.Constants.nan", "inf": "Float.Constants.positiveInfinity",
          "-inf": "Float.Constants.negativeInfinity"}
NOTE = """@val external write: string => unit = "process.stdout.write"
let note = (n, truth) => { write(Int.toString(n) ++ ";"); truth }"""
SHALLOW = ('the checker is that of OCaml, whose manual says under "Refutation cases" that it '
           "splits wildcards only in a match of one clause")


class ReScript(Adapter):
    file = "program.res"
    packages = ["npm:rescript@12.3.1"]
    tools = [
        Tool("bsc", ["-v"], "run scripts/install rescript", "rescript/node_modules/.bin"),
        Tool("node", install="install Node.js"),
    ]
    features = """characters strings tuples options lists variants records recursion or as guards
        character-ranges rest-patterns rest-names-in-or bigint floats special-floats wide-tuples
        arrays type-tests nullables literal-unions unions generics gadts hidden-indices maps
        optional-fields open-variants constructor-aliases guard-connectives guard-equality
        deep-equality guard-constants logged-guards changing-guards in-statement in-subjects
        in-constant in-within""".split()
    int_bits = 32
    catches_failure = True
    warnings = list(KINDS.values())
    inexact = {
        "guards": "guards are not read: ReScript's warning 8 says "
        '"However, some guarded clause may match this value"',
        "gadts": SHALLOW,
        "constructor-aliases": "the checker is that of OCaml, whose manual says that a rebound "
        "constructor is known only when the program runs",
    }
    crash = r"Fatal error|Assert_failure|[Aa]ssertion failed|Stack.overflow"
    concatenation = " ++ "
    digits = "Int.toString({})"

    def modules(self) -> list[Path]:
        """The folder in which npm has put the compiler's packages, if it has."""
        folders = Path(self.paths["bsc"]).resolve().parents
        return [it for it in folders if (it / "@rescript/runtime").is_dir()][:1]

    def compile(self, warnings: str) -> Sequence[Command]:
        """npm's `bsc` is a script that takes longer to start than the compiler takes to finish."""
        words = ["-color", "never", "-w", warnings, "{flags}", "program.res"]
        for folder in [] if self.is_for_a_report else self.modules():
            for native in folder.glob("@rescript/*/bin/bsc.exe"):
                runtime = {"RESCRIPT_RUNTIME": str(folder / "@rescript/runtime")}
                return [Command([str(native), *words], "program.cjs", runtime)]
        return [Command(["bsc", *words], output="program.cjs")]

    def build(self) -> Sequence[Command]:
        return self.compile("-a")

    def run(self) -> Command:
        """Exceptions and nested options need the runtime."""
        return Command(["node", "program.cjs"], "", {"NODE_PATH": str(it) for it in self.modules()})

    def diagnose(self) -> Sequence[Command]:
        return self.compile("-a+8+11+12")

    def read(self, output: str) -> Iterable[Diagnostic]:
        for number, line, first, last in WARNING.findall(output):
            if number in KINDS:
                yield Diagnostic(KINDS[number], int(line), int(first), int(last or first) + 1)

    def type_name(self, own: Type) -> str:
        parts = [self.type_name(part) for part in own.parts]
        if own.form == "tuple":
            return applied("", parts)
        if own.form == "union":
            return union_name(own) + self.current.name.lstrip("fshow0123456789")
        if own.form == "map":
            if own.parts[0].form != "string":
                raise Unsupported("a map whose keys are integers")
            if own.parts[1].form == "option":
                raise Unsupported("a map of options, in which None stands for a missing key")
            return f"dict<{parts[1]}>"
        name = "'" + own.name if own.form == "variable" else own.name.lower() or own.form
        return f"{name}<{parts[0]}>" if parts else name

    def constructor(self, it: Constructor, of: Declaration) -> str:
        text = applied(it.name, [self.type_name(own) for own in it.fields])
        result = Type("named", of.name, [it.index or Type("variable", "a")])
        return f"{text}: {self.type_name(result)}" if of.is_indexed else text

    def field(self, name: str, own: Type, of: Declaration) -> str:
        typed = f"?: {self.type_name(own.parts[0])}" if name in of.optional_fields else \
            f": {self.type_name(own)}"
        return "mutable " * (name in of.mutable_fields) + name + typed

    def declare(self, declaration: Declaration) -> str:
        body = " | ".join(self.constructor(it, declaration) for it in declaration.constructors)
        if declaration.field_names:
            fields = zip(declaration.field_names, declaration.constructors[0].fields)
            body = "{" + ", ".join(self.field(*it, declaration) for it in fields) + "}"
        name = declaration.name.lower() + "<'a>" * declaration.is_generic
        return f"{{}} {name} = {'..' if declaration.is_open else body}"

    def declarations(self) -> Sequence[str]:
        """An open type is extended once all the types are declared."""
        types = self.types.values()
        written = [self.current.subject, *(it.type for it in self.current.constants),
                   *(field for own in types for it in own.constructors for field in it.fields)]
        records = [it for it in types if it.field_names]
        lines = [f"@unboxed {{}} {self.type_name(it)} = {members(it, self.type_name, records)}"
                 for it in unions_in(written)] + list(super().declarations())
        lines = [it.replace("{}", "and" if i else "type rec", 1) for i, it in enumerate(lines)]
        for own in types:
            extensions = [" | ".join(self.constructor(it, own) for it in own.constructors),
                          *(f"{name} = {original}" for name, original in own.aliases.items())]
            lines += [f"type {own.name.lower()} += {it}" for it in extensions if own.is_open]
        return lines

    def constant(self, constant: Constant, value: str) -> str:
        return f"let {constant.name}: {self.type_name(constant.type)} = {value}"

    def literal(self, node: Node) -> str:
        if node.type.form in ("char", "string"):
            return escaped(node.value, "\\u{{{:x}}}", "'" if node.type.form == "char" else '"')
        text = str(node.value).lower()
        return FLOATS.get(text, text) + "n" * (node.type.form == "bigint")

    def record(self, node: Node, parts: Sequence[str]) -> str:
        optional = node.declaration.optional_fields if node.declaration else ()
        fields = []
        for name, part, text in zip(node.field_names, node.parts, parts):
            if name in optional and part.name == "Some" and not part.holds("or", "as"):
                text = text[len("Some("):-1]
            elif name in optional:
                text = f"?({text})" if part.form in ("or", "as") else "?" + text
            fields.append((part.form != "wildcard", f"{name}: {text}"))
        return "{" + ", ".join([it for is_used, it in fields if is_used] or [fields[0][1]]) + "}"

    def type_test(self, node: Node) -> str:
        """It is for a member of a union, unless it names one constructor."""
        for it in node.declaration.constructors if node.declaration else ():
            if it.name == node.name and node.declaration and not node.declaration.field_names:
                return it.name + "(_)" * bool(it.fields)
        return "_"

    def member(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "range":
            return " .. ".join(self.literal(end) for end in node.ends if end)
        if node.form in ("tuple", "constructor"):
            return applied(node.name, parts)
        if node.form == "list":
            elements = ", ".join([*parts[:-1], "..." + parts[-1]] if node.has_rest else parts)
            return f"[{elements}]" if node.type.form == "array" else f"list{{{elements}}}"
        if node.form == "map":
            return "dict{" + ", ".join(f'"{k.value}": {v}' for k, v in zip(node.keys, parts)) + "}"
        if node.form == "test":
            return self.type_test(node)
        return self.record(node, parts) if node.form == "record" else self.literal(node)

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("wildcard", "name"):
            return node.name or "_"
        refuse_or_over_hidden_index(node)
        if node.form == "as" and node.parts[0].form == "test" and node.parts[0].union:
            return injected(node.parts[0], node.name)
        if node.form == "as":
            return f"{parts[0]} as {node.name}"
        return " | ".join(parts) if node.form == "or" else injected(node, self.member(node, parts))

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "set":
            return f"({{x.{node.name} = {parts[0]}; false}})"
        if node.form == "digits" and node.parts[0].type.form == "bigint":
            return f"BigInt.toString({parts[0]})"
        return super().expression(node, parts)

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        # Its parser takes a tuple in an array before `=>` for the parameters of a function.
        guard = f"{{{guard}}}" if ")]" in guard else guard
        assignment = "r := " * (self.current.context == "statement")
        return f"  | {pattern}{guard and ' if ' + guard} => {assignment}{body}"

    def switch(self, function: Function, clauses: Sequence[str]) -> str:
        subject, binding = "x", ""
        if function.known and not function.subject.hides_index:
            binding = f"let x: {self.type_name(function.subject)} = {self.spell(function.known)}"
        if function.context == "subjects":
            subject = applied("", [f"x{i + 1}" for i in range(len(function.subject.parts))])
            binding = f"let {subject} = x"
        head = f"switch {subject} {{"
        if function.context == "within":
            split = function.split
            clauses = [*clauses[:split], f"  | _ => {head}", *clauses[split:], "}"]
        text = "\n".join([head, *clauses, "}"])
        if function.context == "statement":
            first = "0" if function.result.form == "int" else '""'
            return f"{{ let r = ref({first})\n{text}; r.contents }}"
        return f"{{ {binding}\n{text} }}" if binding else text

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        keyword = {None: "let", 0: "let rec"}.get(function.observer, "and")
        own = self.type_name(function.subject)
        head = f"{function.name} = (x: {own})"
        if function.subject.hides_index:
            hiding = own.replace("'b", "b")
            head = f"{function.name}: type b. ({hiding}) => {function.result.form} = x"
        return f"{keyword} {head} => {self.switch(function, clauses)}"

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        prelude = [NOTE] * any("note(" in it for it in definitions)
        return super().program([*prelude, *definitions], statements)

    def print_line(self, text: str, may_fail: bool) -> str:
        caught = f'try {text} catch {{ | Match_failure(_) => "fail" }}'
        return f"Console.log({caught if may_fail else text})"


if __name__ == "__main__":
    serve(ReScript())
