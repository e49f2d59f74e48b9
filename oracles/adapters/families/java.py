"""Java's switch, for javac and ecj.

What a pattern cannot say goes into the guard, as a person would put it there: a nested null, a
name for a whole record pattern, and a constant that has a guard. While a pattern is spelled, each
such condition follows it after WHEN, and its alternatives are parted by OR.
"""

import re
from collections.abc import Sequence

from families.java_coverage import covers
from families.java_types import JavaTypes, tuple_record
from families.loops import LoopingAdapter
from matchsmith_adapter import Clause, Function, Node, Unsupported

WHEN, OR = "\ue020", "\ue021"  # from Unicode's private area
HELPERS = {
    r"\b(Bool|True|False)\b": "sealed interface Bool {}\nrecord True() implements Bool {}\n"
    "record False() implements Bool {}",
    r"\bOption<": "sealed interface Option<P> {}\nrecord None<P>() implements Option<P> {}\n"
    "record Some<P>(P value) implements Option<P> {}",
    r"\bnote\(": "static boolean note(int mark, boolean truth) "
    '{ System.out.print(mark + ";"); return truth; }',
}
PRINT = """static void print(java.util.function.Supplier<Object> line) {
  try { System.out.println(line.get()); } catch (Throwable e) { System.out.println(e); }
}"""
BY_CLASSES = ("JLS 14.11.1.1: a switch must cover each permitted class that some subtype of the "
              "selector's type names, whether or not it has values")


def is_null(node: Node) -> bool:
    return node.form == "literal" and node.value is None


def takes_null(node: Node) -> bool:
    if node.form in ("as", "or"):
        return any(map(takes_null, node.parts))
    return node.is_irrefutable or is_null(node)


def alternatives(node: Node) -> Sequence[Node]:
    return node.parts if node.form == "or" else [node]


def is_total(node: Node) -> bool:
    """Whether Java takes its spelling for unconditional."""
    if node.form in ("as", "or"):
        return any(map(is_total, node.parts))
    return node.is_irrefutable or (node.form == "test" and node.name in ("", node.type.name))


class Java(JavaTypes, LoopingAdapter):
    file = "program.java"
    features = """characters strings tuples wide-tuples options variants records recursion or as
        guards type-tests subtypes null-references generics empty-types gadts hidden-indices
        open-variants guard-connectives guard-equality deep-equality guard-constants pattern-guards
        logged-guards in-statement in-let in-constant in-within in-after""".split()
    lacks = ["nested-literals", "nested-or", "names-in-or"]
    int_bits = 32
    last_character = 0xFFFF
    warnings = fatal = ["missing", "unused-clause", "unused-alternative"]
    inexact = {
        "guards": "JLS 14.11.1: a guard is read only if it is a constant expression",
        "unused-clause": "JLS 14.11.1: a label is refused only if one earlier label dominates it",
        "unused-alternative": "JLS 14.11.1: a label is refused only if one earlier label dominates "
        "it",
        "missing/gadts": BY_CLASSES, "missing/empty-types": BY_CLASSES,
    }
    digits = "String.valueOf({})"
    delimited = ["tuple", "constructor", "record", "or", "as"]
    is_final_syntax = True  # of Java 22, with `_` and inferred type arguments; or else of Java 19
    _names = 0
    _unguarded: tuple[tuple[Clause, Node], ...] = ()  # the labels that have no `when`

    def declarations(self) -> Sequence[str]:
        """A match starts here, and the last may have been given up half way."""
        self._names, self._unguarded = 0, ()
        return super().declarations()

    def fresh(self) -> str:
        self._names += 1
        return f"u{self._names}"

    def unused(self) -> str:
        return "_" if self.is_final_syntax else self.fresh()

    def tested(self, node: Node) -> str:
        name, is_generic = self.class_of(node)
        arguments = ["?" if it.hides_index else self.type_name(it) for it in node.type.parts]
        return name + f"<{', '.join(arguments)}>" * is_generic

    def labels_of(self, clause: Clause) -> Sequence[Node]:
        """Its alternatives. Warnings need no name that only the body could read."""
        def unnamed(node: Node) -> Node:
            return unnamed(node.parts[0]) if node.form == "as" else node

        own = alternatives(clause.pattern)
        return own if self.purpose == "run" or clause.guard else list(map(unnamed, own))

    def is_whole(self, node: Node) -> bool:
        return any(node is it for clause in self.current.clauses for it in self.labels_of(clause))

    def bound(self, node: Node, name: str) -> str:
        """A pattern that takes anything."""
        own = node.union or node.type
        if not self.is_whole(node) and (name == "_" or own.hides_index):
            return name if name == "_" else f"var {name}"
        return f"{self.type_name(own, 'Tb')} {name}"

    def checked(self, node: Node, name: str) -> str:
        """The name, with the condition that it matches the pattern."""
        if node.form == "literal" and node.type.form != "bool":
            return f"{self.bound(node, name)}{WHEN}{self.equality(name, node, self.literal(node))}"
        return f"{self.bound(node, name)}{WHEN}{self.instance(name, node)}"

    def instance(self, name: str, node: Node) -> str:
        """The condition that a name matches a pattern. It binds the pattern's names."""
        if node.form == "or":
            return f"({' || '.join(self.instance(name, it) for it in node.parts)})"
        if node.form == "wildcard":
            return "Boolean.TRUE"
        if node.form == "literal" and node.type.form != "bool":
            return self.equality(name, node, self.literal(node))
        if node.form == "test":
            return f"{name} instanceof {self.tested(node)}"
        text = self.spell_pattern(node)
        if node.form in ("name", "as"):  # `instanceof T a` would not take null
            own = f"Some<{self.type_name(node.type)}>"
            name, text = f"new {own}({name})", own + "(" + text.replace(WHEN, ")" + WHEN, 1)
            text += ")" * (WHEN not in text)
        return f"{name} instanceof {text.replace(WHEN, ' && ')}"

    def equality(self, left: str, node: Node, right: str) -> str:
        if node.form == "literal" and (node.value is None or node.type.form in ("int", "char")):
            return f"{left} == {right}"
        return f"java.util.Objects.equals({left}, {right})"

    def named(self, node: Node, inner: str) -> str:
        part = node.parts[0]
        clause = next(it for it in self.current.clauses
                      if any(own is node for root in (it.pattern, it.guard) if root
                             for own in root.within()))
        if self.purpose == "diagnose" and not clause.guard:
            return inner
        if part.form == "wildcard":
            return self.bound(node, node.name)
        is_shallow = part.form in ("constructor", "record", "tuple") and all(
            it.form == "wildcard" for it in part.parts)
        is_sure = not is_total(part) and part.form not in ("record", "tuple")
        # A guard may test the name for another class, which needs the wider type.
        is_read = clause.guard and any(it.form == "name" and it.name == node.name
                                       for it in clause.guard.within())
        if (part.form == "test" or is_shallow) and (is_sure or self.is_whole(node)) and not is_read:
            return f"{self.tested(part)} {node.name}"
        return f"{self.bound(node, node.name)}{WHEN}{self.instance(node.name, part)}"

    def pattern(self, node: Node, parts: Sequence[str]) -> str:
        if node.form in ("wildcard", "name"):
            return self.bound(node, node.name or self.unused())
        if node.form == "as":
            return self.named(node, parts[0])
        if node.form == "or":
            return OR.join(parts)
        if node.form == "literal" and node.type.form != "bool":
            return self.literal(node) if self.is_whole(node) else self.checked(node, self.fresh())
        if node.form == "test" and is_total(node) and not self.is_whole(node):
            if node.declaration and node.declaration.has_null:
                if self.purpose == "diagnose":
                    raise Unsupported("a nested test for the whole type, which leaves out null")
                return self.checked(node, self.fresh())
        if node.form == "test" or not parts:
            return f"{self.tested(node)} {self.unused()}"
        pieces = [it.split(WHEN) for it in parts]
        is_inferred = self.is_final_syntax and self.backend != "enums"
        head = self.class_of(node)[0] if is_inferred else self.tested(node)
        whole = f"{head}({', '.join(it[0] for it in pieces)})"
        return WHEN.join([whole, *(condition for it in pieces for condition in it[1:])])

    def condition(self, node: Node) -> str:
        """A guard, whose truths are Java's own. A guard may not be the constant false."""
        if node.form == "name":
            return f"{node.name} instanceof True"
        if node.form == "literal":
            return f"Boolean.{str(node.value).upper()}"
        if node.form == "matches":
            return self.instance(node.parts[0].name, node.parts[1])
        if node.form == "compare":
            left, right = map(self.spell, node.parts)
            if node.name not in ("==", "!="):
                is_text = node.parts[0].type.form == "string"
                return (f"{left}.compareTo({right}) {node.name} 0" if is_text else
                        f"{left} {node.name} {right}")
            same = self.equality(left, node.parts[1], right)
            return same if node.name == "==" else f"!({same})"
        parts = [f"({self.condition(it)})" if node.form == "not" or it.form == "or"
                 else self.condition(it) for it in node.parts]
        return self.expression(node, parts)

    def spell(self, node: Node) -> str:
        is_guard = any(node is it.guard for it in self.current.clauses)
        return self.condition(node) if is_guard else super().spell(node)

    def result(self, body: str) -> str:
        return "result = " * (self.current.context in ("statement", "after")) + body + ";"

    def earlier(self, clause: Clause) -> Sequence[Clause]:
        """The clauses before it in its switch."""
        at = next(i for i, it in enumerate(self.current.clauses) if it is clause)
        return self.current.clauses[self.current.split if at >= self.current.split else 0:at]

    def clause(self, clause: Clause, pattern: str, guard: str, body: str) -> str:
        earlier = self.earlier(clause)
        is_left_null = any(is_total(it.pattern) and not it.guard for it in earlier)
        if is_left_null and takes_null(clause.pattern) and self.has_null():
            return ""
        # Before Java 21, a pattern with a guard dominates a constant.
        needs_name = guard or (not self.is_final_syntax and any(it.guard for it in earlier))
        labels: list[tuple[bool, str]] = []
        for node, text in zip(self.labels_of(clause), pattern.split(OR)):
            is_constant = node.form == "literal" and node.type.form != "bool"
            if is_null(node) and (guard or self.purpose == "run"):
                continue
            if is_constant and needs_name:
                text, is_constant = self.checked(node, self.fresh()), False
            elif self.is_enum(node.name, node.declaration) and node.form != "as" and not guard:
                text, is_constant = node.name + ".IT", True
            labels.append((is_constant or is_null(node), text))
            if not guard and (self.purpose == "diagnose" or WHEN not in text):
                self._unguarded += ((clause, node),)
        kinds = {is_constant for is_constant, _ in labels}
        # An error names the label of a constant that is given twice, and not the constant.
        can_join = kinds == {True} and self.purpose == "run" or (
            kinds == {False} and self.is_final_syntax and all(WHEN not in it for _, it in labels))
        texts = [", ".join(it for _, it in labels)] if can_join else [it for _, it in labels]
        if len(texts) > 1 and clause.guard and clause.guard.holds("log"):
            raise Unsupported("one guard that logs for alternatives that need a label each")
        if clause.guard and clause.guard.form == "or":
            guard = f"({guard})"
        whole = [(it + (guard and WHEN + guard)).replace(WHEN, " when ", 1) for it in texts]
        return "\n".join(f"    case {it.replace(WHEN, ' && ')} -> {self.result(body)}"
                         for it in whole)

    def has_null(self) -> bool:
        own = self.types.get(self.current.subject.name)
        return own is not None and own.has_null

    def on_null(self, clauses: Sequence[Clause]) -> str:
        """What a null subject gives. Only `case null` takes it, and that has no guard."""
        for index, clause in enumerate(clauses):
            if not takes_null(clause.pattern):
                continue
            text = self.spell(clause.body)
            if clause.guard:
                later = self.on_null(clauses[index + 1:])
                text = f"({self.spell(clause.guard)}) ? {text} : {later}"
            names = [it.name for it in clause.pattern.within() if it.form in ("name", "as")]
            for name in names:
                text = re.sub(rf'("(?:[^"\\]|\\.)*")|\b{name}\b', lambda it: it[1] or "x", text)
            return text
        return "null"

    def switch(self, subject: str, clauses: Sequence[Clause], texts: Sequence[str],
               otherwise: str = "") -> list[str]:
        """`otherwise` is for what the clauses leave. That may be a value with a null inside, even
        if Java takes them for exhaustive."""
        plain = [node for own, node in self._unguarded if any(own is it for it in clauses)]
        lines = [it for it in texts if "case" in it or self.purpose == "diagnose"]
        if self.purpose == "diagnose":
            if covers(plain, strict=False) and not covers(plain, strict=True):
                raise Unsupported("an exhaustive switch that the JLS lets a compiler refuse")
        elif not (any(map(is_total, plain)) if otherwise else covers(plain, strict=True)):
            lines.append(f"    default -> {otherwise or 'throw new IllegalStateException();'}")
        return [f"switch ({subject}) {{", *lines, "  }"]

    def function(self, function: Function, clauses: Sequence[str]) -> str:
        own = self.type_name(function.subject, "Tb")
        result = "String" if function.result.form == "string" else "Integer"
        variables = "<Tb> " * function.subject.hides_index
        head = f"static {variables}{result} {function.name}({own} x) {{"
        subject = "x"
        if function.known and not function.subject.hides_index:
            subject = f"({own}) ({self.spell(function.known)})"
        at, rows = function.split, function.clauses
        is_statement = function.context in ("statement", "after")
        lines = self.switch(subject, rows[at:], clauses[at:])
        if function.context == "within":
            lines = self.switch(subject, rows[:at], clauses[:at], "\n".join(lines) + ";")
        if self.has_null() and self.purpose == "run" and any(takes_null(it.pattern) for it in rows):
            if function.context == "after":
                head += f"\n  if (x == null) return {self.on_null(rows)};"
            else:
                lines.insert(1, f"    case null -> {self.result(self.on_null(rows))}")
        body = "\n".join(lines) if is_statement else "return " + "\n".join(lines) + ";"
        if function.context == "after":
            first = "\n".join(self.switch(subject, rows[:at], clauses[:at], "{}"))
            body = f"{first}\n  if (result != null) return result;\n  {body}"
        if function.context == "let":
            body = (f"if ({self.instance('x', rows[0].pattern)}) return "
                    f"{self.spell(rows[0].body)};\n  return {self.spell(rows[1].body)};")
        elif is_statement:
            body = f"{result} result = null;\n  {body}\n  return result;"
        if self.purpose == "diagnose" and is_statement and function.subject.form in (
                "int", "char", "string") and not any(" when " in it for it in clauses) and not any(
                    is_total(it.pattern) for it in rows):
            raise Unsupported("a switch statement on constants that must be exhaustive")
        self._names = 0
        return f"{head}\n  {body}\n}}"

    def print_line(self, text: str, may_fail: bool) -> str:
        return f"print(() -> {text});"

    def statements(self, lines: Sequence[Node], may_fail: bool) -> Sequence[str]:
        own = self.current.subject
        name = self.type_name(own)
        return [it if not inputs else it.replace("(x)", f"({inputs[0]})") if len(inputs) == 1 else
                f"for (var x : java.util.Arrays.<{name}>asList({', '.join(inputs)})) {it}"
                for it, inputs in self.loops(super().statements(lines, may_fail))]

    def program(self, definitions: Sequence[str], statements: Sequence[Sequence[str]]) -> str:
        """A method holds at most 64 kB, so each match of a batch has its own."""
        main = [it for own in statements for it in own]
        methods = []
        if len(statements) > 1 and main:
            methods = ["\n  ".join([f"static void run{i}() {{", *own]) + "\n}"
                       for i, own in enumerate(statements)]
            main = [f"run{i}();" for i in range(len(statements))]
        if self.purpose == "run":
            methods += [PRINT, "\n  ".join(["public static void main(String[] words) {", *main]),
                        "}"]
        text = "\n".join([*definitions, *methods])
        uses = text + " Option<" * ("new Some<" in text)
        helpers = [it for use, it in HELPERS.items() if re.search(use, uses)]
        helpers += map(tuple_record, sorted({int(it) for it in re.findall(r"Tuple(\d+)", text)}))
        return "class Main {\n  " + "\n".join([*helpers, text]).replace("\n", "\n  ") + "\n}"
