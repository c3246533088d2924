# One mapping serves all three tables. Each is mapped with a base of its own.
name: works
record: {class: E22, key: Number}
optional:
  - {use: title, from: Title}
  - {use: maker, from: Maker}
  - {use: date, from: Date}
  - {use: type, from: Type}
  - {use: place_made, from: Place}
