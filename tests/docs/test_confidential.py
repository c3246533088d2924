"""The commands of the how-to on confidential data do what it says."""

from pathlib import Path

from docs.test_tutorial import follow


def test_the_page_on_confidential_data(root, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert follow(root / "docs" / "howto" / "confidential.md", cli) == ["map", "query"] * 3
    works = Path("works.csv")
    works.write_text(works.read_text("utf-8").replace("Donor Name", "Giver"), "utf-8")
    renamed = cli("map", works, "-m", "gallery.yaml", "--strict", "-o", "next.ttl")
    assert renamed.status != 0 and "Donor Name" in renamed.err
    assert not Path("next.ttl").exists()
