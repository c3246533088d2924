import ast
import traceback

import pytest
from engine_kit import mapping

import crmgraph
from crmgraph.report import progress


@pytest.mark.parametrize("name", ["suter", "amico"])
def test_the_python_of_a_mapping_is_printed_whole(cli, name):
    tree = ast.parse(cli("describe", name, "--python").out)
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    defined = {node.name for node in tree.body}
    assert {one for one in used if one.startswith("rule_at_line")} <= defined
    assert sum(one.startswith("map_") for one in defined) == len(crmgraph.Mapping.load(name).kinds)


def test_a_traceback_shows_the_generated_line(monkeypatch):
    monkeypatch.setattr("crmgraph.engine.runtime.dates.Dates.read", lambda *args: 1 / 0)
    with pytest.raises(ZeroDivisionError) as raised:
        crmgraph.convert([{"id": "1", "d": "1900"}], mapping("optional: [{use: date, from: d}]"))
    (frame,) = (f for f in traceback.extract_tb(raised.tb) if f.filename.startswith("<mapping m"))
    assert frame.name.startswith("map_record") and "read_date(text_" in frame.line


def test_a_notebook_shows_a_progress_bar(monkeypatch, examples):
    import IPython.display

    shown = []

    class Shell:
        kernel = None

        def update(self, html):
            shown.append(html.data)

    monkeypatch.setattr(progress, "_WORTH_SHOWING", 0)
    monkeypatch.setattr(IPython, "get_ipython", Shell)
    monkeypatch.setattr(IPython.display, "display", lambda *args, **options: Shell())
    crmgraph.convert(examples("ead"), progress=False)
    assert not shown
    crmgraph.convert(examples("ead"))
    assert "<progress" in shown[0] and shown[-1] == ""
