"""Text to value: dates, measures, names, numbers and languages. Nothing here knows the CRM."""
