"""The ways of saying that a name is not known."""

from __future__ import annotations

from crmgraph.values.text import fold, lazy, word_set

_WHOLE = word_set(
    "n_a na none null nil s_n sn n_n nn sine_nomine no_name not_applicable not_available no_data"
    " not_given not_stated not_specified tbd tbc sans_nom ohne_namen z_n n_v_t nvt"
    " sin_nombre sin_autor senza_nome no_author no_artist no_maker no_creator various"
    " various_artists"
)
_UNKNOWN = word_set(
    "unknown unk unkn anonymous anon anonymus unidentified unattributed unrecorded unnamed"
    " undetermined unspecified inconnu inconnue inconnus anonyme anonymes unbekannt unbekannter"
    " unbekannte unbekanntes anonym anonymer onbekend onbekende anoniem anonieme desconocido"
    " desconocida anonimo anonima sconosciuto sconosciuta ignoto ignota"
)
_NEGATED = lazy(
    r"\b(?:not (?:known|identified|recorded)|non identifiee?|nicht (?:bekannt|ermittelt)"
    r"|niet bekend|no identificad[oa]|non identificat[oa])\b"
)
# What may stand beside "unknown". Any other word may be part of a name: "Unknown Pleasures Ltd".
_BESIDE = word_set(
    "a an the by or of and name artist artists maker makers author authors creator photographer"
    " painter sculptor engraver printer printmaker publisher designer architect manufacturer"
    " illustrator craftsman workshop studio person people man woman child sitter donor lender owner"
    " collector source vendor writer composer cartographer copyist potter weaver carver male female"
    " gift private artiste auteur photographe peintre editeur createur kunstler kunstlerin autor"
    " verfasser fotograf photograph maler hersteller urheber kunstenaar fotograaf schilder"
    " vervaardiger artista fotografo pintor autore pittore american british english french german"
    " dutch flemish italian spanish chinese japanese indian maori european african australian"
    " century th st nd rd"
)
_WORD = lazy(r"[^\W\d_]+")
_ASIDE = lazy(r"(?<=\w) ?\([^()]*\)")
_HINT = lazy(
    r"un[kiarnbds]|anon|incon|onbek|descon|scono|ignot|no[tn]? |nie?[ct]|sin|san|sen|ohne|vari"
)


def is_unknown(text: str) -> bool:
    """Whether the text stands where a name would, and names nobody.

    >>> is_unknown("Unidentified photographer"), is_unknown("[s.n.]"), is_unknown("Anona Winn")
    (True, True, False)
    """
    if len(text) > 100:
        return False
    folded = text.strip().lower() if text.isascii() else fold(text)
    if len(folded) > 9 and not _HINT().search(folded):
        return False
    if not any(map(str.isalnum, folded)):
        return not folded.strip("?-–_.*/()[] \t\r\n")
    words = _WORD().findall(_NEGATED().sub("unknown", _ASIDE().sub("", folded)))
    if " ".join(_WORD().findall(folded)) in _WHOLE:
        return text.strip() not in ("Na", "Nil") and not any(map(str.isdigit, text))
    return not _UNKNOWN.isdisjoint(words) and all(w in _UNKNOWN or w in _BESIDE for w in words)
