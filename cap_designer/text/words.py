"""Units, lists and plurals in words."""

from collections.abc import Iterable

from cap_designer.text.figures import format_number, notation


def with_unit(value: float, unit: str) -> str:
    return f"{format_number(value)} {unit}".strip()


def in_unit(label: str, unit: str) -> str:
    """A heading, such as "Length (m)"."""
    return f"{label} ({unit})" if unit else label


def area_unit(unit: str) -> str:
    return f"{unit}²" if unit else ""


def point_text(point: tuple[float, float]) -> str:
    """With a semicolon where the comma marks decimals."""
    between = "; " if notation().decimal == "," else ", "
    return f"({between.join(map(format_number, point))})"


def counted(number: float, one: str, several: str = "") -> str:
    """Such as "1 move" or "3 facilities". Give `several` where it is not `one` with an s."""
    return f"{format_number(number)} {one if number == 1 else several or one + 's'}"


def listed(items: Iterable[str], most: int = 5, last: str = "and") -> str:
    """Such as "a, b and c", or with no `last` "a, b, c". Those beyond `most` are only counted."""
    words = list(items)
    if len(words) > most:
        words[most:], last = [f"{format_number(len(words) - most)} more"], last or "and"
    if last and len(words) > 1:
        return f"{', '.join(words[:-1])} {last} {words[-1]}"
    return ", ".join(words)


def quoted(names: Iterable[str], last: str = "and") -> str:
    """A list of names in quotes, for a message."""
    return listed((f"'{name}'" for name in names), last=last)


def years_text(years: float) -> str:
    """Such as "8 months" or "2.4 years"."""
    if years < 1 / 12:
        return "less than a month"
    months = round(years * 12)
    return counted(months, "month") if months < 12 else counted(round(years, 1), "year")


def sentence(text: object) -> str:
    """A message or a clause, with a capital and a full stop."""
    words = str(text).strip()
    return words[:1].upper() + words[1:] + ("" if words.endswith((".", "?", "!")) else ".")
