"""The Jinja2 templates of crmgraph/templates, any of which a user's folder may replace."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import jinja2

from crmgraph.errors import CrmGraphError, counted
from crmgraph.files import StrPath

BUILT_IN = Path(__file__).parents[1] / "templates"


class Templates:
    """All values are escaped, and a name that is not defined is an error.

    A user's template reaches the one that it replaces as `crmgraph/NAME`, to extend it.
    """

    def __init__(self, folder: StrPath | None = None, **values: object) -> None:
        if folder is not None and not Path(folder).is_dir():
            raise CrmGraphError("no such folder of templates", file=folder)
        self.folders = [BUILT_IN] if folder is None else [Path(folder), BUILT_IN]
        loaders = [
            jinja2.FileSystemLoader(self.folders),
            jinja2.PrefixLoader({"crmgraph": jinja2.FileSystemLoader(BUILT_IN)}),
        ]
        self._environment = jinja2.Environment(
            loader=jinja2.ChoiceLoader(loaders),
            autoescape=jinja2.select_autoescape(disabled_extensions=["conf"], default=True),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )
        self._environment.globals.update(values)
        self._environment.filters.update(counted=counted, figure="{:,}".format)

    def check(self) -> None:
        """Refuse, before any work, a template of the user's that cannot be read."""
        for file in self.folders[0].glob("*.html") if len(self.folders) > 1 else ():
            with self._located_errors():
                self._environment.get_template(file.name)

    def assets(self) -> dict[str, Path]:
        """The files that are no templates, such as the style sheet, by their names."""
        found = {}
        for folder in reversed(self.folders):
            for file in sorted(folder.rglob("*")):
                name = file.relative_to(folder).as_posix()
                is_hidden = name.startswith(".") or "/." in name
                if file.is_file() and file.suffix not in (".html", ".conf") and not is_hidden:
                    found[name] = file
        return found

    def render(self, name: str, **values: object) -> str:
        with self._located_errors():
            return self._environment.get_template(name).render(values)

    @contextmanager
    def _located_errors(self) -> Iterator[None]:
        try:
            yield
        except jinja2.TemplateSyntaxError as error:
            message = f"not a valid template: {error.message}"
            raise CrmGraphError(message, file=error.filename, line=error.lineno) from error
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            own = [frame for frame in frames if self._is_users(frame.filename)]
            if not own and len(self.folders) == 1:
                raise
            file, line = (own[-1].filename, own[-1].lineno) if own else (self.folders[0], None)
            raise CrmGraphError(f"the template failed: {error}", file=file, line=line) from error

    def _is_users(self, file: str) -> bool:
        return len(self.folders) > 1 and Path(file).is_relative_to(self.folders[0])
