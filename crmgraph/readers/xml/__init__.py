"""XML. A file is cut into records, and each is parsed alone, so a broken one spoils no other."""
