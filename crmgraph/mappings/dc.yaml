name: dc
title: Dublin Core
description: |
  Reads Dublin Core in any container. The type decides the class, and the class decides the paths.

source:
  reader: dc
  repeat: true
  fields:  # the lists. Titles, descriptions, sources and rights are never split.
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
    isPartOf: {split: "; "}
    hasPart: {split: "; "}
    rights: [rights statement]

record:
  class: E71
  key: [objectid, identifier, reference url, url, id]
  label: [title, alternative]
  identifiers: [identifier, reference url, isShownAt]

# A term of the DCMI Type Vocabulary or of CIMI decides. Without one, a word for a genre does.
kinds:
  - {name: group, class: E74, when: {type: &party {lookup: type, part: kind, is: party}, creator: true}}
  - {name: party, class: E39, when: {type: *party}}
  - {name: collection, class: E78, when: {type: {lookup: type, part: kind, is: collection}}}
  - name: natural object
    class: E19
    when:
      - {type: &physical {lookup: type, part: kind, is: physical}, ./type: natural}
      - {./type: &unlisted {not: {lookup: type, part: kind}}, type: {matches: '\b(specimen|fossil)s?$'}}
    unless: {type: cultural}
  - name: physical object
    class: E22
    when:
      - {type: *physical}
      - ./type: *unlisted
        type:
          matches: >-
            (?x) ^(museum\ |3d\ |three.dimensional\ )?objects?$ | \b(art[ei]fact|realia|specimen|sculpture
            |ceramic|coin|medal|numismatic|furniture|textile|costume|clothing|dress|gown|coat|jacket|hat
            |skirt|shirt|suit|swimsuit)(e?s)?\.?$
  - name: image
    class: E36
    when:
      - {type: &image {lookup: type, part: kind, is: image}}
      - ./type: *unlisted
        type:
          matches: >-
            (?x) \b(image|picture|photo|photograph|negative|slide|transparencie|postcard|poster|print
            |lithograph|engraving|etching|drawing|painting|watercolou?r|illustration|cartoon|caricature
            |diagram|figure|graph|map|video|film|television|animation)s?\b(?!\ review)
  - name: text
    class: E33
    when:
      - {type: &text {lookup: type, part: kind, is: text}}
      - ./type: *unlisted
        type:
          matches: >-
            (?x) \b(text|textual|document|article|book|chapter|thesis|theses|dissertation|report|paper
            |preprint|journal|magazine|periodical|newspaper|newsletter|letter|correspondence|manuscript
            |pamphlet|diary|diarie|transcript|patent|conference\ ?(item|object|contribution))s?\b
  - name: information
    class: E73
    when:
      - {type: {lookup: type, part: kind, is: information}}
      - ./type: *unlisted
        type: {matches: '\b(audio|sound|song|podcast|oral histor(y|ie)|data ?set|database|software|web ?(site|page)|interactive)s?\b'}
  - {name: model, class: E29, when: {type: {lookup: type, part: kind, is: model}}}
  - {name: event, class: E7, when: {type: {lookup: type, part: kind, is: event}}}
  - {name: place, class: E53, when: {type: {lookup: type, part: kind, is: place}}}

paths:
  origin: {E24: making, E19: P12i > E7(collecting), E1: making}
  topic: {E24: content > P129, E89: P129}
  mention: {E24: content > P67, E89: P67}
  spoken: {E24: wording, E33: "", E73: P106 > E33(wording)}
  offered: {E24: content > P16i, E71: P16i}
  part of: {E18: P46i > E18, E73: P106i > E90, E7: P9i > E4, E53: P89 > E53, E39: P107i > E74}
  named whole: {E18: P46i > E78, E73: P106i > E73, E7: P9i > E7, E53: P89 > E53, E39: P107i > E74}
  has part: {E18: P46 > E18, E73: P106 > E90, E7: P9 > E4, E53: P89i > E53, E74: P107 > E39}

patterns:
  # Where the class has no fitting property, the value is a note typed with the element's name.
  element note:
    path: P3
    type: [{from: $/name()}, {from: $@qualifier}]
  vocabulary: {path: P71i > E32, from: [$@scheme, $@qualifier], lookup: scheme}
  agent:
    params: {as role: ""}
    one_of:
      - {use: maker, event: origin, iri: $@uri, key: $@authority, role: $@qualifier, default_role: <as role>, covers: $@scheme}
      - {use: element note}
  relation:
    params: {term: $term}
    one_of:
      - when: {<term>: [isPartOf, parentid]}
        one_of:
          - {path: part of, link: true}
          - {for: E73, path: P128i > E18, link: true}
      - when: {<term>: hasPart}
        one_of:
          - {path: has part, link: true}
          - {for: E24, path: P128 > E90, link: true}
      - {for: E70, when: {<term>: &derived [source, isVersionOf, isFormatOf, isBasedOn, replaces]}, path: P130 > E70, link: true, P130.1: {from: <term>, lookup: likeness}}
      - {for: E70, when: {<term>: &deriving [hasVersion, hasFormat, isBasisFor, isReplacedBy]}, path: P130i > E70, link: true, P130.1: {from: <term>, lookup: likeness}}
      - {when: {<term>: references}, path: mention > E1, link: true}
      - {when: {<term>: isReferencedBy}, path: P67i > E89, link: true}
      - path: P140i > E13
        label: "Relation to {$}"
        shared: false
        type: {from: <term>}
        required: [{path: P141 > E1, link: true}]
      - when: {<term>: [isPartOf, parentid]}
        one_of:
          - {for: E73, when: {$: {matches: '\b(collections?|archives?|papers|fonds)\b'}}, path: P128i > E78, shared: true}
          - {path: named whole, shared: true}
      - {when: {<term>: hasPart}, path: has part}
      - {for: E70, when: {<term>: [isVersionOf, isFormatOf, isBasedOn, replaces]}, path: P130 > E70, iri: [$@uri, $], P130.1: {from: <term>, lookup: likeness}}
      - {for: E70, when: {<term>: *deriving}, path: P130i > E70, iri: [$@uri, $], P130.1: {from: <term>, lookup: likeness}}
      - {when: {<term>: references}, path: mention > E1, iri: [$@uri, $]}
      - {when: {<term>: isReferencedBy}, path: P67i > E73, iri: [$@uri, $]}
      - {path: P3, type: {from: <term>}}

optional:
  - section: Title
    optional:
      - {for: E71, use: title, from: title, optional: [{path: P2 > E55, from: $@qualifier}]}
      - {for: E71, use: alternative_title, from: alternative}
      - {not_for: E71, use: name, from: title, type: primary name}
      - {not_for: E71, use: name, from: alternative, type: alternate name}

  - section: Identifier
    optional:
      - {use: identifier, from: identifier, type: {from: [$@scheme, $@qualifier], lookup: scheme}, covers: $@uri}
      - {use: identifier, from: "@uri", type: URI}

  - section: Type
    optional:
      - from: type
        one_of:
          - {path: P2 > E55, lookup: type, unlisted: skip, iri: "http://purl.org/dc/dcmitype/{$term}", covers: [$@scheme, $@uri]}
          - {path: P2 > E55, from: $, iri: $@uri, optional: [{use: vocabulary}]}
      - {for: E22, when: {type: *image}, path: P128 > E36(content), type: image}
      - {for: E22, when: {type: *text}, path: P128 > E33(content), type: text}
      - {for: image, when: {type: *text}, also: E33}

  - section: Creator and contributor
    optional:
      - {use: agent, from: creator, as role: creator}
      - {use: agent, from: contributor, as role: contributor}

  - section: Date
    optional:
      - from: [created, "date[!@qualifier]", "date[@qualifier=original]", system date]
        covers: [$@scheme, $@qualifier]
        one_of:
          - {use: element note, for: [party, place]}
          - {not_for: [party, place], path: origin > P4 > E52, merge: true}

  - section: Subject
    from: subject
    one_of:
      - {path: topic > E55, from: $, optional: [{use: vocabulary}]}
      - {use: element note}

  - section: Description
    optional:
      - {use: description, from: description}

  - section: Publisher
    from: publisher
    one_of:
      - {path: offered > E7(publication), type: publishing, required: [{path: P14 > E39}]}
      - {use: element note}

  - section: Coverage
    from: [coverage, spatial, temporal]
    split: ;
    one_of:
      - {path: topic > E4, label: $, shared: false, required: [{path: P4 > E52}]}
      - {path: topic > E53}
      - {use: element note}

  - section: Language
    from: language
    one_of:
      - {path: spoken > P72 > E56, as: language, covers: $@scheme}
      - {use: element note}

  - section: Format
    from: [format, extent, medium]
    use: element note

  - section: Rights
    from: rights
    one_of:
      - {for: E72, use: rights}
      - {use: element note}

  - section: Relation and source
    optional:
      - from: [relation, source]
        one_of:
          - use: relation
            extract: '^(?P<term>[Ii]s(PartOf|VersionOf|FormatOf|ReferencedBy|BasedOn|BasisFor|RequiredBy|ReplacedBy)|[Hh]as(Part|Version|Format)|References|Requires|Replaces)[:\s]+(?P<text>.+)'
          - {use: relation, term: $/name()}
      - {use: relation, term: $/name(), from: [isPartOf, hasPart, isVersionOf, hasVersion, isFormatOf, hasFormat, references, isReferencedBy]}

  - {section: The catalogue record, path: P70i > E31 > P1 > E42, from: header/identifier}
  - {path: P70i > E31 > P3, from: header/datestamp|setSpec, type: {from: $/name()}}

lookups:
  type:
    collection | collections | http://purl.org/dc/dcmitype/Collection: {text: Collection, term: Collection, kind: collection}
    physical object | physicalobject | http://purl.org/dc/dcmitype/PhysicalObject: {text: Physical Object, term: PhysicalObject, kind: physical}
    image | images | http://purl.org/dc/dcmitype/Image: {text: Image, term: Image, kind: image}
    still image | stillimage | http://purl.org/dc/dcmitype/StillImage: {text: Still Image, term: StillImage, kind: image}
    moving image | movingimage | http://purl.org/dc/dcmitype/MovingImage: {text: Moving Image, term: MovingImage, kind: image}
    text | http://purl.org/dc/dcmitype/Text: {text: Text, term: Text, kind: text}
    dataset | http://purl.org/dc/dcmitype/Dataset: {text: Dataset, term: Dataset, kind: information}
    software | http://purl.org/dc/dcmitype/Software: {text: Software, term: Software, kind: information}
    sound | http://purl.org/dc/dcmitype/Sound: {text: Sound, term: Sound, kind: information}
    interactive resource | interactiveresource | http://purl.org/dc/dcmitype/InteractiveResource: {text: Interactive Resource, term: InteractiveResource, kind: information}
    event | events | http://purl.org/dc/dcmitype/Event: {text: Event, term: Event, kind: event}
    service | http://purl.org/dc/dcmitype/Service: {text: Service, term: Service, kind: party}
    party: {kind: party}
    place | places: {kind: place}
    model: {kind: model}
  likeness:
    isVersionOf | hasVersion: version
    isFormatOf | hasFormat: format
    isBasedOn | isBasisFor: adaptation
    replaces | isReplacedBy: replacement
  scheme:
    lcsh | lcsch: LCSH
