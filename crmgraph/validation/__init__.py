"""Checking a graph against the CRM, a mapping, or the user's own shapes."""
