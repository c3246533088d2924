"""What a system hides stays out, in each form of its export. All the records are invented."""

import json

import pytest
from mappings.asking_dc import Mapped


def omeka_s(number, title, public=True, **values):
    address = f"https://example.org/api/items/{number}"
    item = {"@id": address, "o:id": number, "o:is_public": public, "o:title": title}
    return item | {"dcterms:title": [value(title)]} | values


def value(text, public=True, **more):
    return {"type": "literal", "is_public": public, "@value": text, **more}


def omeka_xml(title, public, inside=""):
    text = f"<elementTextContainer><elementText><text>{title}</text></elementText>"
    return f"""<item public="{public}">{inside}<elementSetContainer><elementSet>
        <name>Dublin Core</name>
        <elementContainer><element><name>Title</name>{text}</elementTextContainer></element>
        </elementContainer></elementSet></elementSetContainer></item>"""


def classic(title, public):
    text = {"text": title, "element_set": {"name": "Dublin Core"}, "element": {"name": "Title"}}
    return {"id": len(title), "public": public, "element_texts": [text]}


def dspace(title, **flags):
    return {"handle": f"1/{len(title)}", "metadata": {"dc.title": [{"value": title}]}, **flags}


def dim(title, *fields):
    written = (
        '<field mdschema="{}" element="{}" qualifier="{}">{}</field>'.format(*name.split("."), text)
        for name, text in [("dc.title.none", title), *fields]
    )
    return f"<dim>{''.join(written)}</dim>"


def dims(*fields, shown=()):
    return f"<all>{dim('Shown', *shown)}{dim('Secret', *fields)}</all>"


SHOWN = omeka_s(1, "Shown")
LINK = {"@id": "https://example.org/api/items/2", "value_resource_id": 2, "display_title": "Secret"}
NOTE = "dc.description.provenance"
GONE, BACK = ((NOTE, f"Item {step} by A. Oak") for step in ("withdrawn", "reinstated"))
EXPORTS = {
    "S item": [SHOWN, omeka_s(2, "Secret", False)],
    "S value": [SHOWN | {"dcterms:subject": [value("Secret", False)]}],
    "S other vocabulary": [SHOWN | {"bibo:locator": [value("Secret", False)]}],
    "S title": [SHOWN, omeka_s(2, "Secret") | {"dcterms:title": [value("Secret", False)]}],
    "S annotation": [
        SHOWN
        | {"dcterms:date": [value("1901", **{"@annotation": {"x": [value("Secret", False)]}})]}
    ],
    "S link": [SHOWN | {"dcterms:relation": [LINK]}, omeka_s(2, "Secret", False)],
    "S reverse link": [SHOWN | {"@reverse": {"dcterms:relation": [{"o:title": "Secret"}]}}],
    "S table": "o:id,dcterms:title,o:is_public\n1,Shown,1\n2,Secret,0\n3,Secret too,\n",
    "S turtle": """@prefix d: <http://purl.org/dc/terms/> .
        @prefix o: <http://omeka.org/s/vocabs/o#> .
        <urn:a> d:title "Shown"; o:is_public true; d:relation <urn:b> .
        <urn:b> d:title "Secret"; o:is_public false .""",
    "Classic table": "Item Id,Dublin Core:Title,Public\n1,Shown,Yes\n2,Secret,No\n",
    "Classic JSON": [classic("Shown", True), classic("Secret", False)],
    "Classic XML": f"<items>{omeka_xml('Shown', 1)}{omeka_xml('Secret', 0)}</items>",
    "Classic collection": omeka_xml(
        "Shown", 1, '<collection public="0"><a>Secret</a></collection>'
    ),
    "DSpace withdrawn": [dspace("Shown", withdrawn=False), dspace("Secret", withdrawn=True)],
    "DSpace private": [dspace("Shown", discoverable=True), dspace("Secret", discoverable=False)],
    "DSpace workflow": [dspace("Shown", inArchive=True), dspace("Secret", inArchive=False)],
    "DSpace table": "id,dc.title,action\n1,Shown,\n2,Secret,withdraw\n",
    "DSpace package": dims(("dc.rights.accessRights", "WITHDRAWN")),
    "DSpace notes": dims(GONE, shown=[GONE, BACK]),
    "DSpace embargo": dims(
        ("local.embargo.lift", "2999-01-01"), shown=[("local.embargo.lift", "2001-01-01")]
    ),
    "DSpace endless embargo": dims(
        ("dc.description.embargo", "forever"), shown=[("dc.description.embargo", "No embargo")]
    ),
    "DSpace e-mail": dim("Shown", ("dc.contributor.email", "secret@example.org")),
    "DSpace note in oai_dc": """<dc><dc:title>Shown</dc:title><dc:description>Submitted by A. Oak
        (secret@example.org) on 2010-12-08T18:05:02Z</dc:description></dc>""",
    "DSpace note in dcterms": """<dc><dc:title>Shown</dc:title>
        <dcterms:provenance>Deposited by secret@example.org</dcterms:provenance></dc>""",
    "lenders": "dc.title,marcrel:len,dc.contributor\n"
    "Shown,Secret Art Collection,Secret City Library (lender); Lent by Secret City Museum\n",
    "CONTENTdm": """<metadata><record><title>Shown</title><cdmid>1</cdmid><cdmaccess/>
        <cdmfile>1.jp2</cdmfile></record><record><title>Secret</title><cdmid>2</cdmid>
        <cdmaccess>staff</cdmaccess></record></metadata>""",
}


def mapped(tmp_path, export, **options):
    file = tmp_path / "export"
    file.write_text(export if isinstance(export, str) else json.dumps(export), encoding="utf-8")
    return Mapped(file, None, **options)


@pytest.mark.parametrize("export", EXPORTS.values(), ids=EXPORTS)
def test_what_is_hidden_is_in_neither_graph_nor_report(export, tmp_path):
    graph = mapped(tmp_path, export, keep_unmapped=True)
    assert "Shown" in graph.text
    assert "secret" not in f"{graph.text} {graph.report.findings}".lower()
    assert any(counts["withheld"] for counts in graph.report.fields.values())


def test_it_is_there_when_asked_for(tmp_path):
    assert "Secret" in mapped(tmp_path, EXPORTS["S item"], include_private=True).text


@pytest.mark.parametrize(
    "export",
    [
        "dc.title,public\nShown,Adultes\n",
        "dc.title,dc.description,dc.provenance\nShown,Submitted by the artist,Gift of A. Oak\n",
        """<record><header><identifier>oai:1</identifier></header><metadata><dc>
        <dc:title>Shown</dc:title><dc:rights>info:eu-repo/semantics/embargoedAccess</dc:rights>
        </dc></metadata></record>""",
    ],
)
def test_what_only_looks_hidden_is_mapped(export, tmp_path):
    graph = mapped(tmp_path, export)
    assert "Shown" in graph.text
    assert not any(counts["withheld"] for counts in graph.report.fields.values())


def test_a_private_value_does_not_change_the_iri_of_a_record_with_no_key(tmp_path):
    plain, noted = (mapped(tmp_path, dim("Shown", *more)).text for more in ([], [(NOTE, "Secret")]))
    assert plain == noted
