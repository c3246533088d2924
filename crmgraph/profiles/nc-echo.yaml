name: nc-echo
title: NC ECHO Online Collections and Exhibits Dublin Core Application
read_as: dc
key: [identifier, title]

checks:
  - {field: [title, publisher, subject, description, rights], required: true}
  - {field: language, required: true, syntax: iso 639-2b}
  - {field: type, required: true, values: Collection, hint: write Collection}
  - {field: extent, required: true, hint: "give the number of items, or an estimate: About 800"}
  - field: date
    required: true
    matches: \d{4}(/\d{4}|\d{4})?
    form: YYYY/YYYY, YYYY or YYYYMMDD
    syntax: date
  - {field: identifier, required: true, syntax: url}
  - {field: "medium[@scheme=MIME|IMT]", syntax: media type}

  - severity: warning
    checks:
      - {field: [spatial, medium, source], required: true}
      - {field: [subject, spatial], grounded_in: description}
      - {field: temporal, grounded_in: description, by_years: true}
      - {field: creator, also_in: subject}
      - field: [title, alternative]
        matches: (?i)(?!(the|an?) ).*
        form: a title with no article before it
      - {field: extent, matches: '.*\d.*', form: a count of items}
      - {field: audience, values: K-12}
