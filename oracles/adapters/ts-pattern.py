"""ts-pattern, a library that matches at run time and has TypeScript check for missing cases.

An option is `undefined` or its value, which is in a box if it is an option too. There are no
guards, since the library's see no bindings.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from families.javascript import SCALARS, TypedJavaScript, braced, literal
from matchsmith_adapter import (Clause, Command, Diagnostic, Function, Node, Tool, Type,
                                Unsupported, serve)

LIBRARY = "ts-pattern@5.9.2"
ERROR = re.compile(r"^(?:program\.ts\((\d+),\d+\): )?error TS\d+: (.*(?:\n .*)*)", re.MULTILINE)
# A pattern is refused if it does not fit what the earlier ones leave of the subject's type.
KINDS = {"NonExhaustiveError<": "missing", "No overload matches this call": "unused-clause",
         "is not assignable to parameter": "unused-clause",
         "does not exist in type 'Matcher<never,": "unused-clause"}
RELATIONS = {"<": "lt", "<=": "lte", ">": "gt", ">=": "gte"}
CONNECTIVES = {"or": "P.union", "and": "P.intersection", "not": "P.not"}
DEFINED = "P.not(undefined)"
PREDICATE = ("a test of a number's size is a predicate, and ts-pattern's README says that only a "
             "type guard narrows its input")


def takes_undefined(node: Node) -> bool:
    parts = map(takes_undefined, node.parts)
    if node.form in ("or", "not"):
        return any(parts) == (node.form == "or")
    if node.form in ("and", "as"):
        return all(parts)
    return node.is_irrefutable or node.name == "None" or (
        node.form == "test" and node.type.form == "option")


def names_several(node: Node) -> bool:
    is_bare = node.name == "Some" and node.parts[0].form not in ("literal", "tuple", "list")
    return is_bare or node.form in (*CONNECTIVES, "test", "as")


class TsPattern(TypedJavaScript):
    file = "program.ts"
    packages = ["npm:" + LIBRARY, "npm:typescript@7.0.2"]
    tools = [
        Tool("tsc", install="run scripts/install ts-pattern", on_path=False,
             folder="ts-pattern/node_modules/.bin"),
        Tool("node", install="install Node.js"),
    ]
    features = """strings bigint floats special-floats special-float-patterns tuples wide-tuples
        options lists middle-rests maps variants records optional-fields recursion generics
        nullables literal-unions unions type-tests subtypes or as rest-names-in-or and-patterns
        not-patterns relations integer-ranges in-subjects""".split()
    zeros_differ = nan_matches = True  # it compares with Object.is
    catches_failure = True
    bugs = {"a warning that a case is missing": ["wide-tuples"]}
    warnings = fatal = ["missing", "unused-clause"]
    inexact = {
        "relations": PREDICATE,
        "integer-ranges": PREDICATE,
        "not-patterns": "what is left is a TypeScript type, and its handbook has none for all "
        "numbers or strings but one",
        "unused-clause": "ts-pattern's README says that without `.narrow()`, only handled cases "
        '"of top-level union types are excluded"',
    }
    batch = 100
    # These errors say that one of the library's types is too deep, too large, or circular.
    crash = r"^panic: |error TS(2589|2590|2615)"

    def compilation(self, mode: str) -> Sequence[Command]:
        library = ["ln", "-s", str(Path(self.paths["tsc"]).parents[1]), "node_modules"]
        if self.is_for_a_report:
            library = ["npm", "install", LIBRARY]
        flags = f"{mode} --strict --skipLibCheck --lib es2022 --module nodenext {{flags}}"
        return [Command(library), Command(["tsc", *flags.split(), "program.ts"])]

    def build(self) -> Sequence[Command]:
        return self.compilation("--noCheck" if self.purpose == "run" else "--noEmit")

    def run(self) -> Command:
        return Command(["node", "program.js"])

    def read(self, output: str) -> Iterable[Diagnostic]:
        for line, message in ERROR.findall(output):
            kind = next((kind for sign, kind in KINDS.items() if sign in message), "error")
            yield Diagnostic(kind, int(line or 0))

    def boxed(self, option: Type, text: str) -> str:
        if option.parts[0].form != "option":
            return text
        fields = (field for own in self.types.values() for it in own.constructors
                  for field in it.fields)
        if any(it.form == "option" and it.parts[0].form == "variable"
               for field in fields for it in field.within()):
            raise Unsupported("both a generic option and an option of an option")
        return f"{{some: {text}}}"

    def type_name(self, own: Type) -> str:
        if own.form == "option":
            return self.boxed(own, self.type_name(own.parts[0])) + " | undefined"
        if own.form == "union" and any(it.form == "option" for it in own.parts):
            raise Unsupported("an option in a union")
        return super().type_name(own)

    def type_test(self, node: Node) -> str:
        if own := node.declaration:
            names = [it.name for it in own.constructors]
            names = [node.name] if node.name in names else list(own.subtypes.get(node.name, names))
            if not self.has_tag(own):
                return "{}"
            tags = [f'{{tag: "{it}"}}' for it in names]
            return tags[0] if len(tags) == 1 else f"P.union({', '.join(tags)})"
        if node.type.form in ("literal", "null"):
            return literal(node.type.value)
        if node.type.form == "tuple":
            return f"[{', '.join(['P._'] * len(node.type.parts))}]"
        others = {"list": "P.array()", "map": "{}", "option": "P._"}
        return others.get(node.type.form) or "P." + SCALARS[node.type.form]

    def bounded(self, node: Node) -> str:
        names = [RELATIONS[node.name]] if node.form == "relation" else ["gte", "lte"]
        tests = [f".{name}({self.value(it, ())})" for name, it in zip(names, node.ends) if it]
        return "P." + SCALARS.get(node.type.form, "number") + "".join(tests)

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "wildcard":
            return "P._"
        if node.form in ("name", "as"):
            return f"P.select({', '.join([literal(node.name), *parts])})"
        if node.form in CONNECTIVES:
            return f"{CONNECTIVES[node.form]}({', '.join(parts)})"
        if node.form == "test":
            return self.type_test(node)
        if node.form in ("range", "relation"):
            return self.bounded(node)
        if node.has_rest:
            parts = [f"...P.array({it.removeprefix('P._')})" if i == node.rest else it
                     for i, it in enumerate(parts)]
            if len(parts) == 1:
                return parts[0].removeprefix("...")
        is_bare = node.name == "Some" and node.type.parts[0].form != "option"
        if is_bare and takes_undefined(node.parts[0]):
            return DEFINED if parts[0] == "P._" else f"P.intersection({DEFINED}, {parts[0]})"
        if node.form == "record" and node.declaration:
            optional = node.declaration.optional_fields
            parts = [f"P.optional({it})" if name in optional and takes_undefined(own) else it
                     for name, own, it in zip(node.field_names, node.parts, parts)]
            return braced(self.properties_of(node, parts))
        return self.value(node, parts)

    def value(self, node: Node, parts: Sequence[str]) -> str:
        if node.type.form == "option":
            inner = self.boxed(node.type, "".join(parts))
            return inner if parts else "undefined"
        if node.form == "record" and node.declaration:
            optional = node.declaration.optional_fields
            return braced({name: it for name, it in self.properties_of(node, parts).items()
                           if name not in optional or it != "undefined"})
        return super().value(node, parts)

    def expression(self, node: Node, parts: Sequence[str]) -> str:
        is_spread = self.current.context == "subjects" and node.name == self.current.name
        if node.form == "call" and is_spread:
            return f"{node.name}({parts[0][1:-1]})"
        return super().expression(node, parts)

    def is_wrapped(self) -> bool:
        """A pattern may not name a member of the subject's type that has been handled, even beside
        one that has not, and a refused selection spoils the types of the later clauses. In a tuple
        of one part, it may."""
        later = self.current.clauses[1:] if self.purpose == "diagnose" else ()
        return any(names_several(it.pattern) for it in later)

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        pattern = f"[{pattern}]" if self.is_wrapped() else pattern
        names = dict.fromkeys(it.name for it in clause.body.within() if it.form == "name")
        return f"    .with({pattern}, ({'{' + ', '.join(names) + '}' if names else ''}) => {body})"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        parameters, subject = self.parameters(function)
        subject = f"[{subject}]" if self.is_wrapped() else subject
        end = 'otherwise(() => "fail")' if self.purpose == "run" else "exhaustive()"
        return "\n".join([f"function {function.name}({parameters}) {{",
                          f"  return match({subject})", *clauses, f"    .{end};", "}"])

    def print_line(self, text: str, may_fail: bool) -> str:
        return f"console.log({text});"

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        text = super().program(definitions, statements)
        return f'import {{ match{", P" * ("P." in text)} }} from "ts-pattern";\n{text}'


if __name__ == "__main__":
    serve(TsPattern())
