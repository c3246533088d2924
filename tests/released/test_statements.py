"""Correct results of release 1abc389, which corrections elsewhere must leave as they were."""

import pytest
from mappings.asking_dc import Mapped
from mappings.finding_aids import containers, finding_aid, unit

import crmgraph

HEIGHT = "<http://vocab.getty.edu/aat/300055644>"


@pytest.mark.parametrize(
    ("genre", "cls"),
    [("Person", "E21"), ("Organisation", "E74"), ("Agent", "E39"), ("lieu", "E53")],
)
def test_a_record_whose_class_is_corrected_keeps_its_iri(genre, cls):
    graph = Mapped([{"identifier": "7", "type": genre, "creator": "Oak, Ann"}], "dc")
    assert cls in graph.classes("7")
    assert "<https://example.org/dc/7> " in graph.text
    assert "Collecting" not in graph.text


def test_a_contentdm_record_with_no_key_keeps_its_iri(tmp_path):
    file = tmp_path / "export.xml"
    file.write_text(
        "<metadata><record><title>Weir</title><type>photograph</type>"
        "<date-created>2013-05-14</date-created><contentdm-number>4</contentdm-number>"
        "<contentdm-fileName>5.jp2</contentdm-fileName></record></metadata>"
    )
    assert "<https://example.org/dc/~6d340260bb7a273c618e> " in Mapped(file, "dc").text


@pytest.mark.parametrize(("genre", "path"), [("Collection", "P108i/P14"), ("Fossil", "P12i/P14")])
def test_a_collector_made_a_collection_and_collected_a_specimen(genre, path):
    graph = Mapped([{"identifier": "1", "type": genre, "creator": "Oak, Ann (collector)"}], "dc")
    assert graph.at("1", path) == {"Oak, Ann"}


def test_public_domain_is_still_a_statement_of_rights():
    graph = Mapped([{"identifier": "1", "type": "Text", "rights": "Public domain"}], "dc")
    assert graph.at("1", "P104") == {"Public domain"}


def test_a_height_has_its_aat_id(tmp_path):
    for size in ("<dimensions>12 x 40 cm</dimensions>", '<dimensions unit="cm">12x40</dimensions>'):
        file = finding_aid(tmp_path, unit("1", f"<physdesc>{size}</physdesc>"))
        assert HEIGHT in Mapped(file, "ead").text
    photograph = {"level": "photograph", "main reference code": "1", "dimensions": "9 x 12 cm"}
    assert HEIGHT in Mapped([photograph], "sepiades").text


@pytest.mark.parametrize(
    ("given", "types"),
    [
        ("inner: wallet", ("box 1", "wallet 2")),
        ("inner: [wallet, slip], innermost: slip", ("box 1", "wallet 2", "slip 3")),
        ("innermost: volume", ("box 1", "folder 2", "volume 3")),
    ],
)
def test_the_parameters_of_container_name_types(tmp_path, given, types):
    mapping = tmp_path / "own.yaml"
    mapping.write_text(
        "name: own\nextends: ead\noptional:\n"
        f"  - {{for: component, use: container, each: did/shelved/container, {given}}}"
    )
    file = finding_aid(tmp_path, unit("1", f"<shelved>{containers(*types)}</shelved>"))
    assert Mapped(file, mapping).at("1", "P55") == {", ".join(types)}


@pytest.mark.parametrize(
    "text",
    [
        "extends: dc\noptional: [{from: region, one_of: [{use: covered}, {use: note}]}]",
        "extends: lido\npatterns: {event: {optional: [{path: P32 > E55, from: eventMethod/term}]}}",
        "extends: amico\npatterns:\n  figures:\n    path: <span>\n    merge: true\n"
        "    params: {span: P4 > E52, qualifier: '', shown: '', bound: '', drops: ''}",
    ],
)
def test_a_mapping_that_uses_or_replaces_a_released_pattern_passes_its_check(text):
    assert crmgraph.Mapping.parse(f"name: own\n{text}").check().conforms
