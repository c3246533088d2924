"""The diagram of a mapping. A large one is drawn by section, each as a tree of its own."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from crmgraph.language.fields import Field, listed
from crmgraph.language.model import Kind
from crmgraph.language.outline import asides
from crmgraph.paths.formula.tree import NEEDS, Need, nested
from crmgraph.paths.link import Classes
from crmgraph.render.diagram import Diagram
from crmgraph.render.diagram_parts import Line, Sketch
from crmgraph.render.mapping_brackets import (
    OutlineGroup,
    OutlineLink,
    brackets,
    choose,
    chosen_kinds,
    sections,
    within,
)

if TYPE_CHECKING:
    from crmgraph.language.mapping import Mapping

_ONE_TREE = 30  # boxes
_ONE_PAGE = 80
_SECTION_AMONG_OTHERS = 50
_SECTION_ALONE = 300
_LARGE_NODE = 3
_DEEPEST = 1000
_MOST_NAMED = 5
_OWN = {"P1": "name", "P190": "text", "P90": "number", "P82a": "begin", "P82b": "end"}

_NeededLink = tuple[Need, OutlineLink]


def mapping_diagram(
    mapping: Mapping, *, kind: str | None = None, section: str | None = None
) -> Diagram:
    """The diagram of a kind of record and a section. With no kind, as many kinds as fit a page."""
    ontology = mapping.ontology
    outlines = [
        (one, brackets(one, ontology, mapping.private)) for one in chosen_kinds(mapping, kind)
    ]
    title = mapping.title
    if section is not None:
        names = list(dict.fromkeys(name for _, whole in outlines for name in sections(whole)))
        section = names[choose("section", section, names)]
        outlines = [(k, within(whole, section)) for k, whole in outlines]
        outlines = [(k, part) for k, part in outlines if part.items]
        title += f": {section}"
    sketch, left_out = Sketch(ontology), list[str]()
    for one, whole in outlines:
        trial = Sketch(ontology)
        if not left_out:
            _tree(trial, one, whole, (), sys.maxsize)
        if left_out or (sketch.boxes and len(sketch.boxes) + len(trial.boxes) > _ONE_PAGE):
            left_out.append(one.name)
            continue
        named = (one.name,) if len(mapping.kinds) > 1 else ()
        if section is not None or len(trial.boxes) <= _ONE_TREE:
            _tree(sketch, one, whole, named, _SECTION_ALONE)
        else:
            for name in sections(whole):
                _tree(
                    sketch, one, within(whole, name), (*named, f"§ {name}"), _SECTION_AMONG_OTHERS
                )
    if left_out:
        title += f" (kinds not shown: {', '.join(left_out)})"
    if section is None and (cases := asides(shown for shown, _ in outlines)):
        title += f" (not shown: {cases})"
    return Diagram(title, tuple(sketch.boxes), tuple(sketch.lines), needs=True)


def _tree(
    sketch: Sketch, kind: Kind, bracket: OutlineGroup, text: Sequence[str], most: int
) -> None:
    """Draw a tree as deep as it can go in `most` boxes. Its first links are always drawn."""

    def draw(on: Sketch, depth: int) -> int:
        _Tree(on, depth).fill(on.box(kind.classes, text, focus=True), kind.classes, [bracket], None)
        return len(on.boxes)

    depth = _DEEPEST
    if draw(Sketch(sketch.ontology), depth) > most:
        depth = 1
        while draw(Sketch(sketch.ontology), depth + 1) <= most:
            depth += 1
    draw(sketch, depth)


def _entries(bracket: OutlineGroup, outer: Need = "required") -> Iterator[_NeededLink]:
    """Each link of a subject, with what the brackets around it say."""
    need = nested(outer, bracket.need)
    for item in bracket.items:
        yield from _entries(item, need) if isinstance(item, OutlineGroup) else ((need, item),)


def _also(bracket: OutlineGroup) -> Iterator[str]:
    yield from (f"may also be {cls}" for cls in bracket.also)
    for item in bracket.items:
        if isinstance(item, OutlineGroup):
            yield from _also(item)


def _detail(link: OutlineLink, fields: Sequence[Field]) -> tuple[str, list[Field]] | None:
    """The path and sources of a link that is small enough to be written in its subject's box.

    That is a literal, a constant, or a plain chain that reads only the subject's own value.
    """
    codes = [link.step.prop.code]
    while len(onward := [k for k in link.under.links() if not k.step.literal]) == 1:
        if link.on.items or link.fields or link.constant:
            return None
        link = onward[0]
        codes.append(link.step.prop.code)
    if (
        onward
        or link.refers
        or link.records
        or link.on.items
        or any(k.fields or k.on.items for k in link.under.links())
    ):
        return None
    own = {field.name for field in fields}
    parts = [
        Field(field.part) if field.part and field.name in own else None for field in link.fields
    ]
    if link.constant or (link.step.literal and len(codes) == 1 and not all(parts)):
        return " > ".join(codes), _named(link)
    return (" > ".join(codes), [*filter(None, parts)]) if fields and all(parts) else None


def _shape(link: OutlineLink) -> Hashable:
    """What links must share to be drawn as one: their node, or all but their fields."""
    step = link.step
    if not (link.fields or link.constant or step.literal) or step.single:
        return step
    below = (entry for part in (link.under, link.on) for entry in _entries(part))
    return step, link.records, link.refers, frozenset((need, _shape(k)) for need, k in below)


def _gathered(brackets: Sequence[OutlineGroup]) -> Iterator[tuple[Need, list[OutlineLink]]]:
    """The links of one or more rules about a node, with like ones together."""
    alike: dict[Hashable, list[tuple[int, Need, OutlineLink]]] = {}
    for number, bracket in enumerate(brackets):
        for need, link in _entries(bracket):
            alike.setdefault((need == "one_of", _shape(link)), []).append((number, need, link))
    for entries in alike.values():
        need = min((need for _, need, _ in entries), key=NEEDS.index)
        # What only some of the rules that make a node require, the node may lack.
        in_all = len({number for number, own, _ in entries if own == need}) == len(brackets)
        yield need if in_all or need == "one_of" else "optional", [link for _, _, link in entries]


class _Tree:
    """Draws a record and what starts from it."""

    def __init__(self, sketch: Sketch, depth: int) -> None:
        self.sketch = sketch
        self._depth = depth
        self._above: list[int] = []
        self._marks: dict[int, int] = {}
        self._large: dict[Hashable, int] = {}  # nodes that are not worth drawing twice

    def fill(
        self,
        box: int,
        subject: Classes,
        brackets: Sequence[OutlineGroup],
        fields: Sequence[Field] | None,
    ) -> None:
        """Draw what starts from a box. `fields` is None for a record, which takes no details."""
        said: dict[str, list[Field]] = {}
        for need, links in _gathered(brackets):
            details = [] if fields is None else [_detail(link, fields) for link in links]
            if details and all(details):
                for path, sources in filter(None, details):
                    said.setdefault(path, []).extend(sources)
            else:
                self._link(box, subject, need, links)
        own = (f"{path}: {_OWN.get(path, 'its value')}" for path in said if not said[path])
        rows = [", ".join(own)]
        rows += (f"{path}: {_listed(sources)}" for path, sources in said.items() if sources)
        rows += dict.fromkeys(text for bracket in brackets for text in _also(bracket))
        self.sketch.boxes[box] = replace(self.sketch.boxes[box], details=tuple(filter(None, rows)))

    def _link(self, start: int, subject: Classes, need: Need, links: list[OutlineLink]) -> None:
        """Draw like links as one. With no `subject`, `start` is the line that they stand on."""
        step, end = links[0].step, self._node(links)
        owner = self.sketch.owner(step.classes if step.reverse else subject, step.prop)
        line = Line(start, end, step.prop.code, step.prop.label, need, owner)
        number = self.sketch.line(replace(line, on_link=not subject, reverse=step.reverse))
        for own, qualifiers in _gathered([link.on for link in links]):
            self._link(number, (), own, qualifiers)

    def _node(self, links: list[OutlineLink]) -> int:
        classes, named = links[0].step.classes, [name for link in links for name in _named(link)]
        text, under = [_listed(named)], tuple(link.under for link in links)
        if records := _listed(Field(kind) for link in links for kind in link.records):
            text.append(f"a record: {records}")
        elif links[0].refers:
            text.append(links[0].refers)
        box, same = self.sketch.box(classes, text), (classes, frozenset(under))
        size = sum(1 for bracket in under for _ in bracket.walk())
        if (first := self._large.get(same)) is not None:
            if first not in self._marks:
                self._marks[first] = len(self._marks) + 1
                self._remark(first, f"({self._marks[first]})")
            self._remark(box, f"links as at ({self._marks[first]})")
        elif len(self._above) + 1 >= self._depth and size > _LARGE_NODE:
            self._remark(box, f"{size:,} more links not shown")
        else:
            self._above.append(box)
            self.fill(box, classes, under, named)
            self._above.pop()
            if len(self.sketch.boxes) - box > _LARGE_NODE:
                self._large[same] = box
        return box

    def _remark(self, box: int, text: str) -> None:
        old = self.sketch.boxes[box]
        self.sketch.boxes[box] = replace(old, details=(*old.details, text))


def _named(link: OutlineLink) -> list[Field]:
    """The fields that fill a node, or its constant in quotation marks."""
    return [Field(f"“{link.constant}”")] if link.constant else list(link.fields)


def _listed(fields: Iterable[Field]) -> str:
    return listed(fields, _MOST_NAMED)
