"""Finding the project's data files, and writing output that is whole or absent."""

from __future__ import annotations

import gzip
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, cast

from crmgraph.errors import CrmGraphError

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


@contextmanager
def atomic_output(path: StrPath) -> Iterator[IO[bytes]]:
    """Write under a hidden name, and take the real one only on success. `.gz` compresses."""
    target = Path(os.path.realpath(path))
    # A device or a pipe cannot be replaced, only written to.
    direct = target.exists() and not target.is_file()
    hidden = f".{target.name[:100]}.{secrets.token_hex(4)}.partial"
    draft = target if direct else target.with_name(hidden)
    try:
        with open(draft, "wb") as raw:
            if str(path).lower().endswith(".gz"):
                with gzip.GzipFile("", "wb", compresslevel=3, fileobj=raw, mtime=0) as packed:
                    yield cast(IO[bytes], packed)
            else:
                yield raw
        if not direct:
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = error.strerror or str(error)
        raise CrmGraphError(f"cannot write: {cause}", file=path) from error
    finally:
        if not direct and draft.exists():
            draft.unlink()
