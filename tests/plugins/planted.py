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

# The rules for telling bugs apart were tried on these.
FAULTS = {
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
}


def compiler_with(edits):
    text = EXAMPLE.read_text(encoding="utf-8")
    for right, wrong in LITERALS + edits:
        assert text.count(right) == 1, right
        text = text.replace(right, wrong)
    return text


if __name__ == "__main__":
    print(compiler_with([FAULTS[name] for name in sys.argv[1:]]), end="")
