"""Real collections, crawled under both servers."""

import json

import lxml.html
import pytest
from site_kit import BASE, crawl, nginx, plain_server, publish

import crmgraph
from crmgraph.publishing.manifest import Manifest


@pytest.fixture(scope="module", params=["tate", "met", "finding aid", "yale", "merged"])
def site(request, shared, tate, tate_rows, tmp_path_factory):
    work, corpus = tmp_path_factory.mktemp("www"), shared / "corpus"
    met, base, folder = corpus / "tables" / "met_sample.csv", BASE, work / "site"

    def mapped(source, mapping=None, base=BASE):
        file = work / f"{len(list(work.iterdir()))}.nt"
        crmgraph.convert(source, mapping, base=base, output=file)
        return file

    if request.param == "tate":
        graph = mapped(tate_rows, tate)
    elif request.param == "met":
        graph = mapped(met, crmgraph.draft(met).mapping)
    elif request.param == "finding aid":
        graph = mapped(corpus / "ead" / "emory_leverette135.xml")
    elif request.param == "yale":
        graph, base = corpus / "crm" / "yale_ycba.n3", "http://collection.britishart.yale.edu/id/"
        folder /= "id"
    else:
        graphs = [mapped(tate_rows[:200], tate), corpus / "crm" / "yale_ycba.n3"]
        graphs.append(
            mapped(corpus / "ead" / "stanford_a0011.xml", base="https://archive.example/")
        )
        graph = crmgraph.merge(graphs, matches=crmgraph.match(graphs))
    folder.parent.mkdir(exist_ok=True)
    publish(graph, folder, base, search=True)
    return work / "site", folder, base


@pytest.mark.parametrize("serve", [plain_server, nginx])
def test_no_link_is_broken_and_every_record_answers(site, serve):
    root, folder, base = site
    manifest = Manifest.read(folder)
    iris = [iri for iri in manifest.records if iri.startswith(base)]
    assert len(iris) > 50
    with serve(root, folder) as server:
        found, broken = crawl(server, "/" + base.split("/", 3)[3])
        assert broken == [] and len(found) > len(iris)
        for iri in iris:
            document = lxml.html.fromstring(server.follow(iri).body.decode())
            assert json.loads(document.findtext(".//script[@type]"))["@id"] == iri
        assert all(server.follow(iri).status == 200 for iri in [*manifest.parts, *manifest.moved])
