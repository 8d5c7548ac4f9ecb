"""Put each block's content wherever the block is inserted."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from cap_designer.files.cad.dxf.definition import BY_BLOCK, BY_LAYER, Affine, Definition, Pen
from cap_designer.files.cad.dxf.document import Document, LayerEntry
from cap_designer.files.cad.dxf.records import Progress
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import (
    MAX_BLOCKS,
    MAX_LABELS,
    MAX_LAYERS,
    MAX_NESTING,
    MAX_POINTS,
)
from cap_designer.model.underlay.drawing import (
    INK,
    NO_BLOCK,
    Block,
    Label,
    Layer,
    Numbers,
    Points,
    Style,
    extent_of,
)
from cap_designer.text.figures import format_number

FARTHEST = 1e15  # a coordinate beyond it is a fault of the program that wrote the file
SAG = 1 / 30_000  # of an arc's straight pieces, as a share of the drawing's size
FEWEST_PIECES, MOST_PIECES = 12, 96  # of a whole circle


class _Use(NamedTuple):
    place: Affine
    pen: Pen  # of the insertion, with nothing left to inherit
    block: int


class _Size(NamedTuple):
    points: int
    labels: int
    blocks: int
    nesting: int


def expanded(document: Document, root: Definition, progress: Progress) -> dict[str, Any]:
    """The content of a `Drawing`, by field."""
    size = _size(document, root, (), {})
    _check(size.points, MAX_POINTS, "points")
    _check(size.labels, MAX_LABELS, "texts")
    _check(size.blocks, MAX_BLOCKS, "inserted blocks")
    return _Expansion(document, progress).fields(root)


def _check(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(
            f"with its blocks expanded it has more {what} than the limit of "
            f"{format_number(limit)}. Save only the layers and the part that the hall needs"
        )


def _size(
    document: Document, own: Definition, within: tuple[str, ...], known: dict[str, _Size]
) -> _Size:
    """Worked out for each block once, so that a drawing that would never end is soon refused."""
    points = len(own.coordinates) // 2 + 3 * len(own.arcs)
    labels, blocks, nesting = len(own.labels), 0, 0
    for insertion in own.insertions:
        if (inner := document.definitions.get(key := insertion.name.upper())) is None:
            continue
        if key in within:
            raise InputError(
                f"the block '{inner.name}' contains itself, so the drawing would never end. "
                "Repair it in your CAD program (in AutoCAD, the command AUDIT)"
            )
        if key not in known and len(within) < MAX_NESTING:
            known[key] = _size(document, inner, (*within, key), known)
        if key not in known or len(within) + known[key].nesting >= MAX_NESTING:
            raise InputError(
                f"blocks are nested more than {MAX_NESTING} deep, at '{inner.name}'. "
                "Explode some of them in your CAD program"
            )
        size, times = known[key], math.prod(insertion.counts)
        points, labels = points + times * size.points, labels + times * size.labels
        blocks, nesting = blocks + times * (size.blocks + 1), max(nesting, size.nesting + 1)
    return _Size(points, labels, blocks, nesting)


class _Expansion:
    def __init__(self, document: Document, progress: Progress) -> None:
        self._document, self._progress = document, progress
        self._layers: dict[LayerEntry, int] = {}
        self._styles: dict[Style, int] = {}
        self._blocks: list[Block] = []
        self._uses: dict[int, tuple[Definition, list[_Use]]] = {}

    def fields(self, root: Definition) -> dict[str, Any]:
        self._visit(root, _Use(Affine(), Pen(colour=INK, line_type="CONTINUOUS"), NO_BLOCK))
        sag, parts, labels, total = SAG * self._breadth(), [], list[Label](), 0
        for done, (definition, uses) in enumerate(self._uses.values()):
            self._progress(done / len(self._uses))
            points, counts, pens = _strokes(definition, sag / _largest(uses))
            _check(total := total + len(points) * len(uses), MAX_POINTS, "points")
            parts.append(self._placed(points, counts, pens, uses))
            labels += self._labels(definition, uses)
        _check(len(self._layers), MAX_LAYERS, "layers")
        points, counts, style_of, block_of = map(np.concatenate, zip(*parts, strict=True))
        is_sound = (abs(points) < FARTHEST).all(axis=1)
        sound = np.logical_and.reduceat(is_sound, np.cumsum(counts) - counts)
        return {
            "layers": tuple(Layer(*entry[:3]) for entry in self._layers),
            "styles": tuple(self._styles),
            "points": points[np.repeat(sound, counts)],
            "starts": np.concatenate([[0], np.cumsum(counts[sound])]),
            "style_of": style_of[sound],
            "block_of": block_of[sound],
            "labels": tuple(labels),
            "blocks": tuple(self._blocks),
        }

    def _visit(self, definition: Definition, use: _Use) -> None:
        self._uses.setdefault(id(definition), (definition, []))[1].append(use)
        for insertion in definition.insertions:
            if (inner := self._document.definitions.get(insertion.name.upper())) is None:
                continue
            pen, (along, up) = self._inherited(insertion.pen, use.pen), insertion.steps
            layer, attributes = self._layer(pen), tuple(insertion.attributes)
            first = insertion.place.after(Affine(dx=-inner.base[0], dy=-inner.base[1]))
            for column, row in product(*map(range, insertion.counts)):
                shift = column * along + row * up
                own = Affine(*first[:4], first.dx + shift.real, first.dy + shift.imag)
                if not math.isfinite(sum(place := use.place.after(own))):
                    continue
                if len(self._blocks) % 2000 == 0:
                    self._progress(0.0)
                turn = math.degrees(math.atan2(-place.xy, place.yy))
                block = Block(inner.name, layer, use.block, turn, attributes, insertion.facts)
                self._blocks.append(block)
                self._visit(inner, _Use(place, pen, len(self._blocks) - 1))

    def _breadth(self) -> float:
        """Roughly, the drawing's size."""
        found = [np.zeros((0, 2))]
        for definition, uses in self._uses.values():
            own = definition.coordinates + [at for arc in definition.arcs for at in arc[:2]]
            some = np.reshape(own, (-1, 2))[:: len(own) // 400 + 1]
            found.append(_at_each(some, uses[:: len(uses) // 20 + 1]))
        points = np.concatenate(found)
        points = points[(abs(points) < FARTHEST).all(axis=1)]
        extent = extent_of(points) if len(points) else None
        return max(extent.width, extent.height) if extent else 0.0

    def _entry(self, pen: Pen) -> LayerEntry:
        return self._document.layers.setdefault(pen.layer.upper(), LayerEntry(pen.layer))

    def _layer(self, pen: Pen) -> int:
        return self._layers.setdefault(self._entry(pen), len(self._layers))

    def _inherited(self, pen: Pen, outer: Pen) -> Pen:
        layer, colour, line_type, dash_scale, kind, width = pen
        entry = self._entry(outer if layer == "0" else pen)
        colour = {BY_LAYER: entry.colour, BY_BLOCK: outer.colour}.get(colour, colour)
        line_type = {"BYLAYER": entry.line_type, "BYBLOCK": outer.line_type}.get(
            line_type, line_type
        )
        kind = "detail" if outer.kind == "detail" and kind in ("line", "edge") else kind
        return Pen(entry.name, colour, line_type, dash_scale, kind, width)

    def _style(self, own: Pen, outer: Pen, size: float) -> int:
        pen, document = self._inherited(own, outer), self._document
        scale = abs(pen.dash_scale * document.header.get("$LTSCALE", 1.0))
        dashes = tuple(scale * length for length in document.line_types.get(pen.line_type, ()))
        dashes = dashes if 0 < sum(dashes) < FARTHEST else ()
        width = float(f"{min(pen.width * size, FARTHEST):.9g}") if pen.width else 0.0
        style = Style(self._layer(pen), pen.kind, pen.colour, dashes, width)
        return self._styles.setdefault(style, len(self._styles))

    def _placed(
        self, points: Points, counts: Numbers, pens: list[Pen], uses: list[_Use]
    ) -> tuple[Points, Numbers, Numbers, Numbers]:
        """The points, and each stroke's count of them, style and block."""
        distinct: dict[Pen, int] = {}
        pen_of = np.array([distinct.setdefault(pen, len(distinct)) for pen in pens], np.intp)
        wide = any(pen.width for pen in distinct)
        settings: dict[tuple[Pen, float], int] = {}
        keys = ((use.pen, use.place.size if wide else 1.0) for use in uses)
        setting_of = [settings.setdefault(key, len(settings)) for key in keys]
        styles = [[self._style(pen, *setting) for pen in distinct] for setting in settings]
        style_of = np.array(styles, np.intp)[:, pen_of][setting_of].ravel()
        block_of = np.repeat([use.block for use in uses], len(counts))
        return _at_each(points, uses), np.tile(counts, len(uses)), style_of, block_of

    def _labels(self, definition: Definition, uses: list[_Use]) -> Iterator[Label]:
        for use, (own, own_pen) in product(uses, definition.labels):
            label = own if use.block == NO_BLOCK else use.place.label(own)
            if all(abs(value) < FARTHEST for value in label[1:9]):
                pen = self._inherited(own_pen, use.pen)
                yield Label(*label[:9], self._layer(pen), pen.colour, use.block)


def _largest(uses: list[_Use]) -> float:
    return max(use.place.size for use in uses) or 1.0


def _at_each(points: Points, uses: list[_Use]) -> Points:
    places = np.array([use.place for use in uses])
    turned = points @ places[:, :4].reshape(-1, 2, 2).transpose(0, 2, 1)
    return (turned + places[:, None, 4:]).reshape(-1, 2)


def _strokes(definition: Definition, sag: float) -> tuple[Points, Numbers, list[Pen]]:
    """With each arc in as many straight pieces as it takes to look round."""
    points = np.array(definition.coordinates, float).reshape(-1, 2)
    counts = np.array(definition.counts, np.intp)
    if not definition.arcs:
        return points, counts, definition.pens
    x, y, radius, start, sweep = np.array(definition.arcs).T
    whole = (math.pi * np.sqrt(radius / (2 * sag or 1e-300))).clip(FEWEST_PIECES, MOST_PIECES)
    pieces = 2 * np.ceil(np.ceil(whole / 4) * 2 * sweep / math.tau - 1e-9).clip(1).astype(np.intp)
    _check(int(pieces.sum()), MAX_POINTS, "points")
    arc = np.repeat(np.arange(len(pieces)), pieces + 1)
    step = np.arange(len(arc)) - (np.cumsum(pieces + 1) - pieces - 1)[arc]
    angle = start[arc] + sweep[arc] * (step / pieces[arc]) % math.tau
    round_points = np.stack([x[arc], y[arc]], 1) + radius[arc, None] * np.stack(
        [np.cos(angle), np.sin(angle)], 1
    )
    return (
        np.concatenate([points, round_points]),
        np.concatenate([counts, pieces + 1]),
        definition.pens + definition.arc_pens,
    )
