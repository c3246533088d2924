import pyoxigraph as ox

from crmgraph.graph.index import Index
from crmgraph.graph.walker import Walker
from crmgraph.graph.years import UNDATED, Years, all_span_years, span_years
from crmgraph.ontology import Ontology

SPANS = """@prefix : <http://www.cidoc-crm.org/cidoc-crm/> .
<urn:rivals> :P82a_begin_of_the_begin "1900", "1890" ; :P82b_end_of_the_end "1910", "1920" .
<urn:open> :P82a_begin_of_the_begin "-0499-01-01T00:00:00" .
<urn:within> :P82_at_some_time_within "1850", "1860" .
<urn:mixed> :P82a_begin_of_the_begin "1855" ; :P82_at_some_time_within "1850" .
<urn:unread> :P82a_begin_of_the_begin "soon" ; :P82_at_some_time_within "1850" .
<urn:undated> :P82b_end_of_the_end <urn:no-literal> ."""


def test_the_years_of_all_spans_are_those_of_each():
    graph = Walker(Index.of(ox.parse(SPANS, ox.RdfFormat.TURTLE)), Ontology.load())
    spans = {text: number for text, number in graph.terms.numbers.items() if text[0] == "<"}
    each = {span: span_years(graph, span) for span in spans.values()}
    assert each[spans["<urn:rivals>"]] == Years(1890, 1920)
    assert all_span_years(graph) == {span: one for span, one in each.items() if one != UNDATED}
