from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))

# What each one must still show when it is run afresh.
SHOWS = {
    "1-dublin-core": ["conforms: yes", "Marrow, Edith", "Gannet Point lighthouse"],
    "2-your-own-table": [
        "did you mean P108i > E12 > P4?",
        "materials are not in the graph",
        "-099",
    ],
    "3-several-collections": [
        "Marrow, Edith Jane and Marrow, E.",
        "1871",
        "https://library.example/",
    ],
    "4-notation": ["did you mean P94i > E65 > P4?", "Māori chiefs"],
}


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]


def check(notebook, name):
    shown = outputs(notebook)
    assert not [one for one in shown if one.output_type == "error" or one.get("name") == "stderr"]
    assert any(kind.startswith("image/") for one in shown for kind in one.get("data", ()))
    texts = [one.get("text") or one.data.get("text/plain", "") for one in shown]
    assert "False" not in texts  # the answer of a validation
    for expected in SHOWS[name]:
        assert expected in "\n".join(texts)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_it_runs(path):
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(notebook, timeout=300, resources={"metadata": {"path": path.parent}})
    client.execute()
    # A first import of matplotlib may say that it is building its font cache.
    notebook.cells[1].outputs = [o for o in notebook.cells[1].outputs if o.get("name") != "stderr"]
    check(notebook, path.stem)


@pytest.mark.parametrize("name", SHOWS)
def test_it_is_committed_small_and_with_its_outputs(root, name):
    text = (root / "notebooks" / f"{name}.ipynb").read_text(encoding="utf-8")
    check(nbformat.reads(text, as_version=4), name)
    assert len(text) < 250_000
    assert str(root) + "/" not in text and "/tmp/" not in text
