"""A matchsmith adapter. As it stands it tests Python's `match`: change it to your language.

    matchsmith adapter check THIS_FILE     tries each feature, and shows the first that fails
    matchsmith fuzz --adapter THIS_FILE    looks for bugs

docs/add-a-compiler.md explains each part, and how to check the compiler's warnings too.
"""

from collections.abc import Sequence

from matchsmith_adapter import (Adapter, Clause, Command, Declaration, Function, Node, Tool,
                                applied, escaped, serve)


class MyLanguage(Adapter):
    file = "program.py"
    tools = [Tool("python3", version=["--version"], install="install Python 3.10 or later")]
    # Start with none, and add one at a time.
    features = ["strings", "tuples", "lists", "variants", "recursion", "or", "as", "guards"]
    int_bits = 64
    comment = "# {}"
    conjunction = " and "
    concatenation = " + "
    digits = "str({})"

    def build(self) -> Sequence[Command]:
        return [Command(["python3", "-m", "py_compile", "program.py"])]

    def run(self) -> Command:
        return Command(["python3", "{flags}", "program.py"])

    def declare(self, declaration: Declaration) -> str:
        lines = []
        for it in declaration.constructors:
            fields = [f"field{i}" for i in range(len(it.fields))]
            lines.append(f"{it.name} = make_dataclass({it.name!r}, {fields})")
        return "\n".join(lines)

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        """Values are spelled in the same way, unless you define `value`."""
        if node.form == "wildcard":
            return "_"
        if node.form == "name":
            return node.name
        if node.form == "as":
            return f"{parts[0]} as {node.name}"
        if node.form == "or":
            # Python refuses an alternative after one that always matches.
            always = [i for i, part in enumerate(node.parts) if part.is_irrefutable]
            return " | ".join(parts[:always[0] + 1] if always else parts)
        if node.form == "tuple":
            return applied("", parts)
        if node.form == "list":
            elements = [*parts[:-1], "*" + parts[-1]] if node.has_rest else parts
            return f"[{', '.join(elements)}]"
        if node.form == "constructor":
            return f"{node.name}({', '.join(parts)})"
        return escaped(node.value, "\\U{:08x}") if node.type.form == "string" else str(node.value)

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        if not guard and clause.pattern.is_irrefutable and not clause.is_last:
            guard = "True"  # Python refuses a clause after one that always matches.
        return f"        case {pattern}{guard and ' if ' + guard}: return {body}"

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        return "\n".join([f"def {function.name}(x):", "    match x:", *clauses])

    def print_line(self, text: str, may_fail: bool) -> str:
        return f"print({text})"

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        return "from dataclasses import make_dataclass\n" + super().program(definitions, statements)


if __name__ == "__main__":
    serve(MyLanguage())
