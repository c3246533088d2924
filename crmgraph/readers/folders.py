"""From the names that a user gives to the files that are read."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.files import StrPath, format_suffix
from crmgraph.readers.streams import STANDARD_INPUT

# What lies beside records in a folder and holds none. A file that is named is always read.
_NO_RECORDS = """
    .jpg .jpeg .png .gif .tif .tiff .jp2 .webp .svg .bmp .ico .pdf .doc .docx .odt .rtf .mp3 .mp4
    .wav .mov .avi .xsd .dtd .ent .rng .xsl .xslt .css .js .py .sh .md .log .md5 .sha256 .bak
"""
_SUFFIXES = frozenset(_NO_RECORDS.split())
_NAMES = frozenset(
    {"thumbs.db", "desktop.ini", "__macosx", "readme", "readme.txt", "license", "license.txt"}
)
_DSPACE_ITEM = "dublin_core.xml"  # its folder also holds the item's own files, of any format


def expand(paths: Iterable[StrPath]) -> list[Path]:
    """The files named, and those in the folders named, in sorted order and each once."""
    found: dict[str, Path] = {}
    for path in map(Path, paths):
        if path != STANDARD_INPUT and not os.path.exists(path):
            beside = os.listdir(path.parent) if os.access(path.parent, os.R_OK | os.X_OK) else []
            hint = did_you_mean(path.name, beside) or "check the name"
            raise CrmGraphError("no such file or folder", file=path, hint=hint)
        files = list(_walk(path, set())) if path.is_dir() else [path]
        if not files:
            raise CrmGraphError("the folder holds no file of records", file=path)
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    if not found:
        raise CrmGraphError("no input was given", hint="name a file or a folder")
    return list(found.values())


def _walk(folder: Path, seen: set[str]) -> Iterator[Path]:
    if (real := os.path.realpath(folder)) in seen:
        return
    seen.add(real)
    try:
        names = sorted(os.listdir(folder))
    except OSError as error:
        raise CrmGraphError(f"cannot read: {error.strerror}", file=folder) from error
    if _DSPACE_ITEM in names and "contents" in names:
        names = [_DSPACE_ITEM]
    for name in names:
        path = folder / name
        if name.startswith((".", "~$")) or name.lower() in _NAMES:
            continue
        if os.path.isdir(path):
            yield from _walk(path, seen)
        elif format_suffix(name) not in _SUFFIXES and (os.path.isfile(path) or path.is_symlink()):
            yield path
