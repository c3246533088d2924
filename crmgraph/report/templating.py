"""The Jinja2 templates of crmgraph/templates, any of which a user's folder may replace."""

from __future__ import annotations

import base64
import hashlib
import traceback
from collections.abc import Callable, MutableMapping
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from crmgraph.errors import CrmGraphError, counted
from crmgraph.files import StrPath

BUILT_IN = Path(__file__).parents[1] / "templates"


class _Environment(jinja2.Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> dict[str, Any]:
        """Jinja's own is a ChainMap, and copying that takes a fifth of a page's time."""
        return {**self.globals, **(d or {})}


def script_hash(script: str) -> Markup:
    """What a page's Content-Security-Policy must say to let this script run."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return Markup(f"'sha256-{digest}'")


class Templates:
    """All values are escaped, and a name that is not defined is an error.

    A user's template reaches the one that it replaces as `crmgraph/NAME`, to extend it.
    `shown` is given each value before it is escaped, and returns what to show in its place.
    """

    def __init__(
        self,
        folder: StrPath | None = None,
        *,
        shown: Callable[[object], object] | None = None,
        **values: object,
    ) -> None:
        if folder is not None and not Path(folder).is_dir():
            raise CrmGraphError("no such folder of templates", file=folder)
        self._own = None if folder is None else Path(folder).absolute()
        self._folders = [self._own, BUILT_IN] if self._own else [BUILT_IN]
        loaders = [
            jinja2.FileSystemLoader(self._folders),
            jinja2.PrefixLoader({"crmgraph": jinja2.FileSystemLoader(BUILT_IN)}),
        ]
        self._environment = _Environment(
            loader=jinja2.ChoiceLoader(loaders),
            autoescape=jinja2.select_autoescape(disabled_extensions=["conf"], default=True),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            finalize=shown,
        )
        self._environment.globals.update(values)
        self._environment.filters.update(counted=counted, figure="{:,}".format)

    def check(self) -> None:
        """Refuse, before any work, a template of the user's that cannot be read."""
        for file in self._own.glob("*.html") if self._own else ():
            try:
                self._environment.get_template(file.name)
            except Exception as error:
                raise self._located(error) from error

    def assets(self) -> dict[str, Path]:
        """A site's files that are no templates, such as the style sheet, by their names."""
        found = {}
        for folder in reversed(self._folders):
            for file in sorted(folder.glob("*") if folder == BUILT_IN else folder.rglob("*")):
                name = file.relative_to(folder).as_posix()
                is_hidden = name.startswith(".") or "/." in name
                if file.is_file() and file.suffix not in (".html", ".conf") and not is_hidden:
                    found[name] = file
        return found

    def render(self, name: str, **values: object) -> str:
        try:
            return self._environment.get_template(name).render(values)
        except Exception as error:
            if self._own is None:
                raise
            raise self._located(error) from error

    def _located(self, error: Exception) -> CrmGraphError:
        """At the last line of the user's templates that it passed."""
        if isinstance(error, jinja2.TemplateSyntaxError):
            message = f"not a valid template: {error.message}"
            return CrmGraphError(message, file=error.filename, line=error.lineno)
        file, line = str(self._own), None
        for frame in traceback.extract_tb(error.__traceback__):
            if self._own in Path(frame.filename).parents:
                file, line = frame.filename, frame.lineno
        return CrmGraphError(f"the template failed: {error}", file=file, line=line)
