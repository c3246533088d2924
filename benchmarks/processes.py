"""Timing a whole process, and telling whether two files hold the same graph."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from array import array
from dataclasses import dataclass
from pathlib import Path

RIVALS = Path(__file__).resolve().parent / ".venv"
_PACKAGES = ("morph-kgc==2.10.0", "maplib~=0.20.0", "polars", "shacl==0.3.4", "reasonable==0.4.4")

# A child's peak memory starts at its parent's, so a small process stands between the two.
_METER = """
import os, subprocess, sys, time
start = time.perf_counter()
process = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(process.pid, 0)
seconds = time.perf_counter() - start
print(os.waitstatus_to_exitcode(status), seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_mb: float  # of the largest single process


def run(*command: object, statuses: tuple[int, ...] = (0,)) -> Run:
    """Run a command, from start to exit."""
    meter = [sys.executable, "-S", "-c", _METER, *map(str, command)]
    cached = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}  # as an installed package is
    done = subprocess.run(meter, capture_output=True, text=True, env=cached)
    status, seconds, cpu, peak = map(float, done.stdout.split() or [-1, 0, 0, 0])
    if status not in statuses:
        sys.exit(f"{' '.join(meter[4:])[:300]} failed:\n{done.stderr[-2000:]}")
    return Run(seconds, cpu, peak / (2**20 if sys.platform == "darwin" else 2**10))


def rivals_python(folder: Path = RIVALS, packages: tuple[str, ...] = _PACKAGES) -> Path:
    """Morph-KGC pins an old rdflib and pyoxigraph, so the rivals have their own environment."""
    python = folder / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([python, "-m", "pip", "install", "-q", *packages], check=True)
    return python


def fastest_runs(
    commands: dict[Path, list[object]], repeats: int, statuses: tuple[int, ...] = (0,)
) -> list[Run]:
    """The best run of each command, given by the file that it writes.

    Other work on a machine only ever adds time, and comes in spells, so the commands take turns.
    Each run starts with no output file and an idle disk.
    """
    runs: dict[Path, list[Run]] = {out: [] for out in commands}
    for _ in range(repeats):
        for out, command in commands.items():
            out.unlink(missing_ok=True)
            os.sync()
            time.sleep(0.2)
            runs[out].append(run(*command, statuses=statuses))
    return [min(some, key=lambda one: one.seconds) for some in runs.values()]


def fingerprint(file: Path) -> array[int]:
    """The sorted hashes of a graph's distinct triples, however they are spelt or ordered."""
    import pyoxigraph as ox

    # maplib can write an xsd:dateTime only with a time zone.
    quads = (str(quad).replace('+00:00"^^', '"^^') for quad in ox.parse(path=file))
    return array("q", sorted(set(map(hash, quads))))
