import gc
import random

import pytest
from matching_kit import codes, collection, turtle, verdict

import crmgraph
from crmgraph.matching.actors import ActorMatcher

ULAN = "http://vocab.getty.edu/ulan/"


def judged(first, second):
    there = verdict([collection("a", first), collection("b", second)], "actor")
    back = verdict([collection("a", second), collection("b", first)], "actor")
    assert there == back
    return there


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Marrow, Edith Jane", "Edith Jane Marrow"),
        ("Marrow, Edith Jane", "E. J. Marrow"),
        ("Marrow, Edith Jane", "EJ Marrow"),
        ("Marrow, Edith Jane", "Edith Marrow"),
        ("Marrow, Edith Jane", "Jane Marrow"),
        ("MARROW, EDITH", "Dame Edith Marrow, R.A."),
        ("Marrow, Edith", "Edith Marrow CBE RA"),
        ("Sørlie, Zoë", "Zoe Sorlie"),
        ("Müllerholz, Jörg", "Joerg Muellerholz"),
        ("Eik, Anna van der", "Anna van der Eik"),
        ("Van der Eik, Anna", "Anna Eik"),
        ("La Brume, Odile", "Odile Labrume"),
        ("MacQuill, Tobias", "Tobias McQuill"),
        ("Quill, William", "Bill Quill"),
        ("Quill, Tobias (Pip)", "Pip Quill"),
        ("Olmo y Robledo, Ignacio del", "Ignacio del Olmo"),
        ("Kashiwagi Norio", "Norio Kashiwagi"),
        ("Lian Shu-Fen", "Lian Shufen"),
        ("Dubravsky, Wassily", "Vasili Dubravski"),
        ("Il Querceto (Marco di Lando)", "Marco di Lando"),
        ("Quill the Younger, Tobias", "Tobias Quill II"),
        ("Quill, Tobias, Jr.", "Tobias Quill"),
        ("Дубравский, Василий", "Василий Дубравский"),
        ("Smith, John", "John Smith"),
    ],
)
def test_one_name_in_two_forms_with_the_same_years(first, second):
    assert judged(f"{first}, 1871-1950", f"{second} (1871–1950)") == "same"


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        # How sure the years are.
        ("Edith Marrow, 1871-1950", "Edith Marrow, 1872-1950", "same"),
        ("Edith Marrow, 1871-1950", "Edith Marrow, b. 1871", "same"),
        ("Edith Marrow, 1871-1950", "Edith Marrow, c. 1870-1950", "same"),
        ("Edith Marrow, 1871-1950", "Edith Marrow, 1871-1920", "question"),
        ("Edith Marrow, 1871-1950", "Edith Marrow", "question"),
        ("Edith Marrow, 1871-1950", "Edith Marrow, b. 1960", "apart"),
        # How rare the name is.
        ("John Smith, b. 1950", "John Smith, b. 1950", "question"),
        ("Tobias Quill, b. 1950", "Tobias Quill, b. 1950", "same"),
        ("J. Smith", "John Smith", "apart"),
        # Fathers and sons.
        ("Tobias Quill, 1825-1894", "Tobias Quill, 1854-1926", "apart"),
        ("Tobias Quill, 1825-1894", "Tobias Quill, 1854-1894", "question"),
        ("Tobias Quill the Elder", "Tobias Quill the Younger", "apart"),
        ("Tobias Quill (father)", "Tobias Quill (son)", "apart"),
        ("Tobias I Quill", "Tobias II Quill", "apart"),
        ("Tobias Quill, 1825-1894", "Tobias Quill, Jr.", "question"),
        # Twins, and a wife who is known by her husband's name.
        ("Ivo Quill, 1897-1983", "Malvin Quill, 1897-1983", "question"),
        ("Paul Quill, b. 1897", "Paula Quill, b. 1897", "apart"),
        ("Johann Georg Quill, 1697-1760", "Johann Jakob Quill, 1697-1760", "question"),
        ("Ivo Quill (Nelson), b. 1897", "Malvin Quill (Nelson), b. 1897", "apart"),
        ("Mrs. Tobias Quill", "Tobias Quill", "apart"),
        # Couples and firms.
        ("Tobias and Edith Quill", "Tobias Quill", "apart"),
        ("Quill & Sons", "Tobias Quill", "apart"),
        ("Tobias Quill & Co.", "Tobias Quill", "apart"),
        ("Quill, Marrow & Co., Ltd.", "Quill, Marrow and Company", "same"),
        ("Quill Pottery (Nelson)", "Quill Pottery (Otaki)", "apart"),
        ("Mr. and Mrs. John Smith", "Mr and Mrs John Smith", "question"),
        ("City Art Gallery", "City Art Gallery", "question"),
        # Masters, and names that are nobody's.
        ("Master of the Gannet Altarpiece", "Gannet Altarpiece Master", "same"),
        ("Master of the Gannet Altarpiece", "Master of the Heron Altarpiece", "apart"),
        ("Master A.B.", "Master A.C.", "apart"),
        ("Unknown artist", "Unknown artist", "apart"),
        ("Italian 16th Century", "Italian 16th Century", "apart"),
        ("Private collection, Nelson", "Private collection, Nelson", "apart"),
    ],
)
def test_who_is_one_and_who_is_two(first, second, expected):
    assert judged(first, second) == expected


def person(name, label, born, died):
    def event(link, year):
        return f'crm:{link} [ crm:P4_has_time-span [ crm:P82_at_some_time_within "{year}" ] ]'

    events = f"{event('P98i_was_born', born)} ; {event('P100i_died_in', died)}"
    return f'{name} a crm:E21_Person ; rdfs:label "{label}" ; {events} .'


@pytest.mark.parametrize(
    ("guessed", "known", "expected"),
    [
        ((1855, 1995), (1899, 1961), "same"),  # seventy years on either side of a work
        ((1899, 1999), (1899, 1961), "same"),  # a century after a birth
        ((1861, 1961), (1899, 1961), "same"),
        ((1899, 2040), (1899, 1961), "same"),
        ((1916, 2016), (1943, 2001), "question"),
        ((1855, 1995), (1975, 2020), "question"),
        ((1855, 1995), (1748, 1827), "apart"),
    ],
)
def test_years_that_are_only_a_guess(guessed, known, expected):
    text = person("a:1", "Tobias Quill", *guessed) + person("b:1", "Quill, Tobias", *known)
    assert verdict(turtle(text), "actor") == expected


@pytest.mark.parametrize(("made", "expected"), [("1905", "same"), ("1820", "apart")])
def test_the_dates_of_works_stand_in_for_a_life(made, expected):
    assert judged({"maker": "Edith Marrow", "date": made}, "Marrow, Edith, 1871-1950") == expected


def test_nationality_tips_the_balance():
    def maker(nationality):
        return {"maker": "Peter Quill, b. 1950", "nationality": nationality}

    def evidence(first, second):
        matches = crmgraph.match([collection("a", maker(first)), collection("b", maker(second))])
        return next(row.evidence for row in matches.rows if row.kind == "actor")

    assert "but" not in evidence("Scottish", "British")
    assert "but Dutch and Japanese" in evidence("Dutch", "Japanese")


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("Marrow, Edith", "E. M. Marrow-Quill", "same"),
        ("Il Querceto, 1490-1540", "Marco di Lando, 1490-1540", "same"),
        ("Il Querceto", "Marco di Lando", "question"),
        ("Tobias Quill, 1825-1894", "Tobias Quill, 1854-1926", "question"),
        ("Ivo Quill, 1897-1983", "Malvin Quill, 1897-1983", "question"),
    ],
)
def test_a_shared_id_is_strong_evidence_and_no_proof(first, second, expected):
    page = "https://vocab.getty.edu/page/ulan/500999001"
    works = {"maker": first, "ref": ULAN + "500999001"}, {"maker": second, "ref": page}
    assert judged(*works) == expected


def test_an_actor_with_only_an_id():
    graphs = [
        collection("a", {"maker": "Edith Marrow", "ref": ULAN + "500999001"}),
        turtle(f"<{ULAN}500999001> a crm:E21_Person ."),
    ]
    assert verdict(graphs, "actor") == "same"


def test_different_is_reported_where_the_graphs_give_both_one_id():
    graphs = [collection(x, {"maker": "Pip Oak", "ref": ULAN + "500999001"}) for x in "ab"]
    matches = crmgraph.match(graphs)
    assert codes(matches.decide(matches.rows[0], "different")) == ["already-one"]


def test_two_ids_of_one_authority_count_against_a_pair():
    def maker(name, number):
        return {"maker": name, "ref": f"{ULAN}50099900{number}"}

    dated, living = "Edith Marrow, 1871-1950", "Peter Smith, b. 1950"
    assert judged(maker(dated, 1), maker(dated, 2)) == "same"
    assert judged(living, living) == "question"
    assert judged(maker("Peter Smith", 1), maker("Peter Smith", 2)) == "apart"


def test_a_name_that_fits_father_and_son_is_asked_about_for_both():
    both = collection("a", "Tobias Quill, 1825-1894", "Tobias Quill, 1854-1926")
    matches = crmgraph.match([both, collection("b", {"maker": "Tobias Quill", "date": "1885"})])
    assert [row.decision for row in matches.rows] == ["", ""]
    assert all("another fits as well" in row.evidence for row in matches.rows)


def test_one_collection_with_two_spellings():
    assert (
        verdict(collection("a", "Marrow, Edith, 1871-1950", "E. Marrow (1871-1950)"), "actor")
        == "same"
    )


def test_a_surname_given_as_a_name_of_its_own_joins_nobody():
    text = """
    a:1 a crm:E21_Person ; rdfs:label "Ivo Quill-Marrow" ; skos:altLabel "Quill-Marrow" .
    b:1 a crm:E21_Person ; rdfs:label "Zoe Quill-Marrow" ; skos:altLabel "Quill-Marrow" ."""
    assert verdict(turtle(text), "actor") == "apart"


def test_a_workshop_is_not_its_master():
    text = """a:1 a crm:E39_Actor ; rdfs:label "Workshop of Tobias Quill (1825-1894)" .
              b:1 a crm:E39_Actor ; rdfs:label "Tobias Quill (1825-1894)" ."""
    assert verdict(turtle(text), "actor") != "same"


def test_a_graph_in_an_older_version_of_the_crm():
    old = turtle("""@prefix e: <http://erlangen-crm.org/current/> .
    b:1 a e:E21_Person ; e:P131_is_identified_by b:name ; e:P98i_was_born b:birth .
    b:name a e:E82_Actor_Appellation ; rdfs:label "Quill, Tobias" .
    b:birth e:P4_has_time-span [ e:P82_at_some_time_within "1825"^^xsd:gYear ] .""")
    assert verdict([collection("a", "Tobias Quill, 1825-1894"), old], "actor") == "same"


def test_a_row_shows_both_sides():
    work = {"maker": "Marrow, Edith, 1871-1950", "nationality": "Welsh", "title": "Wharf"}
    [row] = crmgraph.match([collection("a", work), collection("b", "E. Marrow")]).rows
    assert (row.left_label, row.right_label) == ("Marrow, Edith", "E. Marrow")
    assert all(told in row.left_about for told in ("born 1871", "died 1950", "Welsh", "Wharf"))
    assert row.left.startswith("https://a.example/") and "initials agree" in row.evidence


def test_the_question_that_joins_most_works_comes_first():
    first = collection("a", "Edith Marrow", *["Tobias Quill"] * 5)
    second = collection("b", "Marrow, Edith", *["Quill, Tobias"] * 5)
    labels = [row.left_label for row in crmgraph.match([first, second]).questions]
    assert labels == ["Tobias Quill", "Edith Marrow"]


def test_many_with_one_surname_are_not_all_compared(monkeypatch):
    chance, compared = random.Random(1), []
    compare = ActorMatcher.compare
    monkeypatch.setattr(ActorMatcher, "compare", lambda *a: compared.append(1) or compare(*a))
    names = ["".join(chance.choices("bdgklmaeiou", k=7)).title() for _ in range(400)]
    people = [f"{name} Smith, {1400 + n}-{1460 + n}" for n, name in enumerate(names)]
    matches = crmgraph.match([collection("a", *people), collection("b", *people)])
    assert sum(row.decision == "same" for row in matches.rows) == 400
    assert len(compared) < 800 * 15


def test_several_processes_read_the_same_actors(monkeypatch):
    names = ["Marrow, Edith, 1871-1950", "Tobias Quill Jr., 1854-1926", "Quill & Co.", "Ann Oak"]
    works = [{"maker": name, "date": "1900", "nationality": "Dutch"} for name in names]
    graphs = [collection(letter, *works) for letter in "ab"]
    alone = crmgraph.match(graphs).rows
    monkeypatch.setattr("crmgraph.matching.actors._PART", 1)
    monkeypatch.setattr("crmgraph.forking.free_cores", lambda: 3)
    assert crmgraph.match(graphs).rows == alone
    assert sum(row.kind == "actor" and "Work a" in row.left_about for row in alone) == 4
    assert gc.isenabled()
