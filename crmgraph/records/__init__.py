"""Records: the trees of named values that readers make and mappings read."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from crmgraph.records.pages import SpillFile

_GAPS = re.compile(r"[\s_\-]+")
_CONTROLS = "\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"
NOT_XML = re.compile(f"[{_CONTROLS}]")  # the characters that XML cannot hold
_UNWRITABLE = re.compile(f"[{_CONTROLS}\ud800-\udfff]")  # and lone surrogates, which UTF-8 cannot
# Direction marks, soft hyphens and spaces of no width. Joiners stay: they are part of a spelling.
_INVISIBLE = re.compile("[\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """A field's name as it is matched: without case, spaces, hyphens or underscores.

    >>> fold("Accession_Number") == fold(" accession  number")
    True
    """
    return _GAPS.sub("", unicodedata.normalize("NFC", name)).casefold()


def tidy(text: str) -> str:
    """Text as a record holds it: trimmed, NFC, with plain line ends and nothing invisible."""
    if not text.isprintable():
        text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\x0b", "\n")
        text = _UNWRITABLE.sub(" ", text)
        if not text.isascii():
            text = _INVISIBLE.sub("", text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    return text.strip()


class Node:
    """A value, a group of named values, or both. A record is the node at the top.

    `fields` holds the children by folded name; an XML attribute is a child named `@name`.
    Readers leave out empty values and pass every text through `tidy`.

    >>> record = Node("row")
    >>> _ = record.add(Node("Maker")).add(Node("Full name", "Ann Oak"))
    >>> record.all("maker")[0].get("full_name")
    'Ann Oak'
    """

    # Class-level defaults keep the commonest node, a table's cell, cheap to make.
    fields: dict[str, list[Node]] = {}  # noqa: RUF012 (shared while empty; see `add`)
    parent: Node | None = None
    lang: str | None = None
    line: int | None = None
    identity: str | None = None  # what makes two parsed values the same, if not their text
    formerly: Node | None = None  # what earlier releases read here, on which IRIs still depend
    spill_file: SpillFile | None = None  # of a record with pages, and of each page
    shifted_among: tuple[str, ...] = ()  # of a row whose values may have shifted: its columns
    joined_at: tuple[str, int, int] | None = None  # of a joined row: table, file's number, line
    # Of a record: itself, or rows joined to it, that cannot be shown to be public.
    in_doubt: tuple[Node, ...] = ()

    # Bookkeeping by the engine.
    used = False  # some rule wrote this value into the graph
    accounted = False  # a page whose values are in the report already
    private = False
    withheld = False  # private, and taken out of the record
    hidden: tuple[Node, ...] = ()  # the children that were withheld
    own_used = False  # some rule wrote an element's own text, without that of its children
    unread = False  # a parser could not read it, so it is to be kept as a note
    position = 0  # among the siblings of its name, from 1; 0 until it is asked for
    iri: str | None = None  # set on a record, nested or not, once it is mapped
    pieces: dict[tuple[str, ...], list[Node]] | None = None  # its items, by their separators

    def __init__(self, name: str, text: str = "") -> None:
        self.name = name
        self.text = text

    @property
    def has_value(self) -> bool:
        """Whether this node holds a source value of its own, which a report must account for."""
        return bool(self.text)

    def add(self, child: Node) -> Node:
        """Append a child, and return it."""
        name = fold(child.name)
        if not self.fields:
            self.fields = {name: [child]}
        elif name in self.fields:
            self.fields[name].append(child)
        else:
            self.fields[name] = [child]
        child.parent = self
        return child

    def all(self, name: str) -> list[Node]:
        return self.fields.get(fold(name), [])

    def get(self, name: str) -> str:
        """The text of the first child of that name, or an empty text."""
        found = self.all(name)
        return found[0].text if found else ""

    def children(self) -> Iterator[Node]:
        for group in self.fields.values():
            yield from group

    def discard(self) -> None:
        """Empty a record that is done with, so that it is freed without the cycle collector."""
        groups, self.fields = self.fields, {}
        for group in groups.values():
            for child in group:
                if child.fields:
                    child.discard()

    def __repr__(self) -> str:
        return f"Node({self.name!r}, {self.text!r}, {list(self.children())})"


class SlottedNode(Node):
    """A node that costs a little more to make and far less to read, for one that many rules test.

    Python 3.11 does not speed up an attribute that has a default in its class.
    """

    __slots__ = ("fields", "hidden", "lang", "line", "name", "parent", "position", "text", "used")

    def __init__(
        self, name: str, text: str = "", line: int | None = None, lang: str | None = None
    ) -> None:
        self.name = name
        self.text = text
        self.line = line
        self.lang = lang
        self.fields = _NO_FIELDS
        self.parent = None
        self.hidden = ()
        self.position = 0
        self.used = False


_NO_FIELDS = Node.fields


def position(node: Node) -> int:
    """A node's place among the siblings of its name, from 1."""
    if not node.position and node.parent is not None:
        # All are numbered at once. Minted IRIs depend on that: see `iris.place_suffix`.
        for group in node.parent.fields.values():
            number = 0
            for sibling in group:
                number += 1  # noqa: SIM113 (most groups have one node, and this is quicker)
                sibling.position = sibling.position or number
    return node.position or 1


class _kept:
    """As `cached_property`, without the lock that makes that slow in Python 3.11."""

    def __init__(self, work_out: Callable[[Any], str]) -> None:
        self._work_out = work_out

    def __get__(self, node: Node, owner: object = None) -> str:
        text = vars(node)[self._work_out.__name__] = self._work_out(node)
        return text


class Element(Node):
    """An XML element, whose text is that of everything inside it, in order.

    `content` holds its own runs of text and its child elements. `gap` is what parts it from
    its neighbours: nothing for inline markup, a line break for an item, two for a paragraph.
    """

    def __init__(self, name: str, gap: str = "") -> None:
        self.name = name
        self.gap = gap
        self.content: list[str | Element] = []

    @property
    def has_value(self) -> bool:
        for run in self.content:  # noqa: SIM110 (asked of every element, and quicker so)
            if isinstance(run, str) and run and not run.isspace():
                return True
        return False

    @_kept
    def text(self) -> str:
        runs: list[str] = []
        self._gather(runs)
        text = "".join(runs).strip(" \x01\x02")
        if "  " in text or not text.isprintable():
            text = _BREAKS.sub(_widest_gap, _SPACES.sub(" ", text))
        return tidy(text)

    @property
    def own_text(self) -> str:
        """The text between its children, without theirs."""
        return tidy(" ".join(" ".join(run for run in self.content if isinstance(run, str)).split()))

    def discard(self) -> None:
        super().discard()
        self.content = []

    def _gather(self, runs: list[str]) -> None:
        after_element = False
        only_elements = not self.has_value
        for run in self.content:
            if isinstance(run, str):
                runs.append(run)
            elif not run.withheld:
                # Two elements with no text around them are two values, not one word.
                if after_element and only_elements:
                    runs.append(" ")
                runs.append(_GAP_MARKS[run.gap])
                run._gather(runs)
                runs.append(_GAP_MARKS[run.gap])
            after_element = not isinstance(run, str)


def elements(node: Node) -> list[Node]:
    """The children that are no attributes and are not withheld, in the source's order."""
    if isinstance(node, Element) and node.content:
        return [run for run in node.content if not isinstance(run, str) and not run.withheld]
    return [child for name, group in node.fields.items() if name[:1] != "@" for child in group]


# Gaps travel as characters that XML cannot hold, until white space has been collapsed.
_GAP_MARKS = {"": "", "\n": "\x01", "\n\n": "\x02"}
_SPACES = re.compile(r"[ \t\r\n]+")
_BREAKS = re.compile(" ?[\x01\x02][\x01\x02 ]*")


def _widest_gap(match: re.Match[str]) -> str:
    return "\n\n" if "\x02" in match[0] else "\n"


@dataclass(frozen=True)
class Skipped:
    """An entry that is no record, such as a deleted one in an OAI-PMH response."""

    reason: str
    line: int | None = None


@dataclass(frozen=True)
class Broken:
    """A record that could not be read. It counts as read and not mapped."""

    cause: str
    line: int | None = None
    hint: str | None = None
