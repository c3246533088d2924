"""Running tasks on a Dask cluster whose workers see the same files as this process."""

from __future__ import annotations

import pickle

from crmgraph.engine.run.task import Task, TaskResult, run_task
from crmgraph.engine.run.workers import Workers
from crmgraph.errors import CrmGraphError, install_hint
from crmgraph.readers.source import Progress

_PATIENCE = 30  # seconds to wait for the scheduler, and then for a first worker


class Cluster(Workers):
    def __init__(self, address: str, jobs: int) -> None:
        try:
            from distributed import Client
        except ImportError:
            hint = install_hint("dask")
            raise CrmGraphError("--scheduler needs Dask", hint=hint) from None
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            hint = "give the address that `dask scheduler` printed"
            raise CrmGraphError(f"no Dask scheduler at {address}: {error}", hint=hint) from None
        try:
            self._client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            self.close()
            hint = f"start one with `dask worker {address}`"
            raise CrmGraphError("the scheduler has no workers", hint=hint) from None
        # Two tasks to a worker, so that the others can take over from one that is slow or lost.
        self.count = jobs if jobs > 1 else 2 * len(self._client.nthreads())

    def run(self, tasks: list[Task], progress: Progress | None) -> list[TaskResult]:
        from distributed import KilledWorker, as_completed
        from distributed.protocol.pickle import dumps

        futures = [self._client.submit(map_part, dumps(task), pure=False) for task in tasks]
        results = {}
        try:
            for future in as_completed(futures, loop=self._client.loop):
                results[future.key], read = future.result()
                if progress:
                    progress(read)
        except KilledWorker:
            hint = "give the workers more memory"
            raise CrmGraphError("one part killed each worker that tried it", hint=hint) from None
        except ImportError as error:
            hint = "install crmgraph, and the modules of your own parsers, on every worker"
            raise CrmGraphError(f"a worker cannot run the task: {error}", hint=hint) from None
        finally:
            self._client.cancel(futures)
        return [results[future.key] for future in futures]

    def close(self) -> None:
        self._client.close()


def map_part(sent: bytes) -> tuple[TaskResult, int]:
    """The task travels as bytes, so that a worker that cannot load it answers with an error."""
    task = pickle.loads(sent)
    if not task.folder.is_dir():
        hint = "put the inputs and the output on a file system that all the workers share"
        raise CrmGraphError("a worker cannot see this folder", file=task.folder, hint=hint)
    read: list[int] = []
    return run_task(task, read.append), sum(read)
