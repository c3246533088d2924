# Patterns that `init` copies into a draft that uses them, each with the comment above it.

# Life dates such as "Danish, 1801-1870" or "active 1850s". Other years give no birth.
life_dates:
  when: {$: {as: biography}}
  optional:
    - from: $
      as: biography
      optional:
        - {also: E21, optional: [{use: birth_date, from: $birth}, {use: death_date, from: $death}]}
        - {path: P14i > E7(activity) > P4 > E52, from: $active, merge: true}

# "Danish" is a nationality. "Born in Norway, active in Denmark" is kept as a note.
plain_nationality:
  one_of:
    - use: nationality
      unless: [{$: {within: cell, is: [hedge, and]}}, {$: {matches: '[,;|/?()\d]'}}]
    - {use: note, type: nationality}

# "Paris" is a place. "Probably Paris or Lyon" is kept as a note.
plain_place:
  params: {by: "", kind: ""}
  one_of:
    - path: <by> > E53
      placeholder: place
      unless: [{$: {within: cell, is: [hedge, and]}}, {$: {matches: '[;|/?]'}}]
    - {use: note, type: <kind>}

# Someone whose part in the thing is not known. They are not stated to be its maker.
associated:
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

# Someone whom the thing shows.
shown:
  params: {key: "", details: ""}
  as: name
  one_of:
    - {for: E24, path: P62 > E39, placeholder: name, from: $, key: <key>, optional: <details>}
    - {use: note, type: person shown}

# Someone who published it.
published_by:
  params: {key: "", details: ""}
  as: name
  one_of:
    - path: content > P16i > E7(publication)
      type: publishing
      required: [{path: P14 > E39, from: $, key: <key>, optional: <details>}]
    - {use: note, type: publisher}

# A year that bounds the date. In a database -500 is 500 BCE, and 0 or 9999 is no year.
bounding_year:
  params: {side: ""}
  unless: {$: ["0", "9999"]}
  optional:
    - one_of:
        - from: $
          extract: '^-(?P<text>\d+)$'
          required: [{use: date, text: "{$} BCE", bound: <side>}]
        - {use: date, from: $, bound: <side>}
