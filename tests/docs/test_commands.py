"""Every command and every piece of Python in the manual runs."""

import doctest
import gzip
import re
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from docs.test_tutorial import BLOCK

import crmgraph
from crmgraph.readers import opening

ROOT = Path(__file__).parents[2]
# These are followed step by step, with what they print, by the tests named.
FOLLOWED = {
    "README.md": "docs/test_tutorial.py",
    "docs/start/tutorial.md": "docs/test_tutorial.py",
    "docs/howto/columns.md": "docs/test_tutorial.py",
    "docs/start/primer.md": "docs/test_tutorial.py",
    "docs/howto/check.md": "docs/test_tutorial.py",
    "docs/howto/review.md": "docs/test_tutorial.py",
    "docs/howto/ci.md": "docs/test_ci.py",
    "docs/howto/join.md": "docs/test_join.py",
    "docs/howto/publish.md": "docs/test_publish.py",
    "docs/howto/confidential.md": "docs/test_confidential.py",
    "docs/howto/database.md": "docs/test_database.py",
    "docs/howto/harvest.md": "readers/test_harvesting.py",
}
# scripts/test-benchmarks runs the benchmarks. The fixture `cluster` stands for the rest.
NOT_RUN_HERE = ("python benchmarks/", "pip install", "dask ")
# These are shown finding faults.
FAULTY = (
    'crmgraph check --path "E22 > P4"',
    "crmgraph lint",
    "crmgraph validate urn.ttl",
    "pyshacl",
)


def blocks(page):
    found = BLOCK.findall((ROOT / page).read_text("utf-8"))
    return [
        block for block in found if block[0] or block[1] in ("sh", "console", "python", "pycon")
    ]


PAGES = [
    page
    for pattern in ("*.md", "docs/**/*.md", "examples/*/*.md", "ontologies/*.md")
    for page in sorted(file.relative_to(ROOT).as_posix() for file in ROOT.glob(pattern))
    if blocks(page)
]


@pytest.fixture(scope="module")
def files_named(tmp_path_factory):
    """A folder with the files that the pages name."""
    folder, examples = tmp_path_factory.mktemp("manual"), ROOT / "examples"
    shutil.copytree(examples, folder / "examples")
    shutil.copytree(examples / "dc", folder / "records")
    for name, _, text in blocks("docs/start/tutorial.md"):
        if name:
            (folder / name).write_text(text, "utf-8")
    shutil.copy(folder / "gallery.yaml", folder / "works.yaml")
    gallery, library = ROOT / "tests/data/gallery.ttl", ROOT / "tests/data/library.ttl"
    copies = {
        "aid.xml": examples / "ead/ead2002.xml",
        "records.xml": examples / "dc/library-oai.xml",
        "export.csv": examples / "dc/harbour.csv",
        **dict.fromkeys(["gallery.ttl", "collection.ttl", "old.trig"], gallery),
    }
    for name, original in copies.items():
        shutil.copy(original, folder / name)
    works = crmgraph.convert(folder / "works.csv", folder / "works.yaml")
    for name in ("works.ttl", "collection.nt", "thesaurus.rdf.gz"):
        works.save(folder / name)
    crmgraph.convert(folder / "records.xml", output=folder / "old.nt")
    crmgraph.export(works, to="linked-art").save(folder / "linked-art-records")
    crmgraph.load(gallery, folder / "my-store")
    text = crmgraph.query(library, "CONSTRUCT WHERE { ?s ?p ?o }").graph.serialize(format="nt")
    (folder / "library.nt.gz").write_bytes(gzip.compress(text.encode()))
    (folder / "report.rq").write_text("SELECT * { ?s ?p ?o } LIMIT 3")
    (folder / "TATE").write_text("accession_number,title\nA1,Jug\n")
    return folder


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 1, "dashboard_address": None}
    with distributed.LocalCluster(host="127.0.0.1", **options) as started:
        yield started.scheduler_address


def commands(language, text):
    lines = text.splitlines()
    if language == "console":
        lines = [line.removeprefix("$ ") for line in lines if line.startswith("$ ")]
    return [line for line in lines if not line.startswith(NOT_RUN_HERE)]


def at_home(command, request):
    """With servers of the tests' own in place of the invented ones."""
    if "https://example.org/sparql" in command or "https://example.org/data" in command:
        server = request.getfixturevalue("oxigraph")
        command = command.replace("https://example.org/sparql", f"{server}/query")
        command = command.replace("https://example.org/data", f"{server}/store")
    if "tcp://HOST:8786" in command:
        command = command.replace("tcp://HOST:8786", request.getfixturevalue("cluster"))
    return command.replace(" /shared/", " ")


def serves(words):
    """Whether `crmgraph serve` starts, on a port that is free."""
    command = [sys.executable, "-m", *words, "--bind", "127.0.0.1:0"]
    with open("serve.log", "w") as log, subprocess.Popen(command, stdout=log, stderr=log) as server:
        try:
            deadline = time.monotonic() + 60
            while server.poll() is None and time.monotonic() < deadline:
                if address := re.search(r"http://\S+/query", Path("serve.log").read_text()):
                    return bool(list(crmgraph.query(address[0], "makers")))
                time.sleep(0.05)
            return False
        finally:
            server.terminate()


def run(command, cli):
    words = shlex.split(command, comments=True)
    if words[:2] == ["crmgraph", "serve"]:
        assert serves(words), Path("serve.log").read_text()
        return
    if words[0] == "crmgraph":
        done = cli(*words[1:])
        status, shown = done.status, done.out + done.err
    else:
        script = f'PATH="{Path(sys.executable).parent}:$PATH"; {command}'
        done = subprocess.run(["bash", "-c", script], capture_output=True, text=True)
        status, shown = done.returncode, done.stdout + done.stderr
    assert status == command.startswith(FAULTY), f"{command}\n{shown}"


@pytest.mark.parametrize("page", [page for page in PAGES if page not in FOLLOWED])
def test_page(page, files_named, cli, request, tmp_path, monkeypatch):
    shutil.copytree(files_named, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(opening, "_registered", {})
    names = {"crmgraph": crmgraph}
    for name, language, text in blocks(page):
        if name:
            Path(name).write_text(text, "utf-8")
        elif language in ("sh", "console"):
            for command in commands(language, text):
                if written := re.match(r"crmgraph init .* -o (\S+)", command):
                    Path(written[1]).unlink(missing_ok=True)
                run(at_home(command, request), cli)
        elif text.startswith(">>>"):
            examples = doctest.DocTestParser().get_doctest(text, names, page, page, 0)
            assert not doctest.DocTestRunner().run(examples).failed
        else:
            exec(text, names)


@pytest.mark.parametrize("page", FOLLOWED)
def test_the_other_pages_have_tests_of_their_own(page):
    assert page in PAGES
    assert f'"{Path(page).name}"' in (ROOT / "tests" / FOLLOWED[page]).read_text("utf-8")
