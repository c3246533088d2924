"""The page for reviewing a run. Every text of a record passes through `escaped`."""

from __future__ import annotations

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, counted
from crmgraph.explaining.names import NamedEntry, name_lists, probably_one
from crmgraph.explaining.record import Explanation
from crmgraph.explaining.record_html import asset, explanation_html
from crmgraph.explaining.run import Run
from crmgraph.explaining.text import cut
from crmgraph.explaining.timeline import Timeline, timelines
from crmgraph.graph.index import Index
from crmgraph.graph.years import year_text
from crmgraph.matching.inputs import Graphs
from crmgraph.ontology import Ontology
from crmgraph.render.diagram_image import can_draw
from crmgraph.render.graph_diagram import graph_diagram
from crmgraph.report import html
from crmgraph.report.findings import Finding
from crmgraph.report.html import escaped
from crmgraph.validation.plausible.run import KINDS, find_doubts

# These keep the page small whatever the size of the collection.
_MOST_NAMES = 5000  # in each list
_MOST_ENTRIES = 300  # in any other list
_MOST_VALUES = 150  # of one record
_PICTURES_SIZE = 2_400_000  # characters
_LONGEST_NAME = 120
_AT_FIRST = 8
_SHORT_RECORD = 30  # values; a longer one would push the rest of the page out of sight
_WIDTH = re.compile(r' width="(\d+)pt"')
_UNNEEDED = re.compile(r' (?:id|class|font-family)="[^"]*"')


def review_page(run: Run, samples: list[Explanation]) -> str:
    graphs = Graphs(Index.load(run.file) if run.file else Index(), run.ontology)
    graph = graphs.walker
    doubts = [group.finding for group in find_doubts(graph)]
    sections = {
        "doubts": ("Worth a look", _doubts(doubts)),
        "records": ("Sample records", _samples(samples, run.ontology)),
        "names": ("Names", _names(graphs)),
        "dates": ("Dates", _dates(timelines(graph))),
        "words": ("Unknown words", _words(run)),
        "fields": ("Mapping report", _report(run)),
    }
    files = [Path(given.source.name).name for given in run.inputs]
    title = f"Review of {files[0] if len(files) == 1 else counted(len(files), 'file')}"
    links = "".join(f'<a href="#{name}">{label}</a>' for name, (label, _) in sections.items())
    parts = (
        f'<section id="{n}"><h2>{h}</h2>\n{text}</section>\n' for n, (h, text) in sections.items()
    )
    body = (
        f"<header><h1>{escaped(title)}</h1>{_summary(run, doubts)}</header>\n"
        f"<nav><div>{links}</div></nav>\n<main>{''.join(parts)}</main>\n"
    )
    style = html.STYLE + asset("review.css") + asset("record.css")
    return html.page(title, style, body, asset("review.js"))


def _summary(run: Run, doubts: list[Finding]) -> str:
    report = run.report
    lost = report.records_read - report.records_mapped - report.records_withheld
    unmapped = sum(found.count for found in report.findings if found.code == "unmapped")
    tiles = [
        ("records", report.records_mapped, "record(s) mapped", False),
        *([("fields", lost, "record(s) not mapped", True)] if lost else []),
        ("records", report.triples, "statement(s)", False),
        ("doubts", len(doubts), "worth a look", True),
        ("words", len(report.unknown_words), "unknown word(s)", True),
        ("fields", unmapped, "value(s) unmapped", True),
        (
            "fields",
            sum(counts["withheld"] for counts in report.fields.values()),
            "value(s) withheld",
            False,
        ),
    ]
    cards = "".join(
        f'<a class="card{" look" if look and n else ""}" href="#{to}"><b>{n:,}</b> '
        f"{text.replace('(s)', '' if n == 1 else 's')}</a>"
        for to, n, text, look in tiles
    )
    titles = "; ".join(dict.fromkeys(given.mapping.title for given in run.inputs))
    private = "Withheld values are not on this page."
    if run.settings.include_private:
        private = "<strong>Private values are included: do not publish this page.</strong>"
    about = f'<p class="faint">Mapping: {escaped(titles)}. {private}</p>'
    return f'{about}<div class="tiles">{cards}</div>'


def _list(items: Sequence[str], most: int = _MOST_ENTRIES, kind: str = "") -> str:
    """Entries that are HTML already. Only the first few show until more are asked for."""
    start = f'<li class="{kind}"' if kind else "<li"
    rows = (
        f"{start}{'' if n < _AT_FIRST else ' hidden'}>{item}" for n, item in enumerate(items[:most])
    )
    more = "" if len(items) > _AT_FIRST else " hidden"
    text = f'<ul class="list">{"".join(rows)}</ul>'
    text += f"<button{more}>Show more of {min(len(items), most):,}</button>"
    if len(items) > most:
        text += f'<p class="faint">This page has the first {most:,} of {len(items):,}.</p>'
    return text


def _card(title: str, count: int, content: str) -> str:
    heading = f'<h3>{escaped(title)} <span class="faint">{count:,}</span></h3>'
    return f'<div class="card">{heading}{content}</div>\n'


def _doubts(doubts: list[Finding]) -> str:
    if not doubts:
        return "<p>No check of plausibility found anything to doubt.</p>"
    by_code = defaultdict(list)
    for found in sorted(doubts, key=lambda doubt: (-doubt.count, doubt.message)):
        times = f" <data>{found.count:,} times</data>" if found.count > 1 else ""
        where = f' title="{escaped(found.node)}"'
        by_code[found.code].append(f"<span{where}>{escaped(found.message)}</span>{times}")
    cards = (
        _card(kind.title, len(items), f'<p class="faint">{_sentence(kind.hint)}</p>{_list(items)}')
        for code, kind in KINDS.items()
        if (items := by_code[code])
    )
    return f'<p>Well formed, but hardly true.</p><div class="cards">{"".join(cards)}</div>'


def _sentence(text: str) -> str:
    return escaped(f"{text[:1].upper()}{text[1:]}.")


def _samples(samples: list[Explanation], ontology: Ontology) -> str:
    cards: list[str] = []
    for sample, picture in zip(samples, _pictures(samples, ontology), strict=True):
        name = escaped(cut(sample.label or sample.key or sample.place, _LONGEST_NAME))
        about = escaped(
            " · ".join(filter(None, (sample.kind or "not in the graph", cut(sample.key, 60))))
        )
        statuses = Counter(value.status for value in sample.values)
        about += "".join(
            f' · <span class="count">{statuses[status]:,} {status}</span>'
            for status in ("not understood", "unmapped")
            if statuses[status]
        )
        unfolded = " open" if not cards and len(sample.values) <= _SHORT_RECORD else ""
        cards.append(
            f'<details class="card sample"{unfolded}><summary><b>{name}</b> '
            f'<span class="faint">{about}</span></summary>'
            f"{picture}{explanation_html(sample, _MOST_VALUES)}</details>\n"
        )
    draw = "" if can_draw() else " With the <code>draw</code> extra, each has a picture."
    return (
        f"<p>Every rule that fired is seen in {counted(len(samples), 'record')}: each value "
        f"beside what the graph says because of it.{draw} "
        '<label><input type="checkbox" id="rules"> Show paths and rules</label></p>'
        + "".join(cards)
    )


def _pictures(samples: list[Explanation], ontology: Ontology) -> Iterator[str]:
    room = _PICTURES_SIZE
    for sample in samples:
        if sample.iri is None or not can_draw():
            yield ""
            continue
        try:
            if room < 0:
                raise CrmGraphError("left out to keep this page small; `crmgraph draw` gives it")
            quads = ox.parse("".join(sample.triples), ox.RdfFormat.N_TRIPLES)
            svg = graph_diagram(quads, ontology, record=sample.iri).svg()
        except CrmGraphError as error:
            yield f'<p class="faint">No picture: {escaped(error.message)}.</p>'
            continue
        # Several pictures share the page, so they can have no ids; one font serves each.
        svg = re.sub(r"<[^<>]+>", lambda tag: _UNNEEDED.sub("", tag[0]), svg).replace(">\n<", "><")
        # It shrinks to fit the page, but not so far that it cannot be read.
        svg = _WIDTH.sub(lambda w: f'{w[0]} style="min-width:{int(w[1]) * 3 // 5}pt"', svg, 1)
        room -= len(svg)
        yield f'<details><summary>As a picture</summary><div class="picture">{svg}</div></details>'


def _entry(entry: NamedEntry) -> str:
    detail = f' <small class="faint">{entry.detail}</small>' if entry.detail else ""
    return f"<span><bdi>{escaped(cut(entry.name, _LONGEST_NAME))}</bdi>{detail}</span>"


def _names(graphs: Graphs) -> str:
    cards = [
        _card(
            title,
            len(entries),
            _list([f"{_entry(e)} <data>{e.count:,}</data>" for e in entries], _MOST_NAMES),
        )
        for title, entries in name_lists(graphs.walker).items()
        if entries
    ]
    if not cards:
        return "<p>The graph has no actors, places or types.</p>"
    pairs = [
        '<div class="pair">'
        + "".join(f"<div>{_entry(e)} ({e.count:,})</div> " for e in pair)
        + "</div>"
        for pair in probably_one(graphs)
    ]
    hint = '<p class="faint">Unless they are namesakes, join them with crmgraph match.</p>'
    return (
        "<p>Who and what the graph names, with the number of links to each.</p>"
        '<input type="search" placeholder="Search the names" aria-label="Search the names">'
        f'<div class="cards">{"".join(cards)}</div>'
        + (_card("Probably one person or group", len(pairs), hint + _list(pairs)) if pairs else "")
    )


def _dates(found: list[Timeline]) -> str:
    if not found:
        return "<p>The graph has no dates with bounds.</p>"
    cards = "".join(_card(timeline.kind, timeline.total, _timeline(timeline)) for timeline in found)
    about = "<p>When each kind of event took place, with the first and the last.</p>"
    return f'{about}<div class="cards">{cards}</div>'


def _timeline(timeline: Timeline) -> str:
    bars, end = [], timeline.start + len(timeline.bars) * timeline.step - 1
    for number, count in enumerate(timeline.bars):
        first = timeline.start + number * timeline.step
        years = "–".join(dict.fromkeys(map(year_text, (first, first + timeline.step - 1))))
        height = max(2, round(100 * count / max(timeline.bars))) if count else 0
        bars.append(f'<i style="height:{height}%" title="{years}: {count:,}"></i>')
    marks = dict.fromkeys((timeline.start, (timeline.start + end + 1) // 2, end))
    axis = "".join(f"<span>{year_text(year)}</span>" for year in marks)
    text = f'<div class="bars">{"".join(bars)}</div><div class="axis faint">{axis}</div>'
    text += _dated(timeline.ends)
    if timeline.outliers:
        text += f'<h3 class="count">{timeline.far_out:,} far from the rest</h3>'
        text += _dated(timeline.outliers)
    return text


def _dated(things: list[tuple[str, str]]) -> str:
    return _list(
        [f"<span>{escaped(cut(what, 200))}</span> <data>{at}</data>" for what, at in things]
    )


def _words(run: Run) -> str:
    words = run.report.unknown_words
    if not words:
        return "<p>Every word that the mapping looked up is in its lists.</p>"
    items = []
    for (name, word), count in words.items():
        known = (given.mapping.words.known_meanings(name) for given in run.inputs)
        meanings = dict.fromkeys(["MEANING", *(meaning for listed in known for meaning in listed)])
        options = "".join(f"<option>{escaped(meaning)}" for meaning in meanings)
        quoted = escaped(json.dumps(word, ensure_ascii=False))
        line = f"words: {{{escaped(name)}: {{<var>MEANING</var>: [{quoted}]}}}}"
        items.append(
            f'<span><b>{escaped(cut(word, _LONGEST_NAME))}</b> <small class="faint">'
            f"{escaped(name)}, {counted(count, 'time')}</small></span> "
            f'<select aria-label="Meaning">{options}</select> <code>{line}</code>'
        )
    return (
        "<p>These are in none of the mapping's word lists, so the graph says less than it could. "
        "Choose a meaning, and add the line to the mapping; several words go under one "
        f'<code>words:</code>.</p><div class="card">{_list(items, kind="word")}</div>'
    )


def _report(run: Run) -> str:
    findings = run.report.findings
    more = f"<p>The first {_MOST_ENTRIES} of {len(findings):,} findings.</p>"
    return (
        f'<p>What became of the values of each field.</p><div class="card">'
        f"{more if len(findings) > _MOST_ENTRIES else ''}"
        f"{html.content(run.report, findings[:_MOST_ENTRIES])}</div>"
    )
