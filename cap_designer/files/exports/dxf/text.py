"""Text in a DXF drawing that reads as it was typed."""

import re
from unicodedata import east_asian_width, name

from ezdxf.document import Drawing
from ezdxf.entities import Insert
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment

from cap_designer.files.cad.own import LONGEST_NAME, NAME_TAG
from cap_designer.files.exports.dxf.sheet import Sheet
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


def reads_back(name: str) -> bool:
    """Whether a plain line of text holds it just as it is."""
    plain = name == " ".join(one_line(name).split()) and len(name) <= LONGEST_NAME
    return plain and not _CODES.search(name)


def add_name(
    sheet: Sheet, name: str, box: Box, layer: str, note: str = "", block: Insert | None = None
) -> None:
    """In the middle of the box, as large as fits, with a `note` in smaller letters under it.

    The name of a `block` is its attribute, which a text stands in for where it would be misread.
    """
    width = width_of(name)
    flat = min(sheet.letter, 0.9 * box.width / width, box.height / 4)
    standing = min(sheet.letter, 0.85 * box.height / width, box.width / 4)
    upright = standing > 1.4 * flat
    height = standing if upright else flat
    if block:
        line = one_line(name)
        attributes = _attributes(sheet, line, layer, upright) | {"height": sheet.size(height)}
        attribute = block.add_attrib(NAME_TAG, line[:250].rstrip("^"), dxfattribs=attributes)
        attribute.set_placement(sheet.at(box.centre), align=TextEntityAlignment.MIDDLE_CENTER)
        attribute.is_invisible = not reads_back(name)
    if not (block and reads_back(name)):
        add_text(sheet, name, box.centre, height, layer, upright=upright)
    if note:
        x, y = box.centre
        beside = (x + 1.4 * height, y) if upright else (x, y - 1.4 * height)
        add_text(sheet, note, beside, 0.6 * height, "NOTES", upright=upright)


def add_text(
    sheet: Sheet,
    text: str,
    at: Point,
    height: float,
    layer: str,
    *,
    centred: bool = True,
    upright: bool = False,
) -> None:
    """Plain TEXT, which every CAD program reads, unless the text looks like a control code."""
    line, height = one_line(text), sheet.size(height)
    attributes = _attributes(sheet, line, layer, upright)
    anchor = "MIDDLE_CENTER" if centred else "MIDDLE_LEFT"
    if _CODES.search(line):
        escaped = line.translate(str.maketrans(_ESCAPES))
        paragraph = sheet.space.add_mtext(escaped, {**attributes, "char_height": height})
        paragraph.set_location(sheet.at(at), attachment_point=MTextEntityAlignment[anchor])
    else:
        entity = sheet.space.add_text(line, height=height, dxfattribs=attributes)
        entity.set_placement(sheet.at(at), align=TextEntityAlignment[anchor])


def _attributes(sheet: Sheet, line: str, layer: str, upright: bool) -> dict[str, object]:
    style = _style_for(line, sheet.document)
    return sheet.on(layer) | {"style": style, "rotation": sheet.angle(90 * upright)}
