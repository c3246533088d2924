"""Time `crmgraph infer` against reasonable, or owlrl, given the same rules as OWL axioms."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from graph_runs import arguments, compare, copy_triples
from processes import fastest_runs, rivals_python

from crmgraph import Ontology
from crmgraph.namespaces import OWL
from crmgraph.rdf.read import read_quads
from crmgraph.reasoning.infer_owl import axioms

OWLRL = """
import logging, sys, rdflib
from crmgraph.reasoning.infer_owl import axioms, owl_closure
from crmgraph.ontology import Ontology
logging.disable()
rdflib.NORMALIZE_LITERALS = False
crm, result = Ontology.load(), rdflib.Graph()
result += owl_closure(rdflib.Graph().parse(sys.argv[1]), axioms(crm, limits=False), crm)[0]
result.serialize(sys.argv[2], "nt", encoding="utf-8")
"""
REASONABLE = """
import sys, reasonable
data, axioms, out = sys.argv[1:]
reasoner = reasonable.PyReasoner()
reasoner.load_file(axioms)
reasoner.load_file(data)
with open(out, "w", encoding="utf-8") as file:
    for triple in reasoner.reason():
        file.write(" ".join(term.n3() for term in triple) + " .\\n")
"""


def main() -> None:
    given = arguments(__doc__, ("reasonable", "owlrl"))
    with tempfile.TemporaryDirectory() as name:
        names = ("data.ttl", "axioms.ttl", "ours.nt", "theirs.ttl")
        data, rules, ours, theirs = (Path(name, file) for file in names)
        print(f"{copy_triples(given.graph, data, given.first):,} triples", flush=True)
        axioms(Ontology.load(), limits=False).serialize(rules, "turtle")
        peer = [sys.executable, "-c", OWLRL, data, theirs]
        if given.peer == "reasonable":
            peer = [rivals_python(), "-c", REASONABLE, data, rules, theirs]
        command = [sys.executable, "-m", "crmgraph", "infer", data, "-o", ours]
        runs = fastest_runs({ours: command, theirs: peer}, given.repeats)
        compare(runs[0], given.peer, runs[1])
        mine, others = set(read_quads(ours)), set(read_quads(theirs))
        # reasonable also writes out the axioms, and calls everything an owl:Thing.
        things = {end for quad in read_quads(data) for end in (quad.subject, quad.object)}
        things -= {quad.subject for quad in read_quads(rules)}
        others = {q for q in others if q.subject in things and q.object.value != OWL + "Thing"}
        if mine != others:
            sys.exit(f"the answers differ: {sorted(map(str, mine ^ others))[:10]}")
    print(f"both give the same {len(mine):,} triples")


if __name__ == "__main__":
    main()
