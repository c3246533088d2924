"""Values that a rule makes of fields. Using one uses the fields behind it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from crmgraph.records import Element, Node, elements


class JoinedText(Node):
    """The text of a template. Using it uses the fields that it was made of."""

    def __init__(self, text: str, sources: list[Node]) -> None:
        super().__init__(sources[0].name if sources else "", text)
        self.sources = sources

    @property
    def used(self) -> bool:
        return all(source.used for source in self.sources)

    @used.setter
    def used(self, used: bool) -> None:
        for source in self.sources:
            source.used = used


class OwnText(Node):
    """The text of an element without that of its children."""

    def __init__(self, element: Element) -> None:
        super().__init__(element.name, element.own_text)
        self.lang, self.line, self._element = element.lang, element.line, element

    @property
    def used(self) -> bool:
        return self._element.own_used

    @used.setter
    def used(self, used: bool) -> None:
        self._element.own_used = used


class ParsedPart(Node):
    """What `$`, or a part such as `$date`, stands for. It was read from `origin`."""

    def __init__(self, name: str, text: str, origin: Node | None) -> None:
        self.name, self.text, self.origin = name, text, origin


def read_from(node: Node | None) -> list[Node]:
    """As `made_from`, with the field that was parsed in the place of each of its parts."""
    fields = [] if node is None else made_from(node)
    return [
        found
        for field in fields
        for found in (read_from(field.origin) if isinstance(field, ParsedPart) else [field])
    ]


def made_from(node: Node) -> list[Node]:
    """The fields behind a template's text or an element's own text; of any other node, itself."""
    if isinstance(node, JoinedText):
        return [field for source in node.sources for field in made_from(source)]
    return [node._element if isinstance(node, OwnText) else node]


def joined(nodes: Sequence[Node], joint: str) -> list[Node]:
    """Give each node that holds only other nodes their texts, joined, as its own."""
    return [node if node.has_value else _Whole(node, joint) for node in nodes]


class _Whole(JoinedText):
    def __init__(self, node: Node, joint: str) -> None:
        items = [item for item in elements(node) if item.text]
        super().__init__(_join([item.text for item in items], joint), items)
        self.name, self.fields, self.parent = node.name, node.fields, node.parent
        self.lang, self.line = node.lang, node.line


def _join(texts: list[str], joint: str) -> str:
    """Parts that bring their own punctuation get no comma beside it.

    >>> _join(["Peru.", "Navy"], ", "), _join(["Oak, A.", "1901-", "(poet)"], ", ")
    ('Peru. Navy', 'Oak, A., 1901- (poet)')
    """
    runs = texts[:1]
    for before, text in pairwise(texts):
        marked = before[-1] in ",;:" or text[0] in ",(" or (before[-1] == "." and text[0].isupper())
        runs += [joint.replace(",", "") if marked and joint == ", " else joint, text]
    return "".join(runs)
