from engine_kit import Mapped

DATE = "optional: [{use: date, from: d}]"


def span(graph, start="m/1", path="P108i P4"):
    return [text[:-9] for code in ("P82a", "P82b") for text in graph.says(f"{path} {code}", start)]


def rows(*dates):
    return [{"id": str(number), "d": date} for number, date in enumerate(dates, 1)]


def test_several_dates_make_one_span_and_every_text_is_kept():
    graph = Mapped(DATE, rows(["1210 ca", "1190/1240"]))
    assert len(graph.instances("E52")) == 1
    assert span(graph) == ["1190-01-01", "1240-12-31"]
    assert graph.says("P108i P4 P3") == ["1190/1240", "1210 ca"]


def test_years_before_the_common_era_are_ordered_as_years():
    assert span(Mapped(DATE, rows(["100 BC", "500 BC"]))) == ["-0499-01-01", "-0099-12-31"]


def test_two_fields_give_the_two_bounds():
    text = "optional: [{use: date, from: a, bound: begin}, {use: date, from: b, bound: end}]"
    graph = Mapped(
        text, [{"id": "1", "a": "c. 1850", "b": "1900"}, {"id": "2", "a": "1900", "b": "1850"}]
    )
    assert span(graph) == ["1850-01-01", "1900-12-31"]
    assert graph.says("P108i P4") == ["c. 1850 – 1900"]
    assert (graph.says("P108i P4 P79"), graph.says("P108i P4 P80")) == (["circa"], [])
    assert (span(graph, "m/2"), graph.codes) == ([], ["backwards-dates"])


def test_an_unreadable_date_keeps_its_text_and_is_counted():
    graph = Mapped(DATE, rows("Italian Renaissance", "in the spring"))
    assert (graph.says("P108i P4"), span(graph)) == (["Italian Renaissance"], [])
    assert [(f.code, f.count, f.field) for f in graph.report.findings] == [
        ("unreadable-date", 2, "d")
    ]


def test_day_and_month_are_never_guessed():
    for dates in (["03/04/1987"], ["03/04/1987", "25/12/1987", "12/25/1987"]):
        graph = Mapped(DATE, rows(*dates))
        assert (span(graph), graph.codes) == ([], ["ambiguous-date"])


def test_the_column_the_mapping_or_an_option_settles_day_and_month():
    assert span(Mapped(DATE, rows("03/04/1987", "25/12/1987")))[0] == "1987-04-03"
    assert span(Mapped(DATE, rows("03/04/1987", "12/25/1987")))[0] == "1987-03-04"
    stated = DATE + "\nsource: {date_order: dmy}"
    assert span(Mapped(stated, rows("03/04/1987")))[0] == "1987-04-03"
    assert (
        span(Mapped(stated, rows("03/04/1987"), reading={"date_order": "mdy"}))[0] == "1987-03-04"
    )


def test_a_shared_person_has_one_birth_whatever_the_records_say():
    text = "optional: [{path: P52 > E21, from: a, key: k, optional: [{use: birth_date, from: b}]}]"
    records = [{"id": n, "a": "Ana", "k": "7", "b": b} for n, b in (("1", "1900"), ("2", "1902"))]
    graph = Mapped(text, records)
    assert span(graph, path="P52 P98i P4") == ["1900-01-01", "1902-12-31"]
