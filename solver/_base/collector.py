"""Pausing Python's garbage collector, safely among threads."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# Only the holder switches the collector, so a pause ends with the block that began it.
_SWITCH = threading.Lock()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Nearly all that a run allocates stays alive, so looking for garbage in it only takes time."""
    if not _SWITCH.acquire(blocking=False):
        yield
        return
    was_enabled = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if was_enabled:
            gc.enable()
        _SWITCH.release()
