"""What a pasted block leaves open: its decimal mark, and sometimes what kind of table it is."""

import re
from collections.abc import Iterable, Mapping
from typing import TypeVar

from PySide6.QtWidgets import QApplication, QMessageBox

from cap_designer.files.tables.numbers import marks_shown, typed
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.gui.widgets.messages import message_box

Answer = TypeVar("Answer")
_PARTS = re.compile(r"([^\d.,]{0,9})([\d.,](?:.{0,99}\d)?)(\D*)")


class Cancelled(Exception):
    """The planner would rather not paste."""


def ask(headline: str, text: str, answers: Mapping[Answer, str]) -> Answer:
    box = message_box(QApplication.activeWindow(), headline, text)
    box.setIcon(QMessageBox.Icon.Question)
    chosen: list[Answer] = []
    for answer, label in answers.items():
        button = box.addButton(label, QMessageBox.ButtonRole.AcceptRole)
        button.clicked.connect(lambda _=False, answer=answer: chosen.append(answer))
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.exec()
    if not chosen:
        raise Cancelled
    return chosen[0]


def respelled(texts: Iterable[str]) -> dict[str, str]:
    """The numbers among a block's cells, read with one decimal mark and written as we write them.

    As in an import, a number that fits only one mark decides for all. Otherwise the planner does.
    """
    # A unit or a currency may stand on either side of the digits.
    parts = {text: found for text in dict.fromkeys(texts) if (found := _PARTS.fullmatch(text))}
    numbers = {text: number for text in parts if (number := typed(parts[text][2]))}
    marks = marks_shown(parts[text][2] for text in numbers)
    doubtful = next((text for text, number in numbers.items() if number.ambiguous), None)
    if doubtful and len(marks) != 1:
        point, comma = map(number_text, numbers[doubtful][:2])
        answers = {"point": f"{point} (decimal point)", "comma": f"{comma} (decimal comma)"}
        why = "The copied cells do not show which is their decimal mark. Your answer holds for all."
        by_comma = ask(f"Which number is '{doubtful}'?", why, answers) == "comma"
    else:
        by_comma = marks == {"comma"}
    values = {
        text: comma if point is None or (by_comma and comma is not None) else point
        for text, (point, comma, _) in numbers.items()
    }
    return {text: parts[text][1] + number_text(values[text]) + parts[text][3] for text in values}
