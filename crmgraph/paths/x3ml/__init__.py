"""The CRM paths of X3ML mappings: reading and checking them. Nothing here runs one."""
