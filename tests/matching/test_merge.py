import subprocess
import sys
from itertools import chain, islice, zip_longest
from pathlib import Path

import pytest
import rdflib
from matching_kit import CRM, PREFIXES, codes, collection, saved, turtle, write_rows
from rdflib import OWL, RDFS

import crmgraph
from crmgraph import forking

A, B = rdflib.Namespace("https://a.example/"), rdflib.Namespace("https://b.example/")
P4 = CRM["P4_has_time-span"]


def merged(graphs):
    return crmgraph.merge(graphs, matches=crmgraph.match(graphs))


def joined(graphs, *pairs):
    matches = crmgraph.match(graphs)
    for pair in pairs:
        matches = matches.decide(tuple(map(str, pair)), "same")
    return crmgraph.merge(graphs, matches=matches)


def birth_span(graph):
    [birth] = graph.objects(None, CRM.P98i_was_born)
    [span] = graph.objects(birth, P4)
    bounds = (
        graph.value(span, link) for link in (CRM.P82a_begin_of_the_begin, CRM.P82b_end_of_the_end)
    )
    return str(graph.value(span, RDFS.label)), *(bound and str(bound)[:4] for bound in bounds)


def lost(graphs, result):
    """The statements that the merged graph lacks, under the IRIs that it has kept."""
    graph = result.graph
    kept = {
        old: new
        for old, new in graph.subject_objects(OWL.sameAs)
        if (old, rdflib.RDF.type, None) not in graph
    }
    stated = (tuple(kept.get(term, term) for term in triple) for one in graphs for triple in one)
    return [triple for triple in stated if triple not in graph]


def test_one_node_with_one_birth_and_every_statement():
    work = {"type": "prints", "place": "Leiden, Netherlands", "nationality": "Welsh"}
    first = collection("a", {**work, "maker": "Marrow, Edith, 1871-1950"})
    second = collection("b", {**work, "maker": "Edith J. Marrow (1871-1950)", "type": "Print"})
    result = merged([first, second])
    graph = result.graph
    [maker] = set(graph.objects(None, CRM.P14_carried_out_by))
    assert maker.startswith(A) and birth_span(graph) == ("1871", "1871", "1871")
    assert set(map(str, graph.objects(maker, RDFS.label))) == {"Marrow, Edith", "Edith J. Marrow"}
    for link in (CRM.P100i_died_in, CRM.P7_took_place_at, CRM.P107i_is_current_or_former_member_of):
        assert len(set(graph.objects(None, link))) == 1
    assert lost([first.graph, second.graph], result) == []
    assert crmgraph.validate(result).findings == [] and result.report.findings == []


def test_adding_a_collection_moves_nothing():
    graphs = [collection(letter, "Marrow, Edith, 1871-1950") for letter in "cab"]
    makers = [
        set(merged(some).graph.objects(None, CRM.P14_carried_out_by))
        for some in (graphs[:2], graphs)
    ]
    assert makers[0] == makers[1] and makers[0].pop().startswith("https://c.example/")


@pytest.mark.parametrize(
    ("first", "second", "span", "is_reported"),
    [
        ("1871", "1872", ("1871 or 1872", "1871", "1872"), True),
        ("1872", "1871", ("1871 or 1872", "1871", "1872"), True),
        ("1870 or 1871", "1871", ("1871", "1871", "1871"), False),
    ],
)
def test_dates_that_differ(first, second, span, is_reported):
    graphs = [
        collection(x, f"Edith Marrow, {born}-1950") for x, born in (("a", first), ("b", second))
    ]
    result = merged(graphs)
    graph = result.graph
    assert birth_span(graph) == span
    assert codes(result) == ["dates-disagree"] * is_reported
    assert crmgraph.validate(result).findings == []
    missing = lost([one.graph for one in graphs], result)
    assert missing
    for event, link, given in missing:
        assignment = graph.value(None, CRM.P141_assigned, given)
        assert link == P4 and (event, CRM.P140i_was_attributed_by, assignment) in graph


def test_the_report_names_each_date_and_its_source(tmp_path, cli):
    graphs = saved(tmp_path, a=["Edith Marrow, 1871-1950"], b=["Edith Marrow, 1871-1951"])
    cli("match", *graphs, "-o", tmp_path / "m.csv")
    done = cli("merge", *graphs, "--matches", tmp_path / "m.csv", "-o", tmp_path / "all.ttl")
    assert done.status == 0 and "1950 (a.nt) or 1951 (b.nt)" in done.err
    assert cli("merge", *graphs, "--matches", tmp_path / "m.csv", "-o", graphs[0]).status == 2
    assert cli("merge", *graphs, "--matches", tmp_path / "none.csv").status == 2


@pytest.mark.parametrize("suffix", ["trig", "nq"])
def test_each_statement_stays_in_the_graph_of_its_source(tmp_path, suffix):
    graphs = saved(tmp_path, a=["Edith Marrow, 1871-1950"], b=["Marrow, Edith, 1872-1950"])
    (tmp_path / "other").mkdir()
    graphs += [tmp_path / "other" / "a.trig"]
    graphs[2].write_text(PREFIXES + 'c:g { c:1 rdfs:label "named" } c:1 rdfs:label "plain" .')
    merged(graphs).save(out := tmp_path / f"all.{suffix}")
    rows = crmgraph.query(out, "SELECT ?g ?text { GRAPH ?g { ?node rdfs:label ?text } }")
    homes = {row["text"]: row["g"].removeprefix("urn:crmgraph:graph:") for row in rows}
    expected = {"Work a1": "a", "Work b1": "b", "Marrow, Edith": "b", "1871": "a", "1872": "b"}
    assert homes.items() >= (expected | {"plain": "a-3", "named": "https://c.example/g"}).items()


def test_all_formats_hold_the_same_triples(tmp_path):
    text = 'a:1 crm:P3_has_note "a \\"b\\" .\\nc"@en , [ rdfs:label "blank" ] .'
    result = merged(
        [collection("a", "Ann Oak, 1871-1950"), collection("b", "A. Oak, 1872-1950"), turtle(text)]
    )
    for suffix in ("nt", "ttl", "trig", "nq", "jsonld", "rdf"):
        result.save(out := tmp_path / f"all.{suffix}")
        assert len(crmgraph.query(out, "SELECT DISTINCT * { ?s ?p ?o }")) == len(result.graph)
    assert codes(result) == ["dates-disagree"]


@pytest.mark.parametrize("is_lost", [False, True])
def test_a_large_graph_is_written_alike_by_several_processes(tmp_path, monkeypatch, is_lost):
    def in_turns(share, processes):
        turns = chain.from_iterable(zip_longest(*(share(n, processes) for n in range(processes))))
        yield from islice(filter(None, turns), 3 if is_lost else None)
        if is_lost:
            raise forking.ProcessLostError

    result = merged([collection(letter, "Ann Oak, 1871-1950") for letter in "ab"])
    monkeypatch.setattr("crmgraph.graph.index._BATCH", 1)
    monkeypatch.setattr(forking, "free_cores", lambda: 1)
    result.save(tmp_path / "one.nt")
    monkeypatch.setattr(forking, "free_cores", lambda: 2)
    monkeypatch.setattr(forking, "in_turns", in_turns)
    result.save(tmp_path / "two.nt")
    assert (tmp_path / "two.nt").read_text() == (tmp_path / "one.nt").read_text()


def test_a_join_that_would_break_the_crm_is_left_out_and_reported():
    text = "".join(
        f'{x}:{n} a crm:E55_Type ; rdfs:label "{x}{x}{n}" .' for x in "ab" for n in "123"
    )
    text += "a:1 crm:P127_has_broader_term a:2 . b:2 crm:P127_has_broader_term b:1 ."
    result = joined(turtle(text), *((A[n], B[n]) for n in "123"))
    assert set(codes(result)) == {"not-merged"} and crmgraph.validate(result).conforms
    assert set(result.graph.subject_objects(OWL.sameAs)) == {(B["3"], A["3"])}


def test_two_records_of_one_object_get_one_production():
    graphs = [collection("a", {"date": "1905"}), collection("b", {"maker": "Pip", "date": "1907"})]
    result = joined(graphs, (A["works/1"], B["works/1"]))
    assert [row["name"] for row in crmgraph.query(result, "makers")] == ["Pip"]
    assert len(set(result.graph.objects(None, CRM.P108i_was_produced_by))) == 1
    assert crmgraph.validate(result).findings == []


def test_an_authoritys_iri_that_gives_way_is_still_linked():
    ulan = rdflib.URIRef("http://vocab.getty.edu/ulan/500999001")
    theirs = turtle(f'<{ulan}> a crm:E21_Person ; rdfs:label "Edith Marrow (1871-1950)" .')
    graph = merged([collection("a", "Marrow, Edith, 1871-1950"), theirs]).graph
    [maker] = graph.objects(None, CRM.P14_carried_out_by)
    assert set(graph.subject_objects(OWL.sameAs)) == {(ulan, maker), (maker, ulan)}


def test_a_sheet_with_only_the_fixed_columns_can_link_to_an_authority(tmp_path):
    graph = turtle('a:1 a crm:E21_Person ; rdfs:label "Edith Marrow" .')
    row = {"decision": "same", "left": A["1"], "right": "https://www.wikidata.org/wiki/Q999000001"}
    write_rows(tmp_path / "m.csv", [row])
    result = crmgraph.merge(graph, matches=tmp_path / "m.csv")
    assert (
        str(result.graph.value(A["1"], OWL.sameAs)) == "http://www.wikidata.org/entity/Q999000001"
    )
    assert result.report.findings == []


def test_real_graphs_of_other_makers_merge_and_conform_as_before(shared):
    names = ("yale_ycba.n3", "aac_amoncarter_artists.n3", "aac_saam_births.n3")
    graphs = [shared / "corpus" / "crm" / name for name in names]
    result = merged(graphs)
    assert result.report.summary()["merged_nodes"] > 5

    def faults(graph):
        return {(found.code, found.term) for found in crmgraph.validate(graph).findings}

    assert faults(result) <= faults(graphs)


def test_three_museums_people(shared):
    """The figures of docs/development/benchmarks.md must not fall below the bar."""
    command = [sys.executable, "-B", shared / "tools" / "score_matches.py", shared / "people"]
    path = {"PATH": str(Path(sys.executable).parent)}
    told = subprocess.run(command, capture_output=True, text=True, check=True, env=path).stdout
    figures = [float(part.split()[-1]) for part in told.splitlines()[-1].split(";")]
    precision, dated, reviewed, in_vain, _ = figures
    assert precision >= 99.5 and dated >= 96 and reviewed >= 98 and in_vain <= 100
