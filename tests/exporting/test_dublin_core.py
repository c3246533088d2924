"""Graphs exported as oai_dc."""

import pytest
from lxml import etree

import crmgraph
from crmgraph import Mapping
from crmgraph.exporting.export import export

DC = "{http://purl.org/dc/elements/1.1/}"
OAI_DC = "{http://www.openarchives.org/OAI/2.0/oai_dc/}dc"


def made(graph):
    """Who made what, and when, by name."""
    rows = crmgraph.query(graph, "makers")
    return {(row["title"], row["name"], row["begin"], row["end"]) for row in rows if row["name"]}


def only(records, mapping, /, **options):
    found = export(crmgraph.convert(records, mapping).graph, to="dc", **options)
    return [{element: texts for element, texts in record.items() if texts} for record in found]


@pytest.mark.parametrize("name", Mapping.names())
def test_what_is_exported_maps_again(name, example_graph, built_in, tmp_path):
    result = export(example_graph(name), to="dc", mapping=built_in(name))
    result.save(tmp_path / "dc.xml")
    records = etree.parse(tmp_path / "dc.xml").findall(OAI_DC)
    assert len(records) == len(result) > 0
    assert {child.tag for record in records for child in record} <= {DC + e for e in result.columns}
    again = crmgraph.convert(tmp_path / "dc.xml", built_in("dc"))
    assert again.report.conforms and again.report.records_mapped == len(records)
    assert crmgraph.validate(again.graph).conforms
    texts = set(map(str, again.graph.objects()))
    assert {text for one in result for text in (*one["title"], *one["description"])} <= texts
    assert {row[:2] for row in made(again.graph)} & {row[:2] for row in made(example_graph(name))}


def test_dublin_core_keeps_its_makers_dates_and_links(example_graph, built_in, tmp_path):
    export(example_graph("dc"), to="dc", mapping=built_in("dc")).save(tmp_path / "dc.xml")
    graphs = example_graph("dc"), crmgraph.convert(tmp_path / "dc.xml", built_in("dc")).graph
    parts = "SELECT ?a ?b { ?x crm:P46i_forms_part_of ?y . ?x rdfs:label ?a . ?y rdfs:label ?b }"
    before, after = ({(r["a"], r["b"]) for r in crmgraph.query(g, parts)} for g in graphs)
    assert before and before <= after
    assert {row[:2] for row in made(graphs[0])} == {row[:2] for row in made(graphs[1])}


def test_the_command_needs_no_mapping(example_graph, cli, tmp_path):
    (example_graph("suter") + example_graph("amico")).serialize(tmp_path / "g.ttl")
    assert cli("export", tmp_path / "g.ttl", "--to", "dc", "-o", tmp_path / "dc.xml").status == 0
    records = etree.parse(tmp_path / "dc.xml").findall(OAI_DC)
    iris = [record.findtext(DC + "identifier") for record in records]
    assert {iri.split("/")[3] for iri in iris} == {"suter", "amico"}
    assert crmgraph.convert(tmp_path / "dc.xml").report.records_mapped == len(records)


def test_an_object(tate):
    row = {"accession_number": "N1", "title": "<Quay> & co", "artist": "Jo Doe", "medium": "Oil"}
    row |= {"artistRole": "after", "dateText": "c.1900", "classification": "painting"}
    assert only([row], tate, mapping=tate) == [
        {
            "title": ["<Quay> & co"],
            "creator": ["after Jo Doe"],
            "date": ["c.1900"],
            "type": ["PhysicalObject", "painting"],
            "format": ["Oil"],
            "identifier": ["https://example.org/tate/N1", "N1"],
        }
    ]
    with pytest.raises(crmgraph.CrmGraphError, match="no record of a built-in mapping"):
        only([row], tate)


def test_a_finding_aid_gives_its_fonds_and_components(example_graph, built_in):
    records = export(example_graph("ead"), to="dc", mapping=built_in("ead"))
    by_title = {record["title"][0]: record for record in records if record["title"]}
    fonds, series = by_title["Quillfeather papers"], by_title["Letters"]
    assert fonds["type"][0] == "Collection" and fonds["date"] == ["about 1850 to 1920"]
    assert "Letters and maps of a lighthouse keeper." in fonds["description"]
    assert f"IsPartOf {fonds['identifier'][0]}" in series["relation"]
    assert series["format"] == []
    assert by_title["Guide to the Quillfeather papers"]["type"] == ["Text"]


def test_a_files_encoding_is_its_format_and_not_its_type(example_graph, built_in):
    records = export(example_graph("amico"), to="dc", mapping=built_in("amico"))
    (scan,) = (record for record in records if record["title"] == ["The Jetty, front"])
    assert scan["type"] == ["Image", "reproduction"] and "encoding: TIFF" in scan["format"]


def test_text_stays_text_in_xml(tate, tmp_path):
    title = "]]><dc:rights>&amp;</dc:rights>"
    graph = crmgraph.convert([{"accession_number": "N1", "title": title}], tate).graph
    export(graph, to="dc", mapping=tate).save(tmp_path / "dc.xml")
    (record,) = etree.parse(tmp_path / "dc.xml").findall(OAI_DC)
    assert record.findtext(DC + "title") == title and record.find(DC + "rights") is None


def test_a_photograph_follows_chapter_five(built_in):
    negative = {"main reference code": "A-1-N", "photographic type": "dry plate"}
    negative |= {"dimensions": "18 x 24 cm", "date of creation": "1903"}
    item = {
        "level": "item",
        "main reference code": "A-1",
        "title": "Launch",
        "creator": {"name": "Doe, Jo", "function": "photographer"},
        "date": "1903-05-16",
        "names": {"name": "Roe, Al", "function": "retoucher"},
        "descriptor": {"value": "ships", "specification": "TGM"},
        "geographical location": [{"name": "Quay", "role": "depicted"}, {"name": "Hull"}],
        "copyright": "Expired",
        "physical images": [negative, {"main reference code": "A-1-D", "file format": "tiff"}],
    }
    series = {"level": "grouping", "main reference code": "A", "title": "Yard", "parts": [item]}
    top = {"level": "collection", "main reference code": "C", "title": "Doe collection"}
    top |= {"name of institute": "Town Archive", "parts": [series]}
    gift = {"level": "acquisition", "acquisition code": "7", "acquisition source": "Doe, Di"}
    records = only([top, gift], built_in("sepiades"))
    assert [record["title"] for record in records] == [["Yard"], ["Launch"], ["Doe collection"]]
    assert {element: sorted(texts) for element, texts in records[1].items()} == {
        "title": ["Launch"],
        "creator": ["Doe, Jo (photographer)"],
        "subject": ["ships (TGM)"],
        "publisher": ["Town Archive"],
        "contributor": ["Roe, Al (retoucher)"],
        "type": ["Image"],
        "format": ["dry plate; 18 x 24 cm; 1903; No# A-1-N", "tiff; No# A-1-D"],
        "identifier": ["A-1", "https://example.org/sepiades/A-1"],
        "source": ["Doe collection", "Town Archive"],
        "relation": ["IsPartOf https://example.org/sepiades/A"],
        "coverage": ["1903-05-16", "Hull (related)", "Quay (depicted)"],
        "rights": ["Expired"],
    }


def test_those_who_did_not_make_it_come_back_as_contributors(built_in):
    names = ["Oak, Ann (advisor)", "Quill Photograph Collection", "Selwyn Public Library"]
    names = ["Ash, Cy (dedicatee)", "Elm, Bo (donor)", "Fir, Di (patron)", *names]
    row = {
        "identifier": "a",
        "type": "physical object",
        "contributor": names,
        "subject": "Fenwick, Clara, 1871-1944",
    }
    [record] = only([row], built_in("dc"))
    assert sorted(record["contributor"]) == names
    assert list(record["subject"]) == [row["subject"]]
