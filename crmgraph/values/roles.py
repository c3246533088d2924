"""Words that name what someone did for a work, as catalogues append them to names."""

from __future__ import annotations

from crmgraph.values.text import fold, word_set

_ROLES = word_set(
    "actor actress adapter addressee animator annotator architect arranger artist author binder"
    " bookseller builder calligrapher cameraman cartographer cartoonist carver ceramicist"
    " choreographer cinematographer collaborator collector colorist colourist commentator compiler"
    " composer conductor contributor copyist correspondent creator curator dancer dedicatee"
    " delineator depositor designer director distributor donor draftsman draughtsman editor"
    " engineer engraver etcher filmmaker funder goldsmith host illuminator illustrator interviewee"
    " interviewer inventor lecturer lender librettist lithographer lyricist maker manufacturer"
    " moderator musician narrator organizer organiser owner painter patron performer photographer"
    " poet potter presenter printer printmaker producer publisher recipient reporter researcher"
    " reviewer scribe sculptor signer silversmith singer sitter speaker sponsor surveyor"
    " transcriber translator typographer videographer weaver woodcutter writer advisor adviser"
    " supervisor auteur photographe peintre graveur editeur imprimeur traducteur illustrateur"
    " dessinateur sculpteur architecte compositeur verfasser verfasserin herausgeber herausgeberin"
    " fotograf fotografin maler malerin stecher verleger drucker ubersetzer bildhauer zeichner"
    " fotograaf schilder tekenaar uitgever drukker vertaler beeldhouwer autor autora fotografo"
    " pintor grabador traductor escultor ilustrador autore pittore incisore editore traduttore"
    " scultore curatore"
)
# Only in lower case: "Smith, Ed." is Edward.
_ABBREVIATED = word_set("ed eds comp ill illus tr trans arr phot")
_KINDS_OF = word_set(
    "executive associate assistant managing general series contributing guest chief senior joint co"
    " former original art film sound music book cover costume set graphic landscape project thesis"
    " technical scientific staff lead field copy"
)
# These tell namesakes apart, and so belong to the name.
_NOT_ROLES = word_set(
    "the der de of or elder younger senior junior major minor father mother brother sister daughter"
    " grandfather vater steamer schooner after later"
)


def is_role(text: str) -> bool:
    """Whether the text is a role or several: "executive editor", "author and illustrator"."""
    words = fold(text).replace("-", " ").replace("/", " ").replace(",", " ").rstrip(".").split()
    if len(words) == 1 and words[0] in _ABBREVIATED:
        return text.islower()
    for joint in ("of", "for"):  # "writer of preface"
        if joint in words and text.islower():
            words = words[: words.index(joint)]
    return (
        bool(words)
        and _is_role_word(words[-1])
        and all(_is_role_word(w) or w in _KINDS_OF or w in ("and", "&") for w in words[:-1])
    )


def looks_like_role(text: str) -> bool:
    """Whether words in brackets after a name are a role that is not listed: "faculty mentor"."""
    words = text.split()
    return (
        text.islower()
        and len(words) <= 3
        and all(word.replace("-", "").isalpha() for word in words)
        and text.endswith(("er", "or", "ist", "ant"))
        and _NOT_ROLES.isdisjoint(words)
    )


def _is_role_word(word: str) -> bool:
    return word in _ROLES or word.removesuffix("s") in _ROLES
