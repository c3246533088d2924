import random

import pyoxigraph as ox
import pytest

from crmgraph import Ontology
from crmgraph.graph.index import Index
from crmgraph.graph.steps import exactly
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import CRM
from crmgraph.ontology.extensions import with_spellings
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.vocabulary import Vocabulary

HEAD = f"""PREFIX crm: <{CRM}> PREFIX : <urn:x:> PREFIX old: <http://erlangen-crm.org/current/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
"""


def walker(turtle):
    index = Index.of(ox.parse(HEAD + turtle, ox.RdfFormat.TURTLE))
    return Walker(index, with_spellings(Ontology.load(), index.vocabulary()))


def ends(graph, start, *path):
    found = graph.follow(graph.terms.numbers[f"<urn:x:{start}>"], *path)
    return sorted(graph.terms.value(end).removeprefix("urn:x:") for end in found)


def test_a_code_follows_a_link_however_it_is_stated():
    graph = walker(""":jug crm:P108i_was_produced_by :a, :a ; old:P108i_was_produced_by :c .
        :b crm:P108_has_produced :jug .""")
    assert ends(graph, "jug", "P108i") == ["a", "b", "c"]
    assert ends(graph, "jug", exactly(CRM + "P108i_was_produced_by")) == ["a"]
    assert ends(graph, "a", "P108", "P108i") == ["a", "b", "c"]
    assert ends(graph, "jug", "P92i") == []
    assert ends(graph, "jug", "any:P92i") == ["a", "b", "c"]


def test_the_text_of_an_older_graph_is_found():
    graph = walker(':name rdf:value "Ann" ; crm:P3_has_note "first" .')
    assert ends(graph, "name", "P190") == ends(graph, "name", "any:P190") == ["Ann"]


def test_classes():
    graph = walker(
        ":ann a crm:E39_Actor, crm:E21_Person, :Friend . :jug a crm:E22_Human-Made_Object ."
    )
    ann = graph.terms.numbers["<urn:x:ann>"]
    assert [cls.code for cls in graph.classes(ann)] == ["E21"]
    assert graph.instances("E39") == {ann}
    assert len(graph.instances("E18")) == 2
    assert graph.is_a(ann, "E53", "E20") and not graph.is_a(ann, "E74")


@pytest.mark.parametrize("seed", range(5))
def test_any_finds_what_it_finds_in_a_query(seed):
    rng, crm = random.Random(seed), Ontology.load()
    codes = ["P12", "P12i", "P11", "P14", "P14i", "P22i", "P108", "P92i", "P132", "P10", "P122"]
    nodes = [ox.NamedNode(f"urn:x:{n}") for n in range(12)]
    quads = [
        ox.Quad(rng.choice(nodes[: rng.choice([1, 12])]), ox.NamedNode(link.iri), rng.choice(nodes))
        for link in map(crm.prop, rng.choices(codes, k=200))
    ]
    graph, store = Walker(Index.of(quads), crm), ox.Store()
    store.extend(quads)
    for step in (f"any:{code}" for code in codes):
        text = Vocabulary(crm).expand(f"SELECT ?a ?b {{ ?a {step} ?b }}")
        asked = {
            tuple(map(graph.terms.number, row)) for row in store.query(QueryText(text).declared())
        }
        walked = {(a, b) for a in map(graph.terms.number, nodes) for b in graph.along(a, step)}
        assert asked and asked == walked == set(graph.pairs(step))
