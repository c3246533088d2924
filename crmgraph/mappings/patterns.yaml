# What every mapping can use, so that the same fact has the same shape whatever its source.

# Named paths. The first form whose class fits the subject is taken.
paths:
  making:  # to the event that brought the subject about
    E24: P108i > E12
    E28: P94i > E65
    E74: P95i > E66
    E7: ""
    E71: P92i > E7+E63(making)
  content:  # to what it says or shows
    E18: P128 > E73(content)
    E89: ""
  wording:  # to its content as language
    E18: P128 > E33(content)
    E33: ""
  finding:  # to the event at which it was found or collected
    E77: P12i > E7(finding)

patterns:
  # Names and numbers
  title: {path: P102 > E35, type: primary name}
  alternative_title: {path: P102 > E35, type: alternate name}
  subtitle: {path: P102 > E35, type: subtitle}
  name: {path: P1 > E41}
  identifier: {path: P1 > E42, placeholder: identifier}
  accession_number:
    placeholder: identifier
    optional:
      - {path: P1 > E42, type: accession number}
      - {path: P48 > E42}

  # Types and notes
  type:
    params: {vocabulary: ""}
    path: P2 > E55
    as: text
    placeholder: term
    optional: [{path: P71i > E32, value: <vocabulary>}]
  note: {path: P3}
  description: {path: P3, type: description}
  credit_line: {path: P3, type: credit line}
  provenance: {path: P3, type: provenance statement}
  material_statement: {path: P3, type: material statement}

  # The making. A role, or wording such as "attributed to", may stand in the name or beside it.
  maker:
    params:
      {role: "", qualifier: "", default_role: "", key: "", iri: "", namespace: "", class: E39,
       event: making, details: "", author_if: ""}
    as: names
    let:  # $role is a role inside the name, as in "Oak, Ann (printer)"
      role: {from: [$role, <role>], as: role}
      role_field: {from: <role>, as: role}
      qualifier: {from: <qualifier>, as: role}
      either_field: {from: [<role>, <qualifier>], as: role}
      wording: {from: [$role, <role>, <qualifier>], as: role}
    patterns:
      actor: {from: $, key: <key>, iri: <iri>, namespace: <namespace>, optional: <details>}
      # An actor whose link says the role, so that the role needs no statement of its own.
      linked: {use: actor, covers: [<role>, <qualifier>]}
      role: {one_of: [{from: [$role, <role>, <qualifier>]}, {value: <default_role>}]}
      made_by: {use: actor, path: <event> > P14 > <class>, P14.1: {use: role}}
      of_the_text:
        use: actor
        for: E24
        path: wording > P94i > E65 > P14 > <class>
        P14.1: {use: role}
        report: an author who died before the making made the text, and not the object
      association:
        path: P140i > E13(association)
        from: $
        label: "Association with {$}"
        required: [{use: actor, path: P141 > <class>}]
        optional: [{path: P2 > E55, from: [$role, <role>, $qualifier, <qualifier>]}]
      fitting_link:
        one_of:
          - {use: linked, when: {wording.meaning: depicted}, for: E24, path: P62 > <class>}
          - {use: linked, when: {wording.meaning: depicted}, for: E36, path: P138 > <class>}
          - {use: linked, when: {wording.meaning: subject}, path: content > P129 > <class>}
          - use: actor
            when: {wording.meaning: [dedicatee, recipient]}
            path: content > P67 > <class>
            P67.1: [$role, <role>, <qualifier>]
          - when: {wording.meaning: patron}
            path: <event> > P17 > E7(commission)
            required: [{use: actor, path: P11 > <class>}]
            covers: [<role>, <qualifier>]
          - when: {wording.meaning: publisher}
            path: content > P16i > E7(publication)
            type: publishing
            required: [{use: actor, path: P14 > <class>, P14.1: [$role, <role>, <qualifier>]}]
          - {use: linked, when: {wording.meaning: donor}, for: E18, path: P24i > E8(acquisition) > P23 > <class>}
          - {use: linked, when: {wording.meaning: [owner, former owner]}, for: E18, path: P51 > <class>}
          - {use: linked, when: {wording.meaning: keeper}, for: E18, path: P49 > <class>}
    one_of:
      - aside: lenders  # who are private
        use: association
        when: {wording.relation: private}
        withhold: true

      - aside: unknown makers  # "unknown" is no actor, unless the record says more of them
        when: {$kind: nobody}
        one_of:
          - path: <event> > P14 > <class>
            from: $
            unless: {either_field.relation: [other, unknown, attributed, influence]}
            required: [{optional: <details>}]
            P14.1: {use: role}
          - path: P3
            type: {one_of: [{from: [<role>, <qualifier>]}, {value: <default_role>}, {value: maker}]}

      - about: A collector brings a collection about, and collects a specimen.
        when: {role.meaning: collector}
        unless: [{$relation: true}, {<qualifier>: true}]
        one_of: [{use: made_by, for: E78}, {use: made_by, for: E19, not_for: E24}]

      - aside: sitters, donors and others who are listed as makers
        when: [{role.relation: [other, unknown]}, {qualifier.relation: other}]
        unless: {role_field.relation: maker}
        one_of:
          - use: fitting_link
            unless: [{$relation: true}, {qualifier.relation: [attributed, influence, unknown]}]
            optional:
              - {path: P3, text: ["{$} ({$role})", "{$} ({<role>})", "{$} ({<qualifier>})"], type: role}
          - use: association  # the weakest link; a role that no word list has is reported
            optional:
              - {when: {$role: {as: role, part: relation, is: unknown}}, required: [{path: P2 > E55, from: $role, words: role}]}
              - {when: {role_field.relation: unknown}, required: [{path: P2 > E55, from: <role>, words: role}]}

      # "Attributed to Ann Oak" is a claim about the making.
      - when:
          - {$relation: attributed}
          - {qualifier.relation: [attributed, other, unknown]}
          - {role_field.relation: attributed}
        path: <event> > P140i > E13
        label: "Attribution to {$}"
        shared: false
        required: [{use: actor, path: P141 > <class>}]
        optional:
          - {path: P2 > E55, from: [$qualifier, <qualifier>, $role, <role>]}
          - {when: {qualifier.relation: unknown}, required: [{path: P2 > E55, from: <qualifier>, words: attribution}]}

      # "After Ann Oak" is an influence on it. The wording is kept as a note.
      - when: [{$relation: influence}, {either_field.relation: influence}]
        path: <event>
        required: [{use: actor, path: P15 > <class>}]
        optional:
          - {path: P3, text: "{$qualifier} {$}", type: attribution}
          - {path: P3, text: "{<qualifier>} {$}", type: attribution}
          - {path: P3, from: $role, type: role}
          - {from: <role>, as: attribution, optional: [{path: P3, unless: {$relation: true}, type: role}]}
          - {path: P3, text: "{<role>} {$}", when: {<role>: {as: attribution, part: relation}}, type: attribution}

      - aside: makers who died before the making
        when: {$death: {before: making}}
        one_of:
          - use: of_the_text
            when: [{$role: &author {within: authorship}}, {<role>: *author}]
          - {use: of_the_text, when: <author_if>, unless: {role.meaning: true}}
          - for: E28  # a bronze may be cast after its sculptor's death, so this is not for things
            path: <event>
            required: [{use: linked, path: P15 > <class>}]
            optional: [{path: P3, text: ["{$} ({$role})", "{$} ({<role>})"], type: role}]
            report: a maker who died before the making is only an influence on it

      - use: made_by
  doubtful_maker:  # a maker, unless the role is missing or cannot be paired with the name
    params: {role: "", qualifier: "", default_role: "", key: "", details: "", needs_role: "", unpaired: ""}
    one_of:
      - when: &doubt
          - {<needs_role>: false}
          - {<needs_role>: {words: attribution, is: doubt}}
          - {<unpaired>/<role>: true}
          - {<unpaired>/<qualifier>: {as: role, part: relation, is: [attributed, influence, other, unknown, private]}}
          - {<unpaired>/<qualifier>: {matches: "[|;,&]"}}
        use: associated
        from: $
        role: <role>
        qualifier: <qualifier>
        key: <key>
        details: <details>
      - {when: *doubt, use: note, from: $, type: {from: $/name()}}  # "Anonymous"
      - {use: maker, from: $, role: <role>, qualifier: <qualifier>, default_role: <default_role>, key: <key>, details: <details>}
  name_and_role:  # "Oak, Ann; engraver" or "Ann Oak (engraver)"
    params: {without_role: associated}
    extract: '^(?P<text>[^;]+?)(?:; *(?P<role>[^;]*))?$'
    optional:
      - {use: maker, from: $, when: {$role: true}}
      - {use: <without_role>, from: $, unless: {$role: true}}
  date: {path: making > P4 > E52, merge: true}
  signed_date:  # -1500 is a year before the common era
    optional: [{use: date, bound: begin}, {use: date, bound: end}]
  date_in_stages:  # "1863, cast 1891" is one making until 1891, with a part for each stage
    optional:
      - one_of:
          - {use: date, bound: begin, when: {$: {as: stages, part: open}}}
          - {use: date}
      - as: stages
        for: E24
        optional:
          - {path: making > P4 > E52, from: $end, bound: end, merge: true}
          - path: making > P9 > E12(stage)
            from: $
            label: "Stage: {$}"
            required: [{path: P4 > E52, from: $date}]
            optional: [{path: P2 > E55, from: $stage}]
  bounding_year:  # in a database -500 is 500 BCE, and 0 or 9999 is no year
    params: {side: ""}
    unless: &no_year {$: ["0", "9999"]}
    optional:
      - one_of:
          - from: $
            extract: '^-(?P<text>\d+)(\.0)?$'
            required: [{use: date, text: "{$} BCE", bound: <side>}]
          - from: $
            extract: '^(?P<text>\d\d?$|\d+(?=\.0$))'
            required: [{use: date, text: "{$} CE", bound: <side>}]
          - {use: date, from: $, bound: <side>}
  qualified_date:  # a year, with the word that a field beside it has
    params: {word: circa}
    unless: *no_year
    one_of:
      - {use: date, text: "<word> {$}"}
      - {use: date, from: $, when: {$: {matches: '[^\W\d]'}}}  # it has words of its own
      - {use: note, from: $, type: {from: $/name()}}
  date_and_years:  # the years serve where the text is missing, vague or cannot be read
    params: {from: "", first: "", last: "", qualifier: ""}
    optional:
      - {use: note, from: <qualifier>, type: date qualifier}
      - one_of:
          - use: qualified_date
            from: &years [<from>, <first>, <last>]
            word: before
            when: {"<qualifier>[. within date_qualifier:before]": true}
            unless: {<qualifier>: {within: date_qualifier, is: after}}
          - use: qualified_date
            from: *years
            word: after
            when: {"<qualifier>[. within date_qualifier:after]": true}
            unless: {<qualifier>: {within: date_qualifier, is: before}}
          - {use: qualified_date, from: *years, word: not after, when: {<qualifier>: {within: date_qualifier, is: not_after}}}
          - {use: qualified_date, from: *years, word: not before, when: {<qualifier>: {within: date_qualifier, is: not_before}}}
          - {use: qualified_date, from: *years, when: {<qualifier>: {within: cell, is: circa}}}
          - {use: date_in_stages, from: <from>, covers: [<first>, <last>], when: {$: {as: stages, part: date}}}
          - {use: date, from: <from>, covers: [<first>, <last>], unless: {$: {within: cell, is: vague}}}
          - optional:
              - {use: date, from: <from>}
              - {use: bounding_year, from: <first>, side: begin}
              - {use: bounding_year, from: <last>, side: end}
  place_and_date:  # "Berlin, 1872"
    optional:
      - {use: plain_place, from: $, extract: '^(?P<text>\D+?), *[^,]*\d.*$'}
      - {use: date, from: $, extract: '^(?:\D+, *)?(?P<text>.+)$'}
  place_made: {path: making > P7 > E53, placeholder: place}
  technique: {path: making > P32 > E55, placeholder: term}

  # Places and finds
  plain_place:  # "Probably Paris or Lyon" is kept as a note
    params: {by: making > P7, kind: place made}
    one_of:
      - path: <by> > E53
        from: $
        placeholder: place
        unless: &hedged [{$: {within: cell, is: [hedge, and]}}, {$: {matches: '[;|/?]'}}]
      - {use: note, from: $, type: <kind>}
  related_place:  # the record does not say what happened there
    params: {kind: place}
    one_of:
      - path: P140i > E13(association)
        from: $
        placeholder: place
        unless: *hedged
        label: "Association with {$}"
        shared: false
        type: <kind>
        required: [{path: P141 > E53, from: $}]
      - {use: note, from: $, type: <kind>}
  place_of_kind:  # a field beside it says "Made in", "Found at" or the like
    params: {kind: ""}
    one_of:
      - {use: plain_place, from: $, when: {<kind>: {words: cell, is: made in}}}
      - {use: plain_place, from: $, for: E18, by: P53, kind: place, when: {<kind>: {words: cell, is: was in}}}
      - {use: related_place, from: $}
  found:  # `rules` speak of the finding
    params: {rules: [{use: note}]}
    required: [{path: finding, type: finding or collecting, required: <rules>}]
  place_found: {use: found, rules: [{use: plain_place, from: $, by: P7, kind: place found}]}
  date_found: {use: found, rules: [{path: P4 > E52, merge: true}]}
  collector: {use: found, rules: [{path: P14 > E39, as: names, placeholder: name}]}
  coordinates:  # of where it was found, from a latitude in decimal degrees
    params: {longitude: longitude}
    use: found
    rules:
      - path: P7 > E53(find spot) > P168
        text: "POINT({<longitude>} {$})"
        when: {$: {matches: '\((-?\d{1,3}(\.\d+)?[ )]){2}$'}}
  taxon: {path: P2 > E55, type: taxon, placeholder: term}

  # The thing itself
  material: {path: P45 > E57, placeholder: term}
  medium:  # "Etching on paper" is kept whole, and gives a technique and a material
    patterns:
      medium_term: {from: $, iri: $iri, key: $, namespace: medium}
    optional:
      - {use: material_statement}
      - as: medium
        optional:
          - use: medium_term
            when: {$kind: material}
            for: E18
            path: P45 > E57
            optional:
              - {path: P1 > E41, from: [$synonym, $written]}
              - path: P127 > E57  # so that a query for wood finds oak
                when: {$broader: true}
                label: $broader
                iri: $broader_iri
                optional: [{path: P127 > E57, label: $broadest, iri: $broadest_iri}]
          - {use: medium_term, when: {$kind: technique}, for: E71, path: making > P32 > E55}
  material_or_medium:  # "oak" is a material as it is written, and "oak, carved" a medium
    one_of:
      - use: medium
        from: $
        when: {$: {matches: '\S+ \S+ \S|[,(]'}, $/.: {as: medium, part: kind, is: [material, technique]}}
      - {use: material, from: $}
  support: {path: P46 > E22(support) > P45 > E57, placeholder: term}
  dimensions:
    optional:
      - {path: P3, type: dimension statement}
      - {path: P43 > E54, as: measure}
  dimension:
    params: {unit: "", unit_from: ""}
    path: P43 > E54 > P90
    optional:
      - one_of:
          - {path: P91 > E58, from: <unit_from>, lookup: unit, repeat: false}
          - {path: P91 > E58, value: <unit>, lookup: unit}
  size:  # a statement of dimensions says which part was measured, so beside one a figure is a note
    params: {kind: "", part: "", unit: "", unit_from: "", statement: ""}
    unless: {$: {matches: '^0*[.,]?0*$'}}
    one_of:
      - use: note
        text: ["{$} {<unit_from>}", "{$}"]
        type: {from: $/name()}
        when: {<statement>: {as: measure, part: value}}
        covers: <part>
      - {path: P43 > E54, from: $, as: measure, type: &of [<kind>, {from: <part>}], when: {$: {matches: '[^\d.,\s/]'}}}
      - {use: dimension, from: $, type: *of, unit: <unit>, unit_from: <unit_from>}
  number_of_parts: {path: P57}
  inscription: {path: P65 > E34, placeholder: inscription}
  depicts: {path: P62 > E55, placeholder: term}
  subject: {path: content > P129 > E55, placeholder: term}
  keyword:  # a proper name may be that of a person, a place or a work, so it gets no class
    params: {link: content > P129}
    as: heading
    one_of:
      - path: <link> > E1
        from: $
        shared: true
        minted_as: E55
        placeholder: term
        when: [{$sort: {not: [term, subdivided, period, code]}}, {$resembles: true}]
      - {path: <link> > E55, from: $, placeholder: term}
  language: {path: wording > P72 > E56, as: language}
  image: {path: P138i > E36, iri: $, as: text}
  rights: {path: P104 > E30, placeholder: any}
  public_domain:  # from a yes or no
    one_of:
      - {use: note, value: public domain, type: rights, when: {$: {words: cell, is: "yes"}}, covers: $}
      - {use: note, from: $, type: {from: $/name()}}
  condition: {path: P44 > E3, placeholder: any}
  location: {path: P55 > E53, placeholder: place}

  # Ownership and value
  owner: {path: P52 > E39, placeholder: name}
  former_owner: {path: P51 > E39, placeholder: name}
  keeper: {path: P50 > E39, placeholder: name}
  acquisition_date: {path: P24i > E8 > P4 > E52, merge: true}
  acquisition_method: {path: P24i > E8 > P2 > E55, placeholder: term}
  unless_lent:  # what is on loan has not changed its owner, so its arrival is only a note
    params: {then: acquisition_date, method: "", credit: ""}
    one_of:
      - use: note
        from: $
        type: {from: $/name()}
        when: [{<method>: &loan {within: acquisition, is: [loan, lent_by, inward]}}, {<credit>: *loan}]
      - {use: <then>, from: $}
  acquired_from: {path: P24i > E8 > P23 > E39, placeholder: name}
  price: {path: P24i > E96(acquisition) > P179 > E97, as: money}
  valuation: {path: P140i > E13(valuation) > P141 > E97, as: money}
  exhibition: {path: P16i > E7(exhibition), type: exhibition activity}
  publisher:
    path: content > P16i > E7(publication)
    type: publishing
    params: {from: $}
    required: [{path: P14 > E39, from: <from>, placeholder: name}]
  published_by:  # the same, for a name with life dates or a key
    params: {key: "", details: ""}
    as: name
    one_of:
      - path: content > P16i > E7(publication)
        type: publishing
        required: [{path: P14 > E39, from: $, key: <key>, optional: <details>}]
      - {use: note, type: publisher}
  shown:  # someone whom the thing shows
    params: {key: "", details: ""}
    as: name
    one_of:
      - {for: E24, path: P62 > E39, placeholder: name, from: $, key: <key>, optional: <details>}
      - {use: note, type: person shown}
  associated:  # someone whose part in the thing is not known
    params: {role: "", qualifier: "", key: "", details: ""}
    path: P140i > E13(association)
    as: names
    placeholder: name
    label: "Association with {$}"
    shared: false
    report: the record does not say plainly what part this person had
    required:
      - {path: P141 > E39, from: $, key: <key>, optional: <details>}
    optional:
      - {path: P2 > E55, from: [$role, <role>, $qualifier, <qualifier>]}

  # People
  birth_date: {path: P98i > E67 > P4 > E52, merge: true}
  birth_place: {path: P98i > E67 > P7 > E53, placeholder: place}
  death_date: {path: P100i > E69 > P4 > E52, merge: true}
  death_place: {path: P100i > E69 > P7 > E53, placeholder: place}
  nationality: {path: P107i > E74, type: nationality, placeholder: name}
  gender: {path: P2 > E55, type: gender, placeholder: term}
  plain_nationality:  # "Born in Norway, active in Denmark" is kept as a note
    params: {name: ""}
    unless: {"<name>[.=$]": true}  # a maker who is known only as "French"
    one_of:
      - use: nationality
        unless: [{$: {within: cell, is: [hedge, and]}}, {$: {matches: '[,;|/?()\d]'}}]
      - {use: note, type: nationality}
  of_one_name:  # `details` hold only if the field `name` names one person
    params: {name: $, born: "", details: [{use: note}]}
    optional:
      - {unless: &several {<name>: {matches: '[;|/&\n]| and '}}, required: [{optional: <details>}]}
      - {when: *several, use: note, from: <born>, unless: *no_year, type: {from: $/name()}}
  life_dates:  # "Danish, 1801-1870" or "active 1850s". Other years give no birth.
    when: {$: {as: biography}}
    optional:
      - from: $
        as: biography
        optional:
          - {also: E21, optional: [{use: birth_date, from: $birth}, {use: death_date, from: $death}]}
          - {path: P14i > E7(activity) > P4 > E52, from: $active, merge: true}
  life:  # from several fields. A firm has no birth, so where `group_if` holds they are notes.
    params: {from: "", born: "", died: "", birth_place: "", death_place: "", gender: "", group_if: "", extract: ""}
    optional:
      - unless: <group_if>
        required:
          - optional:
              - {use: life_dates, from: <from>, covers: [<born>, <died>]}
              - also: E21
                required:
                  - optional:
                      - use: birth_date  # only where the life dates have a death and no birth, or no year
                        from: <born>
                        extract: <extract>
                        unless:
                          - *no_year
                          - {<from>: {as: biography, part: birth}}
                          - {<from>: {matches: '\d'}, "<from>[1]": {not: {as: biography, part: death}}}
                      - use: death_date
                        from: <died>
                        extract: <extract>
                        unless:
                          - *no_year
                          - {<from>: {as: biography, part: death}}
                          - {<from>: {matches: '\d'}, "<from>[1]": {not: {as: biography, part: birth}}}
                      - {use: plain_place, from: <birth_place>, extract: <extract>, by: P98i > E67 > P7, kind: birth place}
                      - {use: plain_place, from: <death_place>, extract: <extract>, by: P100i > E69 > P7, kind: death place}
                      - {use: gender, from: <gender>, extract: <extract>, when: {$: {words: cell, is: gender}}}
      - when: <group_if>
        required:
          - use: note
            from: [<born>, <died>, <birth_place>, <death_place>]
            extract: <extract>
            unless: *no_year
            type: {from: $/name()}

  # The catalogue record
  cataloguer: {path: P70i > E31 > P94i > E65 > P14 > E39, placeholder: name}
  catalogued: {path: P70i > E31 > P94i > E65 > P4 > E52, merge: true}
  digitized:
    path: P12i > E7(digitization)
    type: digitization
    required: [{path: P4 > E52, merge: true}]
  other_date:  # of some event at which it was present
    path: P12i > E7
    label: "{$/name()} {$}"
    type: {from: $/name()}
    required: [{path: P4 > E52}]

# What a report offers to `settle` a field with, for each finding.
meanings:
  not-the-making: [as read, digitized, catalogued, other date, date]
  long-making: [as read, digitized, other date]
  crowded-days: [other date, digitized, catalogued, date]
  ambiguous-sign: [as read, signed date]

# What a node says of its own value, unless its rule says so itself. `with` names the parser.
defaults:
  - {for: [E41, E37], rule: {path: P190}}
  - {for: [E39, E53], rule: {path: P1 > E41}}
  - {for: E54, with: [number, integer], rule: {path: P90}}
  - {for: E54, with: [measure, money], rule: {path: P90, from: $value}}
  - {for: E54, with: measure, rule: {path: P91 > E58, from: $unit}}
  - {for: E54, with: measure, rule: {path: P2 > E55, from: $kind}}
  - {for: E54, with: measure, rule: {path: P3, from: $part}}
  - {for: E54, with: measure, rule: {path: P2 > E55, from: $of}}
  - {for: E97, with: money, rule: {path: P180 > E98, from: $currency}}
  - {for: E56, with: language, rule: {path: P1 > E42, from: $code}}
  - for: E39
    not_for: E74
    with: [name, names]
    rule:
      when: {$kind: person}
      also: E21
      optional:
        - {path: P98i > E67 > P4 > E52, from: $birth, merge: true}
        - {path: P100i > E69 > P4 > E52, from: $death, merge: true}
  - {for: E39, with: [name, names], rule: {path: P3, from: $note}}
  - {for: E39, with: [name, names], rule: {path: P14i > E7(activity) > P4 > E52, from: $active, merge: true}}

lookups:
  unit:
    mm | mm. | millimetre | millimeter | millimeters: millimetres
    cm | cm. | cms | centimetre | centimeter | centimeters: centimetres
    m | m. | metre | meter | meters: metres
    in | in. | inch | ins | ": inches
    ft | ft. | foot: feet
    g | g. | gr | gr. | gm | gram | gramme | grammes: grams
    kg | kg. | kgs | kilo | kilos | kilogram: kilograms
    lb | lb. | lbs | lbs. | pound: pounds
    oz | oz. | ounce: ounces
    min | min. | minute: minutes
    sec | sec. | second: seconds

# Terms that have a Getty AAT id, as Linked Art uses them.
terms:
  primary name: aat:300404670
  alternate name: aat:300264273
  subtitle: aat:300312006
  accession number: aat:300312355
  centimetres: aat:300379098
  millimetres: aat:300379097
  inches: aat:300379100
  nationality: aat:300379842
  height: aat:300055644
  width: aat:300055647
  depth: aat:300072633
  diameter: aat:300055624
  weight: aat:300056240
  kilograms: aat:300379226
  grams: aat:300379225
  gender: aat:300055147
  description: aat:300435416
  material statement: aat:300435429
  dimension statement: aat:300435430
  credit line: aat:300026687
  provenance statement: aat:300435438
  provenance activity: aat:300055863
  exhibition activity: aat:300054766
  publishing: aat:300054686
