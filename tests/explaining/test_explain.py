import pytest

import crmgraph
from crmgraph.engine.settings import Settings
from crmgraph.explaining.run import Run
from crmgraph.explaining.samples import candidate_places, choose_samples
from crmgraph.language.iris import DEFAULT_BASE
from crmgraph.sources.inputs import Inputs

MAPPING = """name: shelf
record: {class: E22, key: number}
private: [price, {when: {public: "no"}}]
ignore: {public: decides what is private}
optional:
  - {use: title, from: title}
  - {use: maker, from: artist, role: role, key: artist id}
  - {use: date, from: made}
  - {use: identifier, from: old number}
  - {use: price, from: price}
  - {path: ^P70 > E31, from: register}
"""
ROWS = [
    {"number": "1", "title": "Wharf", "artist": "Ann Oak", "role": "painter", "artist id": "7"}
    | {"made": "500 BC", "price": "$8127", "mood": "B2", "public": "yes", "register": "Book 4"},
    {"number": "2", "artist": "A. Oak", "artist id": "7", "made": "soonish", "old number": "X9"},
    {"number": "3", "title": "Hidden vase", "public": "no"},
]


def explain(rows=ROWS, **options):
    return crmgraph.explain(rows, crmgraph.Mapping.parse(MAPPING), **options)


def values(found):
    return {value.field: value for value in found.values}


def run_of(source, mapping, folder, **options):
    inputs = Inputs({}).open(source, mapping)
    settings = Settings(base=DEFAULT_BASE, linking=bool(mapping.links), **options)
    return Run(inputs, settings, folder, progress=False)


def traced(run, places=None):
    return list(run.trace(places or run.listing.records))


def test_each_value_has_its_sentences_path_and_rule():
    found = values(explain())
    assert [(one.depth, str(one)) for one in found["title"].statements] == [
        (0, "has title Title “Wharf”"),
        (1, "has type Type “primary name”"),
    ]
    (role,) = found["role"].statements
    assert str(role).endswith("in the role of Type “painter”")
    assert (role.path, role.rule[-2:]) == ("P108i > E12 > P14.1 > E55", ":7")
    assert str(found["made"].statements[1]) == "begin of the begin “0500-01-01 BCE”"
    assert str(found["register"].statements[0]) == "is documented in Document “Book 4”"
    assert found["number"].remarks == ["gives the record its IRI"]


def test_a_role_that_makers_share_stands_under_the_cell_of_each():
    mapping = crmgraph.Mapping.parse("""name: quilts
record: {class: E22, key: number}
optional: [{each: makers, use: maker, from: name, role: role}]""")
    makers = [{"name": name, "role": "weaver"} for name in ("Ann Oak", "Tom Elm")]
    found = crmgraph.explain([{"number": "1", "makers": makers}], mapping)
    first, second = (str(one.statements) for one in found.values if one.text == "weaver")
    assert "Ann Oak" in first and "Tom Elm" not in first
    assert "Tom Elm" in second and "Ann Oak" not in second


def test_a_value_that_a_template_rewrites_keeps_its_statements():
    mapping = crmgraph.Mapping.parse("""name: pots
record: {class: E22, key: number}
optional: [{use: date_and_years, from: made, first: first, last: last}]""")
    found = crmgraph.explain([{"number": "1", "first": "-3000", "last": "-2000"}], mapping)
    assert "begin of the begin “3000-01-01 BCE”" in map(str, values(found)["first"].statements)


def test_a_value_that_is_kept_as_a_note_stands_under_its_own_field_only():
    found = explain([{"number": "1", "title": "Wharf", "old number": "no number"}])
    noted = [one.field for one in found.values if "no number" in str(one.statements)]
    assert noted == ["old number"]


def test_a_label_that_repeats_a_long_title_is_left_out():
    rows = [{"number": "1", "title": "Wharf at dusk, " * 20, "made": "1900"}]
    (sentence, *_) = values(explain(rows))["made"].statements
    assert str(sentence) == "was produced by Production › has time-span Time-Span “1900”"


def test_a_value_that_says_nothing_has_the_reason():
    found = values(explain())
    assert (found["price"].status, found["price"].text) == ("withheld", "")
    assert (found["mood"].status, found["mood"].text) == ("unmapped", "B2")
    assert (found["public"].status, found["public"].remarks) == (
        "ignored",
        ["decides what is private"],
    )
    made = values(explain(record="2"))["made"]
    assert made.status == "not understood" and "cannot be read as a date" in made.remarks[0]


def test_withheld_values_are_shown_only_on_request():
    found = explain()
    assert "8127" not in repr(found) + found._repr_html_()
    assert "8127" in repr(explain(include_private=True))
    hidden = explain(ROWS[2:] + ROWS[:2])
    assert {value.status for value in hidden.values} == {"withheld"}
    assert "Hidden" not in repr(hidden) + hidden._repr_html_()


def test_an_unmapped_value_that_sounds_confidential_is_not_shown():
    rows = [{"number": "1", "insurance value": "9431"}]
    assert values(explain(rows))["insurance value"].status == "unmapped"
    assert "9431" not in repr(explain(rows))
    assert "9431" in repr(explain(rows, include_private=True))


@pytest.mark.parametrize("key", ["2", 2, "X9", "https://example.org/shelf/2"])
def test_a_record_by_key_identifier_or_iri(key):
    assert explain(record=key).key == "2"


def test_a_record_that_is_not_there():
    with pytest.raises(crmgraph.CrmGraphError, match="no record '3'") as raised:
        explain(record="3")
    assert "1 private record" in raised.value.hint


def test_a_record_that_is_not_mapped_says_why():
    mapping = crmgraph.Mapping.parse(MAPPING + "required: [{use: type, from: kind}]")
    found = crmgraph.explain(ROWS, mapping)
    assert found.triples == [] and "no usable kind" in found.remarks[0]


@pytest.mark.parametrize("keep", [False, True])
def test_rival_labels_and_kept_notes_are_as_map_writes_them(tmp_path, keep):
    run = run_of(ROWS, crmgraph.Mapping.parse(MAPPING), tmp_path, keep_unmapped=keep)
    shown = {line for one in run.explain(traced(run)) for line in one.triples}
    assert shown == set(run.file.read_text("utf-8").splitlines(True))
    assert any("altLabel" in line for line in shown)
    assert any('"B2"' in line for line in shown) == keep


@pytest.mark.parametrize("name", crmgraph.Mapping.names())
def test_the_examples_show_exactly_what_map_writes(name, built_in, examples, tmp_path):
    crmgraph.convert(examples(name), built_in(name), output=tmp_path / "map.nt")
    run = run_of(examples(name), built_in(name), tmp_path)
    records = traced(run)
    shown = {line for one in run.explain(records) for line in one.triples}
    assert shown == set((tmp_path / "map.nt").read_text("utf-8").splitlines(True))

    def rules(samples):
        return {rule for one in samples for rule in one.traced.rules}

    candidates = traced(run, candidate_places(run))
    assert rules(choose_samples(candidates, candidates[0])) == rules(records)


def test_records_that_show_nothing_new_are_no_samples(tmp_path):
    rows = [{"number": "1"}, {"number": "2", "title": "A"}, {"number": "3", "made": "1900"}]
    rows.append({"number": "4", "title": "B", "made": "1901", "register": "C"})
    records = traced(run_of(rows, crmgraph.Mapping.parse(MAPPING), tmp_path))
    assert [one.traced.key for one in choose_samples(records, records[0])] == ["1", "4"]


def test_a_component_of_a_finding_aid(cli, tmp_path):
    (tmp_path / "aid.xml").write_text(
        """<ead><eadheader><eadid>MS-1</eadid></eadheader><archdesc level="fonds">
        <did><unittitle>Papers</unittitle></did><dsc>
        <c id="a"><did><unittitle>Letters</unittitle><unitid>MS-1/1</unitid></did>
          <odd audience="internal"><p>Feud</p></odd><c><did><unittitle>Cards</unittitle></did></c>
        </c></dsc></archdesc></ead>"""
    )
    run = cli("explain", tmp_path / "aid.xml", "--record", "MS-1/1")
    assert run.status == 0 and "did/unittitle: Letters\n  has title Title “Letters”" in run.out
    assert "odd\n  withheld" in run.out and "Feud" not in run.out
    assert "unittitle: Cards" not in run.out and "unittitle: Papers" not in run.out


def test_a_value_of_a_joined_table():
    mapping = crmgraph.Mapping.parse("""name: joined
source: {table: works, joins: {people: {on: artist id}}}
record: {class: E22, key: id}
private: [people/phone]
optional: [{use: maker, from: people/name}]""")
    tables = {
        "works": [{"id": "1", "artist id": "7"}],
        "people": [{"artist id": "7", "name": "Ann Oak", "phone": "555 0100"}],
    }
    found = crmgraph.explain(tables, mapping)
    assert "carried out by Actor “Ann Oak”" in repr(found) and "555" not in repr(found)
    assert values(found)["people/phone"].status == "withheld"


def test_a_terminal_obeys_nothing_in_a_value():
    assert (
        repr(explain([{"number": "1", "title": "a\x9b2J\u202eb"}])).replace("\n", "").isprintable()
    )


def test_the_page_needs_a_name_of_its_own(cli, tmp_path):
    page = tmp_path / "in.html"
    page.write_text('<html><head><meta name="DC.title" content="Wharf"></head></html>')
    assert "also an input" in cli("explain", page, "-o", page).err
    assert "end the name with .html" in cli("explain", page, "-o", tmp_path / "a.ttl").err
