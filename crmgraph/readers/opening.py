"""Choosing the reader for an input, from its content."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from crmgraph.errors import CrmGraphError
from crmgraph.readers.decoding import TextFile
from crmgraph.readers.delimited import DelimitedSource
from crmgraph.readers.frames import FrameSource, is_frame
from crmgraph.readers.objects import DictSource
from crmgraph.readers.source import ReadOptions, Source
from crmgraph.readers.streams import InputFile


def open_source(
    given: Any, options: ReadOptions = ReadOptions(), *, reader: str | None = None
) -> Source:
    if is_frame(given):
        return FrameSource(given, options)
    if not isinstance(given, str | os.PathLike):
        return DictSource(given, options)
    try:
        return DelimitedSource(TextFile(InputFile(Path(given)), options.encoding), options)
    except CrmGraphError as error:
        error.file = error.file or str(given)
        raise
