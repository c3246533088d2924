from engine_kit import BASE, Mapped, mapping

from crmgraph.engine.settings import Settings
from crmgraph.engine.trace import Tracer
from crmgraph.sources.inputs import Inputs

RULES = """optional:
  - {use: maker, from: artist, key: artist id}
  - {use: date, from: made}"""
RECORDS = [{"id": "1", "artist": "Ann Oak", "artist id": "7", "made": "1900"}]


def test_a_trace_gives_the_lines_of_map_with_their_fields():
    (given,) = Inputs({}).open(RECORDS, mapping(RULES)).opened
    tracer = Tracer(given, 0, Settings(base=BASE))
    (traced,) = tracer.trace(next(given.source.read()))
    assert sorted(traced.statements) == sorted(Mapped(RULES, RECORDS).text.splitlines(True))

    def fields(link):
        (reasons,) = (why for line, why in traced.statements.items() if link in line)
        return {(one.field.name, one.rule.line) for one in reasons}

    assert fields("P14_carried") == {("artist", 2), ("artist id", 2)}
    assert fields("P82a") == {("made", 3)}
