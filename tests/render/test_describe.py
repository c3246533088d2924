import pytest

from crmgraph.ontology import Ontology
from crmgraph.render.describe import describe_term


def rows(run):
    assert run.status == 0
    return [" ".join(row.split()) for row in run.out.splitlines()]


def test_a_class_shows_the_links_it_inherits(cli):
    shown = rows(cli("describe", "human-made object"))
    assert "subclass of E19 Physical Object, E24 Physical Human-Made Thing" in shown
    heading = shown.index("Inherited from E24 Physical Human-Made Thing")
    assert "P108i was produced by 1..1 -> E12 Production" in shown[heading : heading + 6]
    assert not [row for row in shown if row.startswith("P4 ")]


def test_a_property(cli):
    shown = rows(cli("describe", "p14"))
    assert {"from E7 Activity", "to E39 Actor", "inverse P14i performed"} <= set(shown)
    assert "qualified by P14.1 in the role of, on a PC14 node" in shown
    assert "E24 > P108i > E12 > P14 > E39 maker" in shown


def test_a_name_that_several_properties_share(cli):
    assert {"P9 consists of", "P45 consists of"} <= set(rows(cli("describe", "consists of")))


def test_a_retired_code_leads_to_its_successor(cli):
    assert rows(cli("describe", "E40"))[0].endswith("Its place is taken by E74 Group.")
    assert "same E52" in cli("describe", "P114").out


@pytest.mark.parametrize(
    ("word", "near"), [("Persn", "E21 Person"), ("E22_Man-Made_Object", "E22")]
)
def test_an_unknown_name(cli, word, near):
    run = cli("describe", word)
    assert run.status == 2 and near in run.err


def test_every_term_can_be_described():
    crm = Ontology.load()
    for term in (*crm.classes, *crm.properties):
        assert describe_term(crm, term.iri).startswith(f"{term}\n  {term.iri}")
