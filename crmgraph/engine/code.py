"""Python source, built line by line. Text from a mapping enters it only as a bound constant."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_HARMLESS = re.compile(r"[\w <>:/#.^@%~\-]*", re.ASCII).fullmatch


class Code:
    def __init__(self, names: dict[str, Any]) -> None:
        self.names = dict(names)
        self.depth = 0
        self._lines: list[str] = []
        self._done: list[str] = []
        self._count = 0

    def bind(self, value: object) -> str:
        """A name by which the code reaches an object."""
        self._count += 1
        self.names[f"K{self._count}"] = value
        return f"K{self._count}"

    def text(self, text: str) -> str:
        """Constant text, as a piece of a template."""
        return text if _HARMLESS(text) else f"{{{self.bind(text)}}}"

    def variable(self) -> str:
        self._count += 1
        return f"_{self._count}"

    def let(self, expression: str) -> str:
        name = self.variable()
        self.line(f"{name} = {expression}")
        return name

    def line(self, text: str) -> None:
        self._lines.append("    " * self.depth + text)

    def open(self, header: str) -> None:
        """Start a block that lasts until the enclosing `nested` ends."""
        self.line(f"{header}:")
        self.depth += 1

    @contextmanager
    def nested(self, header: str | None = None) -> Iterator[None]:
        depth = self.depth
        if header:
            self.open(header)
        yield
        if self._lines and self._lines[-1].endswith(":"):
            self.line("pass")
        self.depth = depth

    @contextmanager
    def function(self, parameters: list[str]) -> Iterator[str]:
        """Write a function at the top level, and come back."""
        name = f"f{self.variable()}"
        outer, depth = self._lines, self.depth
        self._lines, self.depth = [], 0
        with self.nested(f"def {name}({', '.join(parameters)})"):
            yield name
        self._done += self._lines
        self._lines, self.depth = outer, depth

    @property
    def source(self) -> str:
        return "\n".join(self._done)

    def run(self, title: str) -> dict[str, Any]:
        exec(compile(self.source, f"<{title}>", "exec"), self.names)
        return self.names


def template(text: str) -> str:
    """An f-string of harmless text and `{variables}`."""
    return "f" + repr(text)
