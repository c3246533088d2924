"""The search index, which Pagefind makes from a short text for each record.

Those texts are not the pages, so a user's templates cannot break the search, and Pagefind has a
tenth as much to read.
"""

from __future__ import annotations

import subprocess
import sys
from html import escape
from importlib.util import find_spec
from pathlib import Path
from zlib import crc32

from crmgraph.errors import CrmGraphError
from crmgraph.publishing.records import Details, Record
from crmgraph.publishing.site_files import SiteFiles, write_file
from crmgraph.publishing.words import kind_name

_MOST_FRAGMENTS = 2000  # files. Without a limit there is one for each record.
_LONGEST_TEXT = 2000


def is_installed() -> bool:
    return find_spec("pagefind") is not None


class SearchIndex:
    def __init__(self, scratch: Path) -> None:
        self._texts, self._index = scratch / "texts", scratch / "index"

    def add(self, record: Record, details: Details, link: str) -> None:
        """Safe in any process."""
        words = [text for _, values in details.lines for text, _, _ in values]
        words += [text for _, text in details.identifiers if "://" not in text]
        about = ", ".join(filter(None, [record.byline, record.date]))
        page = (
            f'<html><head><meta charset="utf-8"><meta data-pagefind-meta="about[content]" '
            f'content="{escape(about or kind_name(record.kind))}"></head>'
            f"<body><h1>{escape(record.name)}</h1>"
            f"<p>{escape(' · '.join(words)[:_LONGEST_TEXT])}</p></body></html>"
        )
        # A result has only its file's name, so that spells the link. search.js reads it back.
        digits = link.encode().hex()
        name = "/".join(digits[at : at + 200] for at in range(0, len(digits), 200))
        write_file(f"{self._texts}/{crc32(link.encode()) % 64}/{name}.html", page.encode())

    def write(self, files: SiteFiles, folder: str) -> None:
        command = [sys.executable, "-m", "pagefind", "--site", str(self._texts)]
        command += ["--output-path", str(self._index), "--force-language", "en"]
        command += ["--max-fragments", str(_MOST_FRAGMENTS), "--quiet"]
        # In a folder of its own, Pagefind finds no settings of the user's.
        done = subprocess.run(command, capture_output=True, text=True, cwd=self._texts.parent)
        if done.returncode:
            said = " ".join((done.stderr or done.stdout).split())[-300:]
            raise CrmGraphError(f"Pagefind failed: {said}", hint="use --no-search to do without")
        for file in sorted(self._index.rglob("*")):
            if file.is_file():
                files.write(
                    f"{folder}/{file.relative_to(self._index).as_posix()}", file.read_bytes()
                )
