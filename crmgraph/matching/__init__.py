"""Which actors, places and terms are one, the sheet of decisions about that, and merging."""
