"""The underlay as a pale picture behind the plan."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from time import perf_counter

from PySide6.QtCore import QObject, QRectF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QRegion, QTransform

from cap_designer.drawing.theme import Theme
from cap_designer.drawing.underlay.rendering import from_middle, render
from cap_designer.model.underlay.underlay import Underlay

PALE = 0.45
PRINT_SCALE = 3.0
MOST_PIXELS = 30e6
AT_ONCE = 0.04  # seconds in which a drawing must be done to be painted afresh for every move
SLICE = 0.015
REST_MS = 80  # of the view, before a large drawing is painted afresh
MOST_KEPT = 4


@dataclass(eq=False)
class _Rendering:
    content: tuple[object, ...]  # what it shows, whatever the view
    transform: QTransform  # from the drawing to the image
    image: QImage
    steps: Iterator[None]
    seconds: float = 0.0

    @classmethod
    def begun(
        cls, underlay: Underlay, to_view: QTransform, rect: QRectF, theme: Theme, ratio: float
    ) -> "_Rendering":
        image = QImage((rect.size() * ratio).toSize(), QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(Qt.GlobalColor.transparent)
        transform = to_view * _to_image(rect, ratio)
        # Qt is many times as quick with lines of one pixel.
        width = 1.0 if len(underlay.drawing.points) > 100_000 else max(0.6 * ratio, 1.0)
        steps = render(image, underlay, transform, theme, width)
        return cls((underlay.drawing, underlay.hidden, theme), transform, image, steps)

    def advance(self, seconds: float) -> bool:
        """Whether it is done."""
        start = perf_counter()
        done = not any(perf_counter() - start > seconds for _ in self.steps)
        self.seconds += perf_counter() - start
        return done

    def placing(self, to_view: QTransform) -> QTransform:
        return self.transform.inverted()[0] * to_view


def _to_image(rect: QRectF, ratio: float) -> QTransform:
    return QTransform(ratio, 0, 0, ratio, -ratio * rect.left(), -ratio * rect.top())


def paint_for_print(
    painter: QPainter, underlay: Underlay, plan_to_view: QTransform, rect: QRectF, theme: Theme
) -> None:
    """As an image, so that a large drawing makes neither the file nor its viewer slow."""
    ratio = min(PRINT_SCALE, (MOST_PIXELS / max(rect.width() * rect.height(), 1)) ** 0.5)
    rendering = _Rendering.begun(underlay, from_middle(underlay, plan_to_view), rect, theme, ratio)
    rendering.advance(float("inf"))
    painter.save()
    painter.setOpacity(PALE)
    painter.drawImage(rect, rendering.image)
    painter.restore()


class Backdrop(QObject):
    """For a widget. While a large drawing is painted bit by bit, earlier images stand in."""

    def __init__(self, parent: QObject, repaint: Callable[[], None], opacity: float = PALE) -> None:
        super().__init__(parent)
        self._repaint, self.opacity = repaint, opacity
        self._done: list[_Rendering] = []
        self._begun: dict[float, _Rendering] = {}  # by the top of each plan's place
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._go_on)

    @property
    def is_sharp(self) -> bool:
        return not self._begun

    def paint(
        self,
        painter: QPainter,
        underlay: Underlay,
        plan_to_view: QTransform,
        rect: QRectF,
        theme: Theme,
    ) -> None:
        rect, ratio = QRectF(rect.toAlignedRect()), painter.device().devicePixelRatioF()
        to_view = from_middle(underlay, plan_to_view)
        if rect.isEmpty() or not to_view.isInvertible():
            return
        self._done = [one for one in self._done if one.content[0] == underlay.drawing]
        wanted = (underlay.drawing, underlay.hidden, theme), to_view * _to_image(rect, ratio)
        size = (rect.size() * ratio).toSize()

        def fits(one: _Rendering) -> bool:
            return (one.content, one.transform) == wanted and one.image.size() == size

        if not any(map(fits, (*self._done, *self._begun.values()))):
            fresh = self._begun[rect.top()] = _Rendering.begun(
                underlay, to_view, rect, theme, ratio
            )
            was_slow = bool(self._done) and self._done[-1].seconds > AT_ONCE
            if not was_slow and fresh.advance(AT_ONCE):
                self._keep(self._begun.pop(rect.top()))
            else:
                self._timer.start(REST_MS)
        painter.save()
        painter.setOpacity(self.opacity)
        if exact := next(filter(fits, self._done), None):
            painter.drawImage(rect, exact.image)
        else:
            self._paint_stand_ins(painter, to_view, rect)
        painter.restore()

    def _paint_stand_ins(self, painter: QPainter, to_view: QTransform, rect: QRectF) -> None:
        """The latest image, and round it the one that shows the most."""
        left, base = QRegion(rect.toRect()), painter.transform()
        for one in dict.fromkeys(self._done[-1:] + self._done[:1]):
            painter.setTransform(base)
            painter.setClipRegion(left)
            painter.setTransform(one.placing(to_view), combine=True)
            painter.drawImage(0, 0, one.image)
            covered = one.placing(to_view).mapRect(QRectF(one.image.rect())).intersected(rect)
            left -= QRegion(covered.toRect())

    def _keep(self, rendering: _Rendering) -> None:
        """The first of those kept is the one that shows the most."""
        alike = [one for one in self._done if one.content == rendering.content]
        widest = min([rendering, *alike], key=lambda one: abs(one.transform.determinant()))
        self._done = list(dict.fromkeys([widest, *alike[2 - MOST_KEPT :], rendering]))

    def _go_on(self) -> None:
        with suppress(StopIteration):
            place = next(iter(self._begun))
            if self._begun[place].advance(SLICE):
                self._keep(self._begun.pop(place))
                self._repaint()
            self._timer.start(0)
