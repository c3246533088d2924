"""The folder of a site in which each IRI has its page.

Servers decode an address before they look for its file, so `gallery/1987%2F12` is in the folder
`gallery/1987/12`. An IRI that is not under the base, or cannot be a folder, has one in `external`.
"""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterable
from urllib.parse import quote, unquote

from crmgraph.language.iris import external_name

_OUR_FILE = re.compile(
    r"(?i)index\.(html|json|ttl|gone)|page-\d+\.html|\.git|\.ht.*|\.\."
).fullmatch
_AT_THE_TOP = re.compile(r"(?i)\..*|void\.ttl|dump\.ttl\.gz|sitemap.*\.xml|nginx\.conf|4..\.html")
_NOT_ON_WINDOWS = re.compile(r'(?i)[<>:"\\|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)')
_LONGEST_NAME, _LONGEST_PATH = 245, 800  # bytes


class Addresses:
    """`displaced` has the IRIs under the base whose own folder they could not have.

    `sharing` has those among them that lost it to another, by that one's IRI.
    """

    def __init__(self, base: str, *, ignores_case: bool = False) -> None:
        self.base = base
        self.folders: dict[str, str] = {}
        self.displaced: list[str] = []
        self.sharing: dict[str, list[str]] = {}
        self._ignores_case = ignores_case
        self._holders: dict[str, str] = {}  # the IRI in each folder
        self._spellings: dict[str, str] = {}  # of each folder and those above it

    def add_pages(self, iris: Iterable[str]) -> None:
        """Where two want one folder, the first has it."""
        for iri in iris:
            if not self.add_if_free(iri):
                self.displaced.append(iri)
                if holder := self._holders.get(self._key(self.own_folder(iri) or "")):
                    self.sharing.setdefault(holder, []).append(iri)
                self._take(iri, external_name(iri))

    def add_if_free(self, iri: str) -> bool:
        folder = self.own_folder(iri)
        if folder is None or self._key(folder) in self._holders:
            return False
        if self._ignores_case:
            spelt = ((self._spellings.get(self._key(path), path), path) for path in _paths(folder))
            if any(known != path for known, path in spelt):
                return False
        self._take(iri, folder)
        return True

    def own_folder(self, iri: str) -> str | None:
        if not iri.startswith(self.base):
            return external_name(iri)
        folder = safe_path(iri.removeprefix(self.base).partition("#")[0])
        return folder if folder and not _AT_THE_TOP.fullmatch(folder.partition("/")[0]) else None

    def is_free(self, path: str) -> bool:
        """Whether no page is at or below a path."""
        return self._key(path) not in self._spellings

    def link(self, iri: str) -> str:
        """From the top of the site."""
        return quote(self.folders[iri]) + "/"

    def _take(self, iri: str, folder: str) -> None:
        self.folders[iri] = folder
        self._holders[self._key(folder)] = iri
        for path in _paths(folder):
            self._spellings.setdefault(self._key(path), path)

    def _key(self, path: str) -> str:
        return unicodedata.normalize("NFD", path).casefold() if self._ignores_case else path


def safe_path(address: str) -> str | None:
    """Part of an IRI as the path that a server would look for, if that is safe to write.

    >>> safe_path("dc/http%3A%2F%2Fa.example%2F1"), safe_path("dc/..%2F..%2Fx")
    ('dc/http:/a.example/1', None)
    """
    try:
        names = unquote(address, errors="strict").split("/")
    except UnicodeError:
        return None
    names = [name for name in names if name not in ("", ".")]
    path = "/".join(names)
    if "?" in address or re.search(r"[\x00-\x1f\x7f]", path) or len(path.encode()) > _LONGEST_PATH:
        return None
    for name in names:
        if _OUR_FILE(name) or len(name.encode()) > _LONGEST_NAME:
            return None
        if os.name == "nt" and _NOT_ON_WINDOWS.search(name):
            return None
    return path


def _paths(folder: str) -> Iterable[str]:
    while folder:
        yield folder
        folder = folder.rpartition("/")[0]
