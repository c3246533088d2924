name: dc
title: Dublin Core
description: |
  Reads the 15 elements and every DCMI refinement, from any [container](../reference/inputs.md#dublin-core).
  The [guide](../guides/dc.md) says in short what goes where, and what is private.
  `examples/dc/` has an OAI-PMH response and a table of invented records.

  **The type decides the class, and the class decides the paths.** Where a class has no fitting
  property, the value is a note typed with the element's name. If a record has no DCMI term, a word of
  the list `genre` decides. This gives a class to 81% of the 2,099,860 uses of `dc:type` that DigitalNZ
  counts. Most of the rest say only `Item` or `Piece`.

  **Lists.** Semicolons part the values of creator, contributor, publisher, subject, type, format,
  medium, language, coverage, audience, rightsHolder, identifier, isPartOf and hasPart. Titles,
  descriptions, sources, rights and other relations are never split.

  **Links.** A relation or source that is the identifier of another record of the run links to that
  record. Where the CRM has no property for the relation between those two classes, the link is an E13
  Attribute Assignment, typed with the relation's name. Wholes, periods and citing works that are only
  named are one node for one name.

  | guide or system | what is understood |
  | --- | --- |
  | CIMI | `IsPartOf ...` and its kin inside a relation or source; original, surrogate, natural and cultural as types; a date repeated as `1210 ca` and `1190/1240` |
  | CCDL | roles in parentheses; `Subject - LCSH`, `Publisher - digital`; System Date, Notes, and the cataloguing and digitization elements |
  | NC ECHO | the schemes of subjects, places, periods and media; an `lcnaf` subject is an actor |
  | SEPIADES | a format such as `Glass negative (1929) 9 x 12 cm No# N-41` is a physical image of its own; `(depicted)` and `(related)` after a coverage; `(owner)` after a source |
  | CollectionBuilder | `objectid`, `parentid`, `location`, `latitude`, `longitude`, `rightsstatement`, `date is approximate` |
  | Omeka, CONTENTdm, DSpace, EDM | an item's type, tags and page; its previews; the dates of its catalogue entry |

recognise: dc
source:
  reader: dc
  repeat: true
  fields:
    creator: {split: ;}
    contributor: {split: ;}
    publisher: {split: ;}
    subject: {split: ;}
    language: {split: ;}
    medium: {split: ;}
    audience: {split: ;}
    rightsHolder: {split: ;}
    cataloged by: {split: ;, aliases: [catalogued by]}
    type: {split: ;, aliases: [digital type, item type name]}
    identifier: {split: "; "}
    isPartOf: {split: "; ", aliases: [parentid, collection url]}
    hasPart: {split: "; "}
    rights: [rights statement]
    date is approximate: ["date is approximate?"]
  dates:  # any of these may date the making, a copy, or the record
    weigh: ["date|created|system date[!@qualifier]"]
    beside: ["issued[!@qualifier]", "date|created[@qualifier in date_kind:making]"]
    entered:
      - header/datestamp
      - available|dateAccepted|dateSubmitted|digitized date|catalog date|added|cdmcreated|dmcreated
      - CONTENTdm date created
      - date|created[name()=repository date|CONTENTdm date created]
      - date[@qualifier within date_kind:deposit|accession|cataloguing|digitization]
    makers: creator
    contributors: contributor

private:  # the reader marks what each system hides, in whichever form it is exported
  - {when: {"@private": true}}
  - {when: {"@embargoed": true, header: false}}  # a record that OAI-PMH hands out is public
  - from: [".//*[@private]", ".//@annotation//*[@private]", "@reverse", "@has private"]
    when: {"@has private": true}
  - {flag: "*"}  # a further column such as Tapu or Public View

record:
  class: E71
  key: [objectid, identifier, reference url, url, id]
  label: [title, alternative]
  identifiers: [identifier, identifier/@uri, reference url, isShownAt]

kinds:  # a DCMI term decides; in a record that has none, a word for a genre does
  - name: group
    class: E74
    when: {type: &party {lookup: type, part: kind, is: party}, creator: true}
  - {name: party, class: E39, when: {type: *party}}
  - name: natural collection  # a lot of specimens was gathered, and not made
    class: E19
    when: {type: {lookup: type, part: kind, is: collection}, ./type: natural}
    unless: {type: cultural}
    optional: [{also: E78}]
  - name: collection
    class: E78
    when:
      - {type: {lookup: type, part: kind, is: collection}}
      # ./type is type again, for a second test
      - {./type: &unlisted {not: {lookup: type, part: kind}}, type: {words: genre, is: collection}}
  - name: natural object
    class: E19
    when:
      - {type: &physical {lookup: type, part: kind, is: physical}, ./type: natural}
      - {type: *physical, ./type: {words: genre, is: natural}}
      - ./type: *unlisted
        type: {within: genre, is: natural}
        ././type: &no_picture {not: {within: genre, is: [image, text, information]}}
    unless: {type: cultural}
  - name: physical object
    class: E22
    when:
      - {type: *physical}
      - {./type: *unlisted, type: {words: genre, is: [physical, object]}}
      - {./type: *unlisted, type: {within: genre, is: [physical, natural]}, ././type: *no_picture}
  - name: pictures and texts  # a list of genres may be that of the whole collection
    class: E73
    when: {./type: *unlisted, type: {within: genre, is: image}, ././type: {within: genre, is: text}}
  - name: image
    class: E36
    when:
      - {type: &image {lookup: type, part: kind, is: image}}
      - {./type: *unlisted, type: {within: genre, is: image}}
  - name: text
    class: E33
    when:
      - {type: &text {lookup: type, part: kind, is: text}}
      - {./type: *unlisted, type: {within: genre, is: text}}
  - name: information
    class: E73
    when:
      - {type: {lookup: type, part: kind, is: information}}
      - {./type: *unlisted, type: {within: genre, is: information}}
  - {name: model, class: E29, when: {type: {lookup: type, part: kind, is: model}}}
  - name: event
    class: E7
    when: [{type|item type: {lookup: type, part: kind, is: event}}, {type: {words: genre, is: event}}]
  - {name: place, class: E53, when: {type: {lookup: type, part: kind, is: place}}}
  # These have their class by `also`, so that their IRIs are those of a record with no type.
  - {name: location, class: E1, when: {type: {words: genre, is: place}}, optional: [{also: E53}]}
  - {name: person, class: E77, when: {type|item type: {words: genre, is: person}}, optional: [{also: E21}]}
  - {name: organization, class: E77, when: {type|item type: {words: genre, is: group}}, optional: [{also: E74}]}
  - {name: actor, class: E77, when: {type: {words: genre, is: agent}}, optional: [{also: E39}]}

words:
  role:  # these made the copy or its description, and not what the record describes
    adviser: [cataloguer, cataloger, catalogued, cataloged, indexer, encoder, digitizer, digitiser, scanner,
              metadata creator, metadata created]

# In a one_of, a path with no form for the record's class gives way to the next alternative.
paths:
  origin: {E24: making, E19: P12i > E7(collecting), E1: making}
  topic: {E24: content > P129, E89: P129}
  mention: {E24: content > P67, E89: P67}
  locality: {E7: P7, E1: topic}
  period: {E7: P10, E1: topic}
  speech: {E24: wording, E33: "", E73: P106 > E33(wording)}
  release: {E24: content > P16i, E71: P16i}
  presence: {E77: P12i > E7}
  change: {E18: P31i > E11, E77: presence}
  whole: {E18: P46i > E18, E73: P106i > E90, E7: P9i > E4, E53: P89 > E53, E39: P107i > E74}
  named whole: {E18: P46i > E78, E73: P106i > E73, E7: P9i > E7, E53: P89 > E53, E39: P107i > E74}
  part: {E18: P46 > E18, E73: P106 > E73, E7: P9 > E7, E53: P89i > E53, E74: P107 > E39}

patterns:
  element note:
    path: P3
    type: {from: [$/name(), $@qualifier]}
    covers: $@scheme
  term:
    from: $
    iri: $@uri
    key: $@authority
    optional:
      - {path: P71i > E32, from: $@scheme, lookup: scheme}
      - {path: P71i > E32, from: "$@qualifier[.=local]"}
  proper name:  # under the IRI that it would have as a type or a place, so that settling it moves nothing
    use: term
    shared: true
    report: this may name a person, a place, a body or a work, so it is given no class
  maker too:
    params: {link: topic}
    use: term
    path: <link> > E39
    as: name
    optional: [{path: P3, from: $role, type: role}]
  associated:
    path: P140i > E13(contributor)
    type: contributor
    required: [{path: P141 > E39, iri: $@uri, key: $@authority, as: name}]
  agent:
    params: {element: ""}
    one_of:
      - use: element note
        when: {$/name(): contributor, $: {as: heading, part: sort, is: [holding, subdivided, prose]}}
        unless: &has_role [{$@qualifier: true}, {$: {as: name, part: role}}]
        report: a contributor that is a collection, a series or a sentence is no maker
      - {use: associated, when: {$/name(): unlikely maker}, unless: *has_role}
      - use: associated
        when:
          - {$/name(): contributor, $: {within: heading, is: institution}}
          - {$/name(): contributor, $: {matches: '\w(bibliothe[ek]|archi[ev]|arkiv|muse[eu]|kirjasto|könyvtár)'}}
          - {$/name(): contributor, $: {matches: '^[^\d(]+,[^\d(]+, ?(?-i:[A-Z]{2})$'}}  # with its town
          - {$/name(): contributor, $: {as: name, part: kind, is: group}, type: {not: cultural}}
          - {$/name(): contributor, publisher|cataloged by|digitized by: {names: $}}
        unless: *has_role
        report: a body that is a contributor with no role may only have held, scanned or published the thing
      - about: >-
          A contributor who is also the subject of a picture may be its sitter. CIMI's contributors
          include donors, cataloguers and the makers of an original, as the record's other fields show.
        use: associated
        when:
          - {$/name(): contributor, subject: {names: $}, type: {within: genre, is: [image, physical, object]}}
          - $/name(): contributor
            type: [original, surrogate, natural, cultural]
            title|subject|description: {mentions: $}
        unless: *has_role
        report: a contributor with no role, of whom the record says more, may be no maker
      - use: maker
        event: origin
        author_if: {type: *text}
        iri: $@uri
        key: $@authority
        role: "$@qualifier[.!=other|local|personal|personalName|corporate|corporateName]"
        default_role: <element>
        covers: $@qualifier
        details:
          - {path: P71i > E32, from: $@scheme, lookup: scheme}
          - {also: E21, when: {$@qualifier: &personal [personal, personalName]}}
          - {also: E74, when: {$@qualifier: &corporate [corporate, corporateName]}}
      - {use: element note}
  imprint:
    path: release > E7(publication)
    type: publishing
    optional:
      - {path: P3, from: $/text(), type: imprint}
      - {path: P14 > E39, from: $, unless: {$: {as: name, part: kind, is: nobody}}}
      - {path: P7 > E53, from: $place, unless: {$place: {words: placeholder}}}
      - {path: P4 > E52, from: $year, merge: true}
  dated:
    params: {event: presence}
    optional:
      - for: E77
        path: <event>
        label: ["{$@qualifier} {$}", "{$/name()} {$}"]
        type: {from: ["$/name()[.!=date]", $@qualifier]}
        required: [{path: P4 > E52, covers: $@scheme}]
      - {not_for: E77, use: element note}
  covered:
    params: {place: locality, time: period}
    as: heading
    one_of:
      - {use: element note, when: {$: &nothing {words: placeholder, is: [any, term, place, date]}}}
      - {use: element note, when: {$: {as: placeholder, part: kind, is: place}}}
      - {path: P3, type: coordinates, when: {$sort: coordinates}, covers: [$@scheme, $@qualifier]}
      - path: <time> > E4
        unless: [{$/name(): spatial}, {$years: {matches: '\d ?[-–] ?\d'}}]  # a named period is shared
        label: $
        required: [{path: P4 > E52, covers: $@scheme}]
      - use: term
        path: <time> > E4
        shared: true
        when: [{$/name(): temporal}, {$sort: period, $/name(): coverage}, {$years: true}]
        optional: [{path: P4 > E52, from: $years}]
      - {use: term, path: <place> > E53, when: [{$@uri: true}, {$/name(): spatial, $sort: code, $: {matches: ^http}}]}
      - about: "`Illinois--Chicago` is Chicago."
        use: term
        path: <place> > E53
        when: {$place: true}
        label: $place
        optional: [{path: P1 > E41, from: $place}, {path: P3, type: heading}, {path: P89 > E53, from: $head}]
      - about: "`Place--Topic` is a concept. Its first part is the place."
        when: {$head: true}
        unless: {$head: {as: heading, part: sort, is: [code, person, period, prose]}}
        required: [{one_of: [{path: <place> > E53, from: $head}, {use: element note}]}]
        optional:
          - one_of: [{use: term, path: topic > E55}, {use: element note}]
      - {use: term, path: topic > E39, when: {$sort: person, $/name(): coverage}, as: name}
      - about: What the record also gives as a period or a maker is no place.
        when: {$/name(): coverage}
        one_of:
          - {use: term, path: <time> > E4, shared: true, when: {temporal|date: {names: $}}}
          - {when: {creator: {names: $}}, one_of: [{use: maker too}]}
      - use: term
        path: <place> > E53
        when: [{$sort: [place, name, term, institution]}, {$/name(): spatial, $sort: [person, group]}]
        unless: {$/name(): coverage, $: {matches: '^(?-i:[a-z]+)$'}}
      - {use: proper name, path: topic > E1, minted_as: E53, when: {$sort: [term, group]}}
      - {use: element note, report: this coverage is no name of a place or period}
  subjects:
    params: {link: topic}
    as: heading
    one_of:
      - {use: element note, when: {$: *nothing}}
      - {use: term, path: <link> > E39, when: {$@scheme: [lcnaf, naf, ulan]}, as: name}
      - {use: term, path: <link> > E53, when: {$@scheme: [tgn, geonames]}}
      - use: term
        path: <link> > E1
        when: {$@uri: true}
        unless: {$@uri: {matches: '/aat/|/subjects/|/graphicMaterials/|/mesh/|iconclass'}}
      - {use: term, path: <link> > E55, when: [{$@uri: true}, {$@scheme: [aat, tgm, lctgm, gmgpc, mesh]}]}
      - {use: term, path: <link> > E39, when: [{$sort: person}, {$@qualifier: *personal}], as: name}
      - {use: term, path: <link> > E74, when: [{$sort: [group, institution]}, {$@qualifier: *corporate}]}
      - {use: term, path: <link> > E53, when: {$sort: place}}
      - about: A subject that the record also gives as a maker or a place is that.
        when: {$sort: [name, term]}
        one_of:
          - {when: {creator|contributor: {names: $}}, required: [{use: maker too, link: <link>}]}
          - {use: term, path: <link> > E53, when: {$sort: name, spatial|coverage: {names: $}}}
      - {use: proper name, path: <link> > E1, minted_as: E53, when: {$resembles: place}}
      - use: proper name
        path: <link> > E1
        when: [{$sort: [name, holding]}, {$life: true}]
        unless: {$resembles: true}
      - {use: topic, link: <link>}
  topic:  # a common noun is a type
    params: {link: topic}
    one_of:
      - use: proper name
        path: <link> > E1
        minted_as: E55
        when:
          - {$sort: [name, person, group, institution, holding, place, prose, coordinates]}
          - {$resembles: true}
          - {$sort: term, description|abstract: {capitalizes: $}}
          - {$sort: term, spatial|coverage: {names: $}}
      - {use: term, path: <link> > E55}
  # What a user may `settle` a field as, beside the shared patterns
  date: {path: origin > P4 > E52, merge: true, covers: $@scheme, unless: {$/name(): CONTENTdm date created}}
  published: {path: release > E7(publication), type: publishing, required: [{path: P4 > E52, merge: true}]}
  actor: {use: linked as, class: E39, parser: name}
  place: {use: linked as, class: E53}
  period: {use: linked as, class: E4}
  concept: {use: linked as, class: E55}
  not_a_place:
    split: ;
    one_of:
      - {use: covered, unless: {$: {as: heading, part: sort, is: [place, name, term, group, institution, subdivided]}}}
      - {use: term, path: topic > E1, minted_as: E53, shared: true}
  linked as:
    params: {class: E1, parser: text}
    split: ;
    placeholder: any
    one_of:
      - {use: term, path: topic > <class>, as: <parser>, shared: true}
      - path: P140i > E13
        type: {from: $/name()}
        required: [{use: term, path: P141 > <class>, as: <parser>, shared: true}]
  sized:
    for: E70
    one_of:
      - about: With no unit, `900x300` may be pixels, whose width comes first.
        path: P3
        type: dimension statement
        when: {$: {matches: '^\d+ ?[x×] ?\d+$'}}
        report: a size with no unit does not say which side is the height
      - required: [{path: P43 > E54, as: measure}]
        optional: [{path: P3, type: dimension statement}]
  manifestation:
    optional:
      - {path: P1 > E42, from: $code, type: reference code}
      - {path: making > P4 > E52, from: $made, merge: true}
      - {use: dimensions, from: $size}
      - {path: P2 > E55, from: $what}
  relation:  # runs with the element as its group
    params: {term: name(), target: ["@uri", ".[!@uri]"]}
    one_of:
      # To another record
      - when: {<term>: &upward [isPartOf, parentid, collection_url]}
        one_of:
          - {path: whole, from: <target>, link: true}
          - {for: E73, path: P128i > E18, from: <target>, link: true}
      - when: {<term>: hasPart}
        one_of:
          - {path: part, from: <target>, link: true}
          - {for: E24, path: P128 > E90, from: <target>, link: true}
      - for: E70
        when: {<term>: [source, isVersionOf, isFormatOf, isBasedOn, replaces]}
        path: P130 > E70
        from: <target>
        link: true
        P130.1: &likeness {from: <term>, lookup: likeness}
      - for: E70
        when: {<term>: &onward [hasVersion, hasFormat, isBasisFor, isReplacedBy]}
        path: P130i > E70
        from: <target>
        link: true
        P130.1: *likeness
      - {when: {<term>: references}, path: mention > E1, from: <target>, link: true}
      - {when: {<term>: isReferencedBy}, path: P67i > E89, from: <target>, link: true}
      - {use: assigned, name: <term>, required: [{path: P141 > E1, from: <target>, link: true}]}
      # To something that is only named
      - about: The 5 of "Estuary Studies ; 5" is a number in that series.
        when: {<term>: isPartOf, previous(): true, $: {matches: '^([a-z]{1,4}(\. ?| ))?\d[\d., /-]*$'}}
        path: P3
        type: number in series
      - when: {<term>: *upward}
        one_of:
          - when: [{$: {within: heading, is: holding}}, {<term>: collection_url}]
            one_of:
              - {use: named, for: E73, path: P128i > E78, shared: true}
              - {use: named, for: E18, path: named whole, shared: true}
              - {path: P3, type: isPartOf, covers: ["@uri", "@qualifier"]}
          - about: What a specimen is part of may be its taxon.
            use: named
            not_for: natural object
            path: named whole
            shared: true
      - {when: {<term>: hasPart}, use: named, path: part, shared: false}
      - for: E70
        when: {<term>: [isVersionOf, isFormatOf, isBasedOn, replaces]}
        use: version
        path: P130 > E70
        P130.1: *likeness
      - {for: E70, when: {<term>: *onward}, use: version, path: P130i > E70, P130.1: *likeness}
      - {when: {<term>: references}, use: named, path: mention > E1, shared: true}
      - {when: {<term>: isReferencedBy}, use: named, path: P67i > E73, shared: true}
      - {use: assigned, name: <term>, when: {"@uri": true}, required: [{path: P141 > E1, iri: "@uri"}]}
      - {path: P3, type: {from: [<term>, "@qualifier"], lookup: relation}}
  assigned:
    params: {name: ""}
    path: P140i > E13
    label: "Relation to {$}"
    type: {from: [<name>, "@qualifier"], lookup: relation}
  version:
    from: $
    iri: ["@uri", $]
    shared: false
    optional: [{path: P2 > E55, from: format, covers: $@scheme}]
  named:
    from: $
    type: {from: "@qualifier"}
    optional:
      - one_of:
          - {path: P1 > E42, from: $@uri}
          - {path: P1 > E42, when: {$: &address {matches: '^([a-z]+://|urn:|ark:|doi:|info:)\S+$'}}}

optional:
  - section: Title
    optional:
      - {for: E71, use: title, from: title, optional: [{path: P2 > E55, from: $@qualifier}]}
      - {for: E71, use: alternative_title, from: alternative}
      - {not_for: E71, use: name, from: title, type: [primary name, {from: $@qualifier}]}
      - {not_for: E71, use: name, from: alternative, type: alternate name}

  - section: Identifier
    departs: An identifier is an E42 Identifier for every class, not an E41 Appellation.
    optional:
      - from: identifier
        one_of:
          - {use: element note, unless: {$: {matches: '://'}}, when: {$: {words: placeholder, is: [any, identifier]}}}
          - {use: identifier, type: {from: [$@scheme, $@qualifier], lookup: scheme}}
      - {use: identifier, from: ["@uri", identifier/@uri], type: URI}
      - {use: identifier, from: [isShownAt, reference url, url, item url], type: web page, covers: $@uri}
      - use: identifier
        from: [objectid, id, cdmid, contentdm number, handle, object file name, filename, youtubeid, vimeoid]
        type: {from: $/name()}

  - section: Type
    departs: >-
      A collection is an E78, not an E22. A physical object is an E22 unless it is natural, since an E19
      cannot have been produced. A place is an E53, not a site. E38 Image and E23 are retired, so an
      image is an E36.
    optional:
      - from: [type, item type]
        one_of:
          - path: P2 > E55
            lookup: type
            unlisted: skip
            iri: [$iri, "http://purl.org/dc/dcmitype/{$term}"]  # the first is quicker
            covers: [$@scheme, $@uri]
          - {use: element note, when: {$: *nothing}}
          - {use: term, path: P2 > E55}
      - about: ESE's type is that of the digital copy, so a photographed necklace is no image.
        path: P3
        from: europeana:type
        type: Europeana media type
      - {for: E22, when: {type: *image}, path: P128 > E36(content), type: image}
      - {for: E22, when: {type: *text}, path: P128 > E33(content), type: text}
      - {for: image, when: {type: *text}, also: E33}

  - section: Creator and contributor
    about: The role is the one beside the name or in the qualifier, or else the element's name.
    departs: >-
      The maker of a physical thing is on its E12 Production, not on an E11 Modification, so that maker
      and date meet on one node.
    optional:
      - {use: agent, from: creator, element: creator}
      - {use: agent, from: contributor, element: contributor}

  - section: Publisher
    about: The publisher of a digital copy has an event of its own, apart from the first publication.
    departs: >-
      Of the three readings of publishing, one is kept: an activity that used (P16) the thing or its
      content. P15 "took into account" now means influence.
    from: publisher
    one_of:
      - {use: element note, when: {$: {as: name, part: kind, is: nobody}}}
      - about: A town is where it was published. A country may be its government.
        path: release > E7(publication)
        type: publishing
        when: {$: {as: heading, part: sort, is: place}, $/text(): {matches: '[(,]'}}
        required: [{path: P7 > E53}]
      - use: element note
        when: {$: {within: heading, is: statement}}
        report: this publisher is a statement, and no name
      - when: {$@qualifier: digital}
        path: release > E7(digital publication)
        type: [publishing, digital publication]
        required: [{path: P14 > E39, iri: $@uri, covers: $@qualifier}]
      - about: An imprint, as libraries write it.
        use: imprint
        extract: '^(?P<place>[^:]+?)( :|:(?=.+, \d{4}\.?$)) (?P<text>[^:]+?)(, (?P<year>\[?c?\d{4}\]?))?\.?$'
      - use: imprint
        extract: '^(?P<place>[^:]+): (?P<text>[^:\d]+?)\.?$'
        when: {$place: {as: heading, part: sort, is: place}}
      - about: An address is no part of the name.
        use: imprint
        extract: '^(?P<text>[^:\d]{5,}?)[,.] (No\.? ?)?\d{1,3},? \w'
      - path: release > E7(publication)
        type: publishing
        unless: {$: *address, $@uri: false}
        required: [{path: P14 > E39, iri: $@uri, P14.1: "$@qualifier[.!=original]", covers: $@qualifier}]
      - {use: element note}

  - section: Date
    departs: >-
      A date with no refinement dates the making, not an unnamed event. Dates have outer bounds (P82a,
      P82b) only. "Valid" dates an activity, since a document has no time-span, and a changed conceptual
      object was present at an activity, since E11 Modification is for physical things.
    optional:
      - from: [created, date, system date]
        unless: {$/name(): CONTENTdm date created}
        covers: $@scheme
        one_of:
          - about: A date that is covered, or that only sorts the record, dates no event.
            use: element note
            when: [{$@qualifier: {within: date_kind, is: coverage}}, {$/name(): sorting date}]
          - about: A date of another kind, by its qualifier or by its own words.
            one_of: &apart [{use: dated}, {use: element note}]
            when:
              - {$@qualifier: true}
              - {$: {within: date_kind, is: [deposit, accession, cataloguing, digitization, broadcast]}}
            unless: [{$@qualifier: {words: date_kind, is: making}}, {$: {within: date_kind, is: making}}]
          - about: CIMI dates a surrogate by its own making, and may add the earlier date of its original.
            when: {type: surrogate, "date[name()=later date]": true}
            one_of:
              - {path: origin > P4 > E52, merge: true, when: {$/name(): later date}}
              - one_of: *apart
          - about: CIMI dates a thing whose making is unknown by its collecting, and says so in words.
            one_of: *apart
            when:
              type: cultural
              creator: false
              title|description: {within: date_kind, is: accession}
              ./title|description: {mentions: $}
          - about: A date that the [evidence](../guides/dc.md#dates) sets apart from the making.
            one_of: *apart
            when: {$/name(): [repository date, later date]}
          - about: A thing may be cast or copied after its makers' deaths, but a text is not written then.
            not_for: E24
            one_of: *apart
            when: {$/name(): posthumous date}
            report: this date is after the life of every maker, so it is not taken to date the making
          - {for: [party, place, location, person, organization, actor], use: element note}
          - about: In CollectionBuilder, `date` is the item's own, so `created` beside it is another event.
            when: {$/name(): created, objectid: true, date: true}
            one_of: *apart
          - when: {date is approximate: ["yes", "y", "true"]}
            path: origin > P4 > E52
            label: "circa {$}"
            merge: true
            covers: [$@qualifier, date is approximate]
          - {path: origin > P4 > E52, merge: true, covers: [$@qualifier, "date is approximate[.=no|n|false]"]}
      - from: issued
        optional:
          - for: E71
            path: release > E7(publication)
            type: publishing
            required: [{path: P4 > E52, merge: true, covers: $@scheme}]
          - {not_for: E71, use: element note}
      - {use: dated, from: modified, event: change, unless: {$/name(): CONTENTdm date modified}}
      - {use: dated, from: [available, valid, dateAccepted, dateCopyrighted, dateSubmitted]}

  - section: Subject
    about: >-
      A common noun is a type. A proper name is an E1, unless its scheme, its form or the rest of the
      record shows a person, a body or a place. Where a class has no content, an E13 links the subjects.
    departs: P64 and P66 are retired. A subject is what the content is about (P129), and never a string.
    optional:
      - {use: subjects, from: subject, for: [E24, E89]}
      - {use: topic, from: [tags, tags/name], split: ",", as: heading, for: [E24, E89]}
      - not_for: [E24, E89]
        optional:
          - {use: element note, from: subject}
          - {use: element note, from: [tags, tags/name], split: ","}
          - path: P140i > E13(subject)
            type: subject
            optional:
              - {use: subjects, from: subject, link: P141}
              - {use: topic, from: [tags, tags/name], split: ",", as: heading, link: P141}

  - section: Coverage
    about: An event took place at its places, and falls within its periods.
    departs: The 2004 mapping leaves coverage out.
    optional:
      - about: A DCMI Period, Point or Box, whose semicolons part no list.
        from: [coverage, spatial, temporal]
        when:
          $: &encoded {matches: '^(name|start|end|scheme|east|north|elevation|z?units|projection|\w+limit) ?='}
        covers: $@scheme
        one_of:
          - {path: period > E4, label: $, shared: false, required: [{path: P4 > E52}]}
          - path: locality > E53
            when: {$: {matches: '(north|east)(limit)? ?='}}
            from: $
            optional: [{path: P168}, &named_point {path: P1 > E41, extract: '\bname ?= ?(?P<text>[^;]+)'}]
          - {use: element note}
      - from: [coverage, spatial, temporal]
        split: ;
        unless: {$: *encoded}
        for: [E24, E89, E7]
        one_of:
          - for: E36
            extract: '^(?P<text>.+)\((?P<role>[Dd]epicted|[Rr]elated)\)$'
            one_of:
              - {use: covered, place: P138, time: P138, when: {$role: depicted}}
              - {use: covered, place: P67, time: P67}
          - {use: covered}
      - about: Where a class has no content, an E13 links the places and periods.
        not_for: [E24, E89, E7]
        optional:
          - {use: element note, from: [coverage, spatial, temporal], split: ;, unless: {$: *encoded}}
          - {use: element note, from: location, when: {objectid: true}}
          - path: P140i > E13(coverage)
            type: coverage
            optional:
              - {use: covered, place: P141, time: P141, from: [coverage, spatial, temporal], split: ;,
                 unless: {$: *encoded}}
              - {path: P141 > E53, from: location, split: ;, when: {objectid: true}}
      - about: CollectionBuilder's place. In another table, a location may be a shelf.
        from: location
        split: ;
        for: [E24, E89, E7]
        when: {objectid: true}
        use: covered
      - about: What was drawn on Omeka's map, in the units of that map.
        path: P3
        from: map shapes
        type: coordinates
      - text: "{latitude}, {longitude}"
        one_of:
          - path: locality > E53
            from: $
            optional: [{path: P168, text: "POINT({longitude} {latitude})"}, *named_point]
          - {path: P3, type: coordinates}

  - section: Description
    optional:
      - {use: description, from: "description[!@qualifier]"}
      - use: element note
        from: ["description[@qualifier]", abstract, tableOfContents, bibliographicCitation, notes,
               viewer information]
      - {use: provenance, from: provenance}

  - section: Language
    departs: >-
      A language is an E56 (P72), not a type. Only an E33 has one, so that of an image, a recording or a
      physical thing belongs to its wording.
    optional:
      - {for: [E24, E73], from: language, path: speech > P72 > E56, as: language, covers: [$@scheme, $@uri]}
      - not_for: [E24, E73]
        optional:
          - {use: element note, from: language}
          - path: P140i > E13(language)
            type: language
            optional: [{path: P141 > E56, from: language, as: language, covers: $@uri}]

  - section: Format
    departs: >-
      The medium of a physical object is its material (P45), not a type. Any thing may have dimensions
      today, not only a physical one.
    optional:
      - from: format
        covers: $@scheme
        one_of:
          - about: A qualifier such as "original" may speak of another thing than the record does.
            use: element note
            when: {$@qualifier: true}
          - about: A manifestation, as SEPIADES writes it.
            for: E36
            extract: >-
              (?x) ^(?=.{1,400}$) (?P<text> (?P<what>.+?) (\((?P<made>[^()]*\b\d{4}s?)\) (?P<size>.*?))?
              No\# (?P<code>.+?) ) (\(Manifestation\))?$
            one_of:
              - use: manifestation
                path: ^P165 > E73
                from: $
                when: {$: {matches: '^digital\b|\bfile\b|\bpixels\b'}}
              - {use: manifestation, path: ^P65 > E22, from: $}
          - path: P2 > E55
            when:
              $: &media
                matches: >-
                  (?x) ^(application|audio|font|image|message|model|multipart|text|video)/[\w.+-]+
                  (\ ?;\ ?\w+=[^\s;]+)*$
            type: media type
            iri: $@uri
          - from: $
            split: ;
            one_of:
              - {path: P2 > E55, when: {$: *media}, type: media type}
              - {use: element note, when: {$: *nothing}}
              - {use: sized}
              - {use: term, path: P2 > E55, when: {$: {matches: '^(\D{1,60}|\S{1,12})$'}}, type: format}
              - {use: element note}
      - from: [extent, running time, file size]
        one_of:
          - {use: sized}
          - {use: element note}
      - from: medium
        one_of:
          - {use: element note, when: {$: *nothing}}
          - about: A medium that goes on to give a size is no term.
            use: element note
            when: {$: {matches: '^\D+\d[\d.]* ?(cm|mm|in\.?) ?[x×] ?\.?\d'}}
          - {use: term, for: E19, path: P45 > E57, unless: {$: {words: genre}}}
          - {use: term, path: P2 > E55, type: medium}

  - section: Rights
    about: The address of a licence or rights statement is the type of the right.
    departs: The 2004 mapping leaves rights out.
    optional:
      - from: [rights, accessRights, license, europeana:rights]
        one_of:
          - for: E72
            unless: {$: {words: placeholder, is: any}, $@uri: false}
            use: rights
            from: $
            type: {from: ["$/name()[.=accessRights|license]", $@qualifier]}
            covers: $@scheme
            optional:
              - {path: P2 > E55, iri: [$@uri, $], when: [{$@uri: true}, {$: *address}]}
          - {use: element note}
      - from: rightsHolder
        one_of:
          - {for: E72, path: P105 > E39, iri: $@uri,
             unless: [{$: {as: name, part: kind, is: nobody}}, {$: {words: placeholder, is: rights}}]}
          - {use: element note}

  - section: Relation and source
    departs: >-
      Versions and formats show features of (P130) their origin, with the kind of likeness, rather than
      meet in a creation. P88 is retired, so places fall within places (P89). What a thing requires is a
      link or a note, not what it was intended for.
    optional:
      - each: [relation, source]
        from: .
        covers: "@scheme"
        one_of:
          - about: CIMI names the relation inside the value.
            use: relation
            term: $term
            target: $
            extract: >-
              (?x) ^(?P<term>[Ii]s(PartOf|VersionOf|FormatOf|ReferencedBy|BasedOn|BasisFor|RequiredBy
              |ReplacedBy)|[Hh]as(Part|Version|Format)|References|Requires|Replaces)[:\s]+(?P<text>.+)
          - {extract: &owner '^(?P<text>.+)\([Oo]wner\)$', for: E18, use: owner}
          - {extract: *owner, for: E73, path: P128i > E24(carrier) > P52 > E39}
          - {use: relation}
      - each: [isPartOf, hasPart, isVersionOf, hasVersion, isFormatOf, hasFormat, references,
               isReferencedBy, replaces, isReplacedBy, requires, isRequiredBy, conformsTo]
        from: .
        covers: "@scheme"
        use: relation

  - section: Audience and accrual
    departs: These terms are later than the 2004 mapping.
    optional:
      - from: [audience, educationLevel]
        one_of:
          - {use: term, for: E71, path: P103 > E55, type: {from: $/name()}}
          - {use: element note}
      - use: element note
        from: [mediator, instructionalMethod, accrualMethod, accrualPeriodicity, accrualPolicy]

  - section: Digitization
    about: CCDL's administrative elements, and EDM's pictures and views.
    optional:
      - path: P12i > E7(digitization)
        for: E77
        type: digitization
        optional:
          - {path: P14 > E39, from: digitized by}
          - {path: P4 > E52, from: digitized date, merge: true}
          - use: element note
            from: &settings [image resolution, image bit-depth, color mode, image manipulation,
                             hardware, software]
      - {not_for: E77, use: element note, from: [digitized by, digitized date]}
      - {not_for: E77, use: element note, from: *settings}
      - {use: image, from: [preview, object], covers: $@uri, when: {$: *address}}
      - {path: P129i > E73, from: [isShownBy, hasView], iri: [$@uri, $], covers: $@uri}

  - section: The catalogue record
    path: P70i > E31
    optional:
      - {use: identifier, from: header/identifier, type: OAI identifier}
      - {path: P94i > E65 > P14 > E39, from: [cataloged by, dataProvider]}
      - path: P94i > E65 > P4 > E52
        from: [catalog date, CONTENTdm date created, "created[name()=CONTENTdm date created]", cdmcreated,
               dmcreated, added, "o:created/@value"]
        merge: true
      - use: element note
        from: [header/datestamp, header/setSpec, CONTENTdm date modified, cdmmodified, dmmodified,
               "modified[name()=CONTENTdm date modified]", Omeka modified, provider, lastModifyDate, repository/name,
               europeana:language, edm:language]
      - about: Europeana's country is the provider's, and its year is only for searching.
        use: element note
        from: [country, year]
        when: {provider|dataProvider: true}

meanings:
  subject: [as read, concept, actor, place]
  coverage: [as read, place, period, not a place, note]
  creator: [as read, maker, associated, note]
  contributor: [as read, maker, associated, note]

ignore:
  "*rdf:type": the class comes from dc:type
  about/*: OAI-PMH's account of an earlier harvest
  bundle/name: &files DSpace's account of the item's files
  bundle/bitstreams/*: *files
  others:identifier: it repeats the OAI identifier
  collection_id: &omeka Omeka's own bookkeeping
  collection_resource: *omeka
  featured: *omeka
  public: *omeka
  files_count: *omeka
  files_resource: *omeka
  files_url: *omeka
  item_type_*: *omeka
  owner_id: *omeka
  owner_resource: *omeka
  owner_url: *omeka
  o:is_public: *omeka
  "*/is_public": *omeka
  "*/property_id": *omeka
  "*/property_label": *omeka

lookups:
  type:
    collection | collections | http://purl.org/dc/dcmitype/Collection:
      {text: Collection, term: Collection, kind: collection, iri: "http://purl.org/dc/dcmitype/Collection"}
    physical object | physicalobject | http://purl.org/dc/dcmitype/PhysicalObject:
      {text: Physical Object, term: PhysicalObject, kind: physical, iri: "http://purl.org/dc/dcmitype/PhysicalObject"}
    image | images | http://purl.org/dc/dcmitype/Image:
      {text: Image, term: Image, kind: image, iri: "http://purl.org/dc/dcmitype/Image"}
    still image | stillimage | http://purl.org/dc/dcmitype/StillImage:
      {text: Still Image, term: StillImage, kind: image, iri: "http://purl.org/dc/dcmitype/StillImage"}
    moving image | movingimage | http://purl.org/dc/dcmitype/MovingImage:
      {text: Moving Image, term: MovingImage, kind: image, iri: "http://purl.org/dc/dcmitype/MovingImage"}
    text | http://purl.org/dc/dcmitype/Text:
      {text: Text, term: Text, kind: text, iri: "http://purl.org/dc/dcmitype/Text"}
    dataset | http://purl.org/dc/dcmitype/Dataset:
      {text: Dataset, term: Dataset, kind: information, iri: "http://purl.org/dc/dcmitype/Dataset"}
    software | http://purl.org/dc/dcmitype/Software:
      {text: Software, term: Software, kind: information, iri: "http://purl.org/dc/dcmitype/Software"}
    sound | http://purl.org/dc/dcmitype/Sound:
      {text: Sound, term: Sound, kind: information, iri: "http://purl.org/dc/dcmitype/Sound"}
    interactive resource | interactiveresource | http://purl.org/dc/dcmitype/InteractiveResource:
      {text: Interactive Resource, term: InteractiveResource, kind: information, iri: "http://purl.org/dc/dcmitype/InteractiveResource"}
    event | events | http://purl.org/dc/dcmitype/Event:
      {text: Event, term: Event, kind: event, iri: "http://purl.org/dc/dcmitype/Event"}
    service | http://purl.org/dc/dcmitype/Service:
      {text: Service, term: Service, kind: party, iri: "http://purl.org/dc/dcmitype/Service"}
    party: {kind: party}
    place | places: {kind: place}
    model: {kind: model}
  relation:  # CIMI's spellings
    {IsPartOf | parentid | collection_url: isPartOf, HasPart: hasPart, IsVersionOf: isVersionOf,
     HasVersion: hasVersion, IsFormatOf: isFormatOf, HasFormat: hasFormat, References: references,
     IsReferencedBy: isReferencedBy, IsBasedOn: isBasedOn, IsBasisFor: isBasisFor, Requires: requires,
     IsRequiredBy: isRequiredBy, Replaces: replaces, IsReplacedBy: isReplacedBy}
  likeness:
    isVersionOf | hasVersion: version
    isFormatOf | hasFormat: format
    isBasedOn | isBasisFor: adaptation
    replaces | isReplacedBy: replacement
  scheme:
    lcsh | lcsch: LCSH
    tgm | lctgm: TGM
    lcnaf | naf: LCNAF
    mesh: MeSH
    gmgpc: GMGPC
    aat: AAT
    tgn: TGN
    ulan: ULAN
    uri: URI
    isbn: ISBN
    issn: ISSN
    doi: DOI
