"""Pieces of invented LIDO records."""

TERMS = "http://terminology.lido-schema.org/"
RELATORS = "http://id.loc.gov/vocabulary/relators/"


def tag(path, *inside, **attributes):
    """Nested elements, such as `titleWrap/titleSet`. The attributes go on the innermost."""
    *outer, name = path.split("/")
    written = "".join(f' {key}="{value}"' for key, value in attributes.items())
    text = f"<{name}{written}>{''.join(inside)}</{name}>"
    return tag("/".join(outer), text) if outer else text


def concept(path, text, **attributes):
    """A term or an IRI. With `skos:` before it, in the form of LIDO 1.1."""
    word = text.removeprefix("skos:")
    if word == text:
        inside = tag("conceptID" if "://" in word else "term", word)
    elif "://" in word:
        inside = tag("Concept", about=word)
    else:
        inside = tag("Concept/prefLabel", word)
    return tag(path, inside, **attributes)


def actor(name, role="", qualifier="", facts="", **attributes):
    named = tag("actor", tag("nameActorSet/appellationValue", name), facts, **attributes)
    role = role and concept("roleActor", role)
    qualifier = qualifier and tag("attributionQualifierActor", qualifier)
    return tag("eventActor/actorInRole", named, role, qualifier)


def dated(first, last=None, shown=""):
    bounds = tag("date", tag("earliestDate", str(first)), tag("latestDate", str(last or first)))
    return tag("eventDate", tag("displayDate", shown), bounds)


def event(kind, *inside, shown=""):
    return tag(
        "eventSet", tag("displayEvent", shown), tag("event", concept("eventType", kind), *inside)
    )


def events(*sets):
    return tag("eventWrap", *sets)


def identification(path, *inside, **attributes):
    return tag(f"objectIdentificationWrap/{path}", *inside, **attributes)


def body(path, name, *inside):
    return tag(path, tag("legalBodyName/appellationValue", name), *inside)


def record(number, described="", administered=""):
    return tag(
        "lido",
        tag("objectPublishedID", str(number)),
        tag("descriptiveMetadata", described),
        tag("administrativeMetadata", administered),
    )


def wrap(*records):
    return tag("lidoWrap", *records, xmlns="http://www.lido-schema.org")
