"""CRM paths as SPARQL."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import TYPE_CHECKING

from crmgraph.ontology import Class, Ontology, Property
from crmgraph.sparql.vocabulary import Vocabulary

if TYPE_CHECKING:
    from crmgraph.paths.path import Path

_MOST_QUALIFIED = 2  # steps of one chain that are sought through property classes at once


def path_pattern(path: Path, nodes: Sequence[str], vocabulary: Vocabulary | None = None) -> str:
    """A graph pattern that matches a path, with subclasses, subproperties and inverse links.

    `nodes` are the SPARQL variables (or terms) of the start and of each step's end. A link that
    is stated in two ways matches twice, so select DISTINCT. Built-in prefixes are not declared.

    >>> from crmgraph import Path
    >>> print(path_pattern(Path.parse("E21 > P98i > E67"), ["?who", "?birth"]))
    ?who (crm:P98i_was_born|^crm:P98_brought_into_life) ?birth .
    """
    vocabulary = vocabulary or Vocabulary(path.ontology)
    lines = [
        f"{start} {vocabulary.link(step.prop, backwards=step.backwards)} {end} ."
        for step, start, end in zip(path.steps, nodes[:-1], nodes[1:], strict=True)
    ]
    for node, classes, implied in zip(nodes, _classes(path), _implied(path), strict=True):
        for number, cls in enumerate(classes):
            if not _holds_already(vocabulary.ontology, cls, implied):
                names = vocabulary.classes(cls)
                kind = "?" + re.sub(r"\W", "", node) + f"__class{number}"
                if not path.steps and not number:
                    lines.append(f"VALUES {kind} {{ {' '.join(names)} }} {node} a {kind} .")
                else:
                    lines.append(_has_class(node, kind, names))
    return "\n".join(lines)


def _has_class(node: str, kind: str, names: list[str]) -> str:
    """Without COALESCE, Virtuoso rewrites the IN and then fails to compile it."""
    return f"FILTER EXISTS {{ {node} a {kind} FILTER(COALESCE({kind}) IN ({', '.join(names)})) }}"


def _classes(path: Path) -> list[tuple[Class, ...]]:
    return [path.start, *(step.end for step in path.steps)]


def _implied(path: Path) -> list[list[str | None]]:
    """For each node, the domains and ranges of the links that meet there."""
    limits: list[list[str | None]] = [[]]
    for step in path.steps:
        near, far = (step.prop.domain, step.prop.range)[:: -1 if step.backwards else 1]
        limits[-1].append(near)
        limits.append([far])
    return limits


def _holds_already(ontology: Ontology, cls: Class, implied: list[str | None]) -> bool:
    return cls.primitive or any(iri and cls.iri in ontology.ancestors(iri) for iri in implied)


def path_columns(path: Path) -> dict[str, Class]:
    """A column name for each node, after its class.

    >>> from crmgraph import Path
    >>> list(path_columns(Path.parse("E22 > P46 > E22 > P3")))
    ['human_made_object', 'human_made_object_2', 'value']
    """
    columns: dict[str, Class] = {}
    for cls, *_ in _classes(path):
        stem = "value" if cls.primitive else re.sub(r"\W+", "_", cls.label.lower())
        name, number = stem, 1
        while name in columns:
            number += 1
            name = f"{stem}_{number}"
        columns[name] = cls
    return columns


def path_query(path: Path, vocabulary: Vocabulary, fixed: Mapping[str, str]) -> str:
    """A SELECT of every node on a path and its label. `fixed` limits columns to some terms."""
    columns = path_columns(path)
    nodes = [f"?{name}" for name in columns]
    selected, lines = [], path_pattern(path, nodes, vocabulary).splitlines()
    for name, cls in columns.items():
        selected.append(f"?{name}")
        if not cls.primitive:
            selected.append(f"?{name}_label")
            lines.append(f"OPTIONAL {{ ?{name} rdfs:label ?{name}_label }}")
    given = [f"VALUES ?{name} {{ {terms} }}" for name, terms in fixed.items()]
    # A whole branch for each choice of steps, since a UNION inside a chain defeats the indexes.
    others = dict(_through_property_classes(path, nodes, vocabulary))
    branches = [
        "\n    ".join(given + [others[at] if at in chosen else x for at, x in enumerate(lines)])
        for size in range(min(len(others), _MOST_QUALIFIED) + 1)
        for chosen in combinations(others, size)
    ]
    body = branches[0] if not others else " UNION ".join(f"{{ {one} }}" for one in branches)
    return f"SELECT DISTINCT {' '.join(selected)} WHERE {{\n    {body}\n}}"


def _through_property_classes(
    path: Path, nodes: Sequence[str], vocabulary: Vocabulary
) -> Iterator[tuple[int, str]]:
    """Each step that the graph may state only by a node such as PC14, with the pattern for it."""
    crm = Ontology.load()
    for at, step in enumerate(path.steps):
        for cls in crm.classes:
            base = crm.get(cls.represents)
            if not isinstance(base, Property) or step.prop.iri not in (base.iri, base.inverse):
                continue
            if vocabulary.has(cls.code):
                is_forward = (step.prop.iri == base.iri) != step.backwards
                start, end = nodes[at : at + 2][:: 1 if is_forward else -1]
                node, value = (
                    f"?link__{at}",
                    "P03" if crm.cls(base.range or "").primitive else "P02",
                )
                subject, reach = (vocabulary.link(crm.prop(code)) for code in ("P01i", value))
                test = _has_class(node, f"{node}_class", vocabulary.classes(cls))
                yield at, f"{start} {subject} {node} . {node} {reach} {end} . {test}"
