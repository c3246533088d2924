"""From a graph back to tables, Dublin Core and networks."""
