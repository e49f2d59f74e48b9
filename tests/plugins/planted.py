"""The tutorial's compiler, taught literals, with any of a set of faults planted in it.

Usage: planted.py [FAULT...] >compiler.py
"""

import sys
from pathlib import Path

EXAMPLE = Path(__file__).resolve().parents[2] / "docs/example/compiler.py"

# A literal's head is its JSON, which no constructor's name can be.
LITERALS = [
    ('    return pattern["name"], len(pattern["fields"])',
     '    if pattern["form"] == "literal":\n'
     '        return json.dumps(pattern["value"]), 0\n'
     '    return pattern["name"], len(pattern["fields"])'),
    ('pattern["form"] == "constructor"', 'pattern["form"] in ("constructor", "literal")'),
    ('fields, pattern["fields"]))', 'fields, pattern.get("fields", [])))'),
    ('    others = [',
     '        if name.startswith("{"):\n'
     '            value = json.loads(name)\n'
     '            arms[-1]["head"] = {"form": "literal", "value": value}\n'
     '    others = ['),
]


def before(line, new):
    """An edit that puts a line before another, so that several faults can share that place."""
    return line, new + "\n" + line


IN_LITERAL = '            arms[-1]["head"] = '
IN_TREE = "    first = rows[0]"

# The rules for telling bugs apart were tuned on these.
TUNED = {
    "arms-lose-wildcard-rows": ("left.append(row)", "pass"),
    "fields-reversed": ('"fields": fields}', '"fields": fields[::-1]}'),
    "last-row-wins": before("    if not first.tests:", "    first = rows[-1]"),
    "else-lost": ("if others else None", "if len(others) > 1 else None"),
    "integers-one-more": before(
        IN_LITERAL,
        '            if "integer" in value:\n'
        '                value = {"integer": value["integer"] + 1}'),
    "strings-cut": before(
        IN_LITERAL,
        '            if "string" in value:\n'
        '                value = {"string": value["string"][:1]}'),
    "key-error": before(
        IN_LITERAL,
        '            {"integer": 0, "string": 1}[next(iter(value))]'),
    "zero-division": before(IN_TREE, "    1 / (len(rows) - 5)"),
    # Wrong results.
    "most-specific-row-first": before(
        IN_TREE, "    rows = sorted(rows, key=lambda row: -len(row.tests))"),
    "names-bind-first-field": (
        'bindings[pattern["name"]] = subject', 'bindings[pattern["name"]] = subjects[0]'),
    "falsy-literals-untested": before(
        '        if pattern["form"] in ("constructor", "literal"):',
        '        if pattern["form"] == "literal" and not any(pattern["value"].values()):\n'
        '            continue'),
    "field-names-reused": ("next(fresh) for _ in", 'f"t_0{place}" for place in'),
    "two-arms-at-most": ('"arms": arms,', '"arms": arms[:2],'),
    # An invalid program.
    "earlier-bindings-forgotten": ("dict(row.bindings)", "{}"),
    # Two crashes: both reach `tree` with no rows, and fail on the same line in the same words.
    "literals-demand-a-default": before(
        "    # Without an `else`",
        '    if name.startswith("{") and not others:\n'
        '        tree(others, fresh)'),
    "wide-constructors-get-no-rows": before(
        "    left = []",
        '    if len(fields) > 2:\n'
        '        return []'),
}

# These were written without sight of those rules, which have not changed since.
HELD_OUT = {
    # Wrong results.
    "else-keeps-only-catch-alls": ("if subject not in row.tests]", "if not row.tests]"),
    "sibling-tests-dropped": (
        "row._replace(tests=tests)",
        "row._replace(tests={key: test for key, test in tests.items() if head(test)[1]})"),
    "characters-become-strings": before(
        IN_LITERAL,
        '            if "character" in value:\n'
        '                code = value["character"]\n'
        '                value = {"string": code if isinstance(code, str) else chr(code)}'),
    "lone-arm-assumed-to-fit": before(
        '    return {"form": "test", ',
        '    if len(arms) == 1 and not arity and not others:\n'
        '        return arms[0]["body"]'),
    "same-head-clauses-pruned": before(
        '    return let(subject, node["scrutinee"], ',
        '    tops = [head(row.tests[subject]) if row.tests else None for row in rows]\n'
        '    rows = [row for at, row in enumerate(rows) if tops[at] not in tops[:at]]'),
    # An invalid program.
    "only-one-name-bound": (
        "body = let(name, variable(subject), body)",
        "body = let(name, variable(subject), first.body)"),
    # Two crashes.
    "jump-table-assumed-dense": before(
        "    others = [",
        '    values = [arm["head"].get("value", {}) for arm in arms]\n'
        '    keys = [value["integer"] for value in values if "integer" in value]\n'
        '    table = [None] * len(keys)\n'
        '    for key in keys:\n'
        '        table[key - min(keys)] = key'),
    "wildcard-fields-asked-their-name": before(
        '        elif pattern["form"] == "binder":',
        '        elif len(patterns) > 1 and pattern["name"] == "_":\n'
        '            continue'),
}

# The first of such a pair leaves the second nothing to get wrong, so no campaign can find it. Here
# it drops every row that would have been in an `else`.
MASKS = {("same-head-clauses-pruned", "else-keeps-only-catch-alls")}

FAULTS = TUNED | HELD_OUT


def compiler_with(edits):
    text = EXAMPLE.read_text(encoding="utf-8")
    for right, wrong in LITERALS + edits:
        assert text.count(right) == 1, right
        text = text.replace(right, wrong)
    return text


if __name__ == "__main__":
    print(compiler_with([FAULTS[name] for name in sys.argv[1:]]), end="")
