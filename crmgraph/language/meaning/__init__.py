"""What a rule means. The compiler, the shapes, export and the diagrams all ask here.

- `firing`: when a rule says something.
- `exclusion`: whether two rules can both do so.
- `nodes`: which nodes it makes, and what they depend on.
- `labels`: what those are labelled.
- `suffixes`: what tells their IRIs apart.
- `withholding`: which fields it may keep out, by their `field_paths`.

Where an answer depends on which keys a rule has, the harmless keys are listed. A key that is new
to the language therefore gets the careful answer until it is added to such a list.
"""
