"""The colours and fonts of every picture. Sizes are in the painter's units, like screen pixels."""

from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPalette, QPen


@dataclass(frozen=True, eq=False)
class Theme:
    background: QColor
    text: QColor
    muted: QColor  # captions, axes and dimension lines
    grid: QColor
    facility: QColor
    facility_edge: QColor
    quiet: QColor  # the fill of a facility that stays while others move
    quiet_edge: QColor
    floor: QColor  # a hall's
    wall: QColor
    zone: QColor
    gate: QColor
    corridor: QColor
    unused: QColor  # the hatching
    clearance: QColor
    flow: QColor
    accent: QColor  # the front, and what is selected
    selected: QColor  # a selected facility's fill
    kept: QColor  # today's and other kept layouts
    changed: QColor  # the fill of what is moved or new, and of notices
    changed_edge: QColor
    good: QColor
    bad: QColor
    broken: QColor  # the fill of a facility that breaks a rule


LIGHT = Theme(
    background=QColor("#ffffff"),
    text=QColor("#1c2733"),
    muted=QColor("#5d6b7a"),
    grid=QColor("#dfe4ea"),
    facility=QColor("#e1ecf7"),
    facility_edge=QColor("#46688c"),
    quiet=QColor("#e9ecf0"),
    quiet_edge=QColor("#a3adb8"),
    floor=QColor("#fbfcfd"),
    wall=QColor("#3a4654"),
    zone=QColor("#2e7d4f"),
    gate=QColor("#0b6e7a"),
    corridor=QColor("#f3f1ec"),
    unused=QColor("#d3d9e0"),
    clearance=QColor("#bfdcc8"),
    flow=QColor("#d9620f"),
    accent=QColor("#1565c0"),
    selected=QColor("#a9cdf5"),
    kept=QColor("#7b3fb3"),
    changed=QColor("#ffe08a"),
    changed_edge=QColor("#8a5a00"),
    good=QColor("#17753a"),
    bad=QColor("#c22a2a"),
    broken=QColor("#fbdedb"),
)

DARK = Theme(
    background=QColor("#1b1f24"),
    text=QColor("#e8edf2"),
    muted=QColor("#9eabb8"),
    grid=QColor("#363d46"),
    facility=QColor("#2a3d52"),
    facility_edge=QColor("#88aacd"),
    quiet=QColor("#2f353d"),
    quiet_edge=QColor("#66717d"),
    floor=QColor("#20252b"),
    wall=QColor("#aab6c3"),
    zone=QColor("#72c795"),
    gate=QColor("#62cfdb"),
    corridor=QColor("#2b2c2e"),
    unused=QColor("#3b434d"),
    clearance=QColor("#3c6049"),
    flow=QColor("#ffa14f"),
    accent=QColor("#6cb4ff"),
    selected=QColor("#27598f"),
    kept=QColor("#c9a0f5"),
    changed=QColor("#63500f"),
    changed_edge=QColor("#ecc351"),
    good=QColor("#6fd391"),
    bad=QColor("#ff8a80"),
    broken=QColor("#582c2c"),
)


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
