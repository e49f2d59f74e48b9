"""Holds docs/program.schema.json to what matchsmith writes. Usage: schema_test.py MATCHSMITH

The validator knows only the keywords that the schema uses. It also refuses members that the
schema does not list, so the writer cannot gain one unnoticed.
"""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "docs/program.schema.json").read_text(encoding="utf-8"))
TYPES = {"object": dict, "array": list, "string": str, "integer": int, "null": type(None)}
REMARKS = {"$schema", "$defs", "title", "description"}


class Validator:
    def __init__(self) -> None:
        self.forms: set[tuple[str, str]] = set()

    def accepts(self, schema: Any, value: Any) -> bool:
        if isinstance(value, dict) and "properties" in schema:
            listed = "allOf" in schema or set(value) <= {"form", *schema["properties"]}
            if not listed:
                return False
        return all(self.holds(word, schema, value) for word in schema if word not in REMARKS)

    def holds(self, word: str, schema: Any, value: Any) -> bool:
        rule = schema[word]
        if word == "$ref":
            return self.accepts(SCHEMA["$defs"][rule.removeprefix("#/$defs/")], value)
        if word == "allOf":
            self.forms.add((schema["description"], value["form"]))
            fitting = [case["then"] for case in rule
                       if case["if"] == {"properties": {"form": {"const": value["form"]}}}]
            return all(self.accepts(it, value) for it in fitting) if fitting else len(value) == 1
        if word == "properties":
            return all(self.accepts(rule[key], value[key]) for key in rule if key in value)
        if word == "anyOf":
            return any(self.accepts(option, value) for option in rule)
        if word == "items":
            return all(self.accepts(rule, item) for item in value)
        checks: dict[str, Callable[[], bool]] = {
            "type": lambda: type(value) is TYPES[rule],
            "required": lambda: set(rule) <= set(value),
            "const": lambda: value == rule,
            "enum": lambda: value in rule,
            "minimum": lambda: value >= rule,
            "maximum": lambda: value <= rule,
            "minItems": lambda: len(value) >= rule,
            "minLength": lambda: len(value) >= rule,
            "maxLength": lambda: len(value) <= rule,
        }
        return checks[word]()


def matchsmith(*arguments: str) -> str:
    return subprocess.run([sys.argv[1], *arguments], check=True, capture_output=True,
                          encoding="utf-8", timeout=120).stdout


class SchemaTest(unittest.TestCase):
    def test_describes_every_form_that_is_written(self) -> None:
        validator = Validator()
        with tempfile.TemporaryDirectory() as folder:
            matchsmith("gen", "--profile", "valid", "--seed", "1", "--cases", "60", "--out", folder)
            for file in sorted(Path(folder).iterdir()):
                written = json.loads(matchsmith("fmt", "--to", "json", str(file)))
                self.assertTrue(validator.accepts(SCHEMA, written), file.read_text("utf-8"))
        described = {(sort["description"], form) for sort in SCHEMA["$defs"].values()
                     if "allOf" in sort for form in sort["properties"]["form"]["enum"]}
        self.assertEqual(validator.forms, described)

    def test_refuses_damage(self) -> None:
        sample = (ROOT / "tests/formats/1/program.json").read_text(encoding="utf-8")
        self.assertTrue(Validator().accepts(SCHEMA, json.loads(sample)))
        for old, new in [('"format":1', '"format":2'), ('"lambda"', '"function"'),
                         ('"parameter":', '"extra":0,"parameter":'), ('"body":', '"bodice":')]:
            damaged = json.loads(sample.replace(old, new))
            self.assertFalse(Validator().accepts(SCHEMA, damaged), new)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
