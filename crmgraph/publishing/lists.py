"""Lists of records, in groups and in pages."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from crmgraph.errors import counted
from crmgraph.exporting.linked_art.types import WORKS
from crmgraph.publishing.catalogue import WHOLES, Catalogue, by_date, by_name
from crmgraph.publishing.periods import period_of
from crmgraph.publishing.records import PublicRecord
from crmgraph.publishing.words import LINKS

Style = Literal["cards", "names", "tree"]

PAGE_SIZE = 300  # lines
_LINES: dict[Style, int] = {"cards": 5, "names": 1, "tree": 1}  # that one entry counts as
_WORTH_GROUPING = 24
_UNDATED = "No date"


class ListEntry(NamedTuple):
    """One record in a list. Its `link` is from the top of the site."""

    link: str
    name: str
    byline: str = ""
    date: str = ""
    picture: str = ""
    note: str = ""  # its collection, or how many things it has
    depth: int = 0  # in a tree


class ListGroup(NamedTuple):
    """The entries of one period or letter. A list that is not divided has one with no heading."""

    heading: str
    entries: Sequence[ListEntry]
    anchor: str = ""


class Jump(NamedTuple):
    """A link to where a group or a list starts."""

    heading: str
    size: int
    link: str


class Section(NamedTuple):
    """A list, or as much of it as is on one page."""

    heading: str
    style: Style
    groups: list[ListGroup]
    size: int  # of the whole list
    anchor: str = ""
    jumps: Sequence[Jump] = ()


class ListPage(NamedTuple):
    number: int
    last: int
    sections: list[Section]
    contents: Sequence[Jump] = ()  # the lists of all the pages


def page_name(number: int) -> str:
    return "index.html" if number == 1 else f"page-{number}.html"


def page_link(number: int) -> str:
    """From another page of the same list."""
    return "./" if number == 1 else page_name(number)


class Lists:
    def __init__(self, catalogue: Catalogue, link: Callable[[str], str]) -> None:
        self._catalogue = catalogue
        self.entries = {
            iri: ListEntry(link(iri), r.name, r.byline, r.date, r.picture, self._held_by(r))
            for iri, r in catalogue.records.items()
        }

    def _held_by(self, record: PublicRecord) -> str:
        return self._catalogue.name_of(self._catalogue.bases.get(record.iri, ""))

    def of(self, record: PublicRecord) -> list[Section]:
        """All that leads to a record."""
        by_link = self._catalogue.inward.get(record.iri, {})
        by_heading: dict[str, list[str]] = {}
        for link in filter(by_link.__contains__, LINKS if by_link else ()):
            by_heading.setdefault(LINKS[link][1], []).append(link)
        sections = []
        for heading, links in by_heading.items():
            records = self._catalogue.linking(record.iri, links)
            if links[0] in WHOLES and self._is_tree(records):
                sections.append(self._tree(heading, record))
            elif any(other.kind in WORKS for other in records):
                is_life_work = links[0] == "carried_out_by"
                sections.append(self.cards(heading, records, always_dated=is_life_work))
            else:
                sections.append(self.names(heading, records))
        return sections

    def cards(
        self, heading: str, records: list[PublicRecord], *, always_dated: bool = False
    ) -> Section:
        """By date."""
        records = sorted(records, key=by_date)
        is_grouped = len(records) >= (2 if always_dated else _WORTH_GROUPING)
        groups = self._groups(records, _period_name if is_grouped else None, self.entries)
        return Section(heading, "cards", groups, len(records))

    def names(
        self, heading: str, records: list[PublicRecord], works: dict[str, int] | None = None
    ) -> Section:
        """From A to Z, each with the number of its works if that is given."""
        records = sorted(records, key=by_name)
        entries = {}
        for record in records:
            note = counted(works[record.iri], "work") if works else ""
            entries[record.iri] = self.entries[record.iri]._replace(note=note)
        key = _initial if len(records) >= _WORTH_GROUPING else None
        groups = self._groups(records, key, entries)
        return Section(heading, "names", groups, len(records))

    @staticmethod
    def _groups(
        records: list[PublicRecord],
        key: Callable[[PublicRecord], str] | None,
        entries: dict[str, ListEntry],
    ) -> list[ListGroup]:
        found: dict[str, list[ListEntry]] = {}
        for heading, alike in groupby(records, key or (lambda _: "")):
            found.setdefault(heading, []).extend(entries[record.iri] for record in alike)
        if len(found) == 1:
            return [ListGroup("", some) for some in found.values()]
        return [ListGroup(heading, some) for heading, some in found.items()]

    def _is_tree(self, contents: list[PublicRecord]) -> bool:
        return any(
            record.position is not None
            or record.kind not in WORKS
            or self._catalogue.linking(record.iri, WHOLES)
            for record in contents
        )

    def _tree(self, heading: str, top: PublicRecord) -> Section:
        """As many levels as fit on a page. The first is always shown, and may take several."""
        below: dict[str, list[PublicRecord]] = {}
        level, seen = [top], {top.iri}
        for depth in range(6):
            inside = {record.iri: self._catalogue.contents(record.iri) for record in level}
            if depth and len(seen) + sum(map(len, inside.values())) > PAGE_SIZE:
                break
            level = []
            for iri, contents in inside.items():
                below[iri] = [record for record in contents if record.iri not in seen]
                seen.update(record.iri for record in contents)
                level += below[iri]
        entries = list(self._branches(top, below, 0))
        return Section(heading, "tree", [ListGroup("", entries)], len(entries))

    def _branches(
        self, whole: PublicRecord, below: dict[str, list[PublicRecord]], depth: int
    ) -> Iterator[ListEntry]:
        for record in below.get(whole.iri, ()):
            hidden = 0 if record.iri in below else len(self._catalogue.linking(record.iri, WHOLES))
            note = f"{hidden:,} inside" if hidden else ""
            yield self.entries[record.iri]._replace(depth=depth, note=note)
            yield from self._branches(record, below, depth + 1)


def _period_name(record: PublicRecord) -> str:
    return _UNDATED if record.year is None else period_of(record.year).name


def _initial(record: PublicRecord) -> str:
    letter = by_name(record)[0][:1].upper()
    return letter if letter.isalpha() and letter < "\u0800" else "#"  # later scripts have thousands


def paginate(sections: list[Section]) -> list[ListPage]:
    """Lists run on from one page to the next. There is always a first page."""
    pages: list[list[Section]] = [[]]
    contents: list[Jump] = []
    room = PAGE_SIZE
    for number, section in enumerate(sections, 1):
        jumps: list[Jump] = []
        section = section._replace(anchor=f"list-{number}", jumps=jumps)
        lines = _LINES[section.style]
        for place, group in enumerate(section.groups, 1):
            anchor, done = f"{section.anchor}-{place}", 0
            while done < len(group.entries):
                if room < lines:
                    pages.append([])
                    room = PAGE_SIZE
                here, address = pages[-1], page_link(len(pages))
                if not here or here[-1].anchor != section.anchor:
                    here.append(section._replace(groups=[]))
                if len(contents) < number:
                    contents.append(
                        Jump(section.heading, section.size, f"{address}#{section.anchor}")
                    )
                if group.heading and not done:
                    jumps.append(Jump(group.heading, len(group.entries), f"{address}#{anchor}"))
                entries = group.entries[done : done + room // lines]
                here[-1].groups.append(ListGroup(group.heading, entries, anchor))
                done += len(entries)
                room -= lines * len(entries)
    return [ListPage(number, len(pages), some, contents) for number, some in enumerate(pages, 1)]
