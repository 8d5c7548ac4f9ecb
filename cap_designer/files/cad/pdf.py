"""A page of a PDF as a picture, with its lines to snap to. PDFium opens no other file."""

import ctypes
import threading
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray
from pypdfium2 import raw

from cap_designer.files.cad.dxf.records import Progress
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Point
from cap_designer.model.underlay.drawing import NO_BLOCK, Drawing, Layer, Style

LONGEST_SIDE = 6000  # pixels
MOST_STROKES = 100_000
MOST_NESTING = 8

_one_at_a_time = threading.Lock()  # PDFium must not run in two threads


def read_page(
    blank: Drawing, data: bytes, number: int, progress: Progress
) -> tuple[Drawing, NDArray[np.uint8], int]:
    """The drawing with no picture yet, its pixels in RGB, and how many pages there are."""
    with _one_at_a_time:
        try:
            with pdfium.PdfDocument(data) as document:
                page = document[min(number, len(document)) - 1]
                size = page.get_size()
                strokes = list(islice(_strokes(page, _to_sheet(page), progress), MOST_STROKES))
                progress(0.4)
                bitmap = page.render(
                    LONGEST_SIDE / max(size), rev_byteorder=True, may_draw_forms=False
                )
                pixels, pages = np.array(bitmap.to_numpy()[..., :3], order="C"), len(document)
        except (pdfium.PdfiumError, ValueError) as error:
            locked = getattr(error, "err_code", None) == raw.FPDF_ERR_PASSWORD
            cause = "protected by a password. Print it to a new PDF" if locked else "damaged"
            raise InputError(f"the PDF is {cause}") from error
    progress(0.7)
    drawing = replace(
        blank,
        layers=(Layer("Lines"),),
        styles=(Style(0, "edge"),),
        points=np.array([point for stroke in strokes for point in stroke]).reshape(-1, 2),
        starts=np.cumsum([0, *map(len, strokes)]),
        style_of=np.zeros(len(strokes), np.intp),
        block_of=np.full(len(strokes), NO_BLOCK),
        picture_size=size,
    )
    return drawing, pixels, pages


def _to_sheet(page: Any) -> Any:
    """From the page's coordinates to those of the sheet as it is shown: cropped and turned."""
    (left, bottom, right, top), turn = page.get_bbox(), page.get_rotation()
    width, height = page.get_size()
    centred = pdfium.PdfMatrix().translate(-(left + right) / 2, -(bottom + top) / 2)
    return centred.rotate(turn).translate(width / 2, height / 2)


def _strokes(page: Any, to_sheet: Any, progress: Progress) -> Iterator[list[Point]]:
    outer = [to_sheet]  # by the level of the forms that an object lies in
    kinds = raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM
    for count, part in enumerate(page.get_objects(kinds, MOST_NESTING)):
        if count % 500 == 0:
            progress(0.4 * min(count / MOST_STROKES, 1))
        matrix = part.get_matrix().multiply(outer[part.level])
        if part.type == raw.FPDF_PAGEOBJ_FORM:
            outer[part.level + 1 :] = [matrix]
            continue
        for stroke in _straight_parts(part):
            placed = [matrix.on_point(*point) for point in stroke]
            if len(placed) > 1 and all(abs(x) + abs(y) < 1e9 for x, y in placed):
                yield placed


def _straight_parts(path: Any) -> Iterator[list[Point]]:
    x, y, stroke = ctypes.c_float(), ctypes.c_float(), list[Point]()
    for number in range(min(raw.FPDFPath_CountSegments(path), MOST_STROKES)):
        segment = raw.FPDFPath_GetPathSegment(path, number)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_LINETO:
            yield stroke
            stroke = []
        stroke.append((x.value, y.value))
    yield stroke
