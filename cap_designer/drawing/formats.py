"""The export formats by name. A writer is imported when used: some need Qt or load slowly."""

from pathlib import Path
from typing import Literal

from cap_designer.files.exports.subject import Subject
from cap_designer.model.base.errors import InputError
from cap_designer.text.words import listed

Motif = Literal["plan", "front"]

FORMATS = {
    ".png": "PNG picture",
    ".svg": "SVG picture",
    ".pdf": "PDF report",
    ".dxf": "DXF drawing",
    ".xlsx": "Excel workbook",
    ".csv": "CSV table",
}
PICTURES = (".png", ".svg")
PAINTED = (*PICTURES, ".pdf")  # these need a QGuiApplication


def format_of(path: Path, motif: Motif = "plan") -> str:
    """The path's suffix, if the motif can be exported in that format."""
    suffix, known = path.suffix.lower(), FORMATS if motif == "plan" else PICTURES
    if suffix not in known:
        what = "an export" if motif == "plan" else "a picture of the front"
        suffixes = listed(known, len(known), "or")
        raise InputError(f"{path}: the name of {what} must end in {suffixes}")
    return suffix


def export(
    path: Path, subject: Subject, motif: Motif = "plan", *, for_this_system: bool = False
) -> None:
    """Write the format that the path's suffix names. A failure leaves an old file whole."""
    suffix = format_of(path, motif)
    if suffix in PICTURES:
        from cap_designer.drawing import pictures

        picture = (pictures.plan_picture if motif == "plan" else pictures.front_picture)(subject)
        (pictures.write_png if suffix == ".png" else pictures.write_svg)(path, picture)
    elif suffix == ".pdf":
        from cap_designer.drawing.report import write_report

        write_report(path, subject)
    elif suffix == ".dxf":
        from cap_designer.files.exports.dxf import write_dxf

        write_dxf(path, subject)
    elif suffix == ".xlsx":
        from cap_designer.files.exports.workbook import write_workbook

        write_workbook(path, subject)
    else:
        from cap_designer.files.exports.csv_file import write_csv

        write_csv(path, subject, for_this_system)
