"""Inference, and migration from older versions of the CRM."""
