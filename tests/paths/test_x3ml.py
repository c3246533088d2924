"""Checking X3ML mappings. Those written here are invented."""

from pathlib import Path

import pytest

import crmgraph
from crmgraph.cli.app import main
from crmgraph.render.x3ml import describe_x3ml, x3ml_diagram

EXAMPLE = Path(__file__).parents[2] / "examples" / "kiln.x3ml"
PREFIXES = {
    "crm": "http://www.cidoc-crm.org/cidoc-crm/",
    "dig": "http://www.ics.forth.gr/isl/CRMext/CRMdig.rdfs/",
    "own": "https://own.example/terms/",
}
THING, MAKING = "E22_Human-Made_Object", "E12_Production"


def named(tag, name):
    return f"<{tag}>{name if ':' in name else 'crm:' + name}</{tag}>"


def entity(types, inside="", attributes=""):
    return (
        f"<entity {attributes}>{''.join(named('type', t) for t in types.split())}{inside}</entity>"
    )


def chain(*steps):
    def node(text):
        return text if text.startswith("<") else entity(text)

    return [node(one) if n % 2 else named("relationship", one) for n, one in enumerate(steps)]


def link(*steps, attributes=""):
    *path, end = chain(*steps)
    return (
        f"<link {attributes}><path><target_relation>{''.join(path)}</target_relation></path>"
        f"<range><target_node>{end}</target_node></range></link>\n"
    )


def additional(*steps):
    return f"<additional>{''.join(chain(*steps))}</additional>"


def check(folder, domain, *links):
    declared = "".join(f'<namespace prefix="{p}" uri="{iri}"/>' for p, iri in PREFIXES.items())
    (folder / "m.x3ml").write_text(
        f"<x3ml><namespaces>{declared}</namespaces><mappings><mapping><domain><target_node>"
        f"{entity(domain)}</target_node></domain>\n{''.join(links)}</mapping></mappings></x3ml>"
    )
    return [(one.code, one.severity) for one in crmgraph.check_x3ml(folder / "m.x3ml").findings]


@pytest.mark.parametrize(
    ("domain", "written", "found"),
    [
        (THING, link("P108i_was_produced_by", MAKING, "P14_carried_out_by", "E21_Person"), None),
        (THING, link("P108i_was_produced_by", MAKING, "P14_carried_out_by", "E53_Place"), "range"),
        (THING, link("P46_is_composed_of", THING, "P7_took_place_at", "E53_Place"), "domain"),
        (THING, link("P3_has_note", "rdfs:Literal"), None),
        (THING, link("P3_has_note", "E41_Appellation"), "range"),
        (THING, link("P2_has_type", "xsd:string"), "range"),
        (THING, link("P3_has_note", "rdfs:Literal", "P2_has_type", "E55_Type"), "domain"),
        (
            THING,
            link("P2_has_type", entity("E55_Type", additional("P7_took_place_at", "E53_Place"))),
            "domain",
        ),
        (
            THING,
            link(
                "P1_is_identified_by",
                "E41_Appellation E33_Linguistic_Object",
                "P72_has_language",
                "E56_Language",
            ),
            None,
        ),
        (THING, link("P12i_was_present_at", "E7_Activity E21_Person"), "disjoint"),
        (THING, link("P1_is_identified_by", "E41_Appelation"), "unknown-term"),
        (THING, link("E55_Type", "E55_Type"), "unknown-term"),
        (THING, link("P2_has_type", "nobody:Type"), "unknown-prefix"),
        (THING, link("P7_took_place_at", "E53_Place", attributes='skip="true"'), None),
        ("PC14_carried_out_by", link("P02_has_range", "E53_Place"), "range"),
        (THING, "<link><range><target_node/></range></link>", "x3ml-syntax"),
    ],
)
def test_violations(tmp_path, domain, written, found):
    assert check(tmp_path, domain, written) == ([(found, "violation")] if found else [])


@pytest.mark.parametrize(
    ("written", "found"),
    [
        (link("P52_has_current_owner", "E40_Legal_Body"), ("retired-term", "warning")),
        (link("P46_is_composed_of", "E22_Man-Made_Object"), ("old-term", "warning")),
        (link("P52_has_current_owner", "E1_CRM_Entity"), ("general-class", "warning")),
        (link("P46_is_composed_of", f"{THING} E52_Time-Span"), ("unlikely-class", "warning")),
        (link("P52_has_current_owner", "own:Museum"), ("unchecked", "info")),
        (
            link("P138i_has_representation", "E36_Visual_Item dig:D9_Data_Object"),
            ("old-term", "warning"),
        ),
    ],
)
def test_what_is_no_violation(tmp_path, written, found):
    assert check(tmp_path, THING, written) == [found]


def generated(types, generator):
    return entity(types, f'<instance_generator name="{generator}"/>')


@pytest.mark.parametrize(
    ("relationship", "types", "generator", "wrong"),
    [
        ("P2_has_type", "E55_Type", "Constant", True),
        ("P2_has_type", "E55_Type", "prefLabel", True),
        ("P2_has_type", "E55_Type", "SimpleLabel", True),
        ("P2_has_type", "E55_Type", "UUID", False),
        ("P2_has_type", "E55_Type", "OfOurOwn", False),
        ("P3_has_note", "rdfs:Literal", "Constant", False),
        ("P3_has_note", "rdfs:Literal", "UUID", True),
        ("rdfs:label", "xsd:string", "URIorUUID", True),
    ],
)
def test_a_generator_must_make_what_the_type_is(tmp_path, relationship, types, generator, wrong):
    written = link(relationship, generated(types, generator))
    assert check(tmp_path, THING, written) == [("generator", "warning")] * wrong


def test_an_unknown_type_is_a_node_where_the_property_needs_one(tmp_path):
    found = check(tmp_path, THING, link("P2_has_type", generated("own:Sort", "Constant")))
    assert ("generator", "warning") in found
    found = check(tmp_path, THING, link("rdfs:label", generated("own:Text", "Constant")))
    assert ("generator", "warning") not in found


@pytest.mark.parametrize(
    ("definition", "is_text"),
    [
        ("><pattern>{a}</pattern></generator>", True),
        (' prefix="own"><pattern>{a}</pattern></generator>', False),
        ('><custom generatorClass="gr.forth.GermanDate"/></generator>', True),
        ('><custom generatorClass="gr.forth.RemoveTerm"/></generator>', False),
        ("><unclosed>", False),
    ],
)
def test_the_policy_beside_a_mapping_is_read(tmp_path, definition, is_text):
    policy = f'<generator_policy><generator name="Ours"{definition}</generator_policy>'
    (tmp_path / "generator-policy.xml").write_text(policy)
    written = link("P2_has_type", generated("E55_Type", "Ours"))
    assert check(tmp_path, THING, written) == [("generator", "warning")] * is_text


def test_entities_with_one_variable_are_one_node(tmp_path):
    def event(cls):
        return entity(cls, attributes='variable="e"')

    made = link("P108i_was_produced_by", event(MAKING))
    by = link("P12i_was_present_at", event("E5_Event"), "P14_carried_out_by", "E39_Actor")
    assert check(tmp_path, THING, made, by) == []
    assert check(tmp_path, THING, by) == [("general-class", "warning")]


def test_the_command_gives_file_line_and_repair(capsys):
    with pytest.raises(SystemExit) as ended:
        main(["check", str(EXAMPLE)])
    assert ended.value.code == 1 and "E41_Appellation" in capsys.readouterr().out
    first, second = crmgraph.check_x3ml(EXAMPLE).violations
    assert (first.file, first.line, second.line) == (str(EXAMPLE), 16, 30)
    assert "P108i > E12 > P4" in first.hint


def test_it_is_drawn_and_described():
    assert "P4 has time-span > E52 Time-Span  <- fired" in describe_x3ml(EXAMPLE)
    assert [line.code for line in x3ml_diagram(EXAMPLE).lines] == ["P4", "P1"]


@pytest.mark.parametrize(
    ("text", "said"), [("<x3ml>\n<a></x3ml>", "not closed"), ("<a/>", "not X3ML")]
)
def test_a_file_that_cannot_be_read_is_named(tmp_path, text, said):
    (tmp_path / "m.x3ml").write_text(text)
    with pytest.raises(crmgraph.CrmGraphError, match=f"m.x3ml.*{said}"):
        crmgraph.check_x3ml(tmp_path / "m.x3ml")


def test_published_mappings_are_read(shared):
    files = sorted((shared / "x3ml" / "real").rglob("*.x3ml"))
    assert files
    for file in files:
        summary = crmgraph.check_x3ml(file).summary()
        assert summary["steps"] >= len(x3ml_diagram(file).lines) > 0
