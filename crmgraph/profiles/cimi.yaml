# Every element is optional in this guide, but it asks for three kinds of type.
name: cimi
title: "CIMI, Guide to Best Practice: Dublin Core, version 1.1 (2000)"
read_as: dc
key: [identifier, title]

checks:
  - field: type
    values: [text, image, sound, dataset, software, interactive resource, service, collection,
             physical object, event, party, place, original, surrogate, natural, cultural]
    hint: use the guide's terms for type, and give an object's name as its title or subject
  - field: type
    only: ^(?!(original|surrogate|natural|cultural)$)
    called: type for the kind of resource
    required: true
    hint: add one such as physical object, image, text, event, party or place
  - field: type
    only: ^(original|surrogate)$
    called: type original or surrogate
    required: true
    max: 1
    hint: give one of the two; an original and its surrogate each have their own record
  - field: type
    only: ^(natural|cultural)$
    called: type natural or cultural
    required: true
    hint: add one of the two

  - severity: warning
    checks:
      - {field: type, only: ^(natural|cultural)$, called: type natural or cultural, max: 1}
      # A date may be any words, such as the name of a period. Figures alone are ISO 8601.
      - field: date
        only: ^[\d\s./–-]+$
        syntax: [iso date, iso range]
        hint: write 1997-03-07, 1250/1325 or 2354 bce
      - {field: language, syntax: [language tag, uncoded language]}
      # A format may also be a size or a carrier.
      - {field: format, only: '^[a-z]+/[\w.+-]+$', syntax: media type}
      - field: language
        max: 0
        when: {"type[.=natural]": true, "type[.=physical object|physicalobject]": true}
        hint: remove it, since a natural object has no language
