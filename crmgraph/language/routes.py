"""A rule's `path`, read into checked steps."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from crmgraph.errors import CrmGraphError
from crmgraph.language.model import RuleStep, slug
from crmgraph.language.yaml_tree import Map, as_text
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.paths.steps import Classes, check_step, range_of, read_classes, read_property, show

_NAMED = re.compile(r"(.*?)\s*\(([\w\- ]+)\)")
_CLASS_CODE = re.compile(r"(?i)(?:E|PC)\d")
_MAX_STEPS = 13


class NoPathFormError(CrmGraphError):
    """A named path has no form for the class that it would start from."""


@dataclass
class WrittenPath:
    """The steps of a path, and the faults met on the way. After a fault, it reads on."""

    ontology: Ontology
    named: Mapping[str, Any]
    at: Classes
    steps: list[RuleStep] = field(default_factory=list)
    faults: list[CrmGraphError] = field(default_factory=list)

    def read(self, text: str) -> WrittenPath:
        words = [word.strip() for word in text.split(">")] if text.strip() else []
        if "" in words:
            raise CrmGraphError(f"the path {text!r} has an empty step")
        if len(words) > 1 and self._is_class(words[0]):
            stated = read_classes(self.ontology, words.pop(0))
            if not all(self.ontology.fits(self.at, cls.iri) for cls in stated):
                raise CrmGraphError(f"this path starts at {show(self.at)}, not {show(stated)}")
        for _ in range(4 * _MAX_STEPS):
            if not words or len(self.steps) >= _MAX_STEPS:
                break
            word = words.pop(0)
            if word in self.named:
                words[:0] = self._named(word)
            else:
                has_class = bool(words) and self._is_class(words[0])
                self._step(word, words.pop(0) if has_class else "")
        if words:
            raise CrmGraphError(f"a path may have {_MAX_STEPS} steps at most")
        return self

    def _named(self, name: str) -> list[str]:
        forms = self.named[name]
        for start, text in (forms if isinstance(forms, Map) else {"E1": forms}).items():
            if all(self.ontology.fits(self.at, c.iri) for c in read_classes(self.ontology, start)):
                return [w.strip() for w in as_text(text, name).split(">")] if text else []
        hint = f"it starts from {', '.join(forms)}"
        raise NoPathFormError(f"the path {name!r} has no form for {show(self.at)}", hint=hint)

    def _is_class(self, word: str) -> bool:
        if word in self.named:
            return False
        bare = (named[1] if (named := _NAMED.fullmatch(word)) else word).split("+")[0].strip()
        found = self.ontology.find(bare)
        return any(isinstance(t, Class) for t in found) if found else bool(_CLASS_CODE.match(bare))

    def _step(self, link: str, node: str) -> None:
        name = None
        if named := _NAMED.fullmatch(node):
            node, name = named[1], slug(named[2])
        reverse, link = link.startswith("^"), link.removeprefix("^").strip()
        end: Classes = ()
        try:
            end = read_classes(self.ontology, node) if node else ()
        except CrmGraphError as error:
            self.faults.append(error)
        subject, value = (end, self.at) if reverse else (self.at, end)
        try:
            prop = read_property(self.ontology, link, subject, value)
        except CrmGraphError as error:
            self.faults.append(error)
            if not end:
                raise self.faults.pop() from None
            # A stand-in, so that the rules below are still checked.
            self.steps.append(RuleStep(Property(iri="", code=link, label=link), end))
            self.at = end
            return
        if not end:
            start = self.ontology.get(prop.domain) if reverse else None
            end = (start,) if isinstance(start, Class) else range_of(self.ontology, prop)
        self._check(prop, end, reverse)
        self.steps.append(RuleStep(prop, end, reverse, name))
        self.at = end

    def _check(self, prop: Property, end: Classes, reverse: bool) -> None:
        owner = self.ontology.get(prop.domain)
        try:
            if self.at[0].primitive:
                raise CrmGraphError(f"{prop.code} cannot follow a literal")
            if isinstance(owner, Class) and owner.represents and owner not in self.at:
                base = self.ontology[owner.represents].code
                hint = f"write `{prop.code}: FIELD` in a rule whose path has {base}"
                raise CrmGraphError(f"{prop.code} is a property of {base}", hint=hint)
            start, end = (end, self.at) if reverse else (self.at, end)
            check_step(self.ontology, start, prop, end)
        except CrmGraphError as error:
            self.faults.append(error)
