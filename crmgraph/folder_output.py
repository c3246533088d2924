"""Replacing the files that a command wrote in a folder, all or none, and leaving the rest alone.

The folder itself is never moved, and the work is done inside it. So it may be a mount point, the
end of a link or the working folder, and its parent need not be writable.

    FOLDER/.crmgraph-writing/new/      the next files, until all are written
                             journal   their names, while they change places with the earlier files
                             old/      the earlier files, until the next ones are all in place

While there is a journal the change is undone, by this run if it fails, or else by the next. A
folder that is being served cannot wait for the next, so a second process stands by to undo it.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.scratch import Claim

_Lister = Callable[[Path], Iterable[str]]

_WORK = ".crmgraph-writing"
# Its input ends when the run does. The run's lock is free a moment later.
_STAND_BY = """
import sys, time
from crmgraph.folder_output import OutputFolder
sys.stdin.read()
time.sleep(0.05)
OutputFolder(sys.argv[1]).recover()
"""


class OutputFolder:
    def __init__(self, path: StrPath, *, is_served: bool = False) -> None:
        self._is_served = is_served
        self.name = os.fspath(path)
        self.path = Path(os.path.realpath(path))
        self._work = self.path / _WORK
        self.draft = self._work / "new"
        self._aside = self._work / "old"
        self._journal = self._work / "journal"

    @contextmanager
    def replacing(self, earlier: _Lister, written: _Lister | None = None) -> Iterator[Path]:
        """Give an empty folder to fill. Its files then take the place of the earlier ones.

        `earlier(folder)` names those, as in `gallery/12/index.html`. A command may know them by
        their names, or keep a list as one of its files. No other file is removed or replaced.
        `written(draft)` names the new ones, which spares a search among very many.
        """
        made = not self.path.exists()
        try:
            with self._writing():
                self.draft.mkdir()
                yield self.draft
                leaving = set(earlier(self.path))
                coming = list((written or _files_in)(self.draft))
                with _standing_by(self.path) if self._is_served and leaving else nullcontext():
                    self._swap(leaving, coming)
        finally:
            if made:
                with suppress(OSError):
                    self.path.rmdir()  # only if the run failed, and left it empty

    @property
    def is_half_replaced(self) -> bool:
        return os.path.isfile(self._journal)

    def recover(self) -> None:
        """Bring the earlier files back, if a run was killed while it replaced them."""
        with self._writing():
            pass

    @contextmanager
    def _writing(self) -> Iterator[None]:
        """Have the work folder alone and empty, and leave no change half made."""
        try:
            self.path.mkdir(exist_ok=True)
            claim = Claim.on(self._work)
            if claim is None:
                hint = "wait for it to finish, or stop it"
                raise CrmGraphError("another run is writing here", file=self.name, hint=hint)
            try:
                self._undo()
                claim.clear()
                try:
                    yield
                finally:
                    self._undo()
            finally:
                if self.is_half_replaced:
                    claim.release()
                else:
                    claim.remove()
        except OSError as error:
            failure = CrmGraphError(f"cannot write: {error.strerror or error}", file=self.name)
            if self.is_half_replaced:
                failure.hint = "run it again, to bring the earlier files back"
            raise failure from error

    def _swap(self, earlier: set[str], coming: list[str]) -> None:
        self._aside.mkdir()
        folders = _folders_of(earlier)
        leaving, _ = self._leaving("", earlier, folders)
        unfinished = self._journal.with_suffix(".partial")
        unfinished.write_text(json.dumps(coming))
        os.rename(unfinished, self._journal)
        _move_each(leaving, self.path, self._aside)
        _merge(self.draft, self.path)
        self._journal.unlink()
        self._prune(folders)

    def _leaving(self, prefix: str, earlier: set[str], folders: set[str]) -> tuple[list[str], bool]:
        """What must go from a folder, and whether that is all of it.

        A folder with nothing of the user's goes in one move, which is quicker than a move a file.
        """
        leaving, is_all = [], True
        for entry in list(os.scandir(self.path / prefix)):
            name = prefix + entry.name
            if name in earlier and not entry.is_dir():
                leaving.append(name)
            elif name in folders and entry.is_dir():
                inside, is_all_inside = self._leaving(f"{name}/", earlier, folders)
                if is_all_inside and self._is_plain(name):
                    leaving.append(name)
                else:
                    leaving += inside
                    is_all = False
            else:
                is_all = False
        return leaving, is_all

    def _undo(self) -> None:
        """Any step may be the last, and all are safe to take again."""
        if not self.is_half_replaced:
            return
        names = json.loads(self._journal.read_bytes())
        if any(os.path.isabs(name) or ".." in Path(name).parts for name in names):
            raise CrmGraphError("it names a file outside the folder", file=self._journal)
        moved = [name for name in names if not os.path.lexists(self.draft / name)]
        for name in moved:
            (self.draft / name).parent.mkdir(parents=True, exist_ok=True)
            if (self.path / name).is_file():
                os.rename(self.path / name, self.draft / name)
            else:  # the user has removed it. An earlier file of its name must not pass for it.
                (self.draft / name).touch()
        self._prune(_folders_of(names))
        _merge(self._aside, self.path)
        self._journal.unlink()

    def _prune(self, folders: set[str]) -> None:
        """Remove those that are empty, the innermost first."""
        for name in sorted(folders, reverse=True):
            with suppress(OSError):
                if self._is_plain(name):
                    os.rmdir(self.path / name)

    def _is_plain(self, name: str) -> bool:
        """Whether a folder is like a new one: no link, mount point, or other owner or rights."""
        return _traits(self.path / name) == _traits(self._aside)


@contextmanager
def _standing_by(folder: Path) -> Iterator[None]:
    """If this process is killed inside the block, another brings the earlier files back."""
    command, quiet = [sys.executable, "-c", _STAND_BY, str(folder)], subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True
    ) as other:
        try:
            yield
        finally:
            other.kill()


def _traits(folder: Path) -> tuple[int, ...]:
    state = folder.lstat()
    junction = getattr(state, "st_reparse_tag", 0)  # on Windows
    return state.st_mode, state.st_uid, state.st_gid, state.st_dev, junction


def _files_in(folder: StrPath, prefix: str = "") -> Iterator[str]:
    for entry in list(os.scandir(folder)):
        if entry.is_dir(follow_symlinks=False):
            yield from _files_in(entry, f"{prefix}{entry.name}/")
        else:
            yield prefix + entry.name


def _folders_of(names: Iterable[str]) -> set[str]:
    """
    >>> sorted(_folders_of(["void.ttl", "gallery/12/index.html"]))
    ['gallery', 'gallery/12']
    """
    parents = {name.rpartition("/")[0] for name in names} - {""}
    return parents | _folders_of(parents) if parents else parents


def _move_each(names: list[str], source: Path, target: Path) -> None:
    for folder in sorted(_folders_of(names)):
        (target / folder).mkdir()
    for name in names:
        os.rename(f"{source}/{name}", f"{target}/{name}")


def _merge(source: StrPath, target: StrPath) -> None:
    """Move what one folder holds into another, and replace nothing."""
    for entry in list(os.scandir(source)):
        place = os.path.join(target, entry.name)
        if not os.path.lexists(place):
            os.rename(entry, place)
        elif entry.is_dir(follow_symlinks=False) and os.path.isdir(place):
            _merge(entry, place)
        else:
            message = "this is in the way, and no earlier run wrote it"
            raise CrmGraphError(message, file=place, hint="move it, or choose another folder")
