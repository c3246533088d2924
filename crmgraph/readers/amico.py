"""AMICO: tagged text, and AMICO Lite, which is a table with tags as its header."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from crmgraph.readers import limits
from crmgraph.readers.amico_tags import TAGS
from crmgraph.readers.decoding import TextFile, line_ends, undecoded
from crmgraph.readers.source import Item, Part, Progress, Source, View
from crmgraph.readers.tables import TableSource
from crmgraph.records import Broken, Node, Skipped, tidy

_END = "}~"
_FIELD = re.compile(r"[\s\x1a]*+((?:\|[\s\x1a]*+)*+)(.*)", re.DOTALL)  # record ends, then a field
_TAG = re.compile("[A-Z][A-Z0-9]{2}")
_NEXT_RECORD = re.compile(r"\|\s*(?=AID|XID)")
_PARAGRAPH = re.compile("</?P>", re.IGNORECASE)
_STYLE = re.compile("</?[BI]>", re.IGNORECASE)


def is_tagged(head: str) -> bool:
    """Whether a text starts as AMICO's tagged text does."""
    fields = head.lstrip().split(_END, 6)[:-1]
    return 2 * sum(field.lstrip("| \t\r\n")[:3] in TAGS for field in fields) > len(fields) > 0 and (
        fields[0][:3] in TAGS or bool(_TAG.match(fields[0]) and "\n" not in fields[0])
    )


def is_lite(columns: Sequence[str]) -> bool:
    tags = [name for name in columns if name.upper() in TAGS]
    return len(tags) > 1 and 2 * len(tags) > len(columns)


def _plain(text: str) -> str:
    """A value without its markup.

    >>> _plain("An <I>early</I> work. <P>Restored.")
    'An early work.\\n\\nRestored.'
    """
    if "<" not in text:
        return tidy(text)
    return "\n\n".join(filter(None, map(tidy, _PARAGRAPH.split(_STYLE.sub("", text)))))


class AmicoSource(Source):
    format = "amico"

    def __init__(self, text: TextFile) -> None:
        super().__init__(text.file.name, text.file.size)
        self.text = text
        self.notes += text.notes
        fields = (field.lstrip("| \t\r\n") for field in text.head(20_000).split(_END)[:-1])
        self.columns = tuple(dict.fromkeys(f[:3] for f in fields if _TAG.match(f)))

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        fields: list[tuple[int, str]] = []
        number = size = 0
        line = 1
        for text, closed in _split(self.text.chunks(part, progress)):
            match = _FIELD.match(text)
            assert match  # it matches any text
            start = line + line_ends(text[: match.start(2)])
            line += line_ends(text)
            if match[1] and fields:
                if part.owns(number):
                    yield _record(fields)
                fields, number, size = [], number + 1, 0
            size += len(text)
            if size > limits.RECORD:
                raise limits.exceeded("the record", limits.RECORD, "characters", start)
            if closed:
                fields.append((start, match[2]))
            elif part.owns(number) and match[2]:
                cause = f"the last field does not end with {_END}"
                yield Broken(cause, start, "check that the file is whole")
            elif part.owns(number) and fields:
                message = "the last record does not end with |, so it may be cut short"
                yield self.finding("amico-end", message, line=line, hint="check that it is whole")
                yield _record(fields)


def _split(chunks: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """The texts between field ends, each with whether an end follows it."""
    rest = ""
    for chunk in chunks:
        *whole, rest = (rest + chunk).split(_END)
        for text in whole:
            yield text, True
        if len(rest) > 2 * limits.FIELD:
            raise limits.exceeded("a value", limits.FIELD, "characters")
    yield rest, False


def _record(fields: list[tuple[int, str]]) -> Item:
    record = Node("record")
    record.line = fields[0][0]
    groups: dict[str, Node] = {}  # the latest of each kind
    implied: set[str] = set()  # kinds whose latest group had no tag of its own
    for line, field in fields:
        if broken := _fault(field, line):
            return broken
        name, text = field[:3], _plain(field[3:])
        tag = TAGS.get(name)
        node = Node(name, text)
        node.line = line
        if tag and tag.is_group:
            groups[name] = node
            implied.discard(name)
            if text:
                record.add(node)
        elif text and tag and tag.group:
            group = groups.get(tag.group)
            if not group or (tag.group in implied and not tag.repeats and group.all(name)):
                group = groups[tag.group] = Node(tag.group)
                group.line = line
                implied.add(tag.group)
            if not group.parent:
                record.add(group)
            group.add(node)
        elif text:
            if name in ("AID", "XID") and record.all(name):
                cause = f"a second {name} stands in one record"
                return Broken(cause, line, "end the record before it with |")
            record.add(node)
    return record if record.fields else Skipped("empty", record.line)


def _fault(field: str, line: int) -> Broken | None:
    if len(field) > limits.FIELD:
        return limits.broken("a value", limits.FIELD, "characters", line)
    if field and not _TAG.match(field):
        cause = "a field does not start with a tag of three capitals"
        return Broken(cause, line, f"correct the tag, or remove the {_END} before it")
    if "|" in field and _NEXT_RECORD.search(field):
        cause = f"the field {field[:3]} runs on into the next record"
        return Broken(cause, line, f"end it with {_END}")
    return None if field.isascii() else undecoded(field, line)


class LiteView(View):
    """A table whose columns are tags. Repeated columns make repeated groups."""

    format = "amico"

    def __init__(self, inner: Source) -> None:
        self.plan: dict[str, tuple[str, int]] = {}  # by column: its tag, and which of its groups
        if isinstance(inner, TableSource):
            tags = [name.upper() if name.upper() in TAGS else name for name in inner.names]
            inner = inner.renamed([str(number) for number in range(len(tags))])
            self.plan = dict(
                zip(inner.names, zip(tags, _group_numbers(tags), strict=True), strict=True)
            )
        super().__init__(inner)

    def _reshape(self, record: Node) -> Item:
        if not self.plan and (broken := _unpaired(record)):
            return broken
        made = Node("record")
        made.line = record.line
        groups: dict[tuple[str, int], Node] = {}
        for key, cells in record.fields.items():
            for index, cell in enumerate(cells):
                turn, cell.position = (cell.position or index + 1) - 1, 0
                name, number = self.plan.get(key) or (cell.name, _turn(record, cell.name, turn))
                tag = TAGS.get(name.upper())
                cell.name, cell.text = name, _plain(cell.text)
                if not (cell.text or cell.fields):
                    continue
                if tag and tag.group and (tag.group, number) not in groups:
                    groups[tag.group, number] = made.add(Node(tag.group))
                (groups[tag.group, number] if tag and tag.group else made).add(cell)
        return made if made.fields else Skipped("empty", record.line)


def _makes_groups(record: Node, group: str) -> bool:
    """Whether an object has a list for a member that a group holds only once."""
    members = (name for name, tag in TAGS.items() if tag.group == group and not tag.repeats)
    return any(
        len(found := record.all(name)) > 1 or (found and found[0].position) for name in members
    )


def _turn(record: Node, name: str, turn: int) -> int:
    """The group of the n-th item of a list: the n-th, if the record has several of that group."""
    tag = TAGS.get(name.upper())
    return turn if tag and tag.group and _makes_groups(record, tag.group) else 0


def _unpaired(record: Node) -> Broken | None:
    """The loss of an object whose lists of members do not line up."""
    lengths: dict[str, set[int]] = {}
    for cells in record.fields.values():
        tag = TAGS.get(cells[0].name.upper())
        if tag and tag.group and not cells[0].position:  # a list with gaps shows its places
            lengths.setdefault(tag.group, set()).add(len(cells))
    for group, found in lengths.items():
        if len(found) > 1 and _makes_groups(record, group):
            cause = f"the members of {group} are lists of different lengths, and cannot be paired"
            return Broken(cause, record.line, f"give {group} as a list of objects")
    return None


def _group_numbers(names: list[str]) -> list[int]:
    """For each column, which group of its kind it belongs to."""
    total, seen = Counter(names), Counter[str]()
    current = Counter[str]()
    numbers = []
    for name in names:
        tag = TAGS.get(name)
        group = name if tag and tag.is_group else (tag and tag.group) or ""
        kin = [n for n in total if n in TAGS and TAGS[n].group == group]
        single = [total[n] for n in kin if not TAGS[n].repeats] or [total[n] for n in kin]
        if tag and tag.is_group:
            current[group] += 1
        elif not total[group] and total[name] == max(single, default=0):
            current[group] = seen[name]  # once for each group, wherever it stands
        seen[name] += 1
        numbers.append(current[group])
    return numbers
