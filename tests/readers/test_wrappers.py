"""Finding the records inside nested XML and JSON. All records are invented."""

import json

import pytest

TWO = [{"no": "1", "name": "Kete"}, {"no": "2", "name": "Pier"}]


def listed(name, records=TWO):
    return "".join(f"<{name}><no>{r['no']}</no><name>{r['name']}</name></{name}>" for r in records)


@pytest.mark.parametrize("records", [TWO, TWO[:1]])
@pytest.mark.parametrize(
    ("around", "name"),
    [
        ("<adlibXML><recordList>@</recordList><diagnostic><hits>2</hits>"
         "<xmltype>Grouped</xmltype><sort>no</sort></diagnostic></adlibXML>", "record"),
        ("<a><header><by>Ann</by><on>Monday</on></header><Objects>@</Objects></a>", "Object"),
        ("<NewDataSet><xs:schema><xs:element/></xs:schema>@</NewDataSet>", "Table"),
        ("<s:Envelope><s:Body><ArrayOfWork>@</ArrayOfWork></s:Body></s:Envelope>", "Work"),
        ("<works><count>2</count>@</works>", "work"),
        ("<sammlung><objekten>@</objekten></sammlung>", "objekt"),
        ("<all><total>2</total>@</all>", "resource"),
    ],
)  # fmt: skip
def test_xml_records_are_found_inside_wrappers(read, around, name, records):
    reading = read(around.replace("@", listed(name, records)))
    assert reading.records == records
    assert [found for found in reading.findings if found.severity != "info"] == []


@pytest.mark.parametrize("around", ["<works><work>@</work></works>", "<a><b>@</b></a>", "<b>@</b>"])
def test_the_groups_of_a_lone_xml_record_are_not_its_records(read, around):
    reading = read(around.replace("@", f"<id>7</id><by>Oak</by><parts>{listed('part')}</parts>"))
    assert reading.records == [{"id": "7", "by": "Oak", "parts": {"part": TWO}}]


def test_xml_records_of_several_names_are_all_read(read):
    assert read(f"<all>{listed('book')}{listed('map')}</all>").records == TWO * 2


def test_a_mapping_that_reads_the_list_as_one_record_keeps_it(read):
    text = f"<export><parts>{listed('part')}</parts></export>"
    assert read(text, known=frozenset({"part/name"})).records == [{"part": TWO}]


def test_a_plain_lang_attribute_is_the_language(read):
    [work] = read(
        '<all lang="nl"><w><t>Mand</t><t lang="de-DE">Korb</t><t lang="neutral">BSK</t>'
        '<t lang="fr" xml:lang="en">Basket</t></w></all>'
    ).nodes
    assert [title.lang for title in work.all("t")] == ["nl", "de-DE", None, "en"]
    assert work.all("t")[1].get("@lang") == "de-DE"


HITS = [{"_index": "art", "_id": f"x{one['no']}", "_source": one} for one in TWO]
SEARCH = {"took": 3, "hits": {"total": {"value": 2}, "hits": HITS}}


@pytest.mark.parametrize(
    "document",
    [
        SEARCH,
        HITS,
        {"responseHeader": {"status": 0}, "response": {"numFound": 2, "docs": TWO}},
        {"adlibJSON": {"recordList": {"record": TWO}, "diagnostic": {"hits": 2}}},
        {"_embedded": {"items": TWO}, "_links": {"self": {"href": "a"}}, "page": {"size": 2}},
        {"count": 2, "paintings": TWO, "facets": [{"name": "type"}]},
        {"data": [{"type": "objects", "attributes": one} for one in TWO], "included": [{"id": 1}]},
        {"data": {"works": {"edges": [{"cursor": "a", "node": one} for one in TWO]}}},
    ],
)
def test_json_records_are_found_inside_an_answer(read, document):
    reading = read(json.dumps(document))
    assert [{key: record[key] for key in ("no", "name")} for record in reading.records] == TWO
    assert reading.source.columns[:2] == ("no", "name")
    assert [found for found in reading.findings if found.severity != "info"] == []


@pytest.mark.parametrize("record", [None, "hits/hits/_source"])
def test_what_an_api_says_of_a_record_is_kept(read, record):
    first = read(json.dumps(SEARCH), record=record).records[0]
    assert first == {**TWO[0], "_id": "x1", "envelope": {"_index": "art"}}


def test_a_mapping_that_names_the_holder_keeps_it(read):
    assert read(json.dumps(SEARCH), known=frozenset({"source/name"})).records == HITS


def test_a_record_with_values_beside_a_holder_is_left_whole(read):
    works = [{"title": "Kete", "attributes": {"colour": "red"}}]
    assert read(json.dumps(works)).records == works


def test_an_omeka_resource_with_a_list_is_one_record(read):
    assert read(json.dumps({"o:id": "8", "data": []})).records == [{"o:id": "8"}]
