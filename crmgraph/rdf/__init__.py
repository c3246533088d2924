"""RDF syntax: terms, reading, writing and the bridge to rdflib. It knows no CRM."""
