"""The search index, which Pagefind makes from a short text for each record.

Those texts are not the pages, so a user's templates cannot break the search, and Pagefind has a
tenth as much to read. It holds a whole index in memory, so a large site has several, which the
browser searches as one.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import ceil
from typing import Any
from zlib import crc32

from crmgraph import forking
from crmgraph.publishing.facts import SIZE
from crmgraph.publishing.pagefind import make_index
from crmgraph.publishing.records import PublicRecord
from crmgraph.publishing.site_files import SiteFiles
from crmgraph.publishing.words import kind_name

_MOST_RECORDS = 10_000  # in one index
_AT_ONCE = 2  # each index takes 300 MB to make
_MOST_WORDS = 300  # of one record


class SearchIndex:
    """`records` are by the links to their pages. There are `count` indexes, numbered from 1."""

    def __init__(self, records: Mapping[str, PublicRecord]) -> None:
        self._records = records
        self.count = ceil(len(records) / _MOST_RECORDS)

    def write(self, files: SiteFiles, folder: str, advance: Callable[[int], object]) -> None:
        shares: list[list[str]] = [[] for _ in range(self.count)]
        for link in self._records:
            shares[crc32(link.encode()) % self.count].append(link)

        def write_one(number: int) -> dict[str, bool]:
            entries = (_entry(link, self._records[link]) for link in shares[number])
            index = make_index(entries).items()
            return files.write_apart(
                {f"{folder}/{number + 1}/{name}": data for name, data in index}
            )

        for names in forking.map_parts(
            write_one, range(self.count), worth_forking=2, most=_AT_ONCE
        ):
            files.names |= names
            advance(1)


def _entry(link: str, record: PublicRecord) -> dict[str, Any]:
    """Its name, and each other word of its page once."""
    details = record.details
    texts = [value[0] for label, values in details.lines if label != SIZE for value in values]
    numbers = [text for _, text in details.identifiers if "://" not in text]
    words = list(dict.fromkeys(" ".join([*numbers, *texts]).lower().split()))[:_MOST_WORDS]
    about = record.about or kind_name(record.kind)
    return {
        "url": link,
        "content": " ".join([record.name, *words]),
        "language": "en",
        "meta": {"title": record.name, "about": about},
    }
