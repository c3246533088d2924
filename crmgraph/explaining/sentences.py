"""A record's triples as sentences in the CRM's own words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from crmgraph.engine.trace import OTHER_LABEL, Reason
from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.language.meaning.labels import short_label
from crmgraph.language.model import Rule
from crmgraph.namespaces import CRM, XSD
from crmgraph.ontology import Class, Property
from crmgraph.ontology.load import local_name
from crmgraph.rdf.terms import LABEL, TYPE, unescape
from crmgraph.render.diagram_parts import branch_of

_CONTENT = f"<{CRM}P190_has_symbolic_content>"
_DOMAIN_OF = f"<{CRM}P01i_is_domain_of>"
_RANGES = (f"<{CRM}P02_has_range>", f"<{CRM}P03_has_range_literal>")


@dataclass(frozen=True)
class Phrase:
    """One link in words: `carried out by`, `Person`, `Marrow, Edith`. A literal has no `kind`."""

    link: str
    kind: str = ""
    text: str = ""
    colour: str = ""  # of its class, as in a diagram

    def __str__(self) -> str:
        return " ".join(filter(None, (self.link, self.kind, self.text and f"“{self.text}”")))


@dataclass(frozen=True)
class Sentence:
    """What the graph says. At `depth` 0 it starts from the record, else from the one above.

    `triples` are the N-Triples lines that it stands for, and `rule` is a file and line.
    """

    depth: int
    phrases: tuple[Phrase, ...]
    path: str
    rule: str
    triples: tuple[str, ...]

    def __str__(self) -> str:
        return " › ".join(map(str, self.phrases))


@dataclass(eq=False)
class Link:
    """A triple, read away from the record. `lines` starts with its own."""

    start: str
    prop: str
    end: str
    lines: list[str]
    reverse: bool = False
    on: Link | None = None  # the link that it qualifies, as a role does


def split_line(line: str) -> tuple[str, str, str]:
    subject, link, value = line.removesuffix(" .\n").split(" ", 2)
    return subject, link, value


def literal_text(term: str) -> str:
    """A literal as people read it: a bound at the edge of a day is that day."""
    text = unescape(term[1 : term.rindex('"')])
    if term.endswith(f"{XSD}dateTime>"):
        text = text.removesuffix("T00:00:00").removesuffix("T23:59:59")
        year, _, rest = text.removeprefix("-").partition("-")
        if text[0] == "-" or not int(year):
            return f"{int(year) + 1:04}-{rest} BCE"
    return text


class RecordGraph:
    """The lines of one record. `graph` has all that the run wrote of the nodes in those lines.

    `node_lines` has, for each node, the record's lines that give its classes and labels.
    """

    def __init__(self, root: str, reasons: dict[str, list[Reason]], graph: Walker) -> None:
        self.root, self.reasons = root, reasons
        self._graph, self._ontology = graph, graph.ontology
        self.node_lines: dict[str, list[str]] = defaultdict(list)
        self.links: list[Link] = []
        self._places: dict[Link, str] = {}
        triples = {line: split_line(line) for line in reasons}
        labels = set()
        for line, (subject, link, value) in triples.items():
            if link in (TYPE, LABEL, OTHER_LABEL):
                self.node_lines[subject].append(line)
            if link in (LABEL, OTHER_LABEL):
                labels.add((subject, literal_text(value)))
        for line, (subject, link, value) in triples.items():
            if link == _CONTENT and (subject, literal_text(value)) in labels:
                self.node_lines[subject].append(line)
            elif link not in (TYPE, LABEL, OTHER_LABEL):
                self.links.append(Link(subject, link, value, [line]))
        self._fold_property_classes()
        self.way_to: dict[str, Link] = {}  # the last link of the shortest way to each node
        self._find_ways()

    def _fold_property_classes(self) -> None:
        """A role node says its link again; only the role is news."""
        plain = {(link.start, link.prop, link.end): link for link in self.links}
        leaving, folded = by_start(self.links), set()
        for way in (link for link in self.links if link.prop == _DOMAIN_OF):
            ends = [link for link in leaving[way.end] if link.prop in _RANGES]
            base = next((cls.represents for cls in self.classes(way.end) if cls.represents), "")
            same = plain.get((way.start, f"<{base}>", ends[0].end)) if len(ends) == 1 else None
            qualifiers = [link for link in leaving[way.end] if link not in ends]
            if same and qualifiers:
                folded |= {way, *ends}
                for link in qualifiers:
                    link.on = same
                    link.lines += [*way.lines, *ends[0].lines, *self.node_lines[way.end]]
        self.links = [link for link in self.links if link not in folded]

    def _find_ways(self) -> None:
        leaving = by_start(self.links)
        reached, waiting = {self.root}, [self.root]
        while waiting:
            for node in waiting:
                for link in leaving[node]:
                    for step in (link, *leaving[link]):
                        if step.end not in reached and step.end[0] == "<":
                            reached.add(step.end)
                            self.way_to[step.end] = step
                            waiting.append(step.end)
            waiting = []
            # What only points at the record, as its catalogue entry may, is read backwards.
            for link in self.links:
                if link.end in reached and link.start not in reached and not link.on:
                    link.start, link.end, link.reverse = link.end, link.start, True
                    reached.add(link.end)
                    self.way_to[link.end] = link
                    waiting.append(link.end)
                    break

    def classes(self, node: str) -> tuple[Class, ...]:
        """The most specific ones, in the order in which they were written."""
        number = self._graph.terms.numbers.get(node)
        if number is None:
            return ()
        stated = self._graph.types(number)
        return tuple(sorted(self._graph.classes(number), key=lambda cls: stated.index(cls.iri)))

    def name(self, node: str) -> str:
        number = self._graph.terms.numbers.get(node)
        return "" if number is None else name_of(self._graph, number)

    def labels(self, node: str) -> list[str]:
        """Its name, and any other labels that it has."""
        number = self._graph.terms.numbers.get(node)
        if number is None:
            return []
        others = self._graph.along(number, "label|altLabel")
        return [self.name(node), *map(self._graph.terms.value, others)]

    def statements(self, links: Collection[Link]) -> Iterator[Sentence]:
        """Some links as trees."""
        leaving, shown = by_start(links), set[Link]()
        ends: set[object] = {*links, *(link.end for link in links)}

        def tree(way: list[Link], start: int, depth: int) -> Iterator[Sentence]:
            shown.add(last := way[-1])
            yield self._statement(way, start, depth)
            for link in (*leaving[last], *leaving[last.end]):
                if link not in shown:
                    yield from tree([*way, link], len(way), depth + 1)

        tops = [link for link in links if (link.on or link.start) not in ends]
        for link in (*tops, *links):
            if link not in shown:
                yield from tree(self.way(link), 0, 0)

    def way(self, link: Link) -> list[Link]:
        """The links from the record up to this one."""
        way = [link]
        while (before := way[0].on or self.way_to.get(way[0].start)) and before not in way:
            way.insert(0, before)
        return way

    def _statement(self, way: list[Link], start: int, depth: int) -> Sentence:
        said = way[start:]
        lines = [line for link in said for line in (*link.lines, *self.node_lines[link.end])]
        return Sentence(
            depth,
            tuple(map(self._phrase, said)),
            self._path(said),
            self._rules(way[-1]),
            tuple(dict.fromkeys(lines)),
        )

    def _rules(self, link: Link) -> str:
        """The link to a production is made again for each of its makers."""
        if link not in self._places:
            rules = dict.fromkeys(reason.rule for reason in self.reasons[link.lines[0]])
            self._places[link] = ", ".join(dict.fromkeys(_place(rule) for rule in rules if rule))
        return self._places[link]

    def _phrase(self, link: Link) -> Phrase:
        prop = self._ontology.get(link.prop[1:-1])
        words = prop.label if prop else local_name(link.prop[1:-1])
        if link.reverse:
            inverse = self._ontology.get(prop.inverse) if isinstance(prop, Property) else None
            words = inverse.label if inverse else f"is the value of “{words}” of"
        if link.end[0] == '"':
            return Phrase(words, text=literal_text(link.end))
        return self.phrase(words, link.end, self._own_name(link))

    def phrase(self, words: str, node: str, text: str) -> Phrase:
        classes = self.classes(node)
        kind = " and ".join(cls.label for cls in classes)
        return Phrase(words, kind, text, branch_of(self._ontology, classes).fill)

    def _own_name(self, link: Link) -> str:
        """A node's label, less what only repeats the sentence, as "Production of Wharf" does."""
        label = self.name(link.end) or link.end[1:-1]
        kind, _, owner = label.partition(" of ")
        owners = (text for step in self.way(link) for text in self.labels(step.start))
        if owner and any(owner in (text, short_label(text)) for text in owners):
            if any(cls.label.casefold() == kind.casefold() for cls in self.classes(link.end)):
                return ""
            if not any(why.field for why in self.reasons[link.lines[0]]):
                return kind
        return label

    def _path(self, way: list[Link]) -> str:
        steps: list[str] = []
        for link, following in zip(way, [*way[1:], None], strict=True):
            prop = self._ontology.get(link.prop[1:-1])
            if following is None or following.on is not link:
                code = prop.code if prop else local_name(link.prop[1:-1])
                steps.append(f"^{code}" if link.reverse else code)
                steps.append("+".join(cls.code for cls in self.classes(link.end)))
        return " > ".join(filter(None, steps))


def by_start(links: Iterable[Link]) -> dict[object, list[Link]]:
    """By the node that they start from, or the link that they qualify."""
    found: dict[object, list[Link]] = defaultdict(list)
    for link in links:
        found[link.on or link.start].append(link)
    return found


def _place(rule: Rule) -> str:
    """A built-in mapping is named without the folder that it is installed in."""
    file = rule.file.replace("\\", "/").rpartition("crmgraph/mappings/")[2]
    return f"{file}:{rule.line}"
