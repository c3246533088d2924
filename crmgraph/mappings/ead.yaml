name: ead
title: Encoded Archival Description (EAD)
description: |
  Reads finding aids in EAD 2002 and EAD3, with or without a DOCTYPE or a namespace, and EAD 1.0
  where it overlaps. `examples/ead/` has an invented finding aid in each of the two main versions.

  **Records.** The finding aid is an `E31+E33` that documents (P70) the `archdesc`, an E22. Each
  component, numbered or not, is an E22 and a record of its own, reached by P46. Its IRI comes from
  its `id`, or else from its place in the finding aid. Its place among its siblings, from 1, is a
  dimension of type "position among siblings", so `ORDER BY` on P90 gives the order of the list.

  **Names and headings.** One with an authority IRI is that node. One with an authority number is
  one node for that `source` and number. Any other is one node for its name and life dates.

  **Containers.** Equal types and numbers are one place within a finding aid, and never across
  finding aids. A folder falls within the container that its `parent` names, or else the box before
  it, or else the box of the nearest of the three units above it. Folder 1 of box 1 and folder 1 of
  box 2 are two places.

  **Notes.** A narrative element becomes one typed note with its heading, paragraphs and lists as
  plain text. The names, dates and links that are marked up inside it also become nodes, which the
  unit's description (`P70i > E31`) refers to.

  **Private.** An element with `audience="internal"` is withheld with all that it holds, at any
  depth, even where something inside it says `external`. If that is the `archdesc`, only the header
  is mapped. If it is the header, the IRI comes from the first `unitid`.

  **Limits**

  - Emphasis, and the layout of lists and tables, are not kept. A chronology is text, not events.
  - Each `dsc` counts its components from 1.
  - A range of containers (`3-5`) is one place. Containers nest three deep at most.
  - A date in a calendar other than the Gregorian or Julian is a note, unless it has `normal`.
  - Only links to web addresses become IRIs. A relative link stays an identifier.
  - `target` and other pointers within the finding aid are not followed, apart from `parent`.

recognise: ead
source: {reader: ead, repeat: true}

kinds:
  - name: finding aid
    class: E31+E33
    # A private header never names the finding aid, so its IRIs are the same with --include-private.
    key:
      - eadheader|control[@audience!=internal]/eadid|recordid[@audience!=internal]
      - archdesc[@audience!=internal]/did[@audience!=internal]/unitid[@audience!=internal]
    label:
      - eadheader|control/filedesc/titlestmt/titleproper[@type|@localtype!=filing]
      - eadheader|control/filedesc/titlestmt/titleproper
      - "Finding aid to {archdesc/did/unittitle}"
    optional:
      - section: Header
        each: eadheader|control
        optional: [{use: header}]
      - section: Front matter
        departs: The title page and each division are notes of their own, not one string.
        optional:
          - {use: note, from: frontmatter/titlepage, type: title page}
          - {use: note, from: frontmatter/div, type: front matter}
      - section: The material as a whole
        each: archdesc
        path: P70 > E22(archdesc)
        label: [did/unittitle, did/unitid]
        about: It is described by the same rules as a component.
        departs: >-
          The finding aid is one node, not a document with its header and front matter as further
          documents, which are parts of the encoding only.
        optional:
          - also: E78
            when: {"@level": [fonds, collection, recordgrp]}
          - use: unit
      - {section: References in the header, use: mentions, each: [frontmatter, "eadheader|control/*[name()!=filedesc|revisiondesc|profiledesc]", "eadheader|control/filedesc/*/*[name()!=date]", "eadheader/profiledesc/*/*[name()!=date]"]}

  - name: component
    class: E22
    nested: true
    key: "@id"
    label: [did/unittitle, did/unitdate, did/unitid, did/head, "{did/container/@type|@localtype} {did/container}"]
    optional:
      - section: Order
        use: dimension
        from: position()
        as: integer
        type: position among siblings
        departs: The 2004 mapping loses the order of components.
      - {use: unit}

private:
  - {when: {"@audience": internal}}
  - "//*[@audience=internal]"

patterns:
  # The finding aid

  header:
    optional:
      - each: eadid|recordid
        optional:
          - {use: identifier, from: ., type: finding aid identifier, optional: [{use: agency_codes}]}
          - {use: identifier, from: "@identifier|@urn|@publicid|@systemid", type: {from: $/name(), lookup: attribute}}
          - {use: identifier, from: "@url|@instanceurl", type: web page}
        departs: An identifier is an E42; CRM 7 has no E75.
      - {use: identifier, from: otherrecordid, type: {from: $@localtype}}
      - {use: linked, each: representation, path: P130i > E31, about: The finding aid in another form.}
      - each: filedesc/titlestmt
        departs: The kind of title is a P2 on the title, as in every mapping, not a P102.1.
        optional:
          - {use: title, from: "titleproper[!@type|@localtype]"}
          - {use: alternative_title, from: "titleproper[@type|@localtype]", optional: [{path: P2 > E55, from: $@type|@localtype}]}
          - {use: subtitle, from: subtitle}
          - {path: making > P14 > E39, from: author, P14.1: {value: author}, departs: "An author carries out the creation (P14), and does not just take part (P11)."}
          - {use: note, from: sponsor, type: sponsor}
      - {use: note, from: [filedesc/editionstmt, filedesc/editionstmt/edition/@localtype], type: edition}
      - {use: note, from: filedesc/notestmt/note|controlnote, type: note}
      - each: filedesc/publicationstmt
        path: P16i > E7(publication)
        type: publishing
        departs: The publication uses the finding aid (P16); it does not just take it into account (P15).
        optional:
          - path: P14 > E39
            from: publisher
            iri: $@localtype
            optional: [{path: P76 > E41, from: address, type: address}]
          - {use: note, from: address, type: address, unless: {publisher: true}}
          - {use: dated, each: date, span: P4 > E52}
          - {use: identifier, from: num, type: {from: $@type|@localtype}}
          - {use: note, from: p}
      - each: filedesc/seriesstmt
        path: P106i > E73
        label: titleproper
        type: series
        optional:
          - {use: title, from: titleproper}
          - {use: identifier, from: num, type: number in series}
          - {use: note, from: p}
      - each: profiledesc/creation
        departs: The encoding is part of the finding aid's own creation (P94i), not an event that it documents (P70).
        optional:
          - {path: making > P3, from: ., type: encoding}
          - {use: dated, each: date}
      - {use: languages, each: [profiledesc/langusage, languagedeclaration]}
      - {use: note, from: [profiledesc/descrules, conventiondeclaration], type: descriptive rules}
      - {use: note, from: localtypedeclaration, type: local vocabulary}
      - {use: note, from: sources/source, type: source}
      - {use: note, from: localcontrol, type: [local control, {from: $@localtype}]}
      - {use: rights, from: rightsdeclaration}
      - path: P2 > E55
        from: ["@findaidstatus", maintenancestatus|publicationstatus/@value]
        type: status
      - {use: note, from: maintenancestatus|publicationstatus, type: status}
      - each: maintenanceagency
        path: P16i > E7(maintenance)
        type: maintenance
        optional:
          - path: P14 > E74
            from: agencyname
            optional:
              - {use: number, from: agencycode|otheragencycode, type: [agency code, {from: $@localtype}]}
              - {use: note, from: "@countrycode", type: country code}
          - {use: note, from: descriptivenote}
      - each: [revisiondesc/change, revisiondesc/list/item]
        path: P16i > E7(revision)
        type: revision
        departs: A revision is an activity that uses the finding aid (P16), with a time-span.
        optional:
          - {use: dated, each: date, span: P4 > E52}
          - {use: note, from: [item, ".[name()=item]"]}
      - each: maintenancehistory/maintenanceevent
        one_of:
          - {use: maintenance, path: making, when: {eventtype/@value: created}}
          - {use: maintenance, each: ., path: P16i > E7(revision), type: {from: eventtype/@value}}

  maintenance:
    covers: eventtype/@value
    optional:
      - {use: dated, each: eventdatetime, span: P4 > E52}
      - {path: P14 > E39, from: agent, when: {agenttype/@value: {not: machine}}, covers: agenttype/@value}
      - {path: P16 > E73, from: agent, type: software, when: {agenttype/@value: machine}}
      - {path: P2 > E55, from: "agenttype[@value=machine|unknown]/@value", type: kind of agent}
      - {use: note, from: eventtype|eventdescription|agenttype}
      - {use: note, from: "agenttype[!../agent]/@value", type: kind of agent}

  agency_codes:
    optional:
      - {use: note, from: "@countrycode", type: country code}
      - {use: note, from: "@mainagencycode|@repositorycode|@source", type: agency}

  # A unit of description: the archdesc or a component

  unit:
    optional:
      - section: Identity
        optional:
          - one_of:
              - {use: type, from: "@otherlevel", vocabulary: levels of description, covers: "@level"}
              - {use: type, from: "@level", vocabulary: levels of description}
          - {use: title, from: "did/unittitle[!@type|@localtype]"}
          - {path: P102 > E35, from: "did/unittitle[@type|@localtype]", type: {from: $@type|@localtype}}
          - each: did/unitid
            optional:
              - use: identifier
                from: .
                type: {from: "@type|@localtype|@label", extract: "(?P<text>.*[^: ])", lookup: identifier}
                optional: [{use: agency_codes}]
              - {use: identifier, from: "@identifier", type: machine-readable identifier}
          - {use: note, from: "@type|@localtype", type: kind of description}
      - section: Making
        optional:
          - each: [did/unitdate, did/unittitle/unitdate]
            about: The bounds come from `normal`, or else from the text. Bulk dates belong to a part of the production.
            departs: The date is that of an E12 reached by P108i, shared with the originators, not by P31i.
            one_of:
              - {use: dated, span: making > P9 > E12(bulk) > P4 > E52, when: {"@type|@unitdatetype": bulk}}
              - {use: dated}
          - each: did/unitdatestructured
            covers: "@unitdatetype"
            one_of:
              - {use: structured_dates, span: making > P9 > E12(bulk) > P4 > E52, when: {"@unitdatetype": bulk}}
              - {use: structured_dates}
          - each: did/origination
            about: Who made or gathered the material. A source, donor or former owner is a former owner instead.
            departs: The 2004 mapping has a modification (E11); this is the production, as in every mapping.
            optional:
              - {use: originator, each: persname|corpname|famname|name, label_from: ../@label}
              - {use: originator, when: {persname|corpname|famname|name: false}, label_from: "@label"}
              - {use: note, from: ., type: origination, when: {text(): true, persname|corpname|famname|name: true}}
      - section: Physical description
        departs: Extents and sizes are dimensions with a value and a unit, not notes on a feature (E26).
        optional:
          - each: did/physdesc
            optional:
              - {use: note, from: ., type: physical description, when: {text(): true}}
              - one_of: [{path: P43 > E54, from: ".[!*]", as: measure}, {use: note, from: ".[!*]", type: physical description}]
              - {use: note, from: physfacet, type: [physical facet, {from: $@type|@localtype}]}
              - {use: heading, each: genreform, path: P2 > E55}
              - {use: note, from: "*[name()!=extent|dimensions|physfacet|genreform]", type: physical description}
          - each: [did/physdescstructured, did/physdescset/physdescstructured]
            optional:
              - use: dimension
                from: quantity
                unit_from: unittype
                type:
                  - extent
                  - {from: ["@physdescstructuredtype[.!=otherphysdescstructuredtype]", "@otherphysdescstructuredtype"]}
                  - {from: ["@coverage", ../@coverage]}
                covers: "@physdescstructuredtype"
                optional:
                  - {use: note, from: descriptivenote}
                  - {use: note, from: "quantity/@approximate[.=true]", lookup: {"true": approximate}}
                  - {use: note, from: "../@parallel", type: parallel statement}
              - {use: note, from: physfacet, type: [physical facet, {from: $@localtype}]}
          - {use: size, each: did//physdesc|physdescstructured/extent|dimensions}
          - {use: note, from: did/materialspec, type: [material specific details, {from: $@type|@localtype}]}
          - {use: languages, each: did/langmaterial}
          - {use: language, from: "@langmaterial", split: " "}
      - section: Keeper and place
        optional:
          - each: did/repository
            departs: The repository is the keeper (P50) only. EAD does not say that it owns the material.
            optional:
              - one_of:
                  - {use: agent, each: corpname|persname|famname|name, path: P50 > E39, optional: [{use: contact, from: ../address|addressline}]}
                  - use: keeper
                    text: ["{.[!address|addressline|subarea]}", "{text()}"]
                    as: name
                    optional: [{use: contact, from: address|addressline}]
                  - {use: note, from: ., type: repository}
              - {use: note, from: subarea, type: department of the repository}
              - {use: note, from: ., type: repository, when: {text(): true, corpname|persname|famname|name: true}}
          - {use: location, from: did/physloc, shared: record, type: {from: $@type|@localtype}}
          - use: container
            each: did/container
            about: The unit is in its innermost container, and that falls within (P89) the next.
            departs: The 2004 mapping does not cover containers.
      - section: Digital objects
        use: linked
        each: [dao, daogrp/daoloc, did/dao, did/daogrp/daoloc, did/daoset/dao]
        path: P138i > E36
        optional:
          - {use: note, from: [daodesc, descriptivenote, "..[name()=daogrp|daoset]/daodesc|descriptivenote"], type: description}
          - {path: P2 > E55, from: ["@daotype|@otherdaotype|@coverage", "..[name()=daoset]/@coverage|@localtype"]}
          - {use: identifier, from: "@identifier|@xpointer"}
      - section: Headings
        each: [controlaccess, controlaccess//controlaccess, descgrp/controlaccess, descgrp/controlaccess//controlaccess]
        about: A role other than "subject" is also the P67.1 type of a P67 link. A genre or form is also the unit's own type.
        departs: Headings are people, groups, places and types with their authority numbers, not strings.
        optional:
          - {use: agent, each: persname|corpname|famname|name, path: content > P129 > E39}
          - {use: heading, each: geogname, path: content > P129 > E53}
          - {use: heading, each: subject|genreform|occupation|function, path: content > P129 > E55, type: {from: name(), lookup: heading}}
          - {use: heading, each: title, path: content > P129 > E73, shared: true, optional: [{path: P102 > E35}]}
          - {use: heading, each: genreform, path: P2 > E55}
          - {use: reference, each: "*[@role|@relator][@role|@relator!=subject]", link: content > P67}
          - {use: note, from: head, type: heading}
          - {use: note, from: p|list|note|blockquote|table|chronlist|address, type: note on the headings}
      - section: Notes
        optional:
          - {use: narrative, from: did/abstract, kind: abstract, departs: Every note has a type.}
          - {use: narrative, from: did/note|didnote, kind: note}
          - each: [., descgrp|admininfo|add, descgrp|admininfo|add//descgrp|admininfo|add]
            departs: The 2004 mapping does not cover the narrative elements.
            optional:
              - {use: narrative, from: scopecontent, kind: [scope and content, description]}
              - {use: narrative, from: bioghist, kind: biography or history}
              - {use: narrative, from: custodhist, kind: [custodial history, provenance statement]}
              - {use: narrative, from: [acqinfo, custodhist/acqinfo], kind: acquisition information}
              - {use: narrative, from: arrangement|organization, kind: arrangement}
              - {use: narrative, from: appraisal, kind: appraisal}
              - {use: narrative, from: accruals, kind: accruals}
              - {use: narrative, from: accessrestrict, kind: conditions of access}
              - {use: narrative, from: [legalstatus, accessrestrict/legalstatus, "@legalstatus|@otherlegalstatus"], kind: legal status}
              - {use: narrative, from: userestrict, kind: conditions of use}
              - {use: rights, from: userestrict}
              - {use: narrative, from: phystech, kind: physical and technical requirements}
              - {use: narrative, from: otherfindaid, kind: other finding aid}
              - {use: narrative, from: originalsloc, kind: location of originals}
              - {use: narrative, from: altformavail, kind: other forms available}
              - {use: narrative, from: relatedmaterial, kind: related material}
              - {use: narrative, from: separatedmaterial, kind: separated material}
              - {use: narrative, from: bibliography, kind: bibliography}
              - {use: narrative, from: prefercite, kind: preferred citation}
              - {use: narrative, from: processinfo, kind: processing information}
              - {use: narrative, from: fileplan, kind: file plan}
              - {use: narrative, from: index, kind: index}
              - {use: narrative, from: odd|note|p|list|chronlist|table|blockquote|address, kind: note}
              - {use: note, from: head|runner|thead, type: heading}
          - {use: note, from: [did/head, dsc/head|thead, dsc/dsc/head|thead], type: heading}
          - {use: note, from: [dsc/p|note|list|table|blockquote|chronlist|address, dsc/@type|@othertype|@dsctype|@otherdsctype], type: note on the list of components}
      - section: References
        optional:
          - use: mentions
            each: ["*[name()!=c|dsc|did|controlaccess|dao|daogrp|relations]", "did/*[name()!=origination|repository|unitdatestructured|physdesc|dao|daogrp|daoset]", dsc/p|note|list, controlaccess//p]
            about: The names, dates and links that are marked up in the notes and titles.
          - use: linked
            each: relations/relation
            path: P70i > E31(description) > P67 > E1
            P67.1: "@relationtype|@otherrelationtype|@arcrole"
            optional: [{use: note, from: "*"}]
      - section: Components
        each: [c, dsc/c, dsc/dsc/c]
        path: P46 > E22
        record: component
        departs: A component is part of its parent directly; the 2004 formula goes through a place.

  narrative:
    params: {kind: ""}
    path: P3
    type: [<kind>, {from: $@type|@localtype}]

  languages:
    optional:
      - {use: note, from: ., type: language statement}
      - each: //language
        one_of:
          - {use: language, from: "@langcode"}
          - {use: language, from: .}
      - {path: wording > P2 > E55, from: //@scriptcode, type: script}

  size:
    one_of:
      - when: {"@unit": true, .: {not: {matches: "[a-wyz]"}}}  # figures only
        optional:
          - {use: note, text: "{.} {@unit}", type: [dimension statement, {from: "@type|@localtype"}]}
          - one_of:
              - {use: dimension, from: ., unit_from: "@unit", type: {from: "name()[.=extent]"}}
              - {path: P43 > E54, text: "{.} {@unit}", as: measure}
      - optional:
          - {use: note, from: ., type: [dimension statement, {from: "@type|@localtype|@unit"}]}
          - {path: P43 > E54, from: ., as: measure, type: {from: [$kind, "name()[.=extent]"]}}

  # Dates

  dated:
    params: {span: making > P4 > E52}
    covers: ["@type|@unitdatetype[.=inclusive|bulk]", "@era", "@calendar"]
    one_of:
      - {use: span, path: <span>, from: "@normal|@standarddate|@standarddatetime", label: .}
      - path: P3
        text: ["{.} ({@calendar})"]
        type: date in another calendar
        when: {"@calendar": {not: [gregorian, julian]}}
      - {use: span, path: <span>, text: "{.} {@era}", label: ., when: {"@era": [bce, bc]}}
      - {use: span, path: <span>, text: ["{.}", "{@normal}"], covers: "@normal[.=0/9999]"}

  structured_dates:
    params: {span: making > P4 > E52}
    optional:
      - each: //datesingle
        one_of:
          - {use: span, path: <span>, text: ["{@standarddate}", "{@notbefore}/{@notafter}"], label: .}
          - {use: span, path: <span>, text: ["{@notbefore}/..", "../{@notafter}"], label: .}
          - {use: span, path: <span>, from: .}
      - each: //daterange
        one_of:
          - use: span
            path: <span>
            text:
              - "{fromdate/@standarddate|@notbefore}/{todate/@standarddate|@notafter}"
              - "{fromdate/@standarddate|@notbefore}/{todate}"
              - "{fromdate}/{todate/@standarddate|@notafter}"
              - "{fromdate}/{todate}"
            label: "{fromdate}-{todate}"
          - optional:
              - {use: span, path: <span>, text: ["{fromdate/@standarddate|@notbefore}", "{fromdate}"], label: fromdate, bound: begin}
              - {use: span, path: <span>, text: ["{todate/@standarddate|@notafter}", "{todate}"], label: todate, bound: end}

  span:
    merge: true
    type:
      from:
        - "@certainty|@datechar|@localtype"
        - "@type|@unitdatetype[.!=inclusive]"
        - "@calendar[.!=gregorian]"
        - "..[name()=unitdatestructured]/@certainty|@datechar"
        - "../..[name()=unitdatestructured]/@certainty|@datechar"

  # Names and headings

  number: {use: identifier, key: $, shared: false}  # stated once, however often its subject is met

  authority:
    from: .
    iri: ["@authfilenumber|@identifier"]
    key: ["{@source|@othersource} {@authfilenumber|@identifier}", "@authfilenumber|@identifier"]

  heading:
    use: authority
    join: "--"
    optional: &authority_facts
      - {use: number, from: ["@authfilenumber|@identifier", part/@identifier], type: authority number}
      - {path: P71i > E32, from: "@source|@othersource"}
      - {use: note, from: "@normal", type: normalised form}
      - {use: note, from: "@rules", type: descriptive rules}
      - {path: P2 > E55, from: "@type|@localtype"}
      - {use: note, from: geographiccoordinates, type: [coordinates, {from: $@coordinatesystem}]}

  agent:
    use: authority
    join: ", "
    as: name
    covers: "@role|@relator[.=subject|repository]"
    optional:
      - {also: E21, when: {name(): persname}}
      - {also: E74, when: {name(): [corpname, famname]}}
      - {path: P2 > E55, from: "name()[.=famname]", lookup: {famname: family}}
      - when: [{$birth: true}, {$death: true}, {$active: true}, {$role: true}, {$qualifier: true}, {$note: true}]
        optional: [{use: note, from: ., join: ", ", type: name as written}]
      - optional: *authority_facts

  originator:
    params: {label_from: ""}
    one_of:
      - use: agent
        path: P51 > E39
        when: [{"@role|@relator": &givers [source, donor, dnr, former owner, fmo]}, {<label_from>: *givers}]
        covers: ["@role|@relator", <label_from>]
      - path: making > P140i > E13(attribution)
        each: .
        when: {"@role|@relator": [att, attributed name]}
        type: {from: "@role|@relator", lookup: relator}
        required: [{use: agent, path: P141 > E39}]
      - use: agent
        path: making > P14 > E39
        P14.1:
          one_of:
            - {from: ["@role|@relator", $role], lookup: relator}
            - {from: <label_from>, extract: "(?P<text>.*[^: ])"}

  contact: {path: P76 > E41, type: address}

  # A link to a name or heading, typed with its role.
  reference:
    params: {link: ""}
    one_of:
      - {use: agent, path: <link> > E39, P67.1: &role {from: "@role|@relator", lookup: relator}, when: {name(): [persname, corpname, famname, name]}}
      - {use: heading, path: <link> > E53, P67.1: *role, when: {name(): geogname}}
      - {use: heading, path: <link> > E73, P67.1: *role, shared: true, when: {name(): title}}
      - {use: heading, path: <link> > E55, P67.1: *role}

  mentions:
    optional:
      - {use: reference, each: "//persname|corpname|famname|name|geogname|subject|genreform|occupation|function", link: description > P67}
      - {use: dated, each: "//date|unitdate|datesingle|fromdate|todate[@normal|@standarddate|@type|@localtype|@era][../name()!=unittitle]", span: description > P67 > E52}
      - {use: linked, each: "//*[@href]", path: description > P67 > E1}  # it may name a person

  linked:
    iri: "@href"
    shared: false
    label: ["@title|@linktitle", relationentry, ., "@href"]
    optional:
      - {use: number, from: "@href", type: link}
      - {use: note, from: ".[@title|@linktitle]"}
      - {path: P2 > E55, from: "@role|@linkrole|@localtype"}

  # Containers. A place's label holds the numbers of all that it is in, and is its identity.

  container:
    params:
      type: "@type|@localtype"
      inner: folder|file|volume|envelope|drawer|chemise|omslag|mappe|item|page|leaf|folio|frame|sleeve
      innermost: item|page|leaf|folio|frame|sleeve
    when: {text(): true}
    # One that holds the next is reached from there.
    unless:
      - {"next()[1][@parent]/text()": true}
      - {"next()[1][<type>=<inner>]/text()": true, ".[<type>!=<inner>]": true}
      - {"next()[1][<type>=<innermost>]/text()": true, ".[<type>!=<innermost>]": true}
    one_of:
      - {use: third_container, near: "@parent/id()", far: "@parent/id()/@parent/id()"}
      - use: third_container
        near: previous()[<type>=<inner>][<type>!=<innermost>][1]
        far: previous()[<type>!=<inner>][1]
        when: {".[<type>=<innermost>]": true}
      - use: second_container
        text: ["{@parent/id()[name()=container]}", "{@parent/id()/did/container}"]
      - use: second_container
        text:
          - "{previous()[<type>!=<inner>]}"
          - "{.[<type>=<innermost>]/previous()[<type>!=<innermost>]}"
          - "{../../../did/container[<type>!=<inner>]}"
          - "{../../../../did/container[<type>!=<inner>]}"
          - "{../../../../../did/container[<type>!=<inner>]}"
        when: {".[<type>=<inner>]": true}
      - {use: box, path: P55 > E53}

  second_container:
    covers: "@parent"
    required:
      - use: box
        path: P55 > E53
        label: ["{$@type|@localtype} {$}, {@type|@localtype} {.}", "{$}, {.}"]
        optional: [{use: box, each: $, path: P89 > E53}]

  third_container:
    params: {near: "", far: ""}
    use: box
    path: P55 > E53
    label: "{<far>/@type|@localtype} {<far>}, {<near>/@type|@localtype} {<near>}, {@type|@localtype} {.}"
    when: {<far>/@type|@localtype: true, <near>/@type|@localtype: true, "@type|@localtype": true}
    covers: ["@parent", <near>/@parent]
    optional:
      - from: <far>
        required:
          - use: box
            each: <near>
            path: P89 > E53
            label: "{$@type|@localtype} {$}, {@type|@localtype} {.}"
            optional: [{use: box, each: $, path: P89 > E53}]

  box:
    label: ["{@type|@localtype} {.}", .]
    shared: record
    optional:
      - {use: number, from: ., type: container number}
      - {use: number, from: "@containerid", type: container identifier}
      - {path: P2 > E55, from: "@type|@localtype"}
      - {use: note, from: "@label"}

paths:
  description: {E31: "", E22: P70i > E31(description)}

lookups:
  attribute:
    "@identifier": machine-readable identifier
    "@urn": URN
    "@publicid": public identifier
    "@systemid": system identifier
  identifier:
    accession | acc_num | accno: accession number
  heading:
    subject: topic
    genreform: genre or form
  relator:  # MARC relator codes
    att: attributed to
    aut: author
    col: collector
    com: compiler
    cre: creator
    crp: correspondent
    ctb: contributor
    dnr: donor
    fmo: former owner
    ive: interviewee
    ivr: interviewer
    oth: other
    pht: photographer
    rcp: addressee

ignore:
  "*@id": names an element within the file
  "*@target": points within the file
  "*@audience": decides what is private
  "*@label": a caption for display
  "*@encodinganalog": names the like field of another format
  "*@relatedencoding": names that other format
  "*header/@*encoding": names the standard that codes follow
  "control/@*encoding": names the standard that codes follow
  "control/@base": a base for relative links, which stay as they are
  "*@script": the script shows in the text itself
  "*part/@localtype": the parts of a name or heading are joined into one text
  "*descgrp/@type": groups notes for display
  "*date/@era": is read with its date, and says nothing of an empty one
  "*date/@calendar": is read with its date, and says nothing of an empty one
  "*date/@unitdatetype": is read with its date, and says nothing of an empty one
  "*@render": presentation
  "*@altrender": presentation
  "*@show": how a link is displayed
  "*@actuate": how a link is followed
  "*@linktype": how a link is encoded
  "*list/@*": layout of a list
  "*table/@*": layout of a table
  "*tgroup/*@*": layout of a table
  "*@tpattern": layout of a table
  "*runner/@*": layout of a page
  "*head/@althead": a short heading for display
