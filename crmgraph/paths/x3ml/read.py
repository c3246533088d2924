"""An X3ML file as trees of entities and links, with their terms as they are written."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, format_suffix
from crmgraph.namespaces import OWL, RDF, RDFS, SKOS, XSD
from crmgraph.paths.x3ml.generators import USUAL_POLICY, Product, products
from crmgraph.readers import input_file
from crmgraph.readers.decoding import TextFile, line_ends
from crmgraph.readers.xml.prolog import prolog_length
from crmgraph.readers.xml.trees import Tag, parse

_USUAL = {"rdf": RDF, "rdfs": RDFS, "xsd": XSD, "skos": SKOS, "owl": OWL}


@dataclass(frozen=True)
class Name:
    """A class or property as written. `iri` is None if its prefix is missing or not declared."""

    text: str
    iri: str | None
    line: int


@dataclass(eq=False)
class X3mlEntity:
    types: list[Name]
    line: int
    source: str = ""  # the XPath that fills it
    generator: str = ""  # the name of its instance generator
    product: Product | None = None  # what that makes, if it is known
    links: list[X3mlLink] = field(default_factory=list)
    same: list[X3mlEntity] = field(default_factory=list)  # all that share its variable

    @property
    def is_literal(self) -> bool:
        """Whether its generator is one by name, as `Literal` and `typedLiteralGen` are."""
        return "literal" in self.generator.lower()

    def walk(self) -> Iterator[X3mlEntity]:
        yield self
        for link in self.links:
            yield from link.end.walk()


@dataclass(frozen=True)
class X3mlLink:
    relationship: Name
    end: X3mlEntity


@dataclass
class X3ml:
    """`domains` has the first entity of each mapping. `faults` are parts that cannot be read."""

    file: str
    domains: list[X3mlEntity] = field(default_factory=list)
    faults: list[CrmGraphError] = field(default_factory=list)

    def entities(self) -> Iterator[X3mlEntity]:
        return (entity for domain in self.domains for entity in domain.walk())


def is_x3ml(name: StrPath) -> bool:
    if format_suffix(name) == ".xml" and Path(name).is_file():
        return b"<x3ml" in input_file(name).head(4096).replace(b"\0", b"")
    return format_suffix(name) == ".x3ml"


def read_x3ml(path: StrPath) -> X3ml:
    try:
        root = _root(path)
        if root.local != "x3ml":
            raise CrmGraphError(f"this is not X3ML: its root is <{root.name}>", line=root.line)
    except CrmGraphError as error:
        error.file = error.file or str(path)
        raise
    return _X3mlReader(root, str(path)).read()


def _root(path: StrPath) -> Tag:
    file = input_file(path)
    text = TextFile(file, None, None).head(len(file.whole()))
    start = prolog_length(text)
    return parse([text[start:].encode("utf-8", "replace")], 1 + line_ends(text[:start]))


def _policy(root: Tag, file: str) -> Tag | None:
    """The generator policy beside a mapping: the one that it names, or else the usual one."""
    infos = (tag for tag in root.walk() if tag.local == "generator_policy_info")
    for name in [*(tag.get("generator_link") for tag in infos), USUAL_POLICY]:
        with suppress(CrmGraphError, OSError):  # the mapping is checked without it
            path = Path(file).parent / Path(name).name
            if path.is_file():
                return _root(path)
    return None


def _below(tag: Tag, *names: str) -> list[Tag]:
    found = [tag]
    for name in names:
        found = [child for one in found for child in one.tags(name) if child.get("skip") != "true"]
    return found


class _X3mlReader:
    def __init__(self, root: Tag, file: str) -> None:
        self._root = root
        self._read = X3ml(file)
        declared = (tag for tag in root.walk() if tag.local == "namespace")
        self._prefixes = _USUAL | {tag.get("prefix"): tag.get("uri") for tag in declared}
        self._products = products(_policy(root, file))
        self._variables: dict[tuple[str, str], list[X3mlEntity]] = {}

    def read(self) -> X3ml:
        for mapping in _below(self._root, "mappings", "mapping"):
            self._variables = {k: same for k, same in self._variables.items() if k[0] != "variable"}
            domain = self._target(mapping, "domain")
            if domain is None:
                continue
            self._read.domains.append(domain)
            for link in _below(mapping, "link"):
                relations = _below(link, "path", "target_relation")
                steps = [tag for relation in relations for tag in relation.tags()]
                if end := self._target(link, "range"):
                    self._chain(domain, link, steps, end)
        return self._read

    def _target(self, holder: Tag, side: str) -> X3mlEntity | None:
        found = _below(holder, side, "target_node", "entity")
        if not found:
            self._fault(holder, f"this {holder.local} has no {side} with an entity")
            return None
        entity = self._entity(found[0])
        entity.source = "".join(tag.text for tag in _below(holder, side, "source_node"))
        return entity

    def _entity(self, tag: Tag) -> X3mlEntity:
        entity = X3mlEntity([self._name(one) for one in tag.tags("type") if one.text], tag.line)
        for generator in tag.tags("instance_generator"):
            entity.generator = generator.get("name")
            entity.product = self._products.get(entity.generator)
        if not entity.types:
            self._fault(tag, "this entity has no type")
        for kind in ("variable", "global_variable"):
            if name := tag.get(kind):
                entity.same = self._variables.setdefault((kind, name), [])
                entity.same.append(entity)
        for additional in tag.tags("additional"):
            self._chain(entity, additional, additional.tags(), None)
        return entity

    def _chain(
        self, start: X3mlEntity, holder: Tag, tags: list[Tag], end: X3mlEntity | None
    ) -> None:
        """Relationships and entities take turns. `end` follows the last relationship."""
        relationships = [tag for tag in tags if tag.local == "relationship"]
        entities = [self._entity(tag) for tag in tags if tag.local == "entity"]
        entities += [end] if end else []
        if len(relationships) != len(entities) or not all(tag.text for tag in relationships):
            self._fault(
                holder, f"each entity of this {holder.local} needs a relationship before it"
            )
            return
        for relationship, entity in zip(relationships, entities, strict=True):
            start.links.append(X3mlLink(self._name(relationship), entity))
            start = entity

    def _name(self, tag: Tag) -> Name:
        prefix, colon, local = tag.text.partition(":")
        if colon and self._prefixes.get(prefix):
            return Name(tag.text, self._prefixes[prefix] + local, tag.line)
        is_iri = local.startswith("//") or prefix == "urn"
        return Name(tag.text, tag.text if is_iri else None, tag.line)

    def _fault(self, tag: Tag, message: str) -> None:
        self._read.faults.append(
            CrmGraphError(message, line=tag.line, hint="complete or remove it")
        )
