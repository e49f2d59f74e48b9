"""Compiles `case` to decision trees. Reads a program as JSON, and prints it as JSON again.

It knows the patterns of matchsmith's profile `bare`: constructors, names and `_`.
"""

import itertools
import json
import sys
from typing import Any, Iterator, NamedTuple

Node = dict[str, Any]


class Row(NamedTuple):
    """A clause, part of the way down a tree. A subject is the name of a value to match."""

    tests: dict[str, Node]  # the constructor pattern that each subject has yet to match
    bindings: dict[str, str]  # the subject that each of the clause's names stands for
    body: Node


def variable(name: str) -> Node:
    return {"form": "name", "name": name}


def let(name: str, bound: Node, body: Node) -> Node:
    return {"form": "let", "name": name, "bound": bound, "body": body}


def head(pattern: Node) -> tuple[str, int]:
    """A constructor is its name and its number of fields."""
    return pattern["name"], len(pattern["fields"])


def matching(row: Row, subjects: list[str], patterns: list[Node]) -> Row:
    """The row, which must now match these subjects too."""
    tests, bindings = dict(row.tests), dict(row.bindings)
    for subject, pattern in zip(subjects, patterns):
        if pattern["form"] == "constructor":
            tests[subject] = pattern
        elif pattern["form"] == "binder":
            bindings[pattern["name"]] = subject
        elif pattern["form"] != "wildcard":
            sys.exit(f"unsupported pattern: {pattern['form']}")
    return Row(tests, bindings, row.body)


def specialize(rows: list[Row], subject: str, name: str, fields: list[str]) -> list[Row]:
    """The rows that are left once the subject is known to be this constructor."""
    left = []
    for row in rows:
        tests = dict(row.tests)
        pattern = tests.pop(subject, None)
        if pattern is None:
            left.append(row)
        elif head(pattern) == (name, len(fields)):
            left.append(matching(row._replace(tests=tests), fields, pattern["fields"]))
    return left


def tree(rows: list[Row], fresh: Iterator[str]) -> Node:
    """Takes the first of the rows that matches."""
    first = rows[0]
    if not first.tests:
        body = first.body
        for name, subject in first.bindings.items():
            body = let(name, variable(subject), body)
        return body
    subject = next(iter(first.tests))
    arms = []
    for name, arity in sorted({head(row.tests[subject]) for row in rows if subject in row.tests}):
        fields = [next(fresh) for _ in range(arity)]
        arms.append({"head": {"form": "constructor", "name": name, "fields": fields},
                     "body": tree(specialize(rows, subject, name, fields), fresh)})
    others = [row for row in rows if subject not in row.tests]
    # Without an `else`, a test that no arm fits fails.
    otherwise = tree(others, fresh) if others else None
    return {"form": "test", "subject": subject, "arms": arms, "else": otherwise}


def translate(node: Node, fresh: Iterator[str]) -> Node:
    """Turns a `case` into a tree, and leaves any other node as it is."""
    if node.get("form") != "case":
        return node
    subject = next(fresh)
    rows = [matching(Row({}, {}, clause["body"]), [subject], [clause["pattern"]])
            for clause in node["clauses"]]
    return let(subject, node["scrutinee"], tree(rows, fresh))


def main() -> None:
    # Without the feature `unusual-names`, no program has such a name.
    fresh = (f"t_{number}" for number in itertools.count(1))
    with open(sys.argv[1], encoding="utf-8") as file:
        # The hook gets each object once its parts have been translated.
        program = json.load(file, object_hook=lambda node: translate(node, fresh))
    print(json.dumps(program))


if __name__ == "__main__":
    main()
