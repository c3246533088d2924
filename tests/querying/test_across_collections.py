"""Questions on several collections, which name one thing in several ways. All are invented."""

import pytest

from crmgraph import convert, load, query
from crmgraph.querying import same_nodes

HEAD = """PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#> PREFIX la: <https://linked.art/ns/terms/>
PREFIX a: <https://a.example/id/> PREFIX b: <https://data.example/b/id/>
PREFIX c: <https://data.example/c/id/> PREFIX ulan: <http://vocab.getty.edu/ulan/>
"""
A, B, C = "https://a.example/", "https://data.example/b/", "https://data.example/c/"


def work(iri, title, maker, more="", made=""):
    return f"""{iri} a crm:E22_Human-Made_Object ; rdfs:label "{title}" ; {more}
        crm:P108i_was_produced_by {iri}-making .
        {iri}-making crm:P14_carried_out_by {maker} ; {made} ."""


def person(iri, name, more=""):
    return f'{iri} a crm:E21_Person ; rdfs:label "{name}" ; {more} .'


NAMES = [
    "Zoë Marrów",
    "Søren KJÆR",
    "Łucja Weiß",
    "Rene\u0301e Ash",
    "Ян Чёрный",
    "김환기",
    "Jose Pine",
]
GRAPHS = {
    "a": [
        work(
            "a:wharf",
            "Wharf",
            "a:edith",
            "crm:P45_consists_of a:oil ; crm:P62_depicts a:boats ;",
            "crm:P7_took_place_at a:nelson",
        ),
        work("a:jug", "Jug", "a:bo", "crm:P55_has_current_location a:nelson ;"),
        work("a:cup", "Cup", "<http://d-nb.info/gnd/9900000017>"),
        person("a:edith", "Marrow, Edith", "owl:sameAs ulan:500999001"),
        person("a:bo", "Bo Oak", "crm:P1_is_identified_by a:page ; owl:sameAs 'no IRI', []"),
        'a:page crm:P190_has_symbolic_content "https://a.example/artists/elm-7" .',
        'a:oil a crm:E57_Material ; rdfs:label "oil" ; skos:exactMatch b:huile .',
        'a:nelson a crm:E53_Place ; rdfs:label "Nelson" ; crm:P89_falls_within a:nz .',
        'a:nz a crm:E53_Place ; rdfs:label "New Zealand" .',
        'a:boats rdfs:label "boats" . a:set rdfs:label "Set" ; crm:P46_is_composed_of a:jug .',
        *(person(f"a:p{at}", name) for at, name in enumerate(NAMES)),
        *(work(f"a:w{at}", f"W{at}", f"a:p{at}") for at in range(len(NAMES))),
    ],
    "b": [
        work(
            "b:nets",
            "Nets",
            "b:quill",
            "crm:P45_consists_of b:huile ; crm:P62_depicts b:waka ;",
            "crm:P7_took_place_at b:port",
        ),
        work("b:reef", "Reef", "b:quill, a:edith"),
        work("b:jug", "Pitcher", "b:bo", "owl:sameAs a:jug ;"),
        work("b:flute", "Flute", "<https://d-nb.info/gnd/9900000017>"),
        person(
            "b:quill", "E. M. Quill", "owl:sameAs <https://vocab.getty.edu/page/ulan/500999001>"
        ),
        person("b:bo", "B. Oak", "la:equivalent a:bo"),
        person("b:ann", "Ann Reed", "owl:sameAs <https://lobid.org/gnd/9900000017>"),
        'b:huile a crm:E57_Material ; rdfs:label "huile" .',
        'b:port rdfs:label "Port" ; crm:P89_falls_within b:whakatu .',
        "b:whakatu owl:sameAs a:nelson .",
        'b:waka rdfs:label "waka" ; skos:broader b:craft . a:boats skos:exactMatch b:craft .',
        "b:set owl:sameAs a:set ; crm:P46_is_composed_of b:jug, b:flute .",
    ],
    "c": [
        work("c:gull", "Gull", "<http://www.wikidata.org/entity/Q999>"),
        "ulan:500999001-agent skos:exactMatch <https://www.wikidata.org/wiki/Q999> .",
        """c:tern rdfs:label "Tern" ; crm:P108i_was_produced_by [ crm:P140i_was_attributed_by
            [ crm:P141_assigned [ crm:P14_carried_out_by b:ann ] ] ] .""",
        "c:club a crm:E74_Group ; crm:P95i_was_formed_by [ crm:P14_carried_out_by a:bo ] .",
    ],
}
BY_EDITH = ["Wharf", "Nets", "Reef", "Gull"]
BY_ANN = ["Cup", "Flute", "Tern"]
EDITH = f"{A}id/edith"

# A question, its parameters, some of its columns, and their values in order.
CASES = [
    *(
        ("works-by", {"maker": maker}, "title", BY_EDITH)
        for maker in (
            "Edith Marrow",
            "E. M. Quill",
            f"{B}id/quill",
            "https://www.wikidata.org/wiki/Q999",
            "http://vocab.getty.edu/page/ulan/500999001/",
        )
    ),
    ("works-by", {"maker": EDITH}, "maker name", [f"{EDITH}|Marrow, Edith"] * 4),
    ("works-by", {"maker": "Ann Reed"}, "title name", [f"{x}|Ann Reed" for x in BY_ANN]),
    (
        "works-by",
        {"maker": "https://explore.gnd.network/gnd/9900000017"},
        "title",
        BY_ANN,
    ),
    ("makers", {"work": "Pitcher"}, "title name", ["Jug|Bo Oak"]),
    ("makers", {"work": f"{B}id/jug"}, "title name", ["Pitcher|Bo Oak"]),
    ("makers", {"work": "Reef"}, "name", ["Marrow, Edith"]),
    ("made-of", {"material": "huile"}, "title name", ["Wharf|oil", "Nets|oil"]),
    ("made-at", {"place": "New Zealand"}, "title name", ["Wharf|Nelson", "Nets|Port"]),
    ("kept-in", {"place": f"{B}id/whakatu"}, "title", ["Jug"]),
    ("about", {"subject": "boats"}, "title name", ["Wharf|boats", "Nets|waka"]),
    ("history", {"work": "Jug"}, "work actor", [f"{A}id/jug|Bo Oak"] * 2),
    ("tree", {"collection": "Set"}, "depth title", ["0|Set", "1|Flute", "1|Jug"]),
    (
        "E22 > P108i > E12 > P14 > E39",
        {"actor": "E. M. Quill"},
        "human_made_object_label",
        ["Wharf", "Nets", "Reef", "Reef", "Gull"],
    ),
    ("who-holds", {"maker": "Edith Marrow"}, "collection works", [f"{B}|2", f"{A}|1", f"{C}|1"]),
    ("who-holds", {"maker": "Bo Oak"}, "collection works", [f"{A}|1", f"{B}|1"]),
    (
        "shared-makers",
        {},
        "name collections works",
        ["Marrow, Edith|3|4", "Ann Reed|3|3", "Bo Oak|2|1"],
    ),
    *(
        ("works-by", {"maker": typed}, "name", [name])
        for plain, name in zip(
            ["zoe marrow", "Soren Kjaer", "lucja weiss", "Renee", "черный", "김환기", "José Pine"],
            NAMES,
            strict=True,
        )
        for typed in dict.fromkeys([plain, name])
    ),
    ("works-by", {"maker": "elm"}, "title", []),
    ("tree", {"collection": "]^\\-["}, "title", []),
]

pytestmark = pytest.mark.filterwarnings("ignore:.*is called")


def cells(result, columns):
    return ["|".join(str(row[name]) for name in columns.split()) for row in result]


@pytest.fixture(scope="module")
def graphs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("collections")
    for name, lines in GRAPHS.items():
        (folder / f"{name}.ttl").write_text(HEAD + "\n".join(lines), "utf-8")
    return sorted(folder.iterdir())


@pytest.fixture(scope="module")
def stored(graphs, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored") / "store"
    load(graphs, folder)
    return folder


@pytest.fixture(params=["looked up", "all read"])
def links(request, monkeypatch):
    """A large answer makes a question read all links at once."""
    if request.param == "all read":
        monkeypatch.setattr(same_nodes, "_FEW", 0)


@pytest.mark.parametrize(("asked", "params", "columns", "expected"), CASES)
def test_files_and_a_store_give_the_rows(graphs, stored, links, asked, params, columns, expected):
    found = query(graphs, asked, params=params)
    assert cells(found, columns) == expected
    assert list(query(stored, asked, params=params)) == list(found)


def assert_answers_as_the_files_do(url, graphs):
    for asked, params, *_ in CASES:
        expected = list(query(graphs, asked, params=params))
        assert list(query(url, asked, params=params)) == expected, (asked, params)


def test_oxigraph_answers_as_the_files_do(graphs, remote):
    load(graphs, f"{remote}/store")
    assert_answers_as_the_files_do(f"{remote}/query", graphs)


def test_virtuoso_answers_as_the_files_do(graphs, links, virtuoso, login):
    load(graphs, f"{virtuoso}/sparql-graph-crud-auth")
    assert_answers_as_the_files_do(f"{virtuoso}/sparql", graphs)


def test_a_whole_web_address_is_still_an_identifier(cli, graphs):
    page = 'maker="https://a.example/artists/elm-7"'
    assert "Jug" in cli("query", *graphs, "works-by", "-p", page).out


@pytest.mark.parametrize("name", ["merged.ttl", "merged.trig"])
def test_a_merged_maker_is_shown_by_the_iri_that_was_kept(tmp_path, name):
    parts = [
        person("b:edith", "Edith Marrow") + work("b:nets", "Nets", "b:edith"),
        "a:edith owl:sameAs b:edith ." + work("a:wharf", "Wharf", "b:edith"),
    ]
    if name.endswith(".trig"):
        parts = [f"<urn:x:{at}> {{ {part} }}" for at, part in enumerate(parts)]
    file = tmp_path / name
    file.write_text(HEAD + "\n".join(parts))
    assert cells(query(file, "shared-makers"), "maker collections works") == [f"{B}id/edith|2|2"]
    held = query(file, "who-holds", params={"maker": EDITH})
    assert cells(held, "maker collection") == [f"{B}id/edith|{A}", f"{B}id/edith|{B}"]


def collections_of(graph):
    makers = {row["maker"] for row in query(graph, "makers") if row["maker"]}
    held = [query(graph, "who-holds", params={"maker": maker}) for maker in makers]
    return {row["collection"] for rows in held for row in rows}


@pytest.mark.parametrize("base", [A, B, "https://a.example/data#", "urn:museum:a:"])
@pytest.mark.parametrize(
    "example", ["amico/records.txt", "ead/ead2002.xml", "lido/lido-1.1.xml", "suter/works.csv"]
)
def test_a_collection_is_the_base_that_it_was_mapped_with(root, example, base):
    graph = convert(root / "examples" / example, example.partition("/")[0], base=base).graph
    assert collections_of(graph) == {base}


def test_so_it_is_for_a_work_with_someone_elses_iri(tmp_path):
    (tmp_path / "in.csv").write_text("id,page,artist\n1,https://pages.example/art/1/view,Ann Oak\n")
    (tmp_path / "m.yaml").write_text(
        """name: w
record: {class: E22, key: id}
optional: [{path: P46 > E22, iri: page, optional: [{use: maker, from: artist}]}]"""
    )
    assert collections_of(convert(tmp_path / "in.csv", tmp_path / "m.yaml", base=B).graph) == {B}
