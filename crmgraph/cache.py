"""What crmgraph makes of its own files, kept on disk between runs as Python keeps bytecode.

Nothing of a user's records or mappings is kept. The folder may be deleted at any time.
"""

from __future__ import annotations

import os
import pickle
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

from crmgraph.files import data_folder

T = TypeVar("T")

_PACKAGE = Path(__file__).parent


def cached(name: str, make: Callable[[], T], *, source: str | None = None) -> T:
    """What `make` returns. It may depend only on crmgraph's own files, and on the file `source`."""
    folder = _folder(os.environ.get("CRMGRAPH_CACHE"))
    if folder is None:
        return make()
    file = folder / f"{name}.pickle"
    stamp = f"{_package_stamp()} {source and os.stat(source).st_mtime_ns}".encode()
    with suppress(OSError):
        data = file.read_bytes()
        if data[:4] == _checksum(data[4:], stamp):
            found: T = pickle.loads(data[4:])
            return found
    made = make()
    data = pickle.dumps(made, pickle.HIGHEST_PROTOCOL)
    # A file that is cut short, or written twice at once, fails its checksum.
    with suppress(OSError):
        file.write_bytes(_checksum(data, stamp) + data)
    return made


def _checksum(data: bytes, stamp: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(stamp)).to_bytes(4)


@cache
def _folder(chosen: str | None) -> Path | None:
    """One for each installation. A pickle can run code, so nobody else may write there."""
    if chosen == "off":
        return None
    with suppress(OSError, RuntimeError):
        usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        root = Path(chosen) if chosen else Path(usual or Path.home() / ".cache", "crmgraph")
        folder = root.absolute() / f"{zlib.crc32(os.fsencode(_PACKAGE)):08x}"
        root.mkdir(0o700, parents=True, exist_ok=True)
        folder.mkdir(0o700, exist_ok=True)
        if os.name == "nt" or all(map(_is_ours_alone, (root, folder))):
            return folder
    return None


def _is_ours_alone(folder: Path) -> bool:
    status = folder.stat()
    return status.st_uid == os.getuid() and not status.st_mode & 0o022


@cache
def _package_stamp() -> str:
    """Changes with Python's version, the package's place, and any of its files."""
    files = sorted([*_files(_PACKAGE), *_files(data_folder("ontologies"))])
    return f"{sys.version} {_PACKAGE} {files}"


def _files(folder: Path | str) -> Iterator[tuple[str, int, int]]:
    for entry in os.scandir(folder):
        if not entry.is_dir():
            with suppress(OSError):  # such as an editor's lock
                yield entry.name, entry.stat().st_size, entry.stat().st_mtime_ns
        elif entry.name != "__pycache__":
            yield from _files(entry.path)
