"""Running Oxigraph's server, read-only, on a store."""

from __future__ import annotations

import ctypes
import platform
import shutil
import socket
import struct
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from typing import IO

from crmgraph.errors import CrmGraphError, install_hint
from crmgraph.files import StrPath
from crmgraph.rdf.read import Contexts, is_store
from crmgraph.rdf.store_folder import StoreFolder
from crmgraph.scratch import ScratchFolder
from crmgraph.stores.load import load

# For each processor: its name in the kernel's audit scheme, and the number of connect(2).
_CONNECT = {"x86_64": (0xC000003E, 42), "aarch64": (0xC00000B7, 203)}


@dataclass(frozen=True)
class Server:
    url: str  # of the SPARQL endpoint
    page: str  # of the query form, for a browser on this machine
    warnings: tuple[str, ...]
    _process: subprocess.Popen[bytes]
    _log: IO[bytes]

    def wait(self) -> None:
        """Serve until interrupted. The server never ends by itself unless something is wrong."""
        self._process.wait()
        raise _stopped(self._log)


@contextmanager
def serving(
    sources: Sequence[StrPath],
    *,
    bind: str,
    timeout: int,
    cors: bool = False,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> Iterator[Server]:
    """Serve one store's folder, or RDF files from a temporary store. Port 0 takes a free one."""
    program = server_program()
    host, port = _free_address(bind)
    address = _address(host, port)
    with ExitStack() as stack:
        place = sources[0]
        if len(sources) > 1 or not is_store(place):
            scratch = stack.enter_context(ScratchFolder())
            place = Path(scratch, "store")
            graph = "input" if "-" in map(str, sources) else None
            load(sources, place, graph=graph, contexts=contexts, allow_remote=allow_remote)
        folder = StoreFolder(place)
        command = [program, "serve-read-only", "--location", str(folder.path), "--bind", address]
        command += ["--timeout-s", str(timeout), *(["--cors"] if cors else [])]
        if not folder.is_united(stack.enter_context(folder.reading())):
            command.append("--union-default-graph")
        log = stack.enter_context(tempfile.TemporaryFile())
        process, confined = _start(command, log)
        stack.callback(process.wait)
        stack.callback(process.terminate)
        _await(process, log, _reachable(host), port)
        page = f"http://{_address(_reachable(host), port)}/"
        warnings = tuple(_warnings(host, confined, cors))
        yield Server(f"http://{address}/query", page, warnings, process, log)


def server_program() -> str:
    found = shutil.which("oxigraph", path=sysconfig.get_path("scripts")) or shutil.which("oxigraph")
    if found is None:
        hint = install_hint("serve")
        raise CrmGraphError("the Oxigraph server is not installed", hint=hint)
    return found


def _address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def _reachable(host: str) -> str:
    """One can listen on 0.0.0.0, but not go to it."""
    if ip_address(host).is_unspecified:
        return "::1" if ":" in host else "127.0.0.1"
    return host


def _warnings(host: str, confined: bool, cors: bool) -> Iterator[str]:
    is_public = not ip_address(host).is_loopback
    if is_public:
        yield f"anyone who can reach {host} can read the whole graph, with no login"
    elif cors:
        yield "any web page that you open on this machine can read the whole graph"
    if (is_public or cors) and not confined:
        yield "a query's SERVICE clause can make this machine fetch any address"


def _free_address(bind: str) -> tuple[str, int]:
    host, _, port = bind.rpartition(":")
    if not port.isdecimal() or int(port) > 65535:
        raise CrmGraphError(f"--bind {bind} is not HOST:PORT", hint="try 127.0.0.1:7878")
    host = host.strip("[]") or "127.0.0.1"
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        with socket.create_server((host, int(port)), family=family) as trial:
            return trial.getsockname()[0], trial.getsockname()[1]
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).split(" (while")[0]
        hint = "choose another with --bind"
        raise CrmGraphError(f"cannot listen on {bind}: {cause}", hint=hint) from error


def _start(command: list[str], log: IO[bytes]) -> tuple[subprocess.Popen[bytes], bool]:
    def start() -> tuple[subprocess.Popen[bytes], bool]:
        confined = _forbid_connecting()
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log), confined

    # The ban holds for one thread and what it starts, so it gets a thread of its own.
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(start).result()


def _forbid_connecting() -> bool:
    """Have Linux refuse connect(2), since Oxigraph has no option that turns SERVICE off."""
    known = _CONNECT.get(platform.machine())
    if sys.platform != "linux" or known is None or struct.calcsize("P") != 8:
        return False
    processor, connect = known
    fetch, jump_if_equal, finish = 0x20, 0x15, 0x06
    refuse, allow = 0x00050000 | 13, 0x7FFF0000  # 13 is EACCES
    steps = [
        (fetch, 0, 0, 4),  # the processor
        (jump_if_equal, 0, 2, processor),
        (fetch, 0, 0, 0),  # the system call
        (jump_if_equal, 0, 1, connect),
        (finish, 0, 0, refuse),
        (finish, 0, 0, allow),
    ]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    program = struct.pack("HP", len(steps), ctypes.addressof(code))
    prctl, number = ctypes.CDLL(None).prctl, ctypes.c_ulong
    no_new_privileges, set_seccomp, filter_mode = 38, 22, 2
    return not (
        prctl(no_new_privileges, *map(number, (1, 0, 0, 0)))
        or prctl(set_seccomp, number(filter_mode), program, number(0), number(0))
    )


def _await(process: subprocess.Popen[bytes], log: IO[bytes], host: str, port: int) -> None:
    while process.poll() is None:
        with suppress(OSError), socket.create_connection((host, port), timeout=1):
            return
        time.sleep(0.02)
    raise _stopped(log)


def _stopped(log: IO[bytes]) -> CrmGraphError:
    log.seek(0)
    lines = log.read().decode("utf-8", "replace").splitlines()
    said = " ".join(" ".join(line for line in lines if not line.startswith("Listening")).split())
    return CrmGraphError(f"the Oxigraph server stopped: {said[-300:]}".removesuffix(": "))
