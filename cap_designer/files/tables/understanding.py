"""From sheets to a problem, with an account of how they were understood."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.corrections import corrected
from cap_designer.files.tables.finding.leftovers import check_nothing_missed, no_facilities
from cap_designer.files.tables.finding.survey import own_files, survey
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.options import FLOW_KINDS, Options
from cap_designer.files.tables.reading import settings as settings_reader
from cap_designer.files.tables.reading.chart import read_chart
from cap_designer.files.tables.reading.context import Chart, Context, Notices, listed
from cap_designer.files.tables.reading.decimal_mark import number_reader
from cap_designer.files.tables.reading.facilities import Facilities, read_facilities
from cap_designer.files.tables.reading.flow_list import read_list
from cap_designer.files.tables.reading.matrix import read_matrix
from cap_designer.files.tables.reading.quantities import Quantities
from cap_designer.files.tables.reading.routes import read_routes
from cap_designer.files.tables.sheet import (
    Place,
    Sheet,
    TableError,
    column_letters,
    quoted,
    too_large,
)
from cap_designer.files.tables.table import Table
from cap_designer.model.errors import InputError
from cap_designer.model.facility import Facility
from cap_designer.model.flows import Flows
from cap_designer.model.numbers import format_number, localised
from cap_designer.model.problem import MAX_FACILITIES, Problem

_FLOW_READERS = {"chart": read_chart, "list": read_list, "matrix": read_matrix}


@dataclass
class Understanding:
    """Either `problem` or `error` is set. The rest is filled as far as reading came."""

    tables: list[Table] = field(default_factory=list)
    used: list[Table] = field(default_factory=list)
    notices: tuple[str, ...] = ()
    problem: Problem | None = None
    error: InputError | None = None

    @property
    def flows_only(self) -> bool:
        return bool(self.used) and all(table.kind != "facilities" for table in self.used)


def understand(sheets: Sequence[Sheet], options: Options, base: Problem | None) -> Understanding:
    """Flows that come with no facility table go into `base`."""
    reader = _Reader(sheets, options, base)
    try:
        reader.account.problem = reader.problem()
    except InputError as error:
        reader.account.error = error
    reader.account.notices = tuple(reader.notices)
    return reader.account


class _Reader:
    def __init__(self, sheets: Sequence[Sheet], options: Options, base: Problem | None) -> None:
        self.account = Understanding()
        self.notices = Notices()
        self._sheets, self._options = list(sheets), options
        self._base = base if base and base.facilities else None
        self._own = own_files(sheets)
        self._contexts: list[Context] = []

    def problem(self) -> Problem:
        self._sheets = corrected(self._sheets, self._options)
        corridor_note = None
        if not self._own:
            self._sheets, corridor_note = settings_reader.take_corridor_note(self._sheets)
        names = self._base.names if self._base else ()
        tables = self.account.tables = survey(self._sheets, self._options, names)
        if table := shortlist.facility_table(tables, self.notices):
            problem = self._whole_problem(table, corridor_note)
        else:
            problem = self._flows_alone()
        self._note_ambiguous_numbers()
        self._note_unseen()
        return problem

    def _context(self, table: Table) -> Context:
        numbers = number_reader(table, self.account.tables, self._options.decimal)
        context = Context(
            table, self._options, numbers, self.notices, table.sheet.file in self._own
        )
        self.account.used.append(table)
        if table.sheet.cut_short and table.kind != "facilities":
            raise too_large(table.sheet, MAX_FACILITIES, "different names")
        self._contexts.append(context)
        return context

    def _of_kind(self, *kinds: str) -> list[Table]:
        return [table for table in self.account.tables if table.kind in kinds]

    def _beside(self, facilities: Table, kind: str) -> list[Table]:
        """Of several workbooks' rules or settings, those that go with the facilities."""
        found = self._of_kind(kind)
        return [table for table in found if table.sheet.file == facilities.sheet.file] or found

    def _whole_problem(self, table: Table, corridor_note: tuple[str, Place] | None) -> Problem:
        context = self._context(table)
        settings = settings_reader.Settings()
        if found := self._beside(table, "settings"):
            settings = settings_reader.read_settings(self._context(found[0]))
        if corridor_note and "corridor_width" not in settings.sizes:
            width = settings_reader.distance(context, *corridor_note, "the corridor width")
            settings.sizes["corridor_width"] = width
            self.notices.add(corridor_note[1], "this row gives the corridor width")
        read = read_facilities(context, self._options.unit or settings.texts.get("unit"))
        if len(read.facilities) < 2 and not context.verbatim:
            count = len(read.facilities)
            raise TableError(
                f"{table}: a layout needs at least 2 facilities, but there are {count}"
            )
        chart = self._flows(read.known)
        _check_doubtful(read, chart)
        fields = settings.fields(read.unit)
        for rules in self._beside(table, "rules"):
            found_rules = settings_reader.read_rules(
                self._context(rules), read.known.names, read.unit
            )
            fields |= {key: fields.get(key, []) + found_rules[key] for key in found_rules}
        fields["apart"] = fields.get("apart", []) + self._rated_apart(read.facilities, read.unit)
        fields = self._defaults(table, read, fields) | fields
        return Problem(read.facilities, Flows(read.known.names.labels, chart), **fields)

    def _defaults(self, table: Table, read: Facilities, given: dict[str, Any]) -> dict[str, Any]:
        defaults: dict[str, Any] = {}
        if "objective" not in given and not any(f.depth for f in read.facilities):
            defaults["objective"] = "length"
            self.notices.add(table, "there are no depths, so the objective is the length")
        if "corridor_width" not in given and self._options.corridor_width is None:
            width = defaults["corridor_width"] = _shortest_side(read.facilities)
            text = "No corridor width is given, so it is the shortest side"
            self.notices.add("", f"{text}, {format_number(width)} {read.unit} (--corridor-width W)")
        return defaults

    def _flows_alone(self) -> Problem:
        if not self._base or not self._of_kind(*FLOW_KINDS):
            raise no_facilities(self._sheets, self._of_kind(*FLOW_KINDS))
        chart = self._flows(Directory([Names(self._base.names)]))
        base = self._base
        ruled = {frozenset(rule.between) for rule in base.apart}
        rated = self._rated_apart(base.facilities, base.unit)
        apart = [*base.apart, *(rule for rule in rated if frozenset(rule[0]) not in ruled)]
        return replace(base, flows=Flows(base.names, chart), apart=apart)

    def _rated_apart(self, facilities: Sequence[Facility], unit: str) -> list[Any]:
        pairs = sorted({pair for context in self._contexts for pair in context.apart})
        distance = self._options.closeness.get("X", _shortest_side(facilities))
        if pairs:
            text = f"Pairs rated X are kept at least {format_number(distance)} {unit} apart"
            self.notices.add("", f"{text}; you can change that (--closeness X=DISTANCE)")
        return [((facilities[a].name, facilities[b].name), distance) for a, b in pairs]

    def _chart(self, table: Table, known: Directory) -> Chart:
        if table.kind != "routes":
            return _FLOW_READERS[table.kind](self._context(table), known)
        found = self._of_kind("quantities") if "amount" not in table.columns else []
        if len(found := shortlist.narrowed(found, self.notices)) > 1:
            raise shortlist.several(found, "tables of quantities")
        if found and "product" not in table.columns:
            raise table.place(table.header_row, table.left).error(
                f"no column was recognised as the product, which {found[0]} needs; pick it",
                "--column product=HEADER",
            )
        quantities = Quantities(self._context(found[0])) if found else None
        chart = read_routes(self._context(table), known, quantities)
        if quantities:
            quantities.note()
        return chart

    def _flows(self, known: Directory) -> Chart:
        names = known.names.labels
        tables = shortlist.flow_tables(self._of_kind(*FLOW_KINDS), known, self.notices)
        check_nothing_missed(self._sheets, self.account.tables, self._options, self.notices)
        charts = [self._chart(table, known) for table in tables]
        if not self._options.add_flows:
            if not all(np.allclose(chart, charts[0], rtol=1e-9, atol=0) for chart in charts):
                raise shortlist.several(tables, "flow tables", "--add-flows")
            for table in tables[1:]:
                self.notices.add(table, "this table repeats the flows of another; they count once")
            del charts[1:]
        chart = sum(charts, np.zeros((len(names), len(names))))
        for table in self._of_kind("quantities"):
            if table not in self.account.used:
                self.notices.add(table, "this table is not used, as no route needs it", "tables")
        idle = [quoted(n) for i, n in enumerate(names) if not _has_flow(chart, i)]
        if not chart.any():
            self.notices.add("", "There are no flows")
        elif idle and not self._own:
            self.notices.add("", f"No flow goes to or from {listed(idle)}")
        return chart

    def _note_ambiguous_numbers(self) -> None:
        for context in self._contexts if not self._options.decimal else ():
            if context.numbers.first_ambiguous:
                place, cell, value = context.numbers.first_ambiguous
                mark = f"with a decimal {context.numbers.mark} (--decimal)"
                self.notices.add(
                    place, f"{quoted(cell)} is read as {localised(value, 'g')}, {mark}"
                )

    def _note_unseen(self) -> None:
        """What the planner does not see in the spreadsheet, and what the reader has not seen."""
        for table in self.account.used:
            sheet = table.sheet
            rows = [str(row + 1) for row, _ in table.body if row in sheet.hidden_rows]
            columns = sorted(sheet.hidden_columns & {*table.columns.values(), *table.more_columns})
            for noun, lines in (("rows", rows), ("columns", list(map(column_letters, columns)))):
                if lines and not self._options.skip_hidden:
                    text = f"hidden or filtered {noun} count too: {listed(lines)}"
                    self.notices.add(sheet, f"{text}. You can leave them out (--skip-hidden)")
        for sheet in self._sheets:
            if sheet.cut_short:
                self.notices.add(sheet, "only the start of this very long sheet was read")


def _shortest_side(facilities: Sequence[Facility]) -> float:
    return min((side for f in facilities for side in (f.length, f.depth) if side), default=0.0)


def _has_flow(chart: Chart, position: int) -> bool:
    return bool(chart[position].any() or chart[:, position].any())


def _check_doubtful(read: Facilities, chart: Chart) -> None:
    for position, (place, why) in read.doubtful.items():
        if not _has_flow(chart, position):
            raise place.error(
                f"{quoted(read.facilities[position].name)} {why}, and has no flows; "
                "leave the row out, or keep it as a facility",
                f"{place.sheet.skip_flag(place.row + 1)} or --keep-totals",
            )
