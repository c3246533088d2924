"""Warnings of what is well formed but hardly true."""
