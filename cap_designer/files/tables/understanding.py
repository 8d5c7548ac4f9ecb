"""From sheets to a problem, with an account of how they were understood."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.corrections import corrected
from cap_designer.files.tables.finding.corridor_note import take_corridor_note
from cap_designer.files.tables.finding.leftovers import check_nothing_missed, no_facilities
from cap_designer.files.tables.finding.own_tables import check_own_rows, own_files
from cap_designer.files.tables.finding.survey import of_project, survey
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.options import FLOW_KINDS, Brought, Options
from cap_designer.files.tables.own.own_columns import LENGTH
from cap_designer.files.tables.own.own_sheets import WHOLE_PROBLEM
from cap_designer.files.tables.reading import building
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.drawn import joined
from cap_designer.files.tables.reading.facilities.places import (
    NO_AISLES,
    Places,
    own_places,
    with_places,
)
from cap_designer.files.tables.reading.facilities.table import Facilities
from cap_designer.files.tables.reading.flows.all_tables import with_flows
from cap_designer.files.tables.reading.flows.amounts import without_flows
from cap_designer.files.tables.reading.flows.periods import (
    in_chosen_period,
    note_arrivals,
    only_period,
)
from cap_designer.files.tables.reading.labels import Labels
from cap_designer.files.tables.reading.lengths import shortest_side
from cap_designer.files.tables.reading.open_project import in_hall, open_hall, with_typed_gates
from cap_designer.files.tables.reading.own_tables import (
    Records,
    problem_fields,
    read_number,
    read_settings,
)
from cap_designer.files.tables.reading.refreshing import (
    refreshed_groups,
    with_edits,
)
from cap_designer.files.tables.sheet import Place, Sheet, TableError, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_MEANS, MAX_PERIODS
from cap_designer.model.plant.products import Group
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed, with_unit


@dataclass
class Understanding:
    """Either `problem` or `error` is set. The rest is filled as far as reading came."""

    tables: list[Table] = field(default_factory=list)
    used: list[Table] = field(default_factory=list)
    notices: tuple[str, ...] = ()
    problem: Problem | None = None
    error: InputError | None = None
    keeps_hall: bool = False  # the facilities go into the hall of the open project
    brings_today: bool = False  # and no settings that were written with it in mind
    knows_today: bool = False  # the settings were written with today's layout in mind
    has_aisles: bool = False
    needs_aisles: bool = False  # X and Y are not used for lack of them
    keeps_edits: bool = False  # something keeps the project's values, and not the tables'
    keeps_places: bool = False  # today's are those of the building's drawing
    drops_products: bool = False  # unless the flows are added to them
    periods: Sequence[str] = ()  # of which one can be taken alone
    brought: Brought = field(default_factory=Brought)

    @property
    def flows_only(self) -> bool:
        """Whether the tables only add to a project, as flows or places do."""
        return bool(self.used) and all(table.kind != "facilities" for table in self.used)


def understand(sheets: Sequence[Sheet], options: Options, base: Problem | None) -> Understanding:
    """Flows that come with no facility table go into `base`, and so do new figures for its hall."""
    account, result = Account(sheets, options, own_files(sheets)), Understanding()
    base = base if base and (base.facilities or base.aisles) else None
    try:
        result.problem = _Reader(account, base, result).read()
    except InputError as error:
        result.error = error
    result.tables, result.used = account.tables, list(account.contexts)
    result.notices, result.brought = tuple(account.notices), account.brought
    if account.hall and account.of_kind(*FLOW_KINDS) and not account.of_kind("routes"):
        result.drops_products = any(
            p.name in options.brought.products for p in account.hall.products
        )
    result.has_aisles, result.periods = account.has_aisles, account.offered_periods
    result.keeps_hall = bool(account.hall and account.of_kind("facilities"))
    result.keeps_places = account.has_drawn_places
    result.keeps_edits = bool(account.edited) or result.keeps_places
    return result


class _Reader:
    def __init__(self, account: Account, base: Problem | None, result: Understanding) -> None:
        self._account, self._options, self._base = account, account.options, base
        self._result = result
        self._guessed_walls: set[str] = set()

    def read(self) -> Problem:
        account, base = self._account, self._base
        account.sheets = corrected(account.sheets, self._options)
        corridor_note = None
        if not account.own:
            account.sheets, corridor_note = take_corridor_note(account.sheets)
        account.tables = survey(account.sheets, self._options, base)
        for sheet in (sheet for sheet in account.sheets if not self._options.choices_on(sheet)):
            here = [table for table in account.tables if table.sheet is sheet]
            check_own_rows(sheet, here, is_marked=sheet.file in account.own)
        if table := shortlist.facility_table(account.tables, account.notices):
            problem = self._whole_problem(account.use(table, Context), corridor_note)
        elif base and any(table.kind not in WHOLE_PROBLEM for table in account.tables):
            problem = self._into_project(base)
        else:
            raise no_facilities(account.sheets, account.of_kind(*FLOW_KINDS))
        if self._guessed_walls:
            problem = building.with_room_for_today(problem, self._guessed_walls, account.notices)
        if edited := listed(map(quoted, dict.fromkeys(account.edited)), last=""):
            text = f"What was edited in the project stays for {edited}, as the tables have not"
            account.notices.add("", f"{text} changed there. You can overwrite it (--overwrite)")
        if not (problem.products or problem.today):  # a simple project has little to protect
            account.brought = Brought(account.brought.gate_flows, to_fix=account.brought.to_fix)
        note_arrivals(account, problem)
        account.note_ambiguous_numbers()
        account.note_unseen()
        return problem

    def _into_project(self, base: Problem) -> Problem:
        self._account.go_into(base)
        if not base.facilities and self._account.of_kind(*FLOW_KINDS, "places"):
            raise no_facilities(self._account.sheets, self._account.of_kind(*FLOW_KINDS))
        known = of_project(base, self._options)
        records = building.read_records(self._account, known, base.unit, None)
        problem = self._built(base, self._fields(records, base, {}), records)
        problem = self._completed(building.with_gates(problem, self._options.gates), known, records)
        if not self._account.contexts or (self._result.needs_aisles and problem == base):
            raise TableError(f"{self._account.tables[0]}: this cannot be used, as {NO_AISLES}")
        return problem

    def _whole_problem(self, context: Context, corridor_note: tuple[str, Place] | None) -> Problem:
        account, table, settings = self._account, context.table, {}
        for found in building.beside(account, table, "settings")[:1]:
            settings = read_settings(found)
        if hall := open_hall(account, self._base, table):
            account.go_into(hall)
        if corridor_note and "corridor_width" not in settings and not account.has_aisles:
            width = read_number(context, *corridor_note, "the corridor width", LENGTH)
            settings["corridor_width"] = width
            context.notices.add(corridor_note[1], "this row gives the corridor width")
        unit = self._options.unit or settings.get("unit", hall and hall.unit)
        gates = [gate.name for gate in (*(hall.gates if hall else ()), *self._options.gates)]
        read = Facilities(context, unit, gates, has_aisles=account.has_aisles)
        if (count := len(read.facilities)) < 2 and not context.verbatim:
            cause = f"a layout needs at least 2 facilities, but there are {count}"
            raise TableError(f"{table}: {cause}")
        records = building.read_records(
            account, read.known, read.unit, read.places.lengths.bare_unit, table
        )
        hall = hall and joined(account, hall, read)
        problem = in_hall(account, hall, read) if hall else Problem(read.facilities, unit=read.unit)
        fields = self._fields(records, problem, problem_fields(settings, read.unit))
        if hall:
            del fields["today"]
        else:
            self._add_defaults(read, fields)
        problem = building.with_gates(
            self._built(problem, fields, records), (*read.gates, *self._options.gates)
        )
        problem = self._completed(problem, read.known, records, read.places)
        self._result.knows_today = bool(settings.get("today"))
        self._result.brings_today &= not self._result.knows_today
        read.check_totals(problem.flows)
        matched_by = {title for other in account.contexts.values() for title in other.matched_by}
        read.note_columns(matched_by)
        for ids in [names for names in read.known.columns if names.column_title in matched_by][:1]:
            account.brought.ids = dict(zip(read.known.names.labels, ids.labels, strict=True))
        return problem

    def _fields(
        self, records: Records, problem: Problem, settings: dict[str, Any]
    ) -> dict[str, Any]:
        fields = settings | building.record_fields(records, problem)
        if "aisles" in fields and not problem.aisles:
            fields.setdefault("corridor_width", 0.0)
            if not fields.keys() >= {"max_length", "max_depth"}:
                walls = building.walls_around(fields, problem.facilities)
                self._guessed_walls = walls.keys() - fields.keys()
                fields = walls | fields
        return fields

    def _built(self, problem: Problem, fields: dict[str, Any], records: Records) -> Problem:
        try:
            return building.with_prices(replace(problem, **fields), records)
        except InputError as error:
            rows = records.rows["aisles"]
            raise rows[0].place.error(str(error)) if rows else error from None

    def _completed(
        self, problem: Problem, known: Directory, records: Records, *own: Places
    ) -> Problem:
        """With the places, the machines' fields and all that travels."""
        account, hall = self._account, self._account.hall
        with_gates = known.with_gates([gate.name for gate in problem.gates])
        bare_unit = own[0].lengths.bare_unit if own else None
        tables = shortlist.narrowed(account.of_kind("places"), account.notices)
        others = [
            own_places(account.use(t, Context), with_gates, problem, bare_unit) for t in tables
        ]
        sources = [*own, *others]
        self._result.needs_aisles = any(source.needs_aisles for source in sources)
        problem, brings_today = with_places(problem, sources)
        account.brought.to_fix = [name for source in sources for name in source.to_fix]
        problem = building.with_fixed(problem, records)
        members = [row for source in sources for row in source.machines.members(with_gates)]
        known = known.with_gates(problem.names[known.facility_count :])  # those that it lacks
        groups = building.groups_of(members, verbatim=False)
        problem = self._with_flows(problem, known, records, groups)
        for source in sources:
            if not {group.name for group in problem.groups} & {row.item[0] for row in members}:
                account.contexts[source.table].drop(("group", "share"), "no route names a group")
            problem = source.machines.with_stays(problem)
        if not account.own:
            given: dict[str, set[str]] = {}
            for source in sources:
                sizes = {"length", "depth"} if source in own else set()
                for name in source.names.values():
                    given[name] = given.get(name, sizes) | source.fields
            problem = with_edits(account, problem, hall, given)
        self._result.brings_today = brings_today and not (hall and hall.today == problem.today)
        return in_chosen_period(account, problem)

    def _with_flows(
        self, problem: Problem, known: Directory, records: Records, groups: list[Group]
    ) -> Problem:
        """In an open project, the flows stay if there is no table of them."""
        account, rows = self._account, records.rows
        means, periods = ([one.name for one in some] for some in (problem.means, problem.periods))
        account.means = Labels(
            "means of transport", means, MAX_MEANS, is_closed=bool(rows["means"])
        )
        account.periods = Labels("period", periods, MAX_PERIODS, is_closed=bool(rows["periods"]))
        listed_groups = building.groups_of(rows["groups"], verbatim=bool(account.own))
        if account.own:
            problem = replace(problem, groups=tuple(listed_groups))
        else:
            groups = list(building.by_name(groups, listed_groups))
        if account.hall and not account.of_kind(*FLOW_KINDS, "quantities"):
            check_nothing_missed(account.sheets, account.tables, self._options, account.notices)
            named = {group.name for group in (*problem.groups, *listed_groups)}
            groups = [group for group in groups if group.name in named]
            return replace(problem, groups=refreshed_groups(account, problem.groups, groups))
        problem = with_flows(account, with_typed_gates(account, self._base, problem), known, groups)
        if own := building.own_products(records):
            problem = replace(problem, products=building.by_name(own, problem.products))
        if not problem.flows:
            account.notices.add("", "There are no flows")
        elif (idle := without_flows(problem.flows)) and not account.own:
            account.notices.add("", f"No flow goes to or from {listed(map(quoted, idle), last='')}")
        if len(problem.periods) == 1 and not periods:
            problem = only_period(problem, problem.periods[0].name)
        return problem

    def _add_defaults(self, read: Facilities, fields: dict[str, Any]) -> None:
        notices = self._account.notices
        if "objective" not in fields and not any(f.depth for f in read.facilities):
            fields["objective"] = "length"
            notices.add(read.table, "there are no depths, so the objective is the length")
        if "objective" not in fields and "aisles" in fields:
            fields["objective"] = "cost"
        if "corridor_width" not in fields and self._options.corridor_width is None:
            width = fields["corridor_width"] = shortest_side(read.facilities)
            text = "No corridor width is given, so it is the shortest side"
            notices.add("", f"{text}, {with_unit(width, read.unit)} (--corridor-width W)")
