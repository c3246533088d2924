# Every key of mapping format 1, and every kind of IRI of scheme 1. Users keep both: do not edit.
format: 1
name: shelf
title: Every key
description: An invented collection.
extends: parent.yaml
without: dropped
ontologies: kiln.ttl
keep_unmapped: true
source:
  reader: json
  encoding: utf-8
  delimiter: ","
  sheet: "1"
  header_row: 1
  record: items
  keep_nulls: false
  nulls: [nil]
  repeat: false
  date_order: dmy
  decimal: comma
  fields:
    title: {aliases: [heading], repeat: true}
    material: {split: ";"}
  groups:
    maker: {fields: {name: [maker name], role: [maker role], remark: [maker remark]}, split: "|", prose: remark}
record: {class: E22, key: no, label: title, identifiers: old no, namespace: shelf, merge: false}
kinds:
  - {name: person, class: E21, when: {kind: person}, unless: {title: false}, merge: true, about: A sitter.}
  - {name: sherd, class: E22, nested: true, key: mark, required: [{path: P3, from: shape}], one_of: [{path: P2 > E55, value: sherd}]}
private: [price, {from: shelf, when: {kind: loan}, unless: {public: true}}]
ignore: {kind: chooses the kind}
terms: {stoneware: "https://terms.example.org/stoneware"}
paths:
  firing: {E22: P31i > E11(firing)}
lookups:
  ware: {sw | stone: stoneware, ew: {text: earthenware, heat: low}}
patterns:
  typed_note: {params: {kind: remark}, path: P3, type: <kind>}
required:
  - {path: P2 > E55, value: catalogued, not_for: sherd}
one_of:
  - {path: P3, from: remark, lang: en}
  - {path: P3, value: no remark}
optional:
  - {path: P1 > E42, from: [no, old no], section: Numbers, about: Both numbers., departs: None.}
  - {use: typed_note, from: history, kind: history}
  - {path: P98i > E67 > P4 > E52, from: born, for: person, merge: true}
  - for: E22
    not_for: sherd
    optional:
      - {also: K1, when: {kind: {is: kiln}}}
      - {path: P2 > E55, from: ware, lookup: ware, unlisted: skip, optional: [{path: P71i > E32, value: Wares}]}
      - {path: P45 > E57, from: material}
      - {path: P43 > E54, from: size, as: measure}
      - {path: P43 > E54 > P90, from: volume, optional: [{path: P91 > E58, value: litres}]}
      - {path: P24i > E96(acquisition) > P179 > E97, from: [paid, price], as: money, repeat: false}
      - {path: P128 > E33(content) > P72 > E56, from: language, as: language}
      - {path: P65 > E34, from: inscription, split: " / ", covers: script}
      - {path: P65 > E34, from: history, extract: 'stamped (?P<text>\w+)'}
      - {path: P1 > E41, text: "{no}: {ware}", unless: {ware: {matches: ^e}}}
      - {path: P108i > E12 > P4 > E52, from: begun, bound: begin}
      - {path: P108i > E12 > P4 > E52, from: ended, bound: end}
      - {each: maker, optional: [{path: P108i > E12 > P14 > E39, from: name, P14.1: role}]}
      - {path: firing > P7 > E53, from: fired at, join: ", "}
      - {path: P52 > E39, from: owner, key: owner id}
      - {path: P51 > E21, from: sitter, key: sitter id, namespace: shelf}
      - {path: P50 > E39, from: keeper, iri: keeper iri}
      - {path: P55 > E53, from: shelf, shared: record}
      - {path: P16i > E7(show), each: shows, label: name, key: code, shared: false}
      - {path: P12i > E5, each: events, optional: [{path: P3, from: what}, {path: P12 > E22, to: record}]}
      - {path: P12i > E5, from: fair, shared: true}
      - {path: P130 > E22, from: copy of, link: true, P130.1: {value: copy}}
      - {path: P46 > E22, each: sherds, record: sherd}
      - {path: ^P70 > E31, from: card}
