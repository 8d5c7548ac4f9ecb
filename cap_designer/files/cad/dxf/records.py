"""A DXF file as records of tags.

Loading a whole document with ezdxf takes several times as long, cannot be cancelled, and fails on
sections that a plan does not need. So only the intricate entities are left to it.
"""

import re
import struct
from collections.abc import Callable, Iterator
from itertools import islice, pairwise
from typing import Any

import numpy as np
from ezdxf.entities import factory
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.lldxf.extendedtags import ExtendedTags
from ezdxf.lldxf.tagger import binary_tags_loader, tag_compiler
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from cap_designer.files.cad.kinds import BINARY_DXF
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Point
from cap_designer.text.figures import format_number

Progress = Callable[[float], None]  # takes the share that is done, and raises to cancel
Tags = tuple[list[int], list[str]]

CHUNK = 200_000  # characters between two reports of progress
EMBEDDED_OBJECT = 101
CUT_OFF = "the file is damaged: it ends in the middle. Copy or save it again"


class Record:
    """An entity or a table's entry. Where a code repeats, `tags` has its last value."""

    __slots__ = ("codes", "kind", "line", "tags", "values")

    def __init__(self, codes: list[int], values: list[str], line: int) -> None:
        self.kind, self.codes, self.values, self.line = values[0].strip(), codes, values, line
        self.tags = dict(zip(codes, values, strict=True))
        if EMBEDDED_OBJECT in self.tags:
            self.tags = dict(zip(codes[: codes.index(EMBEDDED_OBJECT)], values, strict=False))

    def number(self, code: int, default: float = 0.0) -> float:
        value = self.tags.get(code)
        return default if value is None else self.parsed(value)

    def parsed(self, value: str) -> float:
        try:
            return float(value)
        except ValueError:
            if re.fullmatch(r"\s*-?\d+,\d+\s*", value):  # some exporters follow the system's comma
                return float(value.replace(",", "."))
            raise _damaged(
                self.line + 2 * self.values.index(value) + 1, value, "a number"
            ) from None

    def whole(self, code: int, default: int = 0) -> int:
        value = self.number(code, default)
        return int(value) if abs(value) < 2**63 else default

    def point(self, code: int) -> Point:
        return self.number(code), self.number(code + 10)

    def text(self, code: int, default: str = "") -> str:
        return unescaped(self.tags.get(code, default))

    def every(self, code: int) -> list[str]:
        return [value for own, value in zip(self.codes, self.values, strict=True) if own == code]

    def points(self, code: int) -> list[Point]:
        xs, ys = (map(self.parsed, self.every(own)) for own in (code, code + 10))
        return list(zip(xs, ys, strict=False))

    def parts(self, first_code: int, end_code: int = -1) -> list["Record"]:
        """Its tags, cut before each with this code."""
        codes, end = self.codes, self.codes.index(end_code) if end_code in self.codes else None
        starts = [at for at, code in enumerate(codes[:end]) if code == first_code]
        spans = pairwise([*starts, end or len(codes)])
        return [Record(codes[a:b], self.values[a:b], self.line + 2 * a) for a, b in spans]

    def entity(self) -> Any:
        """As ezdxf understands it."""
        tags = map(DXFTag, (*self.codes, 0), (self.kind, *self.values[1:], "EOF"))
        return factory.load(ExtendedTags(list(tag_compiler(tags))[:-1]))


def unescaped(text: str) -> str:
    if "\\U+" not in text and "\\M+" not in text:
        return text
    try:
        plain = decode_mif_to_unicode(decode_dxf_unicode(text))
    except ValueError:
        return text
    return plain.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def read_records(data: bytes, progress: Progress) -> Iterator[Record]:
    chunks = _binary_tags if data.startswith(BINARY_DXF) else _text_tags
    codes: list[int] = []
    values: list[str] = []
    line = 1
    for more_codes, more_values in chunks(data, progress):
        starts = (np.flatnonzero(np.array(more_codes) == 0) + len(codes)).tolist()
        starts = [0, *starts] if codes[:1] == [0] else starts
        codes += more_codes
        values += more_values
        for start, end in pairwise(starts):
            yield Record(codes[start:end], values[start:end], line + 2 * start)
        if starts and starts[-1]:
            codes, values, line = codes[starts[-1] :], values[starts[-1] :], line + 2 * starts[-1]
    if codes:
        yield Record(codes, values, line)


def _text_tags(data: bytes, progress: Progress) -> Iterator[Tags]:
    end = data.rfind(b"ENDSEC")
    if end < 0 or not re.match(rb"ENDSEC\s*(\x1a?\Z|0\s+EOF|999\s)", data[end : end + 200]):
        raise InputError(CUT_OFF)
    text = _decoded(data[: end + len("ENDSEC")]).lstrip()
    text = text.replace("\r", "" if "\n" in text[:4096] else "\n")
    at, line, left = 0, 1, list[str]()
    while at < len(text):
        progress(at / len(text))
        if (end := text.find("\n", at + CHUNK)) < 0:
            end = len(text)
        lines, at = left + text[at:end].split("\n"), end + 1
        left = [lines.pop()] if len(lines) % 2 else []
        try:
            codes = list(map(int, lines[::2]))
        except ValueError:
            bad = next(n for n in range(0, len(lines), 2) if not _is_code(lines[n]))
            raise _damaged(line + bad, lines[bad], "a group code") from None
        yield codes, lines[1::2]
        line += len(lines)


def _is_code(text: str) -> bool:
    return bool(re.fullmatch(r"\s*-?[0-9]{1,9}\s*", text))


def _decoded(data: bytes) -> str:
    """Newer files are UTF-8 whatever code page they name, and so are some that claim to be old."""
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        version = re.search(rb"\$ACADVER\s+1\s+(\w+)", data[:CHUNK])
        page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", data[:CHUNK])
        if version and version[1] >= b"AC1021":
            return data.decode("utf-8-sig", "replace")
        return data.decode(toencoding(page[1].decode() if page else ""), "replace")


def _binary_tags(data: bytes, progress: Progress) -> Iterator[Tags]:
    if b"EOF" not in data[-20:]:
        raise InputError(CUT_OFF)
    tags, done = binary_tags_loader(data, "replace"), 0
    while True:
        try:
            chunk = list(islice(tags, CHUNK // 10))
        except (DXFError, LookupError, ValueError, struct.error) as error:
            raise InputError("the file is damaged: its binary data make no sense") from error
        if not chunk:
            return
        done += len(chunk)
        progress(min(8 * done / len(data), 1.0))  # a tag takes about 8 bytes
        values = (tag.value.hex() if isinstance(tag.value, bytes) else tag.value for tag in chunk)
        yield [tag.code for tag in chunk], list(map(str, values))


def _damaged(line: int, found: str, wanted: str) -> InputError:
    shown = "".join(letter for letter in found.strip()[:30] if letter.isprintable())
    return InputError(
        f"the file is damaged: line {format_number(line)} should hold {wanted}, but holds "
        f"'{shown}'. Save it again from your CAD program"
    )
