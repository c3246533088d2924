"""What the readers' tests share. All their records are invented."""

from crmgraph.records import Broken, Node, Skipped
from crmgraph.report.findings import Finding


def plain(node):
    """A node as plain data: a text, or a dict whose repeated names hold lists."""
    if not node.fields:
        return node.text
    found = {"": node.text} if node.has_value else {}
    for group in node.fields.values():
        values = [plain(child) for child in group]
        found[group[0].name] = values if len(values) > 1 else values[0]
    return found


class Reading:
    """All that a source yields, sorted by kind."""

    def __init__(self, source, parts=(None,)):
        self.source = source
        items = [item for part in parts for item in source.read(part)]
        self.nodes = [item for item in items if isinstance(item, Node)]
        self.findings = [item for item in items if isinstance(item, Finding)]
        self.broken = [item for item in items if isinstance(item, Broken)]
        self.skipped = [item for item in items if isinstance(item, Skipped)]
        self.records = [plain(node) for node in self.nodes]
        self.lines = [node.line for node in self.nodes]
        self.said = [(found.code, found.line) for found in self.findings]
        self.lost = [broken.line for broken in self.broken]
