name: amico
title: AMICO
description: |
  The catalogue and media records of the Art Museum Image Consortium, by its Data Dictionary 1.3 as
  Zhou (2004) gives it in appendix 3. It is tested on invented records only, such as those in
  `examples/amico/`. The guide `docs/guides/amico.md` says what goes where and what is private.

recognise: amico
source:
  fields:  # the tags that may repeat, in their group or record
    OPP: &many {repeat: true}
    OST: *many
    OEN: *many
    MET: *many
    OIN: *many
    OCH: *many
    OTH: *many
    OCP: *many
    OCR: *many
    OEH: *many
    OPO: *many
    OTT: *many
    OMT: *many
    OMM: *many
    OMS: *many
    CAP: *many
    CRR: *many
    STT: *many
    SUI: *many
    SUT: *many
    CXP: *many
    CXS: *many
    OOP: *many
    OOA: *many
    OOC: *many
    XTI: *many
    XDE: *many
    XDA: *many
    XRS: *many
    XPR: *many
    XCP: *many
    XCC: *many
    XCR: *many
    XDP: *many
    XDC: *many
    XDR: *many

private:
  - {when: {XDL: {not: {words: visibility, is: "no"}}, "XDL[1]": true}}
  # The provenance of a work on loan names its lender.
  - from: OPO
    when: [{OPO: &lent-by {within: acquisition, is: [lent_by, inward]}}, {OOG/OOC: *lent-by}]

lookups:
  title:
    preferred: primary name
    alternate | alternative: alternate name
    subtitle: subtitle
  dimension:
    height: height
    width: width
    depth: depth
    diameter: diameter
    weight: weight
  # Dublin Core's relation types, as what the other thing is to this one.
  relation:
    IsPartOf | is part of: whole
    HasPart | has part: part
    IsVersionOf | is version of | IsFormatOf | is format of | IsBasedOn | is based on: model
    HasVersion | has version | HasFormat | has format | IsBasisFor | is basis for: derivative
    References: reference
    IsReferencedBy | is referenced by: referrer
  likeness:
    IsVersionOf | is version of | HasVersion | has version: version
    IsFormatOf | is format of | HasFormat | has format: format
    IsBasedOn | is based on | IsBasisFor | is basis for: based on

patterns:
  # A date in AMICO's figures, rewritten so that it reads the same with a qualifier before it.
  figures: {use: open_figures}
  open_figures:  # a qualifier that `opens` this bound is not read with it
    params: {span: P4 > E52, qualifier: "", shown: "", bound: "", opens: "", drops: "(?!)"}
    extract: '^(?P<written>-(?P<bce>\d+)|(?P<ce>\d{1,3})|(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)?|.+)$'
    required:
      - text: ["{$bce} BCE", "{$ce} CE", "{$y}-{$m}-{$d}", "{$m}/{$y}", "{$}"]
        one_of:
          - path: <span>
            text: "{<qualifier>} {$}"
            unless: [{<qualifier>: {matches: <drops>}}, {"<qualifier>[. within date_qualifier:<opens>]": true}]
            label: [<shown>]
            bound: <bound>
            merge: true
          - path: <span>
            from: $
            label: [<shown>]
            bound: <bound>
            merge: true
            optional: [{use: note, from: <qualifier>, type: date qualifier}]

  creator:
    use: maker
    role: CRR
    qualifier: CRQ
    key: [CID, "{$}, b. {CBD}", "{$}, d. {CDD}"]
    details:
      - {use: name}
      - {use: name, from: CRN, type: sort name, when: &worded {CRQ: false, CRT: {as: name, part: relation}}}
      - {use: name, from: CRT, type: display name, when: {CRQ: false, CRN: true}, unless: *worded}
      - {use: identifier, from: CID, type: creator number}
      - {use: nationality, from: CRC}
      - when: {$kind: group}
        about: A firm has no birth.
        optional: [{use: note, from: CBD|CBQ|CBP|CDD|CDQ|CDP|CGN, type: dates and places}]
      - also: E21
        unless: {$kind: group}
        optional:
          - {use: figures, from: CBD, qualifier: CBQ, span: P98i > E67 > P4 > E52}
          - {use: birth_place, from: CBP}
          - {use: figures, from: CDD, qualifier: CDQ, span: P100i > E69 > P4 > E52}
          - {use: death_place, from: CDP}
          - {use: gender, from: CGN}
      - path: P14i > E7(activity)
        optional:
          - {use: figures, from: CAD}
          - {path: P7 > E53, from: CAP}
      - {use: note, from: CDT, type: dates and places}
      - {use: note, from: CRB, type: biography}
      - {use: note, from: CNO, type: creator note}

  # The work that RWL names: its record if the run has it, else a node with the IRI of that record.
  other_work:
    params: {by: "", likeness: ""}
    from: RWL
    one_of:
      - {path: <by> > E22, link: true, P130.1: <likeness>}
      - {path: <by> > E22, key: $, namespace: amico, P130.1: <likeness>}

  # A media file. Its record, and each work that names it, give it the same IRI and identifier.
  file_name: {use: identifier, key: $, namespace: amico-file, type: file name}
  file:
    params: {name: "", describes: ""}
    key: <name>
    namespace: amico
    optional:
      - {use: file_name, from: <name>}
      - {use: description, from: <describes>}

  # Names and roles may both repeat in one group. Several of each cannot be paired.
  media_makers:
    params: {person: "", body: "", role: "", default_role: ""}
    one_of:
      - when:
          - {"<role>[2]": true, "<person>[2]": true}
          - {"<role>[2]": true, "<body>[2]": true}
          - {"<role>[2]": true, <person>: true, <body>: true}
        optional:
          - {use: maker, from: <person>, class: E21, default_role: <default_role>}
          - {use: maker, from: <body>, class: E74, default_role: <default_role>}
          - {path: making > P3, from: <role>, type: role}
      - optional:
          - {use: maker, from: <person>, class: E21, role: <role>, default_role: <default_role>}
          - {use: maker, from: <body>, class: E74, role: <role>, default_role: <default_role>}

kinds:
  - name: work
    class: E22
    key: AID
    label: ["OTG[OTT=preferred]/OTN", OTG/OTN]
    when: {XID: false}
  - {name: image, class: E36, key: XID, label: XID, when: {XID: true, XAM: [image, video]}}
  - {name: text, class: E33, key: XID, label: XID, when: {XID: true, XAM: text}}
  - {name: media, class: E73, key: XID, label: XID, when: {XID: true}}

optional:
  - section: Unique identification
    for: E22
    optional:
      - {use: identifier, from: AID, type: AMICO identifier}
      - path: P70i > E31 > P1 > E42
        from: AID
        type: AMICO identifier
        departs: The dictionary assigns AID to the work, so it identifies the work as well as its record.

  - section: What is it?
    for: E22
    optional:
      - {use: type, from: OTY}
      - {use: note, from: OPP, type: parts and pieces}
      - use: number_of_parts
        from: OPP
        repeat: false
        extract: '^(?P<text>\d+)(?: [^\W\d]+)?$'
        unless: {"OPP[2]": true}
        about: Only a plain count, such as `2` or `3 panels`, is a number of parts.
        departs: The count is stated of the work. The 2004 path states it of a part.
      - each: CLG
        required: [{use: type, from: CLT, optional: [{path: P71i > E32, from: CLS}]}]
        departs: The scheme lists the term. The 2004 path has it list the work.

  - section: What is it called?
    for: E22
    optional:
      - each: OTG
        departs: OTT is the type of the title. The 2004 path makes it a type of the work.
        one_of:
          - {use: title, from: OTN, when: {OTT: false}}
          - {path: P102 > E35, from: OTN, type: {from: OTT, lookup: title}}
      - {use: note, from: OST, type: state}
      - use: note
        from: OEN
        type: edition
        departs: A note. A value such as "1st" names no design or procedure, as the 2004 path has it.

  - section: What does it look like?
    for: E22
    optional:
      - {use: description, from: OPD}
      - {use: note, from: OPA, type: orientation or arrangement}
      - one_of:
          - {use: dimensions, from: MET, when: {MEG/MDV: false}}
          - {use: note, from: MET, type: dimension statement}
        about: The text is read for its figures only if no MEG gives them.
      - each: MEG
        departs: A size is typed with the part that was measured, such as the frame.
        required:
          - use: dimension
            from: MDV
            unit_from: MDU
            type: {from: MED, lookup: dimension}
            optional:
              - {use: note, from: MCM, type: part measured}
              - {path: P2 > E55, from: MCM, unless: {$: {words: part, is: whole}}}
              - {use: note, from: MEQ, type: accuracy}
      - each: OMG
        departs: All the groups describe the work's one production.
        optional:
          - {use: material_statement, from: OMD}
          - {use: technique, from: OMT}
          - {use: material, from: OMM}
          - {use: support, from: OMS}
      - {use: inscription, from: OIN, departs: The text is the content of the mark. In 2004 it is a note.}
      - {path: P34i > E14, from: OCH, optional: [{use: note, type: condition history}]}
      - path: P31i > E11
        from: OTH
        type: treatment
        optional: [{use: note, type: treatment}]

  - section: Who made it?
    for: E22
    optional:
      - each: CRG
        about: >-
          The name is CRN, else CRT. With a culture and no CRN, the creator is an unnamed member of
          that culture, and is not shared with other works.
        departs: >-
          "Attributed to" makes an assignment and "school of" an influence, where the 2004 mapping
          has the person carry out the work. Culture is a group, the one of its three readings that
          is used. CRR and CID, which it leaves out, are mapped.
        optional:
          - one_of:
              - {use: creator, from: CRT, when: *worded}
              - {use: creator, from: CRN}
              - {use: creator, from: CRT, when: {CRC: false}}
              - {use: creator, from: CRT, key: &unnamed [CID, "{/AID} {$}", "unnamed {$}"]}
              - {use: creator, text: "{CRC} creator", key: *unnamed}
          - {path: making > P3, from: CRT, type: creator statement}

  - section: When and where was it made?
    for: E22
    optional:
      - each: OCG
        about: >-
          OCS and OCE give the bounds and OCT the label. OCT is read as a date where one of them is
          missing. All the groups make one span.
        departs: The span is that of the production, as an object has none. P82 is now P82a and P82b.
        optional:
          - one_of:
              - text: ["{OCS} {OCE}", "{OCS}", "{OCE}"]
                extract: '^(?P<text>\S+)(?: (?P=text))?$'
                when: {OCQ: {within: date_qualifier}}
                required: [{use: figures, span: &made making > P4 > E52, qualifier: OCQ, shown: OCT}]
              - optional:
                  - use: open_figures
                    from: OCS
                    span: *made
                    bound: begin
                    qualifier: OCQ
                    opens: before|not_after
                    shown: OCT
                  - use: open_figures
                    from: OCE
                    span: *made
                    bound: end
                    qualifier: OCQ
                    opens: after|not_before
                    shown: OCT
          - use: figures
            from: OCT
            span: *made
            qualifier: OCQ
            shown: OCT
            unless: {OCS: true, OCE: true}
      - {use: place_made, from: OCP}

  - section: What is it about?
    for: E22
    optional:
      - each: STG
        optional:
          - {use: note, from: STD, type: style or period}
          - {use: type, from: STT, type: style or period}
      - each: SUG
        departs: P63 and P64 are retired. P62 now serves for anything that is depicted.
        optional:
          - {use: note, from: SUP, type: pre-iconographic description}
          - {use: note, from: SUI, type: iconography}
          - {use: depicts, from: SUT}
      - each: CXG
        path: P12i > E7(context)
        type: historical context
        departs: The work was present. The tags do not say that it was used in, or made for, the event.
        optional:
          - {use: note, from: CXD, type: historical context}
          - {path: P11 > E39, from: CXP}
          - {path: P7 > E53, from: CXS}
          - {use: figures, from: CXT}
      - {use: note, from: OCR, type: critical response}

  - section: Who showed it, and who owned it?
    for: E22
    optional:
      - {use: exhibition, from: OEH, about: "A loan is recorded here too, and changes no owner."}
      - each: OOG
        departs: The owner is not also said to be the keeper. E51 Contact Point is retired.
        optional:
          - one_of:
              - use: keeper
                from: OON
                when: {OOC: *lent-by}
                about: If the credit line names a lender, the museum only keeps the work.
                optional: [{path: P74 > E53, from: OOP}]
              - {use: owner, from: OON, optional: [{path: P74 > E53, from: OOP}]}
          - {use: note, from: OOP, type: place of ownership, when: {OON: false}}
          - {use: credit_line, from: OOC}
      - use: identifier
        from: OOG/OOA
        type: accession number
        about: Each number is tied to the owner that gave it.
        optional: [{path: P37i > E15 > P14 > E39, from: $/../OON}]
      - {path: P48 > E42, from: OOG/OOA, repeat: false, about: The first number is the preferred one.}
      - {use: provenance, from: OPO}
      - use: former_owner
        from: OPO
        extract: '^[^\d;:\n]{1,80}$'
        unless: [{$: {within: acquisition}}, {$: {words: placeholder}}, {$: {matches: '(?-i:\b[a-z]+\W+){3}'}}]
        departs: Only a text that reads as one name is an owner. "Gift of the artist" is not.
      - each: ORG
        path: P104 > E30
        label: [ORS, ORL]
        optional:
          - {use: note, from: ORS, type: copyright statement}
          - {use: identifier, from: ORL, type: web page}

  - section: What is it related to?
    for: E22
    optional:
      - each: RWG
        departs: The type of relation picks the property. The 2004 mapping leaves it to Dublin Core.
        optional:
          - one_of:
              - {use: other_work, by: P46i, when: {RWR: {lookup: relation, is: whole}}}
              - {use: other_work, by: P46, when: {RWR: {lookup: relation, is: part}}}
              - {use: other_work, by: content > P67, when: {RWR: {lookup: relation, is: reference}}}
              - use: other_work
                by: P67i > E73 > P128i
                when: {RWR: {lookup: relation, is: referrer}}
              - use: other_work
                by: P130i
                likeness: &likeness {from: RWR, lookup: likeness}
                when: {RWR: {lookup: relation, is: derivative}}
              - {use: other_work, by: P130, likeness: *likeness}
          - use: note
            type: related work
            text: ["{RWR} {RWL}: {RWD}", "{RWR}: {RWD}", "{RWL}: {RWD}", "{RWD}", "{RWR} {RWL}", "{RWR}"]
      - each: RIG
        use: file
        path: P138i > E36
        name: RIL
        describes: RID
        P138.1:
          - {from: RIP, lookup: {Y | yes: preferred image, N | no: other image}}
          - {from: RIR}
        departs: >-
          The image represents the work; the 2004 path between them does not compose. RIP and RIR
          qualify that link, since one image may show two works.
      - each: RMG
        use: file
        path: P67i > E73
        name: RML
        describes: RMD
        P67.1: RMR
        departs: A film or recording refers to the work and need not document it. RMR qualifies the link.
      - each: RDG
        use: file
        path: P70i > E31(related document)
        name: RDL
        describes: RDD
        label: [RDL, RDD]
        type: related document
        optional: [{use: note, from: RDR, type: relation to the work}]

  - section: Who documented it?
    for: E22
    about: All the groups describe the one creation of the catalogue record.
    optional:
      - {use: cataloguer, from: DCG/DCB}
      - path: P70i > E31 > P94i > E65
        required: [{use: figures, from: DCG/DCD}]

  - section: The media file
    for: E73
    departs: The 2004 mapping leaves the media record to Dublin Core, and omits AMICO's own tags.
    optional:
      - {use: file_name, from: XID}
      - {use: title, from: XTI}
      - {use: description, from: XDE}
      - {use: type, from: XRT}
      - {use: type, from: XAM, type: mode}
      - {use: media_makers, each: XCN, person: XCP, body: XCC, role: XCR}
      - {use: media_makers, each: XDN, person: XDP, body: XDC, role: XDR, default_role: contributor}
      - {use: figures, from: XDA, span: making > P4 > E52}
      - {use: publisher, from: XPU}
      - {use: rights, from: XRS}
      - {use: note, from: XMN, type: media note}
      - each: XFO
        optional:
          - {use: type, from: XFE, type: encoding}
          - {use: type, from: XFP, type: colour palette}
          - {use: type, from: XCM, type: colour metric}
          - {use: type, from: XFC, type: compression, placeholder: false}
          - {use: note, from: XFD, type: dimension statement}
          - one_of:
              - path: P43 > E54
                text: "{XFD} pixels"
                as: measure
                when: {XFD: {matches: '^\d+ ?[xX×] ?\d+$'}}
              - {path: P43 > E54, from: XFD, as: measure}
            about: Two bare figures are the width and the height in pixels.
          - {path: P43 > E54, from: XFF, as: measure}
      - each: XRE
        about: The relation is always a note, and also a link if the run has the record that XRI names.
        optional:
          - {use: note, text: ["{XRY} {XRI}", "{XRI}", "{XRY}"], type: relation}
          - from: XRI
            one_of:
              - {path: ^P138i > E22, for: E36, link: true}
              - {path: ^P67i > E22, link: true}
              - {path: P106i > E73, link: true, when: {XRY: {lookup: relation, is: whole}}}
              - {path: P106 > E73, link: true, when: {XRY: {lookup: relation, is: part}}}
              - {path: P67 > E73, link: true, when: {XRY: {lookup: relation, is: reference}}}
              - {path: P67i > E73, link: true, when: {XRY: {lookup: relation, is: referrer}}}
              - path: P130i > E73
                link: true
                when: {XRY: {lookup: relation, is: derivative}}
                P130.1: &format {from: XRY, lookup: likeness}
              - {path: P130 > E73, link: true, P130.1: *format}

  - section: The media record
    for: E73
    optional:
      - path: P70i > E31
        optional:
          - path: P16i > E7(validation)
            type: validation
            required: [{use: figures, from: XVD}]
          - {use: note, from: XVV, type: data dictionary version}
          - {use: note, from: XPR, type: processing note}
          - {use: note, from: XDL, type: deletion flag}
          - {use: note, from: XLY, type: library year}
