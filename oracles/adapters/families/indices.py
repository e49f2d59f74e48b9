"""For languages that learn a hidden index from a constructor, but not from an or-pattern."""

from matchsmith_adapter import Node, Unsupported


def refuse_or_over_hidden_index(node: Node) -> None:
    if node.form == "or" and any(it.type.hides_index for it in node.within()):
        raise Unsupported("an or-pattern over a hidden index")
