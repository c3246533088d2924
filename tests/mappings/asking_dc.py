"""Map records, and ask the graph by SPARQL what lies at the end of a path of property codes."""

import re
import tempfile
from functools import cache
from pathlib import Path

import pyoxigraph

import crmgraph

load = cache(crmgraph.Mapping.load)


class Mapped:
    def __init__(self, source, mapping, **options):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "graph.nt")
            mapping = mapping and load(mapping)
            self.report = crmgraph.convert(source, mapping, output=file, **options).report
            self.text = file.read_text(encoding="utf-8")
        self.store = pyoxigraph.Store()
        self.store.load(self.text, pyoxigraph.RdfFormat.N_TRIPLES)

    @property
    def unmapped(self):
        return {name for name, counts in self.report.fields.items() if counts["unmapped"]}

    def rows(self, key, path, *columns):
        """For each node at `path` from the record with this identifier, what is at each column.

        A node is given by its label, and a date by its day.
        """
        where = f"?record {_iris('P1/P190')} ?key . ?record {_iris(path) or 'rdf:nil?'} ?node ."
        for number, column in enumerate(columns):
            where += f"""
                ?node {_iris(column) or "rdf:nil?"} ?end{number} .
                OPTIONAL {{ ?end{number} rdfs:label ?label{number} }}
                BIND (STR(COALESCE(?label{number}, ?end{number})) AS ?value{number})"""
        select = " ".join(f"?value{number}" for number in range(len(columns)))
        sparql = f'SELECT {select} {{ {where} FILTER (STR(?key) = "{key}") }}'
        found = crmgraph.query(self.store, sparql)
        return {tuple(re.sub(r"T\d\d:\d\d:\d\d$", "", v) for v in row.values()) for row in found}

    def at(self, key, path):
        return {value for (value,) in self.rows(key, path, "")}

    def classes(self, key, path=""):
        return {iri.split("/")[-1].split("_")[0] for (iri,) in self.rows(key, path, "a")}

    def notes(self, key, path=""):
        """Pairs of a note's type and its text."""
        return self.rows(key, f"{path}/P01i".lstrip("/"), "P3.1", "P03")

    def faults(self, folder):
        file = folder / "graph.nt"
        file.write_text(self.text, encoding="utf-8")
        return [found.message for found in crmgraph.validate(file).violations]


@cache
def _iris(path):
    ontology = crmgraph.Ontology.load()
    return re.sub(r"P[\d.]+[abi]?", lambda code: f"<{ontology.prop(code[0]).iri}>", path)
