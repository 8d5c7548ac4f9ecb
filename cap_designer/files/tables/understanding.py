"""From sheets to a problem, with an account of how they were understood."""

import shlex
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
from cap_designer.files.tables.reading.chart import Chart, read_chart
from cap_designer.files.tables.reading.context import Context, Notices, listed
from cap_designer.files.tables.reading.decimal_mark import number_reader
from cap_designer.files.tables.reading.facilities import Facilities, read_facilities
from cap_designer.files.tables.reading.flow_list import read_list
from cap_designer.files.tables.reading.routes import read_routes
from cap_designer.files.tables.sheet import (
    Place,
    Sheet,
    TableError,
    quoted,
)
from cap_designer.files.tables.table import Table
from cap_designer.model.errors import InputError
from cap_designer.model.flows import Flows
from cap_designer.model.problem import Problem

_FLOW_READERS = {"chart": read_chart, "list": read_list, "routes": read_routes}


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
        return problem

    def _context(self, table: Table) -> Context:
        numbers = number_reader(table, self.account.tables, self._options.decimal)
        context = Context(
            table, self._options, numbers, self.notices, table.sheet.file in self._own
        )
        self.account.used.append(table)
        self._contexts.append(context)
        return context

    def _of_kind(self, *kinds: str) -> list[Table]:
        return [table for table in self.account.tables if table.kind in kinds]

    def _whole_problem(self, table: Table, corridor_note: tuple[str, Place] | None) -> Problem:
        context = self._context(table)
        settings = settings_reader.Settings()
        if len(found := self._of_kind("settings")) > 1:
            raise shortlist.several(found, "settings tables")
        if found:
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
        for rules in self._of_kind("rules"):
            found_rules = settings_reader.read_rules(
                self._context(rules), read.known.names, read.unit
            )
            fields |= {key: fields.get(key, []) + found_rules[key] for key in found_rules}
        fields = self._defaults(table, read, fields) | fields
        return Problem(read.facilities, Flows(read.known.names.labels, chart), **fields)

    def _defaults(self, table: Table, read: Facilities, given: dict[str, Any]) -> dict[str, Any]:
        defaults: dict[str, Any] = {}
        if "objective" not in given and not any(f.depth for f in read.facilities):
            defaults["objective"] = "length"
            self.notices.add(table, "there are no depths, so the objective is the length")
        if "corridor_width" not in given and self._options.corridor_width is None:
            sides = [side for f in read.facilities for side in (f.length, f.depth) if side]
            width = defaults["corridor_width"] = min(sides, default=0.0)
            text = f"No corridor width is given, so it is the shortest side, {width:g} {read.unit}"
            self.notices.add("", f"{text} (--corridor-width)")
        return defaults

    def _flows_alone(self) -> Problem:
        if not self._base or not self._of_kind(*FLOW_KINDS):
            raise no_facilities(self._sheets, self._of_kind(*FLOW_KINDS))
        chart = self._flows(Directory([Names(self._base.names)]))
        return replace(self._base, flows=Flows(self._base.names, chart))

    def _flows(self, known: Directory) -> Chart:
        names = known.names.labels
        tables = shortlist.flow_tables(self._of_kind(*FLOW_KINDS), known, self.notices)
        check_nothing_missed(self._sheets, self.account.tables, self._options, self.notices)
        charts = [_FLOW_READERS[table.kind](self._context(table), known) for table in tables]
        if not self._options.add_flows:
            if not all(np.allclose(chart, charts[0], rtol=1e-9, atol=0) for chart in charts):
                raise shortlist.several(tables, "flow tables", "--add-flows")
            for table in tables[1:]:
                self.notices.add(table, "this table repeats the flows of another; they count once")
            del charts[1:]
        chart = sum(charts, np.zeros((len(names), len(names))))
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
                self.notices.add(place, f"{quoted(cell)} is read as {value:g}, {mark}")


def _has_flow(chart: Chart, position: int) -> bool:
    return bool(chart[position].any() or chart[:, position].any())


def _check_doubtful(read: Facilities, chart: Chart) -> None:
    for position, (place, why) in read.doubtful.items():
        if not _has_flow(chart, position):
            raise place.error(
                f"{quoted(read.facilities[position].name)} {why}, and has no flows; "
                "leave the row out, or keep it as a facility",
                f"--skip {shlex.quote(f'{place.sheet.title}:{place.row + 1}')} or --keep-totals",
            )
