"""Run a small mapping, and read its graph by property codes."""

import tempfile
from collections import defaultdict
from pathlib import Path

import pyoxigraph as ox

import crmgraph

BASE = "https://example.org/"


def mapping(text):
    """A mapping of E22 records keyed by `id`, unless the text says otherwise."""
    head = "" if "\nrecord:" in f"\n{text}" else "record: {class: E22, key: id}\n"
    return crmgraph.Mapping.parse(f"{text}\nname: m\n{head}")


class Mapped:
    def __init__(self, text, records, **options):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "out.nt")
            self.report = crmgraph.convert(records, mapping(text), output=file, **options).report
            self.text = file.read_text(encoding="utf-8") if file.exists() else ""
        self.triples = [quad.triple for quad in ox.parse(self.text, ox.RdfFormat.N_TRIPLES)]
        assert self.report.triples == len(self.triples) == len(set(self.triples))
        self._links = defaultdict(list)
        for s, p, o in self.triples:
            self._links[s, code(p.value)].append(o)
        for node in {t.subject for t in self.triples}:
            assert self._links[node, "type"], f"{node} has no class"
            assert self._links[node, "label"], f"{node} has no label"

    def nodes(self, path, start="m/1"):
        """Where property codes lead from a node, given as a term or an IRI after the base."""
        nodes = [ox.NamedNode(BASE + start) if isinstance(start, str) else start]
        for step in path.split():
            nodes = [value for node in nodes for value in self._links[node, step]]
        return nodes

    def says(self, path, start="m/1"):
        """The same, as sorted texts: literals as they are, and nodes by their labels."""
        found = self.nodes(path, start)
        terms = [
            t for n in found for t in ([n] if isinstance(n, ox.Literal) else self.nodes("label", n))
        ]
        return sorted(term.value for term in terms)

    def classes(self, path, start="m/1"):
        return sorted(code(cls.value) for cls in self.nodes(f"{path} type", start))

    def instances(self, cls):
        return [s for s, p, o in self.triples if code(p.value) == "type" and code(o.value) == cls]

    @property
    def codes(self):
        return [found.code for found in self.report.findings]

    def counts(self, field):
        return tuple(self.report.fields[field].values())


def code(iri):
    return iri.rpartition("/")[2].rpartition("#")[2].partition("_")[0]
