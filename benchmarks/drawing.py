"""How quickly a large drawing opens, and how fluid the plan is over it.

python -m benchmarks.drawing [--megabytes 20]

The drawing is generated. Times are processor time, so that a busy machine does not distort them.
"""

import argparse
import os
import random
import tempfile
from pathlib import Path
from time import process_time

import ezdxf
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from cap_designer.drawing.underlay.backdrop import Backdrop
from cap_designer.drawing.underlay.scans import open_drawing
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.gui.shell.main_window import MainWindow
from cap_designer.gui.state.profile import use_profile
from cap_designer.gui.underlay.dialog import DrawingDialog
from cap_designer.model.base.plane import Box
from cap_designer.model.project.project import Project

HALL = Box(0, 0, 60_000, 36_000)
ENTITIES_IN_A_MEGABYTE = 5000


def generate(path: Path, megabytes: float) -> None:
    """Walls, an aisle and 20 machines, under lines, curves, texts, hatches and blocks."""
    rng, document = random.Random(1), ezdxf.new(units=4)
    space = document.modelspace()
    space.add_lwpolyline(HALL.corners, close=True, dxfattribs={"layer": "WALLS"})
    aisle = HALL._replace(bottom=16_000, top=20_000)
    space.add_lwpolyline(aisle.corners, close=True, dxfattribs={"layer": "AISLES"})
    own = {"layer": "MACHINES"}
    for number in range(20):
        left, bottom = 1000 + 5800 * (number // 2), (12_000, 20_000)[number % 2]
        box = Box(left, bottom, left + 4000, bottom + 4000)
        space.add_lwpolyline(box.corners, close=True, dxfattribs=own)
        space.add_text(f"M {number}", height=400, dxfattribs=own | {"insert": box.centre})

    def near(x: float = 0, y: float = 0) -> tuple[float, float]:
        return x + rng.uniform(-500, 500), y + rng.uniform(-500, 500)

    for number in range(60):
        block = document.blocks.new(f"B{number}")
        for _ in range(40):
            block.add_line(near(), near())
    for number in range(round(megabytes * ENTITIES_IN_A_MEGABYTE)):
        x, y = rng.uniform(0, HALL.right), rng.uniform(0, HALL.top)
        own, share = {"layer": f"L{number % 40}"}, rng.random()
        if share < 0.6:
            space.add_line((x, y), near(x, y), own)
        elif share < 0.75:
            vertices = [(*near(x, y), rng.choice([0, 0, 0.4])) for _ in range(6)]
            space.add_lwpolyline(vertices, "xyb", dxfattribs=own)
        elif share < 0.85:
            space.add_arc((x, y), 200, 0, 90, dxfattribs=own)
        elif share < 0.94:
            space.add_text(f"Note {number}", height=80, dxfattribs=own | {"insert": (x, y)})
        elif share < 0.95:
            hatch = space.add_hatch(dxfattribs=own)
            hatch.set_pattern_fill("ANSI31", scale=20)
            hatch.paths.add_polyline_path(Box(x, y, x + 400, y + 300).corners)
        elif share < 0.96:
            space.add_spline([near(x, y) for _ in range(5)], dxfattribs=own)
        else:
            space.add_blockref(f"B{number % 60}", (x, y), own | {"rotation": number % 360})
    document.saveas(path)


def sharpen(backdrop: Backdrop) -> float:
    """Returns the longest time in which the window did not answer."""
    longest = 0.0
    while not (longest and backdrop.is_sharp):
        start = process_time()
        QApplication.processEvents()
        longest = max(longest, process_time() - start)
    return longest


def measure(path: Path) -> None:
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    start = process_time()
    opened = open_drawing(path, lambda share: None)
    print(f"Reading {path.stat().st_size / 1e6:.1f} MB: {process_time() - start:.1f} s")
    dialog = DrawingDialog(window, Project(), opened)
    dialog.confirmed.connect(lambda project, _: window.document.open(project, None))
    dialog.show()
    sharpen(dialog.preview.backdrop)
    print(f"Until the preview is complete: {process_time() - start:.1f} s")
    dialog.take_button.click()
    plan, frames = window.results.plan, []
    sharpen(plan.backdrop)
    for step in range(40):
        start = process_time()
        plan.zoom_by(1.1) if step < 20 else plan.pan_by(QPointF(15, 5))
        plan.repaint()
        frames.append(process_time() - start)
    print(f"Slowest step of zooming and panning: {1000 * max(frames):.0f} ms")
    print(f"Longest pause while it sharpens: {1000 * sharpen(plan.backdrop):.0f} ms")
    data, start = project_bytes(window.document.project), process_time()
    parse_project(data, "")
    print(f"Opening the project of {len(data) / 1e6:.1f} MB: {process_time() - start:.1f} s")
    window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=float, default=20)
    megabytes = parser.parse_args().megabytes
    with tempfile.TemporaryDirectory() as folder:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        os.environ["CAP_DESIGNER_PROFILE"] = folder
        application = QApplication()
        use_profile()
        generate(Path(folder, "plan.dxf"), megabytes)
        measure(Path(folder, "plan.dxf"))
        application.quit()


if __name__ == "__main__":
    main()
