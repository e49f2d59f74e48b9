"""OCaml, with both its compilers.

An adapter for another version or installation derives from `OCaml`, and gives its own `tools`.
"""

import re
from collections.abc import Iterable, Sequence
from math import prod

from families.loops import LoopingAdapter
from matchsmith_adapter import (Clause, Command, Constant, Constructor, Declaration, Diagnostic,
                                Function, Node, Tool, Type, Unsupported, applied, escaped, serve)

KINDS = {"8": "missing", "11": "unused-clause", "56": "unused-clause", "12": "unused-alternative"}
WARNING = re.compile(r"lines? (\d+)\S*, characters (\d+)-(\d+):\s+Warning (\d+)")
INTEGERS = {"i32": ("int32", "l"), "i64": ("int64", "L")}  # the type, and a literal's suffix
# OCaml spells a range out as an or-pattern, and three wide ones in a clause take it minutes.
MOST_SPELLED_OUT = 20_000
FLOATS = {"nan": "nan", "inf": "infinity", "-inf": "neg_infinity"}
NOTE = 'let note n truth = Printf.printf "%d;" n; truth'
SHALLOW = 'the manual, under "Refutation cases": wildcards are split only in a match of one clause'


def compiler(name: str, install: str = "on Debian, install the package ocaml-nox",
             folder: str = "") -> Tool:
    return Tool(name, ["-v"], install, folder, home=["-where"], on_path=not folder)


def ends_of(range_: Node) -> list[str]:
    return [end.value if end else last for end, last in zip(range_.ends, "\0\xff")]


def spelled_out(node: Node) -> int:
    """The number of ways through the pattern, once its ranges are or-patterns."""
    if node.form == "range":
        low, high = ends_of(node)
        return ord(high) - ord(low) + 1
    parts = map(spelled_out, node.parts)
    return max(parts) if node.form == "or" else prod(parts)


class OCaml(LoopingAdapter):
    file = "program.ml"
    packages = ["debian:ocaml"]
    tools = [compiler("ocamlc"), compiler("ocamlopt")]
    backends = ["ocamlc", "ocamlopt"]  # each is named for its tool
    features = """i32 i64 characters strings tuples options lists variants records recursion or as
        guards character-ranges wide-character-ranges rest-patterns rest-names-in-or floats
        special-floats wide-tuples arrays generics empty-types gadts hidden-indices open-variants
        constructor-aliases guard-connectives guard-equality deep-equality guard-constants
        logged-guards changing-guards in-clauses in-let in-constant in-within""".split()
    int_bits = 63
    last_character = 255
    catches_failure = True
    warnings = ["missing", "unused-clause", "unused-alternative"]
    inexact = {
        "guards": "guards are not read: OCaml's warning 8 says "
        '"However, some guarded clause may match this value"',
        "gadts": SHALLOW,
        "empty-types": SHALLOW,
        "constructor-aliases": 'the manual, under "Extensible variant types": a constructor may be '
        "rebound, so that equal constructors are known only when the program runs",
    }
    resumes = True
    compact = True
    crash = r"Fatal error|Assert_failure|Stack.overflow"
    comment = "(* {} *)"
    negation = "not {}"
    relations = {"==": "=", "!=": "<>"}
    log = "(note {} ({}))"
    concatenation = " ^ "
    digits = "string_of_int ({})"
    call = "{} {}"  # of a name, or of a value in parentheses
    delimited = ["record"]

    def build(self) -> Sequence[Command]:
        return [Command([self.backend, "-w", "-a", "{flags}", "program.ml", "-o", "program"])]

    def run(self) -> Command:
        return Command(["./program"])

    def diagnose(self) -> Sequence[Command]:
        flags = "-color never -error-style short -w -a+8+11+12+56 -stop-after typing {flags}"
        return [Command([self.backend, *flags.split(), "-c", "program.ml"])]

    def read(self, output: str) -> Iterable[Diagnostic]:
        for line, begin, end, number in WARNING.findall(output):
            if number in KINDS:
                yield Diagnostic(KINDS[number], int(line), int(begin) + 1, int(end) + 1)

    def type_name(self, own: Type) -> str:
        if own.form == "tuple":
            return f"({' * '.join(map(self.type_name, own.parts))})"
        if own.form in INTEGERS:
            return INTEGERS[own.form][0]
        if own.form == "variable":
            return "'" + own.name
        name = own.name.lower() or own.form
        return f"{self.type_name(own.parts[0])} {name}" if own.parts else name

    def constructor(self, it: Constructor, of: Declaration) -> str:
        fields = " * ".join(map(self.type_name, it.fields))
        if not of.is_indexed:
            return it.name + (fields and " of " + fields)
        result = Type("named", of.name, [it.index or Type("variable", "a")])
        return f"{it.name} : {fields and fields + ' -> '}{self.type_name(result)}"

    def declare(self, declaration: Declaration) -> str:
        body = " | ".join(self.constructor(it, declaration) for it in declaration.constructors)
        if declaration.field_names:
            fields = [f"{'mutable ' * (name in declaration.mutable_fields)}{name} : "
                      + self.type_name(own)
                      for name, own in zip(declaration.field_names,
                                           declaration.constructors[0].fields)]
            body = f"{{ {'; '.join(fields)} }}"
        name = "'a " * declaration.is_generic + declaration.name.lower()
        body = ".." if declaration.is_open else body or "|"
        return f"{'and' if declaration.index else 'type'} {name} = {body}"

    def declarations(self) -> Sequence[str]:
        """An open type is extended once all the types are declared."""
        lines = list(super().declarations())
        for own in self.types.values():
            if not own.is_open:
                continue
            extensions = [" | ".join(self.constructor(it, own) for it in own.constructors),
                          *(f"{name} = {original}" for name, original in own.aliases.items())]
            lines += [f"type {own.name.lower()} += {it}" for it in extensions]
        return lines

    def constant(self, constant: Constant, value: str) -> str:
        return f"let {constant.name} : {self.type_name(constant.type)} = {value}"

    def literal(self, node: Node) -> str:
        form, value = node.type.form, node.value
        if form == "int":
            return str(value)
        if form == "bool":
            return "true" if value else "false"
        if form == "string":
            return escaped(value.encode().decode("latin-1"), "\\{:03}")
        if form == "char":
            return escaped(value, "\\{:03}", "'")
        if form == "float":
            return FLOATS.get(str(value), str(value))
        return f"{value}{INTEGERS[form][1]}"

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "literal":
            return self.literal(node)
        if node.form in ("tuple", "constructor"):
            return applied(node.name, parts)
        if node.form in ("wildcard", "name"):
            return node.name or "_"
        if node.form == "as":
            return f"{parts[0]} as {node.name}"
        if node.form == "or":
            return " | ".join(parts)
        if node.form == "range":
            return " .. ".join(escaped(end, "\\{:03}", "'") for end in ends_of(node))
        if node.type.form == "array":
            return f"[| {'; '.join(parts)} |]"
        if node.form == "list":
            return f"({' :: '.join(parts)})" if node.has_rest else f"[{'; '.join(parts)}]"
        fields = [f"{name} = {it}" for name, it in zip(node.field_names, parts)]
        kept = [it for it in fields if not it.endswith("= _")] or fields[:1]
        return f"{{ {'; '.join(kept + ['_'] * (len(kept) < len(fields)))} }}"

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "literal":
            return self.literal(node)
        if node.form == "digits" and node.parts[0].type.form in INTEGERS:
            return f"{self.type_name(node.parts[0].type).capitalize()}.to_string {parts[0]}"
        if node.form == "call" and not self.can_loop():
            parts = [f"({parts[0]})"]
        if node.form == "set":
            return f"(x.{node.name} <- {parts[0]}; false)"
        return super().expression(node, parts)

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        if " .. " in pattern and spelled_out(clause.pattern) > MOST_SPELLED_OUT:
            raise Unsupported("so many wide ranges in one clause in any reasonable time")
        return f"  | {pattern}{guard and ' when ' + guard} -> {body}"

    def match(self, function: Function, subject: str, clauses: Sequence[str]) -> list[str]:
        if function.context == "let":
            first, second = function.clauses
            return [f"try let {self.spell_pattern(first.pattern)} = {subject} in "
                    f"{self.spell(first.body)} with Match_failure _ -> {self.spell(second.body)}"]
        head = f"match {subject} with"
        if function.context == "within":
            return [head, *clauses[:function.split], f"  | _ -> {head}", *clauses[function.split:]]
        return [head, *clauses]

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        start = {None: "let", 0: "let rec"}.get(function.observer, "and") + " " + function.name
        hides_index = function.subject.hides_index
        start += " (type b)" * hides_index
        own = self.type_name(function.subject).replace("'b", "b")
        result = f" : {function.result.form}" * hides_index
        changes = function.context in ("clauses", "constant") and any(
            it.guard and it.guard.holds("set") for it in function.clauses)
        if function.context == "clauses" and not changes:
            return "\n".join([f"{start} : {own} -> {function.result.form} = function", *clauses])
        parameter = subject = "x"
        # The compiler has a path of its own for a tuple that is built in the match's subject.
        if function.subject.form == "tuple" and function.observer is None:
            parameter = subject = ", ".join(f"x{i + 1}" for i in range(len(function.subject.parts)))
        if function.known and not changes and not hides_index:
            parameter, subject = "_", f"({self.spell(function.known)} : {own})"
        first, *rest = self.match(function, subject, clauses)
        return "\n".join([f"{start} ({parameter} : {own}){result} = {first}", *rest])

    def print_line(self, text: str, may_fail: bool) -> str:
        """Wrong code may take no clause, too."""
        return f'print_endline (try {text} with Match_failure _ -> "fail")'

    def statements(self, lines: Sequence[Node], may_fail: bool) -> Sequence[str]:
        if lines and self.can_loop():
            return [self.one_loop(lines, may_fail, "; ")]
        return super().statements(lines, may_fail)

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        lines = [NOTE] * ("(note " in "".join(definitions)) + list(definitions)
        if len(statements) > 1:
            lines.append("let first = try int_of_string Sys.argv.(1) with _ -> 0")
        for index, own in enumerate(statements):
            start = f"let () = if first <= {index} then" if len(statements) > 1 else "let () ="
            for statement, inputs in self.loops(own):
                loop = f"List.iter (fun x -> {statement}) [{'; '.join(inputs)}]"
                lines.append(f"{start} {loop if inputs else statement}")
        return "\n".join(lines)


if __name__ == "__main__":
    serve(OCaml())
