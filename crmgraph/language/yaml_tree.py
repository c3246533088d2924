"""YAML as text, lists and maps that know their line. Nothing is guessed to be a number or date."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any, TypeVar

from crmgraph.cache import cached
from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.records import tidy

MAX_BYTES = 20_000_000
MAX_ITEMS = 500_000  # counted with every alias expanded
MAX_DEPTH = 140  # a level of rules takes two, and room is left for a clearer refusal of those


class Placed:
    file: str = ""
    line: int = 1


class Text(str, Placed):
    plain = False  # written without quotes


class Seq(list[Any], Placed):
    pass


class Map(dict[str, Any], Placed):
    pass


P = TypeVar("P", bound=Placed)


def placed(item: P, like: Placed) -> P:
    item.file, item.line = like.file, like.line
    return item


def fault(item: object, message: str, hint: str | None = None) -> CrmGraphError:
    """An error at the place where an item was written."""
    if isinstance(item, Placed):
        return CrmGraphError(message, file=item.file, line=item.line, hint=hint)
    return CrmGraphError(message, hint=hint)


def read_yaml(path: Path) -> Map:
    if path.parent.parent == Path(__file__).parents[1]:
        return cached(f"{path.parent.name}-{path.name}", lambda: _read(path, own=True))
    return _read(path, own=False)


def _read(path: Path, *, own: bool) -> Map:
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise CrmGraphError(f"cannot read: {error.strerror}", file=path) from error
    if len(data) > MAX_BYTES:
        raise CrmGraphError(f"a mapping may hold {MAX_BYTES:,} bytes at most", file=path)
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise CrmGraphError("not UTF-8", file=path, line=line, hint="save it as UTF-8") from error
    return parse_yaml(text, str(path), own=own)


def parse_yaml(text: str, file: str, *, own: bool = False) -> Map:
    """Only crmgraph's `own` files go to the C parser: it is fast, but deep nesting crashes it."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    try:
        tree = _TreeBuilder(file).build(YAML(typ="base", pure=not own).compose(text), 0)
    except YAMLError as error:
        if own:  # the C parser knows only YAML 1.1
            return parse_yaml(text, file)
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or str(error).partition("\n")[0]
        hint = "check the indentation, and quote text that holds any of @ * [ ] { } : #"
        line = mark.line + 1 if mark else None
        raise CrmGraphError(f"not valid YAML: {cause}", file=file, line=line, hint=hint) from None
    except RecursionError:
        raise CrmGraphError(f"nested more than {MAX_DEPTH} deep", file=file) from None
    if not isinstance(tree, Map):
        raise CrmGraphError("not a mapping", file=file, hint="start with name: and record:")
    return tree


class _TreeBuilder:
    def __init__(self, file: str) -> None:
        self.file = file
        self.items = 0

    def build(self, node: Any, depth: int) -> Text | Seq | Map | None:
        if node is None:
            return None
        item = {"scalar": Text, "sequence": Seq, "mapping": Map}[node.id]
        made: Any = Text(_clean(node.value)) if item is Text else item()
        made.file, made.line = self.file, node.start_mark.line + 1
        self.items += 1
        if self.items > MAX_ITEMS:
            message = f"more than {MAX_ITEMS:,} items, with aliases expanded"
            raise fault(made, message, "use patterns, not aliases")
        if depth > MAX_DEPTH:
            hint = "rules may nest 40 deep, and aliases may not hold themselves"
            raise fault(made, f"nested more than {MAX_DEPTH} deep", hint)
        if item is Text:
            made.plain = not node.style
        elif item is Seq:
            made.extend(self.build(child, depth + 1) for child in node.value)
        else:
            self._fill(made, node, depth + 1)
        return made  # type: ignore[no-any-return]

    def _fill(self, made: Map, node: Any, depth: int) -> None:
        merged: dict[str, Any] = {}
        for left, right in node.value:
            key, value = self.build(left, depth), self.build(right, depth)
            if not isinstance(key, Text):
                raise fault(key, "a key must be text", "put quotes around text in { } or [ ]")
            if key in made:
                raise fault(
                    key, f"{key} is given twice", f"put all its entries under the first {key}:"
                )
            if key == "<<" and isinstance(value, Map):
                merged = value
            else:
                made[key] = value
        for name, value in merged.items():
            made.setdefault(name, value)


def _clean(text: str) -> str:
    """Tidy text, but keep the spaces around it: ' and ' is a separator."""
    return text if text.isascii() and text.isprintable() else tidy(f"|{text}|")[1:-1]


def as_text(item: object, what: str) -> str:
    if not isinstance(item, str) or not item:
        hint = "put quotes around it" if isinstance(item, Map) else None
        raise fault(item, f"{what} must be text", hint)
    return str(item)


def as_list(item: object) -> list[Any]:
    """A list as it is, one item as a list of one, and nothing as an empty list."""
    if item is None or item == "":
        return []
    return item if isinstance(item, list) else [item]


def as_texts(item: object, what: str) -> tuple[str, ...]:
    return tuple(as_text(entry, what) for entry in as_list(item))


def as_map(item: object, what: str) -> Map:
    if item is None or item == "":
        return Map()
    if not isinstance(item, Map):
        raise fault(item, f"{what} must be a set of `key: value` pairs")
    return item


def as_flag(item: object, what: str) -> bool:
    if item is None:
        return False
    word = as_choice(item, what, ("true", "false", "yes", "no"))
    return word in ("true", "yes")


def as_choice(item: object, what: str, choices: Collection[str]) -> str:
    word = as_text(item, what)
    for spelling in (word, word.lower()):
        if spelling in choices:
            return spelling
    hint = did_you_mean(word, choices) or "write one of " + ", ".join(sorted(choices))
    raise fault(item, f"{what} cannot be {word!r}", hint)


def unknown_keys(
    item: Map, known: Collection[str], what: str, hints: dict[str, str] | None = None
) -> list[CrmGraphError]:
    hints = hints or {}
    return [
        fault(key, f"{what} has no key {str(key)!r}", hints.get(key) or did_you_mean(key, known))
        for key in item
        if key not in known
    ]
