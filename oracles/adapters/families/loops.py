"""Printing a match's results in a loop over its inputs.

A loop compiles much sooner than a statement for each input, and the compiler cannot work out a
result from a constant argument.
"""

from collections.abc import Iterable, Sequence
from itertools import groupby

from matchsmith_adapter import Adapter, Node

MARK = "\ue010"  # from Unicode's private area


class LoopingAdapter(Adapter):
    def expression(self, node: Node, parts: Sequence[str]) -> str:
        if node.form == "call" and node.parts[0].form != "name" and self.can_loop():
            parts = [f"{MARK}{parts[0]}{MARK}", *parts[1:]]
        return super().expression(node, parts)

    def one_loop(self, lines: Sequence[Node], may_fail: bool, separator: str) -> str:
        """The statements of all these lines as one, whose input is theirs joined.

        A compact adapter's inputs share their equal parts, so each of those is spelled once.
        """
        spelled: dict[int, str] = {}

        def value(node: Node) -> str:
            parts = []
            for part in node.parts:
                parts.append(spelled.get(id(part)) or value(part))
            text = spelled[id(node)] = self.value(node, parts)
            return text

        calls = [it.parts[0] for it in lines] if lines[0].form == "digits" else lines
        before, _, after = self.print_line(self.spell(lines[0]), may_fail).split(MARK)
        return MARK.join([before, separator.join([value(it.parts[0]) for it in calls]), after])

    def can_loop(self) -> bool:
        """The inputs of a match that hides an index differ in their types."""
        return not self.current.subject.hides_index

    @staticmethod
    def loops(statements: Sequence[str]) -> Iterable[tuple[str, list[str]]]:
        """Gives a statement on `x`, and the inputs that `x` stands for in turn, if any."""
        pieces = [it.split(MARK) for it in statements]
        if len(pieces) == 1:
            return [("x".join(pieces[0][::2]), pieces[0][1:2])]
        return [(statement, [it[1] for it in run if len(it) > 1])
                for statement, run in groupby(pieces, key=lambda it: "x".join(it[::2]))]
