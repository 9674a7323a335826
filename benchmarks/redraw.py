"""Time the window from a save of its workbook until the new plot is painted.

    python benchmarks/redraw.py WORKBOOK.xlsx [SAVES]

It prints the median in seconds. The workbook is copied first, and no screen is needed.
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from dpcap_xl._ui.window.main_window import MainWindow
from dpcap_xl._ui.window.preferences import Preferences

_PATIENCE_MS = 120_000


def _wait_for_new_plot(window: MainWindow) -> None:
    old, loop, canvas = window.session.view, QEventLoop(), window.work.plot.canvas

    def on_painted() -> None:
        if window.session.view is not old and not canvas.is_stale:
            loop.quit()

    canvas.painted.connect(on_painted)
    QTimer.singleShot(_PATIENCE_MS, loop, lambda: loop.exit(1))
    if loop.exec():
        sys.exit("The window drew no plot. Check the workbook for errors.")
    canvas.painted.disconnect(on_painted)


def redraw_s(workbook: Path, saves: int) -> float:
    """This includes the wait until the saved file is seen to be whole."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application, times_s = QApplication([]), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, workbook.name)
        path.write_bytes(workbook.read_bytes())
        window = MainWindow(Preferences(Path(folder, "window.ini")), "en")
        window.resize(1366, 768)
        window.show()
        window.commands.open([path])
        _wait_for_new_plot(window)
        for _ in range(saves):
            path.write_bytes(workbook.read_bytes())
            start_s = time.perf_counter()
            _wait_for_new_plot(window)
            times_s.append(time.perf_counter() - start_s)
        window.close()
    application.quit()
    return statistics.median(times_s)


if __name__ == "__main__":
    print(redraw_s(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 5))
