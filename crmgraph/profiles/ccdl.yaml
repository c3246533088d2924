name: ccdl
title: Claremont Colleges Digital Library, Dublin Core Metadata Elements Best Practices, version 2 (2008)
read_as: dc
source:
  fields:
    format:
      split: "; "
      aliases: [video format - 40 kbps, video format - 300 kbps, video format - 800 kbps,
                video format - 800 kbs, video format - lan]
key: [identifier, title]

checks:
  # Mandatory elements. A refinement stands for its element.
  - {field: [title, subject, publisher, type, identifier], required: true}
  - field: date|created|issued|valid|available|modified|dateAccepted|dateCopyrighted|dateSubmitted
    called: date
    required: true
    matches: '\d{4}(-(0[1-9]|1[0-2])(-\d\d)?)?|\d{4} or \d{4}|(circa )?\d{4}(-\d{4})?|\d{3}0s|(before|after) \d{4}'
    form: YYYY, YYYY-MM, YYYY-MM-DD, YYYY-YYYY, YYYY or YYYY, circa YYYY, 1970s, before YYYY or after YYYY
    syntax: date
  - field: "relation|isVersionOf|hasVersion|isReplacedBy|replaces|isRequiredBy|requires|isPartOf|\
      hasPart|isReferencedBy|references|isFormatOf|hasFormat|conformsTo"
    called: relation
    required: true
    hint: give at least the collection and its home page
  - {field: rights|accessRights|license, called: rights, required: true}
  # A size or a duration may stand beside the media type.
  - {field: format, only: ^\D, required: true, syntax: media type}

  # The guide lists nine types, and its examples add Moving Image.
  - field: type
    values: [Collection, Dataset, Event, Image, Interactive Resource, Moving Image, Service, Software,
             Sound, Text]
  - {field: language, syntax: iso 639-2}

  - severity: warning
    checks:
      - {field: creator, required: true, hint: "fill it in, unless no creator is known"}
      - {field: description|abstract|tableOfContents, called: description, required: true}
      - {field: identifier, unique: true}
      - field: publisher
        matches: (?i)(?!(the|an?) ).*
        form: a name with no article before it
      - field: [catalog date, digitized date]
        matches: \d{4}-\d\d-\d\d
        form: YYYY-MM-DD
        syntax: date
      - {field: [cataloged by, digitized by], matches: "[^A-Z]+", form: initials in lower case}
      # The guide says five figures, and shows six.
      - field: object file name
        matches: '[a-z]{3}\d{5,6}(_\d{4}){0,2}(\.\w+)?'
        form: abc00001, abc00001_0001 or abc00001_0001_0001
