"""Checking source records against a cataloguing profile. The built-in ones are the YAML here."""
