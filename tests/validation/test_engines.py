"""The shapes are the definition, and the fast engine must find exactly what they find."""

import random

import pyshacl
import pytest
import rdflib
from crm_cases import PAIRS, turtle, write
from rdflib.namespace import SH

from crmgraph.graph.index import Index
from crmgraph.namespaces import CRM
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import with_extensions
from crmgraph.ontology.spellings import former_names
from crmgraph.validation import shacl
from crmgraph.validation.crm import native
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.rules import Check, CrmRules, FaultKind
from crmgraph.validation.crm.shapes import shapes_text


def agreed_faults(source, ontology=None, *, necessary=False):
    rules = CrmRules(with_extensions(ontology), necessary=necessary)
    index = Index.load(source)
    index.add_successors(rules.ontology)
    quick, slow = native.find_faults(index, rules), shacl.find_faults(index, rules)
    # The shapes check datatypes only on today's properties that take a literal.
    for cause in list(quick):
        if cause.check == checks.ILL_TYPED and cause.term not in rules.literal_properties:
            del quick[cause]
    assert quick == slow
    return quick


def test_the_shapes_in_the_repository_are_current(root):
    """If not, run `crmgraph shapes -o shapes/crm.ttl`."""
    assert (root / "shapes" / "crm.ttl").read_text(encoding="utf-8") == shapes_text()


def damaged(seed):
    """A sound description of a few objects, with terms, values and directions changed at random."""
    rng, crm = random.Random(seed), Ontology.load()
    classes = [cls.code for cls in crm.classes if cls.iri.startswith(CRM) and "_" not in cls.code]
    classes += ["other:Thing", "crm:E40_Legal_Body", "ecrm:E21_Person", "crm:E21_Persona"]
    props = [prop.code for prop in crm.properties if prop.iri.startswith(CRM)]
    props += [f"ecrm:{name}" for name in former_names()] + ["crm:P88_consists_of"]

    def date():
        year = rng.choice(["-0500", "-0001", "0000", "1899", "1900", "1900", "12000"])
        parts = [year, rng.choice(["-02", "-03", "-12"]), rng.choice(["-01", "-28", "-29", "-31"])]
        parts.append(rng.choice(["T00:00:00", "T23:30:00", "T23:59:59.5"]))
        size = rng.randint(1, 4)
        kind = rng.choice([["gYear", "gYearMonth", "date", "dateTime"][size - 1]] * 5 + ["date"])
        zone = rng.choice(["", "", "Z", "+02:00", "-00:45"])
        return f'"{"".join(parts[:size])}{zone}"^^xsd:{kind}'

    triples = []
    for n in range(4):
        sound = f""":o{n} a E22|:o{n} P108i :m{n}|:m{n} a E12|:m{n} P14 :p{n}|:p{n} a E21
            |:m{n} P4 :t{n}|:t{n} a E52|:t{n} P82a {date()}|:t{n} P82b {date()}
            |:m{n} P01i :r{n}|:r{n} a PC14|:r{n} P02 :p{n}|:o{n} P46 :o{rng.randrange(6)}
            |:p{n} P98i :b{n}|:b{n} P4 :u{n}|:u{n} P82 {date()}|:p{n} P100i :d{n}|:d{n} P4 :t{n}"""
        triples += [statement.split() for statement in sound.split("|")]
    nodes = sorted({triple[0] for triple in triples})
    for subject, predicate, value in rng.sample(triples, 30):
        if predicate == "a":
            changed = [subject, "a", rng.choice(classes)]
        else:
            changed = rng.choice(
                [
                    [subject, rng.choice(props), value],
                    [subject, predicate, rng.choice([*nodes, date(), '"text"'])],
                    [value if value in nodes else subject, predicate, subject],
                ]
            )
        if rng.random() < 0.6:
            triples.remove([subject, predicate, value])
        triples.append(changed)
    return " . ".join(" ".join(triple) for triple in triples)


def test_engines_agree_on_every_case_and_on_random_damage(tmp_path):
    texts = [text for _, *twins in PAIRS for text in twins] + [damaged(seed) for seed in range(12)]
    (tmp_path / "all.ttl").write_text("".join(turtle(t, f"{n}/") for n, t in enumerate(texts)))
    seen = {cause.check for cause in agreed_faults(tmp_path / "all.ttl")}
    every = {check for check in vars(checks).values() if isinstance(check, Check)}
    assert every - seen == {checks.NO_CRM, checks.MISSING}


def test_engines_agree_on_extensions_and_necessary_properties(tmp_path):
    extension = """other:Vase rdfs:subClassOf E22 . other:Idea a rdfs:Class .
        other:holds a rdf:Property; rdfs:domain other:Vase; rdfs:range E57 .
        other:tag a rdf:Property; rdfs:range xsd:string"""
    data = """:a a other:Vase; P4 :t; other:holds "oil"; other:tag :b; P108i :m .
        :b a E22; other:holds :c . :c a other:Idea . :d a E54; P90a 1 . :e a other:Vase, E5"""
    found = agreed_faults(
        write(tmp_path, data), write(tmp_path, extension, "e.ttl"), necessary=True
    )
    assert FaultKind(checks.GENERAL, "http://example.org/vocabulary/Vase") in found
    assert FaultKind(checks.MISSING, CRM + "P91_has_unit") in found


def test_engines_agree_on_a_graph_without_the_crm(tmp_path):
    assert list(agreed_faults(write(tmp_path, ":a a other:B"))) == [FaultKind(checks.NO_CRM)]


def test_engines_agree_on_the_corpus(shared):
    assert agreed_faults(sorted((shared / "corpus" / "crm").iterdir()))


@pytest.mark.filterwarnings("ignore")
def test_the_shapes_work_under_plain_pyshacl(root):
    sound = """:o a E22; P108i :m . :m a E12; P14 :p, :unknown; P4 :t . :p a E21 . :t a E52;
        P82a "-0499-01-01T00:00:00"^^xsd:dateTime; P82b "-0399-12-31T23:59:59"^^xsd:dateTime"""
    data = rdflib.Graph().parse(data=turtle(sound + " . :wrong a E22; P4 :t"))
    conforms, report, _ = pyshacl.validate(data, shacl_graph=str(root / "shapes" / "crm.ttl"))
    assert not conforms
    assert list(report.objects(None, SH.focusNode)) == [rdflib.URIRef("urn:x:wrong")]
