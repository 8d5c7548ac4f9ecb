"""Text in a DXF drawing that reads as it was typed."""

import re
from unicodedata import east_asian_width, name

from ezdxf.document import Drawing
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.layouts import Modelspace

from cap_designer.files.exports.plain_text import one_line
from cap_designer.model.base.plane import Box, Point

STYLE, FONT = "CAP", "arial.ttf"
_INDIC = (
    *("DEVANAGARI", "BENGALI", "GUJARATI", "GURMUKHI", "ORIYA"),
    *("KANNADA", "MALAYALAM", "SINHALA", "TAMIL", "TELUGU"),
)
# Scripts that Arial lacks, by how their letters' Unicode names begin, and the Windows font of each.
# Chinese comes last, because Korean and Japanese names may hold its characters too.
_SCRIPTS = (
    (("HANGUL", "HALFWIDTH HANGUL"), "CAP_KOREAN", "malgun.ttf"),
    (("HIRAGANA", "KATAKANA", "HALFWIDTH KATAKANA"), "CAP_JAPANESE", "msgothic.ttc"),
    (("THAI",), "CAP_THAI", "tahoma.ttf"),
    (_INDIC, "CAP_INDIC", "Nirmala.ttf"),
    (("KHMER", "LAO "), "CAP_KHMER_LAO", "LeelawUI.ttf"),
    (("MYANMAR",), "CAP_MYANMAR", "mmrtext.ttf"),
    (("TIBETAN",), "CAP_TIBETAN", "himalaya.ttf"),
    (("ETHIOPIC", "TIFINAGH"), "CAP_AFRICAN", "ebrima.ttf"),
    (("ARMENIAN", "GEORGIAN"), "CAP_CAUCASIAN", "sylfaen.ttf"),
    (("CJK", "IDEOGRAPHIC", "FULLWIDTH", "BOPOMOFO"), "CAP_CJK", "simsun.ttc"),
)

_CODES = re.compile(r"%[%<]|[\\^]")
# MTEXT can escape what TEXT cannot. An empty group, {}, splits a code without showing.
_ESCAPES = {"\\": "\\\\{}", "{": "\\{", "}": "\\}", "^": "^ ", "%": "%{}"}


def width_of(text: str) -> float:
    """A generous guess of the width at a capital height of 1: the CAD program picks the font."""
    return sum(1.45 if east_asian_width(letter) in ("W", "F") else 0.85 for letter in text)


def _style_for(text: str, drawing: Drawing) -> str:
    letters = [name(letter, "") for letter in text if not letter.isascii()]
    for beginnings, style, font in _SCRIPTS:
        if any(letter.startswith(beginnings) for letter in letters):
            if style not in drawing.styles:
                drawing.styles.add(style, font=font)
            return style
    return STYLE


def add_name(
    space: Modelspace, name: str, box: Box, letter: float, layer: str, note: str = ""
) -> None:
    """In the middle of the box, as large as fits, with a `note` in smaller letters under it."""
    width = width_of(name)
    flat = min(letter, 0.9 * box.width / width, box.height / 4)
    standing = min(letter, 0.85 * box.height / width, box.width / 4)
    upright = standing > 1.4 * flat
    height = standing if upright else flat
    add_text(space, name, box.centre, height, layer, upright=upright)
    if note:
        x, y = box.centre
        beside = (x + 1.4 * height, y) if upright else (x, y - 1.4 * height)
        add_text(space, note, beside, 0.6 * height, "NOTES", upright=upright)


def add_text(
    space: Modelspace,
    text: str,
    at: Point,
    height: float,
    layer: str,
    *,
    centred: bool = True,
    upright: bool = False,
) -> None:
    """Plain TEXT, which every CAD program reads, unless the text looks like a control code."""
    line = one_line(text)
    style = _style_for(line, space.doc)
    attributes = {"layer": layer, "style": style, "rotation": 90 if upright else 0}
    anchor = "MIDDLE_CENTER" if centred else "MIDDLE_LEFT"
    if _CODES.search(line):
        escaped = line.translate(str.maketrans(_ESCAPES))
        paragraph = space.add_mtext(escaped, {**attributes, "char_height": height})
        paragraph.set_location(at, attachment_point=MTextEntityAlignment[anchor])
    else:
        entity = space.add_text(line, height=height, dxfattribs=attributes)
        entity.set_placement(at, align=TextEntityAlignment[anchor])
