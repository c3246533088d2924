name: lido
title: Lightweight Information Describing Objects (LIDO)
description: |
  Reads LIDO 1.0 and 1.1, alone, in a `lidoWrap` or in an OAI-PMH response. LIDO 0.7 is refused.
  LIDO is later than the 2004 mappings; it is what museums exchange today in AMICO's place.
  `examples/lido/` has invented records.

  **Records.** Each `lido` element is an E22, with its catalogue record at `P70i > E31`.

  **Concepts, actors and places.** The first identifier that is an IRI is the node. Without one, a
  number with its `source` makes one node, and so does a name, with an actor's life dates. Every
  identifier is also an E42 and every term or name an E41, with its language. The label is the
  preferred term. A display text is a note, and stands for the entity only where there is no
  structured form.

  **Events.** An event's type is known by its LIDO Terminology IRI, or by its English term; the
  common German, Dutch and French terms count too. It decides the class and the link:

  | event type | path |
  | --- | --- |
  | production, creation | `P108i > E12`, the object's one production |
  | design, planning, commission, making of a mould or printing surface | `P108i > E12 > P15 > E7` |
  | acquisition, purchase, gift | `P24i > E8` |
  | transfer of custody, loan | `P30i > E10` |
  | modification, restoration, conservation | `P31i > E11` |
  | move | `P25i > E9` |
  | exhibition, use | `P16i > E7` |
  | publication | `P128 > E73 > P16i > E7` |
  | destruction | `P13i > E6+E7` |
  | any other | `P12i > E7` |

  Where a record repeats its description in another language, events at the same place in the list
  and with the same dates are one event. So are measurements that read the same.

  **Private.** LIDO has no mark for what is confidential, so these are withheld: `repositoryLocation`
  and the `displayRepository` beside it; where a move went; lenders, and all the parties to a loan;
  the `displayEvent` of those events; and descriptions and measurements whose type is a price, a
  value or a storage location. A price within ordinary prose is not found.

  **Limits**

  - `category` is kept as a type, and does not change the class: a natural specimen is an E22 too.
  - Several production events make one, with a span over all their dates.
  - A material or technique whose `type` says neither is only a type of the object.
  - An inscription that is repeated in another language is two nodes. So is a place, term or
    institution with two names and no identifier.
  - Of a related or depicted event, the name, type, identifiers and date are
    mapped, and the report names the rest.
  - An IRI that one record gives to a concept and another to a person becomes one node of both
    classes, which `crmgraph validate` reports.

recognise: lido
source: {reader: lido, repeat: true}

record:
  class: E22
  key: [lidoRecID, objectPublishedID]
  identifiers: [lidoRecID, objectPublishedID]
  label:
    - descriptiveMetadata/objectIdentificationWrap/titleWrap/titleSet/appellationValue[@pref=preferred|http://terminology.lido-schema.org/lido00169]
    - descriptiveMetadata/objectIdentificationWrap/titleWrap/titleSet/appellationValue
    - descriptiveMetadata/objectClassificationWrap/objectWorkTypeWrap/objectWorkType/term

optional:
  - section: Types
    optional:
      - {use: numbered, from: objectPublishedID, type: published identifier}
      - each: category
        path: P2 > E55
        label: [term, Concept/prefLabel, conceptID]
        type: category
        about: Its IRI names a class, so it is kept as an identifier.
        optional: [{use: concept_facts}]
      - each: descriptiveMetadata/objectClassificationWrap
        optional:
          - {use: concept, each: objectWorkTypeWrap/objectWorkType, path: P2 > E55, type: object type}
          - {use: concept, each: classificationWrap/classification, path: P2 > E55}

  - section: Titles and descriptions
    each: descriptiveMetadata/objectIdentificationWrap
    optional:
      - each: titleWrap/titleSet/appellationValue
        path: P102 > E35
        from: .
        about: Without `pref`, the first title is the primary one.
        type:
          - one_of:
              - {use: term, from: ["@pref", ../@pref]}
              - {value: primary name, when: {../position(): "1"}}
          - {use: term, from: ../@type}
        optional: [{use: note, from: ../sourceAppellation, type: source}]
      - each: inscriptionsWrap/inscriptions
        path: P65 > E34
        label: [inscriptionTranscription, inscriptionDescription/descriptiveNoteValue]
        type: {use: term, from: "@type"}
        optional:
          - {path: P190, from: inscriptionTranscription}
          - {use: described, each: inscriptionDescription}
      - {use: note, from: displayStateEditionWrap/displayState, type: state}
      - {use: note, from: displayStateEditionWrap/displayEdition, type: edition}
      - {use: note, from: displayStateEditionWrap/sourceStateEdition, type: source of state or edition}
      - {use: described, each: objectDescriptionWrap/objectDescriptionSet}

  - section: Repository
    optional:
      - from: descriptiveMetadata/objectIdentificationWrap/repositoryWrap/repositorySet[@type!=former|http://terminology.lido-schema.org/lido00476|http://terminology.lido-schema.org/lido01019|http://terminology.lido-schema.org/repositorySet_type/former_repository_or_location]/workID
        repeat: false
        about: The first number of the current repository is the accession number.
        optional:
          - {use: numbered, from: $, type: accession number}
          - {use: numbered, from: $, path: P48 > E42}
      - each: descriptiveMetadata/objectIdentificationWrap/repositoryWrap/repositorySet
        covers: "@type"
        optional:
          - {use: numbered, from: workID}
          - one_of:
              - when: {"@type": {matches: "former|previous|ehemalig|lido00476|lido01019"}}
                optional:
                  - {use: legal_body, each: repositoryName, path: P49 > E39}
                  - {use: place, each: repositoryLocation, path: P53 > E53}
              - unless: {"@type": {matches: "former|previous|ehemalig|lido00476|lido01019"}}
                optional:
                  - {use: legal_body, each: repositoryName, path: P50 > E39}
                  - {use: place, each: repositoryLocation, path: P55 > E53}
          - {use: note, from: displayRepository, type: repository}
          - {use: note, from: sourceRepositorySet, type: source}

  - section: Measurements
    each:
      - descriptiveMetadata/objectIdentificationWrap/objectMeasurementsWrap/objectMeasurementsSet
      - descriptiveMetadata/eventWrap/eventSet/event/eventObjectMeasurements
    about: The display text is parsed only where there are no structured measurements.
    optional:
      - {use: note, from: displayObjectMeasurements, type: [dimension statement, {use: term, from: "@type"}]}
      - unless: {objectMeasurements/measurementsSet: true}
        optional:
          - path: P43 > E54
            from: displayObjectMeasurements
            as: measure
            key: "{.[name()=objectMeasurementsSet]/position()} {$identity}"
            shared: false
      - use: measurement
        each: objectMeasurements/measurementsSet
        key: "{../..[name()=objectMeasurementsSet]/position()}.{position()} {measurementValue} {measurementUnit}"
        shared: false
        optional:
          - {use: note, from: [../extentMeasurements/text(), ../extentMeasurements//term|prefLabel], covers: ../extentMeasurements//*}
          - {use: concept, each: ../qualifierMeasurements, path: P2 > E55}
          - {use: term, from: ../../@type|@measurementsGroup, path: P2 > E55}
      - {use: concept, each: objectMeasurements/formatMeasurements|shapeMeasurements|scaleMeasurements, path: P2 > E55, type: {from: name(), lookup: element}}

  - section: Materials and techniques
    each:
      - descriptiveMetadata/objectIdentificationWrap/objectMaterialsTechWrap/objectMaterialsTechSet
      - descriptiveMetadata/eventWrap/eventSet/event/eventMaterialsTech
    when:
      - {name(): objectMaterialsTechSet}
      - {../eventType/conceptID|term: &production {matches: '(^|/)(production|creation|carrier.production|beginning.of.existence|execution.of.design|herstellung|vervaardiging|fabrication|création|lido0(0007|0012|0028|0031|0487|1096))$'}}
      - {../eventType/Concept/@about: *production}
    about: Those of the object and of its production. Those of another event stay with that event.
    optional:
      - {use: material_statement, from: displayMaterialsTech}
      - each: materialsTech/termMaterialsTech
        one_of:
          - {use: concept, path: making > P32 > E55, when: {"@type": {matches: "techni|lido00131"}}}
          - {use: concept, path: P45 > E57, when: {"@type": {matches: "(^|/)(mat[eé]ria|medium|support)[^/]*$|lido00132"}}}
          - {use: concept, path: P2 > E55}
      - each: materialsTech/termMaterialsTech
        path: P3
        text: ["{../extentMaterialsTech//term|prefLabel}: {//term|prefLabel}", "{../extentMaterialsTech}: {//term|prefLabel}"]
        type: material of a part
      - {use: note, from: materialsTech/sourceMaterialsTech, type: source of the materials}

  - section: Events
    each: descriptiveMetadata/eventWrap/eventSet
    optional:
      - {use: note, from: displayEvent, type: event, unless: {event: true}}
      - each: event
        one_of:
          - use: event
            path: making
            when: [{eventType/conceptID|term: *production}, {eventType/Concept/@about: *production}]
            optional:
              - {use: maker, from: "eventActor[!actorInRole]/displayActorInRole", event: here}
              - each: eventActor/actorInRole
                about: '"Attributed to" is an assignment, and "after" or "school of" an influence. Neither gets a P14.'
                one_of:
                  - path: P140i > E13(attribution)
                    each: .
                    when: {attributionQualifierActor|roleActor//text(): {as: attribution, part: relation, is: attributed}}
                    label: "Attribution to {actor/nameActorSet/appellationValue}"
                    required: [{use: actor, each: actor, path: P141 > E39}]
                    optional:
                      - {use: concept, each: attributionQualifierActor|roleActor, path: P2 > E55}
                      - {use: note, from: [extentActor/text(), extentActor//term|prefLabel], type: part worked on}
                  - when: {attributionQualifierActor|roleActor//text(): {as: attribution, part: relation, is: influence}}
                    required: [{use: actor, each: actor, path: P15 > E39}]
                    optional:
                      - path: P3
                        text:
                          - "{attributionQualifierActor//term|prefLabel} {actor/nameActorSet/appellationValue}"
                          - "{attributionQualifierActor} {actor/nameActorSet/appellationValue}"
                          - "{roleActor//term|prefLabel} {actor/nameActorSet/appellationValue}"
                        type: attribution
                      - {use: note, from: roleActor, type: role}
                      - path: P3
                        text:
                          - "{actor/nameActorSet/appellationValue}: {extentActor//term|prefLabel}"
                          - "{actor/nameActorSet/appellationValue}: {extentActor}"
                        type: part influenced
                  - required: [{use: performer, each: actor}]
                    optional: [{use: share, each: extentActor}]
          - use: event_of_type
            path: making > P15 > E7(design)
            is: design(ing)?|planning|commissioning|work.conception|entwurf|auftrag|ontwerp|lido0(0224|0032|0226|0486|1089|1126)
          - use: event_of_type
            path: P24i > E8(acquisition)
            is: acquisition|purchase|gift|bequest|erwerb(ung)?|kauf|schenkung|verwerving|lido00001
            optional:
              - {use: party, path: P23 > E39, role: seller|vendor|donor|source|verkäufer|vorbesitzer|schenker}
              - {use: party, path: P22 > E39, role: buyer|purchaser|recipient|käufer|erwerber}
          - use: event_of_type
            path: P30i > E10(custody)
            is: transfer.of.custody|loan|leihgabe|bruikleen|prêt|lido00005
            optional:
              - {use: party, path: P28 > E39, role: lender|leihgeber|prêteur}
              - {use: party, path: P29 > E39, role: borrower|leihnehmer|emprunteur}
          - use: event_of_type
            path: P31i > E11(modification)
            is: modification|restoration|conservation|part.(addition|removal)|restaurierung|bearbeitung|restauratie|restauration|lido00(006|008|021|034|402)
          - use: event_of_type
            path: P25i > E9(move)
            is: move(.of.object)?|lido00223
          - use: event_of_type
            path: P16i > E7(use)
            is: exhibition|ausstellung|tentoonstelling|exposition|lido00225|use|gebrauch|lido00011
            optional:
              - path: P2 > E55
                value: exhibition activity
                when: [{eventType/conceptID|term: &exhibition {matches: "exhibition|ausstellung|tentoonstelling|exposition|lido00225"}}, {eventType/Concept/@about: *exhibition}]
          - use: event_of_type
            path: content > P16i > E7(publication)
            is: publication|publishing|veröffentlichung|lido00228
            type: publishing
          - use: event
            path: P13i > E6+E7(destruction)
            when: [{eventType/conceptID|term: &destruction {matches: "(^|/)(destruction|zerstörung|lido00026)$"}}, {eventType/Concept/@about: *destruction}]
            optional:
              - {use: performer, each: eventActor/actorInRole/actor}
              - {use: share, each: eventActor/actorInRole/extentActor}
          - {use: other_event, path: P12i > E7(event)}

  - section: Subjects
    each: descriptiveMetadata/objectRelationWrap/subjectWrap/subjectSet
    about: The kind of a subject, and the part of the object that it applies to, are the P67.1 types of a P67 link.
    optional:
      - {use: note, from: displaySubject, type: subject}
      - each: subject
        optional:
          - {use: concept, each: subjectConcept, path: content > P129 > E55}
          - {use: actor, each: subjectActor/actor, path: content > P129 > E39}
          - {path: content > P129 > E39, from: "subjectActor[!actor]/displayActor", as: name}
          - {use: note, from: "subjectActor[actor]/displayActor", type: subject}
          - {use: place_set, each: subjectPlace, path: content > P129 > E53}
          - {each: subjectDate, path: content > P129 > E4, label: displayDate, optional: [{use: date_set}]}
          - {use: named_event, each: subjectEvent, path: content > P129 > E5}
          - {use: thing, each: subjectObject, path: content > P129 > E70}
          - when: {"@type|extentSubject": true}
            optional:
              - {use: concept_node, each: subjectConcept, path: content > P67 > E55, P67.1: [{use: term, from: ../@type}, ../extentSubject]}
              - {use: actor_node, each: subjectActor/actor, path: content > P67 > E39, P67.1: &kind [{use: term, from: ../../@type}, ../../extentSubject]}
              - {use: place_node, each: subjectPlace/place, path: content > P67 > E53, P67.1: *kind}

  - section: Related works
    each: descriptiveMetadata/objectRelationWrap/relatedWorksWrap/relatedWorkSet
    about: >-
      Parts and wholes are linked by P46. For any other relation, an assignment names the other work
      (P141) and the kind of relation (P177). A work that is another record of the run is that record.
    optional:
      - one_of:
          - use: related
            path: P46i > E18
            when: {../relatedWorkRelType//term|prefLabel: {matches: "^(is |ist )?(physical(ly)? )?(part of|teil von)$"}}
            covers: &relation [../relatedWorkRelType//*, ../relatedWorkRelType//@type|@source|@pref|@about]
          - use: related
            path: P46 > E18
            when: {../relatedWorkRelType//term|prefLabel: {matches: "^(has (physical )?part|hat teil)$"}}
            covers: *relation
          - each: .
            path: P140i > E13(relation)
            optional:
              - {use: related, path: P141 > E70}
              - {use: concept, each: relatedWorkRelType, path: P177 > E55}
      - {use: note, from: displayRelatedWork|sourceRelatedWorkSet, type: related work}

  - section: Rights
    use: right
    each: administrativeMetadata/rightsWorkWrap/rightsWorkSet

  - section: The catalogue record
    path: P70i > E31(record)
    optional:
      - {use: numbered, from: [lidoRecID, administrativeMetadata/recordWrap/recordID], type: record identifier}
      - {use: term, from: applicationProfile, path: P2 > E55, type: [application profile], covers: applicationProfile/@type}
      - each: administrativeMetadata/recordWrap
        optional:
          - {use: concept, each: recordType, path: P2 > E55}
          - {use: legal_body, each: recordSource, path: making > P14 > E39, P14.1: {use: term, from: "@type"}}
          - {use: date, from: "recordInfoSet/recordMetadataDate", when: {$@type: {matches: "creat|lido00472"}}}
          - {use: right, each: recordRights}
          - {use: thing, each: collection, path: P67 > E70, P67.1: {value: collection}}
          - each: recordInfoSet
            path: P130i > E31(version)
            label: [recordInfoID, recordInfoLink]
            type: {use: term, from: "@type"}
            about: One form of the record, such as its page on the web.
            optional:
              - {use: numbered, from: recordInfoID}
              - {use: web_page, from: recordInfoLink}
              - each: recordMetadataDate
                path: P16i > E7(editing)
                type: [{use: term, from: "@type"}]
                optional:
                  - {path: P4 > E52, from: .}
                  - {use: note, from: "@source", type: source}

  - section: Images and other resources
    each: administrativeMetadata/resourceWrap/resourceSet
    path: P138i > E36(image)
    label: [resourceDescription, resourceID, resourceRepresentation/linkResource]
    optional:
      - {use: numbered, from: resourceID}
      - each: resourceRepresentation
        path: P165i > E73(file)
        iri: linkResource
        label: linkResource
        shared: false
        type: {use: term, from: "@type"}
        optional:
          - {use: web_page, from: linkResource}
          - {use: measurement, each: resourceMeasurementsSet}
      - {use: concept, each: resourceType|resourceRelType|resourcePerspective, path: P2 > E55}
      - {use: description, from: resourceDescription, type: [description, {use: term, from: $@type}]}
      - {path: making, optional: [{use: date_set, each: resourceDateTaken}]}
      - {each: resourceSource, path: P16i > E7(supply), type: supply of the resource, required: [{use: legal_body, path: P14 > E39, P14.1: {use: term, from: "@type"}}]}
      - {use: right, each: rightsResource}

private:
  - descriptiveMetadata/objectIdentificationWrap/repositoryWrap/repositorySet/repositoryLocation
  - descriptiveMetadata/objectIdentificationWrap/repositoryWrap/repositorySet[repositoryLocation]/displayRepository
  - from:
      - descriptiveMetadata//objectDescriptionSet|eventDescriptionSet|objectMeasurementsSet[@type=price|purchase price|cost|valuation|insurance value|storage location|preis|kaufpreis|ankaufspreis|versicherungswert|standort|prijs|prix]
      - descriptiveMetadata//measurementsSet[measurementType//text()=price|purchase price|cost|valuation|insurance value|storage location|preis|kaufpreis|ankaufspreis|versicherungswert|standort|prijs|prix]
      - descriptiveMetadata//objectMeasurementsSet|eventObjectMeasurements[objectMeasurements/measurementsSet/measurementType//text()=price|purchase price|cost|valuation|insurance value|storage location|preis|kaufpreis|ankaufspreis|versicherungswert|standort|prijs|prix]/displayObjectMeasurements
      - descriptiveMetadata/eventWrap/eventSet[event/eventDescriptionSet/@type=price|purchase price|cost|valuation|insurance value|storage location|preis|kaufpreis|ankaufspreis|versicherungswert|standort|prijs|prix]/displayEvent
  - from:
      - descriptiveMetadata/eventWrap/eventSet/event[eventType//text()=move|move of object|http://terminology.lido-schema.org/lido00223|http://terminology.lido-schema.org/eventType/move]/eventPlace
      - descriptiveMetadata/eventWrap/eventSet/event[eventType/Concept/@about=http://terminology.lido-schema.org/lido00223]/eventPlace
      - descriptiveMetadata/eventWrap/eventSet/event[eventType//text()=loan|leihgabe|bruikleen|prêt]/eventActor
      - descriptiveMetadata/eventWrap/eventSet/event/eventActor[actorInRole/roleActor//text()=lender|leihgeber|prêteur|http://id.loc.gov/vocabulary/relators/len]
      - descriptiveMetadata/eventWrap/eventSet[event/eventType//text()=move|move of object|http://terminology.lido-schema.org/lido00223|http://terminology.lido-schema.org/eventType/move|loan|leihgabe|bruikleen|prêt]/displayEvent
      - descriptiveMetadata/eventWrap/eventSet[event/eventType/Concept/@about=http://terminology.lido-schema.org/lido00223]/displayEvent
      - descriptiveMetadata/eventWrap/eventSet[event/eventActor/actorInRole/roleActor//text()=lender|leihgeber|prêteur|http://id.loc.gov/vocabulary/relators/len]/displayEvent

patterns:
  # Words, numbers and notes

  term: {lookup: term, iri: $}  # an attribute's value, which may be an IRI

  # A name or number is its own key, so that it is stated once however often its subject is met.
  numbered:
    path: P1 > E42
    key: $
    shared: false
    optional:
      - {use: term, from: $@type|@pref, path: P2 > E55}
      - {path: P71i > E32, from: $@source}

  web_page:
    use: numbered
    type: [web page, {from: $@formatResource|@codecResource}]

  named:
    path: P1 > E41
    key: $
    shared: false
    optional:
      - {use: term, from: [$@pref, "$/..[name()!=Concept]/@pref", "$/..[appellationValue]/@type"], path: P2 > E55}
      - {path: P2 > E55, from: "$@addedSearchTerm[.=yes]", lookup: {"yes": added search term}}
      - {use: note, from: $/../sourceAppellation, type: source}

  described:
    optional:
      - path: P3
        from: descriptiveNoteValue
        type: [description, {use: term, from: "@type"}]
      - {use: note, from: sourceDescriptiveNote, type: source of the description}
      - {use: note, from: descriptiveNoteID, type: [identifier of the description, {use: term, from: $@type|@source}]}
      - {use: note, from: objectDescriptionRights, type: rights in the description}

  concept_node:
    iri: [conceptID, Concept/@about]
    key: "{conceptID[@source]/@source} {conceptID[@source]}"
    label:
      - term[@pref=preferred|http://terminology.lido-schema.org/lido00169]
      - term[@addedSearchTerm!=yes]
      - Concept/prefLabel
      - term
      - text()
      - conceptID

  concept_facts:
    optional:
      - {use: named, from: [term, Concept/prefLabel|altLabel]}
      - {use: numbered, from: [conceptID, Concept/@about, Concept/exactMatch/@resource]}
      - {use: term, from: "@type", path: P2 > E55}

  concept: {use: concept_node, optional: [{use: concept_facts}]}

  measurement:
    path: P43 > E54 > P90
    from: measurementValue
    repeat: false
    optional:
      - path: P91 > E58
        text: ["{measurementUnit//term|prefLabel}", "{measurementUnit}"]
        lookup: unit
        covers: measurementUnit  # in other languages
        optional: [{use: numbered, from: [measurementUnit/conceptID, measurementUnit/Concept/@about]}]
      - {path: P2 > E55, from: [measurementType/text(), measurementType//term|prefLabel], lookup: measure}
      - {use: concept, each: "measurementType[conceptID|Concept]", path: P2 > E55}

  date_set:
    one_of:
      - required:
          - optional:
              - {use: bound, from: date/earliestDate, bound: begin}
              - {use: bound, from: date/latestDate, bound: end}
        optional:
          - {path: P4 > E52 > P3, from: displayDate, when: {"displayDate[2]": true}}
      - {path: P4 > E52, from: displayDate, merge: true}

  bound:
    path: P4 > E52
    label: displayDate
    merge: true
    type: {use: term, from: $@type}

  # Actors and places

  actor_node:
    iri: [actorID, sameAs, sameAs/@resource]
    key:
      - "{actorID[@source]/@source} {actorID[@source]}"
      - "{/administrativeMetadata/recordWrap/recordSource/legalBodyName/appellationValue} {actorID}"
      - "{nameActorSet/appellationValue} {vitalDatesActor/earliestDate}-{vitalDatesActor/latestDate}"
      - "{nameActorSet/appellationValue} {vitalDatesActor/earliestDate}-"
      - "{nameActorSet/appellationValue} -{vitalDatesActor/latestDate}"
    text:
      - "{nameActorSet/appellationValue[@pref=preferred|http://terminology.lido-schema.org/lido00169]}"
      - "{nameActorSet/appellationValue}"
      - "{actorID}"
    as: name
    optional: [{use: named, from: nameActorSet/appellationValue}]

  actor:
    use: actor_node
    optional:
      - {use: numbered, from: [actorID, sameAs, sameAs/@resource]}
      - {use: concept, each: nationalityActor, path: P107i > E74, iri: [], key: [], type: nationality}
      - each: vitalDatesActor
        when: {"@type": {matches: &activity "activ|floruit|tätig|wirk"}}
        covers: "@type"
        optional:
          - {use: vital, from: earliestDate, path: P14i > E7(activity) > P4 > E52, bound: begin}
          - {use: vital, from: latestDate, path: P14i > E7(activity) > P4 > E52, bound: end}
      - one_of:
          - also: E74
            when: {"@type": {matches: "corporat|organi|group|family|institution|körperschaft|lido00(165|166|413)"}}
            covers: "@type"
            optional: [{use: life, start: P95i > E66, end: P99i > E68(dissolution)}]
          - also: E21
            when: [{"@type": {matches: "person|lido00163"}}, {genderActor: true}]
            covers: "@type"
            optional:
              - {use: life, start: P98i > E67, end: P100i > E69}
              - {use: concept, each: genderActor, path: P2 > E55, type: gender}
          - optional:
              - {use: term, from: "@type", path: P2 > E55}
              - {use: life, start: P92i > E63(beginning), end: P93i > E64(end)}

  life:
    params: {start: "", end: ""}
    optional:
      - each: vitalDatesActor
        unless: {"@type": {matches: *activity}}
        covers: "@type"
        optional:
          - {use: vital, from: earliestDate, path: <start> > P4 > E52}
          - {use: vital, from: latestDate, path: <end> > P4 > E52}
      - each: vitalPlaceActor
        covers: "@type"
        one_of:
          - {use: place_facts, path: <start> > P7 > E53, when: {"@type": {matches: birth|geburt|found}}}
          - {use: place_facts, path: <end> > P7 > E53, when: {"@type": {matches: death|sterbe}}}
          - {path: P3, from: namePlaceSet/appellationValue, type: [place in a life, {from: "@type"}]}

  vital: {merge: true, type: {use: term, from: $@type}}

  legal_body:
    iri: [legalBodyID, sameAs, sameAs/@resource]
    key: "{legalBodyID[@source]/@source} {legalBodyID[@source]}"
    text: ["{legalBodyName/appellationValue}", "{legalBodyID}", "{legalBodyWeblink}"]
    as: name
    optional:
      - {use: named, from: legalBodyName/appellationValue}
      - {use: numbered, from: [legalBodyID, sameAs, sameAs/@resource]}
      - {use: web_page, from: legalBodyWeblink}

  place_node:
    iri: [placeID, sameAs, sameAs/@resource]
    key:
      - "{placeID[@source]/@source} {placeID[@source]}"
      - "{namePlaceSet/appellationValue}, {partOfPlace/namePlaceSet/appellationValue}"
    label:
      - namePlaceSet/appellationValue[@pref=preferred|http://terminology.lido-schema.org/lido00169]
      - namePlaceSet/appellationValue
      - placeID

  place_facts:
    use: place_node
    optional:
      - {use: named, from: namePlaceSet/appellationValue}
      - {use: numbered, from: [placeID, sameAs, sameAs/@resource]}
      - {use: term, from: "@politicalEntity|@geographicalEntity", path: P2 > E55}

  place:
    use: place_facts
    optional:
      - {use: concept, each: placeClassification, path: P2 > E55}
      - {path: P168, from: gml}
      - use: place_facts
        each: //partOfPlace
        path: P89 > E53
        optional: [{use: place_node, each: partOfPlace, path: P89 > E53}]

  place_set:
    params: {path: ""}
    one_of:
      - {use: place, each: place, path: <path>, optional: [{use: named, from: ../displayPlace}]}
      - {path: <path>, from: displayPlace}

  # Events

  event_of_type:
    params: {is: ""}
    use: other_event
    when:
      - {eventType/conceptID|term: {matches: "(^|/)(<is>)( \\(.*\\))?$"}}
      - {eventType/Concept/@about: {matches: "/(<is>)$"}}

  other_event:
    use: event
    each: .
    iri: [eventID, sameAs, sameAs/@resource]
    key:
      - "{../position()} {eventDate/date/earliestDate} {eventDate/date/latestDate}"
    label: [eventName/appellationValue, "{eventType/term}, {eventDate/displayDate}", eventType/term, eventType/Concept/prefLabel]
    shared: false
    optional:
      - {use: performer, each: eventActor/actorInRole/actor}
      - {use: share, each: eventActor/actorInRole/extentActor}
      - {path: P14 > E39, from: "eventActor[!actorInRole]/displayActorInRole", as: name, P14.1: $role}
      - each: eventMaterialsTech/materialsTech/termMaterialsTech
        one_of:
          - {use: concept, path: P32 > E55, when: {"@type": {matches: "techni|lido00131"}}}
          - {use: concept, path: P125 > E55}
      - {use: note, from: eventMaterialsTech/materialsTech/extentMaterialsTech|sourceMaterialsTech}
      - {use: material_statement, from: eventMaterialsTech/displayMaterialsTech}

  event:
    optional:
      - {use: concept, each: eventType, path: P2 > E55}
      - {use: named, from: eventName/appellationValue}
      - {use: numbered, from: eventID}
      - {use: note, from: ../displayEvent}
      - {use: described, each: eventDescriptionSet}
      - {use: date_set, each: eventDate}
      - {use: place_set, each: eventPlace, path: P7 > E53}
      - each: eventPlace
        path: P3
        text: ["{@type}: {place/namePlaceSet/appellationValue}", "{@type}: {displayPlace}"]
        type: role of a place
      - {use: concept, each: eventMethod, path: P32 > E55}
      - {use: concept, each: culture|roleInEvent, path: P2 > E55, type: {from: name(), lookup: element}}
      - {use: concept, each: periodName, path: P10 > E4, iri: [], key: [], shared: true}
      - {use: thing, each: thingPresent, path: P12 > E70}
      - each: relatedEventSet
        path: P140i > E13(relation)
        optional:
          - {use: named_event, each: relatedEvent, path: P141 > E5}
          - {use: concept, each: relatedEventRelType, path: P177 > E55}
      - {use: note, from: "eventActor[actorInRole]/displayActorInRole", type: actor and role}
      - {use: note, from: eventActor/actorInRole/sourceActorInRole, type: source}

  performer:
    use: actor
    path: P14 > E39
    P14.1: {use: concept, each: ../roleActor|attributionQualifierActor}

  share:
    about: What an actor did only a part of, such as "the sky", is a part of the event and not a role.
    path: P9 > E7(share)
    label: ["Work on {//term|prefLabel}", "Work on {.}"]
    required:
      - {use: concept, each: ., path: P2 > E55, type: part worked on}
      - {use: actor_node, each: ../actor, path: P14 > E39}

  party:
    params: {role: ""}
    use: actor_node
    each: eventActor/actorInRole/actor
    when: {../roleActor//term|prefLabel: {matches: "^(<role>)$"}}

  named_event:
    iri: event/eventID
    label: [event/eventName/appellationValue, displayEvent, event/eventType/term]
    shared: false
    optional:
      - {use: named, from: event/eventName/appellationValue}
      - {use: numbered, from: event/eventID}
      - {use: concept, each: event/eventType, path: P2 > E55}
      - {use: date_set, each: event/eventDate}
      - {use: note, from: displayEvent}

  # Other things, and rights

  thing:
    iri: [object/objectID, object/sameAs, object/sameAs/@resource]
    label: [object/objectName/appellationValue, displayObject, "object/objectNote[!@type]", object/objectID, object/objectNote, object/objectWebResource]
    shared: false
    optional:
      - {use: named, from: object/objectName/appellationValue}
      - {use: numbered, from: [object/objectID, object/sameAs, object/sameAs/@resource]}
      - {use: web_page, from: object/objectWebResource}
      - {use: concept, each: object/objectType, path: P2 > E55}
      - {use: note, from: [displayObject, object/objectNote], type: {use: term, from: $@type}}

  related:
    params: {path: ""}
    each: relatedWork
    one_of:
      - required: [{path: <path>, from: object/objectID, link: true}]
        covers: [displayObject, object//*, object//@type|@source]
      - use: thing
        path: <path>
        key: "{object/objectID[@source]/@source} {object/objectID[@source]}"
        shared: true
        when: {"object/objectID[@source]/text()": true}
      - {use: thing, path: <path>}

  right:
    path: P104 > E30
    label: [rightsType/term, rightsType/Concept/prefLabel, rightsType/conceptID, creditLine]
    optional:
      - {use: concept, each: rightsType, path: P2 > E55}
      - {use: legal_body, each: rightsHolder, path: P75i > E39}
      - {use: note, from: rightsDate/earliestDate, type: start of the right}
      - {use: note, from: rightsDate/latestDate, type: end of the right}
      - {use: credit_line, from: creditLine}

paths:
  here: ""

lookups:
  term:
    preferred | http://terminology.lido-schema.org/lido00169: primary name
    alternate | alternative | http://terminology.lido-schema.org/lido00170: alternate name
  measure:
    höhe | hoogte | hauteur: height
    breite | breedte | largeur: width
    tiefe | diepte | profondeur: depth
    durchmesser | diamètre: diameter
    gewicht | poids: weight
  element:
    formatMeasurements: format
    shapeMeasurements: shape
    scaleMeasurements: scale
    roleInEvent: role of the object

ignore:
  "*@encodinganalog": names the field of the source system
  "*@label": a caption for display
  "*@sortorder": the order of display
  "*@mostNotableEvent": the order of display
  "*@relatedencoding": names the format of the source system
