"""The paths that the built-in mappings use, and what each means."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from crmgraph.ontology import Ontology
from crmgraph.paths.link import Classes, Step

# Where two join the same classes, the earlier is the more usual. A start stands for its subclasses.
_PATTERNS = """
E1 P2 E55                           type or classification
E31 P70 E22                         the object that a record documents
E1 P70i E31                         its catalogue record
E1 P1 E41                           name
E71 P102 E35                        title
E1 P1 E42                           identifier
E1 P48 E42                          preferred identifier
E90 P190 E62                        its text
E1 P3 E62                           note
E71 P102 E35 P190 E62               text of its title
E1 P1 E41 P190 E62                  text of its name
E1 P01i PC3 P3.1 E55                kind of note
E2 P4 E52                           when
E4 P7 E53                           where
E7 P14 E39                          who did it
E7 P01i PC14 P14.1 E55              role of who did it
E7 P01i PC14 P02 E39                who did it, in a role
E24 P108i E12                       its making
E24 P108i E12 P14 E39               maker
E24 P108i E12 P4 E52                when it was made
E19 P55 E53                         where it is
E24 P108i E12 P7 E53                where it was made
E24 P108i E12 P32 E55               technique
E28 P94i E65                        its creation
E28 P94i E65 P14 E39                creator
E28 P94i E65 P4 E52                 when it was created
E28 P94i E65 P7 E53                 where it was created
E21 P98i E67                        birth
E21 P100i E69                       death
E21 P98i E67 P4 E52                 date of birth
E21 P98i E67 P7 E53                 place of birth
E21 P100i E69 P4 E52                date of death
E21 P100i E69 P7 E53                place of death
E74 P95i E66 P4 E52                 when it was formed
E74 P95i E66 P14 E39                founder
E39 P14i E7                         activity
E39 P14i E12 P108 E22               works made
E39 P14i E65 P94 E73                works created
E39 P14i E7 P4 E52                  when active
E39 P107i E74                       nationality, culture or other group
E74 P107 E39                        member
E21 P152 E21                        parent
E39 P74 E53                         residence
E52 P82a E61                        earliest moment
E52 P82b E61                        latest moment
E52 P79 E62                         qualifier of the beginning
E52 P80 E62                         qualifier of the end
E55 P71i E32                        its vocabulary
E18 P45 E57                         material
E18 P46 E22                         part
E18 P46 E22 P45 E57                 material of a part or support
E18 P46i E78                        the collection it is in
E90 P106i E73                       the whole it is part of
E4 P9i E7                           the whole it is part of
E53 P89 E53                         the place it lies in
E19 P57 E60                         number of parts
E70 P43 E54                         dimension
E70 P43 E54 P90 E60                 value of a dimension
E70 P43 E54 P91 E58                 unit of a dimension
E54 P90 E60                         value
E54 P91 E58                         unit
E97 P180 E98                        currency
E24 P65 E34                         inscription
E1 P138i E36                        image of it
E24 P65 E36                         the image it shows
E18 P128 E73                        the content it carries
E33 P72 E56                         language
E18 P128 E33 P72 E56                language of its text
E18 P52 E39                         owner
E18 P50 E39                         keeper
E18 P51 E39                         former or current owner
E18 P24i E8                         acquisition
E8 P23 E39                          who gave it up
E8 P22 E39                          who acquired it
E18 P24i E8 P4 E52                  when it was acquired
E18 P24i E8 P23 E39                 who it was acquired from
E18 P24i E8 P22 E39                 who acquired it
E18 P24i E96 P179 E97               purchase price
E18 P24i E96 P179 E97 P180 E98      currency of the purchase price
E18 P140i E13 P141 E97              valuation
E24 P108i E12 P140i E13 P141 E39    attributed to
E24 P108i E12 P15 E39               after, school of, manner of
E18 P30i E10 P29 E39                who it was lent to
E70 P16i E7                         exhibition, publication or other use
E70 P16i E7 P4 E52                  when it was exhibited or published
E73 P16i E7 P14 E39                 publisher
E18 P44 E3                          condition
E18 P34i E14 P35 E3                 condition found by an assessment
E18 P31i E11                        treatment
E19 P25i E9 P26 E53                 where it was moved to
E72 P104 E30                        rights
E89 P129 E53                        the place it is about
E89 P129 E4 P4 E52                  the period it is about
E71 P92i E7+E63 P14 E39             who brought it about
E70 P130 E70                        another version or format
E31 P70 E1                          what it documents
E24 P62 E1                          what it depicts
E36 P138 E1                         what it represents
E89 P129 E1                         what it is about
E18 P128 E73 P129 E1                what its content is about
E89 P67 E1                          what it refers to
"""

# Properties that say the same of different kinds of thing, the commonest first.
FAMILIES = (
    ("P46", "P106", "P148", "P9", "P5", "P89i", "P107", "P86i", "P127i"),
    ("P46i", "P106i", "P148i", "P9i", "P5i", "P89", "P107i", "P86", "P127"),
    ("P108i", "P94i", "P98i", "P95i", "P92i"),
    ("P108", "P94", "P98", "P95", "P92"),
    ("P62", "P138", "P129"),
    ("P102", "P1"),
)


@dataclass(frozen=True)
class Route:
    """Steps from a class. Only a usual route has a `meaning`."""

    start: Classes
    steps: tuple[Step, ...]
    meaning: str = ""


@lru_cache(maxsize=4)
def usual_routes(ontology: Ontology) -> tuple[Route, ...]:
    def classes(text: str) -> Classes:
        return tuple(map(ontology.cls, text.split("+")))

    routes = []
    for line in _PATTERNS.strip().splitlines():
        terms, _, meaning = line.partition("  ")
        start, *rest = terms.split()
        pairs = zip(rest[::2], rest[1::2], strict=True)
        steps = tuple(Step(ontology.prop(prop), classes(end)) for prop, end in pairs)
        routes.append(Route(classes(start), steps, meaning.strip()))
    return tuple(routes)
