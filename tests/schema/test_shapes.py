"""A mapping's shapes pass its output, and fail a graph that the mapping could not have made."""

import os
import subprocess
import sys

import pyshacl
import pytest
import rdflib
from rdflib.namespace import RDF, RDFS, SH

import crmgraph
from crmgraph import Mapping, Ontology

BASE = "https://example.org/"


def term(code):
    return rdflib.URIRef(Ontology.load()[code].iri)


def node(path):
    return rdflib.URIRef(BASE + path)


def conforms(graph, shapes):
    return pyshacl.validate(graph, shacl_graph=shapes)[0]


def changed(graph, *, add=(), remove=()):
    copy = rdflib.Graph() + graph
    for pattern in remove:
        assert pattern in copy
        copy.remove(pattern)
    for triple in add:
        copy.add(triple)
    return copy


def run(rules, *records, record="{class: E22, key: id}"):
    """The graph of some records, which must conform, and the shapes."""
    mapping = Mapping.parse(f"name: m\nrecord: {record}\n{rules}")
    graph, shapes = crmgraph.convert(list(records), mapping).graph, mapping.shapes()
    assert len(graph) and conforms(graph, shapes)
    return graph, shapes


@pytest.fixture(scope="module")
def saved_shapes(root):
    """Those in shapes/, which test_generated.py holds to be current."""
    return lambda name: rdflib.Graph().parse(root / "shapes" / f"{name}.ttl")


@pytest.mark.parametrize("name", Mapping.names())
def test_examples_conform(name, built_in, examples, example_graph, saved_shapes):
    shapes = saved_shapes(name)
    assert conforms(example_graph(name), shapes)
    options = {"base": f"urn:x:{name}/", "include_private": True, "keep_unmapped": True}
    assert conforms(crmgraph.convert(examples(name), built_in(name), **options).graph, shapes)


@pytest.mark.parametrize("name", Mapping.names())
def test_built_in_shapes_can_fail(name, example_graph, saved_shapes):
    graph, shapes = example_graph(name), saved_shapes(name)
    wording = [(title, term("P190"), None) for title in set(graph.objects(None, term("P102")))]
    assert not conforms(changed(graph, remove=wording), shapes)
    thing, making = max(graph.subject_objects(term("P108i")))
    second = [(thing, term("P108i"), node("second")), (node("second"), RDF.type, term("E12"))]
    second += [(node("second"), *said) for said in graph.predicate_objects(making)]
    assert not conforms(changed(graph, add=second), shapes)


@pytest.mark.parametrize("name", ["dc", "ead", "lido"])
def test_real_files_conform(name, shared, built_in, saved_shapes):
    files = sorted((shared / "corpus" / name).iterdir(), key=lambda path: path.stat().st_size)
    small = [path for path in files if "lido07" not in path.name][:3]
    graph = crmgraph.convert(small, built_in(name)).graph
    assert len(graph) > 100 and conforms(graph, saved_shapes(name))


def test_a_collection_may_be_lent_and_have_a_donor(saved_shapes, built_in):
    """Its code names an acquisition or a loan, but a donor among its creators is an acquisition."""
    records = [
        {"level": "acquisition", "acquisition code": "L1", "acquisition method": "loan"},
        {"level": "collection", "main reference code": "C1", "title": "Quays"}
        | {"acquisition code": "L1", "creator": {"name": "Oak, Ann", "function": "donor"}},
    ]
    graph = crmgraph.convert(records, built_in("sepiades"), include_private=True).graph
    assert {term("P24i"), term("P30i")} <= set(graph.predicates(node("sepiades/C1")))
    assert conforms(graph, saved_shapes("sepiades"))


def test_an_optional_one_of_takes_at_most_one():
    rules = "optional: [{one_of: [{path: P24i > E8, from: gift}, {path: P30i > E10, from: loan}]}]"
    given, shapes = run(rules, {"id": "1", "gift": "G1"}, {"id": "2"})
    both = given + run(rules, {"id": "1", "loan": "L1"})[0]
    _, report, _ = pyshacl.validate(both, shacl_graph=shapes)
    assert (None, SH.sourceConstraintComponent, SH.XoneConstraintComponent) in report
    mapping = Mapping.parse(f"name: m\nrecord: {{class: E22, key: id}}\n{rules}")
    found = crmgraph.validate(both, mapping=mapping).violations
    assert any("at most one of: P24i" in finding.message for finding in found)


def test_tate_conforms(tate, tate_rows):
    assert conforms(crmgraph.convert(tate_rows[::4], tate).graph, tate.shapes())


class TestTate:
    def graph(self, tate, **more):
        row = {
            "accession_number": "N1",
            "id": "7",
            "title": "Quay",
            "artist": "Jo",
            "artistId": "3",
        }
        return crmgraph.convert([row | {"dateText": "1900"} | more], tate).graph

    def test_the_accession_number_is_required(self, tate):
        graph, number = self.graph(tate), node("tate/N1/identifier-accession-number")
        assert conforms(graph, tate.shapes())
        for link in (
            (None, term("P1"), number),
            (None, term("P48"), None),
            (number, term("P2"), None),
        ):
            assert not conforms(changed(graph, remove=[link]), tate.shapes())

    def test_one_cell_may_name_makers_and_an_influence(self, tate):
        graph = self.graph(tate, artist="Jo Oak; Al Elm; after Cy Ash", artistId="")
        assert [len(set(graph.objects(None, term(code)))) for code in ("P14", "P15")] == [2, 1]
        assert conforms(graph, tate.shapes())

    @pytest.mark.parametrize("other", [{"title": "Pier"}, {"id": "8"}])
    def test_a_second_value_fails(self, tate, other):
        assert not conforms(self.graph(tate) + self.graph(tate, **other), tate.shapes())

    def test_validate_names_the_cause(self, tate, tmp_path, cli, root):
        changed(self.graph(tate), remove=[(None, term("P48"), None)]).serialize(tmp_path / "g.ttl")
        done = cli("validate", tmp_path / "g.ttl", "-m", root / "examples" / "tate.yaml")
        assert done.status == 1
        assert "must have at least 1 P48 has preferred identifier" in done.out + done.err


def test_a_cell_of_one_name_gives_one_maker_or_influence():
    rules = "optional: [{use: maker, from: by, as: name}]"
    made, shapes = run(rules, {"id": "1", "by": "Jo Oak"})
    for other in ("after Jo Oak", "Al Elm"):
        assert not conforms(made + run(rules, {"id": "1", "by": other})[0], shapes)


def test_a_required_one_of_takes_exactly_one():
    rules = "one_of: [{path: P52 > E39, from: owner}, {path: P50 > E39, from: keeper}]"
    owned, shapes = run(rules, {"id": "1", "owner": "Jo", "keeper": "Al"})
    kept, _ = run(rules, {"id": "1", "keeper": "Al"})
    assert (None, SH.xone, None) in shapes
    assert not conforms(owned + kept, shapes)
    assert not conforms(changed(owned, remove=[(None, term("P52"), None)]), shapes)


def test_a_one_of_under_a_list_holds_for_each_value():
    rules = """required:
      - from: who
        split: ";"
        one_of: [{path: P52 > E39, when: {$: Jo}}, {path: P50 > E39}]"""
    graph, shapes = run(rules, {"id": "1", "who": "Jo; Al"})
    assert (None, SH.xone, None) not in shapes
    links = [(None, term("P52"), None), (None, term("P50"), None)]
    assert not conforms(changed(graph, remove=links), shapes)


def test_a_one_of_holds_in_the_node_of_each_group():
    rules = """optional:
      - each: show
        path: P16i > E7
        one_of: [{path: P14 > E39, from: by}, {path: P7 > E53, from: at}]"""
    graph, shapes = run(rules, {"id": "1", "show": [{"by": "Jo"}, {"at": "Hull"}]})
    by, place = graph.value(None, term("P14"), next(graph.objects(None, term("P14")))), term("P7")
    both = [(by, place, next(graph.objects(None, place)))]
    assert not conforms(changed(graph, add=both), shapes)


def test_a_one_of_is_not_stated_where_another_rule_gives_a_side():
    rules = """optional:
      - {path: P52 > E39, from: heir}
      - one_of: [{path: P52 > E39, from: owner}, {path: P50 > E39, from: keeper}]"""
    run(rules, {"id": "1", "heir": "Jo", "keeper": "Al"})


def test_rules_on_one_property_are_counted_by_type():
    rules = """optional:
      - {use: identifier, from: old, type: old number}
      - {use: identifier, from: other, type: other number, split: ";"}"""
    graph, shapes = run(rules, {"id": "1", "old": "a", "other": "b; c; d"})
    first = node("m/1/identifier-old")
    second = [(node("second"), *said) for said in graph.predicate_objects(first)]
    assert not conforms(
        changed(graph, add=[(node("m/1"), term("P1"), node("second")), *second]), shapes
    )


def test_two_required_rules_need_two_values():
    rules = "required: [{use: identifier, from: a}, {use: identifier, from: b}]"
    graph, shapes = run(rules, {"id": "1", "a": "x", "b": "x"})
    assert not conforms(changed(graph, remove=[(None, None, node("m/1/identifier-b"))]), shapes)


def test_two_selectors_that_find_one_field_describe_one_node():
    rules = """required:
      - {use: identifier, from: a, type: old}
      - {use: identifier, from: [a, b], type: new}"""
    graph, _ = run(rules, {"id": "1", "a": "x"})
    assert len(set(graph.objects(node("m/1/identifier-a"), term("P2")))) == 2


def test_a_part_of_the_records_class_is_no_record():
    rules = "required: [{use: title, from: title}]\noptional: [{use: support, from: support}]"
    graph, shapes = run(rules, {"id": "1", "title": "Quay", "support": "canvas"})
    assert not conforms(changed(graph, remove=[(None, term("P102"), None)]), shapes)
    assert not conforms(changed(graph, remove=[(None, term("P45"), None)]), shapes)


def test_nested_records_are_checked_at_any_depth_beside_parts():
    rules = """required: [{use: title, from: title}]
optional:
  - {use: support, from: support}
  - {each: parts, path: P46 > E22, record: [record]}"""
    deepest = {"id": "3", "title": "Leaf", "support": "paper"}
    top = {"id": "1", "title": "Box", "parts": [{"id": "2", "title": "Book", "parts": [deepest]}]}
    graph, shapes = run(rules, top)
    assert not conforms(changed(graph, remove=[(node("m/3"), term("P102"), None)]), shapes)


def test_each_kind_has_its_own_rules():
    rules = """kinds:
      - name: print
        when: {kind: print}
        required: [{path: P2 > E55, value: print}, {path: P57, from: n}]
      - {name: book, class: E33, when: {kind: book}, required: [{use: title, from: title}]}"""
    records = {"id": "1", "kind": "print", "n": "2"}, {"id": "2", "kind": "book", "title": "T"}
    graph, shapes = run(rules, *records, {"id": "3"})
    for link in ("P57", "P102"):
        assert not conforms(changed(graph, remove=[(None, term(link), None)]), shapes)


def test_a_shared_node_gathers_values_from_many_records():
    rules = """optional:
      - {path: P52 > E39, from: who, key: n, required: [{path: P74 > E53, from: home}]}"""
    one, other = {"who": "Jo", "home": "Hull"}, {"who": "JO", "home": "Leeds"}
    graph, shapes = run(rules, {"id": "1", "n": "5"} | one, {"id": "2", "n": "5"} | other)
    assert not conforms(changed(graph, remove=[(None, term("P74"), None)]), shapes)


def test_merged_rows_have_no_maximum():
    rows = {"id": "1", "title": "Quay"}, {"id": "1", "title": "Pier"}
    run("required: [{use: title, from: title}]", *rows, record="{class: E22, key: id, merge: true}")


def test_a_type_is_known_by_any_of_its_spellings():
    rules = "required: [{use: identifier, from: id, type: shelf mark}, {use: type, from: kind}]"
    graph, _ = run(rules, {"id": "1", "kind": "Shelf Mark"})
    assert (None, RDFS.label, rdflib.Literal("shelf mark")) not in graph


def test_what_an_optional_group_requires_comes_together():
    rules = "optional: [{required: [{path: P52 > E39, from: a}, {path: P55 > E53, from: b}]}]"
    graph, shapes = run(rules, {"id": "1", "a": "Jo", "b": "Hull"}, {"id": "2", "a": "Al"})
    assert not conforms(changed(graph, remove=[(None, term("P55"), None)]), shapes)


def test_text_that_no_parser_reads_may_be_kept_as_a_note():
    rules = "optional: [{path: P57, from: count}, {use: note, from: remark, type: count}]"
    graph, _ = run(rules, {"id": "1", "count": "several", "remark": "two lost"})
    assert len(set(graph.objects(None, term("P3")))) == 2


def test_the_longest_path_is_not_too_deep_for_pyshacl():
    path = " > ".join(["P46 > E22"] * 11)
    graph, shapes = run(f"required: [{{path: {path} > P3, from: a}}]", {"id": "1", "a": "x"})
    assert not conforms(changed(graph, remove=[(None, term("P3"), None)]), shapes)


def test_the_mappings_text_stays_text():
    rules = r"""required: [{use: identifier, from: id, type: 'a "b" \u0041 ] . #'}]"""
    run(rules, {"id": "1"})


def test_shapes_are_standard(tate):
    assert pyshacl.validate(rdflib.Graph(), shacl_graph=tate.shapes(), meta_shacl=True)[0]


def test_shapes_do_not_depend_on_hashing(root):
    command = [sys.executable, "-m", "crmgraph", "shapes", "te-manawa"]
    done = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7"}, capture_output=True)
    assert done.stdout == (root / "shapes" / "te-manawa.ttl").read_bytes()
