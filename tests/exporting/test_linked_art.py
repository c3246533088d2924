"""Linked Art out, held against the official JSON Schemas and read back in."""

import json
from pathlib import Path

import pyoxigraph as ox
import pytest
import rdflib
from engine_kit import BASE, mapping

import crmgraph
from crmgraph.cli.app import main
from crmgraph.namespaces import AAT, CRM, RDF, RDFS

EXAMPLES = Path(__file__).parents[2] / "examples"
SCHEMAS = {
    "HumanMadeObject": "object",
    "VisualItem": "image",
    "LinguisticObject": "text",
    "DigitalObject": "digital",
    **dict.fromkeys(["Activity", "Event", "Period"], "event"),
    **dict.fromkeys(["Type", "Language", "Material", "Currency", "MeasurementUnit"], "concept"),
}
PREFIXES = f"""PREFIX : <urn:x:> PREFIX crm: <{CRM}> PREFIX old: <http://erlangen-crm.org/current/>
PREFIX rdf: <{RDF}> PREFIX rdfs: <{RDFS}> PREFIX aat: <{AAT}>
"""
RULES = """optional:
  - {use: title, from: title, lang: fr}
  - {use: maker, from: maker, role: role}
  - {use: maker, from: other}
  - {use: date, from: date}
  - {use: dimensions, from: size}
  - {use: dimension, from: count, type: beads}
  - {use: depicts, from: shows}
  - {use: image, from: image}
  - {use: acquired_from, from: donor}
  - {use: former_owner, from: once}
  - {use: cataloguer, from: cataloguer}
"""
RECORD = {
    "id": "1",
    "title": "Le quai",
    "maker": "Ann Oak",
    "role": "engraver",
    "other": ["attributed to Bo Elm", "after Cy Ash"],
    "date": "1901",
    "size": "20 x 30 cm",
    "count": "12",
    "shows": "boats",
    "image": "https://pictures.example/1.jpg",
    "donor": "Quay Trust Ltd",
    "once": "Di Fir",
    "cataloguer": "Ed Yew",
}


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    file = tmp_path_factory.mktemp("linked-art") / "graph.nt"
    crmgraph.convert([RECORD], mapping(RULES), output=file)
    return file


def labels(refs):
    return [one["_label"] for one in refs]


def test_each_pattern_has_its_key(graph):
    result = crmgraph.export(graph, to="linked-art")
    documents = {one["id"]: one for one in result}
    work = documents[BASE + "m/1"]
    (name,) = work["identified_by"]
    assert (name["content"], labels(name["language"])) == ("Le quai", ["French"])
    making = work["produced_by"]
    (part,) = making["part"]
    assert (labels(part["carried_out_by"]), labels(part["classified_as"])) == (
        ["Ann Oak"],
        ["engraver"],
    )
    assert labels(making["attributed_by"][0]["assigned"][0]["carried_out_by"]) == ["Bo Elm"]
    assert labels(making["influenced_by"]) == ["Cy Ash"] and "carried_out_by" not in making
    assert making["timespan"]["end_of_the_end"] == "1901-12-31T23:59:59Z"
    assert sorted(one["value"] for one in work["dimension"]) == [20, 30]
    assert {"12", "Di Fir"} <= {one["content"] for one in work["referred_to_by"]}
    assert labels(documents[work["shows"][0]["id"]]["represents_instance_of_type"]) == ["boats"]
    (image,) = work["representation"][0]["digitally_shown_by"]
    assert image["access_point"][0]["id"] == RECORD["image"]
    (gift,) = documents[BASE + "m/1/acquisition"]["part"]
    assert [one["type"] for one in gift["transferred_title_from"]] == ["Group"]
    said = {one.code: one for one in result.findings}
    assert set(said) == {"type-chosen", "records-not-exported"}


def exported(turtle, tmp_path):
    """The documents of a graph by the ends of their ids, and the counts of what was left out."""
    (tmp_path / "g.ttl").write_text(PREFIXES + turtle, "utf-8")
    result = crmgraph.export(tmp_path / "g.ttl", to="linked-art")
    documents = {one["id"].removeprefix("urn:x:"): one for one in result}
    return documents, [
        line for one in result.findings if one.code == "not-exported" for line in one.examples
    ]


def test_older_terms_and_nodes_with_no_class_are_understood(tmp_path):
    documents, left_out = exported(
        """:jug a old:E22_Man-Made_Object ; old:P108i_was_produced_by :thrown, :glazed ;
          old:P2_has_type <urn:other:pots> ; old:P67i_is_referred_to_by :credit .
        :thrown old:P14_carried_out_by :ann . :glazed old:P14_carried_out_by :bo .
        :ann a old:E21_Person ; crm:P131_is_identified_by [ rdf:value "Ann Oak" ] .
        :credit a old:E33_Linguistic_Object ; rdf:value "Gift" .""",
        tmp_path,
    )
    assert set(documents) == {"jug", "ann"} and not left_out
    jug = documents["jug"]
    assert [one["id"] for one in jug["classified_as"]] == ["urn:other:pots"]
    makers = [part["carried_out_by"][0]["id"] for part in jug["produced_by"]["part"]]
    assert makers == ["urn:x:bo", "urn:x:ann"] and documents["ann"]["_label"] == "Ann Oak"
    assert [one["content"] for one in jug["referred_to_by"]] == ["Gift"]


def test_what_has_no_key_is_a_statement_or_is_counted(tmp_path):
    documents, left_out = exported(
        """:jug a crm:E22_Human-Made_Object ; rdfs:label "Jug"@en, "Kan"@nl ;
          crm:P55_has_current_location :case, :room ; crm:P62_depicts :something ;
          crm:P108i_was_produced_by [ crm:P4_has_time-span :span ] ; <urn:other:glaze> "salt" .
        :case rdfs:label "Case" . :room rdfs:label "Room" .
        :something a crm:E1_CRM_Entity ; rdfs:label "Tui" ; crm:P3_has_note "a bird or a ship" .
        :span crm:P82a_begin_of_the_begin "long ago" .""",
        tmp_path,
    )
    jug = documents["jug"]
    assert [one["content"] for one in jug["identified_by"]] == ["Jug", "Kan"]
    said = {one["identified_by"][0]["content"]: one for one in jug["referred_to_by"]}
    assert (jug["current_location"]["_label"], said["has current location"]["content"]) == (
        "Case",
        "Room",
    )
    assert said["depicts"]["referred_to_by"][0]["content"] == "a bird or a ship"
    assert jug["produced_by"]["timespan"]["identified_by"][0]["content"] == "long ago"
    assert left_out == ["1 of <urn:other:glaze>"]


def primary_names(document):
    return [
        name["content"]
        for name in document["identified_by"]
        if name["type"] == "Name" and "300404670" in str(name.get("classified_as"))
    ]


def test_every_record_has_one_primary_name_in_a_language(tmp_path):
    documents, _ = exported(
        """:jug a crm:E22_Human-Made_Object ; rdfs:label "Jug" ; crm:P62_depicts :ann ;
          crm:P102_has_title :one, :two, :dutch ; crm:P24i_changed_ownership_through :gift .
        :one rdfs:label "Ewer" . :two rdfs:label "Jug" . :dutch rdfs:label "Kan"@nl .
        :one crm:P2_has_type aat:300404670 . :two crm:P2_has_type aat:300404670 .
        :dutch crm:P2_has_type aat:300404670 . :gift a crm:E8_Acquisition ; rdfs:label "Gift" .
        :ann a crm:E21_Person ; rdfs:label "Ann Oak" ; crm:P1_is_identified_by "Oak, Ann" .
        :bare a crm:E53_Place .""",
        tmp_path,
    )
    assert {key: primary_names(document) for key, document in documents.items()} == {
        "jug": ["Kan", "Jug"],
        "jug/visual-item": ["Jug"],
        "gift": ["Gift"],
        "ann": ["Ann Oak"],
        "bare": ["bare"],
    }
    assert len(documents["jug"]["identified_by"]) == 3


def test_terms_have_their_meta_types(tmp_path):
    documents, _ = exported(
        """:jug a crm:E22_Human-Made_Object ; crm:P2_has_type :a, :b, :c ;
          crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ; rdf:value "Dented" ;
            crm:P2_has_type :condition ] .
        :b crm:P2_has_type [ rdfs:label "Style" ] . :c crm:P2_has_type :polarity .""",
        tmp_path,
    )
    jug = documents["jug"]
    terms = [*jug["classified_as"], *jug["referred_to_by"][0]["classified_as"]]
    metas = [meta["id"].removeprefix(AAT) for term in terms for meta in term["classified_as"]]
    assert metas == ["300435443", "300015646", "urn:x:polarity", "300418049"]


@pytest.mark.parametrize(
    ("given", "begin", "end"),
    [
        (("18900301", "18951231"), "1890-03-01T00:00:00Z", "1895-12-31T23:59:59Z"),
        (("1890-02", "1892-02"), "1890-02-01T00:00:00Z", "1892-02-29T23:59:59Z"),
        (("-440", "950"), "-0440-01-01T00:00:00Z", "0950-12-31T23:59:59Z"),
        (("1890-03-01 10:30", "1891+02:00"), "1890-03-01T10:30:00Z", "1891-12-31T23:59:59+02:00"),
        (("1890-02-30", "1890-12-31T24:00:00"), None, "1890-12-31T23:59:59Z"),
        (("1900", "1800"), None, None),
    ],
)
def test_bounds_are_well_formed_or_left_out(tmp_path, given, begin, end):
    documents, _ = exported(
        f""":fair a crm:E7_Activity ; crm:P4_has_time-span
          [ crm:P82a_begin_of_the_begin "{given[0]}" ; crm:P82b_end_of_the_end "{given[1]}" ] .""",
        tmp_path,
    )
    span = documents["fair"]["timespan"]
    assert (span.get("begin_of_the_begin"), span.get("end_of_the_end")) == (begin, end)
    assert end or span["identified_by"]


def test_a_merged_person_keeps_their_other_iris_and_dates(tmp_path):
    documents, left_out = exported(
        """:old <http://www.w3.org/2002/07/owl#sameAs> :ann .
        :ann a crm:E21_Person ; crm:P98i_was_born [ crm:P140i_was_attributed_by
          [ a crm:E13_Attribute_Assignment ; crm:P141_assigned
            [ rdfs:label "1871" ; crm:P82a_begin_of_the_begin "1871" ] ] ] .""",
        tmp_path,
    )
    ann = documents["ann"]
    assert [one["id"] for one in ann["equivalent"]] == ["urn:x:old"] and not left_out
    assert [one["content"] for one in ann["born"]["referred_to_by"]] == ["1871"]


@pytest.mark.parametrize("link", ["carried_out_by", "influenced_by"])
def test_what_publishers_write_is_read_and_written_again(tmp_path, link):
    ann = {
        "id": "urn:x:ann",
        "type": "Person",
        "notation": [{"@language": "nl", "@value": "Ann Eik"}],
    }
    claim = {"type": "AttributeAssignment", "assigned_property": link, "assigned": [ann]}
    work = {
        "@context": "https://linked.art/ns/v1/linked-art.json",
        "id": "urn:x:print",
        "type": "HumanMadeObject",
        "_links": {"self": {"href": "urn:x:print"}, "la:apiVersion": {"name": "v1.0"}},
        "produced_by": {"type": "Production", "_complete": False, "assigned_by": [claim]},
    }
    (tmp_path / "in.json").write_text(json.dumps(work))
    result = crmgraph.export(tmp_path / "in.json", to="linked-art")
    result.save(tmp_path / "out.jsonl")
    assert not result.findings
    (claim,) = list(result)[1]["produced_by"]["attributed_by"]
    assert labels(claim["assigned"][0][link]) == ["Ann Eik"]
    credits = [("Ann Eik", "attributed to")] if link == "carried_out_by" else [(None, None)]
    for file in ("in.json", "out.jsonl"):
        rows = crmgraph.query(tmp_path / file, "makers")
        assert [(row["name"], row["role"]) for row in rows] == credits


def test_a_vocabulary_may_list_its_own_name(tmp_path):
    documents, left_out = exported(
        """:pot a crm:E55_Type ; crm:P71i_is_listed_in :list .
        :list crm:P1_is_identified_by [ rdfs:label "Wares" ; crm:P71i_is_listed_in :list ] .""",
        tmp_path,
    )
    assert documents["pot"]["referred_to_by"][0]["content"] == "Wares" and not left_out


def test_a_nationality_that_made_something_is_a_group(tmp_path):
    documents, _ = exported(
        """:jug a crm:E22_Human-Made_Object ;
          crm:P108i_was_produced_by [ crm:P14_carried_out_by :dutch ] .
        :dutch a crm:E74_Group ; crm:P2_has_type <http://vocab.getty.edu/aat/300379842> .
        :welsh a crm:E74_Group ; crm:P2_has_type <http://vocab.getty.edu/aat/300379842> .""",
        tmp_path,
    )
    assert documents["jug"]["produced_by"]["carried_out_by"][0]["type"] == "Group"
    assert documents["welsh"]["type"] == "Type"


@pytest.mark.parametrize(
    ("name", "kind"),
    [("Greek", "Group"), ("French, 19th century", "Group"), ("Ann French", "Person")],
)
def test_an_actor_named_as_a_people_is_a_group(tmp_path, name, kind):
    documents, _ = exported(f':who a crm:E39_Actor ; rdfs:label "{name}" .', tmp_path)
    assert documents["who"]["type"] == kind


def test_the_files_of_a_picture_are_its_access_points():
    graph = crmgraph.convert(EXAMPLES / "lido")
    files = {
        str(one)
        for one in graph.graph.objects(None, rdflib.URIRef(CRM + "P165i_is_incorporated_in"))
    }
    pictures = [
        one
        for work in crmgraph.export(graph, to="linked-art")
        for one in work.get("representation", ())
    ]
    points = {
        file["access_point"][0]["id"] for one in pictures for file in one["digitally_shown_by"]
    }
    assert points and points <= files


def test_a_pyoxigraph_store_gives_the_same_documents(graph):
    store = ox.Store()
    store.load(path=graph)
    assert list(crmgraph.export(store, to="linked-art")) == list(
        crmgraph.export(graph, to="linked-art")
    )


def test_a_folder_is_replaced_whole_and_holds_what_the_lines_do(graph, tmp_path):
    def run(source, target):
        with pytest.raises(SystemExit) as ended:
            main(["export", str(source), "--to", "linked-art", "-o", str(tmp_path / target)])
        return ended.value.code

    crmgraph.convert([{"id": "2", "title": "Withdrawn"}], mapping(RULES), output=tmp_path / "2.nt")
    assert run(tmp_path / "2.nt", "out") == run(graph, "out") == run(graph, "out.jsonl") == 0
    files = [json.loads(one.read_text("utf-8")) for one in (tmp_path / "out").glob("*/*")]
    lines = list(map(json.loads, (tmp_path / "out.jsonl").read_text("utf-8").splitlines()))
    assert sorted(files, key=str) == sorted(lines, key=str)
    (tmp_path / "out" / "Person" / "mine.json").write_text("{}")
    assert run(graph, "out") == run(graph, "out.csv") == 2


def test_a_second_export_keeps_the_users_files(graph, tmp_path):
    found = crmgraph.export(graph, to="linked-art")
    found.save(tmp_path)
    mine = [tmp_path / name for name in ("CNAME", "Person/.htaccess", "Person/index.html")]
    for file in mine:
        file.write_text("mine")
    before = sorted(tmp_path.rglob("*"))
    (tmp_path / "Person" / "withdrawn-0123456789abcdef.json").write_text("{}")
    found.save(tmp_path)
    assert sorted(tmp_path.rglob("*")) == before
    assert [file.read_text() for file in mine] == ["mine"] * 3


@pytest.fixture(scope="module")
def check(shared):
    from jsonschema import Draft202012Validator
    from referencing import Registry, Resource

    files = (shared / "linked-art" / "schema").glob("*.json")
    schemas = {file.stem: json.loads(file.read_text("utf-8")) for file in files}
    known = Registry().with_resources(
        (s["$id"], Resource.from_contents(s)) for s in schemas.values()
    )

    def check(document):
        name = SCHEMAS.get(document["type"], document["type"].lower())
        is_provenance = "300055863" in str(document.get("classified_as")) and name == "event"
        schema = schemas["provenance" if is_provenance else name]
        Draft202012Validator(schema, registry=known).validate(document)

    return check


@pytest.fixture
def round_trip(check, tmp_path):
    """A graph's documents must fit the schemas, and give the same works, makers and dates."""

    def answers(file):
        graph = crmgraph.open_graph(file)
        rows = list(crmgraph.query(graph, "makers"))
        made = crmgraph.query(graph, "made-during", params={"period": "1000-2100"})
        return (
            {row["work"] for row in rows},
            {(row["work"], row["maker"]) for row in rows if row["maker"]},
            {(row["work"], str(row["begin"])[:19], str(row["end"])[:19]) for row in made},
        )

    def round_trip(graph):
        result = crmgraph.export(graph, to="linked-art")
        for document in result:
            check(document)
            assert primary_names(document)
        result.save(tmp_path / "out.jsonl")
        before = answers(graph)
        assert all(before) and answers(tmp_path / "out.jsonl") == before

    return round_trip


@pytest.mark.parametrize("name", crmgraph.Mapping.names())
def test_the_examples_fit_the_schemas_and_come_back(name, round_trip):
    round_trip(crmgraph.convert(EXAMPLES / name, include_private=True))


@pytest.mark.parametrize(
    "name",
    ["dc/oai_ucldc_deleted.xml", "ead/niod_38640_nl.xml", "lido/marburg_primavera.xml"],
)
def test_real_records_fit_the_schemas_and_come_back(name, shared, round_trip):
    round_trip(crmgraph.convert(shared / "corpus" / name))


def test_tate_works_fit_the_schemas_and_come_back(tate, tate_rows, round_trip):
    round_trip(crmgraph.convert(tate_rows[::4], tate))


def test_joined_tables_fit_the_schemas_and_come_back(round_trip, cli, tmp_path):
    tables = sorted((EXAMPLES / "database").glob("*.csv"))
    assert cli("init", *tables, "-o", tmp_path / "m.yaml").status == 0
    round_trip(crmgraph.convert(tables, tmp_path / "m.yaml"))
