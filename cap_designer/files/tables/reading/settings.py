"""The Settings and Rules sheets, and a corridor width that is noted beside a table."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from cap_designer.files.tables import own_sheets
from cap_designer.files.tables.names import Names
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import ROLES
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.sizes import Size, convert, read_size, unit_of_column
from cap_designer.files.tables.sheet import Cell, Place, Sheet, cell_text, quoted
from cap_designer.files.tables.vocabulary import CORRIDOR_WIDTH, MILLIMETRES, NO, YES, plain
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.money import Money

_KEYS = {plain(setting.label): key for key, setting in own_sheets.SETTINGS.items()}
_KEYS |= {"site length": "max_length", "site depth": "max_depth"}  # in older workbooks


@dataclass
class Settings:
    """By their keys in `own_sheets.SETTINGS`."""

    values: dict[str, Any] = field(default_factory=dict)

    def fields(self, unit: str) -> dict[str, Any]:
        """As arguments of `Problem`, in this unit."""
        fields: dict[str, Any] = {}
        for key, value in self.values.items():
            whole, _, part = key.rpartition(".")
            target = fields.setdefault(whole, {}) if whole else fields
            target[part] = convert(value.value, value.unit, unit) if type(value) is Size else value
        if "money" in fields:
            fields["money"] = Money(**{"rate": None, "periods_per_year": None} | fields["money"])
        fields["today"] = {} if fields.get("today") else None
        return fields | {"unit": unit}


def read_settings(context: Context) -> Settings:
    settings = Settings()
    seen: dict[str, int] = {}
    for row, cells in context.table.body:
        label, cell = context.cell(row, "setting"), context.cell(row, "value")
        key = _KEYS.get(plain(cell_text(label)))
        if key is None:
            if plain(cell_text(label)) != plain(own_sheets.MARK[0]):
                _check_spelling(context, row, label)
                context.leave_out(row, cells, "is no setting")
        elif seen.setdefault(key, row) != row:
            cause = f"{quoted(label)} is set in row {seen[key] + 1} too"
            raise context.place(row, "setting").error(cause)
        elif cell is not None:
            settings.values[key] = _value(context, row, cell, own_sheets.SETTINGS[key])
        elif key == "unit":
            settings.values[key] = ""
    if (unit := plain(settings.values.get("unit", ""))) in MILLIMETRES:
        settings.values["unit"] = unit
    return settings


def _check_spelling(context: Context, row: int, label: Cell | None) -> None:
    for nearest in get_close_matches(plain(cell_text(label)[:80]), _KEYS, 1, 0.8):
        cause = f"there is no setting {quoted(label)}; did you mean '{nearest}'?"
        raise context.place(row, "setting").error(cause)


def _value(context: Context, row: int, cell: Cell, setting: own_sheets.Setting) -> object:
    place, what, holds = context.place(row, "value"), f"the {plain(setting.label)}", setting.holds
    if holds == "text":
        return context.name(row, "value", what)
    if holds == "objective":
        if (word := plain(cell_text(cell))) not in OBJECTIVES:
            *most, last = OBJECTIVES
            raise place.error(f"{what} must be {', '.join(most)} or {last}, but is {quoted(cell)}")
        return word
    if holds == "yes/no":
        return bool(context.word(row, "value", YES | NO, "yes or no"))
    size = distance(context, cell, place, what, positive=holds in ("limit", "positive"))
    if holds == "count" and not size.value.is_integer():
        raise place.error(f"{what} must be a whole number, but is {quoted(cell)}")
    return size if holds in ("size", "limit") else (int if holds == "count" else float)(size.value)


def distance(context: Context, cell: Cell, place: Place, what: str, positive: bool = False) -> Size:
    size = read_size(context, cell, place, what, None)
    if size.value < 0 or (positive and size.value == 0):
        least = "be greater than 0" if positive else "not be negative"
        raise place.error(f"{what} must {least}, but is {quoted(cell)}")
    return size


def read_rules(context: Context, names: Names, unit: str) -> dict[str, Any]:
    """The pair rules, as arguments of `Problem`."""
    check_own_columns(context)
    adjacent, apart = [], []
    for row, _ in context.rows(set(context.table.columns.values())):
        rule = context.required(row, "rule", "the rule")
        if plain(cell_text(rule)) not in ("adjacent", "apart"):
            cause = f"the rule must be adjacent or apart, but is {quoted(rule)}"
            raise context.place(row, "rule").error(cause)
        pair = (member(context, row, "first", names), member(context, row, "second", names))
        if pair[0] == pair[1]:
            raise context.place(row, "second").error("a rule needs two different facilities")
        if plain(cell_text(rule)) == "adjacent":
            adjacent.append(pair)
        else:
            cell = context.required(row, "distance", "the distance")
            size = distance(context, cell, context.place(row, "distance"), "the distance")
            apart.append(
                (
                    pair,
                    convert(
                        size.value, size.unit or unit_of_column(context.table, "distance"), unit
                    ),
                )
            )
    return {"adjacent": adjacent, "apart": apart}


def check_own_columns(context: Context) -> None:
    """A column that we do not know may be one of ours under another header."""
    table = context.table
    headers = zip(ROLES[table.kind], own_sheets.HEADERS[table.kind], strict=True)
    lacking = [header for role, header in headers if role not in table.columns]
    for column in table.free_columns if lacking else ():
        if any(True for _ in table.values(column)):
            raise table.question(
                column,
                f"this column is not known, and there is none headed {quoted(lacking[0])}; "
                "head it so, or leave it out",
                table.skipping(column),
            )


def member(context: Context, row: int, role: str, names: Names) -> str:
    cell = context.required(row, role, "the facility")
    return names.labels[names.position(cell, context.place(row, role))]


def take_corridor_note(sheets: Sequence[Sheet]) -> tuple[list[Sheet], tuple[str, Place] | None]:
    """Find 'Corridor width: 3 m', in one cell or two. It must not pass for a facility."""
    for sheet in sheets:
        for row, cells in sheet.rows.items() if not sheet.hidden else ():
            column = next(iter(cells))
            label = cells[column]
            if len(cells) > 3 or not isinstance(label, str) or len(label) > 50:
                continue
            if not (note := CORRIDOR_WIDTH.fullmatch(label.strip())):
                continue
            rest = " ".join(cell_text(cells[c]) for c in sorted(cells)[1:])
            value = note["value"] or rest
            if typed(value) and (text := f"{value} {note['unit'] or ''}".strip()):
                others = [sheet.without({row}, set()) if s is sheet else s for s in sheets]
                return others, (text if typed(text) else value, Place(sheet, row, column))
    return list(sheets), None
