"""What a graph says because of each value of a record, and the page for reviewing a run."""
