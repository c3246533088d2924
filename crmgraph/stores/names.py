"""The names of all actors, which a store keeps at hand for questions."""

from __future__ import annotations

from crmgraph.rdf.store_folder import Names
from crmgraph.sparql.name_search import names_in, names_query, of_class
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.stores.backend import Backend


def actor_names(backend: Backend, vocabulary: Vocabulary) -> Names:
    kinds = of_class(vocabulary.ontology.cls("E39"), vocabulary)
    return names_in(backend.run(names_query(kinds, vocabulary)).rows)
