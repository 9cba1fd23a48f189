"""Settings for a process that runs one command and ends. The Python API leaves its caller's process alone."""

import atexit
import gc
import os


def tune_for_one_command() -> None:
    """Call it before numpy is imported."""
    # The matrices are tiny, so BLAS's threads would only spin; many files get a process for each core instead.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)  # few cycles are made, and the usual rate spends a tenth of the time looking for them
    atexit.register(gc.freeze)
