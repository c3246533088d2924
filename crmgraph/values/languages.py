"""Languages by code or by name. The common ones are listed; the rest come from IANA's registry."""

from __future__ import annotations

from functools import cache
from importlib.util import find_spec

from crmgraph.cache import cached
from crmgraph.values.text import ParsedValue, fold, lazy, word_set

# Tag, English name, then ISO 639-2 codes and names in other languages.
_COMMON = """
en English eng anglais englisch engels ingles inglese engelska englanti
fr French fre fra francais franzosisch frans frances francese franska ranska
de German ger deu deutsch allemand duits aleman tedesco tyska saksa
nl Dutch dut nld nederlands neerlandais niederlandisch neerlandes holandes olandese hollanti
es Spanish spa espanol castellano espagnol spanisch spaans spagnolo spanska espanja
it Italian ita italiano italien italienisch italiaans italienska
pt Portuguese por portugues portugais portugiesisch portugees portoghese
la Latin lat latina latein lateinisch latijn latino
mi Māori mao mri te_reo_maori te_reo reo_maori new_zealand_maori
el Greek gre ell ελληνικα grec griechisch grieks griego greco
ru Russian rus русскии russe russisch ruso russo ryska venaja
pl Polish pol polski polonais polnisch pools polaco polacco
cs Czech cze ces cestina tcheque tschechisch tsjechisch checo ceco
hu Hungarian hun magyar hongrois ungarisch hongaars hungaro ungherese
he Hebrew heb עברית hebreu hebraisch hebreeuws hebreo ebraico
yi Yiddish yid יידיש jiddisch
ar Arabic ara العربية arabe arabisch arabo
zh Chinese chi zho 中文 chinois chinesisch chinees chino cinese
ja Japanese jpn 日本語 japonais japanisch japans japones giapponese
ko Korean kor 한국어 coreen koreanisch koreaans coreano
sv Swedish swe svenska suedois schwedisch zweeds sueco svedese ruotsi
da Danish dan dansk danois danisch deens danes danese danska tanska
no Norwegian nor norsk norvegien norwegisch noors noruego norvegese norska norja
fi Finnish fin suomi finnois finnisch fins finlandes finlandese finska
tr Turkish tur turkce turc turkisch turks turco
uk Ukrainian ukr украінська
ca Catalan cat catala
cy Welsh wel cym cymraeg
ga Irish gle gaeilge
fa Persian per fas farsi
sm Samoan smo gagana_samoa
to Tongan ton
tl Tagalog tgl
haw Hawaiian
grc Ancient_Greek
"""
_TAG = lazy(
    r"(?a)([a-z]{2,3})((?:-[a-z]{3})?(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?"
    r"(?:-[a-z\d]{5,8}|-\d[a-z\d]{3})*(?:-[a-wyz\d](?:-[a-z\d]{2,8})+)*(?:-x(?:-[a-z\d]{1,8})+)?)"
)
_SEPARATOR = lazy(r"[;,|/&+]| (?:and|et|und|en|y|e) ")
_IRI = lazy(
    r"https?://(?:id\.loc\.gov/vocabulary/(?:iso639-[12]|languages)|lexvo\.org/id/iso639-[13]"
    r"|publications\.europa\.eu/resource/authority/language)/([a-z]{2,3})"
)
_ASIDE = lazy(r"(.+?) ?\(([^()]+)\)")
_YEARS = lazy(r"(?:ca\. ?|to |post )?\d{3,4}(?:-\d{0,4})?")
# Each is the code of a small language, and far more often just a word.
_JUST_WORDS = word_set(
    "n/a na nil not unk yes new old the and see all any tbd etc in het een van met der die das des"
    " les est are for mit von con del los las och som"
)
_WORD = lazy(r"[^\W\d_]+|[^\w\s]")
_LEADS = word_set("in en auf im het pa into")
_LINKS = word_set(", / & and or et ou und oder en of y o e och")
_CLOSES = word_set(". ; ( ) with some only language languages avec mit met con")
_NEGATIONS = word_set("not no none except pas aucun nicht kein keine niet geen non inte")


def language_tag(text: str) -> str | None:
    """The BCP 47 tag for a code, or None if it is not the code of a language.

    >>> language_tag("fre"), language_tag("en_us"), language_tag("English")
    ('fr', 'en-US', None)
    """
    text = text.strip().lower().replace("_", "-")
    match = _TAG().fullmatch(text) if len(text) <= 60 else None
    code = _code(match[1]) if match else None
    if not match or not code:
        return None
    subtags, extended = [code], False
    for subtag in match[2].split("-")[1:]:
        extended = extended or len(subtag) == 1
        if not extended and subtag.isalpha() and len(subtag) in (2, 4):
            subtag = subtag.upper() if len(subtag) == 2 else subtag.title()
        subtags.append(subtag)
    return "-".join(subtags)


def language(text: str) -> list[ParsedValue]:
    """The languages that a text names, provided that it says nothing else.

    >>> language("te reo Māori")
    [{'text': 'Māori', 'code': 'mi', 'identity': 'mi'}]
    """
    if len(text) > 300:
        return []
    folded = fold(text).strip(" .;,[]")
    pieces = [piece.strip(" .") for piece in _SEPARATOR().split(folded) if piece.strip()]
    tags = [_common()[1].get(piece) for piece in pieces]
    if not all(tags):
        whole = _one(folded)
        tags = [whole] if whole else [_one(piece) for piece in pieces]
    if not all(tags):
        return []
    return [{"text": _name(t), "code": t, "identity": t} for t in dict.fromkeys(tags) if t]


def languages_named(text: str) -> list[ParsedValue]:
    """Those of `language`, or else those that a sentence says something is written in.

    >>> [one["code"] for one in languages_named("Most papers are in French, some in Dutch.")]
    ['fr', 'nl']
    """
    if (found := language(text)) or len(text) > 2000:
        return found
    words = _WORD().findall(fold(text).replace("te reo maori", "maori"))
    if not _NEGATIONS.isdisjoint(words):
        return []
    # Only names count here: "in" and "het" are codes too.
    tags = [_common()[1].get(word) if len(word) > 3 else None for word in words]
    named, expected = [], True
    for at, (word, tag) in enumerate(zip(words, tags, strict=True)):
        following = words[at + 1] if at + 1 < len(words) else "."
        closed = following in _LINKS or following in _CLOSES or bool(tags[at + 1])
        if tag and expected and closed:  # but not "in Latin America"
            named.append(tag)
        else:
            expected = word in _LEADS or (expected and word in _LINKS)
    return [{"text": _name(t), "code": t, "identity": t} for t in dict.fromkeys(named)]


def _one(text: str) -> str | None:
    if text in _JUST_WORDS:
        return None
    if iri := _IRI().fullmatch(text):
        text = iri[1]
    tag = _common()[1].get(text) or language_tag(text) or _registry()[1].get(text)
    if not tag and (aside := _ASIDE().fullmatch(text)):  # "English (eng)"
        tag = _one(aside[1])
        return tag if tag == _one(aside[2]) or _YEARS().fullmatch(aside[2]) else None
    if not tag and text.count(", ") == 1:  # "English, Middle"
        inverted = " ".join(reversed(text.split(", ")))
        tag = _common()[1].get(inverted) or _registry()[1].get(inverted)
    return tag


def _name(tag: str) -> str:
    code, _, variety = tag.partition("-")
    name = _common()[0].get(code) or _registry()[0][code]
    return f"{name} ({variety})" if variety else name


def _code(code: str) -> str | None:
    """The shortest current code for a language."""
    tags = _common()[1]
    if code in tags:
        return tags[code]
    from langcodes.data_dicts import LANGUAGE_ALPHA3, LANGUAGE_ALPHA3_BIBLIOGRAPHIC

    for table in (LANGUAGE_ALPHA3_BIBLIOGRAPHIC, LANGUAGE_ALPHA3):
        code = next((two for two, three in table.items() if three == code), code)
    names, _, successors = _registry()
    code = successors.get(code, code)
    return code if code in names else None


@cache
def _common() -> tuple[dict[str, str], dict[str, str]]:
    """Names by tag, and tags by folded name or code."""
    names: dict[str, str] = {}
    tags: dict[str, str] = {}
    for line in _COMMON.strip().splitlines():
        words = [word.replace("_", " ") for word in line.split()]
        names[words[0]] = words[1]
        tags |= dict.fromkeys(map(fold, words), words[0])
    return names, tags


@cache
def _registry() -> tuple[dict[str, str], dict[str, str], dict[str, str]]:
    """Names by code, codes by folded name, and the successors of retired codes."""
    library = find_spec("langcodes")
    return cached("languages", _read_registry, source=library.origin if library else None)


def _read_registry() -> tuple[dict[str, str], dict[str, str], dict[str, str]]:
    from langcodes.registry_parser import parse_registry

    names, codes, successors = {}, {}, {}
    for entry in parse_registry():
        code = entry.get("Subtag", "")
        if entry.get("Type") != "language" or ".." in code:
            continue
        if "Preferred-Value" in entry:
            successors[code] = entry["Preferred-Value"]
            continue
        described = [name.removesuffix(" (macrolanguage)") for name in entry["Description"]]
        names[code] = described[0]
        # "Occitan (post 1500)" is Occitan, but "Aja (Benin)" is not the only Aja.
        described += [
            aside[1]
            for name in described
            if name[-1] == ")" and (aside := _ASIDE().match(name)) and _YEARS().match(aside[2])
        ]
        for name in map(fold, described):
            if name not in codes:
                codes[name] = code
    return names, codes, successors
