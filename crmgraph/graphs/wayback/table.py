"""A table of a mapping's fields, read out of a graph with one SPARQL query."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from urllib.parse import unquote

from crmgraph.graphs.sparql.text import KNOWN_PREFIXES
from crmgraph.graphs.sparql.values import Row, to_text
from crmgraph.graphs.sparql.vocabulary import written
from crmgraph.graphs.wayback.claims import Claims
from crmgraph.graphs.wayback.patterns import literal, tests, variables
from crmgraph.graphs.wayback.prospect import Prospect
from crmgraph.graphs.wayback.readings import Reading, readings
from crmgraph.namespaces import RDF, RDFS, SKOS
from crmgraph.records import fold

IRI = "record IRI"
JOINT = " | "  # between the values in a cell, and between fields that a graph cannot tell apart
_BATCH = 25
_VARIABLES = "?record ?field ?item ?node ?value"

Cells = dict[str, dict[tuple[str, str], str]]  # column: (item, node or text): text


@dataclass
class _Column:
    separator: str = JOINT
    rare: bool = True  # a part or a nested field, shown only if some record has it
    partners: set[str] = field(default_factory=set)  # their lists run side by side with its own


class Table:
    """`by_iri` knows records by the IRIs that the mapping gives; else only by their links."""

    def __init__(self, prospect: Prospect, *, by_iri: bool = True) -> None:
        self._columns: dict[str, _Column] = {}
        self.joined: list[str] = []
        branches: dict[str, dict[Claims, None]] = defaultdict(dict)
        records, lists = [], defaultdict(set)
        for kind in prospect.records:
            signs = prospect.identification(kind) if by_iri else prospect.recognition(kind)
            records.append(signs)
            for reading in readings(prospect, kind):
                name = self._column(reading, prospect)
                branches[_branch(name, reading)][signs] = None
                if reading.items is not None:
                    lists[reading.items].add(name)
        for names in lists.values():
            partners = names.union(*(self._columns[name].partners for name in names))
            for name in partners:
                self._columns[name].partners = partners
        self._parts = list(_parts(records, branches))
        self.sparql = _query(self._parts)
        self.properties = {RDF + "type", RDFS + "label", SKOS + "altLabel"}
        named = set(self.sparql.split())
        self.properties.update(
            p.iri for p in prospect.ontology.properties if written(p.iri) in named
        )

    def queries(self) -> Iterator[str]:
        """The same query in pieces, which engines plan more quickly. The first finds records."""
        return (_query([part]) for part in self._parts)

    def _column(self, reading: Reading, prospect: Prospect) -> str:
        name = JOINT.join(reading.fields)
        name += " (field)" * (name == IRI)
        if len(reading.fields) > 1 and name not in self.joined:
            self.joined.append(name)
        column = self._columns.setdefault(name, _Column())
        column.rare &= reading.place.part or "/" in name
        splits = prospect.mapping.layout.splits.get(fold(name), ())
        if separator := reading.place.separator or next(iter(splits), None):
            column.separator = separator if separator[-1].isspace() else separator + " "
        return name

    def read(self, answer: Iterable[Row]) -> list[dict[str, str]]:
        """A row for each record, in the order of their IRIs."""
        records: dict[str, Cells] = defaultdict(lambda: defaultdict(dict))
        for row in answer:
            record, name, item, node, text = map(to_text, row)
            cell = records[record][name]
            if node == "key":
                node, text = "", unquote(text)
            if text and ((key := (item, node or text)) not in cell or text < cell[key]):
                cell[key] = text
        filled = {name for cells in records.values() for name, cell in cells.items() if cell}
        names = [name for name, one in self._columns.items() if name in filled or not one.rare]
        return [
            {IRI: iri, **{name: self._cell(name, records[iri]) for name in names}}
            for iri in sorted(records)
        ]

    def _cell(self, name: str, cells: Cells) -> str:
        column, cell = self._columns[name], cells.get(name)
        if not cell:
            return ""
        partners = [cells[other] for other in column.partners if cells.get(other)]
        if len(partners) < 2:
            return column.separator.join(dict.fromkeys(cell[key] for key in sorted(cell)))
        texts: dict[str, set[str]] = {item: set() for one in partners for item, _ in one}
        for (item, _), text in cell.items():
            texts[item].add(text)
        inner = ", " if ";" in column.separator else "; "
        return column.separator.join(inner.join(sorted(texts[item])) for item in sorted(texts))


def _branch(name: str, reading: Reading) -> str:
    node = '"key"' if reading.encoded else reading.node
    given = {"field": literal(name), "item": reading.item, "node": node, "value": reading.value}
    binds = " ".join(f"BIND({value} AS ?{key})" for key, value in given.items() if value)
    return "\n".join([*reading.lines, binds])


def _parts(records: list[Claims], branches: dict[str, dict[Claims, None]]) -> Iterator[str]:
    """Branches that serve the same kinds of record share the pattern that finds those."""
    grouped: dict[tuple[Claims, ...], list[str]] = defaultdict(list)
    for branch, kinds in branches.items():
        grouped[tuple(kinds)].append(branch)
    yield f"{records_pattern(tuple(dict.fromkeys(records)))}\nBIND({literal(IRI)} AS ?field)"
    for kinds, some in grouped.items():
        for start in range(0, len(some), _BATCH):
            # As a subquery the branches are run once. Oxigraph would run them for each record.
            values = f"SELECT {_VARIABLES} {_block(_union(some[start : start + _BATCH]))}"
            yield f"{records_pattern(kinds)}\n{_block(values)}"


def _query(parts: list[str]) -> str:
    body = f"SELECT DISTINCT {_VARIABLES} WHERE {_block(_union(parts))}\n"
    used = (name for name in KNOWN_PREFIXES if f" {name}:" in body or f"|{name}:" in body)
    return "".join(f"PREFIX {name}: <{KNOWN_PREFIXES[name]}>\n" for name in used) + body


def records_pattern(kinds: tuple[Claims, ...]) -> str:
    records = _union(["\n".join(tests("?record", signs, variables("r"))) for signs in kinds])
    return _block("SELECT DISTINCT ?record " + _block(records))


def _union(parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else " UNION ".join(map(_block, parts))


def _block(text: str) -> str:
    return "\n".join(["{", *_indented(text), "}"])


def _indented(text: str) -> Iterator[str]:
    return ("  " + line for line in text.split("\n"))
