"""Where tasks run: in this process, or in several on this machine."""

from __future__ import annotations

import os
import signal
import sys
import threading
from contextlib import suppress
from typing import Any

from crmgraph.engine.run.task import Task, TaskResult, run_task
from crmgraph.errors import CrmGraphError
from crmgraph.readers.source import Progress

_read: Any = None  # in a worker process: the count of bytes read, which all the workers share


class Workers:
    """This process alone."""

    count = 1  # how many tasks keep them busy

    def run(self, tasks: list[Task], progress: Progress | None) -> list[TaskResult]:
        return [run_task(task, progress) for task in tasks]

    def close(self) -> None:
        pass


class Processes(Workers):
    def __init__(self, count: int) -> None:
        self.count = count

    def run(self, tasks: list[Task], progress: Progress | None) -> list[TaskResult]:
        if len(tasks) == 1:
            return super().run(tasks, progress)
        import multiprocessing
        import pickle
        from concurrent.futures import FIRST_EXCEPTION, ProcessPoolExecutor, wait
        from concurrent.futures.process import BrokenProcessPool

        # Forking spares each worker its start-up, but is safe only with a single thread.
        forks = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork" if forks else "spawn")
        read, told = context.Value("q", 0), 0
        started = context.Event()
        others = set(multiprocessing.active_children())
        try:
            sent = [pickle.dumps(task) for task in tasks]
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            hint = "define registered parsers and readers at the top of a module, or use one job"
            raise CrmGraphError(f"cannot hand the work to a process: {error}", hint=hint) from None
        pool = ProcessPoolExecutor(len(tasks), context, _start, (read, started))
        try:
            futures = [pool.submit(_work, task) for task in sent]
            while True:
                done, waiting = wait(futures, 0.2, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                if progress:
                    total = read.value
                    progress(total - told)
                    told = total
                if not waiting:
                    return [future.result() for future in futures]
        except BaseException as error:
            for child in set(multiprocessing.active_children()) - others:
                child.kill()
            if isinstance(error, BrokenProcessPool) and not (forks or started.is_set()):
                message = "the worker processes could not start; each runs the script anew"
                hint = 'put the script\'s work under `if __name__ == "__main__":`'
                raise CrmGraphError(message, hint=hint) from None
            if isinstance(error, BrokenProcessPool):
                hint = "it may have run out of memory; try fewer --jobs"
                raise CrmGraphError("a worker process died", hint=hint) from None
            raise
        finally:
            with suppress(RuntimeError):  # a signal may have come before the pool's thread ran
                pool.shutdown()


def _start(read: Any, started: Any) -> None:
    global _read
    _read = read
    started.set()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the main process stops its workers
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(sent: bytes) -> TaskResult:
    import pickle

    def progress(count: int) -> None:
        with _read.get_lock():
            _read.value += count

    return run_task(pickle.loads(sent), progress)


def workers_for(jobs: int, scheduler: str | None) -> Workers:
    if jobs < 0:
        raise CrmGraphError("jobs cannot be negative", hint="give 0 for one to each core")
    if scheduler:
        from crmgraph.engine.run.cluster import Cluster

        return Cluster(scheduler, jobs)
    return Workers() if jobs == 1 else Processes(jobs or os.cpu_count() or 1)
