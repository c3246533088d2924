"""What the one argument of `describe` and `draw` names."""

from __future__ import annotations

import os
from typing import Literal

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.files import format_suffix
from crmgraph.language.document import built_in_names
from crmgraph.ontology import Ontology


def subject_kind(text: str, ontology: Ontology) -> Literal["mapping", "x3ml", "term", "file"]:
    """A built-in mapping's name comes before a term's, and a term's before a file's."""
    if text in built_in_names() or format_suffix(text) in (".yaml", ".yml"):
        return "mapping"
    if format_suffix(text):  # the XML reader is slow to import
        from crmgraph.paths.x3ml.read import is_x3ml

        if is_x3ml(text):
            return "x3ml"
    if ontology.find(text):
        return "term"
    if (
        text == "-"
        or os.path.exists(text)
        or (format_suffix(text)[1:].isalpha() and ":" not in text)
    ):
        return "file"
    if hint := did_you_mean(text, built_in_names()):
        raise CrmGraphError(f"there is no mapping, term or file {text!r}", hint=hint)
    return "term"
