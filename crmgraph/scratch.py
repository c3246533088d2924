"""Folders for unfinished work, which may hold private values and so must not outlive a run.

A run holds a lock on a file in each of its folders. The system lets go of it however the run ends,
so a folder whose lock is free was left by a dead run, and the next run removes it.
"""

from __future__ import annotations

import errno
import os
import re
import shutil
import stat
import sys
import tempfile
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_NAME = re.compile(r"\.crmgraph-[0-9a-f]{16}\.partial")
_LOCK = ".crmgraph-lock"
_TRIES = 10  # another run's sweep may take a new folder before it is locked
# On Windows, a file that is moved out of a private folder would stay private.
_MODE = 0o777 if sys.platform == "win32" else 0o700

_shared: weakref.WeakValueDictionary[tuple[str, int], ScratchFolder] = weakref.WeakValueDictionary()


class ScratchFolder:
    """A new folder in `parent`, or else in the system's temporary folder.

    It lasts until the end of its `with` block, or else as long as this object.

    >>> with ScratchFolder() as folder:
    ...     _ = (folder / "piece").write_text("unfinished")
    >>> folder.exists()
    False
    """

    def __init__(self, parent: Path | None = None) -> None:
        with suppress(OSError):  # there may be no temporary folder
            _sweep(Path(tempfile.gettempdir()))
        self.path: Path
        self.remove: Callable[[], object]
        if parent is None:
            shared = _shared_folder()
            self.path = Path(tempfile.mkdtemp(dir=shared.path))
            self.remove = weakref.finalize(self, _remove_part, shared, self.path, os.getpid())
        else:
            _sweep(parent)
            self._make_in(parent.absolute())

    def _make_in(self, parent: Path) -> None:
        for _ in range(_TRIES):
            self.path = parent / f".crmgraph-{os.urandom(8).hex()}.partial"
            try:
                if claim := Claim.on(self.path):
                    self.remove = weakref.finalize(self, claim.remove)
                    return
            except BaseException:  # a signal can come before the removal is arranged
                shutil.rmtree(self.path, ignore_errors=True)
                raise
        raise OSError(errno.ENOLCK, "a work folder cannot be locked", str(parent))

    def keep_for(self, owner: object) -> Path:
        """Have the folder last as long as `owner`, which can still be copied or pickled."""
        weakref.finalize(owner, self.__exit__)
        return self.path

    def __enter__(self) -> Path:
        return self.path

    def __exit__(self, *error: object) -> None:
        self.remove()


class Claim:
    """The sole use of a work folder."""

    def __init__(self, folder: Path, handle: int) -> None:
        self.folder = folder
        self._handle = handle
        self._process = os.getpid()

    @classmethod
    def on(cls, folder: Path) -> Claim | None:
        """Make the folder, or take it over from a dead run. None if a live run has it."""
        with suppress(FileExistsError):
            folder.mkdir(_MODE)
        if folder.is_symlink():
            raise FileExistsError(errno.EEXIST, "a link has the work folder's name", str(folder))
        try:
            handle = os.open(folder / _LOCK, os.O_RDWR | os.O_CREAT, 0o600)
        except FileNotFoundError:
            return None
        except OSError:
            with suppress(OSError):
                folder.rmdir()
            raise
        with suppress(OSError):  # where there are no locks, go on without: no sweep gets one either
            if not _lock(handle, folder / _LOCK):
                os.close(handle)
                return None
        return cls(folder, handle)

    def clear(self) -> None:
        """Remove all but the lock."""
        for entry in list(os.scandir(self.folder)):
            if entry.is_dir(follow_symlinks=False):
                shutil.rmtree(entry)
            elif entry.name != _LOCK:
                os.unlink(entry)

    def release(self) -> None:
        """Leave the folder to the next run."""
        os.close(self._handle)

    def remove(self) -> None:
        """The lock goes last, so that a later run can finish what this one cannot."""
        if os.getpid() != self._process:  # a forked worker leaves the folder to its parent
            return
        with suppress(OSError):
            try:
                self.clear()
                if sys.platform != "win32":
                    (self.folder / _LOCK).unlink()
            finally:
                self.release()
            if sys.platform == "win32":  # which cannot remove a file that any run has open
                (self.folder / _LOCK).unlink()
            self.folder.rmdir()


def _shared_folder() -> ScratchFolder:
    """One lock for all that a process keeps in the temporary folder, since each is an open file."""
    key = tempfile.gettempdir(), os.getpid()
    folder = _shared.get(key)
    if folder is None or not folder.path.exists():
        folder = _shared[key] = ScratchFolder(Path(tempfile.gettempdir()))
    return folder


def _remove_part(shared: ScratchFolder, part: Path, process: int) -> None:
    """`shared` is given so that it lasts until its last part has gone."""
    if os.getpid() == process:
        shutil.rmtree(part, ignore_errors=True)


def _sweep(parent: Path) -> None:
    """Remove the scratch folders of dead runs."""
    try:
        names = os.listdir(parent)
    except OSError:
        return
    for name in filter(_NAME.fullmatch, names):
        with suppress(OSError):
            _remove_if_dead(parent / name)


def _remove_if_dead(folder: Path) -> None:
    is_anothers = sys.platform != "win32" and folder.lstat().st_uid != os.geteuid()
    if folder.is_symlink() or (is_anothers and folder.parent.stat().st_mode & stat.S_ISVTX):
        return  # in a folder such as /tmp, each user clears up only their own
    if not (folder / _LOCK).exists():
        folder.rmdir()  # only if it is empty
        return
    handle = os.open(folder / _LOCK, os.O_RDWR)
    with suppress(OSError):
        if _lock(handle, folder / _LOCK):
            Claim(folder, handle).remove()
            return
    os.close(handle)


def _lock(handle: int, file: Path) -> bool:
    """Whether the open file is now locked by this run, and still in its place."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return file.exists() and os.path.samestat(os.fstat(handle), file.stat())
