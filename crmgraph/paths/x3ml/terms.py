"""What the names in an X3ML file mean in today's CRM, and what is wrong with them."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

from crmgraph.errors import did_you_mean
from crmgraph.namespaces import CRM, RDF, RDFS, XSD
from crmgraph.ontology import Class, Ontology, Property, Term
from crmgraph.ontology.extensions import Extensions, for_graph, with_extensions
from crmgraph.ontology.history import later_version
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import Spelling, by_code, named_by_words, spelling
from crmgraph.ontology.terms import namespace_of
from crmgraph.paths.link import Classes
from crmgraph.paths.x3ml.read import Name, X3ml, X3mlEntity
from crmgraph.report.findings import Finding, Severity

T = TypeVar("T", Class, Property)

MERGE = "MERGE"  # as a relationship, it makes its two ends one node
_LITERAL_TYPES = (
    XSD,
    RDFS + "Literal",
    RDF + "PlainLiteral",
    RDF + "langString",
    RDF + "XMLLiteral",
    "http://www.opengis.net/ont/geosparql#wktLiteral",
)


class NodeKind(NamedTuple):
    classes: Classes
    is_literal: bool
    is_open: bool  # it has a class that is not known, and so may be anything


class X3mlTerms:
    """Looks names up, and gathers `findings` about them."""

    def __init__(self, read: X3ml, extensions: Extensions) -> None:
        names = [name for entity in read.entities() for name in entity.types]
        names += [link.relationship for entity in read.entities() for link in entity.links]
        iris = {name.iri for name in names if name.iri}
        self.ontology: Ontology = for_graph(with_extensions(extensions), iris)
        self.findings: list[Finding] = []
        self._file = read.file
        self._kinds: dict[X3mlEntity, NodeKind] = {}

    def kind(self, entity: X3mlEntity) -> NodeKind:
        """With the classes of every entity that shares its variable."""
        if len(kinds := [self._own_kind(one) for one in entity.same or [entity]]) == 1:
            return kinds[0]
        classes = tuple(dict.fromkeys(cls for kind in kinds for cls in kind.classes))
        return NodeKind(classes, self._own_kind(entity).is_literal, any(k.is_open for k in kinds))

    def _own_kind(self, entity: X3mlEntity) -> NodeKind:
        if entity not in self._kinds:
            if list(filter(self._is_datatype, entity.types)) or entity.is_literal:
                self._kinds[entity] = NodeKind((), True, False)
            else:
                found = [self.look_up(name, Class) for name in entity.types]
                classes = tuple(dict.fromkeys(cls for some in found for cls in some))
                self._kinds[entity] = NodeKind(classes, False, not (found and all(found)))
        return self._kinds[entity]

    def _is_datatype(self, name: Name) -> bool:
        iri = name.iri or ""
        if iri.startswith(RDFS) and local_name(iri).islower():
            hint = f"write xsd:{local_name(iri)}"
            self.add("unknown-term", "violation", name.line, f"RDFS has no {local_name(iri)}", hint)
            return True
        is_primitive = getattr(self.ontology.get(iri), "primitive", False)  # such as E62
        return is_primitive or iri.startswith(_LITERAL_TYPES)

    def look_up(self, name: Name, kind: type[T]) -> tuple[T, ...]:
        """Today's terms for a name. None, if it is not known."""
        found = self._terms(name, kind)
        if wrong := [term for term in found if not isinstance(term, kind)]:
            noun = "class" if kind is Class else "property"
            self.add("unknown-term", "violation", name.line, f"{wrong[0]} is not a {noun}")
        return tuple(term for term in found if isinstance(term, kind))

    def _terms(self, name: Name, kind: type[Term]) -> tuple[Term, ...]:
        iri = name.iri
        if iri is None:
            prefix, _, local = name.text.rpartition(":")
            cause = f"the prefix {prefix} is not declared" if prefix else f"{local} has no prefix"
            hint = "add it under <namespaces>" if prefix else "write it with that of its namespace"
            self.add("unknown-prefix", "violation", name.line, cause, hint)
            return tuple(filter(None, [self.ontology.get(CRM + local)]))
        old = spelling(iri, self.ontology)
        if old is not None:
            return self._of_another_version(name, old, kind)
        if term := self.ontology.get(iri):
            return (term,)
        namespace = namespace_of(iri)
        if iri.startswith(CRM) or any(term.namespace == namespace for term in self.ontology.terms):
            message = f"{name.text} is not in the ontology of its namespace"
            written = iri.removeprefix(CRM).partition("/")[0] if iri.startswith(CRM) else iri
            hint = self._near(written, kind)
            self.add("unknown-term", "violation", name.line, message, hint)
        elif namespace not in (RDF, RDFS):
            message = f"terms of {namespace} are not checked"
            self.add("unchecked", "info", name.line, message, "give their file with --ontology")
        return ()

    def _of_another_version(self, name: Name, old: Spelling, kind: type[Term]) -> tuple[Term, ...]:
        line, heirs = name.line, " and ".join(local_name(term.iri) for term in old.successors)
        if old.status == "moved":
            message = f"{namespace_of(old.iri)} is an older namespace"
            self.add("old-term", "warning", line, message, f"use {old.successors[0].namespace}")
        elif old.status == "renamed":
            self.add("old-term", "warning", line, f"{old.name} is renamed", f"write {heirs}")
        elif old.status == "retired":
            hint = f"write {heirs}" if heirs else old.entry.remark if old.entry else None
            self.add("retired-term", "warning", line, f"{old.name} is not in today's CRM", hint)
        elif old.status == "later":
            message = f"{old.name} is a term of CRM {later_version(old.name)}, and is not checked"
            self.add("later-term", "warning", line, message)
        elif old.extension:
            message = f"{old.name} is not in {old.extension.title}, and is not checked"
            terms = old.extension.terms.values()
            near = did_you_mean(old.name, [local_name(term.iri) for term in terms])
            hint = near or "give its version with --ontology"
            self.add("unknown-term", "warning", line, message, hint)
        else:
            meant = by_code(old)
            hint = self._near(old.iri, kind, *filter(None, [meant]), *named_by_words(old))
            self.add("unknown-term", "violation", line, f"the CRM has no {old.name}", hint)
            return (meant,) if isinstance(meant, kind) else ()
        return old.successors

    def _near(self, iri: str, kind: type[Term], *sure: Term) -> str:
        near = [term for term in sure if isinstance(term, kind)] or self.ontology.suggest(iri, kind)
        names = list(dict.fromkeys(local_name(term.iri) for term in near))[:2]
        return f"did you mean {' or '.join(names)}?" if names else "give it a namespace of your own"

    def add(
        self, code: str, severity: Severity, line: int, message: str, hint: str | None = None
    ) -> None:
        self.findings.append(
            Finding(
                code=code, severity=severity, message=message, hint=hint, file=self._file, line=line
            )
        )
