"""Invented XML for the benchmarks: an OAI-PMH response, and a finding aid."""

from __future__ import annotations

import random
from pathlib import Path

_WORDS = "harbour wharf evening coast bridge school parade letter valley château near with of a the"

_OAI = """<record><header><identifier>oai:example.org:{n}</identifier>
<datestamp>2020-01-01</datestamp></header><metadata>
<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
 xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title>{title}</dc:title>
<dc:creator>Invented{maker}, Ann, 1850-1930</dc:creator>
<dc:subject>{subject}</dc:subject><dc:subject>Photography</dc:subject>
<dc:description>{text}</dc:description>
<dc:publisher>Example Library</dc:publisher>
<dc:date>{year}</dc:date><dc:type>Image</dc:type><dc:format>image/jpeg</dc:format>
<dc:identifier>https://example.org/items/{n}</dc:identifier>
<dc:language>eng</dc:language><dc:coverage>Town {place}</dc:coverage>
<dc:rights>No known restrictions.</dc:rights>
</oai_dc:dc></metadata></record>
"""
_COMPONENT = """<c02 id="c{n}" level="file"><did><container type="box">{place}</container>
<unittitle>{title}</unittitle><unitdate normal="{year}">{year}</unitdate></did>
<scopecontent><p>{text}</p></scopecontent></c02>
"""


def _filled(template: str, number: int, dice: random.Random) -> bytes:
    def words(least: int, most: int) -> str:
        return " ".join(dice.choices(_WORDS.split(), k=dice.randint(least, most))).capitalize()

    return template.format(
        n=number,
        title=words(2, 12),
        subject=words(1, 3),
        text=words(10, 150),
        maker=dice.randrange(1 + number // 5),  # ever more people, as in a real harvest
        year=dice.randrange(1870, 1930),
        place=dice.randrange(500),
    ).encode()


def harvest(path: Path, megabytes: float) -> Path:
    dice, number = random.Random(1), 0
    with open(path, "wb") as file:
        file.write(b'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>\n')
        while file.tell() < megabytes * 1e6:
            file.write(_filled(_OAI, number := number + 1, dice))
        file.write(b"</ListRecords></OAI-PMH>\n")
    return path


def finding_aid(path: Path, series: int, files: int = 100) -> Path:
    dice = random.Random(1)
    with open(path, "wb") as file:
        file.write(b"<ead><eadheader><eadid>invented</eadid></eadheader>")
        file.write(b'<archdesc level="fonds"><did><unittitle>Papers</unittitle></did><dsc>\n')
        for one in range(series):
            file.write(b'<c01 level="series"><did><unittitle>Series %d</unittitle></did>' % one)
            file.writelines(_filled(_COMPONENT, one * files + n, dice) for n in range(files))
            file.write(b"</c01>\n")
        file.write(b"</dsc></archdesc></ead>\n")
    return path
