import json

import pytest

from crmgraph.errors import CrmGraphError
from crmgraph.readers import dc_score
from crmgraph.readers.dc.labels import Label, read_label

WHARF = {
    "title": "Wharf",
    "creator": ["Ash, Ann", "Birch, Bo"],
    "created": "1901",
    "subject": {"": "Piers", "@scheme": "LCSH"},
}
QDC = """<dc:title xml:lang="en">Wharf</dc:title><dc:creator>Ash,
    Ann</dc:creator><dc:creator>Birch, Bo</dc:creator><dc:rights/>
    <dcterms:created>1901</dcterms:created><dc:subject xsi:type="dcterms:LCSH">Piers</dc:subject>"""
NAMESPACES = """xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:d="http://purl.org/dc/terms/" xmlns:m="http://purl.org/dc/dcam/" """
RDF = f"""<rdf:RDF {NAMESPACES}><rdf:Description d:created="1901">
    <d:title xml:lang="en">Wharf</d:title>
    <d:creator><rdf:Seq><rdf:li>Ash, Ann</rdf:li><rdf:li>Birch, Bo</rdf:li></rdf:Seq></d:creator>
    <d:subject rdf:parseType="Resource"><rdf:value>Piers</rdf:value>
    <m:memberOf rdf:resource="http://purl.org/dc/terms/LCSH"/></d:subject></rdf:Description>
    </rdf:RDF>"""
TURTLE = """@prefix d: <http://purl.org/dc/terms/> . @prefix : <https://example.org/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
"""
CONTAINERS = {
    "qualified": f"<qualifieddc>{QDC}</qualifieddc>",
    "any wrapper": f"<export><item>{QDC}</item></export>",
    "other prefix": f"<r {NAMESPACES}>{QDC.replace('dc:', 'd:')}</r>",
    "cimi": """<dc-record><title xml:lang="en">Wharf</title><creator>Ash, Ann</creator>
        <creator>Birch, Bo</creator><date qualifier="created">1901</date>
        <subject scheme="LCSH">Piers</subject></dc-record>""",
    "dspace": """<dublin_core>
        <dcvalue element="title" qualifier="none" language="en">Wharf</dcvalue>
        <dcvalue element="contributor" qualifier="author">Ash, Ann</dcvalue>
        <dcvalue element="creator">Birch, Bo</dcvalue>
        <dcvalue element="date" qualifier="created">1901</dcvalue>
        <dcvalue element="subject" qualifier="LCSH">Piers</dcvalue></dublin_core>""",
    "dspace csv": "dc.title[en],dc.contributor.author,dc.date.created[],dc.subject.LCSH\n"
    'Wharf,"Ash, Ann||Birch, Bo",1901,Piers\n',
    "labels": "Title [en]\tDublin Core:Creator\tDate Created\tSubject - LCSH\n"
    "Wharf\tAsh, Ann^^Birch, Bo\t1901\tPiers\n",
    "json": json.dumps(
        {
            "metadata": {
                "dc.title": [{"value": "Wharf", "language": "en"}],
                "dcterms:creator": [{"@value": "Ash, Ann"}, "Birch, Bo"],
                "created": 1901,
                "dc.subject.LCSH": "Piers",
            }
        }
    ),
    "html": """<!DOCTYPE html><html><head><title>Page</title><meta name="description" content="x">
        <META NAME="DC.Title" lang=en content="Wharf"><meta name="DC.Creator" content="Ash,
        Ann"><meta name="dc.creator" content="Birch, Bo"><meta name="Date.Created" content="1901">
        <meta name="DC.Subject" scheme="LCSH" content="Piers"></head><body><![x]><p>Text""",
    "rdf/xml": RDF,
    "turtle": TURTLE
    + """[] d:title "Wharf"@en; d:creator ([foaf:name "Ash, Ann"] "Birch, Bo");
        d:created 1901; d:subject "Piers"^^d:LCSH .""",
}


@pytest.mark.parametrize("text", CONTAINERS.values(), ids=CONTAINERS)
def test_every_container_gives_the_same_record(read, text):
    reading = read(text, "dc")
    assert (reading.records, reading.said, reading.lost) == ([WHARF], [], [])
    assert reading.nodes[0].all("title")[0].lang == "en"
    assert reading.source.tabular == (text in (CONTAINERS["labels"], CONTAINERS["dspace csv"]))
    found = read(text).source
    assert found.format in ("dc", "json") or dc_score(found.columns) >= 0.5


@pytest.mark.parametrize("metadata", [f"<oai_dc:dc>{QDC}</oai_dc:dc>", QDC, RDF])
def test_oai_pmh(read, metadata):
    reading = read(
        '<OAI-PMH><request>x</request><ListRecords>\n<record><header status="deleted">'
        "<identifier>oai:1</identifier></header></record>\n"
        "<record><header><identifier>oai:2</identifier><setSpec>a</setSpec><setSpec>b</setSpec>"
        f"</header><metadata>{metadata}</metadata></record>"
        "<resumptionToken>next</resumptionToken></ListRecords></OAI-PMH>"
    )
    assert reading.records == [WHARF | {"header": {"identifier": "oai:2", "setSpec": ["a", "b"]}}]
    assert (reading.nodes[0].identity, reading.lines) == ("oai:2", [3])
    assert [(s.reason, s.line) for s in reading.skipped] == [("deleted", 2)]
    assert [found.code for found in reading.findings] == ["oai-more"]


def test_other_elements_keep_their_names_and_never_pass_for_terms(read):
    reading = read(
        '<dc><dc:title>A</dc:title><shop:title>B</shop:title><shelf n="1">C</shelf>'
        '<dc:relation rdf:resource="urn:x"/></dc>'
    )
    relation = {"": "urn:x", "@uri": "urn:x"}
    assert reading.records == [
        {"title": "A", "shop:title": "B", "shelf": {"": "C", "@n": "1"}, "relation": relation}
    ]


def test_plain_xml_with_the_elements_names(read):
    text = (
        "<metadata><record><title>A</title><creator>B</creator><cdmid>1</cdmid></record></metadata>"
    )
    assert read(text).source.format == "dc"
    assert read(text).records == [{"title": "A", "creator": "B", "cdmid": "1"}]


def test_omeka(read):
    def element(name, text):
        texts = f"<elementText><text>{text}</text></elementText>"
        texts = f"<elementTextContainer>{texts}</elementTextContainer>"
        return f"<elementContainer><element><name>{name}</name>{texts}</element></elementContainer>"

    xml = f"""<itemContainer><item><elementSetContainer>
        <elementSet><name>Dublin Core</name>{element("Title", "Wharf")}</elementSet>
        <elementSet><name>Shop</name>{element("Title", "Sale")}</elementSet>
        </elementSetContainer></item></itemContainer>"""
    texts = [
        {"text": text, "element_set": {"name": name}, "element": {"name": "Title"}}
        for name, text in [("Dublin Core", "Wharf"), ("Shop", "Sale")]
    ]
    for text in xml, json.dumps([{"element_texts": texts}]):
        assert read(text, "dc").records == [{"title": "Wharf", "Shop:Title": "Sale"}]


def test_the_dates_of_a_contentdm_entry_do_not_date_the_object(read):
    reading = read(
        "Date Created,Date created,Date modified,CONTENTdm number\n1901,2014,2018,7\n", "dc"
    )
    assert (reading.nodes[0].get("created"), reading.nodes[0].get("modified")) == ("1901", "")
    assert len(reading.nodes[0].all("created")) == 1


def test_which_resources_are_records(read):
    reading = read(
        TURTLE
        + """:a d:title "A"; d:isPartOf :b, [d:title "Unlisted"]; d:creator :ann .
:b a <http://purl.org/dc/dcmitype/Collection>; d:title "B"; d:hasPart :a .
:ann foaf:name "Ann"; foaf:knows :ann .
:stray foaf:name "Nobody" ."""
    )
    a, b = reading.nodes
    assert (a.identity, reading.lines) == ("https://example.org/a", [3, 4])
    assert reading.records[0]["isPartOf"] == [{"": "B", "@uri": b.identity}, "Unlisted"]
    assert a.get("creator") == "Ann"
    assert b.get("type") == "http://purl.org/dc/dcmitype/Collection"
    assert reading.said == [("rdf-outside-records", 6)]


def test_faulty_turtle_names_its_line(read):
    assert read(TURTLE + ':a d:title "A" .\n:b d:title ; .').lost == [4]


@pytest.mark.parametrize(
    "text", ["<html><title>Not found</title>", "<urn:a/b> <urn:b/c> 1 .", "<rdf:RDF><a/></rdf:RDF>"]
)
def test_a_container_without_dublin_core_is_refused(read, text):
    with pytest.raises(CrmGraphError, match="Dublin Core"):
        read(text)


@pytest.mark.parametrize(
    ("written", "label"),
    [
        ("Resource Identifier", Label("identifier")),
        ("DC_TITLE", Label("title")),
        ("Coverage – Spatial", Label("spatial")),
        ("subject (lcsh)", Label("subject", scheme="lcsh")),
        ("subject_(lcsh)", Label("subject", scheme="lcsh")),
        ("SUBJECT_-_AAT", Label("subject", scheme="AAT")),
        ("SubjectLCSH", Label("subject", scheme="LCSH")),
        ("publisher_digital", Label("publisher", "digital")),
        ("dc.contributor.advisor[en_US]", Label("contributor", "advisor", lang="en_US")),
        ("dc.description.provenance", Label("description", "provenance")),
        ("dc.relation.ispartofseries", Label("isPartOf", "series")),
        ("dc.rights.holder", Label("rightsHolder")),
        ("Creator - Role", None),
        ("date-is-approximate?", None),
        ("type_id", None),
        ("rightsstatement", None),
        ("()", None),
    ],
)
def test_labels(written, label):
    assert read_label(written) == label


def test_records_of_several_kinds_in_one_file(read):
    assert read(f"<all><dc>{QDC}</dc><qualifieddc>{QDC}</qualifieddc></all>").records == [WHARF] * 2


@pytest.mark.parametrize("reader", [None, "dc", "lido"])
def test_a_page_of_deleted_records_only(read, reader):
    header = '<header status="deleted"><identifier>1</identifier></header>'
    reading = read(f"<OAI-PMH><record>{header}</record></OAI-PMH>", reader)
    assert (reading.source.format, len(reading.skipped)) == (reader or "dc", 1)


def test_json_ld(read):
    text = '{"@context": {"dc": "x"}, "@graph": [{"@id": "urn:a", "dc:title": "A"}]}'
    reading = read(text, "dc")
    assert (reading.records, reading.said) == ([{"@uri": "urn:a", "title": "A"}], [])
    assert reading.nodes[0].identity == "urn:a"


def test_a_meta_tag_cut_at_a_quotation_mark_is_read_whole_and_reported(read):
    reading = read('<html><meta name="DC.Title" content="The "tin chapel" weir" lang="en">')
    assert reading.records == [{"title": 'The "tin chapel" weir'}]
    assert reading.said == [("html-quote", 1)]


@pytest.mark.parametrize(
    "columns",
    ["Title|Mood|added|modified|public|featured", "Name|CONTENTdm number", "uuid|handle|metadata"],
)
def test_a_system_is_known_by_its_own_fields(columns):
    assert dc_score(columns.split("|")) == 1
