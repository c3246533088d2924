"""Finding the project's data files, and writing output that is whole or absent."""

from __future__ import annotations

import gzip
import io
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import IO, cast

from crmgraph.errors import CrmGraphError
from crmgraph.scratch import ScratchFolder

StrPath = str | os.PathLike[str]


def data_folder(name: str) -> Path:
    """`ontologies` or `shapes`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    installed = package / "data" / name
    return installed if installed.is_dir() else package.parent / name


def format_suffix(path: StrPath) -> str:
    """The extension that names a file's format.

    >>> format_suffix("works.NT.gz")
    '.nt'
    """
    return Path(Path(path).name.lower().removesuffix(".gz")).suffix


def from_working_folder(path: Path) -> Path:
    """Relative to the working folder, if it lies inside."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def check_output(path: StrPath | None, inputs: Iterable[StrPath] = ()) -> None:
    """Refuse, before any work, a file that has no folder or that would replace an input."""
    if path is None:
        return
    if not Path(path).absolute().parent.is_dir():
        raise CrmGraphError("its folder does not exist", file=path, hint="create it first")
    if os.path.isfile(path):
        for one in inputs:
            if os.path.exists(one) and os.path.samefile(one, path):
                raise CrmGraphError("this is also an input", file=path, hint="choose another name")


def append(piece: Path, file: IO[bytes], skip: int = 0) -> None:
    """Move a file's bytes, but for the first few, to the end of an open file."""
    with open(piece, "rb") as source:
        if sys.platform == "linux" and type(file) is io.BufferedRandom:
            file.flush()
            while sent := os.sendfile(file.fileno(), source.fileno(), skip, 1 << 26):
                skip += sent
            file.seek(0, os.SEEK_END)
        else:
            source.seek(skip)
            shutil.copyfileobj(source, file, 1 << 20)
    piece.unlink()


@contextmanager
def atomic_output(path: StrPath, *, start: Path | None = None) -> Iterator[IO[bytes]]:
    """Write in a scratch folder, and take the real name only on success. `.gz` compresses.

    `start` is a file that holds the first bytes. It is used up, and where it can be, not copied.
    """
    target = Path(os.path.realpath(path))
    # A device or a pipe cannot be replaced, only written to.
    direct = target.exists() and not target.is_file()
    packed = str(path).lower().endswith(".gz")
    adopted = start is not None and not (direct or packed)
    try:
        with nullcontext() if direct else ScratchFolder(target.parent) as work:
            draft = work / "output" if work else target
            if start is not None and adopted:
                shutil.move(start, draft)
            with ExitStack() as stack:
                file: IO[bytes] = stack.enter_context(open(draft, "r+b" if adopted else "wb"))
                if adopted:
                    file.seek(0, os.SEEK_END)
                if packed:
                    packer = gzip.GzipFile("", "wb", compresslevel=3, fileobj=file, mtime=0)
                    file = cast(IO[bytes], stack.enter_context(packer))
                if start is not None and not adopted:
                    append(start, file)
                yield file
            if not direct:
                if target.exists():
                    shutil.copymode(target, draft)
                os.replace(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = error.strerror or str(error)
        raise CrmGraphError(f"cannot write: {cause}", file=path) from error
