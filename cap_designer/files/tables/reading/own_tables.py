"""Read our own sheets as `own_sheets.py` declares them."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from cap_designer.files.tables.finding.columns.content import figure_columns
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import is_dash, is_total, price_parts
from cap_designer.files.tables.own.own_columns import FACILITY, Column, Number, OwnSheet, Text, Word
from cap_designer.files.tables.own.own_sheets import MARK, SETTINGS, SHEETS, WHOLE_PROBLEM
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.lengths import Size, check_sign, read_size, unit_of_column
from cap_designer.files.tables.reading.rates import per_unit, speed
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import Cell, Place, cell_text, plain_text, quoted
from cap_designer.files.tables.vocabulary import MILLIMETRES, plain
from cap_designer.model.problem.money import Money
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed

_SETTINGS = {plain(setting.label): setting for setting in SETTINGS.values()}
# Other labels that saved workbooks have.
_SETTINGS |= {"site length": SETTINGS["max_length"], "site depth": SETTINGS["max_depth"]}


class Row(NamedTuple):
    item: Any
    place: Place


class Records:
    """The rows of our sheets, by the keys of their records. They may name the things of `hall`."""

    def __init__(self, known: Directory, unit: str, bare_unit: str | None, hall: Problem) -> None:
        self._known, self._unit, self._bare_unit = known, unit, bare_unit
        self.rows: dict[str, list[Row]] = defaultdict(list)
        things: dict[str, Any] = {"aisle": hall.aisles, "gate": hall.gates, "period": hall.periods}
        self._defined = defaultdict(list, {k: [one.name for one in v] for k, v in things.items()})
        self._defined["facility"] = list(known.names.labels)

    def items(self, key: str) -> list[Any]:
        return [row.item for row in self.rows[key]]

    def read(self, context: Context) -> None:
        table, sheet = context.table, SHEETS[context.table.kind]
        _check_columns(context, sheet)
        first, seen = sheet.columns[0], dict[tuple[str, str], int]()
        choices = {
            kinds: Names(list(dict.fromkeys(name for k in kinds for name in self._defined[k])))
            for record in sheet.records.values()
            for column in record.columns
            if (kinds := getattr(column.holds, "names", ()))
        }
        pair = (cell for role in ("first", "second", "member") for cell in table.cells(role))
        context.note_matching(by_id := self._known.best_for(pair))
        for row, _ in data_rows(context):
            if is_total(context.cell(row, first.role), exactly=True) and not context.verbatim:
                context.leave_out(row, "is a total")
                continue
            word = _value(context, row, first) if "" not in sheet.records else ""
            if word is None:
                raise context.missing(row, first.role, first.what)
            record, values = sheet.records[word], list[Any]()
            for column in record.columns:
                value = self._value(context, row, column, choices, by_id)
                if column.role == "second" and value in values:
                    cause = "a rule needs two different facilities"
                    raise context.place(row, column.role).error(cause)
                values.append(value)
            place = context.place(row, first.role)
            if record.defines and (other := seen.setdefault((word, values[0]), row)) == row:
                self._defined[record.defines].append(values[0])
            elif record.defines not in ("", "group"):
                raise place.error(f"{quoted(values[0])} is in row {other + 1} too; rename one")
            with place.blamed():
                self.rows[record.key].append(Row(record.make(*values), place))

    def _value(
        self,
        context: Context,
        row: int,
        column: Column,
        choices: Mapping[tuple[str, ...], Names],
        by_id: Names,
    ) -> Any:
        holds, role = column.holds, column.role
        cell, place = context.cell(row, role), context.place(row, role)
        if column.optional and (cell is None or (is_dash(cell) and not isinstance(holds, Text))):
            return None
        if isinstance(holds, Text) and holds.names:
            cell = context.required(row, role, column.what)
            if holds == FACILITY:
                return self._known.names.labels[by_id.position(cell, place)]
            return named(cell, place, holds.names[0], choices[holds.names])
        value = _value(context, row, column)
        if isinstance(value, Size):
            return value.to(self._unit, unit_of_column(context.table, role) or self._bare_unit)
        if holds == Number("money by length"):
            return per_unit(value, context.table.header.get(place.column), self._unit)
        if isinstance(holds, Number) and holds.measures == "speed":
            return speed(context, value, place, self._unit)
        return value


def named(cell: Cell, place: Place, kind: str, choices: Names | Sequence[str]) -> str:
    names = choices if isinstance(choices, Names) else Names(choices)
    if cell not in names and (kind != "facility" or not names.labels):
        advice = (
            f"write {listed(map(quoted, names.labels), 12, 'or')}" if names.labels else "add it"
        )
        raise place.error(f"there is no {kind} named {quoted(cell)}; {advice}")
    return names.labels[names.position(cell, place)]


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


def read_number(context: Context, cell: Cell, place: Place, what: str, kind: Number) -> Any:
    """A length is a `Size`, and anything else a number."""
    bare, factor = cell, 1.0
    if isinstance(cell, str) and kind.measures.startswith("money"):
        bare, factor, _ = price_parts(re.sub(r"/ ?(h|m)$", "", cell))
    elif isinstance(cell, str) and kind.measures in ("share", "part", "speed"):
        bare = re.sub(r" ?(%|[a-z]+/[a-z]+|mph)$", "", cell.strip())
        factor = 0.01 if "%" in cell else 1.0
    if kind.measures in ("", "length"):
        size = read_size(context, bare, place, what)
    else:
        size = Size(context.numbers.read(bare, place, what)[0] * factor, None, place)
    check_sign(size.value, cell, place, what, kind)
    if kind.is_whole and not size.value.is_integer():
        raise place.error(f"{what} must be a whole number, but is {quoted(cell)}")
    if kind.measures == "share" and size.value > 1 and factor == 1:
        return size.value / 100
    return size if kind.measures == "length" else int(size.value) if kind.is_whole else size.value


def _value(context: Context, row: int, column: Column) -> Any:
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
    return context.name(row, role, what)


def _check_columns(context: Context, sheet: OwnSheet) -> None:
    """A column that we do not know may be one of ours under another header."""
    table = context.table
    lacking = [c.label for c in sheet.columns if c.role not in table.columns and not c.rare]
    doubtful = table.free_columns
    if not (context.verbatim or table.kind in WHOLE_PROBLEM):
        doubtful = figure_columns(table)
        context.note_unused_columns(labels={c.role: c.label.lower() for c in sheet.columns})
    for column in doubtful if lacking else ():
        if any(True for _ in table.values(column)):
            raise table.question(
                column,
                f"this column is not known, and there is none headed "
                f"{listed(map(quoted, lacking), last='or')}; head it so, or leave it out",
                table.skipping(column),
            )
