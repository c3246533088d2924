"""Turn museum, library and archive records into well-formed CIDOC CRM graphs."""
