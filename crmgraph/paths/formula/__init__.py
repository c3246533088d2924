"""Formulas in the notation of Zhou (2004): parse, check, print."""
