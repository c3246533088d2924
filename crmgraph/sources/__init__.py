"""Records as a mapping sees them: opened, recognised, grouped and selected from."""
