"""The colours and fonts of every picture. Sizes are in the painter's units, like screen pixels."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPalette, QPen


class Theme:
    def __init__(self, dark: bool) -> None:
        def colour(on_light: str, on_dark: str) -> QColor:
            return QColor(on_dark if dark else on_light)

        self.background = colour("#ffffff", "#1b1f24")
        self.text = colour("#1c2733", "#e8edf2")
        self.muted = colour("#5d6b7a", "#9eabb8")  # captions, axes and dimension lines
        self.grid = colour("#dfe4ea", "#363d46")
        self.facility = colour("#e1ecf7", "#2a3d52")
        self.facility_edge = colour("#46688c", "#88aacd")
        self.quiet = colour("#e9ecf0", "#2f353d")  # a facility that stays while others move
        self.quiet_edge = colour("#a3adb8", "#66717d")
        self.floor = colour("#fbfcfd", "#20252b")  # a hall's
        self.wall = colour("#3a4654", "#aab6c3")
        self.zone = colour("#2e7d4f", "#72c795")
        self.gate = colour("#0b6e7a", "#62cfdb")
        self.corridor = colour("#f3f1ec", "#2b2c2e")
        self.aisle = colour("#ebe7de", "#34353a")  # one of several, which must show on the floor
        self.aisle_edge = colour("#c4bba5", "#5c5b55")
        self.region = colour("#7b3fb3", "#c9a0f5")
        self.service = colour("#9db2c9", "#546b85")  # the hatching
        self.traffic = colour("#ee9f62", "#b8692a")
        self.unused = colour("#d3d9e0", "#3b434d")  # the hatching
        self.clearance = colour("#bfdcc8", "#3c6049")
        self.flow = colour("#d9620f", "#ffa14f")
        self.accent = colour("#1565c0", "#6cb4ff")  # the front, and what is selected
        self.selected = colour("#a9cdf5", "#27598f")  # a selected facility's fill
        self.kept = colour("#7b3fb3", "#c9a0f5")  # today's and other kept layouts
        self.changed = colour("#ffd76e", "#63500f")  # what is moved or new, and notices
        self.changed_edge = colour("#8a5a00", "#ecc351")
        self.good = colour("#17753a", "#6fd391")
        self.bad = colour("#c22a2a", "#ff8a80")
        self.broken = colour("#fbdedb", "#582c2c")  # a facility that breaks a rule


LIGHT, DARK = Theme(dark=False), Theme(dark=True)


def theme_for(palette: QPalette) -> Theme:
    return DARK if palette.color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT


@lru_cache(maxsize=64)
def font(size: int, bold: bool = False) -> QFont:
    """The application's font, unhinted so that text is equally wide at every resolution."""
    result = QFont()
    result.setPixelSize(size)
    result.setBold(bold)
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return result


@lru_cache(maxsize=16384)
def text_width(text: str, size: int, bold: bool = False) -> float:
    return QFontMetricsF(font(size, bold)).horizontalAdvance(text)


@lru_cache(maxsize=4096)
def elided(text: str, size: int, width: float, bold: bool = False) -> str:
    """The text on one line, cut short with an ellipsis if it is wider than `width`."""
    line = " ".join(text.split())
    return QFontMetricsF(font(size, bold)).elidedText(line, Qt.TextElideMode.ElideRight, width)


def faded(colour: QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def pen(colour: QColor, width: float = 1.0, dashed: bool = False) -> QPen:
    result = QPen(colour, width)
    result.setCapStyle(Qt.PenCapStyle.FlatCap)
    result.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    if dashed:
        result.setDashPattern([4, 2.5])
    return result
