"""The terms that a formula's names stand for, the codes of CRM 3 included."""

from __future__ import annotations

import re
from collections.abc import Callable

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.history import retired, successors
from crmgraph.ontology.load import code_of
from crmgraph.paths.formula import tree as tree
from crmgraph.paths.link import Classes
from crmgraph.paths.path_reader import class_warnings, fault
from crmgraph.paths.steps import read_classes
from crmgraph.report.findings import Finding

# The thesis numbers four properties of properties itself, with numbers that today mean others.
THESIS_NUMBERS = {
    "p108": ("P14",),
    "p109": ("P62",),
    "p111": ("P3", "P67", "P102"),
    "p113": ("P16",),
}


def note(code: str, message: str, term: str) -> Finding:
    return Finding(code=code, severity="info", message=message, term=term)


class FormulaTerms:
    """Looks each name up once, and reports what is old or unknown. Unknown is `()`."""

    def __init__(self, ontology: Ontology, report: Callable[[Finding], None]) -> None:
        self.ontology = ontology
        self.faults = 0
        self._tell = report
        self._properties: dict[str, tuple[Property, ...]] = {}
        self._classes: dict[tree.Entity, Classes] = {}

    def _report(self, found: Finding) -> None:
        self.faults += found.severity == "violation"
        self._tell(found)

    def classes(self, entity: tree.Entity) -> Classes:
        if entity not in self._classes:
            found = [self._class(name) for name in entity.names]
            self._classes[entity] = ()
            try:
                if all(found):
                    iris = "+".join(cls.iri for cls in found if cls)
                    self._classes[entity] = read_classes(self.ontology, iris)
            except CrmGraphError as error:
                self._report(fault("impossible-class", error))
            for warning in class_warnings(self.ontology, self._classes[entity]):
                self._report(warning)
        return self._classes[entity]

    def _class(self, name: str) -> Class | None:
        try:
            return self.ontology.cls(self._today(name))
        except CrmGraphError as error:
            self._report(fault("unknown-term", error, name))
            return None

    def properties(self, name: str) -> tuple[Property, ...]:
        """The property of a code, or all those that share a name."""
        if name not in self._properties:
            try:
                today = self._today(name)
                named = [term for term in self.ontology.find(today) if isinstance(term, Property)]
                self._properties[name] = tuple(named) or (self.ontology.prop(today),)
            except CrmGraphError as error:
                self._report(fault("unknown-term", error, name))
                self._properties[name] = ()
        return self._properties[name]

    def _today(self, name: str) -> str:
        if self.ontology.find(name):
            return name
        if not name.isprintable():
            raise CrmGraphError(f"unknown term {name!r}")
        code = code_of(name).capitalize()
        entry = retired().get(code.removesuffix("i"))
        if entry is None:
            if re.fullmatch(r"[EP][0-9]+", name.upper()):  # a near number is no guide to a code
                hint = "CRM 7.1.3 has no such code; give an extension with --ontology"
                raise CrmGraphError(f"unknown term {name.upper()}", hint=hint)
            return name
        new = successors(code)
        if not new:
            raise CrmGraphError(f"{code} is not in CRM 7.1.3", hint=entry.remark)
        more = [f"{' and '.join(new[1:])} must hold too" if new[1:] else "", entry.remark]
        basis = "its successor" if entry.official else "the nearest term"
        said = f"{code} is an old code, read as {basis}, {self.ontology[new[0]]}"
        self._report(note("old-code", "; ".join([said, *filter(None, more)]), code))
        return new[0]
