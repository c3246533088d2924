"""The search index, which Pagefind makes from a short text for each record.

Those texts are not the pages, so a user's templates cannot break the search, and Pagefind has a
tenth as much to read. It holds a whole index in memory, so a large site has several, which the
browser searches as one.
"""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable, Mapping
from html import escape
from importlib.util import find_spec
from math import ceil
from pathlib import Path
from zlib import crc32

from crmgraph import forking
from crmgraph.errors import CrmGraphError
from crmgraph.publishing.facts import SIZE
from crmgraph.publishing.records import Record
from crmgraph.publishing.site_files import SiteFiles, write_file
from crmgraph.publishing.words import kind_name
from crmgraph.scratch import ScratchFolder

_MOST_RECORDS = 10_000  # in one index
_MOST_FRAGMENTS = 500  # files in one index. Without a limit there is one for each record.
_MOST_WORDS = 300  # of one record


def is_installed() -> bool:
    return find_spec("pagefind") is not None


class SearchIndex:
    """`records` are by the links to their pages. There are `count` indexes, numbered from 1."""

    def __init__(self, records: Mapping[str, Record]) -> None:
        self._records = records
        self.count = ceil(len(records) / _MOST_RECORDS)

    def write(self, files: SiteFiles, folder: str, advance: Callable[[int], object]) -> None:
        shares: list[list[str]] = [[] for _ in range(self.count)]
        for link in self._records:
            shares[crc32(link.encode()) % self.count].append(link)

        def write_one(number: int) -> dict[str, bool]:
            branch = files.branch()
            with ScratchFolder(scratch) as work:
                for link in shares[number]:
                    write_file(f"{work}/texts/{_file_name(link)}", _text(self._records[link]))
                for name, data in _run_pagefind(work).items():
                    branch.write(f"{folder}/{number + 1}/{name}", data)
            return branch.names

        with ScratchFolder() as scratch:
            for names in forking.map_parts(write_one, range(self.count), worth_forking=2):
                files.names |= names
                advance(1)


def _file_name(link: str) -> str:
    """A result has only its file's name, so that spells the link. search.js reads it back."""
    digits = link.encode().hex()
    return "/".join(digits[at : at + 200] for at in range(0, len(digits), 200)) + ".html"


def _text(record: Record) -> bytes:
    """Its name, and each other word of its page once."""
    details = record.details
    texts = [value[0] for label, values in details.lines if label != SIZE for value in values]
    numbers = [text for _, text in details.identifiers if "://" not in text]
    words = list(dict.fromkeys(" ".join([*numbers, *texts]).lower().split()))[:_MOST_WORDS]
    about = ", ".join(filter(None, [record.byline, record.date])) or kind_name(record.kind)
    return (
        f'<html><head><meta charset="utf-8"><meta data-pagefind-meta="about[content]" '
        f'content="{escape(about)}"></head>'
        f"<body><h1>{escape(record.name)}</h1><p>{escape(' '.join(words))}</p></body></html>"
    ).encode()


def _run_pagefind(work: Path) -> dict[str, bytes]:
    """The files of an index, without Pagefind's own search forms."""
    command = [sys.executable, "-m", "pagefind", "--site", "texts", "--output-path", "index"]
    command += ["--force-language", "en", "--max-fragments", str(_MOST_FRAGMENTS), "--quiet"]
    # In a folder of its own, Pagefind finds no settings of the user's.
    done = subprocess.run(command, capture_output=True, text=True, cwd=work)
    if done.returncode:
        said = " ".join((done.stderr or done.stdout).split())[-300:]
        raise CrmGraphError(f"Pagefind failed: {said}", hint="use --no-search to do without")
    index = work / "index"
    return {
        file.relative_to(index).as_posix(): file.read_bytes()
        for file in sorted(index.rglob("*"))
        if file.is_file() and not file.stem.endswith(("-ui", "-highlight"))
    }
