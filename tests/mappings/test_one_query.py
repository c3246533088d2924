"""The same fact has the same shape, whichever built-in mapping wrote it."""

import pyoxigraph as ox

import crmgraph
from crmgraph import Mapping

WHO_AND_WHEN = """
PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT ?work ?title ?name (YEAR(?begin) AS ?first) (YEAR(?end) AS ?last) {
  ?work rdfs:label ?title ; crm:P108i_was_produced_by|crm:P94i_was_created_by ?making .
  ?making crm:P14_carried_out_by/rdfs:label ?name ; crm:P4_has_time-span ?span .
  ?span crm:P82a_begin_of_the_begin ?begin ; crm:P82b_end_of_the_end ?end .
}"""
ANSWERS = {
    "amico": ("The Jetty", "Burin, Élise", 1878, 1882),
    "dc": ("The Harbour at Dawn", "Marrow, Edith", 1874, 1874),
    "ead": ("To Tom, 1861-1865", "Ada Quillfeather", 1861, 1865),
    "lido": ("Sturmlaterne", "Docht, Dora", 1900, 1910),
    "sepiades": ("The ferry at low water", "Okonedo, Felix", 1920, 1929),
    "suter": ("Ipu Kōwhai", "Tauira H", 1978, 1978),
    "te-manawa": ("Kete whakairo", "Whakaaro, Mārama", 1950, 1959),
}


def test_one_query_says_who_made_it_and_when_in_every_built_in_mapping(example_graph):
    assert set(ANSWERS) == set(Mapping.names())
    store = ox.Store()
    for name in ANSWERS:
        store.load(example_graph(name).serialize(format="nt"), ox.RdfFormat.N_TRIPLES)
    found = {
        (row["work"].split("/")[3], (row["title"], row["name"], row["first"], row["last"]))
        for row in crmgraph.query(store, WHO_AND_WHEN)
    }
    assert set(ANSWERS.items()) <= found
