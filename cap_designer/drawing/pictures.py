"""The plan and the front as pictures with a heading: PNG, SVG, or an image for the clipboard."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from cap_designer.drawing import heading
from cap_designer.drawing.front import paint_front
from cap_designer.drawing.plan import Plan, paint_plan, plan_height
from cap_designer.drawing.plan.names import readable_scale
from cap_designer.drawing.text import wrapped, write
from cap_designer.drawing.theme import LIGHT, elided
from cap_designer.files.disk import write_bytes
from cap_designer.files.exports.periods import stage_summary
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject, front_origin
from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import most_in_a_row
from cap_designer.model.plan.corridor import has_hall

WIDTH = 1200
MARGIN = 24.0
TALLEST_PLAN = 720.0
WIDTH_PER_FACILITY = 30  # a long row widens the picture, so that every name can be read
LARGEST_HALL = 2400.0
AROUND_A_HALL = 170.0  # for margins, rulers and gates
STAGE_CAPTION = 40.0
PRINT_SCALE = 3.0
PRINT_DPI = 300
MOST_PIXELS_ACROSS = 16_000


class Picture(NamedTuple):
    title: str
    size: QSize
    paint: Callable[[QPainter], None]


def plan_of(subject: Subject, before: Layout | None = None, legend: bool = True) -> Plan:
    """Every exported plan starts from this."""
    underlay = subject.project.underlay
    return Plan(
        subject.layout,
        subject.problem,
        show_flows=subject.show_flows,
        show_traffic=subject.show_traffic,
        period=subject.period,
        before=before,
        legend=legend,
        underlay=underlay if underlay and underlay.in_exports else None,
    )


def plan_picture(subject: Subject) -> Picture:
    """The stages of a plan stand one below the other. It grows where names could not be read."""
    stages = subject.stages
    plans = [plan_of(stage, stage.before if subject.show_moves else None) for stage in stages]
    width, tallest = map(max, zip(*map(_readable_size, plans), strict=True))
    height = min(max(plan_height(plan, width - 2 * MARGIN) for plan in plans), tallest)
    caption = STAGE_CAPTION if subject.period or len(stages) > 1 else 0.0

    def paint(painter: QPainter, rect: QRectF) -> None:
        for number, (stage, plan) in enumerate(zip(stages, plans, strict=True)):
            x, y = rect.left(), rect.top() + number * (caption + height) + caption
            if caption:
                text = elided(one_line(stage_summary(stage)), 15, rect.width(), True)
                write(painter, x, y - 12, text, LIGHT.text, 15, anchor=0, bold=True)
            paint_plan(painter, QRectF(x, y, rect.width(), height), plan)

    return _headed(subject, int(width), len(stages) * (caption + height), paint)


def _readable_size(plan: Plan) -> tuple[float, float]:
    """The picture's width, and how high the plan may be."""
    wanted, tallest = float(WIDTH_PER_FACILITY * most_in_a_row(plan.layout)), TALLEST_PLAN
    if plan.geometry.corridor is None:
        scale = min(readable_scale(plan), LARGEST_HALL / max(plan.extent.width, plan.extent.height))
        wanted = scale * plan.extent.width + AROUND_A_HALL
        tallest = max(tallest, scale * plan.extent.height + AROUND_A_HALL / 2)
    return int(min(max(WIDTH, wanted), MOST_PIXELS_ACROSS)), tallest


def front_picture(subject: Subject) -> Picture:
    if not subject.front:
        raise InputError("there is no current front to draw; solve the problem first")

    def paint(painter: QPainter, rect: QRectF) -> None:
        paint_front(painter, rect.adjusted(0, 12, 0, -26), subject)
        origin = one_line(front_origin(subject.project))
        write(painter, rect.left(), rect.bottom() - 6, origin, LIGHT.muted, anchor=0)

    return _headed(subject, WIDTH, 560, paint)


def _headed(
    subject: Subject, width: int, height: float, paint_body: Callable[[QPainter, QRectF], None]
) -> Picture:
    sentence = one_line(subject.sentence) if has_hall(subject.problem) else ""
    lines = wrapped(sentence, WIDTH - 2 * MARGIN, 15)[:3] if sentence else []
    below = MARGIN + heading.HEIGHT
    body = QRectF(MARGIN, below + 22 * len(lines), width - 2 * MARGIN, height)
    size = QSize(width, round(body.bottom() + MARGIN / 2))

    def paint(painter: QPainter) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), LIGHT.background)
        top = QRectF(MARGIN, MARGIN, WIDTH - 2 * MARGIN, heading.HEIGHT)
        heading.paint_heading(painter, top, subject)
        for number, line in enumerate(lines):
            write(painter, MARGIN, below + 10 + 22 * number, line, LIGHT.text, 15, anchor=0)
        paint_body(painter, body)

    return Picture(subject.heading, size, paint)


def print_image(picture: Picture) -> QImage:
    scale = min(PRINT_SCALE, MOST_PIXELS_ACROSS / max(picture.size.width(), picture.size.height()))
    image = QImage(picture.size * scale, QImage.Format.Format_RGB32)
    image.fill(LIGHT.background)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        picture.paint(painter)
    dots_per_metre = round(PRINT_DPI / 0.0254)
    image.setDotsPerMeterX(dots_per_metre)
    image.setDotsPerMeterY(dots_per_metre)
    return image


def written(buffer: QBuffer) -> bytes:
    """Qt's writers do not report a full disk, so they write to memory first."""
    return bytes(buffer.data().data())


def write_png(path: Path, picture: Picture) -> None:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(print_image(picture)):
        raise InputError(f"{path}: cannot be written: {writer.errorString()}")
    write_bytes(path, written(buffer))


def write_svg(path: Path, picture: Picture) -> None:
    buffer = QBuffer()
    generator = QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(picture.size)
    generator.setViewBox(QRectF(0, 0, picture.size.width(), picture.size.height()))
    generator.setTitle(picture.title)
    generator.setDescription("Drawn by CAP Designer")
    with QPainter(generator) as painter:
        picture.paint(painter)
    write_bytes(path, _portable(written(buffer).decode()).encode())


def _portable(svg: str) -> str:
    """Qt names only this machine's font, and lets through characters that XML forbids."""

    def with_fallback(tag: re.Match[str]) -> str:
        return re.sub(r'font-family="([^"]*)"', r'font-family="\1, Arial, sans-serif"', tag[0])

    return "\n".join(map(one_line, re.sub(r"<[^>]*>", with_fallback, svg).split("\n")))
