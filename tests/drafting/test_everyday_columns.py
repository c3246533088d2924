"""The columns that most exports have, in several languages. All the rows are invented."""

import pytest
from drafting_kit import BASE, BIRTH, MAKER, SPAN, Drafted, files, write

BEGIN = f"{SPAN}/crm:P82a_begin_of_the_begin"
PLACE = "crm:P108i_was_produced_by/crm:P7_took_place_at"
ROW = ("1987.10", "Harbour", "Ida Maquette", "1880", "1841", "Dieppe", "to Pat", "10 x 20 cm")


@pytest.mark.parametrize(
    "headers",
    [
        "OBJECTNUMBER,Title,Maker,DateMade,ArtistBirthYear,Place of origin,Inscribed,Size",
        "N° d'inventaire,Titre,Auteur,Datation,Date de naissance,Lieu de création,"
        "Inscriptions,Mesures",
        "Inventarnummer,Titel,Künstler/in,Datierung,Geburtsjahr,Herstellungsort,Beschriftung,Maße",
        "objectnummer,titel,vervaardiger,datering,geboortejaar,plaats van vervaardiging,"
        "opschrift,afmetingen",
        "Nº de inventario,Título,Autor,Fecha,Año de nacimiento,Lugar de producción,"
        "Inscripciones,Medidas",
        "Inventario,Titolo,Autore,Data,Anno di nascita,Luogo di produzione,Iscrizioni,Misure",
    ],
)  # fmt: skip
def test_six_languages(drafted, headers):
    made = drafted({name: [cell] for name, cell in zip(headers.split(","), ROW, strict=True)})
    paths = ("crm:P48_has_preferred_identifier", "crm:P102_has_title", MAKER, SPAN, BIRTH, PLACE)
    found = [made.labels(path) for path in (*paths, "crm:P65_shows_visual_item")]
    assert found == [[cell] for cell in ROW[:7]]
    assert made.values("crm:P90_has_value") == ["10", "20"]


def test_signatures_and_marks_are_inscriptions_of_their_kind(drafted):
    made = drafted({**BASE, "Signed": ["l.r.: Ida", "unsigned"], "Markings": ["", "stamp: Quill"]})
    assert made.pairs("?s crm:P65_shows_visual_item ?a . ?a crm:P2_has_type ?b") == [
        ("l.r.: Ida", "signature"),
        ("stamp: Quill", "mark"),
    ]


def test_years_bound_a_date_only_where_its_text_cannot(drafted):
    dates = {
        "Dated": ["May 1820", "1830", "Heron Dynasty", "", "1900"],
        "DateBegin": ["1820", "1830", "1368", "0", "1900"],
        "DateEnd": ["1820", "1830", "1644", "0", "1900"],
    }
    made = drafted({"Title": list("abcde"), "Medium": ["Clay"] * 5, **dates})
    assert [day[:7] for day in made.values(BEGIN)] == ["1368-01", "1820-05", "1830-01", "1900-01"]
    assert "Heron Dynasty" in made.text_of_graph()


@pytest.mark.parametrize("years", [{}, {"Begin date": ["1863", "1900"]}])
def test_a_making_in_stages_lasts_until_the_last(drafted, years):
    made = drafted({**BASE, "Medium": ["Bronze"] * 2, "Date": ["1863, cast 1891", "1900"], **years})
    assert [day[:4] for day in made.values(f"{SPAN}/crm:P82b_end_of_the_end")] == ["1891", "1900"]


def test_a_stage_with_no_end_is_not_closed_by_the_rows_years(drafted):
    dates = {"Date": ["1863, cast 1891 or after", "1900"], "End date": ["1891", "1900"]}
    made = drafted({**BASE, "Medium": ["Bronze"] * 2, **dates})
    assert [day[:4] for day in made.values(f"{SPAN}/crm:P82b_end_of_the_end")] == ["1900"]


def test_a_negative_year_is_before_the_common_era(drafted):
    made = drafted({**BASE, "Earliest year": ["-500", "150"], "Latest year": ["-450", "160"]})
    assert [day[:5] for day in made.values(BEGIN)] == ["-0499", "0150-"]


def test_a_nation_is_no_member_of_itself(drafted):
    made = drafted({**BASE, "Artist": ["French", "Ann Oak"], "Nationality": ["French", "French"]})
    assert made.pairs("?a crm:P107i_is_current_or_former_member_of ?b") == [("Ann Oak", "French")]


def test_the_day_of_a_record_is_no_date_of_making(drafted):
    days = ["2002-05-21", "2004-01-30"]
    assert drafted({**BASE, "Date created": days}).labels(SPAN) == days
    assert drafted({**BASE, "Date created": days, "Date modified": days}).labels(SPAN) == []


def test_a_place_is_where_it_was_made_only_if_the_table_says_so(drafted):
    places = {"Title": list("abcd"), "Medium": ["Clay"] * 4, "Country": ["France"] * 4}
    places["City"] = ["Dieppe", "Lille", "Nancy", "probably Metz"]
    assert drafted(places).labels(PLACE) == []
    made = drafted({**places, "Geography Type": ["Made in", "From", "Made for", "Made in"]})
    assert made.labels(PLACE) == ["Dieppe, France"]
    assert made.labels("crm:P53_has_former_or_current_location") == ["Lille, France"]
    assert made.labels("crm:P141_assigned") == ["Nancy, France"]
    assert made.notes("place made") == ["probably Metz, France"]


@pytest.mark.parametrize("header", ["Dates", "Date", "Lebensdaten"])
def test_life_dates_are_told_by_their_values(drafted, header):
    people = {"Maker": ["Oak, Ann", "Elm, Bo"], header: ["born 1951", "1871-1950"]}
    made = drafted({**BASE, **people})
    assert (made.labels(SPAN), made.labels(BIRTH)) == ([], ["1871", "1951"])


def test_round_spans_date_the_making(drafted):
    made = drafted({**BASE, "Maker": ["Ann Oak", "Bo Elm"], "Dates": ["1800-1850", "1700-1799"]})
    assert (len(made.labels(SPAN)), made.labels(BIRTH)) == (2, [])


def test_years_of_work_and_of_firms_are_no_births(drafted):
    made = drafted(
        {
            "ConstituentID": ["1", "2", "3"],
            "DisplayName": ["Ann Oak", "Bo Elm", "Quill Works"],
            "DisplayDate": ["Danish, 1801 - 1870", "Swiss, active c. 1935", "1850 - 1920"],
            "BeginYear": ["1801", "1855", "1850"],
            "ConstituentType": ["individual", "individual", "corporate"],
            "Nationality": ["Danish", "born Peru, active Chile", ""],
            "ULAN ID": ["500000001", "not found", "500000003"],
        }
    )
    assert made.pairs(f"?a {BIRTH} ?b") == [("Ann Oak", "1801")]
    assert made.labels("crm:P107i_is_current_or_former_member_of") == ["Danish"]
    assert "Quill Works" in made.of_class("E74_Group")
    assert made.values("<http://www.w3.org/2002/07/owl#sameAs>") == [
        "http://vocab.getty.edu/ulan/500000001",
        "http://vocab.getty.edu/ulan/500000003",
    ]


def test_begin_and_end_dates_that_are_the_makers(drafted):
    made = drafted(
        {
            **BASE,
            "Artist": ["Ann Oak", "Bo Elm"],
            "ArtistBio": ["(Danish, 1801–1870)", "(Swiss, born 1944)"],
            "Nationality": ["(Danish)", "(Swiss)"],
            "BeginDate": ["(1801)", "(1944)"],
            "EndDate": ["(1870)", "(0)"],
        }
    )
    assert (made.labels(SPAN), made.labels(BIRTH)) == ([], ["1801", "1944"])
    assert made.labels("crm:P107i_is_current_or_former_member_of") == ["Danish", "Swiss"]


def test_a_header_that_is_a_role(drafted):
    people = {"Engraver": ["Ann Oak", ""], "Sitter": ["Bo Elm", ""], "Publisher": ["", "Cy Ash"]}
    made = drafted({**BASE, **people})
    assert (made.labels(MAKER), made.labels("crm:P62_depicts")) == (["Ann Oak"], ["Bo Elm"])
    assert made.labels("crm:P16i_was_used_for/crm:P14_carried_out_by") == ["Cy Ash"]


@pytest.mark.parametrize("mark", ["|", "; "])
def test_lists_are_paired_as_far_as_they_can_be(drafted, mark):
    rows = {
        "Artist": ["Ann Oak|Bo Elm", "Cy Ash|Di Fir"],
        "Artist Role": ["Artist|Artist", "Etcher|Printer"],
        "Artist Prefix": ["After", ""],
        "Artist Nationality": ["", "Danish"],
    }
    made = drafted({**BASE, **{k: [t.replace("|", mark) for t in v] for k, v in rows.items()}})
    assert made.roles() == [("Cy Ash", "Etcher"), ("Di Fir", "Printer")]
    assert made.labels(MAKER) == ["Cy Ash", "Di Fir"]
    assert made.labels("crm:P141_assigned") == ["Ann Oak", "Bo Elm"]
    assert made.labels("crm:P107i_is_current_or_former_member_of") == []


def test_commas_part_names_only_beside_as_many_ids(drafted):
    made = drafted(
        {
            "Title": list("abc"),
            "Artist": ["Ann Oak, Bo Elm", "Ash, Cy", "Di Fir, Jr., Ed Yew"],
            "ConstituentID": ["11, 12", "13", "14, 15"],
        }
    )
    assert made.labels("crm:P14_carried_out_by") == ["Ann Oak", "Ash, Cy", "Bo Elm"]
    assert made.notes("Artist") == ["Di Fir, Jr., Ed Yew"]


def test_a_person_who_has_only_an_id_is_not_named_by_it(drafted):
    links = {"ObjectID": ["1"] * 3, "ConstituentID": ["7", "8", "0"]}
    made = drafted({**links, "Prefix": ["Artist:", "Sitter:", "Artist:"]})
    assert (made.labels(MAKER), made.labels("crm:P62_depicts")) == (["7"], ["8"])
    assert made.of_class("E41_Appellation") == []


@pytest.mark.parametrize("doubt", ["Possibly:", "Formerly alleged:", "vermutlich"])
def test_a_doubt_in_place_of_the_role_attributes_the_work_to_nobody(drafted, doubt):
    roles = [*["Artist:", "Sitter:"] * 4, "Attribution:", doubt]
    made = drafted({"ObjectID": ["1"] * 10, "ConstituentID": list("1212121289"), "Prefix": roles})
    assert made.of_class("E13_Attribute_Assignment") == ["Association with 9", "Attribution to 8"]


def test_a_table_of_links_describes_each_object_once(drafted):
    made = drafted(
        {
            "ObjectID": ["1", "1", "2"],
            "ConstituentID": ["5", "6", "7"],
            "DisplayName": ["Sir Bo Elm", "Ann Oak", "Dr. Cy Ash"],
            "NameTitle": ["Sir", "", "Dr."],
            "Role": ["Artist", "Printer", "Sitter"],
        }
    )
    assert made.of_class("E22_Human-Made_Object") == ["1", "2"]
    assert made.labels("crm:P102_has_title") == []
    assert made.roles() == [("Ann Oak", "Printer"), ("Sir Bo Elm", "Artist")]


@pytest.mark.parametrize(
    ("header", "flags"),
    [
        ("Public", ["Y", "N"]),
        ("Gesperrt", ["0", "1"]),
        ("publish_on_web", ["x", ""]),
        ("OK to publish?", ["yes", "ask the family"]),
        ("Online", ["ja", "nein"]),
        ("Not for web", ["", "x"]),
        ("Hide from website", ["no", "until 2040"]),
        ("Record status", ["Checked", "Withdrawn"]),
        ("Visibility", ["Public", "Private"]),
    ],
)
def test_a_row_that_is_marked_as_not_public_is_withheld(drafted, header, flags):
    made = drafted({**BASE, "Q7": ["plain", "hush"], header: flags})
    assert made.labels("crm:P102_has_title") == ["Harbour"]
    assert "hush" not in made.text


@pytest.mark.parametrize("header", ["Is public domain", "On display", "Image online", "Status"])
def test_other_flags_withhold_no_row(drafted, header):
    made = drafted({**BASE, header: ["yes", "no"]})
    assert made.labels("crm:P102_has_title") == ["Harbour", "Heron"]


def test_the_source_of_an_acquisition_may_be_a_lender(drafted):
    columns = {**BASE, "Acquisition method": ["Loan", "Gift"], "Source": ["Zed Hushly", "Bo Elm"]}
    made = drafted(columns, keep_unmapped=True)
    assert "Hushly" not in made.text + made.text_of_graph()


def test_abbreviated_headers(drafted):
    made = drafted(
        {
            "Disp_Access_No": ["1987.10"],
            "Disp_Title": ["Harbour"],
            "Disp_Maker_1": ["Ann Oak"],
            "Disp_Create_DT": ["1880"],
            "Disp_Dimen": ["10 x 20 cm"],
            "Year_Acqd": ["1987"],
        }
    )
    assert {made.state(column) for column in made.fields} == {"mapped"}
    assert (made.labels(MAKER), made.labels(SPAN)) == (["Ann Oak"], ["1880"])
    assert made.labels("crm:P24i_changed_ownership_through/crm:P4_has_time-span") == ["1987"]


def test_headers_that_are_run_together_in_capitals(drafted):
    columns = {
        "OBJECTID": ["1987.1.1", "1987.1.2"],
        "OBJNAME": ["Painting", "Print"],
        "DESCRIP": ["A pier", "A dune"],
        "MEDIUM": ["Oil", "Ink"],
        "RECAS": ["Loan", "Gift"],
        "RECFROM": ["Zed Hushly", "Bo Elm"],
        "HOMELOC": ["Hush bay", "Bay 5"],
        "WEBINCLUDE": ["TRUE", "FALSE"],
    }
    made = drafted(columns, keep_unmapped=True)
    assert made.labels("a crm:E22_Human-Made_Object ; crm:P2_has_type") == ["Painting"]
    assert "Hush" not in made.text + made.text_of_graph()


def test_the_id_of_a_system_is_kept_beside_the_accession_number(drafted):
    made = drafted({"acme_ID": ["6", "17"], **BASE})
    assert made.state("acme_ID") == "mapped"
    assert "key: Accession No" in made.text


def test_a_table_of_links_may_have_one_row_for_each_object(drafted):
    made = drafted(
        {
            "ObjectID": ["9", "10"],
            "DisplayName": ["Ann Oak", "Bo Elm"],
            "Role": ["Artist", "Sitter"],
        }
    )
    assert (made.labels(MAKER), made.labels("crm:P62_depicts")) == (["Ann Oak"], ["Bo Elm"])


def test_an_unknown_person_is_no_maker_where_a_qualifier_cannot_be_paired(drafted):
    names, roles = ["Anonymous|Ann Oak", "Bo Elm"], ["Designer|Artist", "Artist"]
    made = drafted({**BASE, "Artist": names, "Role": roles, "Prefix": ["After", ""]})
    assert (made.labels(MAKER), made.labels("crm:P141_assigned")) == (["Bo Elm"], ["Ann Oak"])


@pytest.mark.parametrize(
    ("prefix", "makers"),
    [
        ("Designed by", 3),
        ("Doors by", 3),
        ("Painted by|Commissioned by", 0),
        ("Design attributed to", 0),
        ("Q", 0),
    ],
)
def test_an_unpaired_prefix_that_only_means_by_leaves_the_makers(drafted, prefix, makers):
    row = {"Title": "Pier", "Medium": "Oil", "Artist": "Ann Oak|Bo Elm|Cy Ash", "Prefix": prefix}
    assert len(drafted({name: [text] for name, text in row.items()}).labels(MAKER)) == makers


def test_the_years_of_a_row_widen_a_vague_date(drafted):
    dates = {"Date": ["early 1620s", "1700"], "End date": ["1625", "1700"]}
    made = drafted({**BASE, **dates, "Begin date": ["1620", "1700"]})
    assert [day[:4] for day in made.values(f"{SPAN}/crm:P82b_end_of_the_end")] == ["1625", "1700"]
    assert made.labels(SPAN) == ["1700", "early 1620s"]


def test_a_year_of_death_completes_a_biography_that_has_none(drafted):
    lives = {
        "Artist": ["Ann Oak", "Bo Elm"],
        "Artist bio": ["Danish, born 1930", "Danish, active 1850-1870"],
        "Birth date": ["1930", "1850"],
        "Death date": ["2011", "1870"],
    }
    made = drafted({**BASE, **lives})
    assert made.labels(BIRTH) == ["1930"]
    assert made.labels("crm:P100i_died_in/crm:P4_has_time-span") == ["2011"]


@pytest.mark.parametrize(
    ("types", "name"),
    [
        (["Etchings", "painting"], "E22_Human-Made_Object"),
        (["coin", "Gemälde"], "E22_Human-Made_Object"),
        (["photograph", "video"], "E71_Human-Made_Thing"),
        (["digital painting", "article"], "E71_Human-Made_Thing"),
    ],
)
def test_types_may_show_that_the_rows_are_physical(drafted, types, name):
    made = drafted({"Title": ["Tides", "Nets"], "Type": types})
    assert made.of_class(name) == ["Nets", "Tides"]


def test_makers_who_are_nobody_in_particular_are_not_made_one_by_an_id(drafted):
    makers = ["Anonymous (American)", "Anonymous (American)", "Greek", "Ida Maquette"]
    ids = ["500000001", "500000001", "500000002", "500000003"]
    made = drafted({"Accession No": ["1.1", "1.2", "1.3", "1.4"], "Artist": makers, "ULAN": ids})
    linked = made.values("<http://www.w3.org/2002/07/owl#sameAs>")
    assert linked == ["http://vocab.getty.edu/ulan/500000003"]


def test_the_day_of_an_export_is_best_ignored(drafted):
    numbers = [f"1987.{number}" for number in range(30)]
    made = drafted({"Accession No": numbers, "data_date": ["2019-12-03 03:02"] * 30})
    assert [row.suggestions[0] for row in made.draft.questions] == ["ignore"]


def test_a_measured_part_is_not_lost_beside_a_statement(tmp_path):
    sizes = {"Dimensions": ["sheet: 20 x 30 cm"] * 2, "Height (cm)": ["20", "20"]}
    path = write(tmp_path / "works.csv", {**BASE, **sizes, "Element": ["sheet", "sheet"]})
    assert Drafted(path, {"Element": "measured part"}).state("Element") == "mapped"


def test_the_credit_of_an_image_in_a_table_of_images(tmp_path):
    paths = files(
        tmp_path,
        objects_csv="ObjectID,Title,Medium\n1,Tides,Oil on canvas\n2,Nets,Ink on paper\n",
        images_csv="ObjectID,Image URL,Image Courtesy\n"
        "1,https://a.example/1.jpg,Photograph by Ann Oak\n"
        "2,https://a.example/2.jpg,Harbour Gallery\n",
    )
    assert Drafted(paths).notes("Image Courtesy") == ["Harbour Gallery", "Photograph by Ann Oak"]
