"""Wording that sets a name at a distance from the work: "attributed to", "school of"."""

from __future__ import annotations

from crmgraph.values.text import Value, by_word, fold

RELATIONS = by_word(
    {
        "attributed": "attributed_to attributed attrib attrib_to attr attr_to ascribed_to ascribed"
        " possibly possibly_by probably probably_by perhaps perhaps_by presumably said_to_be_by"
        " attribue_a attribuee_a attribue zugeschrieben zuschreibung wohl vermutlich"
        " toegeschreven_aan toegeschreven mogelijk waarschijnlijk atribuido_a atribuida_a atribuido"
        " attribuito_a attribuita_a attribuito attributed_name ?",
        "influence": "after copy_after copy_of copied_from based_on school_of manner_of style_of"
        " circle_of follower_of followers_of workshop_of studio_of atelier_of pupil_of student_of"
        " assistant_of assistant_to associate_of imitator_of imitation_of office_of influenced_by"
        " inspired_by pseudo d'apres ecole_de atelier_de entourage_de cercle_de suiveur_de eleve_de"
        " maniere_de a_la_maniere_de genre_de nach kopie_nach schule_des schule_von umkreis"
        " umkreis_des umkreis_von werkstatt werkstatt_des werkstatt_von nachfolger nachfolger_des"
        " nachfolger_von art_des naar kopie_naar school_van atelier_van omgeving_van navolger_van"
        " manier_van leerling_van copia_de escuela_de taller_de circulo_de seguidor_de discipulo_de"
        " a_la_manera_de copia_da scuola_di bottega_di cerchia_di seguace_di allievo_di ambito_di"
        " maniera_di",
    }
)
# Alone, these are wording in a field of their own, but part of the name in "Slade School".
_BARE = by_word(
    {"influence": "school manner style circle follower workshop studio pupil imitator copy schule"}
)
# "formerly attributed to", "prints after", "in the manner of".
_MODIFIERS = frozenset(
    ("formerly", "previously", "doubtfully", "traditionally", "tentatively", "once", "print",
     "prints", "cast", "engraved", "in", "the", "a", "from", "by")
)  # fmt: skip
_DOUBTS = ("possibly", "probably", "perhaps", "attributed to", "?")


def worded_relation(wording: str) -> str | None:
    """The relation that a complete phrase states."""
    key = " ".join(fold(wording).replace(".", " ").replace("-", " ").split()).strip("()[]:, ")
    while key and key not in RELATIONS:
        first, _, rest = key.partition(" ")
        doubt = next((doubt for doubt in _DOUBTS if key.startswith(doubt)), None)
        if first not in _MODIFIERS and not doubt:
            return None
        key = key[len(doubt) :].strip() if doubt else rest
    return RELATIONS.get(key)


def relation_of(wording: str) -> str | None:
    """How the wording ties a name to a work: "attributed", "influence", or None for its maker.

    >>> relation_of("formerly attributed to"), relation_of("School of"), relation_of("and studio")
    ('attributed', 'influence', None)
    """
    if len(wording) > 80:
        return None
    sure = wording.replace("(?)", "").strip("? ")
    relation = worded_relation(sure) or _BARE.get(fold(sure).strip("(). "))
    if not relation and (aside := sure.partition("(")[2] or sure.partition(",")[2]):
        relation = relation_of(aside.strip(") "))  # "painter (attributed to)"
    return relation or ("attributed" if "?" in wording else None)


def attribution(text: str) -> list[Value]:
    wording = " ".join(text.split())
    if not wording:
        return []
    relation = relation_of(wording)
    return [{"text": wording, "relation": relation} if relation else {"text": wording}]
