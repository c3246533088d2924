"""The records of a site, and how they lead to each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from crmgraph.exporting.linked_art.types import ACTORS, EVENTS, WORKS
from crmgraph.publishing.records import PublicRecord
from crmgraph.publishing.words import KINDS
from crmgraph.querying.holdings import base_of
from crmgraph.values.text import unaccented

WHOLES = ("part_of", "broader")
_MOST_BASES = 50  # more are not collections, but works that are named by their web addresses
_MOST_WHOLES = 8


class Catalogue:
    """`parts` has the IRIs that are no records and answer for one, as a finding aid's does.

    `names` says what to call the collection of some bases.
    """

    def __init__(
        self, records: Iterable[PublicRecord], parts: Collection[str], names: Mapping[str, str]
    ) -> None:
        self._names = {short_base(base): name for base, name in names.items()}
        self.records = {record.iri: record for record in records}
        self.works = [r for r in self.records.values() if r.kind in WORKS and not r.is_minor]
        self.wholes: dict[str, PublicRecord] = {}  # the first that each record is a part of
        # By the IRI that they lead to and then by link, the records that links leave.
        self.inward: dict[str, dict[str, list[PublicRecord]]] = {}
        for record in self.records.values():
            for link, iri in record.links:
                if link in WHOLES and iri in self.records:
                    self.wholes.setdefault(record.iri, self.records[iri])
        for record in self.records.values():
            self._add_links(record)
        self.bases = _bases(self.works, parts)

    def _add_links(self, record: PublicRecord) -> None:
        for link, iri in record.links:
            if iri not in self.records:
                continue
            # What is made of canvas is the painting, and not its support.
            is_stand_in = record.is_minor and record.kind in WORKS and link not in WHOLES
            start = self.wholes.get(record.iri, record) if is_stand_in else record
            starts = self.inward.setdefault(iri, {}).setdefault(link, [])
            if not starts or starts[-1] is not start:
                starts.append(start)

    def linking(self, iri: str, links: Iterable[str]) -> list[PublicRecord]:
        """The records that lead to one by any of some links, each once."""
        by_link = self.inward.get(iri, {})
        return list({r.iri: r for link in links for r in by_link.get(link, ())}.values())

    def contents(self, iri: str) -> list[PublicRecord]:
        """In the order of a finding aid, or else by name."""
        found = self.linking(iri, WHOLES)
        return sorted(found, key=lambda r: (r.position is None, r.position, by_name(r)))

    def ancestors(self, record: PublicRecord) -> list[PublicRecord]:
        """The outermost first."""
        found = {record.iri: record}
        while (whole := self.wholes.get(record.iri)) and whole.iri not in found:
            if len(found) > _MOST_WHOLES:
                break
            record = found[whole.iri] = whole
        return list(found.values())[:0:-1]

    def is_of_interest(self, record: PublicRecord) -> bool:
        """Whether to offer it in lists and searches. A unit or a kind of note is not."""
        if record.is_minor or record.kind not in KINDS:
            return False
        if record.kind in WORKS or record.kind in ACTORS or record.kind in EVENTS:
            return True
        links = self.inward.get(record.iri, {}).keys() - {"current_location"}
        is_in_a_tree = record.iri in self.wholes and record.kind != "Place"
        return bool(links) or is_in_a_tree or not self.works

    def top_sets(self) -> list[PublicRecord]:
        sets = (r for r in self.works if r.kind == "Set" and r.iri not in self.wholes)
        return sorted(sets, key=by_name)

    def by_base(self, works: Iterable[PublicRecord]) -> Iterator[tuple[str, list[PublicRecord]]]:
        """Where the graph joins several collections, the works of each."""
        found = defaultdict(list)
        for work in works:
            if work.iri in self.bases:
                found[self.bases[work.iri]].append(work)
        return iter(sorted(found.items()))

    def name_of(self, base: str) -> str:
        return self._names.get(short_base(base)) or short_base(base)

    def unused_names(self) -> list[str]:
        """The bases that were given a name, and are no collection's."""
        return sorted(self._names.keys() - set(map(short_base, set(self.bases.values()))))


def short_base(base: str) -> str:
    """
    >>> short_base("https://www.gallery.example/data/")
    'gallery.example/data'
    """
    return base.rpartition("://")[2].removeprefix("www.").rstrip("/")


def by_name(record: PublicRecord) -> tuple[str, str]:
    name = record.sort_name.casefold().lstrip("\"'‘“„«[(. ")
    return name if name.isascii() else unaccented(name), record.iri


def by_date(record: PublicRecord) -> tuple[bool, int | None, str, str]:
    return record.year is None, record.year, record.sort_name, record.iri


def _bases(works: list[PublicRecord], parts: Collection[str]) -> dict[str, str]:
    """The base that each work was mapped with, unless there is only one."""
    by_folder: dict[str, str] = {}
    found = {}
    for work in (work for work in works if work.iri.startswith("http")):
        folder = work.iri.rpartition("/")[0]
        if folder not in by_folder:
            by_folder[folder] = base_of(folder if folder in parts else work.iri)
        found[work.iri] = by_folder[folder]
    bases = set(by_folder.values())
    if not 1 < len(bases) <= _MOST_BASES:
        return {}
    outer = {base: min(other for other in bases if base.startswith(other)) for base in bases}
    return {iri: outer[base] for iri, base in found.items()} if len(set(outer.values())) > 1 else {}
