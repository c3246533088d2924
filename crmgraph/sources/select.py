"""Selectors, picks and conditions as functions of the current group and value."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise, takewhile
from typing import Any

from crmgraph.language.model import Condition, Test, Values
from crmgraph.language.selectors import Filter, Hop, Pick, Selector, Template, plain
from crmgraph.records import Element, Node, elements, fold, position
from crmgraph.records.pages import Page, own_part
from crmgraph.sources.derive import Parts, Pipeline
from crmgraph.sources.ids import Ids
from crmgraph.sources.siblings import Siblings
from crmgraph.values.words import WORDS, Words

# Each takes the current group, the field behind the current value, and that value's parts.
Find = Callable[[Node, Node | None, Parts | None], Sequence[Node]]
Choose = Callable[[Node, Node | None, Parts | None], Node | None]
Holds = Callable[[Node, Node | None, Parts | None], bool]


class JoinedText(Node):
    """The text of a template. Using it uses the fields that it was made of."""

    def __init__(self, text: str, sources: list[Node]) -> None:
        super().__init__(sources[0].name if sources else "", text)
        self.sources = sources

    @property
    def used(self) -> bool:
        return all(source.used for source in self.sources)

    @used.setter
    def used(self, used: bool) -> None:
        for source in self.sources:
            source.used = used


def _and_below(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += reversed(elements(node))


class _OwnText(Node):
    """The text of an element without that of its children."""

    def __init__(self, element: Element) -> None:
        super().__init__(element.name, element.own_text)
        self.lang, self.line, self._element = element.lang, element.line, element

    @property
    def used(self) -> bool:
        return self._element.own_used

    @used.setter
    def used(self, used: bool) -> None:
        self._element.own_used = used


def made_from(node: Node) -> list[Node]:
    """The fields behind a template's text or an element's own text; of any other node, itself."""
    if isinstance(node, JoinedText):
        return [field for source in node.sources for field in made_from(source)]
    return [node._element if isinstance(node, _OwnText) else node]


def joined(nodes: Sequence[Node], joint: str) -> list[Node]:
    """Give each node that holds only other nodes their texts, joined, as its own."""
    return [node if node.has_value else _Whole(node, joint) for node in nodes]


class _Whole(JoinedText):
    def __init__(self, node: Node, joint: str) -> None:
        items = [item for item in elements(node) if item.text]
        super().__init__(_join([item.text for item in items], joint), items)
        self.name, self.fields, self.parent = node.name, node.fields, node.parent
        self.lang, self.line = node.lang, node.line


def _join(texts: list[str], joint: str) -> str:
    """Parts that bring their own punctuation get no comma beside it.

    >>> _join(["Peru.", "Navy"], ", "), _join(["Oak, A.", "1901-", "(poet)"], ", ")
    ('Peru. Navy', 'Oak, A., 1901- (poet)')
    """
    runs = texts[:1]
    for before, text in pairwise(texts):
        marked = before[-1] in ",;:" or text[0] in ",(" or (before[-1] == "." and text[0].isupper())
        runs += [joint.replace(",", "") if marked and joint == ", " else joint, text]
    return "".join(runs)


_STEPS = {"previous()": -1, "next()": 1}
_SPECIAL: dict[str, Callable[[Node], Sequence[Node]]] = {
    "*": elements,
    ".": lambda node: (node,),
    "..": lambda node: (node.parent,) if node.parent else (),
    "name()": lambda node: (Node("name()", node.name),),
    "position()": lambda node: (Node("position()", str(position(node))),),
    "text()": lambda node: (_OwnText(node) if isinstance(node, Element) else node,),
}


class Evaluator:
    """Makes the functions for one run. `top` is the record that the run has come to."""

    def __init__(self, decimal_comma: bool | None = None, words: Words = WORDS) -> None:
        self.words = words
        self.top = Node("")
        self.caches: list[dict[Any, Any]] = []  # all that the run may empty, to bound its memory
        self._decimal_comma = decimal_comma
        self._value = ""  # the current value, for a filter such as [name=$]
        self._ids = Ids(self.top)

    def pipeline(self, values: Values, *, of_source: bool = True) -> Pipeline:
        made = Pipeline(values, self._decimal_comma if of_source else None, self.words)
        self.caches.append(made.cache)
        return made

    def finder(self, *selectors: Selector) -> Find:
        finders = [self._finder(selector) for selector in selectors]
        if len(finders) == 1:
            return finders[0]
        return lambda group, origin, parts: [n for f in finders for n in f(group, origin, parts)]

    def _finder(self, selector: Selector) -> Find:
        field, part, start = selector.field, selector.part, selector.start
        if start == "group" and field:
            return lambda group, origin, parts: group.fields.get(field, ())
        hops = [self._hop(hop) for hop in selector.hops]
        whole = fold(selector.text)  # a header may look like a selector: Height/Width

        compares = any("$" in one.values for one in selector.filters)

        def find(group: Node, origin: Node | None, parts: Parts | None) -> Sequence[Node]:
            if compares:
                self._value = plain(origin.text if origin else (parts or {}).get("text", ""))
            if start == "value" and parts is not None and (part or not hops):
                text = parts.get(part or "text")
                return (Node(selector.text, text),) if text else ()
            if not group.spill_file and whole in group.fields:  # name() need not open a page
                return group.fields[whole]
            first = group if start == "group" else origin if start == "value" else self.top
            nodes: Sequence[Node] = () if first is None else (first,)
            for hop in hops:
                if not nodes:
                    break
                nodes = hop(nodes[0]) if len(nodes) == 1 else [n for m in nodes for n in hop(m)]
            return nodes

        return find

    def _hop(self, hop: Hop) -> Callable[[Node], Sequence[Node]]:
        names = hop.names
        filters = [self._filter(one) for one in hop.filters]

        def named(node: Node) -> Sequence[Node]:
            return node.fields.get(names[0], ())

        def several(node: Node) -> Sequence[Node]:
            return [child for name in names for child in node.fields.get(name, ())]

        special = {**_SPECIAL, "id()": self._identified}
        down = special.get(names[0], named) if len(names) == 1 else several
        if len(names) == 1 and names[0] in _STEPS:
            tests = len(list(takewhile(lambda one: one.selector, hop.filters)))
            most = hop.filters[tests].position if hop.filters[tests:] and not hop.deep else None
            down, filters = Siblings(_STEPS[names[0]], filters[:tests], most), filters[tests:]

        def filtered(node: Node) -> Sequence[Node]:
            nodes = [n for m in _and_below(node) for n in down(m)] if hop.deep else down(node)
            for keep in filters:
                nodes = keep(nodes) if nodes else nodes
            return nodes

        return filtered if hop.deep or filters else down

    def on_page(self, hop: Hop) -> Callable[[Node], list[Node]]:
        """What a deep hop finds on one page. Its filters may only look at attributes."""
        down, filters = self._hop(Hop(hop.names)), [self._filter(one) for one in hop.filters]

        def passes(node: Node) -> bool:
            if filters and isinstance(node, Page):
                node = node.spill_file.read(node, attributes_only=True)
            return all(keep((node,)) for keep in filters)

        return lambda page: [n for m in own_part(page) for n in down(m) if passes(n)]

    def _identified(self, node: Node) -> Sequence[Node]:
        """The element of the top record whose id is this node's text."""
        if self._ids.record is not self.top:
            self._ids = Ids(self.top)
        found = self._ids.find(node.text) if node.text else None
        return (found,) if found and not found.withheld else ()

    def _filter(self, one: Filter) -> Callable[[Sequence[Node]], Sequence[Node]]:
        if one.selector is None:
            return lambda nodes: nodes[one.position - 1 : one.position]
        if "$" in one.values:
            find = self._finder(one.selector)

            def equal(node: Node) -> bool:
                texts = (plain(found.text) for found in find(node, None, None) if found.text)
                return any(text == self._value or text in one.values for text in texts)

            return lambda nodes: [node for node in nodes if equal(node) != one.negated]
        plain_test = Test(selector=one.selector, values=one.values, negated=one.negated)
        test = self.test(replace(plain_test, words=one.words, within=one.within))
        return lambda nodes: [node for node in nodes if test(node, None, None)]

    def picker(self, pick: Pick, accept: Callable[[str], object] = bool) -> Choose:
        """The first value that `accept` likes, of the first template that has one."""
        finders = [self._template(template) for template in pick]
        lone = pick[0].pieces[0] if len(pick) == 1 == len(pick[0].pieces) else None
        field = lone.field if isinstance(lone, Selector) and lone.start == "group" else None

        def choose_field(group: Node, origin: Node | None, parts: Parts | None) -> Node | None:
            for node in group.fields.get(field or "", ()):
                if node.text and accept(node.text):
                    return node
            return None

        def choose(group: Node, origin: Node | None, parts: Parts | None) -> Node | None:
            for find in finders:
                for node in find(group, origin, parts):
                    if node.text and accept(node.text):
                        return node
            return None

        return choose_field if field else choose

    def _template(self, template: Template) -> Find:
        if template.pieces == template.selectors[:1]:
            return self._finder(template.selectors[0])
        pieces = [p if isinstance(p, str) else self._finder(p) for p in template.pieces]

        def join(group: Node, origin: Node | None, parts: Parts | None) -> Sequence[Node]:
            texts, sources = [], []
            for one in pieces:
                if isinstance(one, str):
                    texts.append(one)
                elif node := next((n for n in one(group, origin, parts) if n.text), None):
                    texts.append(node.text)
                    sources.append(node)
                else:
                    return ()
            return (JoinedText("".join(texts).strip(), sources),)

        return join

    def tester(self, conditions: Sequence[Condition]) -> Holds:
        compiled = [
            (one.negated, [[self.test(test) for test in tests] for tests in one.alternatives])
            for one in conditions
        ]

        def holds(group: Node, origin: Node | None, parts: Parts | None) -> bool:
            for negated, alternatives in compiled:
                met = any(all(t(group, origin, parts) for t in tests) for tests in alternatives)
                if met == negated:
                    return False
            return True

        return holds

    def passes(self, test: Test) -> Callable[[str], bool]:
        """Whether one text passes a test, leaving aside its negation."""
        search = re.compile(test.pattern, re.IGNORECASE).search if test.pattern else None
        pipeline = self.pipeline(test.pipeline) if test.pipeline else None

        @lru_cache(maxsize=1024)
        def passes(text: str) -> bool:
            texts = [text]
            if pipeline is not None:
                found = pipeline.cache.get(text) or pipeline(text)
                texts = [parts[test.part] for parts in found if parts.get(test.part)]
            if test.words:
                meanings = self.words.within if test.within else self.words.meanings
                texts = [meaning for one in texts for meaning in meanings(test.words, one)]
            return any(
                (not test.values or plain(one) in test.values) and (not search or search(one))
                for one in texts
            )

        return passes

    def test(self, test: Test) -> Holds:
        find, negated = self._finder(test.selector), test.negated
        if not (test.values or test.pattern or test.pipeline or test.words):
            return lambda group, origin, parts: (
                negated != any(node.fields or node.text for node in find(group, origin, parts))
            )
        passes = self.passes(test)

        def holds(group: Node, origin: Node | None, parts: Parts | None) -> bool:
            for node in find(group, origin, parts):
                if node.text and passes(node.text):
                    return not negated
            return negated

        return holds
