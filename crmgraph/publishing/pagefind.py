"""Running Pagefind as a service, which takes and gives JSON messages in base64, between commas.

Its own Python package sends the same messages, but reads only ten answers in a second.
"""

from __future__ import annotations

import base64
import os
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import PurePath
from threading import Thread
from typing import IO, Any

import orjson

from crmgraph.errors import CrmGraphError

Message = dict[str, Any]

_SETTINGS = {"force_language": "en", "max_fragments": 500}  # or each record would be a file
_ONE_THREAD = {"RAYON_NUM_THREADS": "1", "TOKIO_WORKER_THREADS": "1"}  # several run at once
_UNUSED = ("-ui", "-highlight")  # its own search forms


def is_installed() -> bool:
    return find_spec("pagefind") is not None


def make_index(entries: Iterable[Message]) -> dict[str, bytes]:
    """The files of an index, by their names. An entry has a url, content, language and meta."""
    messages: list[Message] = [{"type": "NewIndex", "config": _SETTINGS}]
    messages += ({"type": "AddRecord", "index_id": 0, **entry} for entry in entries)
    messages.append({"type": "GetFiles", "index_id": 0})
    answers = _exchange(messages)
    errors = [answer["message"] for answer in answers if answer["type"] == "Error"]
    if errors or len(answers) < len(messages):
        cause = errors[0] if errors else "it stopped early"
        raise CrmGraphError(f"Pagefind failed: {cause}", hint="use --no-search to do without")
    (files,) = (answer["files"] for answer in answers if answer["type"] == "GetFiles")
    found = {PurePath(file["path"]): base64.b64decode(file["content"]) for file in files}
    return {
        path.as_posix(): found[path] for path in sorted(found) if not path.stem.endswith(_UNUSED)
    }


def _exchange(messages: list[Message]) -> list[Message]:
    """An answer for each message, or fewer if Pagefind stops."""
    numbered = ({"message_id": n, "payload": message} for n, message in enumerate(messages, 1))
    data = b"".join(base64.b64encode(orjson.dumps(message)) + b"," for message in numbered)
    command, pipe = [sys.executable, "-P", "-m", "pagefind", "--service"], subprocess.PIPE
    settings = os.environ | _ONE_THREAD
    with subprocess.Popen(command, 0, stdin=pipe, stdout=pipe, env=settings) as service:
        assert service.stdin and service.stdout
        # It ends as soon as its input does, so that stays open until the last answer.
        sender = Thread(target=_send, args=(service.stdin, data))
        sender.start()
        chunks, count = [], 0
        try:
            while count < len(messages) and (chunk := service.stdout.read(1 << 16)):
                chunks.append(chunk)
                count += chunk.count(b",")
        finally:
            service.kill()
            sender.join()
    answers = b"".join(chunks).split(b",")[:-1]
    return [orjson.loads(base64.b64decode(answer))["payload"] for answer in answers]


def _send(pipe: IO[bytes], data: bytes) -> None:
    with suppress(OSError):
        while data:
            data = data[pipe.write(data) :]
