"""The folder of a harvest: a subfolder of pages for each list, and a hidden record of the lists."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.files import atomic_output

_STATE = ".harvest.json"
_FORMAT = 1


@dataclass
class RecordList:
    """One request for records, with all its pages. An empty set or date is no bound."""

    number: int
    set: str
    since: str
    until: str
    started: str = ""  # by the repository's clock
    complete: bool = False

    def covers(self, other: RecordList) -> bool:
        reaches = not self.until or "" < other.until <= self.until
        return self.set == other.set and self.since <= other.since and reaches


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.repository = self.prefix = ""
        self.lists: list[RecordList] = []
        if (path / _STATE).exists():
            self._load(path / _STATE)

    def _load(self, file: Path) -> None:
        try:
            state = json.loads(file.read_bytes())
            if state["format"] != _FORMAT:
                raise ValueError("it has another format")
            self.repository, self.prefix = state["repository"], state["prefix"]
            self.lists = [RecordList(**one) for one in state["lists"]]
        except (ValueError, KeyError, TypeError) as error:
            message = f"cannot read what was harvested before: {error}"
            raise CrmGraphError(message, file=file, hint="harvest into a new folder") from error

    def save(self) -> None:
        state = {"format": _FORMAT, "repository": self.repository, "prefix": self.prefix}
        text = json.dumps(state | {"lists": [asdict(one) for one in self.lists]}, indent=1)
        with atomic_output(self.path / _STATE) as file:
            file.write(text.encode())

    def current_until(self, set: str, since: str) -> str:
        """The date up to which the folder has all that changed in a set, from `since` on."""
        for one in sorted(self.lists, key=lambda one: one.since):
            if one.complete and one.set in (set, "") and one.since <= since:
                since = max(since, min(one.until or one.started, one.started))
        return since

    def unfinished(self, set: str, since: str, until: str) -> RecordList | None:
        asked = (set, since, until, False)
        same = (
            one
            for one in self.lists[::-1]
            if (one.set, one.since, one.until, one.complete) == asked
        )
        return next(same, None)

    def begin(self, set: str, since: str, until: str) -> RecordList:
        number = max((one.number for one in self.lists), default=0) + 1
        while self._place(number).exists():
            number += 1
        self.lists.append(RecordList(number, set, since, until))
        return self.lists[-1]

    def pages(self, one: RecordList) -> list[Path]:
        return sorted(self._place(one.number).glob(f"{'[0-9]' * 6}.xml"))

    def add_page(self, one: RecordList, number: int, body: bytes) -> None:
        self._place(one.number).mkdir(exist_ok=True)
        with atomic_output(self._place(one.number) / f"{number:06}.xml") as file:
            file.write(body)

    def finish(self, done: RecordList) -> None:
        """Mark a list as whole, and remove the unfinished ones that it takes the place of."""
        done.complete = True
        for one in [one for one in self.lists if not one.complete and done.covers(one)]:
            for page in self.pages(one):
                page.unlink()
            with suppress(OSError):
                self._place(one.number).rmdir()
            self.lists.remove(one)
        self.save()

    def _place(self, number: int) -> Path:
        return self.path / f"{number:04}"


@contextmanager
def opened(path: Path) -> Iterator[Folder]:
    """The folder, for one harvest at a time. SQLite's lock is portable, and ends with a kill."""
    try:
        path.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path / ".harvest.lock", timeout=0)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield Folder(path)
    except sqlite3.Error as error:
        busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
        message = "another harvest is writing here" if busy else f"cannot write: {error}"
        raise CrmGraphError(message, file=path) from error
    except OSError as error:
        raise CrmGraphError(f"cannot write: {error.strerror or error}", file=path) from error
