import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.errors import CrmGraphError
from crmgraph.readers import streams


def works(middle, prolog=""):
    """Three records, on lines 2 to 4."""
    return f"{prolog}<works>\n<w><t>One</t></w>\n<w>{middle}</w>\n<w><t>Three</t></w>\n</works>"


def oai(*records):
    listed = f"<ListRecords>\n{''.join(records)}</ListRecords>"
    return f"<OAI-PMH><responseDate>2001</responseDate>{listed}</OAI-PMH>"


def record(key, metadata, status=""):
    header = f"<header {status}><identifier>{key}</identifier></header>"
    return f"<record>{header}<metadata>{metadata}</metadata></record>\n"


def test_names_attributes_languages_lines_and_parents(read):
    reading = read(
        '<all xmlns="urn:a b" xml:lang="mi">\n<x:w xsi:schemaLocation="a b" y:id="1" xmlns:q="u">\n'
        '<t>Kete</t>\n<t xml:lang="en" blank="">Basket</t><empty/></x:w></all>'
    )
    assert (reading.source.format, reading.said) == ("xml", [])
    assert reading.records == [{"@id": "1", "t": ["Kete", "Basket"]}]
    [work] = reading.nodes
    assert [(t.lang, t.line, t.parent) for t in work.all("t")] == [("mi", 3, work), ("en", 4, work)]


def test_the_record_option_and_what_lies_outside(read):
    text = "<export>\n<by>Ann</by><list><w><t>A</t><w><t>part</t></w></w></list></export>"
    reading = read(text, record="w")
    assert reading.records == [{"t": "A", "w": {"t": "part"}}]
    assert reading.said == [("xml-outside-records", 2)]
    with pytest.raises(CrmGraphError, match="did you mean list"):
        read(text, record="lists")


def test_a_root_of_plain_values_is_one_record(read):
    assert read("<w><no>1</no><t>A</t></w>").records == [{"no": "1", "t": "A"}]


@pytest.mark.parametrize(
    ("written", "text", "code"),
    [
        ("a\x0cb", "a b", "xml-control-character"),
        ("a&#x1F;b", "a b", "xml-control-character"),
        ("caf&eacute; <![CDATA[&eacute;]]>", "café &eacute;", "xml-html-entity"),
        ("Ash & Co", "Ash & Co", "xml-bare-sign"),
        ("a < 5", "a < 5", "xml-bare-sign"),
        ("&ours;", "&ours;", "xml-unknown-entity"),
    ],
)
@pytest.mark.parametrize("prolog", ["", '<!DOCTYPE works SYSTEM "works.dtd">'])
def test_recovery(read, written, text, code, prolog):
    reading = read(works(f"<t>{written}</t>", prolog))
    assert ([r["t"] for r in reading.records], reading.said) == (
        ["One", text, "Three"],
        [(code, 3)],
    )


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ('<?xml version="1.0" encoding="ISO-8859-1"?>{}'.encode("cp1252"), []),
        (b'<?xml version="1.0" encoding="UTF-8"?>{}', [("encoding-guessed", None)]),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>{}', [("encoding-declared", None)]),
        ('<?xml version="1.0" encoding="UTF-16"?>{}', [("encoding-declared", None)]),
        ('\n <?xml version="1.0"?>{}', []),
    ],
)
def test_encoding_declarations(read, content, said):
    body = works("<t>“Café”</t>")
    if isinstance(content, bytes):
        reading = read(content.replace(b"{}", body.encode("cp1252")))
    else:
        reading = read(content.format(body))
    assert (reading.records[1], reading.said) == ({"t": "“Café”"}, said)


def test_internal_entities_expand_in_text_and_attributes(read):
    prolog = """<!DOCTYPE works [<!ENTITY % x SYSTEM "x.ent"> %x;
        <!ENTITY a 'the "Caf&eacute;"'><!ENTITY b "<i>&a;</i>">]>"""
    reading = read(works('<t n="&a;">&b;</t>', prolog))
    assert reading.records[1] == {"t": {"@n": 'the "Café"', "i": 'the "Café"'}}


def test_an_external_entity_or_dtd_is_never_loaded(read, tmp_path):
    (tmp_path / "text").write_text("LOADED")
    (tmp_path / "dtd").write_text('<!ENTITY d "LOADED">')
    text, dtd = (tmp_path / "text").as_uri(), (tmp_path / "dtd").as_uri()
    prolog = f'<!DOCTYPE works SYSTEM "{dtd}" [<!ENTITY e SYSTEM "{text}">]>'
    reading = read(works("<t>a &e; &d;</t>", prolog))
    assert reading.records[1] == {"t": "a &d;"}
    assert reading.said == [("xml-external-entity", 3), ("xml-unknown-entity", 3)]


@pytest.mark.parametrize("middle", ["<t>Two", "<t>Two</u>", "<t a=1>Two</t>", "<t>\udce9</t>"])
def test_a_broken_record_spoils_no_other(read, middle):
    reading = read((works(middle) + "<!-- ééé -->").encode("utf-8", "surrogateescape"))
    assert (reading.lines, reading.lost) == ([2, 4], [3])


@pytest.mark.parametrize("end", ["Thr", "Three</t></w>"])
def test_a_cut_file_is_reported_once(read, end):
    reading = read(works("<t>Two</t>").partition("Three")[0] + end)
    assert (reading.lines[:2], len(reading.broken)) == ([2, 3], 1)


def test_a_missing_end_of_record_costs_only_that_record(read):
    lido = "<lido><id>1</id></lido>"
    reading = read(
        oai(record("a", lido), record("b", lido).replace("</record>", ""), record("c", lido))
    )
    assert ([node.identity for node in reading.nodes], len(reading.broken)) == (["a", "c"], 1)


@given(st.integers(1, 50), st.sampled_from(["\n", "\r\n", "\r"]))
def test_comments_and_cdata_hide_tags_at_any_chunk_size(read, size, end):
    text = works('<!-- </w><w> --><t a="/>"><![CDATA[</w>]]></t><?pi <w>?>')
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(streams, "CHUNK", size)
        reading = read(text.replace("</works>", "<!-- <w>x</w> --></works>").replace("\n", end))
    assert reading.records[1] == {"t": {"": "</w>", "@a": "/>"}}
    assert (reading.lines, reading.said, reading.lost) == ([2, 3, 4], [], [])


EAD = """<ead><archdesc level="fonds"><scopecontent><head>Scope</head>
  <p>Letters of <persname>Ann Ash</persname>,
     <emph>un</emph>sorted.</p><list><item>One<lb/>more</item><item>Two</item></list></scopecontent>
  <dsc><c01 id="a"><c02 id="b"/><c02/></c01><c id="c"/><c01 id="d"/></dsc></archdesc></ead>"""


@pytest.mark.parametrize(
    "text",
    [
        EAD,
        '<!DOCTYPE ead PUBLIC "-//x//EN" "ead.dtd">' + EAD,
        EAD.replace("<ead>", '<ead xmlns="urn:isbn:1-931666-22-9">'),
        EAD.replace("<", "<e:").replace("<e:/", "</e:"),
        f"<export><data>{EAD}</data></export>",
        oai(record("a", EAD)),
    ],
)
def test_ead_keeps_paragraphs_and_the_order_of_components(read, text):
    reading = read(text)
    assert (reading.source.format, reading.said) == ("ead", [])
    [archdesc] = reading.nodes[0].all("archdesc")
    assert (
        archdesc.get("scopecontent") == "Scope\n\nLetters of Ann Ash, unsorted.\n\nOne\nmore\nTwo"
    )
    components = archdesc.all("dsc")[0].all("c")
    assert [c.get("@id") for c in components] == ["a", "c", "d"]
    assert len(components[0].all("c")) == 2


def test_ead_links(read):
    reading = read(
        '<!DOCTYPE ead [<!ENTITY i SYSTEM "1.jpg" NDATA jpeg>]>'
        '<ead lang="fre"><dao entityref="i"/><dao xlink:type="simple" xlink:href="2.jpg"/></ead>'
    )
    assert reading.records == [{"dao": [{"@href": "1.jpg"}, {"@href": "2.jpg"}]}]
    assert reading.nodes[0].lang == "fre"


LIDO = '<l:lido><l:lidoRecID l:type="local">1</l:lidoRecID></l:lido>'
WRAP = f"<l:lidoWrap>{LIDO}{LIDO}</l:lidoWrap>"


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (LIDO, [None]),
        (WRAP, [None, None]),
        (f'<?xml version="1.0"?>{LIDO}\n' * 2, [None, None]),
        (oai(record("a", "", 'status="deleted"'), record("b", LIDO)), ["b"]),
        (oai(record("a", WRAP)), [None, None]),
    ],
)
def test_lido(read, text, keys):
    reading = read(text)
    assert (reading.source.format, reading.lost) == ("lido", [])
    assert reading.records == [{"lidoRecID": {"": "1", "@type": "local"}}] * len(keys)
    assert [node.identity for node in reading.nodes] == keys


@pytest.mark.parametrize(
    ("text", "reader", "message"),
    [
        ('<lido xsi:schemaLocation="x lido-v0.7.xsd"/>', None, r"LIDO 0\.7"),
        ('<OAI-PMH><error code="badVerb">No such</error></OAI-PMH>', None, "badVerb: No such"),
        ("<OAI-PMH><Identify/></OAI-PMH>", None, "holds no records"),
        (EAD, "dc", "is EAD, and the mapping reads Dublin Core"),
        (oai(record("a", "<mods><info><title>A</title></info></mods>")), "dc", "no Dublin Core"),
        (works(""), "ead", "no <ead>"),
        ("a,b\n1,2\n", "lido", "is a table"),
        ('<?xml version="1.0"?>', None, "no element"),
    ],
)
def test_refusals(read, text, reader, message):
    with pytest.raises(CrmGraphError, match=message):
        read(text, reader)
