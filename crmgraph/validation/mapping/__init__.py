"""The checks of a mapping's output, natively and as SHACL."""
