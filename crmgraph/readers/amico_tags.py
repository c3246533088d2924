"""The tags of the AMICO Data Dictionary 1.3: their groups, and which may repeat.

MEQ and XDA are illegible in the scanned dictionary that this follows, and so are unconfirmed.
"""

from __future__ import annotations

from dataclasses import dataclass

# A tag with "+" may repeat: in its group if it has one, else in the record. Every group may.
_CATALOGUE = """
    AID  OTY  OPP+  OST+  OEN+  OPD  OPA  MET+  OIN+  OCH+  OTH+  OCP+  OCR+  OEH+  OPO+
    CLG: CLT CLS
    OTG: OTN OTT+
    MEG: MCM MED MDV MDU MEQ
    OMG: OMD OMT+ OMM+ OMS+
    CRG: CRQ CRT CRN CRC CDT CBD CBP CBQ CDD CDP CDQ CAD CAP+ CGN CRB CRR+ CNO CID
    OCG: OCT OCS OCE OCQ
    STG: STD STT+
    SUG: SUP SUI+ SUT+
    CXG: CXD CXP+ CXS+ CXT
    OOG: OON OOP+ OOA+ OOC+
    ORG: ORS ORL
    RWG: RWD RWR RWL
    RIG: RIP RID RIR RIL
    RMG: RMD RMR RML
    RDG: RDD RDR RDL
    DCG: DCB DCD
"""
_MEDIA = """
    XID  XTI+  XDE+  XPU  XDA+  XRT  XAM  XRS+  XMN  XVD  XVV  XPR+  XDL  XLY
    XCN: XCP+ XCC+ XCR+
    XDN: XDP+ XDC+ XDR+
    XFO: XFE XFP XCM XFD XFF XFC
    XRE: XRY XRI
"""


@dataclass(frozen=True)
class AmicoTag:
    repeats: bool
    media: bool  # of a media-metadata record, not of a catalogue record
    group: str | None = None  # the group that it is a member of
    is_group: bool = False


def _tags(table: str, *, media: bool) -> dict[str, AmicoTag]:
    tags = {}
    for line in table.strip().splitlines():
        group, _, members = line.strip().rpartition(":")
        if group:
            tags[group] = AmicoTag(True, media, is_group=True)
        for member in members.split():
            tags[member[:3]] = AmicoTag(member.endswith("+"), media, group or None)
    return tags


TAGS = _tags(_CATALOGUE, media=False) | _tags(_MEDIA, media=True)
