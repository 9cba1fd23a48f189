"""A process for each core, which outlives a crash of one of them."""

import multiprocessing
import os
import signal
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from threading import local
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class Workers(Executor):
    """A crash in a native library breaks a whole process pool, so each worker is a pool of one, renewed when it breaks."""

    def __init__(self, count: int | None = None) -> None:
        self._threads = ThreadPoolExecutor(count or os.cpu_count() or 1)
        self._own = local()
        self._pools: list[ProcessPoolExecutor] = []

    def submit(
        self, fn: Callable[Arguments, Value], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Future[Value]:
        return self._threads.submit(self._run, fn, args, kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._threads.shutdown(wait, cancel_futures=cancel_futures)
        for pool in self._pools:
            pool.shutdown(wait)

    def _run(self, function: Callable[..., Value], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Value:
        if getattr(self._own, "pool", None) is None:
            # On Ctrl-C a worker finishes its file, and the main process starts no more.
            context, ignore = multiprocessing.get_context("spawn"), (signal.SIGINT, signal.SIG_IGN)
            self._own.pool = ProcessPoolExecutor(1, context, signal.signal, ignore)
            self._pools.append(self._own.pool)
        pool: ProcessPoolExecutor = self._own.pool
        try:
            return pool.submit(function, *args, **kwargs).result()
        except BrokenExecutor:
            self._own.pool = None
            raise
