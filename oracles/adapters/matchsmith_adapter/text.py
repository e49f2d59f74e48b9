"""Small helpers for writing source text."""

from collections.abc import Sequence


def applied(head: str, arguments: Sequence[str]) -> str:
    """`head(a, b)`, or just `head` if there are no arguments."""
    return f"{head}({', '.join(arguments)})" if arguments else head


def escaped(text: str, escape: str, quote: str = '"') -> str:
    """A literal in ASCII. `escape` is the format of any other character's code."""
    if text.isascii() and text.isprintable() and quote not in text and "\\" not in text:
        return quote + text + quote

    def spelled(character: str) -> str:
        if character in (quote, "\\"):
            return "\\" + character
        return character if " " <= character <= "~" else escape.format(ord(character))

    return quote + "".join(map(spelled, text)) + quote
