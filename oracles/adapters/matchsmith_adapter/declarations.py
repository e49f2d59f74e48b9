"""The types of a match."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]
INTEGERS = ("int", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "bigint")


@dataclass
class Type:
    """Its form is bool, one of INTEGERS, char, string, float, bits, tuple, list, array, option,
    map, union, null, literal, named or variable."""

    form: str
    name: str = ""  # of a declared type; or of a variable, `a` for a parameter and `b` if hidden
    parts: Sequence[Type] = ()  # a generic type's argument is its part
    value: int | str | None = None  # of a literal type

    def within(self) -> Iterator[Type]:
        """The type, and its parts at any depth."""
        yield self
        for part in self.parts:
            yield from part.within()

    @property
    def hides_index(self) -> bool:
        for part in self.parts:
            if part.hides_index:
                return True
        return self.form == "variable" and self.name == "b"


@dataclass
class Constructor:
    name: str
    fields: Sequence[Type]
    index: Type | None = None  # the only argument at which it builds its type


@dataclass
class Declaration:
    """A variant, or a record, whose one constructor has the name of the type."""

    name: str
    constructors: Sequence[Constructor]
    field_names: Sequence[str]  # empty for a variant
    is_recursive: bool
    index: int  # among the types of its match, which may refer to each other
    is_generic: bool = False  # in the variable `a`
    is_indexed: bool = False  # generic, but its argument only rules constructors out
    is_open: bool = False
    has_null: bool = False
    subtypes: Mapping[str, Sequence[str]] = field(default_factory=dict)  # with their constructors
    aliases: Mapping[str, str] = field(default_factory=dict)  # with the constructor of each
    optional_fields: Sequence[str] = ()
    mutable_fields: Sequence[str] = ()
