"""A curator's work on the review page, each job to its end. The records are invented."""

import shlex
from pathlib import Path

import pytest
from review_kit import opened, rows_of, saved, worklist_of

import crmgraph
from crmgraph.explaining import page as review_page
from crmgraph.values.words import explained_meanings

TABLE = """Number,Title,Artist,Role,Date,Lender,Public,Bay
P1,Wharf at dusk,"Marrow, Edith, 1871-1950",etcher,c.1905,Una Fell,yes,
P2,Gannet Point,"Marrow, Edith, 1871-1950",etcher,1991,,yes,"=B2
top"
P3,Net menders,"Marrow, E.",plate wiper,1912,,yes,
P4,The tide mill,"Quill, Tobias",block soaker,"1898, cast 1999",,yes,
P5,Gannet Point,"Marrow, Edith, 1871-1950",etcher,1993,,yes,
P6,Hidden vase,"Marrow, Edith, 1871-1950",kiln whisperer,undatable,,no,Vault 9
"""
MAPPING = """name: prints
record: {class: E22, key: Number}
private: [Lender, {when: {Public: "no"}}]
ignore: {Public: decides what is private}
optional:
  - {use: title, from: Title}
  - {use: maker, from: Artist, role: Role}
  - {use: date_in_stages, from: Date}
  - {use: note, from: Lender}
"""
PRINTS = ("prints.csv", "-m", "prints.yaml")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("prints.csv").write_text(TABLE)
    Path("prints.yaml").write_text(MAPPING)
    return tmp_path


@pytest.fixture
def review(cli, browser):
    def write_and_open(*arguments):
        run = cli("explain", *(arguments or PRINTS), "-o", "review.html")
        assert run.status == 0, run.err
        return opened(browser, "review.html")

    return write_and_open


@pytest.fixture
def offered(cli):
    """Run the commands of a block on the page."""

    def run(block):
        runs = [cli(*shlex.split(line)[1:]) for line in block.inner_text().splitlines()]
        assert [one.status for one in runs] == [0] * len(runs), runs[-1].err
        return runs[-1]

    return run


def texts(found):
    return [" ".join(text.split()) for text in found.all_inner_texts()]


def correct(row, text):
    """Change the cell that a row of the worklist names."""
    lines = Path(row["file"]).read_text().split("\n")
    number = int(row["line"]) - 1
    assert lines[number].count(row["value"]) == 1
    lines[number] = lines[number].replace(row["value"], text)
    Path(row["file"]).write_text("\n".join(lines))


def test_a_doubt_leads_to_all_its_records_and_goes_when_they_are_corrected(review):
    page = review()
    first, second = texts(page.locator("#doubts .rows > li"))
    assert first.startswith("P2 Gannet Point prints.csv:3") and "Date 1991" in first
    assert second.startswith("P5 Gannet Point prints.csv:7") and "Date 1993" in second
    assert "Artist Marrow, Edith, 1871-1950" in second and "Role etcher" in second
    page.locator("#doubts .rows a").last.click()
    assert "1993" in page.inner_text(":target details[open]")

    for row in worklist_of(page):
        if (row["kind"], row["field"]) == ("maker-dead", "Date"):
            correct(row, "1919")
    assert review().locator("#doubts li").count() == 0


def test_a_date_is_listed_with_its_work(review):
    last = texts(review().locator("#dates .items > li"))[1]
    assert last.startswith('1999: "The tide mill"')
    assert "P4 The tide mill prints.csv:6 Date 1898, cast 1999" in last


def test_the_cell_of_a_joined_table_is_in_its_own_file(review):
    Path("works.csv").write_text("id,artist,made\n1,7,1830\n2,8,1900\n")
    Path("people.csv").write_text("artist,name,died\n7,Ann Oak,1860\n8,Tom Elm,1790\n")
    Path("joined.yaml").write_text("""name: joined
source: {table: works, joins: {people: {on: artist}}}
record: {class: E22, key: id}
optional:
  - {use: date, from: made}
  - each: people
    path: making > P14 > E21
    from: name
    optional: [{path: P100i > E69 > P4 > E52, from: died}]""")
    page = review("works.csv", "people.csv", "-m", "joined.yaml")
    cells = {(row["file"], row["line"], row["field"]): row for row in worklist_of(page)}
    assert ("works.csv", "3", "made") in cells
    assert "died, people.csv:3 1790" in texts(page.locator("#doubts .rows > li"))[0]
    correct(cells["people.csv", "3", "died"], "1970")
    assert review("works.csv", "people.csv", "-m", "joined.yaml").locator("#doubts li").count() == 0


def test_the_worklist_has_every_kind_of_finding(review, cli):
    rows = worklist_of(review())
    assert {row["kind"] for row in rows} >= {"maker-dead", "may-be-one", "unknown-word", "unmapped"}
    (bay,) = (row for row in rows if row["field"] == "Bay")
    assert (bay["key"], bay["line"], bay["value"][:4]) == ("P2", "3", "'=B2")
    assert cli("explain", *PRINTS, "-o", "work.csv").status == 0
    assert rows_of("work.csv") == rows


def test_a_pair_shows_its_cells_and_is_one_when_they_are_alike(review):
    page = review()
    sides = sorted(texts(page.locator(".pair .sides > div")))
    assert "P3 Net menders prints.csv:5 Artist Marrow, E." in sides[0]
    assert "3 records" in sides[1] and "Artist Marrow, Edith, 1871-1950" in sides[1]
    (row,) = (row for row in worklist_of(page) if row["value"] == "Marrow, E.")
    correct(row, "Marrow, Edith, 1871-1950")
    page = review()
    assert page.locator(".pair").count() == 0
    assert page.locator("#names li", has_text="Marrow").count() == 1


def test_one_of_two_names_in_a_cell_leads_to_that_cell(review):
    Path("prints.csv").write_text(TABLE.replace("Marrow, E.", "Edith Marrow and Ann Oak"))
    Path("prints.yaml").write_text(MAPPING.replace("role: Role", 'key: "{$} {Bay}"'))
    sides = texts(review().locator(".pair .sides > div", has_text="Net menders"))
    assert sides and all("Artist Edith Marrow and Ann Oak" in side for side in sides)


@pytest.mark.parametrize(("answer", "people"), [("same", 2), ("different", 3)])
def test_the_answer_to_a_pair_is_a_sheet_that_merges(review, offered, answer, people):
    page = review()
    page.select_option(".pair select", answer)
    sheet = saved(page, "Save the sheet")
    offered(page.locator("#pairs .command"))
    makers = "SELECT DISTINCT ?maker { VALUES ?c { crm:E21_Person crm:E39_Actor } ?maker a ?c }"
    assert len(list(crmgraph.query("merged.nt", makers))) == people
    assert review(*PRINTS, "--matches", sheet).locator(".pair").count() == 0


def choose_makers(page):
    for select in page.locator('[data-list*="role"] select').all():
        select.select_option(label=select.locator("option", has_text="maker:").first.inner_text())


def test_the_chosen_words_are_a_file_that_runs(review, offered, browser):
    page = review()
    assert page.locator(".word").count() == 2
    assert all(texts(page.locator(".meanings dd"))) and page.locator(".meanings dd").count() > 5
    choose_makers(page)
    words = crmgraph.Mapping.load(saved(page, "Save the file")).words
    assert words.meanings("role", "plate wiper") == words.meanings("role", "block soaker") != ()
    offered(page.locator("#words .command"))
    assert opened(browser, "review.html").locator(".word").count() == 0


def test_the_words_of_a_built_in_mapping_extend_it_and_keep_its_iris(review, offered, browser):
    Path("cup.xml").write_text("""<lido xmlns="http://www.lido-schema.org">
        <lidoRecID>1</lidoRecID><descriptiveMetadata><eventWrap><eventSet><event>
        <eventType><term>kiln: "firing"</term></eventType>
        <eventDate><displayDate>1901</displayDate></eventDate>
        </event></eventSet></eventWrap></descriptiveMetadata></lido>""")
    page = review("cup.xml")
    page.select_option(".word select", "production")
    before, after = (
        crmgraph.explain("cup.xml", one) for one in (None, saved(page, "Save the file"))
    )
    assert before.iri == after.iri
    assert "E12_Production" not in str(before.triples) and "E12_Production" in str(after.triples)
    offered(page.locator("#words .command"))
    assert opened(browser, "review.html").locator(".word").count() == 0


@pytest.mark.parametrize("name", ["role", "event", "acquisition", "date_kind", "medium_terms"])
def test_each_meaning_that_is_offered_is_explained(name):
    meanings = explained_meanings(name)
    assert meanings and all(meanings.values())


def test_words_that_are_given_twice_or_alone_get_a_hint():
    with pytest.raises(crmgraph.CrmGraphError, match="given twice") as twice:
        crmgraph.Mapping.parse(MAPPING + "words: {role: {maker: [a]}}\nwords: {role: {}}\n")
    assert "under the first words" in twice.value.hint
    with pytest.raises(crmgraph.CrmGraphError, match="extends"):
        crmgraph.Mapping.parse("words: {role: {maker: [a]}}").sound()


def finding_aid(folders):
    components = "\n".join(
        f'<c><did><unittitle>Letters from Port {n}</unittitle><container type="box">{n // 10 + 1}'
        f'</container><container type="folder">{n % 10 + 1}</container></did></c>'
        for n in range(folders)
    )
    Path("aid.xml").write_text(
        '<ead><eadheader><eadid>MS-1</eadid></eadheader><archdesc level="fonds">'
        f"<did><unittitle>Papers</unittitle></did><dsc>\n{components}</dsc></archdesc></ead>"
    )


def test_any_record_is_found_in_the_page(review):
    finding_aid(30)
    page = review("aid.xml")
    assert "All 31 records are in this page" in page.inner_text("#records")
    page.fill("#records [type=search]", "port 27")
    (found,) = page.locator(".records > li:visible").all()
    found.locator("summary").first.click()
    assert "aid.xml:29" in found.inner_text() and "has title" in found.inner_text()
    page.fill("#records [type=search]", "box 2")
    assert page.locator(".records > li:visible").count() >= 10
    page.fill("#records [type=search]", "harbour")
    assert page.inner_text("#records output") == "Nothing in this page matches “harbour”."


@pytest.mark.parametrize(("room", "listed"), [(150_000, True), (45_000, False)])
def test_records_that_do_not_fit_are_found_by_the_command_on_the_page(
    review, offered, monkeypatch, room, listed
):
    finding_aid(500)
    monkeypatch.setattr(review_page, "LARGEST_PAGE", largest := 200_000 + room)
    page = review("aid.xml")
    assert Path("review.html").stat().st_size <= largest
    page.fill("#records [type=search]", "port 437")
    assert page.locator(".records > li:visible").count() == listed
    assert (
        "has title Title “Letters from Port 437”" in offered(page.locator("#records .command")).out
    )


def test_the_commands_on_the_page_read_the_input_as_the_review_did(review, offered):
    rows = "".join(
        f"<print><Number>P{n}</Number><Artist>{name}</Artist><Role>wiper</Role></print>"
        for n, name in enumerate(("Marrow, Edith", "Marrow, E."))
    )
    Path("my prints.xml").write_text(f"<all><a><b/><b/><b/></a><prints>{rows}</prints></all>")
    options = ("--record-element", "print", "--base", "https://prints.example/")
    page = review("my prints.xml", "-m", "prints.yaml", *options)
    page.select_option(".pair select", "same")
    saved(page, "Save the sheet")
    saved(page, "Save the file")
    offered(page.locator("#pairs .command"))
    assert "<https://prints.example/prints/P1>" in Path("merged.nt").read_text()
    offered(page.locator("#words .command"))


def test_several_matches_are_listed_each_with_what_finds_it_alone(cli):
    run = cli("explain", *PRINTS, "--record", "gannet")
    listing = run.out + run.err
    assert "2 records" in listing and "prints.csv:3" in listing and "prints.csv:7" in listing
    finding_aid(30)
    matches = crmgraph.explain("aid.xml", record="1").matches
    assert len(matches) == 12  # those in box 1, and the first folders of two more
    alone = crmgraph.explain("aid.xml", record=matches[-1].record)
    assert (alone.label, alone.matches) == ("Letters from Port 20", [])


def test_what_is_withheld_is_counted_and_is_nowhere(review):
    page = review()
    assert page.locator("main > *").first.get_attribute("id") == "privacy"
    assert "1 record and" in page.inner_text("#privacy") and not page.locator(".alert").count()
    everything = Path("review.html").read_text("utf-8") + str(worklist_of(page))
    for secret in ("Una Fell", "P6", "Hidden", "whisperer", "undatable", "Vault"):
        assert secret not in everything


def test_a_private_column_that_is_not_there_comes_first(review, cli):
    Path("prints.yaml").write_text(MAPPING.replace("private: [Lender", "private: [Lendr"))
    page = review()
    first = page.locator("main > *").first.inner_text()
    assert "Something private may be in the graph" in first and "'Lendr' finds no field" in first
    assert worklist_of(page)[0]["kind"] == "private-not-found"
    for command in (["map", "-o", "g.nt"], ["explain"], ["explain", "-o", "review.html"]):
        run = cli(*command, *PRINTS, "--base", "https://prints.example/")
        assert "'Lendr' finds no field" in (run.err + run.out).splitlines()[0]


def test_the_page_has_no_full_path(review, folder, monkeypatch, tmp_path_factory):
    Path("prints.yaml").write_text(MAPPING.replace("[Lender", "[Lendr"))
    monkeypatch.chdir(tmp_path_factory.mktemp("elsewhere"))
    page = review(folder / "prints.csv", "-m", folder / "prints.yaml")
    everything = Path("review.html").read_text("utf-8") + str(worklist_of(page))
    assert "prints.csv:3" in everything and "prints.yaml:3" in everything
    assert folder.name not in everything and str(Path(crmgraph.__file__).parent) not in everything
