"""The namespaces that crmgraph writes, and their prefixes."""

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
AAT = "http://vocab.getty.edu/aat/"
OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SH = "http://www.w3.org/ns/shacl#"
XSD = "http://www.w3.org/2001/XMLSchema#"

# The project's own terms are URNs, so that they depend on no web address.
CG = "urn:crmgraph:vocab:"
FUND = "urn:crmgraph:fund:"

PREFIXES = {"crm": CRM, "aat": AAT, "fund": FUND, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}
