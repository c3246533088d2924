"""The lists that a visitor browses by, and what the front page shows of them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple
from zlib import crc32

from crmgraph.errors import counted
from crmgraph.exporting.linked_art.types import WORKS
from crmgraph.language.iris import external_name
from crmgraph.publishing.catalogue import Catalogue, by_name
from crmgraph.publishing.lists import Jump, ListEntry, ListGroup, Lists, Section
from crmgraph.publishing.periods import YearRange, period_of
from crmgraph.publishing.records import PublicRecord
from crmgraph.publishing.words import INDEXES

_FEATURED, _COMMONEST = 8, 8


class BrowseList(NamedTuple):
    """`link` is from the top of the site. `commonest` are its entries with the most works."""

    title: str
    link: str
    section: Section
    commonest: list[Jump]


class Browsing:
    """`folder` is that of the pages which are no record's."""

    def __init__(self, catalogue: Catalogue, lists: Lists, folder: str) -> None:
        self._catalogue, self._lists, self._folder = catalogue, lists, folder
        self.indexes: dict[str, BrowseList] = {}  # by name, such as "makers"
        self.others: list[BrowseList] = []  # the works of each period and collection
        self.periods: list[Jump] = []
        self.collections = [lists.entries[record.iri] for record in catalogue.top_sets()]
        self._add("works", "Works", lists.cards("", catalogue.works))
        for index in INDEXES:
            self._add_index(index)
        self._add_periods()
        self._add_collections()

    def period_link(self, year: int) -> str:
        return f"{self._folder}/periods/{period_of(year).folder}/"

    def base_link(self, base: str) -> str:
        return f"{self._folder}/collections/{external_name(base).partition('/')[2]}/"

    def featured(self) -> list[ListEntry]:
        """Some works, with pictures if any have them. The choice changes little from run to run."""
        names = Counter(work.name for work in self._catalogue.works)

        def rank(work: PublicRecord) -> tuple[object, ...]:
            is_known = work.byline and work.year is not None
            is_well_named = names[work.name] == 1 and len(work.name) <= 60  # no "Untitled"
            return not work.picture, not is_known, not is_well_named, crc32(work.iri.encode())

        best = sorted(self._catalogue.works, key=rank)[:_FEATURED]
        pictured = [work for work in best if work.picture]
        return [self._lists.entries[work.iri] for work in (pictured if len(pictured) > 3 else best)]

    def _add(self, name: str, title: str, section: Section, commonest: Iterable[Jump] = ()) -> None:
        if section.size:
            self.indexes[name] = BrowseList(title, f"{self._folder}/{name}/", section, [*commonest])

    def _add_index(self, index: dict[str, Any]) -> None:
        catalogue = self._catalogue
        if "kinds" in index:
            of_kind = (r for r in catalogue.records.values() if r.kind in index["kinds"])
            records = list(filter(catalogue.is_of_interest, of_kind))
            self._add(index["folder"], index["title"], self._lists.names("", records))
            return
        works = dict(self._works_of_each(index["links"]))
        records = [catalogue.records[iri] for iri in works]
        most = sorted(records, key=lambda record: (-works[record.iri], by_name(record)))
        commonest = [
            Jump(record.name, works[record.iri], self._lists.entries[record.iri].link)
            for record in most[:_COMMONEST]
        ]
        self._add(index["folder"], index["title"], self._lists.names("", records, works), commonest)

    def _works_of_each(self, links: list[str]) -> Iterator[tuple[str, int]]:
        catalogue = self._catalogue
        for iri in catalogue.inward:
            count = sum(record.kind in WORKS for record in catalogue.linking(iri, links))
            if count and not catalogue.records[iri].is_minor:
                yield iri, count

    def _add_periods(self) -> None:
        by_period: dict[YearRange, list[PublicRecord]] = defaultdict(list)
        for work in self._catalogue.works:
            if work.year is not None:
                by_period[period_of(work.year)].append(work)
        entries = []
        for period, works in sorted(by_period.items()):
            link = self.period_link(period.first)
            self.periods.append(Jump(period.name, len(works), link))
            self.others.append(BrowseList(period.name, link, self._lists.cards("", works), []))
            entries.append(ListEntry(link, period.name, note=counted(len(works), "work")))
        self._add(
            "periods", "Periods", Section("", "names", [ListGroup("", entries)], len(entries))
        )

    def _add_collections(self) -> None:
        for base, works in self._catalogue.by_base(self._catalogue.works):
            name, link = self._catalogue.name_of(base), self.base_link(base)
            self.others.append(BrowseList(name, link, self._lists.cards("", works), []))
            self.collections.append(ListEntry(link, name, note=counted(len(works), "work")))
        section = Section("", "names", [ListGroup("", self.collections)], len(self.collections))
        self._add("collections", "Collections", section)
