# The graph that every tool in the mapping benchmark writes. plain_graph.py states it for the others.
name: plain
record: {class: E22, key: number}
optional:
  - {use: accession_number, from: number}
  - {use: title, from: title}
  - {use: type, from: kind, key: kind_id}
  - {path: P3, from: medium}
  - {path: P108i > E12 > P14 > E39, from: artist, key: artist_id}
  - {use: date, from: year}
  - {use: dimension, from: height, type: height, unit: mm}
  - {use: dimension, from: width, type: width, unit: mm}
ignore: [short, artist_name, begin, end, has_*]
