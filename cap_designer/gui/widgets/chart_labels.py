"""Where the names of a chart's marked points stand."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QRectF

DOT_RADIUS = 5


def arrange_labels(
    view: pg.ViewBox, labels: Sequence[pg.TextItem], points: NDArray[np.float64]
) -> None:
    """Put each name at the side of its point where it is in sight and covers the least."""
    mapping, sight = view.childTransform() * view.sceneTransform(), view.sceneBoundingRect()
    dots = points * (mapping.m11(), mapping.m22()) + (mapping.dx(), mapping.dy())
    taken: list[QRectF] = []

    def fault(rect: QRectF) -> tuple[int, bool, int]:
        reach = (rect.width() / 2 + DOT_RADIUS, rect.height() / 2 + DOT_RADIUS)
        covered = (abs(dots - rect.center().toTuple()) < reach).all(axis=1).sum()
        return sum(map(rect.intersects, taken)), not sight.contains(rect), covered

    for label in filter(pg.TextItem.isVisible, labels):
        point, size = mapping.map(label.pos()), label.textItem.boundingRect()
        width, height = size.width(), size.height()
        ink = size.adjusted(3, 4, -3, -4).translated(point)
        sides = [(5, -height), (-width / 2, -height - 7), (-width - 5, -height)]
        sides += [(9, -height / 2), (5, 0), (-width - 5, 0), (-width, -height - 16)]
        sides += [(-width - 9, -height / 2), (5, height / 2)]
        _, _, x, y = min(
            (fault(ink.translated(x, y)), rank, x, y) for rank, (x, y) in enumerate(sides)
        )
        taken.append(ink.translated(x, y))
        label.setAnchor((-x / width, -y / height))
