"""Widgets side by side or one below the other, and the small ones that every form needs."""

from collections.abc import Mapping
from typing import Any, TypeVar

from PySide6.QtWidgets import QBoxLayout, QComboBox, QLabel, QLayout, QWidget

Box = TypeVar("Box", bound=QBoxLayout)


def fill(box: Box, *parts: QWidget | QLayout | None, margin: int | None = None) -> Box:
    """None stands for empty room that stretches."""
    if margin is not None:
        box.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            box.addStretch()
        elif isinstance(part, QLayout):
            box.addLayout(part)
        else:
            box.addWidget(part)
    return box


def label_for(text: str, field: QWidget) -> QLabel:
    label = QLabel(text)
    label.setBuddy(field)
    return label


def choice_box(titles: Mapping[Any, str]) -> QComboBox:
    """Its `currentData()` is the key of the chosen title."""
    box = QComboBox()
    for value, title in titles.items():
        box.addItem(title, value)
    return box
