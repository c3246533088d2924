"""Shapes as trees, written as Turtle with a name for each long part that occurs twice."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from crmgraph.language.model import slug
from crmgraph.validation.turtle import shape_block

_WIDTH = 100
_SHORT = 90  # characters of a shape that is repeated rather than named


@dataclass(frozen=True)
class Shape:
    """Predicates with their values. A tuple of shapes is an RDF list."""

    pairs: tuple[tuple[str, TurtleValue], ...]
    about: str = field(default="shape", compare=False)  # words to name it by

    @cached_property
    def line(self) -> str:
        """The shape on one line, with nothing named."""
        return f"[ {' ; '.join(f'{key} {_flat(value)}' for key, value in self.pairs)} ]"

    def __hash__(self) -> int:
        return hash(self.line)

    def parts(self) -> Iterator[Shape]:
        for _, value in self.pairs:
            if not isinstance(value, str):
                yield from (value,) if isinstance(value, Shape) else value


TurtleValue: TypeAlias = str | Shape | tuple[Shape, ...]


def _flat(value: TurtleValue) -> str:
    if isinstance(value, tuple):
        return f"( {' '.join(one.line for one in value)} )"
    return value if isinstance(value, str) else value.line


class Document:
    def __init__(self, shapes: list[Shape]) -> None:
        self._names: dict[Shape, str] = {}
        uses: Counter[Shape] = Counter()

        def count(shape: Shape) -> None:
            uses[shape] += 1
            for part in shape.parts() if uses[shape] == 1 else ():
                count(part)

        for shape in shapes:
            count(shape)
        taken: Counter[str] = Counter()
        for shape in (*shapes, *(s for s, n in uses.items() if n > 1 and len(s.line) > _SHORT)):
            stem = slug(shape.about)[:60].strip("-") or "shape"
            taken[stem] += 1
            number = f"_{taken[stem]}" if taken[stem] > 1 else ""
            self._names.setdefault(shape, f":{stem}{number}")

    def blocks(self) -> Iterator[str]:
        for shape, name in self._names.items():
            yield shape_block(name, self._pairs(shape, 1), indent="  ")

    def _pairs(self, shape: Shape, depth: int) -> list[str]:
        return [f"{key} {self._value(value, depth)}" for key, value in shape.pairs]

    def _value(self, value: TurtleValue, depth: int) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, Shape) and value in self._names:
            return self._names[value]
        if isinstance(value, tuple):
            items, brackets = [self._value(one, depth + 1) for one in value], "()"
            line = " ".join(items)
            lines = "\n".join("  " * (depth + 1) + item for item in items)
        else:
            pairs, brackets = self._pairs(value, depth + 1), "[]"
            lines = " ;\n".join("  " * (depth + 1) + pair for pair in pairs)
            line = " ".join(one.strip() for one in lines.split("\n"))
        if len(line) + 2 * depth + 24 <= _WIDTH and "\n" not in line:
            return f"{brackets[0]} {line} {brackets[1]}"
        return f"{brackets[0]}\n{lines}\n{'  ' * depth}{brackets[1]}"
