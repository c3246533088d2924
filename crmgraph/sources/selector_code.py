"""Selectors as Python loops. A built-in mapping asks some hundred of them of each record.

`did/unitid[@type]` becomes:

    for field_1 in group.fields.get(DID, ()):
        for field_2 in field_1.fields.get(UNITID, ()):
            if AT_TYPE in field_2.fields and TEST(field_2, None, None):
                ...
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import TYPE_CHECKING

from crmgraph.language.model import FieldTest
from crmgraph.language.selectors import SPECIAL, Filter, Hop, Selector, plain
from crmgraph.records import Element, Node, elements, fold, position
from crmgraph.sources.code import Code
from crmgraph.sources.siblings import Keep, Siblings
from crmgraph.sources.texts import OwnText, ParsedPart

if TYPE_CHECKING:
    from crmgraph.sources.select import Evaluator

ARGUMENTS = ["group", "origin", "parts"]
_MOST_HOPS = 4  # in one function, since Python allows 20 nested loops
_STEPS = {"previous()": -1, "next()": 1}
_SPECIAL: dict[str, Callable[[Node], Sequence[Node]]] = {
    "*": elements,
    "..": lambda node: (node.parent,) if node.parent else (),
    "position()": lambda node: (Node("position()", str(position(node))),),
    "text()": lambda node: (OwnText(node) if isinstance(node, Element) else node,),
}


def and_below(node: Node) -> list[Node]:
    """A node and all the elements in it, in the source's order."""
    if not node.fields:
        return [node]
    found, waiting = [], [node]
    while waiting:
        found.append(node := waiting.pop())
        if node.fields:
            waiting += elements(node)[::-1]
    return found


def may_find(code: Code, selectors: Sequence[Selector], group: str, origin: str) -> str | None:
    """A quick test without which the selectors find nothing, if there is one."""
    names: dict[str, list[str]] = {}
    for one in selectors:
        if one.first_names:
            names.setdefault(group, []).extend(one.first_names)
        elif one.start == "value" and origin != "None" and not one.part and one.child_names:
            names.setdefault(origin, []).extend(one.child_names)
        else:
            return None
    return " or ".join(_has_any(code, node, some) for node, some in names.items())


def _has_any(code: Code, node: str, names: Sequence[str]) -> str:
    first, *others = dict.fromkeys(names)
    if len(others) < 4:
        return " or ".join(f"{code.constant(name)} in {node}.fields" for name in (first, *others))
    return f"not {node}.fields.keys().isdisjoint({code.bind(f'{first} or others', {*names})})"


class SelectorWriter:
    """Writes one function, which takes `ARGUMENTS`."""

    def __init__(self, code: Code, evaluator: Evaluator) -> None:
        self._code = code
        self._evaluator = evaluator

    def each(self, selector: Selector, write: Callable[[str], None]) -> None:
        """`write` is given the name of a field that was found, and writes what to do with it."""
        code, hops = self._code, selector.hops
        if any("$" in one.values for one in selector.filters):
            code.line("evaluator.compare_with(origin, parts)")
        with code.nested():
            if selector.start == "value" and (selector.part or not hops):
                with code.nested("if parts is not None"):
                    code.open(f"if text := parts.get({code.constant(selector.part or 'text')})")
                    name = code.constant(selector.text)
                    write(code.let("part", f"{code.use(ParsedPart)}({name}, text, origin)"))
                code.open("else")
            if _may_be_a_header(selector):
                header = code.constant(fold(selector.text))
                with code.nested(f"if {header} in group.fields"):
                    code.open(f"for cell in group.fields[{header}]")
                    write("cell")
                code.open("else")
            node = {"group": "group", "value": "origin", "top": "evaluator.top"}[selector.start]
            if node == "origin":
                code.open("if origin is not None")
            for hop in hops[:_MOST_HOPS]:
                node = self._hop(hop, node)
            if rest := hops[_MOST_HOPS:]:
                onward = code.bind_later(
                    "onward", lambda: self._evaluator.finder(Selector("", hops=rest))
                )
                node = self._loop(f"{onward}({node}, None, None)")
            write(node)

    def _loop(self, found: str) -> str:
        field = self._code.variable("field")
        self._code.open(f"for {field} in {found}")
        return field

    def _hop(self, hop: Hop, node: str) -> str:
        code, name = self._code, hop.names[0] if len(hop.names) == 1 else ""
        if any(one.position for one in hop.filters) or name in _STEPS:
            return self._loop(f"{code.bind_later('counted', lambda: self._counting(hop))}({node})")
        if hop.deep:
            node = self._loop(f"{code.use(and_below)}({node})")
        if name == "id()":
            node = self._loop(f"evaluator.identified({node})")
        elif name == "name()":
            node = code.let("name", f"Node('name()', {node}.name)")
        elif name in _SPECIAL:
            node = self._loop(f"{code.bind(name, _SPECIAL[name])}({node})")
        elif not name:
            code.open(f"if {_has_any(code, node, hop.names)}")
            each_name = self._loop(code.bind("names", hop.names))
            node = self._loop(f"{node}.fields.get({each_name}, ())")
        elif name != ".":
            node = self._loop(f"{node}.fields.get({code.constant(name)}, ())")
        for one in hop.filters:
            code.open(f"if {self._passes(one, node)}")
        return node

    def _passes(self, one: Filter, node: str) -> str:
        code, test = self._code, _as_test(one)
        if "$" in one.values:
            return f"{code.bind('equal', self._keeper(one))}(({node},))"
        if test.selector.hops == (Hop(("name()",)),) and (test.values or test.words):
            met = (
                f"{code.bind_later('name test', lambda: self._evaluator.passes(test))}({node}.name)"
            )
        else:
            positive = replace(test, negated=False)
            holds = code.bind_later("test", lambda: self._evaluator.test(positive))
            met = f"{holds}({node}, None, None)"
            if guard := may_find(code, [test.selector], node, "None"):
                met = f"({guard}) and {met}"
        return f"not ({met})" if one.negated else met

    def _counting(self, hop: Hop) -> Callable[[Node], Sequence[Node]]:
        """A hop to siblings, or with a filter such as [2], which needs all that came before it."""
        tests = tuple(takewhile(lambda one: one.selector, hop.filters))
        rest = [self._keeper(one) for one in hop.filters[len(tests) :]]
        down: Callable[[Node], Sequence[Node]]
        if len(hop.names) == 1 and hop.names[0] in _STEPS:
            most = hop.filters[len(tests)].position if rest and not hop.deep else None
            near = Siblings(_STEPS[hop.names[0]], list(map(self._keeper, tests)), most)
            down = (lambda n: [s for m in and_below(n) for s in near(m)]) if hop.deep else near
        else:
            find = self._evaluator.finder(Selector("", hops=(replace(hop, filters=tests),)))
            down = lambda node: find(node, None, None)  # noqa: E731

        def counted(node: Node) -> Sequence[Node]:
            nodes = down(node)
            for keep in rest:
                nodes = keep(nodes) if nodes else nodes
            return nodes

        return counted

    def _keeper(self, one: Filter) -> Keep:
        evaluator = self._evaluator
        if one.selector is None:
            return lambda nodes: nodes[one.position - 1 : one.position]
        if "$" not in one.values:
            test = evaluator.test(_as_test(one))
            return lambda nodes: [node for node in nodes if test(node, None, None)]
        find = evaluator.finder(one.selector)

        def equal(node: Node) -> bool:
            texts = (plain(found.text) for found in find(node, None, None) if found.text)
            return any(text == evaluator.compared or text in one.values for text in texts)

        return lambda nodes: [node for node in nodes if equal(node) != one.negated]


def _as_test(one: Filter) -> FieldTest:
    assert one.selector is not None
    test = FieldTest(selector=one.selector, values=one.values, negated=one.negated)
    return replace(test, words=one.words, within=one.within)


def _may_be_a_header(selector: Selector) -> bool:
    """A column may be called what looks like a selector: Height/Width, or $price."""
    if selector.start == "group" and selector.field:
        return False
    if not (selector.text and selector.hops) or selector.text.startswith(("$@", "$/")):
        return False
    return selector.hops[0].names[0] not in (".", *SPECIAL) or selector.text == "*"
