"""Small graphs for the tests of matching and merging."""

import csv

import rdflib

import crmgraph

CRM = rdflib.Namespace("http://www.cidoc-crm.org/cidoc-crm/")
PREFIXES = f"""
@prefix crm: <{CRM}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix aat: <http://vocab.getty.edu/aat/> .
@prefix a: <https://a.example/> . @prefix b: <https://b.example/> .
@prefix c: <https://c.example/> .
"""
WORKS = crmgraph.Mapping.parse("""
name: works
record: {class: E22, key: id}
optional:
  - {use: title, from: title}
  - {use: date, from: date}
  - {use: type, from: type}
  - {use: material, from: material}
  - {use: medium, from: medium}
  - {use: technique, from: technique}
  - {use: place_made, from: place}
  - {use: place_made, from: country}
  - use: maker
    from: maker
    key: maker_id
    details: [{use: nationality, from: nationality}, {same_as: ref}]
""")


def collection(letter, *works):
    """A work is its maker's name, or a dict of fields."""
    rows = [{"maker": work} if isinstance(work, str) else work for work in works]
    records = [{"id": str(n), "title": f"Work {letter}{n}", **row} for n, row in enumerate(rows, 1)]
    return crmgraph.convert(records, WORKS, base=f"https://{letter}.example/")


def saved(folder, **collections):
    """One N-Triples file for each letter."""
    for letter, works in collections.items():
        collection(letter, *works).save(folder / f"{letter}.nt")
    return [folder / f"{letter}.nt" for letter in collections]


def turtle(text):
    return rdflib.Graph().parse(data=PREFIXES + text, format="turtle")


def verdict(graphs, kind):
    """What match says of the only pair of a kind: same, question or apart."""
    rows = [row for row in crmgraph.match(graphs).rows if row.kind == kind]
    assert len(rows) <= 1
    return (rows[0].decision or "question") if rows else "apart"


def read_rows(sheet):
    with open(sheet, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(sheet, rows, *, encoding="utf-8", delimiter=","):
    header = list({name: None for row in rows for name in row})
    with open(sheet, "w", encoding=encoding, newline="") as file:
        out = csv.DictWriter(file, header, delimiter=delimiter)
        out.writeheader()
        out.writerows(rows)


def codes(result):
    return [found.code for found in result.report.findings]
