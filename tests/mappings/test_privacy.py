"""A marker in a private place of a built-in mapping is in nothing that is written or printed.

Each function gives a file of invented records. `secret()` makes a new marker in a random form, and
`pick` chooses among the ways of saying that something is private.
"""

import csv
import io
import json
import random
import re
from pathlib import Path
from urllib.parse import unquote

import pytest
from mappings import lido_records as lido
from mappings.lido_records import RELATORS, TERMS, actor, concept, event, events, tag

MARKER = re.compile(r"hush[a-z]{6}|73917\d{4}")
FORMS = [
    *("{}", "{}, Zoé (1901-1980)", "Mrs {}; Mr Oak", "attributed to {}", "{} & Co."),
    *("https://people.example.org/{}", "about {} or so?", "={}()", "{}\nsecond line"),
]
LOANS = [
    *("Loan", "LONG-TERM LOAN", "Loan (promised gift)", "Gift pending, on loan", "Promised gift"),
    *("Deposit", "lent; purchase agreed", "Dauerleihgabe", "Prêt", "bruikleen", "talletus"),
]


class Planter:
    def __init__(self, seed):
        self._random = random.Random(seed)
        self.pick = self._random.choice

    def word(self):
        marker = "hush" + "".join(self._random.choices("bcdfgklmnprstvz", k=6))
        return marker.capitalize()

    def secret(self):
        return self.pick(FORMS).format(self.word())

    def price(self):
        marker = f"73917{self._random.randrange(1000, 10000)}"
        return self.pick(["{}", "${}", "{} guineas, or near"]).format(marker)


def table(key, rows):
    rows = [{key: number, **row} for number, row in enumerate(rows, 1)]
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in rows for name in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def suter(p):
    def lender():
        names = ["Donor Name", "Provenance", "Loans", "Obj Disposal", "Notes", "Obj Deaccession"]
        return {name: p.secret() for name in names}

    mode = "Obj Mode of Accession"
    rows = [
        {"Purchase price": p.price(), "Valuation for insurance": p.price(), "Location": p.secret()},
        *({**lender(), mode: word} for word in ["L", *LOANS]),
        {**lender(), mode: f"Lent by {p.word()}"},
        {**lender(), mode: p.pick("ABDP"), "Provenance": f"{p.pick(LOANS)}: {p.word()}"},
        {**lender(), "Notes": f"On loan from {p.word()}"},
        {mode: "D", "Donor Name": f"{p.word()} (lender)"},
        {mode: "Arrangement 4", "Donor Name": p.secret(), "Provenance": p.secret()},
    ]
    return "works.csv", table("Accession No", rows)


def te_manawa(p):
    def lender():
        names = ["Acquisition Source", "Acquisition Notes", "Current Owner", "Provenance Person"]
        return {name: p.word() for name in names}

    method = "Acquisition Method"
    rows = [
        {"Acquisition Price Local": p.price(), "Funder": "A trust", "Amount Funded": p.price()},
        {
            "Location: Current": p.secret(),
            "Location: Date": p.secret(),
            "Location Reason": p.word(),
        },
        *({**lender(), method: word} for word in [*LOANS, "Arrangement 4"]),
        {**lender(), method: "Gift", "Acquisition Source Role": p.pick(["lender", "Depositor"])},
        {**lender(), method: "Gift", "Acquisition Notes": f"Still on loan; ring {p.word()}"},
        {**lender(), "Credit Line": "Lent by a private collector"},
        {**lender(), method: f"Loan from {p.word()}"},
        {"Person": p.word(), "Person Role": "lender", "Biographical Details": p.secret()},
        {"Associated Person": f"{p.word()} (lender)"},
    ]
    return "objects.csv", table("Accession No", rows)


def amico(p):
    records = [
        "AIDEXMU.1}~OTG}~OTNHeron}~",
        f"AIDEXMU.2}}~OPO{p.word()}}}~OOG}}~OONA museum}}~OOCLent by a friend}}~",
        *(f"XIDEXMU.{flag}.tif}}~XDE{p.word()}}}~XDL{flag}}}~" for flag in ["Y", "yes", "deleted"]),
    ]
    return "records.txt", "|\n".join(records) + "|\n"


def lido_file(p):
    def secret():
        return p.secret().replace("&", "&amp;")

    def form(text):
        return p.pick(["", "skos:"]) + text

    def note(path, text, *inside, **attributes):
        return tag(path, tag("descriptiveNoteValue", text), *inside, **attributes)

    def described(*inside, **attributes):
        text = note("objectDescriptionSet", secret(), *inside, **attributes)
        return lido.identification("objectDescriptionWrap", text)

    def told(kind, *inside):
        return events(
            event(form(kind), *inside, note("eventDescriptionSet", secret()), shown=secret())
        )

    hidden = ["confidential", "nicht öffentlich", "Not for publication"]
    lenders = ["lender", "Leihgeber", f"{RELATORS}len", f"{RELATORS}dpt", "bruikleengever"]
    store = tag("repositoryLocation/namePlaceSet/appellationValue", secret())
    price = tag("measurementType", "Kaufpreis") + tag("measurementValue", p.price())
    blocks = [
        lido.identification(
            "repositoryWrap/repositorySet", store, tag("displayRepository", secret())
        ),
        lido.identification(
            "repositoryWrap/repositorySet", lido.body("repositoryName", secret()), type="lender"
        ),
        lido.identification(
            "objectMeasurementsWrap/objectMeasurementsSet/objectMeasurements/measurementsSet", price
        ),
        *(
            described(type=kind)
            for kind in [*hidden, "internal note", "Versicherungswert", "Standort"]
        ),
        described(concept("objectDescriptionRights/rightsType", form(p.pick(hidden)))),
        told(p.pick(["Move", f"{TERMS}lido00223"]), tag("eventPlace/displayPlace", secret())),
        *(told(word, actor(secret())) for word in [*LOANS, "Valuation"]),
        told(f"{TERMS}lido00005", actor(secret()), actor(secret(), form(p.pick(lenders)))),
        *(
            told(p.pick(["Exhibition", "Acquisition", "Odd"]), actor(secret(), form(role)))
            for role in lenders
        ),
        told("Acquisition", actor(secret()), concept("eventMethod", form(p.pick(LOANS)))),
        events(event("Erwerbung", actor(secret()), shown=f"Als Leihgabe, {p.word()}")),
        events(event(form(f"Lent by {p.word()}"))),
        events(event("Purchase", shown=f"For € {p.price()}")),
        events(event("Exhibition", tag("eventActor/displayActorInRole", f"{p.word()} (lender)"))),
        events(event("Loan"), event("Provenance", actor(secret(), "owner"))),
    ]
    image = tag("resourceRepresentation/linkResource", f"https://images.example.org/{p.word()}")
    rights = concept("rightsType", form(p.pick(hidden)))
    records = [
        *(lido.record(number, block) for number, block in enumerate(blocks, 1)),
        lido.record(
            "image", "", tag("resourceWrap/resourceSet", image, tag("rightsResource", rights))
        ),
        lido.record("whole", described(), tag("recordWrap/recordRights", rights)),
    ]
    return "lido.xml", lido.wrap(*records)


def dc(p):
    def item(number, public, title):
        text = {"text": title, "element_set": {"name": "Dublin Core"}, "element": {"name": "Title"}}
        return {"id": number, "public": public, "featured": False, "element_texts": [text]}

    return "items.json", json.dumps([item(1, True, "Pier"), item(2, False, p.secret())])


def dspace(p):
    rows = [{"dc.title": "Pier", "dc.description.provenance": p.secret()}]
    return "items.csv", table("id", rows)


def ead(p):
    internal = {"audience": p.pick(["internal", "Internal"])}
    parts = [
        tag("c", tag("did/unittitle", p.word()), tag("c/did/unitdate", p.word()), **internal),
        tag("c/did", tag("unittitle", "Letters of ", tag("persname", p.word(), **internal))),
        tag("c/did", tag("unittitle", "Maps"), tag("unitdate", p.word(), **internal)),
        tag("c", tag("did/unittitle", "Plans"), tag("acqinfo", tag("p", p.word()), **internal)),
    ]
    whole = tag("archdesc", tag("did/unittitle", "Papers"), tag("dsc", *parts), level="fonds")
    return "aid.xml", tag("ead", tag("eadheader/eadid", "1"), whole)


def sepiades(p):
    records = [
        {"level": "item", "main reference code": "1", "location": p.secret()},
        {"level": "item", "main reference code": "2", "temporary location": p.secret()},
        *(
            {
                "level": "acquisition",
                "acquisition code": word,
                "acquisition method": word,
                "acquisition source": {"name": p.secret(), "contact information": p.secret()},
            }
            for word in LOANS
        ),
    ]
    return "archive.json", json.dumps(records)


FILES = [
    *[("suter", suter), ("te-manawa", te_manawa), ("amico", amico), ("lido", lido_file)],
    *[("dc", dc), ("dc", dspace), ("ead", ead), ("sepiades", sepiades)],
]


def markers(cli, *commands):
    """The markers in all that the commands print, and in the files that they write."""
    texts = []
    for command in commands:
        run = cli(*command)
        assert run.status == 0 or "--record" in command, run.err
        texts += [run.out, run.err]
    for file in Path().glob("out*"):
        texts.append(file.read_text(encoding="utf-8"))
        file.unlink()
    return set(MARKER.findall(unquote("\n".join(texts)).lower()))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("mapping", "make"), FILES)
def test_no_marker_gets_out(mapping, make, seed, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name, text = make(Planter(seed))
    Path(name).write_text(text, encoding="cp1252" if seed and name.endswith("csv") else "utf-8")
    given = (name, "-m", mapping)
    # Each marker is in a place that is read, so its absence below is not by chance.
    everything = ("map", *given, "--include-private", "--keep-unmapped")
    assert markers(cli, everything) == set(MARKER.findall(text.lower())) != set()
    assert not markers(
        cli,
        ("map", *given, "-o", "out.nt", "--report", "out.json"),
        ("map", *given, "--keep-unmapped", "--report", "out.html"),
        ("explain", *given, "--keep-unmapped", "-o", "out-review.html"),
        ("explain", *given, "--record", "2"),
    )
