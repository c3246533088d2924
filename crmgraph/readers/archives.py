"""Zip archives of records. A file in one has the path `archive.zip/folder/file.xml`."""

from __future__ import annotations

import os
import zipfile
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO

from crmgraph.errors import CrmGraphError
from crmgraph.readers import limits

ZIP = b"PK\x03\x04"
_DOCUMENTS = ("[Content_Types].xml", "mimetype", "xl/workbook.xml", "content.xml")  # of Office


def members(path: Path) -> dict[str, zipfile.ZipInfo] | None:
    """The files in a zip archive, by name; None for any other file, a workbook included."""
    try:
        if not path.is_file():
            return None
        with open(path, "rb") as file:
            if file.read(4) != ZIP:
                return None
        return _opened(path)[1]
    except (OSError, zipfile.BadZipFile, NotImplementedError):
        return None  # opening it as a file will say what is wrong


def locate(path: Path) -> tuple[Path, zipfile.ZipInfo] | None:
    """The archive that a path leads into, and the file there."""
    archive = next((up for up in path.parents if os.path.isfile(up)), None)
    if archive is None or os.path.exists(path):
        return None
    member = (members(archive) or {}).get(path.relative_to(archive).as_posix())
    return (archive, member) if member else None


def open_member(archive: Path, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise CrmGraphError("the zip archive has a password", hint="unpack it, and name the folder")
    try:
        return _opened(archive)[0].open(member)
    except (zipfile.BadZipFile, NotImplementedError) as error:
        message = f"cannot read it from the zip archive: {error}"
        raise CrmGraphError(message, hint="unpack it, and name the folder") from error


def _opened(path: Path) -> tuple[zipfile.ZipFile, dict[str, zipfile.ZipInfo] | None]:
    state = path.stat()
    return _directory(path.absolute(), state.st_mtime_ns, state.st_size, os.getpid())


@lru_cache(maxsize=1)
def _directory(
    path: Path, changed: int, size: int, process: int
) -> tuple[zipfile.ZipFile, dict[str, zipfile.ZipInfo] | None]:
    """Kept open, since its thousands of files would each read the list of all the others."""
    archive = zipfile.ZipFile(path)
    if any(name in _DOCUMENTS for name in archive.namelist()):
        archive.close()
        return archive, None
    try:
        limits.check_inflation(sum(member.file_size for member in archive.infolist()), size)
    except CrmGraphError as error:
        error.file = str(path)
        raise
    found: dict[str, zipfile.ZipInfo] = {}
    for member in archive.infolist():
        steps = PurePosixPath(member.filename.replace("\\", "/")).parts
        name = "/".join(step for step in steps if step.strip("/") not in ("", ".."))
        if name and not member.is_dir():
            while name in found:  # zip allows two files of one name
                name += "~"
            found[name] = member
    return archive, found
