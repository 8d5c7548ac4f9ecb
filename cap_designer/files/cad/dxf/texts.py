"""The entities that are text."""

import math
import re
from collections.abc import Callable

from ezdxf.tools.text import caret_decode

from cap_designer.files.cad.dxf.definition import Affine, Definition, Pen
from cap_designer.files.cad.dxf.records import Record, unescaped
from cap_designer.model.underlay.drawing import Label

MOST_CHARACTERS = 5000
_SIGNS = {"c": "Ø", "d": "°", "p": "±", "%": "%"}
_FORMATS = re.compile(
    r"\\(?P<sign>[\\{}])|\\S(?P<stack>[^;]{0,99});|\\[ACcFfHQTWp][^;]{0,199};|\\[PNX~LlOoKk]|[{}]"
)
_UP = {0: 0.0, 1: -0.3, 2: 0.5, 3: 1.0}  # by TEXT's vertical alignment
_ALIGNED, _MIDDLE, _FITTED = 3, 4, 5


def _carets(text: str) -> str:
    return caret_decode(text) if "^" in text else text


def _signs(text: str) -> str:
    def sign(code: re.Match[str]) -> str:
        return chr(int(code[1])) if code[1].isdigit() else _SIGNS.get(code[1].lower(), "")

    return re.sub(r"%%([cdpuok%]|[0-9]{3})", sign, text[:MOST_CHARACTERS], flags=re.IGNORECASE)


def plain_paragraphs(text: str) -> str:
    """A pattern does in a tenth of the time what ezdxf's parser does."""

    def plain(code: re.Match[str]) -> str:
        if code["stack"] is not None:
            return " " + re.sub(r"[#^] ?", "/", code["stack"]).strip("/")
        return code["sign"] or {"\\P": "\n", "\\N": "\n", "\\X": "\n", "\\~": " "}.get(code[0], "")

    return _carets(_FORMATS.sub(plain, _signs(text)))


def attribute_text(record: Record) -> str:
    if 101 in record.codes:  # one of several lines
        pairs = list(zip(record.codes, record.values, strict=True))[record.codes.index(101) :]
        return plain_paragraphs(unescaped("".join(text for code, text in pairs if code in (1, 3))))
    return _carets(_signs(record.text(1)))


def _add(label: Label, pen: Pen, into: Definition, plane: Affine | None = None) -> None:
    if label.text.strip() and label.height > 0 and math.isfinite(sum(label[1:9])):
        into.labels.append((plane.label(label) if plane else label, pen))


def _text(record: Record, pen: Pen, into: Definition) -> None:
    is_text = record.kind == "TEXT"
    if not is_text and record.whole(70) & 1:
        return  # an invisible attribute
    across, up = record.whole(72), record.whole(73 if is_text else 74)
    (x, y), angle = record.point(10), record.number(50)
    if 11 not in record.tags:
        across = up = 0
    elif across in (_ALIGNED, _FITTED):
        x, y = (x + record.number(11)) / 2, (y + record.number(21)) / 2
    elif across or up:
        x, y = record.point(11)
    anchor = {0: 0.0, 2: 1.0}.get(across, 0.5), 0.5 if across == _MIDDLE else _UP.get(up, 0.0)
    text, stretch = attribute_text(record), abs(record.number(41, 1.0)) or 1.0
    label = Label(text, x, y, record.number(40, 1.0), angle, *anchor, stretch=stretch)
    _add(label, pen, into, Affine.of_plane(record))


def _constant_attribute(record: Record, pen: Pen, into: Definition) -> None:
    if record.whole(70) & 2:
        _text(record, pen, into)


def paragraphs(record: Record, pen: Pen, into: Definition, stretch: float) -> None:
    text = unescaped("".join(record.every(3)) + record.tags.get(1, ""))
    x, y = record.point(11)
    angle = math.degrees(math.atan2(y, x)) if x or y else record.number(50)
    row, column = divmod(min(max(record.whole(71, 1), 1), 9) - 1, 3)
    height, wrap = record.number(40, 1.0), max(record.number(41), 0.0)
    if own := re.match(r"(?:\{|\\[ACFfp][^;]*;)*\\H([0-9]*\.?[0-9]+)(x?);", text):
        height = float(own[1]) * (height if own[2] else 1)
    place = *record.point(10), height, angle, column / 2, 1 - row / 2, wrap, stretch
    _add(Label(plain_paragraphs(text), *place), pen, into)


def _multileader(record: Record, pen: Pen, into: Definition) -> None:
    context = record.entity().context
    for leader in context.leaders:
        landing = leader.last_leader_point
        tail = landing, landing + leader.dogleg_vector * leader.dogleg_length
        for line in leader.lines:
            into.add(((at.x, at.y) for at in (*line.vertices, *tail)), pen._replace(kind="detail"))
    if text := context.mtext:
        words, across = plain_paragraphs(unescaped(text.default_content)), (text.alignment - 1) / 2
        place = text.insert.x, text.insert.y, context.char_height, text.text_direction.angle_deg
        _add(Label(words, *place, across, 1.0, text.width), pen, into)


READERS: dict[str, Callable[[Record, Pen, Definition], None]] = {
    "TEXT": _text,
    "ATTRIB": _text,
    "ATTDEF": _constant_attribute,
    "MULTILEADER": _multileader,
    "MLEADER": _multileader,
}
