"""The moves on a page: their table, or where that has no room a key to their numbers."""

from collections.abc import Sequence
from functools import partial
from math import ceil

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.signs import badge_width, paint_badge
from cap_designer.drawing.report.pages import LINE, Pages
from cap_designer.drawing.report.pagination import BODY, GAP, Block
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import LIGHT, elided, text_width
from cap_designer.files.exports.moves import how_to_read, move_table
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.project.move_list import move_list
from cap_designer.text.figures import format_number

LEAST_KEY = 2 * LINE + GAP


def moves_within(subject: Subject, room: float) -> tuple[list[Block], bool]:
    """The blocks, and whether they hold the whole table."""
    table = Pages()
    if len(subject.moved) * LINE < room:
        add_move_table(table, subject)
    if 0 < sum(b.gap + b.height - b.give for b in table.blocks) <= room + GAP:
        return table.blocks, True
    return _key_of_moves(subject, room), False


def add_move_table(pages: Pages, subject: Subject) -> None:
    how = how_to_read(subject.problem, subject.before or subject.layout, subject.entry.layout)
    pages.add_paragraph(f"{subject.moved_in_words} {how}", LIGHT.muted, with_next=True)
    pages.add_table(move_table(subject))


def _key_of_moves(subject: Subject, room: float) -> list[Block]:
    """Each number with its facility, and with its price if there is room for that."""
    listed = move_list(subject.problem, subject.before or subject.layout, subject.layout)
    if not (steps := dict(sorted({s.number: s for s in listed if s.number}.items()))):
        return []
    in_money, indent = subject.project.appraisal.in_money, badge_width(len(steps)) + 5
    names = [one_line(s.name if s.before else f"{s.name}: new") for s in steps.values()]
    priced = [
        name if step.price is None else f"{name}: {in_money(step.price)}"
        for name, step in zip(names, steps.values(), strict=True)
    ]
    for texts in (priced, names):
        width = min(indent + max(text_width(text, SMALL) for text in texts) + 12, BODY.width() / 3)
        lines = ceil(len(texts) / int(BODY.width() / width + 1e-9))
        if lines * LINE <= room:
            return [Block(lines * LINE, partial(_paint_key, texts, lines, width, indent), GAP / 2)]
    note = Pages()
    count = format_number(len(steps))
    note.add_paragraph(f"The list of moves that follows names all {count} by number.", LIGHT.muted)
    return note.blocks if room >= LINE else []


def _paint_key(
    texts: Sequence[str], lines: int, least: float, indent: float, painter: QPainter, rect: QRectF
) -> None:
    width = min(rect.width() / ceil(len(texts) / lines), 1.5 * least)
    for number, text in enumerate(texts):
        x, y = rect.left() + number // lines * width, rect.top() + (number % lines + 0.5) * LINE
        paint_badge(painter, QPointF(x + indent / 2 - 2.5, y), number + 1, LIGHT)
        write(painter, x + indent, y, elided(text, SMALL, width - indent - 8), LIGHT.text, anchor=0)
