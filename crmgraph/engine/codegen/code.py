"""Python source, built line by line. Text from a mapping enters it only as a bound constant."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType
from typing import Any

_HARMLESS = re.compile(r"[\w <>:/#.^@%~\-]*", re.ASCII).fullmatch


class Code:
    def __init__(self, title: str, names: dict[str, Any]) -> None:
        self.depth = 0
        self._title = title
        self._names = dict(names)
        self._lines: list[str] = []
        self._count = 0
        self._shared: dict[str, tuple[str, int]] = {}  # expression: its variable, and its depth

    def bind(self, value: object) -> str:
        """A name by which the code reaches an object."""
        name = f"K{self.variable()[1:]}"
        self._names[name] = value
        return name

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

    def once(self, expression: str) -> str:
        """As `let`, but reusing a variable that holds the same and is still in reach."""
        if expression not in self._shared:
            self._shared[expression] = (self.let(expression), self.depth)
        return self._shared[expression][0]

    def line(self, text: str) -> None:
        self._lines.append("    " * self.depth + text)

    def open(self, header: str) -> None:
        """Start a block that lasts until `close`, or until the enclosing `nested` ends."""
        self.line(f"{header}:")
        self.depth += 1

    def close(self, depth: int) -> None:
        if self._lines[-1].endswith(":"):
            self.line("pass")
        self.depth = depth
        self._shared = {key: held for key, held in self._shared.items() if held[1] <= depth}

    @contextmanager
    def nested(self, header: str | None = None) -> Iterator[None]:
        depth = self.depth
        if header:
            self.open(header)
        yield
        self.close(depth)

    def function(self, parameters: list[str], write: Callable[[], str]) -> Callable[..., Any]:
        """Compile a function. `write` writes its body, and returns what it is to return."""
        name = self.bind(None)
        self._lines, self._shared, self.depth = [], {}, 0
        with self.nested(f"def {name}({', '.join(parameters)})"):
            self.line(f"return {write()}")
        exec(_compiled("\n".join(self._lines), self._title), self._names)
        function: Callable[..., Any] = self._names[name]
        return function

    def deferred(self, parameters: list[str], write: Callable[[], str]) -> str:
        """A call of a function that is written and compiled only if a record comes to it."""

        def first_call(*arguments: Any) -> Any:
            self._names[name] = self.function(parameters, write)
            return self._names[name](*arguments)

        name = self.bind(first_call)
        return f"{name}({', '.join(parameters)})"


@lru_cache(maxsize=256)
def _compiled(source: str, title: str) -> CodeType:
    """A second pass writes the same functions again."""
    return compile(source, f"<{title}>", "exec")


def template(text: str) -> str:
    """An f-string of harmless text and `{variables}`."""
    return "f" + repr(text)
