"""Python source, built line by line. Text from a mapping enters it only as a bound constant."""

from __future__ import annotations

import linecache
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from types import CodeType
from typing import Any

_VARIABLES = re.compile(r"\b[a-z]\w*_\d+\b").findall
_LAZY = re.compile(r"\b[a-z]+_of_\d+\b").findall
_HARMLESS = re.compile(r"[\w <>:/#.^@%~+\-]*", re.ASCII).fullmatch


class Code:
    """Functions that share one set of global names.

    >>> code = Code("example", {})
    >>> greeting = code.bind("greeting", "Kia ora")
    >>> code.function("greet", [], lambda: code.let("loud", f"{greeting}.upper()"))()
    'KIA ORA'
    >>> print(code.source())
    def greet():
        loud_2 = GREETING_1.upper()
        return loud_2
    """

    def __init__(self, title: str, names: dict[str, Any]) -> None:
        self.depth = 0
        self._title = title
        self._names = dict(names)
        self._lines: list[str] = []
        self._last_statement = ""
        self._count = 0
        self._constants: dict[str, str] = {}
        self._reusable: dict[str, tuple[str, int]] = {}  # expression: its variable, and its depth
        self._lazy: dict[str, str] = {}  # variable: its expression
        self._worked_out: dict[str, int] = {}  # the lazy variables in reach, with their depths
        self._sources: list[str] = []
        self._waiting: dict[str, Callable[[], object]] = {}  # compiles each deferred function

    @property
    def is_deep(self) -> bool:
        """Whether it is time for a new function: Python allows only 20 nested loops."""
        return self.depth > 12

    def variable(self, words: str) -> str:
        """A name that is not in use, made of the ASCII letters and digits of some words."""
        self._count += 1
        return f"{_identifier(words)}_{self._count}"

    def bind(self, words: str, value: object) -> str:
        """A name by which the code reaches an object."""
        name = self.variable(words).upper()
        self._names[name] = value
        return name

    def bind_later(self, words: str, make: Callable[[], Callable[..., Any]]) -> str:
        """As `bind`, for a function that is made only if it is called. Most never are."""

        def first_call(*arguments: object) -> Any:
            self._names[name] = made = make()
            return made(*arguments)

        name = self.bind(words, first_call)
        return name

    def use(self, function: Callable[..., Any]) -> str:
        """The name by which the code calls one of crmgraph's own functions."""
        self._names[function.__name__] = function
        return function.__name__

    def constant(self, text: str) -> str:
        """A name for a text, which shows its first words."""
        if text not in self._constants:
            self._constants[text] = self.bind(text, text)
        return self._constants[text]

    def text(self, text: str) -> str:
        """Constant text, as a piece of a template."""
        return text if _HARMLESS(text) else f"{{{self.constant(text)}}}"

    def let(self, words: str, expression: str) -> str:
        name = self.variable(words)
        self.line(f"{name} = {expression}")
        return name

    def lazy(self, words: str, expression: str) -> str:
        """As `let`, but worked out just before a line that needs it. Most are never needed."""
        name = self.variable(f"{words} of")
        self._lazy[name] = expression
        return name

    def _needed(self, names: list[str]) -> list[str]:
        """The variables from which these can be had: each itself, or those that it is made of."""
        found = []
        for name in names:
            if name in self._lazy and name not in self._worked_out:
                found += self._needed(_VARIABLES(self._lazy[name]))
            elif name not in self._names:
                found.append(name)
        return list(dict.fromkeys(found))

    def once(self, words: str, expression: str) -> str:
        """As `let`, but reusing a variable that holds the same and is still in reach."""
        if expression not in self._reusable:
            self._reusable[expression] = (self.let(words, expression), self.depth)
        return self._reusable[expression][0]

    def comment(self, text: str) -> None:
        if _HARMLESS(text):
            self._lines.append("    " * self.depth + f"# {text}")

    def line(self, text: str) -> None:
        for name in _LAZY(text) if "_of_" in text else ():
            if name in self._lazy and name not in self._worked_out:
                self._worked_out[name] = self.depth
                self.line(f"{name} = {self._lazy[name]}")
        self._lines.append("    " * self.depth + text)
        self._last_statement = text

    def open(self, header: str) -> None:
        """Start a block that lasts until `close`, or until the enclosing `nested` ends."""
        self.line(f"{header}:")
        self.depth += 1

    def close(self, depth: int) -> None:
        if self._last_statement.endswith(":"):
            self.line("pass")
        if depth < self.depth:
            self._reusable = {key: one for key, one in self._reusable.items() if one[1] <= depth}
            self._worked_out = {key: at for key, at in self._worked_out.items() if at <= depth}
        self.depth = depth

    @contextmanager
    def nested(self, header: str | None = None) -> Iterator[None]:
        depth = self.depth
        if header:
            self.open(header)
        yield
        self.close(depth)

    def function(
        self, name: str, parameters: list[str], write: Callable[[], str]
    ) -> Callable[..., Any]:
        """Compile a function. `write` writes its body, and returns what it is to return."""
        self._lines, self._reusable, self.depth = [], {}, 0
        self._worked_out = dict.fromkeys(parameters, 0)
        with self.nested(f"def {name}({', '.join(parameters)})"):
            self.line(f"return {write()}")
        self._sources.append("\n".join(self._lines))
        exec(_compiled(self._sources[-1], self._title), self._names)
        self._waiting.pop(name, None)
        function: Callable[..., Any] = self._names[name]
        return function

    def deferred(self, name: str, parameters: list[str], write: Callable[[], str]) -> str:
        """A call of a function that is written and compiled only if a record comes to it."""
        parameters = self._needed(parameters)
        self._waiting[name] = make = partial(self.function, name, parameters, write)
        self._names[name] = lambda *arguments: make()(*arguments)
        return f"{name}({', '.join(parameters)})"

    def source(self) -> str:
        while self._waiting:
            next(iter(self._waiting.values()))()
        return "\n\n\n".join(self._sources)


@lru_cache(maxsize=1024)
def _identifier(words: str) -> str:
    name = "_".join(re.findall("[a-z0-9]+", words.lower()))[:32].rstrip("_")
    return name if name[:1].isalpha() else f"text_{name}".rstrip("_")


@lru_cache(maxsize=256)
def _compiled(source: str, title: str) -> CodeType:
    """A second pass writes the same functions again. `linecache` shows them in tracebacks."""
    file = f"<mapping {title}, code {zlib.crc32(source.encode()):08x}>"
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    return compile(source, file, "exec")


def template(text: str) -> str:
    """An f-string of harmless text and `{variables}`."""
    return "f" + repr(text)
