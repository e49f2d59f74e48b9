"""Answers matchsmith's requests, which docs/adapter-protocol.md describes."""

from __future__ import annotations

import gc
import json
import re
import sys
from dataclasses import asdict

from .adapter import Adapter
from .declarations import Json
from .render import Renderer

PROTOCOL = 1


def describe(adapter: Adapter) -> Json:
    names = """features lacks choice int_bits last_character zeros_differ nan_matches
        catches_failure warnings fatal open_retry_order expands_or_patterns backends batch"""
    return {
        "protocol": PROTOCOL,
        "tools": [asdict(tool) for tool in adapter.tools],
        "inexact": dict(adapter.inexact),
        **({"bugs": dict(adapter.bugs)} if adapter.bugs else {}),
        **({"compact": True} if adapter.compact else {}),
        **{name: getattr(adapter, name) for name in names.split()},
    }


def read(adapter: Adapter, request: Json) -> Json:
    output = request["output"] + "\n" + request["errors"]
    lines = output.splitlines() if request["status"] != 0 else []
    return {
        "diagnostics": [vars(it) for it in adapter.read(output)],
        "crash": next((line for line in lines if re.search(adapter.crash, line)), None),
    }


def answer(adapter: Adapter, renderer: Renderer, request: Json) -> Json:
    if request["request"] == "describe":
        return describe(adapter)
    if request["request"] == "render":
        return renderer.render(request)
    return read(adapter, request)


def serve(adapter: Adapter) -> None:
    # What an adapter prints for its author must not pass for an answer.
    answers, sys.stdout = sys.stdout, sys.stderr
    renderer = Renderer(adapter)
    # A request is a great many objects, which the collector would search again and again as they
    # are made. So it runs between requests, when they have gone.
    gc.freeze()
    gc.disable()
    for line in sys.stdin.buffer:
        print(json.dumps(answer(adapter, renderer, json.loads(line))), file=answers, flush=True)
        gc.collect(1)
