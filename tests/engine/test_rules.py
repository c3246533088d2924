from engine_kit import Mapped, mapping

import crmgraph


def one(text, **fields):
    return Mapped(text, [{"id": "1", **fields}])


def test_separate_fields_meet_on_one_production_and_none_is_made_for_nothing():
    text = """optional:
  - {use: maker, from: artist}
  - {use: date, from: date}
  - {path: P108i > E12, type: making, optional: [{path: P7, from: place}]}"""
    graph = one(text, artist="Ana", date="1900", place="Nelson")
    assert len(graph.instances("E12")) == 1
    assert [graph.says(f"P108i {code}") for code in ("P14", "P4", "P7", "P2")] == [
        ["Ana"],
        ["1900"],
        ["Nelson"],
        ["making"],
    ]
    assert len(one(text).triples) == 2


def test_a_role_is_the_plain_link_and_its_property_class():
    graph = one("optional: [{path: P108i > E12 > P14, from: a, P14.1: r}]", a="Ana", r="printer")
    assert graph.nodes("P108i P14") == graph.nodes("P108i P01i P02")
    assert graph.says("P108i P01i P14.1") == ["printer"]
    assert graph.classes("P108i P01i") == ["PC14"]
    assert (
        one("optional: [{path: P108i > E12 > P14, from: a, P14.1: r}]", a="A").instances("PC14")
        == []
    )


def test_the_property_class_of_an_inverse_keeps_the_direction_of_its_property():
    graph = one("optional: [{path: P138i > E36, from: a, P138.1: r}]", a="x.jpg", r="detail")
    assert graph.nodes("P02i P01") == graph.nodes("P138i")


def test_wording_decides_between_maker_attribution_and_influence():
    text = "optional: [{use: maker, from: a, role: r}]"
    assert one(text, a="Ana", r="painter").says("P108i P14") == ["Ana"]
    for fields in ({"a": "Ana", "r": "attributed to"}, {"a": "attributed to Ana"}):
        graph = one(text, **fields)
        assert graph.says("P108i P14") == []
        assert graph.says("P108i P140i P141") == ["Ana"]
        assert graph.says("P108i P140i P2") == ["attributed to"]
    for fields in ({"a": "Ana", "r": "after"}, {"a": "after Ana"}):
        graph = one(text, **fields)
        assert (graph.says("P108i P14"), graph.says("P108i P15")) == ([], ["Ana"])
        assert graph.says("P108i P3") == ["after Ana"]


def test_a_name_gives_its_life_and_role():
    graph = one("optional: [{use: maker, from: a}]", a="West, Bea, 1939- (editor)")
    assert graph.says("P108i P14") == ["West, Bea"]
    assert "E21" in graph.classes("P108i P14")
    assert graph.says("P108i P14 P98i P4 P82a") == ["1939-01-01T00:00:00"]
    assert graph.says("P108i P01i P14.1") == ["editor"]


def test_a_part_of_a_name_that_no_rule_maps_is_reported():
    graph = one("optional: [{path: P52, from: a, as: name}]", a="West, Bea (editor)")
    assert graph.codes == ["unmapped-part"]


def test_groups_never_cross():
    text = """optional:
  - {each: maker, optional: [{use: maker, from: name, role: role}]}
  - {each: size, optional: [{use: dimension, from: value, unit_from: unit}]}"""
    graph = one(
        text,
        maker=[{"name": "Ana", "role": "painter"}, {"name": "Bo", "role": "framer"}],
        size=[{"value": "10", "unit": "cm"}, {"value": "10", "unit": "kg"}],
    )
    roles = {(*graph.says("P02", n), *graph.says("P14.1", n)) for n in graph.instances("PC14")}
    assert roles == {("Ana", "painter"), ("Bo", "framer")}
    assert sorted(graph.says("P91", n) for n in graph.nodes("P43")) == [
        ["centimetres"],
        ["kilograms"],
    ]


def test_two_fields_with_one_value_are_two_nodes():
    text = """optional:
  - {use: dimension, from: h, type: height}
  - {use: dimension, from: w, type: width}
  - {use: dimensions, from: d}"""
    graph = one(text, h="5", w="5", d="5 x 5 cm")
    assert [len(graph.nodes("P2", node)) for node in graph.nodes("P43")] == [1, 1, 1, 1]


def test_the_accession_number_is_one_node_for_p1_and_p48():
    graph = one("required: [{use: accession_number, from: id}]")
    assert graph.nodes("P1") == graph.nodes("P48")
    assert graph.nodes("P1 P2")[0].value == "http://vocab.getty.edu/aat/300312355"


def test_a_source_word_is_not_taken_for_a_listed_term():
    [node] = one("optional: [{use: subject, from: s}]", s="weight").nodes("P128 P129")
    assert "getty" not in node.value


def test_a_record_without_a_required_value_is_reported_and_leaves_nothing():
    graph = Mapped(
        "required: [{use: title, from: t}]\noptional: [{use: maker, from: a}]",
        [{"id": "1", "a": "Ana"}, {"id": "2", "t": "Wharf"}],
    )
    assert (graph.report.records_read, graph.report.records_mapped) == (2, 1)
    assert "Ana" not in graph.text
    [found] = graph.report.violations
    assert (found.code, found.record, found.field) == ("missing-required", "1", "t")
    assert graph.counts("a") == (0, 0, 1)


def test_a_node_without_all_its_required_values_is_not_made():
    text = """optional:
  - path: P16i > E7
    required: [{path: P14, from: a}, {path: P7, from: b}]
    optional: [{path: P3, from: c}]"""
    for fields in ({"a": "x", "c": "z"}, {"b": "y", "c": "z"}):
        assert len(one(text, **fields).triples) == 2
    assert one(text, a="x", b="y", c="z").says("P16i P3") == ["z"]


def test_one_of_takes_the_first_alternative_that_finds_a_value():
    text = "optional: [{one_of: [{use: date, from: a}, {use: date, from: b}]}]"
    assert one(text, a="1900", b="1950").says("P108i P4") == ["1900"]
    assert one(text, a="soon", b="1950").says("P108i P4") == ["1950"]
    assert one(text, b="later").says("P108i P4") == ["later"]
    assert one(text, a="1900", b="1950").counts("b") == (0, 0, 1)


def test_conditions():
    def holds(condition, **fields):
        return bool(one(f"optional: [{{path: P3, from: id, {condition}}}]", **fields).says("P3"))

    assert holds("when: {a: Big Box}", a="big  box")
    assert not holds("when: {a: x, b: y}", a="x")
    assert holds("when: [{a: x}, {b: y}]", b="y")
    assert holds("when: {a: [x, y]}", a=["z", "y"])
    assert not holds("unless: {a: x}", a="x")
    assert holds("when: {a: false}")
    assert not holds("when: {a: 'true'}", a="x")
    assert holds("when: {a: {not: {matches: '^x'}}}", a="yx")
    assert holds("when: {a: {lookup: {m: man}, is: man}}", a="M")


def test_a_condition_alone_can_make_a_node():
    text = "optional: [{path: P30i > E10, type: loan, when: {lent: y}, covers: lent}]"
    assert one(text, lent="Y").says("P30i P2") == ["loan"]
    assert one(text, lent="Y").counts("lent") == (1, 0, 0)
    assert one(text, lent="N").says("P30i") == []


def test_a_constant_is_no_reason_to_make_its_subject():
    text = """optional:
  - {path: P50 > E74, value: The Gallery}
  - path: P24i > E8
    optional: [{path: P22 > E74, value: The Gallery}, {path: P4, from: d}]"""
    assert (one(text).says("P50"), one(text).says("P24i")) == (["The Gallery"], [])
    assert one(text, d="1950").says("P24i P22") == ["The Gallery"]


def test_split_extract_lookup_and_template():
    text = r"""optional:
  - {path: P45, from: m, split: [";", " and "], lookup: {w/c: watercolour}}
  - {path: P2, from: t, split: ";", lookup: {a: A}, unlisted: skip}
  - {path: P1 > E42, from: c, extract: '(?P<text>\d+)-(?P<kind>\w+)', type: {from: $kind}}
  - {path: P3, text: ["{c} of {none}", "{{{c}}}"]}"""
    graph = one(text, m="W/C; ink (red; black) and chalk;", t="a;b", c="12-old")
    assert graph.says("P45") == ["chalk", "ink (red; black)", "watercolour"]
    assert (graph.says("P2"), graph.counts("t")) == (["A"], (1, 0, 1))
    assert (graph.says("P1"), graph.says("P1 P2")) == (["12"], ["old"])
    assert graph.says("P3") == ["{12-old}"]


def test_what_a_parser_cannot_read_is_kept_as_a_note_and_reported():
    graph = one("optional: [{use: dimension, from: h, unit: cm}]", h="tall")
    assert (graph.instances("E54"), graph.says("P3")) == ([], ["tall"])
    assert (graph.codes, graph.says("P01i P3.1")) == (["unreadable-number"], ["h"])


def test_numbers_are_typed():
    graph = one("optional: [{path: P57, from: n}, {use: price, from: p}]", n="3", p="NZ$1,200.50")
    assert graph.nodes("P57")[0].datatype.value.endswith("#integer")
    assert graph.nodes("P24i P179 P90")[0].datatype.value.endswith("#decimal")
    assert (graph.says("P24i P179 P90"), graph.says("P24i P179 P180")) == (["1200.5"], ["NZD"])


def test_a_purchase_is_the_acquisition():
    text = "optional: [{use: price, from: p}, {use: acquired_from, from: s}]"
    assert one(text, p="£5", s="Ana").classes("P24i") == ["E8", "E96"]


def test_a_surplus_value_for_a_property_of_one_is_reported():
    graph = one("optional: [{path: P48, from: n}, {path: P2, from: t}]", n=["a", "b"], t=["x", "y"])
    assert (graph.says("P48"), graph.counts("n")) == (["a"], (1, 0, 1))
    assert graph.says("P2") == ["x", "y"]


def test_a_reversed_step():
    graph = one("optional: [{path: ^P70 > E31 > P3, from: n}]", n="seen")
    [document] = graph.instances("E31")
    assert graph.nodes("P70", document) == graph.instances("E22")


def test_deep_rules_run():
    rule, fields = "{path: P3, from: n}", {"n": "deep"}
    for _ in range(12):
        rule, fields = f"{{path: P46 > E22, each: p, optional: [{rule}]}}", {"p": fields}
    assert one(f"optional: [{rule}]", **fields).says("P46 " * 12 + "P3") == ["deep"]


def test_a_registered_parser():
    crmgraph.register_parser("shout", lambda text: {"text": text.upper(), "size": len(text)})
    graph = one("optional: [{path: P2, from: a, as: shout, type: {from: $size}}]", a="hi")
    assert (graph.says("P2"), graph.says("P2 P2")) == (["HI"], ["2"])


def test_selectors_on_xml(tmp_path):
    (tmp_path / "a.xml").write_text(
        """<all><item id="1" xml:lang="mi">
        <t type="main">Kāinga</t><t>Other</t><d>own <b>bold</b></d>
        <g><g><s>deep</s></g></g><n>N1</n></item></all>""",
        encoding="utf-8",
    )
    text = """record: {class: E22, key: "@id"}
optional:
  - {use: title, from: "t[@type=main]", covers: "t/@type"}
  - {path: P2, from: "t[!@type]"}
  - {path: P3, from: d/text()}
  - {path: P45, from: g//s}
  - {path: P1 > E42, from: "n|x"}"""
    graph = Mapped(text, tmp_path / "a.xml")
    assert [(n.value, n.language) for n in graph.nodes("P102 P190")] == [("Kāinga", "mi")]
    assert [graph.says(code) for code in ("P2", "P3", "P45")] == [["Other"], ["own"], ["deep"]]
    assert graph.nodes("P1 P190")[0].language is None
    assert [f.field for f in graph.report.findings] == ["d/b"]


def test_a_header_that_looks_like_a_selector():
    fields = {"H/W": "a", "Size [cm]": "b", "Price $": "c", "$ value": "d", "No.": "e", "x[": "f"}
    rules = ", ".join(f"{{path: P3, from: '{name}'}}" for name in fields)
    assert one(f"optional: [{rules}]", **fields).says("P3") == list("abcdef")


def test_a_link_back_to_the_record_closes_a_triangle():
    text = (
        "optional: [{path: P34i > E14 > P35 > E3, from: c, optional: [{path: ^P44, to: record}]}]"
    )
    graph = one(text, c="torn")
    assert graph.nodes("P44") == graph.nodes("P34i P35") != []


def test_a_term_of_an_extension_is_stated_with_the_crm_term_above_it(tmp_path):
    (tmp_path / "x.ttl").write_text(
        """@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        <http://x.example/X1_Flight> rdfs:subClassOf crm:E7_Activity .
        <http://x.example/Y1_flew_in> rdfs:subPropertyOf crm:P16i_was_used_for ."""
    )
    graph = one(f"ontologies: {tmp_path / 'x.ttl'}\noptional: [{{path: Y1 > X1, from: f}}]", f="a")
    assert graph.nodes("Y1") == graph.nodes("P16i")
    assert graph.classes("Y1") == ["E7", "X1"]


def test_siblings_ids_and_joined_parts(tmp_path):
    (tmp_path / "a.xml").write_text(
        """<all><r><id>1</id><n><p>Doe</p><p>Jo</p></n>
        <c id="b">box</c><c>tray</c><c in="b">folder</c></r></all>"""
    )
    text = """optional:
  - {use: owner, from: n, join: ", "}
  - {path: P2, from: "c[@in]/previous()[1]"}
  - {path: P3, from: "c/@in/id()"}"""
    graph = Mapped(text, tmp_path / "a.xml")
    assert [graph.says(code) for code in ("P52", "P2", "P3")] == [["Doe, Jo"], ["tray"], ["box"]]
    assert graph.counts("n/p") == (2, 0, 0)


def test_the_role_of_an_influence_is_no_attribution():
    text = """optional:
  - {use: maker, from: a, role: r, qualifier: q, details: [{use: nationality, from: n}]}"""
    graph = one(text, a="Ana", q="school of", r=["carver", "gilder"], n="Dutch")
    assert graph.says("P108i P3") == ["carver", "gilder", "school of Ana"]
    assert graph.says("P108i P15 P107i") == ["Dutch"]


def test_an_alias_holds_for_numbered_columns():
    text = """source:
  fields: {maker: {aliases: [artist]}}
  groups: {made: {fields: {maker: maker, role: role}}}
optional:
  - {each: made, optional: [{path: P108i > E12 > P14 > E39, from: maker, P14.1: role}]}"""
    graph = one(text, **{"artist 1": "Ani", "artist 2": "Tui", "role 2": "carver"})
    assert graph.says("P108i P14") == ["Ani", "Tui"]
    assert graph.says("P108i P01i P02") == ["Tui"]


def test_withhold_is_refused_where_it_would_leave_an_empty_node():
    rule = "optional: [{path: P108i > E12 > P14 > E39, from: lender, withhold: true}]"
    [fault] = mapping(rule).check().violations
    assert fault.message == "withhold cannot stand beside a path of several steps"
