"""Dublin Core. Every container gives the same flat record, with values named by DCMI term."""
