"""The underlay in a project file: its lines and text, packed, so that it needs no other file."""

import math
import zlib
from functools import lru_cache
from typing import Annotated

import msgspec
import numpy as np
from msgspec import Meta
from numpy.typing import NDArray

from cap_designer.files.project.schema import Record, UnderlayRecord
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_BLOCKS, MAX_LABELS, MAX_LAYERS, MAX_POINTS
from cap_designer.model.base.plane import Point
from cap_designer.model.underlay.drawing import NO_BLOCK, Block, Drawing, Label, Layer, Style
from cap_designer.model.underlay.underlay import Underlay

MOST_PACKED = 60_000_000  # bytes; as text they leave a fifth of a project file for the rest
MOST_UNPACKED = 300_000_000
DIGITS = 10  # that are kept of a coordinate, counted from the drawing's size


class _Content(Record):
    """Lists of numbers are as `_packed` makes them. Coordinates are multiples of 10 ** -digits."""

    digest: str
    layers: Annotated[tuple[Layer, ...], Meta(max_length=MAX_LAYERS)]
    styles: tuple[Style, ...]
    labels: Annotated[tuple[Label, ...], Meta(max_length=MAX_LABELS)]
    blocks: Annotated[tuple[Block, ...], Meta(max_length=MAX_BLOCKS)]
    unit_code: Annotated[int, Meta(ge=0, le=24)]
    picture: bytes
    picture_size: Point
    digits: Annotated[int, Meta(ge=-20, le=20)]
    xs: bytes
    ys: bytes
    starts: bytes
    style_of: bytes
    block_of: bytes


def underlay_record(underlay: Underlay) -> UnderlayRecord:
    return UnderlayRecord(
        name=underlay.drawing.name,
        scale=underlay.scale,
        origin=underlay.origin,
        turn=underlay.turn,
        hidden=sorted(underlay.hidden),
        shown=underlay.shown,
        in_exports=underlay.in_exports,
        drawing=packed_drawing(underlay.drawing),
    )


def read_underlay(record: UnderlayRecord) -> Underlay:
    try:
        drawing = _unpacked_drawing(record.name, record.drawing)
    except (zlib.error, msgspec.DecodeError, ValueError, RecursionError) as error:
        raise InputError(
            'the drawing in the project file is damaged; remove "underlay" from it to open the rest'
        ) from error
    placing = record.scale, record.origin, record.turn
    return Underlay(drawing, *placing, frozenset(record.hidden), record.shown, record.in_exports)


@lru_cache(maxsize=2)  # unsaved work is copied after every edit
def packed_drawing(drawing: Drawing) -> bytes:
    size = max(drawing.extent.width, drawing.extent.height) or 1.0
    farthest = abs(drawing.points).max(initial=1.0)
    digits = min(DIGITS - math.floor(math.log10(size)), 17 - math.ceil(math.log10(farthest)), 20)
    xs, ys = np.rint(drawing.points * 10.0**digits).T
    lists = xs, ys, drawing.starts, drawing.style_of, drawing.block_of
    plain = (getattr(drawing, name) for name in _Content.__struct_fields__[:8])
    content = _Content(*plain, digits, *map(_packed, lists))  # type: ignore[call-arg]
    data = zlib.compress(msgspec.msgpack.encode(content), 1)
    if len(data) > MOST_PACKED:
        raise InputError(
            f"{drawing.name}: the drawing would take more than the limit of 60 MB in the project. "
            "Save only the layers and the part that the hall needs"
        )
    return data


def _unpacked_drawing(name: str, data: bytes) -> Drawing:
    plain = zlib.decompressobj().decompress(data, MOST_UNPACKED)
    content = msgspec.msgpack.decode(plain, type=_Content)
    fields = msgspec.structs.asdict(content)
    points = np.stack([_unpacked(fields.pop(axis)) for axis in ("xs", "ys")], axis=1)
    fields["points"] = points / 10.0 ** fields.pop("digits")
    fields |= {key: _unpacked(fields[key]) for key in ("starts", "style_of", "block_of")}
    drawing = Drawing(name, **fields)
    if not _is_whole(drawing):
        raise ValueError("its parts do not fit together")
    return drawing


def _is_whole(drawing: Drawing) -> bool:
    def within(numbers: NDArray[np.intp] | list[int], least: int, end: int) -> bool:
        return not len(numbers) or bool(least <= np.min(numbers) and np.max(numbers) < end)

    starts, labels, blocks, styles = drawing.starts, drawing.labels, drawing.blocks, drawing.styles
    sizes = [*drawing.picture_size, *(size for s in styles for size in (s.width, *s.dashes))]
    layers = [part.layer for parts in (styles, labels, blocks) for part in parts]
    turns = [block.turn for block in blocks]
    return (
        len(starts) - 1 == len(drawing.style_of) == len(drawing.block_of)
        and (starts[0], starts[-1]) == (0, len(drawing.points))
        and bool(min(drawing.picture_size) > 0 if drawing.picture else len(drawing.points))
        and within(np.diff(starts), 2, MAX_POINTS + 1)
        and within(drawing.style_of, 0, len(styles))
        and within(drawing.block_of, NO_BLOCK, len(blocks))
        and within([label.block for label in labels], NO_BLOCK, len(blocks))
        and within(layers, 0, len(drawing.layers))
        and all(NO_BLOCK <= block.parent < number for number, block in enumerate(blocks))
        and all(0 <= size < math.inf for size in sizes)
        and bool(np.isfinite(turns).all() and np.isfinite([label[1:9] for label in labels]).all())
    )


def _packed(numbers: NDArray[np.float64] | NDArray[np.intp]) -> bytes:
    """Differences, with the bytes of like weight together, which compress far better."""
    steps = np.diff(numbers.astype(np.int64), prepend=0).view(np.int64)
    return ((steps << 1) ^ (steps >> 63)).astype("<i8").view(np.uint8).reshape(-1, 8).T.tobytes()


def _unpacked(data: bytes) -> NDArray[np.int64]:
    folded = np.frombuffer(data, np.uint8).reshape(8, -1).T.copy().view("<i8").ravel()
    return np.cumsum((folded >> 1) ^ -(folded & 1))
