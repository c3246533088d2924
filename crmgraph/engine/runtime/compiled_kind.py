"""A kind of record, made ready to map."""

from __future__ import annotations

from functools import cached_property, partial

from crmgraph.engine.codegen.compiler import Compiled, Compiler
from crmgraph.language import Mapping
from crmgraph.language.iris import Minter
from crmgraph.language.model import Kind
from crmgraph.rdf.terms import TYPE
from crmgraph.sources.select import Evaluator


class CompiledKind:
    """A kind of record, with its functions. They are made when a record first needs them."""

    def __init__(
        self, kind: Kind, mapping: Mapping, evaluator: Evaluator, minter: Minter, compiler: Compiler
    ) -> None:
        body = kind.body
        self.kind = kind
        self.key = evaluator.picker(body.key)
        self.label = compiler.compile_label(kind)
        self.identifiers = evaluator.finder(*kind.identifiers)
        self.prefix = minter.keyed(kind.classes, kind.namespace)
        ontology = mapping.sound().ontology
        self.types = [f"> {TYPE} <{iri}> .\n" for iri in ontology.with_crm(*kind.classes)]
        # Other records may say the same things of it, or at least its class and a label.
        common = kind.merge or minter.family(kind.classes) is not None
        self.shared = common or kind.namespace in mapping.referred
        self.classes = " ".join(cls.iri for cls in kind.classes)
        self._compile = partial(compiler.compile, kind, shared=common)
        self.rules = self._compile()

    @cached_property
    def links(self) -> Compiled:
        """Only the rules that lead to other records, for a pass that writes nothing."""
        return self._compile(only_links=True)
