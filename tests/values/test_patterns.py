"""The shared patterns claim no more than the record says."""

import pytest
from engine_kit import Mapped

MAKER = """optional:
  - use: maker
    from: name
    role: role
    qualifier: prefix
    key: number
    details: [{use: nationality, from: nation}]"""
BOUNDS = """optional:
  - {use: date, from: text}
  - {use: date, from: first, bound: begin}
  - {use: date, from: last, bound: end}
  - {use: date, from: normal, label: written}"""


def one(text, options=None, /, **fields):
    return Mapped(text, [{"id": "1", **fields}], **(options or {}))


@pytest.mark.parametrize(
    ("role", "prefix", "path"),
    [
        ("", "", "P108i P14"),
        ("Artist", "Painted by", "P108i P14"),
        ("Artist", "Attributed to the", "P108i P140i P141"),
        ("Artist", "Under the eye of", "P108i P140i P141"),
        ("Artist", "After a design by", "P108i P15"),
        ("Sitter", "", "P62"),
        ("", "Sitter:", "P62"),
        ("Subject of book", "", "P128 P129"),
        ("Dedicatee", "", "P128 P67"),
        ("Patron", "Commissioned by", "P108i P17 P11"),
        ("Verleger", "", "P128 P16i P14"),
        ("dnr", "", "P24i P23"),
        ("Previous owner", "", "P51"),
        ("Custodian", "", "P49"),
        ("Dealer", "", "P140i P141"),
        ("Sitter", "Possibly", "P140i P141"),
        ("Wrangler", "", "P140i P141"),
    ],
)
def test_each_role_gets_one_link(role, prefix, path):
    graph = one(MAKER, name="Ann Oak", role=role, prefix=prefix, nation="Dutch")
    assert graph.says(path) == ["Ann Oak"]
    assert graph.says(f"{path} P107i") == ["Dutch"]
    assert bool(graph.nodes("P108i P14")) == (path == "P108i P14")
    unknown = role == "Wrangler" or prefix == "Under the eye of"
    assert graph.codes == ["unknown-word"] * unknown


def test_the_wording_of_a_role_is_kept():
    assert one(MAKER, name="Ann Oak", role="Previous owner").says("P3") == [
        "Ann Oak (Previous owner)"
    ]


def test_a_user_gives_a_role_its_meaning():
    graph = one(MAKER + "\nwords: {role: {maker: [wrangler]}}", name="Ann Oak", role="Wrangler")
    assert (graph.says("P108i P14"), graph.codes) == (["Ann Oak"], [])


def test_a_lender_is_withheld_with_all_in_their_group():
    text = """optional:
  - each: makers
    use: maker
    from: person/name
    role: role
    key: person/number
    details: [{use: nationality, from: person/nation}]"""
    lender = {"name": "Secret Sam", "number": "secret7", "nation": "Secretan", "home": "Secret St"}
    makers = [{"role": "Lender", "person": lender}, {"role": "Artist", "person": {"name": "Ann"}}]
    graph = one(text, {"keep_unmapped": True}, makers=makers)
    assert "secret" not in (graph.text + str(graph.report) + repr(graph.report.findings)).lower()
    assert graph.says("P108i P14") == ["Ann"]
    assert graph.report.fields["makers/person/home"]["withheld"] == 1
    asked = one(text, {"include_private": True}, makers=makers)
    assert (asked.says("P140i P141"), asked.says("P108i P14")) == (["Secret Sam"], ["Ann"])


def test_a_lender_in_a_list_is_withheld():
    text = """source: {groups: {maker: {fields: {name: names, role: roles}, split: "|"}}}
optional: [{each: maker, use: maker, from: name, role: role}]"""
    graph = one(text, {"keep_unmapped": True}, names="Ann Oak|Secret Sam", roles="Artist|Lender")
    assert "Secret" not in graph.text + str(graph.report)
    assert graph.says("P108i P14") == ["Ann Oak"]


def test_nobody_is_an_actor_only_if_more_is_known():
    graph = one(MAKER, name="Not provided", role="Artist")
    assert (graph.instances("E39"), graph.says("P3")) == ([], ["Not provided"])
    assert one(MAKER, name="Unknown", nation="Dutch").says("P108i P14 P107i") == ["Dutch"]


def test_several_names_share_no_key_or_details():
    graph = one(MAKER, name="Ann Oak; Bo Elm", number="7", nation="Dutch")
    assert graph.says("P108i P14") == ["Ann Oak", "Bo Elm"]
    assert (graph.nodes("P108i P14 P107i"), graph.counts("nation")) == ([], (0, 0, 1))


def test_a_pair_with_a_key_of_its_own_is_one_actor():
    assert len(one(MAKER, name="Ann Oak and Bo Elm").nodes("P108i P14")) == 2
    assert len(one(MAKER, name="Ann Oak and Bo Elm", number="7").nodes("P108i P14")) == 1


@pytest.mark.parametrize(
    ("pattern", "text"),
    [
        ("inscription", "unsigned"),
        ("identifier", "no number"),
        ("accession_number", "sans numéro"),
        ("material", "Non renseigné"),
        ("type", "unclassified"),
        ("place_made", "[s.l.]"),
        ("publisher", "[s.n.]"),
        ("owner", "Private collection"),
    ],
)
def test_a_placeholder_is_only_a_note(pattern, text):
    graph = one(f"optional: [{{use: {pattern}, from: x}}]", x=text)
    assert (graph.says("P3"), graph.codes) == ([text], ["placeholder"])
    assert [
        t for t in graph.triples if t.object.value == text and "label" in t.predicate.value
    ] == []


def test_a_required_placeholder_loses_no_record():
    assert one("required: [{use: type, from: x}]", x="unknown").says("P2") == ["unknown"]


def test_a_size_is_typed_with_its_part():
    text = "Overall: H. 30 cm\nMat: H. 55 cm\n   W. 41 cm\nrim 4-5 cm"
    graph = one("optional: [{use: dimensions, from: x}]", x=text)
    types = {graph.says("P90", node)[0]: graph.says("P2", node) for node in graph.nodes("P43")}
    assert types == {"30": ["height"], "55": ["height", "mat"], "41": ["mat", "width"]}
    assert graph.codes == ["unreadable-measure"]


@pytest.mark.parametrize(
    ("fields", "years", "code"),
    [
        ({"text": "nach 1722", "first": "1722", "last": "1722"}, "1722/", None),
        ({"written": "before 1867", "normal": "1867"}, "/1867", None),
        ({"text": "after 1722", "first": "1722", "last": "1750"}, "1722/1750", None),
        ({"written": "c. 1850", "normal": "1852/1855"}, "1852/1855", None),
        ({"written": "1920s", "normal": "1923/1927"}, "1923/1927", None),
        ({"written": "500 BC", "normal": "-0500"}, "-0500/-0500", None),
        ({"written": "1941-1962", "normal": "1850/1920"}, "1850/1962", "contradicted-date"),
        ({"written": "2009-2010", "normal": "2009-09-16"}, "2009/2010", "contradicted-date"),
        ({"text": "1941", "first": "1850", "last": "1860"}, "1850/1941", "contradicted-date"),
        ({"written": "1320 (islamic)", "normal": "1320"}, "/", "other-calendar"),
        ({"written": "1320 AH", "normal": "1902"}, "1902/1902", None),
        ({"first": "-0099", "last": "0000"}, "-0099/0000", "undated"),
    ],
)
def test_a_text_and_its_machine_dates(fields, years, code):
    graph = one(BOUNDS, **fields)
    found = ("".join(graph.says(f"P108i P4 {bound}"))[:-15] for bound in ("P82a", "P82b"))
    assert ("/".join(found), graph.codes) == (years, [code] if code else [])


def test_a_column_that_contradicts_the_date_order():
    text = "source: {date_order: dmy}\noptional: [{use: date, from: x}]"
    assert one(text, x="11/21/1979").codes == ["date-order"]
    assert one(text, x="21/11/1979").codes == []


@pytest.mark.parametrize(
    ("other", "source", "value", "codes"),
    [
        ("1.250.000", "", "2400", []),
        ("980", "", "2.4", ["ambiguous-number"]),
        ("980", "decimal: comma", "2400", []),
        ("9.5", "", "2.4", []),
    ],
)
def test_points_in_a_table_with_semicolons(tmp_path, other, source, value, codes):
    table = tmp_path / "in.csv"
    table.write_text(f"id;x\n1;2.400\n2;{other}\n", encoding="utf-8")
    graph = Mapped(f"source: {{{source}}}\noptional: [{{use: dimension, from: x}}]", table)
    assert (graph.says("P43 P90"), graph.codes) == ([value], codes)


@pytest.mark.parametrize(
    ("other", "values", "codes"),
    [("12,5 x 3 cm", ["1200", "800"], []), ("12 x 3 cm", ["1.2", "800"], ["ambiguous-number"])],
)
def test_points_in_the_measurements_of_a_table_with_semicolons(tmp_path, other, values, codes):
    table = tmp_path / "in.csv"
    table.write_text(f"id;x\n1;1.200 x 800 mm\n2;{other}\n", encoding="utf-8")
    graph = Mapped("optional: [{use: dimensions, from: x}]", table)
    assert (graph.says("P43 P90"), graph.codes) == (values, codes)


def test_each_stage_is_a_part_of_the_making():
    text = "optional: [{use: date_in_stages, from: x}]"
    graph = one(text, x="1863, cast 1891, exhibited 1900")
    assert graph.says("P108i P4") == ["1863, cast 1891, exhibited 1900"]
    assert [graph.says(f"P108i P4 {p}")[0][:4] for p in ("P82a", "P82b")] == ["1863", "1891"]
    assert (graph.says("P108i P9 P4"), graph.says("P108i P9 P2")) == (["1863", "1891"], ["cast"])
    assert graph.codes == []
    assert one(text, x="1863").text == one("optional: [{use: date, from: x}]", x="1863").text


@pytest.mark.parametrize("text", ["1883-86, cast 1899 or after", "1883, printed after 1899"])
def test_a_stage_with_no_end_leaves_the_making_open(text):
    graph = one("optional: [{use: date_in_stages, from: x}]", x=text)
    assert [day[:4] for day in graph.says("P108i P4 P82a")] == ["1883"]
    assert graph.says("P108i P4 P82b") == []
    assert (graph.says("P108i P4"), graph.codes) == ([f"{text} –"], [])
