"""The sections of a DXF file, sorted into layers, line types and definitions."""

import cmath
import math
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from ezdxf.colors import DXF_DEFAULT_COLORS

from cap_designer.files.cad.dxf import lines, texts
from cap_designer.files.cad.dxf.definition import (
    BY_BLOCK,
    BY_LAYER,
    Affine,
    Definition,
    Insertion,
    Pen,
)
from cap_designer.files.cad.dxf.hatches import Hatches
from cap_designer.files.cad.dxf.records import CUT_OFF, Record
from cap_designer.files.cad.own import APPLICATION
from cap_designer.model.base.errors import InputError
from cap_designer.model.underlay.drawing import INK

# They draw nothing that a plan needs, so leaving them out is not worth a word.
_IDLE = {"POINT", "VIEWPORT", "SEQEND", "VERTEX", "WIPEOUT", "XLINE", "RAY", "LIGHT", "SUN"}
_OTHER_FILES = {"IMAGE", "PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY", "PDFREFERENCE", "OLE2FRAME"}
_DRAWN_BY_BLOCK = {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "ACAD_TABLE"}
_PEN_CODES = (8, 62, 420, 6, 48)


class LayerEntry(NamedTuple):
    name: str
    colour: int = INK
    off: bool = False
    line_type: str = "CONTINUOUS"


class Document:
    """Names are looked up in capitals, since CAD programs ignore their case."""

    def __init__(self, records: Iterable[Record]) -> None:
        self.header: dict[str, float] = {}
        self.layers: dict[str, LayerEntry] = {}
        self.line_types: dict[str, tuple[float, ...]] = {}
        self.definitions: dict[str, Definition] = {}
        self.model, self.paper = Definition(""), Definition("")
        self.references: list[str] = []  # to other files, which are never opened
        self.left_out = Counter[str]()
        self._stretches: dict[str, float] = {}  # of letters, by text style
        self._arrows: dict[str, float] = {}  # their length, by dimension style
        self._pens: dict[tuple[str | None, ...], Pen] = {}
        self._readers: dict[str, Callable[[Record, Pen, Definition], None]] = {
            **lines.READERS,
            **texts.READERS,
            **dict.fromkeys(("HATCH", "MPOLYGON"), Hatches().read),
        }
        self._read(records)

    def _read(self, records: Iterable[Record]) -> None:
        section, block, complete = "", None, False
        held: list[Record] = []  # an entity, and the vertices or attributes that follow it
        for record in records:
            kind = record.kind
            if held and kind in ("VERTEX", "ATTRIB"):
                held.append(record)
                continue
            if held:
                on_paper = 67 in held[0].tags and held[0].whole(67)
                self._entity(held[0], held[1:], block or (self.paper if on_paper else self.model))
                held = []
            if kind == "SECTION":
                section = "".join(record.every(2)[:1]).strip()
                self._header(record)
            elif kind == "ENDSEC":
                section, block, complete = "", None, complete or section == "ENTITIES"
            elif section == "TABLES":
                self._table_entry(record)
            elif kind in ("BLOCK", "ENDBLK"):
                block = self._block(record) if kind == "BLOCK" else None
            elif (block or section == "ENTITIES") and kind not in _IDLE:
                held = [record]
        if not complete:
            raise InputError(CUT_OFF)

    def _header(self, record: Record) -> None:
        for code, name, value in zip(record.codes, record.values, record.values[1:], strict=False):
            if code == 9:
                with suppress(ValueError):
                    if math.isfinite(float(value)):
                        self.header[name.strip()] = float(value)

    def _table_entry(self, record: Record) -> None:
        name = record.text(2).strip()
        if record.kind == "LAYER":
            off = record.whole(62) < 0 or bool(record.whole(70) & 1)
            colour = _colour(record)
            line_type = record.text(6).strip().upper()
            self.layers[name.upper()] = LayerEntry(name, max(colour, INK), off, line_type)
        elif record.kind == "LTYPE":
            self.line_types[name.upper()] = _dashes(map(record.parsed, record.every(49)))
        elif record.kind == "STYLE":
            self._stretches[name.upper()] = abs(record.number(41)) or 1.0
        elif record.kind == "DIMSTYLE":
            self._arrows[name.upper()] = record.number(41, 0.18) * (record.number(40) or 1.0)

    def _block(self, record: Record) -> Definition:
        name = record.text(2).strip()
        if record.whole(70) & (4 | 8):
            self.references.append(record.text(1).strip() or name)
        self.definitions[name.upper()] = block = Definition(name, record.point(10))
        return block

    def _pen(self, record: Record) -> Pen:
        key = tuple(map(record.tags.get, _PEN_CODES))
        if (pen := self._pens.get(key)) is None:
            layer, line_type = record.text(8).strip() or "0", record.text(6, "BYLAYER")
            pen = Pen(layer, _colour(record), line_type.strip().upper(), record.number(48, 1.0))
            self._pens[key] = pen
        return pen

    def _entity(self, record: Record, parts: list[Record], into: Definition) -> None:
        kind, pen = record.kind, self._pen(record)
        if 60 in record.tags and record.whole(60):
            return  # invisible
        facts = _facts(record) if 1001 in record.tags else ""
        if facts and kind != "INSERT":  # only a block has facts, so it becomes one
            name = f"*{len(self.definitions)} with facts"
            into.insertions.append(Insertion(name, pen, facts=facts))
            into = self.definitions[name.upper()] = Definition("")
        try:
            if kind in self._readers:
                self._readers[kind](record, pen, into)
            elif kind == "MTEXT":
                stretch = self._stretches.get(record.text(7, "STANDARD").upper(), 1.0)
                texts.paragraphs(record, pen, into, stretch)
            elif kind == "LEADER":
                lines.leader(record, pen, into, self._arrows.get(record.text(3).upper(), 0.0))
            elif kind == "POLYLINE":
                lines.polyline(record, parts, pen, into)
            elif kind == "INSERT":
                self._insertion(record, parts, pen, into).facts = facts
            elif kind in _DRAWN_BY_BLOCK:
                x, y = record.point(10 if kind == "ACAD_TABLE" else 12)
                name, detail = "".join(record.every(2)[:1]).strip(), pen._replace(kind="detail")
                into.insertions.append(Insertion(name, detail, Affine(dx=x, dy=y)))
            elif kind in _OTHER_FILES:
                self.references.append(kind)
            else:
                self.left_out[kind] += 1
        except InputError:
            raise
        except Exception:  # ezdxf raises all sorts for an entity that makes no sense
            self.left_out[kind] += 1

    def _insertion(
        self, record: Record, parts: list[Record], pen: Pen, into: Definition
    ) -> Insertion:
        turn = cmath.rect(1, math.radians(record.number(50)))
        along, up = turn * record.number(41, 1.0), 1j * turn * record.number(42, 1.0)
        place = Affine(along.real, up.real, along.imag, up.imag, *record.point(10))
        steps = turn * record.number(44), 1j * turn * record.number(45)
        if plane := Affine.of_plane(record):
            place = plane.after(place)
            steps = (
                complex(*plane.at(steps[0].real, steps[0].imag)),
                complex(*plane.at(steps[1].real, steps[1].imag)),
            )
        columns, rows = (max(record.whole(70 + n), 1) if steps[n] else 1 for n in (0, 1))
        insertion = Insertion(record.text(2).strip(), pen, place, (columns, rows), steps)
        for part in parts:
            insertion.attributes.append((part.text(2).strip(), texts.attribute_text(part)))
            own = self._pen(part)
            layer = pen.layer if own.layer == "0" else own.layer
            texts.READERS["ATTRIB"](part, own._replace(layer=layer, kind="detail"), into)
        into.insertions.append(insertion)
        return insertion


def _colour(record: Record) -> int:
    if 420 in record.tags:
        return record.whole(420) & 0xFFFFFF
    index = abs(record.whole(62, 256))
    return {0: BY_BLOCK, 7: INK}.get(index, DXF_DEFAULT_COLORS[index] if index < 256 else BY_LAYER)


def _dashes(lengths: Iterable[float]) -> tuple[float, ...]:
    """A dash and a gap in turn, from lengths that are negative for gaps."""
    found = [0.0]
    for length in lengths:
        if (length < 0) != (len(found) % 2 == 0):
            found.append(0.0)
        found[-1] += abs(length)
    if len(found) % 2:
        found[0] += found[-1]
        found.pop()
    return tuple(found[:12])


def _facts(record: Record) -> str:
    chunks, ours = [], False
    for code, value in zip(record.codes, record.values, strict=True):
        ours = value.strip() == APPLICATION if code == 1001 else ours
        if ours and code == 1000:
            chunks.append(value)
    return "".join(chunks)
