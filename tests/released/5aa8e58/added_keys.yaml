# The keys that release 5aa8e58 added to mapping format 1. Users keep their mappings: do not edit.
name: kiln
description: An invented collection.
recognise: columns
crosswalk: objects
source:
  table: objects
  joins:
    makers:
      table: links
      on: {id: object id}
      joins:
        person: {table: people, on: person id}
record: {class: E22, key: id}
words:
  finish:
    glazed: [salt glaze, celadon]
  role: {maker: [thrower]}
private:
  - {each: makers, from: remark, when: {role: donor}}
optional:
  - {use: title, from: title, lang: {from: language}}
  - {use: material, from: material, placeholder: term}
  - {use: note, from: valuation, withhold: true}
  - {from: finish, words: finish, optional: [{path: P2 > E55, from: $meaning}]}
  - {path: P3, from: credit, when: {credit: {within: acquisition, is: loan}}, report: it is on loan}
  - {path: P3, from: "makers[role in role:maker]/remark", type: remark}
  - each: makers
    use: maker
    from: person/name
    role: role
    qualifier: qualifier
    key: person/person id
    details:
      - {same_as: "https://people.example.org/{person/number}"}
