"""Paths and formulas: parse, compose, check, find."""
