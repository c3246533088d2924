"""The checks of the CRM itself, natively and as SHACL."""
