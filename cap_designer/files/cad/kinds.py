"""Tell a drawing from other files by how it begins, and what its layers can hold."""

import re
from pathlib import Path
from typing import Literal, get_args

from cap_designer.model.base.errors import InputError

DrawingKind = Literal["dxf", "dwg", "pdf", "picture"]
Role = Literal["walls", "aisles", "zones", "facilities", "gates", "regions"]
LAYER_ROLES: tuple[Role, ...] = get_args(Role)

BINARY_DXF = b"AutoCAD Binary DXF\r\n\x1a\0"
DRAWINGS = "*.dxf *.dwg *.pdf *.png *.jpg *.jpeg"
DWG_ADVICE = (
    "this is a DWG file, which only CAD programs can read. Open it in yours, choose Save As, "
    "and pick the file type DXF (in AutoCAD, the command DXFOUT). With no CAD program, the free "
    "ODA File Converter turns a DWG into a DXF"
)
_BEGINNINGS: dict[DrawingKind, bytes] = {
    "dxf": rb"AutoCAD Binary DXF|(\xef\xbb\xbf)?(\s*999\r?\n.*\n)*\s*0\s*[\r\n]\s*SECTION\s",
    "dwg": rb"AC(1\d{3}|[12]\.\d\d?)\0",
    "pdf": rb"%PDF-",
    "picture": rb"\x89PNG|\xff\xd8\xff",
}
_SUFFIXES: dict[str, DrawingKind] = {".dxf": "dxf", ".dwg": "dwg", ".pdf": "pdf"}
_SUFFIXES |= dict.fromkeys((".png", ".jpg", ".jpeg"), "picture")


def kind_by_content(data: bytes) -> DrawingKind | None:
    return next((kind for kind, start in _BEGINNINGS.items() if re.match(start, data[:4096])), None)


def drawing_kind(path: Path) -> DrawingKind | None:
    """A file that is named like a drawing counts as one, since its reader then says what fails."""
    try:
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as file:
                if (kind := kind_by_content(file.read(4096))) in ("dxf", "dwg"):
                    return kind
    except OSError:
        pass
    return _SUFFIXES.get(path.suffix.lower())


def only_drawing(paths: list[Path]) -> Path | None:
    drawings = [path for path in paths if drawing_kind(path)]
    if len(drawings) > 1:
        raise InputError(f"{drawings[1]}: a project has one drawing, and {drawings[0]} is one too")
    return next(iter(drawings), None)
