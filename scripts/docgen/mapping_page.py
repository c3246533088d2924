"""A mapping as a page of the manual, in Markdown."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from crmgraph.language.model import Kind, RuleStep
from crmgraph.language.outline import asides
from crmgraph.records import fold
from docgen.mapping_rows import Line, Row, Rows, Section
from docgen.markdown import code, page, prose, table, text

if TYPE_CHECKING:
    from crmgraph.language import Mapping

_KEY = """\
A row marked ↳ belongs to the less indented row above it. A path starts at the record or, after …,
where the path of such a row ends. `0..1` is an optional field, `0..n` one that may repeat and `1` a
required one. Where a field has several paths, a value takes those that apply to it."""
_LONGEST_CELL = 400  # characters; more paths than fit are listed under the table


def mapping_page(mapping: Mapping) -> str:
    """The description, and by section where each field goes and how that departs from 2004."""
    rows = Rows(mapping.sound().kinds)
    name, left_out = mapping.name, asides(mapping.kinds)
    blocks = [
        f"# {text(mapping.title)} (`{name}`)",
        mapping.description,
        f"[Mapping](../../crmgraph/mappings/{name}.yaml) · [examples](../../examples/{name}/)"
        f" · [shapes](../../shapes/{name}.ttl)",
        "## Records",
        _kinds(mapping),
        _KEY,
        f"Not shown: {prose(left_out)}." if left_out else "",
    ]
    tables = _Tables(mapping)
    for title, section in rows.sections.items():
        here = [row for row in rows.top.under.values() if row.section == title]
        if here or section.about or section.departs:
            blocks += tables.section(title or "Other fields", section, here)
    blocks += _left_out(mapping)
    return page(f"{name}.yaml", blocks)


def paths_of(mapping: Mapping) -> list[str]:
    """Where a mapping's fields go."""
    rows = Rows(mapping.sound().kinds).top.walk()
    return [path for row in rows for path in _paths(row, list(mapping.kinds), mapping)]


def _kinds(mapping: Mapping) -> str:
    keys = [" or ".join(code(str(key)) for key in kind.body.key) for kind in mapping.kinds]
    common = keys[0] if len(set(keys)) == 1 else ""
    cells = (
        [
            text(_name(kind, mapping)) if len(keys) > 1 else "",
            " + ".join(map(str, kind.classes)),
            "" if common else key,
            prose(kind.body.about or ""),
        ]
        for kind, key in zip(mapping.kinds, keys, strict=True)
    )
    kinds = table(["kind", "class", "key", "notes"], cells)
    return f"{kinds}\n\nA record's key is {common}." if common else kinds


def _name(kind: Kind, mapping: Mapping) -> str:
    return "other" if kind.name == "record" and len(mapping.kinds) > 1 else kind.name


class _Tables:
    """Writes the sections, and remembers the blocks of rows that a later one may refer to."""

    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._seen: dict[str, str] = {}
        self._lists: dict[str, int] = {}  # the number of each list of paths, by its cell

    def section(self, title: str, section: Section, rows: list[Row]) -> Iterator[str]:
        every = list(self._mapping.kinds)
        kinds = [kind for kind in every if any(kind in row.kinds for row in rows)]
        yield f"## {text(title)}"
        if kinds and len(kinds) < len(every):
            yield f"Kinds of record: {_listed(kinds, every, self._mapping)}."
        yield from section.about
        cells = [line for row in rows for line in self._cells(row, kinds, title, 0)]
        lists = [block for line in cells for block in self._move_paths(line)]
        yield table(["field", "CRM path", "cardinality", "notes"], cells)
        yield from lists
        if section.departs:
            yield "Departures from the 2004 mapping:"
            yield "\n".join(_departure(why, list(named)) for why, named in section.departs.items())

    def _move_paths(self, cells: list[str]) -> Iterator[str]:
        """Replace a long cell of paths by a link, and give its list unless the page has that."""
        if len(paths := cells[1]) <= _LONGEST_CELL:
            return
        is_new = paths not in self._lists
        number = self._lists.setdefault(paths, len(self._lists) + 1)
        cells[1] = f"[list {number}](#list-{number})"
        if is_new:
            yield f"### List {number}"
            yield f"The paths of {cells[0].split('↳ ')[-1]}:".replace("\\|", "|")
            items = (re.sub(r"^(\*.*?:\*) ", r"\1\n  - ", one) for one in paths.split("<br>"))
            yield "\n".join(f"- {one}".replace("- &emsp;", "  - ") for one in items)

    def _cells(self, row: Row, kinds: list[Kind], title: str, depth: int) -> Iterator[list[str]]:
        own = self._own(row, kinds)
        if depth:
            own[0] = "&emsp;" * (depth - 1) + "↳ " + own[0]
        kinds = [kind for kind in kinds if kind in row.kinds]
        block = self._block(row, kinds)
        if block in self._seen and sum(1 for _ in row.walk()) > 2:
            yield [*own[:3], f"{own[3]} Its parts are as for {self._seen[block]}.".strip()]
            return
        self._seen.setdefault(block, f"{code(row.fields[0])} under “{text(title)}”")
        yield own
        for child in row.under.values():
            yield from self._cells(child, kinds, title, depth + 1)

    def _block(self, row: Row, kinds: list[Kind]) -> str:
        """Equal for rows that have the same under them."""
        parts = ((self._own(one, kinds), self._block(one, kinds)) for one in row.under.values())
        return "".join(f"<{own}{inner}>" for own, inner in parts)

    def _own(self, row: Row, kinds: list[Kind]) -> list[str]:
        most = "n" if row.repeats else "1"
        count = f"{int(row.required)}..{most}".replace("1..1", "1")
        return [
            ", ".join(map(code, row.fields)),
            "<br>".join(_paths(row, kinds, self._mapping)),
            ", ".join([count, *_privacy(row, self._mapping)]),
            " ".join(map(prose, row.about)),
        ]


def _departure(why: str, fields: list[str]) -> str:
    shown = ", ".join(map(code, fields[:4])) + (" and others" if len(fields) > 4 else "")
    return f"- {shown}: {why}" if shown else f"- {why}"


def _paths(row: Row, kinds: list[Kind], mapping: Mapping) -> Iterator[str]:
    """Paths that serve the same kinds of record stand together, under the names of those."""
    by_kinds: dict[tuple[bool, tuple[Kind, ...]], list[Line]] = defaultdict(list)
    for line, served in row.lines.items():
        by_kinds[line in row.fallbacks and len(row.lines) > 1, tuple(served)].append(line)
    order = sorted(by_kinds, key=lambda key: (key[0], not set(kinds) <= set(key[1])))
    for fallback, some in order:
        names = [] if set(kinds) <= set(some) else [_listed(list(some), kinds, mapping)]
        start = ", ".join([*names, "otherwise"] if fallback else names)
        for number, line in enumerate(_merged(by_kinds[fallback, some])):
            steps = (["…"] if line.onward else []) + [
                _step(step) + _aside(types) for step, types in line.steps
            ]
            head = f"*{start}:* " if number == 0 else "&emsp;"
            yield f"{head if start else ''}{' → '.join(steps)}{_aside(line.remarks)}"


def _merged(lines: list[Line]) -> Iterator[Line]:
    """Without a path that only adds a condition to another."""
    for line in lines:
        same = (one for one in lines if (one.steps, one.onward) == (line.steps, line.onward))
        conditions = {one for one in line.remarks if one.startswith(("if ", "unless ", "for "))}
        own, rest = set(line.remarks), set(line.remarks) - conditions
        if not any(rest <= set(other.remarks) < own for other in same):
            yield line


def _aside(remarks: tuple[str, ...]) -> str:
    return f" ({text('; '.join(dict.fromkeys(remarks)))})" if remarks else ""


def _listed(some: list[Kind], kinds: list[Kind], mapping: Mapping) -> str:
    rest = [kind for kind in kinds if kind not in some]
    names = [text(_name(kind, mapping)) for kind in (rest if len(rest) + 1 < len(some) else some)]
    return ("all but " if len(rest) + 1 < len(some) else "") + ", ".join(names)


def _step(step: RuleStep) -> str:
    link = f"{step.prop} (read backwards)" if step.reverse else str(step.prop)
    return link if step.literal else f"{link} → {' + '.join(map(str, step.classes))}"


def _privacy(row: Row, mapping: Mapping) -> list[str]:
    paths = [f"{fold(name)}/" for name in row.full]
    rules = [
        rule
        for rule in mapping.private
        if any(path.startswith(f"{fold(one.text)}/") for one in rule.each for path in paths)
    ]
    if not rules:
        return []
    always = any(not rule.conditions for rule in rules)
    return ["**private**" if always else "**private** in some records"]


def _left_out(mapping: Mapping) -> Iterator[str]:
    private = {
        selector.text: "in some records" if rule.conditions else "always"
        for rule in sorted(mapping.private, key=lambda rule: not rule.conditions)
        for selector in rule.each
    }
    if private:
        yield "## Private fields"
        yield "These are left out, and counted as withheld, unless `--include-private` is given."
        names = {name: "the whole record" if name == "." else code(name) for name in private}
        yield table(["field", "withheld"], ([names[name], when] for name, when in private.items()))
    if mapping.ignore:
        yield "## Ignored fields"
        reasons = defaultdict(list)
        for name, reason in mapping.ignore.items():
            reasons[reason].append(code(name))
        cells = ([", ".join(names), prose(reason)] for reason, names in reasons.items())
        yield table(["field", "why"], cells)
