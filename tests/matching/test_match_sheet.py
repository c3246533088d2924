import pytest
from matching_kit import codes, collection, read_rows, saved, write_rows

import crmgraph

EDITH = ("Marrow, Edith, 1871-1950", "Edith Marrow (1871-1950)", "E. Marrow, 1871-1950")


@pytest.fixture
def graphs(tmp_path):
    """Edith is surely in all three, and Tobias perhaps in two."""
    first, second, third = EDITH
    return saved(tmp_path, a=[first, "Tobias Quill"], b=[second, "Quill, Tobias"], c=[third, "Pip"])


@pytest.fixture
def sheet(tmp_path):
    return tmp_path / "matches.csv"


def run(graphs, sheet):
    matches = crmgraph.match(graphs, matches=sheet)
    matches.save(sheet)
    return matches


def edit(sheet, label, **cells):
    rows = read_rows(sheet)
    next(row for row in rows if row["right_label"] == label).update(cells)
    write_rows(sheet, rows)


def decisions(sheet):
    return {row["right_label"]: row["decision"] for row in read_rows(sheet)}


def maker(graph, title):
    return next(r["maker"] for r in crmgraph.query(graph, "makers") if r["title"] == title)


def makers_after_merge(graphs, sheet):
    merged = crmgraph.merge(graphs, matches=sheet)
    return [maker(merged, f"Work {letter}1") for letter in "abc"]


def test_the_command_writes_questions_first_and_the_same_sheet_again(cli, graphs, sheet):
    done = cli("match", *graphs, "-o", sheet)
    assert done.status == 0 and "[questions]" in done.out
    assert [row["decision"] for row in read_rows(sheet)] == ["", "same", "same"]
    before = sheet.read_bytes()
    assert cli("match", *graphs, "-o", sheet).status == 0
    assert sheet.read_bytes() == before


def test_decisions_and_remarks_outlive_a_new_collection(graphs, sheet):
    run(graphs[:2], sheet)
    edit(sheet, "Quill, Tobias", decision="same", Remark="by the signature")
    run(graphs, sheet)
    assert decisions(sheet) == {
        "Quill, Tobias": "same",
        "Edith Marrow": "same",
        "E. Marrow": "same",
    }
    assert read_rows(sheet)[0]["Remark"] == "by the signature"


@pytest.mark.parametrize(
    ("encoding", "delimiter"), [("cp1252", ";"), ("utf-16", "\t"), ("utf-8-sig", ",")]
)
def test_the_sheet_is_read_as_people_save_it(graphs, sheet, encoding, delimiter):
    run(graphs, sheet)
    rows = [{**row, "decision": " Different "} for row in read_rows(sheet)]
    moved = [{name.upper().replace("_", " "): row[name] for name in reversed(row)} for row in rows]
    write_rows(sheet, moved, encoding=encoding, delimiter=delimiter)
    assert {row.decision for row in run(graphs, sheet).rows} == {"different", "same"}
    assert sheet.read_text("utf-8-sig").startswith(f"CHECK{delimiter}PROPOSED")
    assert len({maker(crmgraph.merge(graphs, matches=sheet), f"Work {x}1") for x in "ab"}) == 2


def test_different_holds_through_a_collection_that_comes_later(graphs, sheet):
    run(graphs[:2], sheet)
    edit(sheet, "Edith Marrow", decision="different")
    run(graphs, sheet)
    first, second, third = makers_after_merge(graphs, sheet)
    assert first != second and third in (first, second)


def test_a_same_from_match_gives_way_to_a_person(graphs, sheet):
    run(graphs, sheet)
    added = {"left": maker(graphs, "Work b1"), "right": maker(graphs, "Work c1")}
    write_rows(sheet, [*read_rows(sheet), {"decision": "different", **added}])
    assert "overruled" in codes(crmgraph.merge(graphs, matches=sheet))
    _, second, third = makers_after_merge(graphs, sheet)
    assert second != third
    assert "overruled" in codes(run(graphs, sheet))
    assert sorted(row["decision"] for row in read_rows(sheet)) == ["", "", "different", "same"]


def test_a_same_that_a_person_has_emptied_stays_open(graphs, sheet):
    run(graphs, sheet)
    edit(sheet, "Edith Marrow", decision="")
    for _ in range(2):
        run(graphs, sheet)
        first, second, _ = makers_after_merge(graphs, sheet)
        assert first != second and decisions(sheet)["Edith Marrow"] == ""


def test_a_pair_that_was_not_proposed(graphs, sheet):
    pair = {"left": maker(graphs, "Work a2"), "right": maker(graphs, "Work c2")}
    write_rows(sheet, [{"decision": "same", **pair}])
    run(graphs, sheet)
    assert decisions(sheet)["Pip"] == "same"
    assert maker(crmgraph.merge(graphs, matches=sheet), "Work c2") == pair["left"]


def test_a_decision_whose_node_has_gone_is_kept_and_reported(graphs, sheet):
    run(graphs, sheet)
    edit(sheet, "E. Marrow", decision="different")
    for result in (crmgraph.merge(graphs[:2], matches=sheet), run(graphs[:2], sheet)):
        [found] = result.report.warnings
        assert (found.code, found.file) == ("node-gone", str(sheet)) and found.line
    assert not run(graphs, sheet).report.warnings
    assert decisions(sheet)["E. Marrow"] == "different"


def test_a_number_that_starts_another_has_gone_and_is_not_cut(tmp_path, sheet):
    def work(number):
        return {"maker": "Pip", "maker_id": number}

    graphs = saved(tmp_path, a=[work("1")], b=[work("123")])
    pair = {"left": maker(graphs, "Work a1"), "right": maker(graphs, "Work b1")[:-1]}
    write_rows(sheet, [{"decision": "same", **pair}])
    assert "node-gone" in codes(crmgraph.match(graphs, matches=sheet))


def test_a_same_that_a_new_namesake_puts_in_doubt_is_kept_and_reported(tmp_path, sheet):
    undated = {"maker": "Tobias Quill", "date": "1885"}
    graphs = saved(tmp_path, a=[undated], b=["Tobias Quill, 1825-1894"], c=["T. Quill, 1854-1926"])
    assert [row.decision for row in run(graphs[:2], sheet).rows] == ["same"]
    again = run(graphs, sheet)
    assert [row.decision for row in again.rows] == ["same"]
    assert "no-longer-sure" in codes(again)


def test_a_merged_graph_can_be_matched_again_with_the_same_sheet(graphs, sheet, tmp_path):
    run(graphs[1:], sheet)
    crmgraph.merge(graphs[1:], matches=sheet).save(tmp_path / "bc.nt")
    later = [tmp_path / "bc.nt", graphs[0]]
    assert not run(later, sheet).report.warnings
    assert set(makers_after_merge(later, sheet)) == {maker(graphs, "Work b1")}


def spoil_decision(rows):
    rows[1]["decision"] = "maybe"


def cut_iri(rows):
    rows[1]["right"] = rows[1]["right"][:-9]


def cut_start(rows):
    rows[1]["left"] = rows[1]["left"].partition("//")[2]


def cut_authority(rows):
    rows[1]["right"] = "http://vocab.getty.edu/ulan/50099"


def empty_iri(rows):
    rows[1]["left"] = ""


def contradict_pair(rows):
    rows[:2] = (
        rows[1],
        {**rows[1], "decision": "different", "left": rows[1]["right"], "right": rows[1]["left"]},
    )


def contradict_chain(rows):
    first, second = (
        {"decision": "same", "left": row["left"], "right": row["right"]} for row in rows[1:]
    )
    rows[:] = (
        first,
        second,
        {"decision": "different", "left": first["right"], "right": second["right"]},
    )


def join_work_and_maker(rows):
    rows[1]["right"] = "https://a.example/works/1"


@pytest.mark.parametrize("command", ["match", "merge"])
@pytest.mark.parametrize(
    "spoil",
    [
        *(spoil_decision, cut_iri, cut_start, cut_authority, empty_iri),
        *(contradict_pair, contradict_chain, join_work_and_maker),
    ],
)
def test_a_bad_sheet_is_refused_with_its_line_and_left_as_it_was(
    cli, graphs, sheet, spoil, command
):
    run(graphs, sheet)
    rows = read_rows(sheet)
    spoil(rows)
    write_rows(sheet, rows)
    before, out = sheet.read_bytes(), sheet.with_name("out.nt")
    options = ["-o", sheet] if command == "match" else ["--matches", sheet, "-o", out]
    done = cli(command, *graphs, *options)
    assert done.status == 2 and f"{sheet}:3: " in done.err
    assert sheet.read_bytes() == before and not out.exists()


def test_another_table_is_not_taken_for_a_sheet(cli, graphs, sheet):
    sheet.write_text("id,title\n1,Wharf\n")
    assert cli("match", *graphs, "-o", sheet).status == 2
    assert sheet.read_text() == "id,title\n1,Wharf\n"


def test_names_stay_text(sheet):
    name = '=1+1 <b>Quill</b> & "Sons"'
    matches = crmgraph.match([collection("a", name), collection("b", name)])
    matches.save(sheet)
    assert read_rows(sheet)[0]["left_label"] == "'" + name
    assert "<b>" not in matches._repr_html_() and "&lt;b&gt;Quill" in matches._repr_html_()


def test_deciding_in_python(graphs, sheet):
    matches = crmgraph.match(graphs)
    [question] = matches.questions
    decided = matches.decide(question, "same").decide(
        (maker(graphs, "Work a1"), maker(graphs, "Work c1")), "different"
    )
    assert matches.questions == [question] and not decided.questions
    merged = crmgraph.merge(graphs, matches=decided)
    assert maker(merged, "Work b2") == question.left
    assert maker(merged, "Work c1") != maker(merged, "Work a1")
    with pytest.raises(crmgraph.CrmGraphError):
        matches.decide(question, "yes")


def test_a_decision_in_python_leaves_the_other_rows_as_they_were(graphs):
    matches = crmgraph.match(graphs)
    for row in matches.rows:
        decided = matches.decide(row, "different")
        assert set(matches.rows) - set(decided.rows) == {row}


def test_saving_keeps_what_was_decided_in_the_file_meanwhile(graphs, sheet):
    matches = run(graphs, sheet)
    edit(sheet, "E. Marrow", decision="different", Remark="her aunt")
    matches.decide(matches.questions[0], "same").save(sheet)
    assert decisions(sheet) == {
        "Quill, Tobias": "same",
        "Edith Marrow": "same",
        "E. Marrow": "different",
    }
    crmgraph.match(graphs).save(sheet)
    assert decisions(sheet)["E. Marrow"] == "different"
    crmgraph.match(graphs, matches=sheet).save(copy := sheet.with_name("copy.csv"))
    assert read_rows(copy) == read_rows(sheet)
