"""The library of matchsmith's adapters. docs/add-a-compiler.md shows how to write one."""

from .adapter import Adapter
from .model import (
    Clause,
    Command,
    Constructor,
    Declaration,
    Diagnostic,
    Function,
    Node,
    Tool,
    Type,
    Unsupported,
)
from .server import serve
from .text import applied, escaped

__all__ = [
    "Adapter",
    "Clause",
    "Command",
    "Constructor",
    "Declaration",
    "Diagnostic",
    "Function",
    "Node",
    "Tool",
    "Type",
    "Unsupported",
    "applied",
    "escaped",
    "serve",
]
