"""Runs a program of `case` and integers, given as JSON. The tests plant faults in copies of it."""

from __future__ import annotations

import sys

# A campaign starts this hundreds of times, and `typing` and `json` would double each start.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Names = dict[str, Any]


class Failure(Exception):
    pass


def show(value: Any, nested: bool = False) -> str:
    if callable(value):
        return "<function>"
    if isinstance(value, int):
        return str(value)
    text = " ".join([value[0], *(show(field, True) for field in value[1])])
    return f"({text})" if nested and value[1] else text


def printing(value: Any) -> Any:
    print(show(value))
    return "unit", []


def match_all(patterns: list[Any], values: list[Any], env: Names) -> tuple[bool, Names]:
    bound: Names = {}
    for pattern, value in zip(patterns, values):
        matches, more = match(pattern, value, {**env, **bound})
        if not matches:
            return False, more
        bound.update(more)
    return True, bound


def match(pattern: Any, value: Any, env: Names) -> tuple[bool, Names]:
    """Whether it matches, and what it binds either way."""
    form = pattern["form"]
    if form == "binder":
        return True, {pattern["name"]: value}
    if form == "literal":
        return value == pattern["value"]["integer"], {}
    if form == "range":
        low, high = pattern["low"], pattern["high"]
        return (isinstance(value, int) and (low is None or low <= value)
                and (high is None or value <= high)), {}
    if form == "constructor":
        if not isinstance(value, tuple) or value[0] != pattern["name"]:
            return False, {}
        if len(value[1]) != len(pattern["fields"]):
            return False, {}
        return match_all(pattern["fields"], value[1], env)
    if form == "not":
        matches, bound = match(pattern["pattern"], value, env)
        return not matches, bound
    if form == "and":
        return match_all([pattern["left"], pattern["right"]], [value, value], env)
    if form == "or":
        bound = {}
        for side in ("left", "right"):
            matches, more = match(pattern[side], value, env)
            if matches:
                return True, more
            bound.update(more)
        return False, bound
    try:
        if form == "when":
            return evaluate(pattern["condition"], env) not in (("false", []), ("False", [])), {}
        if form == "guard":
            return match(pattern["pattern"], evaluate(pattern["subject"], env), env)
    except Failure:
        return False, {}
    return bool(form == "wildcard"), {}


def evaluate(node: Any, env: Names) -> Any:
    form = node["form"]
    if form == "name":
        if node["name"] == "fail" and "fail" not in env:
            raise Failure
        return env[node["name"]]
    if form == "literal":
        return node["value"]["integer"]
    if form == "constructor":
        return node["name"], [evaluate(field, env) for field in node["fields"]]
    if form == "lambda":
        return lambda argument: evaluate(node["body"], {**env, node["parameter"]: argument})
    if form == "apply":
        return evaluate(node["function"], env)(evaluate(node["argument"], env))
    value = evaluate(node["scrutinee"], env)
    for clause in node["clauses"]:
        matches, bound = match(clause["pattern"], value, env)
        if matches:
            return evaluate(clause["body"], {**env, **bound})
    raise Failure


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        definitions = eval(file.read(), {"null": None})["definitions"]
    env: Names = {"print": printing}
    for definition in definitions:
        try:
            env = {**env, definition["name"]: evaluate(definition["value"], env)}
        except Failure:
            sys.exit("a definition fails")


if __name__ == "__main__":
    main()
