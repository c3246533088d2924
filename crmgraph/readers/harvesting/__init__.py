"""Saving the pages of an OAI-PMH repository in a folder, for `map` to read."""
