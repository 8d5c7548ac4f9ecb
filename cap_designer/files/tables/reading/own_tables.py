"""Read our own sheets as `own_sheets.py` declares them."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from cap_designer.files.tables.names import Names
from cap_designer.files.tables.own_sheets import (
    MARK,
    SETTINGS,
    SHEETS,
    Column,
    Number,
    OwnSheet,
    Text,
    Word,
)
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.lengths import Size, read_size, unit_of_column
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import Cell, Place, cell_text, plain_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import MILLIMETRES, plain
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.money import Money
from cap_designer.text.words import listed

_SETTINGS = {plain(setting.label): setting for setting in SETTINGS.values()}
# Other labels that saved workbooks have.
_SETTINGS |= {"site length": SETTINGS["max_length"], "site depth": SETTINGS["max_depth"]}


def read_records(context: Context, names: Names, unit: str) -> Iterator[tuple[str, Any]]:
    """For each row, the key of its record and the item that it makes."""
    sheet = SHEETS[context.table.kind]
    _check_columns(context.table, sheet)
    for row, _ in data_rows(context):
        first = sheet.columns[0]
        word = _value(context, row, first) if "" not in sheet.records else ""
        if word is None:
            raise context.missing(row, first.role, first.what)
        record, values = sheet.records[word], list[object]()
        for column in record.columns:
            value = _value(context, row, column, names)
            if isinstance(value, Size):
                value = value.to(unit, unit_of_column(context.table, column.role))
            if column.holds == Text(names_facility=True) and value in values:
                raise context.place(row, column.role).error("a rule needs two different facilities")
            values.append(value)
        try:
            yield record.key, record.make(*values)
        except InputError as error:
            raise context.place(row, first.role).error(str(error)) from None


def read_settings(context: Context) -> dict[str, Any]:
    """By their keys in `SETTINGS`. Lengths are a `Size`, since the unit is not yet known."""
    values, seen = dict[str, Any](), dict[str, int]()
    for row, _ in context.table.body:
        label, place = context.cell(row, "setting"), context.place(row, "setting")
        if setting := _SETTINGS.get(plain_text(label)):
            if seen.setdefault(setting.role, row) != row:
                raise place.error(f"{quoted(label)} is set in row {seen[setting.role] + 1} too")
            if context.cell(row, "value") is not None:
                column = setting._replace(role="value", what=f"the {plain(setting.label)}")
                values[setting.role] = _value(context, row, column)
            elif setting.role == "unit":
                values["unit"] = ""
        elif plain_text(label) != plain(MARK[0]):
            for nearest in get_close_matches(plain(cell_text(label)[:80]), _SETTINGS, 1, 0.8):
                raise place.error(f"there is no setting {quoted(label)}; did you mean '{nearest}'?")
            context.leave_out(row, "is no setting")
    if (unit := plain(values.get("unit", ""))) in MILLIMETRES:
        values["unit"] = unit
    return {key: value for key, value in values.items() if value is not None}


def problem_fields(settings: Mapping[str, Any], unit: str) -> dict[str, Any]:
    """The settings as arguments of `Problem`, in this unit."""
    fields: dict[str, Any] = {}
    for key, value in settings.items():
        whole, _, part = key.rpartition(".")
        target = fields.setdefault(whole, {}) if whole else fields
        target[part] = value.to(unit) if isinstance(value, Size) else value
    if "money" in fields:
        fields["money"] = Money(**{"rate": None, "periods_per_year": None} | fields["money"])
    return fields | {"unit": unit, "today": {} if fields.get("today") else None}


def read_number(
    context: Context, cell: Cell, place: Place, what: str, kind: Number
) -> Size | float:
    size = read_size(context, cell, place, what)
    if kind.sign == "positive" and size.value <= 0:
        raise place.error(f"{what} must be greater than 0, but is {quoted(cell)}")
    if kind.sign == "not negative" and size.value < 0:
        raise place.error(f"{what} must not be negative, but is {quoted(cell)}")
    if kind.is_whole and not size.value.is_integer():
        raise place.error(f"{what} must be a whole number, but is {quoted(cell)}")
    return size if kind.is_length else int(size.value) if kind.is_whole else size.value


def _value(context: Context, row: int, column: Column, names: Names | None = None) -> Any:
    role, holds, what = column.role, column.holds, column.what
    if isinstance(holds, Word) and holds.meanings:
        return context.word(row, role, holds.meanings, listed(holds.offered, last="or"))
    cell, place = context.required(row, role, what), context.place(row, role)
    if isinstance(holds, Number):
        return read_number(context, cell, place, what, holds)
    if isinstance(holds, Word):
        if plain_text(cell) not in holds.offered:
            allowed = listed(holds.offered, last="or")
            raise place.error(f"{what} must be {allowed}, but is {quoted(cell)}")
        return plain_text(cell)
    if names and holds.names_facility:
        return names.labels[names.position(cell, place)]
    return context.name(row, role, what)


def _check_columns(table: Table, sheet: OwnSheet) -> None:
    """A column that we do not know may be one of ours under another header."""
    lacking = [column.label for column in sheet.columns if column.role not in table.columns]
    for column in table.free_columns if lacking else ():
        if any(True for _ in table.values(column)):
            raise table.question(
                column,
                f"this column is not known, and there is none headed {quoted(lacking[0])}; "
                "head it so, or leave it out",
                table.skipping(column),
            )
