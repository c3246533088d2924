"""Publishing again into the same folder."""

import os
import signal
import sys
import time

import pytest
import rdflib
from site_kit import BASE, WORKS, content, graph_of, page, publish

from crmgraph.errors import CrmGraphError

SECRET = {"no": "9", "title": "Zebedee mask", "artist": "Xanthe Yewdall", "note": "Quokka"}


def fate(folder, path):
    """Where an IRI leads: "here", "gone" or another path."""
    document = page(folder, path)
    if refresh := document.xpath("//meta[@http-equiv='refresh']/@content"):
        target = (folder / path / refresh[0].partition("url=")[2]).resolve()
        return target.relative_to(folder.resolve()).as_posix()
    return "gone" if (folder / path / "index.gone").exists() else "here"


def stamps(folder):
    files = filter(os.path.isfile, folder.rglob("*"))
    return {file: (file.stat().st_ino, file.stat().st_mtime_ns) for file in files}


def test_the_same_graph_touches_no_file_in_whatever_order_it_comes(tmp_path):
    publish(WORKS, tmp_path, search=True)
    before = stamps(tmp_path)
    assert publish(WORKS[::-1], tmp_path, search=True).summary()["files_written"] == 0
    assert stamps(tmp_path) == before


def test_a_correction_touches_only_the_files_that_change(tmp_path):
    publish(WORKS, tmp_path)
    (tmp_path / "CNAME").write_text("museum.example")
    before, texts = stamps(tmp_path), content(tmp_path)
    publish([WORKS[0] | {"title": "Wharf at dawn"}, *WORKS[1:]], tmp_path)
    touched = {file for file, stamp in stamps(tmp_path).items() if stamp != before[file]}
    changed = {tmp_path / name for name, data in content(tmp_path).items() if data != texts[name]}
    assert touched == changed and tmp_path / "gallery/1/index.html" in touched
    assert not any("gallery/3" in file.as_posix() for file in touched)
    assert (tmp_path / "CNAME").exists()


def test_the_version_changes_with_the_statements_alone(tmp_path, monkeypatch):
    first = publish(WORKS, tmp_path).summary()["version"]
    monkeypatch.setattr("crmgraph.publishing.data_files._BATCH", 3)
    assert publish(WORKS, tmp_path, title="Renamed").summary()["version"] == first
    assert publish(WORKS[1:], tmp_path).summary()["version"] != first


def test_a_withdrawn_record_leaves_no_trace(tmp_path):
    pytest.importorskip("pagefind")

    def traces():
        data = b"".join(content(tmp_path).values()).lower()
        return [word for word in (b"zebedee", b"quokka", b"xanthe yewdall") if word in data]

    publish([*WORKS, SECRET], tmp_path, search=True)
    assert len(traces()) == 3
    assert any(b"quokka" in data for name, data in content(tmp_path).items() if "pagefind" in name)
    result = publish(WORKS, tmp_path, search=True)
    assert traces() == [] and fate(tmp_path, "gallery/9") == "gone"
    assert sorted(os.listdir(tmp_path / "gallery/9")) == ["index.gone", "index.html"]
    assert [(found.code, found.count) for found in result.findings] == [("withdrawn", 2)]


@pytest.mark.parametrize(
    ("next_month", "expected"),
    [
        ([WORKS[0] | {"no": "10"}], "gallery/10"),
        ([WORKS[0] | {"no": "10", "old_no": "1", "made": "1906"}], "gallery/10"),
        ([WORKS[0] | {"no": "10", "old_no": "1", "title": "Wharf"}], "gallery/10"),
        ([WORKS[0] | {"no": "10", "made": "1906"}], "gone"),
        ([WORKS[0] | {"no": "10"}, WORKS[0] | {"no": "11"}], "gone"),
        ([WORKS[2] | {"no": "10", "old_no": "1", "title": "Mill"}], "gone"),
    ],
    ids=["alike", "old number", "new title", "only a title", "two heirs", "number used again"],
)
def test_only_sure_evidence_makes_a_redirect(tmp_path, next_month, expected):
    publish(WORKS, tmp_path)
    publish([*next_month, *WORKS[1:]], tmp_path)
    assert fate(tmp_path, "gallery/1") == expected


def test_one_of_two_like_prints_is_not_sent_to_the_other(tmp_path):
    publish([*WORKS, WORKS[0] | {"no": "10"}], tmp_path)
    publish(WORKS, tmp_path)
    assert fate(tmp_path, "gallery/10") == "gone"


def test_a_bare_title_is_no_evidence(tmp_path):
    publish([*WORKS, {"no": "10", "title": "Untitled"}], tmp_path)
    publish([*WORKS, {"no": "11", "title": "Untitled"}], tmp_path)
    assert fate(tmp_path, "gallery/10") == "gone"


def test_same_as_makes_a_redirect_that_outlasts_the_statement(tmp_path):
    publish(WORKS, tmp_path)
    same = rdflib.URIRef(f"{BASE}gallery/1"), rdflib.OWL.sameAs, rdflib.URIRef(f"{BASE}gallery/2")
    publish(graph_of(WORKS[1:]).graph.add(same), tmp_path)
    assert fate(tmp_path, "gallery/1") == "gallery/2"
    publish(WORKS[1:], tmp_path)
    assert fate(tmp_path, "gallery/1") == "gallery/2"


def test_an_iri_is_followed_from_month_to_month(tmp_path):
    fates = []
    for numbers in (["1"], ["10"], ["11"], [], [], ["1"]):
        publish([*(WORKS[0] | {"no": no} for no in numbers), *WORKS[1:]], tmp_path)
        fates.append(fate(tmp_path, "gallery/1"))
    assert fates == ["here", "gallery/10", "gallery/11", "gone", "gone", "here"]
    assert fate(tmp_path, "gallery/10") == "gone"


@pytest.mark.parametrize(
    "graph",
    [rdflib.Graph, lambda: WORKS[:2], lambda: graph_of([{"no": "x"}], "https://other.example/")],
    ids=["empty", "cut short", "another collection"],
)
def test_a_graph_that_has_lost_most_records_is_refused_unless_forced(tmp_path, graph):
    publish(WORKS, tmp_path)
    before = stamps(tmp_path)
    with pytest.raises(CrmGraphError, match="--force"):
        publish(graph(), tmp_path)
    assert stamps(tmp_path) == before
    publish(graph(), tmp_path, force=True)
    assert fate(tmp_path, "gallery/5") == "gone"


def test_a_site_that_moves_keeps_its_redirects(tmp_path):
    publish(WORKS, tmp_path)
    rows = [WORKS[0] | {"no": "10"}, *WORKS[1:]]
    publish(rows, tmp_path)
    with pytest.raises(CrmGraphError, match="--force"):
        publish(rows, tmp_path, "https://new.example/")
    publish(rows, tmp_path, "https://new.example/", force=True)
    assert fate(tmp_path, "gallery/1") == "gallery/10"


@pytest.mark.parametrize("name", ["index.html", ".crmgraph-site.json.gz", "void.ttl"])
def test_a_folder_with_another_site_or_a_damaged_one_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(CrmGraphError):
        publish(WORKS, tmp_path, force=True)
    assert content(tmp_path) == {name: b"mine"}


def test_a_run_that_fails_at_its_end_leaves_the_old_site(tmp_path, monkeypatch):
    pytest.importorskip("pagefind")
    publish(WORKS, tmp_path)
    before = stamps(tmp_path)
    monkeypatch.setenv("PAGEFIND_BINARY_PATH", sys.executable)
    with pytest.raises(CrmGraphError, match="--no-search"):
        publish(WORKS[1:], tmp_path, search=True)
    assert stamps(tmp_path) == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
@pytest.mark.parametrize("moves", [1, 8, 30])
def test_a_run_that_is_killed_as_it_moves_files_is_undone_with_no_further_run(tmp_path, moves):
    publish(WORKS, tmp_path)
    before = content(tmp_path)
    graph = graph_of([row | {"title": "New"} for row in WORKS[1:]])
    if not (child := os.fork()):
        try:
            rename, left = os.rename, iter(range(moves))

            def rename_or_die(*names):
                if next(left, None) is None:
                    os.kill(os.getpid(), signal.SIGKILL)
                rename(*names)

            os.rename = rename_or_die
            publish(graph, tmp_path)
        finally:
            os._exit(0)
    assert os.WIFSIGNALED(os.waitpid(child, 0)[1])
    deadline = time.monotonic() + 60
    while (tmp_path / ".crmgraph-writing").exists() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert content(tmp_path) == before
