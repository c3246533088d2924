"""From a graph back to records: what a mapping's output looks like, and how to read it."""
