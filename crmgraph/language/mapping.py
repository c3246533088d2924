"""A mapping: read once, then checked, run, drawn and turned into shapes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.language import document, expressions
from crmgraph.language.expressions import Lookups
from crmgraph.language.faults import BUILT_IN, Faults
from crmgraph.language.kinds import declared_kinds, read_kind
from crmgraph.language.layout import read_layout
from crmgraph.language.model import Kind, Layout, Rule
from crmgraph.language.private import read_private
from crmgraph.language.rules import RuleReader
from crmgraph.language.selectors import plain
from crmgraph.language.yaml_tree import (
    Map,
    as_choice,
    as_flag,
    as_map,
    as_text,
    as_texts,
    fault,
    parse_yaml,
    read_yaml,
    unknown_keys,
)
from crmgraph.namespaces import AAT, as_iri
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import for_text
from crmgraph.paths.steps import read_classes
from crmgraph.records import fold
from crmgraph.report.checking import CheckingReport
from crmgraph.values.words import WORDS

if TYPE_CHECKING:
    import rdflib

    from crmgraph.paths.formula.formula import Formula
    from crmgraph.render.diagram import Diagram

_KEYS = (
    *("format", "name", "title", "description", "extends", "without", "ontologies", "source"),
    *("record", "kinds", "required", "optional", "one_of", "patterns", "paths", "lookups"),
    *("terms", "words", "private", "ignore", "keep_unmapped", "recognise", "crosswalk"),
    *("settle", "meanings"),
)
_CROSSWALKS = ("objects", "photographs")  # how `export` makes Dublin Core of its records
_RULES = ("kinds", "required", "optional", "one_of", "patterns")


class CheckReport(CheckingReport):
    title = "Mapping check"


class Mapping:
    """A mapping from one kind of source to the CRM.

    >>> mapping = Mapping.parse("{name: m, record: {class: E22}, optional: [{path: P4, from: d}]}")
    >>> mapping.check().violations[0].message
    'P4 starts from E2 Temporal Entity, not E22'
    """

    def __init__(self, raw: Map, folder: Path, ontologies: Iterable[StrPath]) -> None:
        """Use `load` or `parse`."""
        raw = document.complete(raw, folder)
        faults = Faults()
        faults.extend("mapping-syntax", unknown_keys(raw, _KEYS, "a mapping"), raw)
        self.file = raw.file
        self.name = as_text(raw.get("name", Path(raw.file).stem), "name")
        self.title = as_text(raw.get("title", self.name), "title")
        self.extends = str(raw.get("extends", "")) or None
        self.description = str(raw.get("description", "")).strip()
        self._given_ontologies = list(ontologies)
        extensions = dict.fromkeys([*raw["ontologies"], *self._given_ontologies])
        self.ontology = for_text(Ontology.load(*extensions), *_term_texts(raw))
        self._files = [*document.files(raw), *extensions]
        self.ignore = {str(field): str(reason) for field, reason in raw["ignore"].items()}
        self.keep_unmapped = as_flag(raw.get("keep_unmapped"), "keep_unmapped")
        self.crosswalk = as_choice(raw.get("crosswalk", "objects"), "crosswalk", _CROSSWALKS)
        self.layout = Layout()
        with faults.catch(raw):
            layout = read_layout(raw.get("source"))
            self.layout = replace(layout, claimed=document.claimed_elements(raw))
        self.words = WORDS
        with faults.catch(raw):
            self.words = expressions.read_words(raw.get("words"))
        lookups = Lookups({}, self.words)
        for name, table in _with_shared(raw, "lookups").items():
            with faults.catch(table):
                lookups.tables[name] = expressions.read_lookup(name, table)
        self.terms = _read_terms(raw, faults)
        self.settled = {
            fold(name): str(said) for name, said in as_map(raw.get("settle"), "settle").items()
        }
        self.meanings = {  # what a report offers to settle a field with, by field or by finding
            fold(name): as_texts(listed, name)
            for name, listed in _with_shared(raw, "meanings").items()
        }
        private = read_private(raw.get("private"), lookups, faults)
        self.private = tuple(private.rules)
        self.flags, self.questions = private.flags, private.questions
        self.ignore = private.reasons | self.ignore
        self.kinds = self._read_kinds(raw, lookups, faults)
        self._faults = faults
        self._keys = set(_keys([raw.get(key) for key in _RULES]))

    @classmethod
    def load(cls, name: StrPath, *, ontology: Iterable[StrPath] = ()) -> Mapping:
        """A built-in mapping by name, or a YAML file. `ontology` names extension files."""
        path = document.locate(name)
        return cls(read_yaml(path), path.parent, _paths(ontology))

    @classmethod
    def parse(cls, text: str, *, ontology: Iterable[StrPath] = ()) -> Mapping:
        """A mapping from YAML text."""
        return cls(parse_yaml(text, "mapping"), Path(), _paths(ontology))

    @staticmethod
    def names() -> list[str]:
        """The names of the built-in mappings."""
        return document.built_in_names()

    def check(self) -> CheckingReport:
        """Every fault that can be found without data: paths, .1 properties, cardinalities."""
        for kind in self.kinds:
            kind.body  # noqa: B018 (reading the rules finds their faults)
        return CheckReport(self._faults.findings())

    @property
    def links(self) -> bool:
        """Whether records may refer to each other by identifier."""
        return "link" in self._keys

    @cached_property
    def nesting(self) -> list[Rule]:
        """The rules whose groups are records of their own."""
        kinds = self.kinds if "record" in self._keys else ()
        return [rule for kind in kinds for rule in kind.body.walk() if rule.kinds]

    def shapes(self) -> rdflib.Graph:
        """The SHACL shapes that this mapping's output satisfies."""
        import rdflib

        return rdflib.Graph().parse(data=self.shapes_text(), format="turtle")

    def shapes_text(self) -> str:
        """The same shapes, as Turtle."""
        from crmgraph.validation.mapping.shapes import shapes_text

        return shapes_text(self.sound())

    def formula(self, kind: str | None = None) -> Formula:
        """The mapping of one kind of record, in the notation of Zhou (2004)."""
        from crmgraph.render.mapping_formula import mapping_formula

        return mapping_formula(self, kind)

    def diagram(self, *, kind: str | None = None, section: str | None = None) -> Diagram:
        from crmgraph.render.mapping_diagram import mapping_diagram

        return mapping_diagram(self, kind=kind, section=section)

    def sound(self) -> Mapping:
        """This mapping, if it passes `check`. Otherwise an error that lists its faults.

        A built-in mapping is known to pass, so its kinds are left to be read as they are met.
        """
        report = CheckReport(self._faults.findings()) if self.built_in else self.check()
        if faults := report.violations:
            listed = "".join(f"\n  {found}" for found in faults)
            raise CrmGraphError(f"the mapping does not pass its check:{listed}", file=self.file)
        return self

    @property
    def files(self) -> list[StrPath]:
        """Its own file, those that it extends, and its ontologies."""
        return self._files

    @property
    def built_in(self) -> bool:
        return Path(self.file).parent == BUILT_IN

    @cached_property
    def fields(self) -> dict[str, str]:
        """The folded names that rules look for in the record, each with its spelling.

        That is empty for a name that only leads to others, and so cannot be a table's column.
        """
        found: dict[str, str] = {}
        for kind in self.kinds:
            _add_fields(kind.body, found)
        return found

    def reads(self, field: str) -> bool:
        """Whether a rule reads a field of that name at the top of a record."""
        name = self.layout.aliases.get(fold(field), fold(field))
        found: dict[str, str] = {}
        for kind in self.kinds:  # one is often enough, and each takes time to read
            _add_fields(kind.body, found)
            if name in found:
                return True
        return False

    @cached_property
    def referred(self) -> frozenset[str]:
        """The namespaces in which rules make nodes by key. Such a node may be a record too."""
        if "namespace" not in self._keys:  # which spares reading every rule
            return frozenset()
        rules = (rule for kind in self.kinds for rule in kind.body.walk())
        return frozenset(rule.namespace for rule in rules if rule.namespace)

    @cached_property
    def parsers(self) -> frozenset[str]:
        """The names of the parsers that its rules and conditions use."""
        rules = [*self.private, *(rule for kind in self.kinds for rule in kind.body.walk())]
        conditions = [condition for rule in rules for condition in rule.conditions]
        conditions += [condition for kind in self.kinds for condition in kind.conditions]
        tests = (
            test for condition in conditions for tests in condition.alternatives for test in tests
        )
        used = [*(rule.values for rule in rules), *(test.pipeline for test in tests)]
        return frozenset(values.parser for values in used if values and values.parser)

    def __repr__(self) -> str:
        return f"<Mapping {self.name!r}>"

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        if not self.check().conforms:
            return {"text/html": self.check()._repr_html_()}
        return self.diagram()._repr_mimebundle_(include, exclude)

    def _read_kinds(self, raw: Map, lookups: Lookups, faults: Faults) -> tuple[Kind, ...]:
        declared, classes = declared_kinds(raw, faults), {}
        for name, reference in declared.items():
            with faults.catch(reference):
                found = read_classes(self.ontology, as_text(reference.get("class"), "class"))
                if found[0].primitive:
                    raise fault(reference, f"a record cannot be the literal {found[0]}")
                classes[name] = found
        reader = RuleReader(
            ontology=self.ontology,
            layout=self.layout,
            patterns=_with_shared(raw, "patterns"),
            paths=_with_shared(raw, "paths"),
            defaults=document.shared_patterns()["defaults"],
            lookups=lookups,
            kinds=classes,
            faults=faults,
        )
        kinds, built_in = [], self.built_in and self.ontology is Ontology.load()
        for name in classes:
            with faults.catch(declared[name]):
                kinds.append(
                    read_kind(name, declared[name], raw, reader, self.name, built_in=built_in)
                )
        return tuple(kinds)


def _add_fields(rule: Rule, found: dict[str, str]) -> None:
    for selector in rule.each or rule.selectors():
        for name in selector.first_names:
            found.setdefault(name, "")
            if name == fold(selector.text) and "|" not in name:
                found[name] = selector.text
            elif len(selector.hops) == 1 and name in selector.hops[0].names:
                found[name] = found[name] or name
    if not rule.each:  # under `each`, the rules read the group's fields
        for child in (*rule.rules, *rule.qualifiers):
            _add_fields(child, found)


def _paths(given: StrPath | Iterable[StrPath] | None) -> list[StrPath]:
    return [given] if isinstance(given, str | Path) else list(given or ())  # type: ignore[arg-type]


def _keys(item: object) -> Iterator[str]:
    if isinstance(item, dict):
        yield from item
        item = list(item.values())
    if isinstance(item, list):
        for inner in item:
            yield from _keys(inner)


def _term_texts(item: object, names_terms: bool = False) -> Iterator[str]:
    """The paths and classes, whose terms say which built-in extensions a mapping needs."""
    if isinstance(item, dict):
        for key, inner in item.items():
            is_text = key in ("path", "class", "also") and isinstance(inner, str)
            yield from _term_texts(inner, names_terms or is_text or key == "paths")
    elif isinstance(item, list):
        for inner in item:
            yield from _term_texts(inner, names_terms)
    elif names_terms and isinstance(item, str):
        yield item


def _with_shared(raw: Map, key: str) -> dict[str, Any]:
    return {**document.shared_patterns().get(key, {}), **as_map(raw.get(key), key)}


def _read_terms(raw: Map, faults: Faults) -> dict[str, str]:
    terms = {}
    for label, item in _with_shared(raw, "terms").items():
        with faults.catch(item):
            iri = as_iri(re.sub("^aat:", AAT, as_text(item, label)))
            if iri is None:
                raise fault(item, f"the term {label} needs an IRI, or aat:NUMBER")
            terms[plain(label)] = iri
    return terms
