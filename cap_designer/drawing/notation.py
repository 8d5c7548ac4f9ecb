"""Numbers as the user's system writes them."""

from PySide6.QtCore import QLocale

from cap_designer.text.figures import Notation, use_notation


def use_system_notation() -> None:
    """The window reads typed numbers by the same locale, so inputs and results agree."""
    use_notation(_system_notation)


def _system_notation() -> Notation:
    locale = QLocale()
    # Many fonts lack the narrow blank that French groups with.
    return Notation(locale.decimalPoint(), locale.groupSeparator().replace("\u202f", "\xa0"))
