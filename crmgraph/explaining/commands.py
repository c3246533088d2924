"""The commands that a review offers. It is sent to others, so it has short names for files."""

from __future__ import annotations

import os
import shlex
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from crmgraph.engine.settings import Settings
from crmgraph.files import StrPath
from crmgraph.language import Mapping
from crmgraph.language.faults import BUILT_IN
from crmgraph.language.iris import DEFAULT_BASE

_FLAGS = {"nulls": "--null"}
_OWN_FLAGS = {"explain": {"record": "--record-element"}}


class Commands:
    """`source`, `mapping` and `reading` are as `explain` was given them."""

    def __init__(
        self,
        source: Any,
        mapping: Mapping | None,
        reading: dict[str, Any],
        settings: Settings,
        sheet: StrPath | None,
    ) -> None:
        given = source if isinstance(source, list | tuple) else [source]
        self._inputs = _paths(given)
        self._mapping, self._reading, self._settings = mapping, reading, settings
        self.sheet = str(Path(sheet)) if sheet else ""
        self._has_inputs = len(self._inputs) == len(given)
        named = source.values() if isinstance(source, dict) else ()
        files = _paths([*self._inputs, *named, *(mapping.files if mapping else ()), sheet])
        self._short = {path: name for path, name in short_names(files).items() if name != path}

    def shorten(self, text: str, written: Callable[[str], str] = str) -> str:
        """The text with short names for the run's files. `written` is how it spells a name."""
        for path in sorted(self._short, key=len, reverse=True):
            text = text.replace(written(path), written(self._short[path]))
        return text

    def line(self, command: str, *more: str, mapping: str | None = None) -> str | None:
        """A command on the same records, or None if they or their mapping are in no file."""
        if not self._has_inputs or (self._mapping and not os.path.isfile(self._mapping.file)):
            return None
        words = ["crmgraph", command, *self._inputs]
        if own := self._mapping:
            mapping = mapping or (own.name if own.built_in else own.file)
        words += ["-m", mapping] if mapping else []
        for file in self._mapping._given_ontologies if self._mapping else ():
            words += ["--ontology", str(file)]
        flags = _FLAGS | _OWN_FLAGS.get(command, {})
        for name, value in self._reading.items():
            flag = flags.get(name, "--" + name.replace("_", "-"))
            for item in value if isinstance(value, list | tuple) else [value]:
                if item is not None and item is not False:
                    words += [flag] if item is True else [flag, str(item)]
        words += ["--matches", self.sheet] if self.sheet and command == "explain" else []
        settings = self._settings
        words += ["--base", settings.base] if settings.base != DEFAULT_BASE else []
        words += ["--include-private"] if settings.include_private else []
        words += ["--keep-unmapped"] if settings.keep_unmapped else []
        return shlex.join(map(self.shorten, (*words, *more)))

    def merge_line(self, sheet: str) -> str:
        words = ("crmgraph", "merge", "graph.nt", "--matches", sheet, "-o", "merged.nt")
        return shlex.join(map(self.shorten, words))


def _paths(given: Iterable[Any]) -> list[str]:
    paths = (Path(one) for one in given if isinstance(one, str | os.PathLike))
    return [str(path) for path in paths if os.path.exists(path) and path.parent != BUILT_IN]


def short_names(paths: Iterable[str]) -> dict[str, str]:
    """A path in the working folder starts from there. Any other keeps just enough to tell it apart.

    >>> paths = ["/srv/ann/a/works.csv", "/srv/ann/b/works.csv", "/srv/ann/m.yaml", "in/c.xml"]
    >>> list(short_names(paths).values())
    ['a/works.csv', 'b/works.csv', 'm.yaml', 'in/c.xml']
    """
    here, whole = Path.cwd(), {path: Path(os.path.abspath(path)) for path in paths}
    short = {}
    for path, own in whole.items():
        if own.is_relative_to(here) and here != here.parent:
            short[path] = str(own.relative_to(here))
            continue
        others = [other.parts for other in whole.values() if other != own]
        count = 1
        while any(parts[-count:] == own.parts[-count:] for parts in others):
            count += 1
        short[path] = str(Path(*own.parts[-count:]))
    return short
