"""Findings, and reports of them as text, HTML and CSV."""
