"""Writing the files of a site to its draft, but for those that the site already has."""

from __future__ import annotations

import filecmp
import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path


class SiteFiles:
    """`names` has each file so far, with whether it is unchanged."""

    def __init__(self, site: Path, draft: Path, earlier: Collection[str]) -> None:
        self.site, self.draft = site, draft
        self.names: dict[str, bool] = {}
        self._earlier = earlier

    def write(self, name: str, data: bytes) -> None:
        self.names |= self.write_apart({name: data})

    def write_apart(self, contents: Mapping[str, bytes]) -> dict[str, bool]:
        """For work that may run in another process, which sends back these `names`."""
        names = {}
        for name, data in contents.items():
            names[name] = name in self._earlier and self._holds(name, data)
            if not names[name]:
                _write_file(f"{self.draft}/{name}", data)
        return names

    def keep_if_changed(self, name: str) -> None:
        """For a large file that was written straight to the draft."""
        old, new = self.site / name, self.draft / name
        self.names[name] = name in self._earlier and old.is_file() and filecmp.cmp(old, new, False)
        if self.names[name]:
            new.unlink()

    def leaving(self) -> list[str]:
        """The earlier files that are replaced, or no longer wanted."""
        return [name for name in self._earlier if not self.names.get(name)]

    def coming(self) -> list[str]:
        return [name for name, is_unchanged in self.names.items() if not is_unchanged]

    def ignores_case(self) -> bool:
        """Whether the disk takes `A1` and `a1` for one name, as a Mac's does."""
        return self.draft.with_name(self.draft.name.upper()).exists()

    def _holds(self, name: str, data: bytes) -> bool:
        with suppress(OSError), open(f"{self.site}/{name}", "rb", buffering=0) as file:
            return file.read(len(data) + 1) == data
        return False


def _write_file(path: str, data: bytes) -> None:
    """Make its folder if need be. A large site has half a million files, so calls count."""
    flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC | getattr(os, "O_BINARY", 0)
    try:
        file = os.open(path, flags, 0o666)
    except FileNotFoundError:
        _make_folder(path.rpartition("/")[0])
        file = os.open(path, flags, 0o666)
    try:
        while data:
            data = data[os.write(file, data) :]
    finally:
        os.close(file)


def _make_folder(path: str) -> None:
    try:
        os.mkdir(path)
    except (FileNotFoundError, FileExistsError):  # another process may just have made it
        os.makedirs(path, exist_ok=True)
