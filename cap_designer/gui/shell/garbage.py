"""Python's collection of cycles, moved to the window's thread and to quiet moments.

Left alone, it runs on whichever thread allocates. It then deletes Qt objects on the wrong thread,
and while numba loads it holds the GIL long enough to be felt.
"""

import gc

from PySide6.QtCore import QTimer

from cap_designer.gui.running.preparation import Preparation

INTERVAL_MS = 1000
FULL_EVERY = 30


def collect_on_timer(preparation: Preparation) -> None:
    def collect() -> None:
        if not preparation.loading:
            gc.collect(2 if gc.get_count()[2] >= FULL_EVERY else 1)

    gc.disable()
    gc.freeze()  # modules and compiled kernels stay for good, and need never be looked at again
    preparation.loaded.connect(gc.freeze)
    timer = QTimer(preparation, interval=INTERVAL_MS)
    timer.timeout.connect(collect)
    timer.start()
