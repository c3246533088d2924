# Invented records, made up for crmgraph's examples. The archive and its people do not exist.
- level: institute
  institute code: XX-PSPA
  name of institute: Port Selwyn Photo Archive
  description: An invented archive of a harbour town's photographs.
  website: https://photos.example.org/

- level: acquisition
  acquisition code: "1972.4"
  name of institute: Port Selwyn Photo Archive
  date of acquisition: 1972-03-09
  acquisition method: gift
  acquisition source: {name: "Okonedo, Ada", type: person, function: donor}
  contents: {value: glass negatives, number: 640, status: approximately}

- level: collection
  main reference code: OK
  title: Okonedo Studio collection
  name of institute: Port Selwyn Photo Archive
  acquisition code: "1972.4"
  creator: {name: Okonedo Studio, type: organization, function: creator}
  date: {from: 1898, to: 1939, specification: date of exposure}
  origins: original
  location: Store 2, bay F
  parts:
    - level: grouping
      main reference code: OK-S
      title: Shipyard series
      parts:
        - level: item
          main reference code: OK-S-14
          title: Launch of the Kittiwake
          description: The steamer leaves the slipway before a crowd.
          creator: {name: "Okonedo, Felix, 1872-1940", type: person, function: photographer}
          date: 1903-05-16
          names:
            - {name: Kittiwake, type: object with proper name, function: depicted}
            - {name: "Quill, Ottoline, 1868-1951", type: person, function: depicted}
            - {name: Tolland & Sons, type: corporation, function: related}
          geographical location:
            - {name: Tolland's Yard, specification: shipyard, role: depicted}
            - {name: Port Selwyn, specification: town, role: related}
          descriptor: [shipbuilding, crowds]
          copyright: Expired
          physical images:
            - main reference code: OK-S-14-N
              status: original
              colour: monochromatic
              polarity: negative
              transparency: transparent
              carrier: glass
              photographic type: gelatin dry plate
              dimensions: {height: 180, width: 240, unit: mm}
              date of creation: 1903-05-16
              location: Cold store, drawer 7
            - main reference code: OK-S-14-P
              status: reproduction
              source: OK-S-14-N
              polarity: positive
              carrier: paper
              photographic type: silver gelatin print
              creator: {name: "Penhale, Rufus", type: person, function: copyist}
              date of creation: {value: 1975, status: approximately}
              dimensions:
                - {part: image area, height: 16.5, width: 22.5, unit: cm}
                - {part: secondary support, height: 11, width: 14, unit: inches}
            - main reference code: OK-S-14-D
              status: reproduction
              source: OK-S-14-N
              file format: tiff
              image width: 6000
              image length: 4500
              date of creation: 2019-03-02
              purpose: digital master
