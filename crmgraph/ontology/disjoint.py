"""Which classes one node cannot have together, or is unlikely to."""

# The only pairs that the CRM declares disjoint.
DISJOINT_CLASSES = (("E2", "E77"), ("E18", "E28"))

# Pairs that it does not rule out, though they have nothing in common. Left out on purpose are
# those that real models join: a building or site that is a place, a period that is a volume.
UNLIKE_CLASSES = (
    *(("E52", other) for other in ("E2", "E53", "E54", "E77", "E92")),
    *(("E53", other) for other in ("E2", "E28", "E39")),
    *(("E54", other) for other in ("E2", "E18", "E28", "E39", "E53", "E92")),
)
