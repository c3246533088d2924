"""Reading the text of a path, and finding every fault in it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.history import retired, successors
from crmgraph.ontology.load import code_of, local_name
from crmgraph.paths.link import Classes, Step, below, class_at, inverse_of, is_literal, limits, show
from crmgraph.paths.steps import check_step, doubt_classes, read_classes, read_property
from crmgraph.report.findings import Finding, Severity

_EXAMPLE = "write a path like E22 > P108i > E12 > P14 > E39"
_LONGEST = 200


@dataclass
class PathReading:
    """What a text says. The path is whole only if there is no fault."""

    start: Classes = ()
    steps: list[Step] = field(default_factory=list)
    faults: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)


def fault(
    code: str, error: CrmGraphError, term: str | None = None, severity: Severity = "violation"
) -> Finding:
    return Finding(code=code, severity=severity, message=error.message, hint=error.hint, term=term)


def class_warnings(ontology: Ontology, classes: Classes) -> list[Finding]:
    doubt = doubt_classes(ontology, classes)
    return [fault("unlikely-class", doubt, show(classes), "warning")] if doubt else []


def read_path(text: str, ontology: Ontology) -> PathReading:
    words = [" ".join(word.split()) for word in re.split(r"->|[>→]", text)]
    problem = None
    if not all(word.strip("^ ") for word in words):
        problem = "the path has an empty step" if text.strip() else "the path is empty"
    elif len(words) > _LONGEST:
        problem = f"the path has more than {_LONGEST} terms"
    elif odd := next((c for word in words for c in word if not c.isprintable()), None):
        problem = f"the path holds the character {odd!r}"
    if problem:
        return PathReading(faults=[fault("syntax", CrmGraphError(problem, hint=_EXAMPLE))])
    return _PathReader(ontology, words).read()


class _PathReader:
    """Walks the words. A node of unknown class is `()`, so that one fault causes no others."""

    def __init__(self, ontology: Ontology, words: list[str]) -> None:
        self.ontology = ontology
        self.words = words
        self.result = PathReading()
        self.here: Classes = ()
        self.stated = False

    def read(self) -> PathReading:
        words = self.words
        if self._is_class(words[0], expected=True):
            self.result.start = self.here = self._classes(words.pop(0))
            self.stated = True
        while words:
            word = words.pop(0)
            if self._is_class(word, expected=False):
                self._missing_property(self._classes(word))
            elif words and self._is_class(words[0], expected=True):
                self._step(word, self._classes(words.pop(0)), stated=True)
            else:
                self._step(word, (), stated=False)
        return self.result

    def _is_class(self, word: str, *, expected: bool) -> bool:
        """Whether a word names a class. An unknown one is judged by its shape, then its place."""
        if word.startswith("^"):
            return False
        if named := self.ontology.find(word):
            kinds = {isinstance(term, Class) for term in named}
            return expected if len(kinds) == 2 else kinds.pop()
        if "+" in word or re.match(r"(?i)(E|PC)\d", word):
            return True
        if re.match(r"(?i)P\d", word):
            return False
        near = self.ontology.suggest(word)
        return isinstance(near[0], Class) if near else expected

    def _classes(self, word: str) -> Classes:
        try:
            classes = read_classes(self.ontology, word)
        except CrmGraphError as error:
            known = all(self.ontology.find(name) for name in word.split("+"))
            self._unknown("impossible-class" if known else "unknown-term", word, error)
            return ()
        self.result.warnings += class_warnings(self.ontology, classes)
        return classes

    def _unknown(self, code: str, word: str, error: CrmGraphError) -> None:
        old = code_of(local_name(word).replace(" ", "_")).capitalize()
        if "+" not in word and (entry := retired().get(old.removesuffix("i"))):
            today = " and ".join(successors(old))
            hint = "; ".join(filter(None, [today and f"write {today}", entry.remark]))
            code, error = "retired-term", CrmGraphError(f"{old} is not in CRM 7.1.3", hint=hint)
        self.result.faults.append(fault(code, error, word))

    def _missing_property(self, end: Classes) -> None:
        if self.here and end:
            message = f"no property stands between {show(self.here)} and {show(end)}"
            hint = f"`crmgraph paths {show(self.here)} {show(end)}` lists the ways"
            self.result.faults.append(fault("syntax", CrmGraphError(message, hint=hint)))
        self.here, self.stated = end, True

    def _step(self, word: str, end: Classes, *, stated: bool) -> None:
        ontology, against = self.ontology, word.startswith("^")
        name = word.removeprefix("^").strip()
        try:
            near, far = (end, self.here) if against else (self.here, end)
            prop = read_property(ontology, name, near, far)
        except CrmGraphError as error:
            self._unknown("unknown-term", name, error)
            self.here, self.stated = end, True
            return
        if against and (inverse := inverse_of(ontology, prop)):
            prop, against = inverse, False
        if not self.stated:
            self._narrow(class_at(ontology, prop.range if against else prop.domain))
        end = end or self._usual_end(prop, against)
        start, finish = (end, self.here) if against else (self.here, end)
        try:
            check_step(ontology, start, prop, finish)
        except CrmGraphError as error:
            self.result.faults.append(fault("does-not-compose", error, prop.code))
            end = end if stated else ()
        self.result.steps.append(Step(prop, end, against))
        self.here, self.stated = end, stated

    def _usual_end(self, prop: Property, against: bool) -> Classes:
        if against:
            return class_at(self.ontology, prop.domain)
        plain = class_at(self.ontology, prop.range)
        real = class_at(self.ontology, limits(self.ontology, self.here, prop, ()).range)
        return real if is_literal(real) == is_literal(plain) else plain

    def _narrow(self, needed: Classes) -> None:
        """A class that was left out is the one that the next property needs, if it can be."""
        steps = self.result.steps
        if not steps and not self.result.faults:
            self.result.start = self.here = needed
        elif self.here and below(self.ontology, needed, self.here):
            last = steps[-1]
            steps[-1] = Step(last.prop, needed, last.backwards)
            self.here = needed
