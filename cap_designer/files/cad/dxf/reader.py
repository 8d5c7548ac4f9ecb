"""Read a DXF file. It opens no other file, whatever the drawing refers to."""

import hashlib
import logging
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cap_designer.files.cad.dxf.document import Document
from cap_designer.files.cad.dxf.expansion import expanded
from cap_designer.files.cad.dxf.records import Progress, read_records
from cap_designer.files.cad.kinds import DWG_ADVICE, kind_by_content
from cap_designer.files.disk import read_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.model.underlay.drawing import Drawing
from cap_designer.text.words import listed, quoted

READING_SHARE = 0.85  # of the time; expanding the blocks takes the rest
_FEET_AND_INCHES = (3, 4)  # values of $LUNITS

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # its remarks are for programmers


class Opened(NamedTuple):
    drawing: Drawing
    notices: tuple[str, ...] = ()
    in_inches: bool = False  # its lengths are set to be written as feet and inches
    pages: int = 1


def read_dxf(path: Path, progress: Progress = lambda share: None) -> Opened:
    data = read_bytes(path)
    try:
        if (kind := kind_by_content(data)) != "dxf":
            cause = "this is no DXF drawing, or its beginning is damaged"
            raise InputError(
                DWG_ADVICE if kind == "dwg" else cause if data else "the file is empty"
            )
        document = Document(read_records(data, lambda share: progress(READING_SHARE * share)))
        root = document.paper if document.model.is_empty else document.model
        with np.errstate(all="ignore"):
            fields = expanded(
                document, root, lambda share: progress(READING_SHARE + (1 - READING_SHARE) * share)
            )
        notices = tuple(_notices(document))
        if not len(fields["points"]):
            raise InputError(" ".join(("the drawing has no lines.", *notices)))
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    code = document.header.get("$INSUNITS", 0)
    digest = hashlib.sha256(data).hexdigest()
    drawing = Drawing(path.name, digest, unit_code=int(code) if 0 < code < 25 else 0, **fields)
    return Opened(drawing, notices, document.header.get("$LUNITS") in _FEET_AND_INCHES)


def _notices(document: Document) -> Iterator[str]:
    if document.references:
        names = quoted(name[-80:] for name in dict.fromkeys(document.references))
        yield (
            f"The drawing refers to other files, which are not opened: {names}. "
            "To see other drawings in it, bind them in your CAD program."
        )
    if document.left_out:
        kinds = listed(f"{kind[:40]} ({count})" for kind, count in document.left_out.most_common())
        yield f"These objects cannot be shown: {kinds}. Explode them in your CAD program."
