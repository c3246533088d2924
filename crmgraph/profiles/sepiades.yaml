# The core elements are recommended where they apply, so one that is absent is a warning.
name: sepiades
title: SEPIADES, the SEPIA Data Element Set (2003), core elements by level
read_as: sepiades
key: [main reference code, "{level[.=acquisition]} {acquisition code}", name of institute]
nested: [parts, physical images]
parent: [part of, visual image]

checks:
  - field: level
    max: 1
    values: [institute, acquisition, collection, grouping, item, single item, visual image, photograph,
             physical image, digital file, digital photo file]

  - when: {level: institute}
    checks:
      - {field: name of institute, required: true, max: 1}
      - {field: institute code|main reference code, called: institute code, required: true,
         severity: warning}
      - {field: description, required: true, severity: warning}

  - when: {level: acquisition}
    checks:
      - {field: acquisition code, required: true, max: 1, unique: true}
      - severity: warning
        checks:
          - {field: [name of institute, contents, access restrictions], required: true}
          - {field: temporary location, required: true, unless: {contents/location: true}}
          - {field: references|reference to other sources, called: references, required: true}

  - unless: {level: [institute, acquisition]}
    checks:
      - {field: main reference code, max: 1, unique: true}
      # A nested physical image is known by its item.
      - field: main reference code
        required: true
        unless: &nested
          name(): [physical images, physical_images, physical-images, physicalImages, physical image]

  # What is said of a whole need not be said again of its parts.
  - severity: warning
    inherited: true
    unless: [{level: [institute, acquisition, photograph, physical image, digital file,
                      digital photo file]}, *nested]
    checks:
      - {field: [title, description], required: true, inherited: false}
      - {field: [name of institute, creator, names, geographical location, date], required: true}
      - {field: descriptor|classification, required: true}
      - {field: location, required: true, unless: {physical images/location: true}}
      - {field: access restrictions|presence of access restrictions, called: access restrictions,
         required: true}
      - {field: copyright|copyright holder|presence of copyright, called: copyright, required: true}
      - {field: internal relationship|external relationship, called: relationships, required: true}
      - {field: references|reference to other sources, called: references, required: true}

  - when: {level: [collection, grouping]}
    severity: warning
    checks:
      - {field: origins, required: true, inherited: true}
      - {field: contents, required: true}

  # A physical image, or an item that holds the elements of its one physical image.
  - severity: warning
    when:
      - {level: [photograph, physical image, digital file, digital photo file]}
      - *nested
      - {status|technical identification|photographic type|polarity|carrier|dimensions|file format: true,
         level: {not: [institute, acquisition, collection, grouping]}, physical images: false}
    checks:
      - {field: status, required: true}
      - when: {level: [digital file, digital photo file]}
        field: file format
        required: true
      - unless: [{file format: true}, {level: [digital file, digital photo file]}]
        checks:
          - {field: [dimensions, photographic type], required: true}
          - field: technical identification|colour|polarity|transparency|carrier
            called: technical identification
            required: true
            hint: give its colour, polarity, transparency and carrier
