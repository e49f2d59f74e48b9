"""Reads one match of a request, in either layout of docs/adapter-protocol.md."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from .declarations import INTEGERS, Constructor, Declaration, Json, Type
from .model import Clause, Constant, Function, Match
from .nodes import Node, Segment

# A node of one of these forms has only a type, a name and parts.
PLAIN = {"wildcard", "tuple", "or", "and", "not", "name", "call", "digits", "concat"}
NUMBERS: dict[str, Callable[[str], float]] = {"float": float, **dict.fromkeys(INTEGERS, int)}


def literal(own: Type, value: Any) -> Node:
    """A bit string becomes segments, so that an adapter spells only those."""
    if own.form == "bits":
        pieces = [value[at:at + 8] for at in range(0, len(value), 8)]
        parts = [Node("literal", Type("int"), value=int(it, 2)) for it in pieces]
        return Node("bits", own, parts, segments=[Segment(len(it)) for it in pieces])
    return Node("literal", own, (), "", NUMBERS[own.form](value) if own.form in NUMBERS else value)


def spread(pattern: Node) -> Node:
    """The pattern of a match on several subjects. An input may share its nodes, so it is a copy."""
    if pattern.form == "or":
        return replace(pattern, parts=[replace(it, is_spread=True) for it in pattern.parts])
    return replace(pattern, is_spread=True)


def lines_for(function: Function, inputs: Sequence[Node]) -> list[Node]:
    name, result = function.name, function.result
    calls = [Node("call", result, [it], name) for it in inputs]
    string = Type("string")
    return calls if result.form == "string" else [Node("digits", string, [it]) for it in calls]


class Reader:
    def __init__(self, json: Json) -> None:
        self._json = json
        # These take what stands for a type or a node: the thing itself, or its index in a table.
        self._type: Callable[[Any], Type] = self._read_type
        self._node: Callable[[Any], Node] = self._read_node
        types: list[Type] = []
        nodes: list[Node] = []
        if "node_table" in json:
            self._type, self._node = types.__getitem__, nodes.__getitem__
        for it in json.get("type_table", ()):
            types.append(self._read_type(it))
        self._declarations = {it["name"]: self._declaration(it, index)
                              for index, it in enumerate(json["types"])}
        for it in json.get("node_table", ()):
            nodes.append(self._read_node(it))

    def match(self) -> Match:
        json = self._json
        functions = [self._function(it, index) for index, it in enumerate(json["observers"])]
        functions.append(self._function(json["function"], None))
        lines = (list(map(self._node, json["lines"])) if "lines" in json
                 else lines_for(functions[-1], list(map(self._node, json["inputs"]))))
        return Match(self._declarations, functions, lines, json["may_fail"])

    def _read_type(self, json: Json) -> Type:
        parts = tuple(map(self._type, json["parts"])) if "parts" in json else ()
        own = Type(json["form"], json.get("name", ""), parts)
        if only := json.get("literal"):
            own.value = int(only["value"]) if only["type"]["form"] == "int" else only["value"]
        return own

    def _declaration(self, json: Json, index: int) -> Declaration:
        constructors = [Constructor(it["name"], list(map(self._type, it["fields"])),
                                    self._type(it["index"]) if "index" in it else None)
                        for it in json["constructors"]]
        return Declaration(
            json["name"], constructors, json.get("field_names", ()), json["recursive"], index,
            is_generic=json.get("generic", False), is_indexed=json.get("indexed", False),
            is_open=json.get("open", False), has_null=json.get("null", False),
            subtypes=json.get("subtypes", {}), aliases=json.get("aliases", {}),
            optional_fields=json.get("optional_fields", ()),
            mutable_fields=json.get("mutable_fields", ()),
        )

    def _read_node(self, json: Json) -> Node:
        form, own = json["form"], self._type(json["type"])
        if form == "literal":
            node = literal(own, json["value"])
        else:
            parts = list(map(self._node, json["parts"])) if "parts" in json else []
            node = Node(form, own, parts, json["name"] if "name" in json else "")
        if "position" in json:
            node.union = self._type(json["position"])
        if own.name:
            node.declaration = self._declarations.get(own.name)
        if form != "literal" and form not in PLAIN:
            self._add_details(node, json)
        return node

    def _add_details(self, node: Node, json: Json) -> None:
        form = node.form
        if form == "constructor":
            if node.declaration and node.declaration.field_names:
                node.form, node.field_names = "record", node.declaration.field_names
        elif form == "bind":
            node.form = "as" if node.parts else "name"
        elif form in ("list", "bits"):
            if json["rest"]:
                node.rest = len(node.parts) - 1 - json.get("after", 0)
            if form == "bits":
                node.segments = [Segment(it["size"], it["signed"], it["little"])
                                 for it in json["segments"]]
        elif form in ("range", "relation", "compare"):
            node.name = json.get("relation", "")
            if ends := [json[key] for key in ("low", "high", "value") if key in json]:
                node.ends = [None if end is None else literal(node.type, end) for end in ends]
        elif form in ("prefix", "log"):
            node.value = json.get("value", json.get("mark"))
        elif form == "map":
            node.keys = [literal(node.type.parts[0], key) for key in json["keys"]]
            node.is_open = json["open"]
        elif form == "matches":
            node.parts = [*node.parts, self._node(json["pattern"])]

    def _function(self, json: Json, observer: int | None) -> Function:
        node = self._node
        clauses = [Clause(node(it["pattern"]), None if it["guard"] is None else node(it["guard"]),
                          node(it["body"]), False) for it in json["clauses"]]
        clauses[-1].is_last = True
        constants = [Constant(it["name"], self._type(it["type"]), node(it["value"]))
                     for it in json.get("constants", ())]
        context = json.get("context", "expression")
        for clause in clauses if context == "subjects" else ():
            clause.pattern = spread(clause.pattern)
        return Function(json["name"], self._type(json["subject"]), clauses, observer, constants,
                        context, node(json["known"]) if "known" in json else None,
                        json.get("split", 0))
