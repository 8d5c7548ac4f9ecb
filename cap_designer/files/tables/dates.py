"""Months in headers, and the times of a log."""

import re
from datetime import date, timedelta

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.sheet import Cell, Cells, Date, date_cell, plain_text
from cap_designer.files.tables.vocabulary import PERIODS

_DAY_ZERO = date(1899, 12, 30)  # of spreadsheets
_FIRST, _LAST = 10_000, 100_000  # days; a smaller number is a duration
_MONTHS = (
    "jan(uary?)? feb(ruary?)? (mar(ch|z)?|mrz|maerz) apr(il)? ma[iy] jun[ei]? jul[iy]? aug(ust)? "
    "sep(t|tember)? o[ck]t(ober)? nov(ember)? de[cz](ember)?"
)
_NAMED = [re.compile(rf"(?<![a-z]){month}(?![a-z])") for month in _MONTHS.split()]
_NUMBERED = re.compile(
    r"\b20\d\d[-./]?(\d\d)(?:-01)?$|\b(?:01\.)?(\d\d?)[-./]20\d\d\b"
    r"|\b(?:m|month|monat) ?(\d\d?)\b|(\d\d?)月"
)
_QUARTER = re.compile(r"\bq([1-4])\b")
_DATE = re.compile(r"(\d{4}|\d\d?)([-./])(\d\d?)\2(\d{4}|\d\d?)(?:[ t,]+(\d.*))?")
_TIME = re.compile(r"(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?:z|[-+][\d:]+)?")


def months_of(header: Cell) -> list[int]:
    """The months whose amounts stand under a header such as 'Qty Jan', '2027-01' or 'Q1'."""
    if isinstance(header, Date) and _FIRST < header.days < _LAST:
        return [(_DAY_ZERO + timedelta(header.days)).month]
    text = plain_text(header)[:80].replace("_", " ")
    if found := _QUARTER.search(text):
        months = [3 * int(found[1]) - before for before in (2, 1, 0)]
    elif found := _NUMBERED.search(text):
        months = [int(next(filter(None, found.groups())))]
    else:
        months = [number for number, name in enumerate(_NAMED, 1) if name.search(text)]
        found = _NAMED[months[0] - 1].search(text) if len(months) == 1 else None
    rest = re.sub(r"[\d年]|\bfy", "", text.replace(found[0], " ")).strip(" -./'") if found else ""
    is_amount = not rest or heading(rest).role == "amount" or rest in ("plan", "actual", "sales")
    return months if found and is_amount else []


def whole_year(header: Cells) -> list[int]:
    """The columns that have each month once between them."""
    months = {column: months_of(cell) for column, cell in header.items()} if len(header) > 4 else {}
    is_whole = sorted(month for some in months.values() for month in some) == list(range(1, 13))
    return sorted(column for column in months if months[column]) if is_whole else []


def is_rate(text: str) -> bool:
    """Trips per day in each month do not add up."""
    return any(PERIODS[unit].search(plain_text(text)) for unit in ("hour", "shift", "day", "week"))


def moment(cell: Cell | None, beside: Cell | None, *, month_first: bool) -> float | None:
    """In days. `beside` may hold the time of day, and `month_first` is for such as 3/4/2027."""
    if isinstance(cell, Date):
        return cell.days + _time(beside) * (cell.days % 1 == 0) if cell.days > _FIRST else None
    if not (parts := _DATE.fullmatch(plain_text(cell))):
        return None
    day, month, year = int(parts[1]), int(parts[3]), int(parts[4])
    if len(parts[1]) == 4:
        day, year = year, day
    elif month_first and parts[2] != ".":
        day, month = month, day
    try:
        days = (date(year + 2000 * (year < 100), month, day) - _DAY_ZERO).days
    except ValueError:
        return None
    return days + _time(parts[5] or beside) if len(parts[1]) == 4 or len(parts[4]) > 1 else None


def iso_date(text: str) -> Date:
    """The cell for '2027-01-31T08:30:00', or for the time 'PT08H30M00S'."""
    time = re.sub(r"PT(\d+)H(\d+)M(.*)S", r"\1:\2:\3", text)
    return date_cell(moment(text, None, month_first=False) or _time(time))


def _time(cell: Cell | None) -> float:
    if isinstance(cell, Date):
        return cell.days if cell.days < 1 else 0.0
    if not (parts := _TIME.fullmatch(plain_text(cell))):
        return 0.0
    hour = int(parts[1]) % 12 + 12 * (parts[4] == "pm") if parts[4] else int(parts[1])
    return (hour + int(parts[2]) / 60 + float(parts[3] or 0) / 3600) / 24
