"""Several OAI-PMH responses, mapped together. All records are invented."""

import itertools
import re

import pytest

import crmgraph
from crmgraph.readers import source, streams

FORMATS = {
    "dc": "<oai_dc:dc><dc:title>@</dc:title></oai_dc:dc>",
    "ead": "<ead><archdesc level='fonds'><did><unittitle>@</unittitle></did></archdesc></ead>",
    "lido": "<lido><descriptiveMetadata><objectIdentificationWrap><titleWrap><titleSet>"
    "<appellationValue>@</appellationValue></titleSet></titleWrap></objectIdentificationWrap>"
    "</descriptiveMetadata></lido>",
    "mods": "<mods><titleInfo><heading>@</heading></titleInfo></mods>",
}


def record(key, stamp, title=None, form="dc"):
    """With no title, it is a deletion."""
    key = f"oai:example.org:{key}" if isinstance(key, int) else key
    inside = f"<identifier>{key}</identifier><datestamp>{stamp}</datestamp>"
    if title is None:
        return f'<record><header status="deleted">{inside}</header><metadata/></record>'
    metadata = FORMATS[form].replace("@", f"Title {title}")
    return f"<record><header>{inside}</header><metadata>{metadata}</metadata></record>"


def page(*records, date="2024-01-01T00:00:00Z", asked="", end="", error="", host="example.org"):
    asked = asked and f'resumptionToken="{asked}"'
    body = f"<ListRecords>{''.join(records)}{end}</ListRecords>"
    body = f'<error code="{error}">Sorry</error>' if error else body
    request = f"<request {asked}>https://{host}/oai</request>"
    return f"<OAI-PMH><responseDate>{date}</responseDate>{request}{body}</OAI-PMH>\n"


def token(text="", size=""):
    return f'<resumptionToken completeListSize="{size}">{text}</resumptionToken>'


@pytest.fixture
def mapped(tmp_path):
    """The titles in the graph of some pages, and the codes of the findings that are no notes."""

    def run(*pages, mapping=None, **options):
        paths = [tmp_path / f"{number}.xml" for number in range(len(pages))]
        for path, text in zip(paths, pages, strict=True):
            path.write_text(text, encoding="utf-8")
        output = tmp_path / "graph.nt"
        report = crmgraph.convert(paths, mapping, output=output, **options).report
        titles = set(re.findall(r'"Title (\w+)"', output.read_text(encoding="utf-8")))
        codes = [found.code for found in report.findings if found.severity != "info"]
        return titles, [
            code for code in codes if re.match("oai|un(re|kn)|no-r|broken|rep|dup", code)
        ]

    return run


@pytest.mark.parametrize("form", ["dc", "ead", "lido"])
@pytest.mark.parametrize("named", [False, True])
def test_the_latest_version_wins_in_any_order(mapped, form, named):
    first = [record(n, "2020-01-01", title, form) for n, title in enumerate(["old", "gone", "a"])]
    pages = [
        page(*first),
        page(record(0, "2021-01-01", "new", form), record(2, "2022-01-01", "back", form)),
        page(record(1, "2021-01-01"), record(2, "2021-01-01")),
    ]
    for order in (pages, pages[::-1]):
        assert mapped(*order, mapping=form if named else None) == ({"new", "back"}, [])


def test_pages_in_one_file_and_in_several_processes(mapped, monkeypatch):
    monkeypatch.setattr(source, "SMALLEST_PART", 100)
    monkeypatch.setattr(streams, "CHUNK", 333)
    first = page(*(record(n, "2020-01-01", n) for n in range(20)))
    second = page(*(record(n, "2021-01-01") for n in range(0, 20, 2)))
    odd = {str(n) for n in range(1, 20, 2)}
    assert mapped(second + first) == mapped(first, second, jobs=2) == (odd, [])


def test_a_deletion_counts_within_one_response(mapped):
    one = page(record(1, "2020-01-01", "a"), record(2, "2020-01-01", "b"), record(1, "2021-01-01"))
    assert mapped(one) == ({"b"}, [])


@pytest.mark.parametrize(
    ("stamp", "deleted", "fetched", "stays"),
    [
        ("2020-01-01T10:00:00Z", "2020-01-01T09:00:00Z", "2025", True),
        ("2020-01-01T10:00:00+02:00", "2020-01-01T09:00:00Z", "2023", False),
        ("2020-01-01T10:00:00Z", "2020-01-01", "2024", False),
        ("2020-01-01", "2020-01-01", "2023", True),
        ("2020-01-01", "2020-01-01", "2024", False),
        ("2020-01-01", "", "2024", False),
    ],
)
def test_close_datestamps(mapped, stamp, deleted, fetched, stays):
    live = page(record(1, stamp, "a"), record(2, stamp, "b"))
    deletion = page(record(1, deleted), date=f"{fetched}-01-01T00:00:00Z")
    assert mapped(deletion, live)[0] == ({"a", "b"} if stays else {"b"})


def test_two_repositories_may_use_one_local_identifier(mapped):
    other = page(record("17", "2021-01-01"), host="other.example")
    assert mapped(page(record("17", "2020-01-01", "a")), other)[0] == {"a"}


@pytest.mark.parametrize("layout", ["{reader: xml}", "{reader: xml, record: mods}", "{}"])
def test_a_users_own_format_loses_its_deleted_records(mapped, tmp_path, layout):
    mapping = tmp_path / "m.yaml"
    rule = "{use: title, from: titleInfo/heading}"
    mapping.write_text(f"name: m\nsource: {layout}\nrecord: {{class: E22}}\noptional: [{rule}]")
    live = page(record(1, "2020-01-01", "a", "mods"), record(2, "2020-01-01", "b", "mods"))
    assert mapped(live, page(record(1, "2021-01-01")), mapping=mapping) == ({"b"}, [])


def test_the_format_is_told_after_many_deletions(mapped):
    deletions = (record(n, "2020-01-01") for n in range(1, 1000))
    assert mapped(page(*deletions, record(0, "2020-01-01", "a", "lido"))) == ({"a"}, [])


@pytest.mark.parametrize("form", ["dc", "lido"])
def test_an_empty_list_is_no_fault_and_another_error_is(mapped, form):
    one, nothing = page(record(1, "2020-01-01", "a", form)), page(error="noRecordsMatch")
    assert mapped(one, nothing, page(), mapping=form) == mapped(nothing + one) == ({"a"}, [])
    assert mapped(one + page(error="badResumptionToken")) == ({"a"}, ["oai-error"])
    assert mapped(one, page(error="badArgument")) == ({"a"}, ["unreadable-file"])


@pytest.mark.parametrize("repeats_tokens", [True, False])
def test_only_a_missing_page_draws_a_warning(mapped, repeats_tokens):
    pages = [
        page(record(n, "2020-01-01", n), asked=asked if repeats_tokens else "", end=token(more, 3))
        for n, (asked, more) in enumerate([("", "a&amp;1"), ("a&amp;1", "b"), ("b", "")])
    ]
    assert mapped(*pages)[1] == mapped("".join(pages))[1] == []
    for some in [*itertools.combinations(pages, 2), pages[:1]]:
        assert set(mapped(*some)[1]) == {"oai-more"}
