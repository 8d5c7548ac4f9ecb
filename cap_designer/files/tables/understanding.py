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
from cap_designer.files.tables.names import Directory, Names, tidy
from cap_designer.files.tables.options import FLOW_KINDS, OWN_KINDS, Brought, Options
from cap_designer.files.tables.own_columns import LENGTH
from cap_designer.files.tables.own_sheets import WHOLE_PROBLEM
from cap_designer.files.tables.plant_sheets import IN_THE_PLANE
from cap_designer.files.tables.reading import building
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.clearances import ClearanceChart
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.drawn import drawn_in, joined
from cap_designer.files.tables.reading.facilities.places import (
    NO_AISLES,
    Places,
    own_places,
    with_places,
)
from cap_designer.files.tables.reading.facilities.table import Facilities
from cap_designer.files.tables.reading.flows.all_tables import with_flows
from cap_designer.files.tables.reading.flows.amounts import without_flows
from cap_designer.files.tables.reading.flows.periods import only_period
from cap_designer.files.tables.reading.labels import Labels
from cap_designer.files.tables.reading.lengths import shortest_side
from cap_designer.files.tables.reading.own_tables import (
    Records,
    Row,
    problem_fields,
    read_number,
    read_settings,
)
from cap_designer.files.tables.reading.refreshing import (
    refreshed_groups,
    typed_facilities,
    with_edits,
)
from cap_designer.files.tables.sheet import Answer, Place, Sheet, TableError, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_MEANS, MAX_PERIODS
from cap_designer.model.plant.products import Group
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.gate import Gate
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
    result.keeps_places = account.has_drawn_places
    result.keeps_edits = bool(account.edited) or result.keeps_places
    return result


def is_same_site(names: Sequence[str], problem: Problem) -> bool:
    """A few names in common, such as Shipping, do not make it the same."""
    return len(problem.index.keys() & set(names)) > len(names) / 2


class _Reader:
    def __init__(self, account: Account, base: Problem | None, result: Understanding) -> None:
        self._account, self._options, self._base = account, account.options, base
        self._result = result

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
        if edited := listed(map(quoted, dict.fromkeys(account.edited)), last=""):
            text = f"What was edited in the project stays for {edited}, as the tables have not"
            account.notices.add("", f"{text} changed there. You can overwrite it (--overwrite)")
        if not (problem.products or problem.today):  # a simple project has little to protect
            account.brought = Brought(account.brought.gate_flows, to_fix=account.brought.to_fix)
        account.note_ambiguous_numbers()
        account.note_unseen()
        return problem

    def _into_project(self, base: Problem) -> Problem:
        self._account.go_into(base)
        self._result.has_aisles = bool(base.aisles or self._account.of_kind("aisles"))
        if not base.facilities and self._account.of_kind(*FLOW_KINDS, "places"):
            raise no_facilities(self._account.sheets, self._account.of_kind(*FLOW_KINDS))
        known = of_project(base, self._options)
        records = self._records(known, base.unit, None)
        problem = self._built(base, self._fields(records, base, {}), records)
        problem = self._completed(_with_gates(problem, self._options.gates), known, records)
        if not self._account.contexts or (self._result.needs_aisles and problem == base):
            raise TableError(f"{self._account.tables[0]}: this cannot be used, as {NO_AISLES}")
        return problem

    def _whole_problem(self, context: Context, corridor_note: tuple[str, Place] | None) -> Problem:
        account, table, settings = self._account, context.table, {}
        for found in self._beside(table, "settings")[:1]:
            settings = read_settings(found)
        if hall := self._open_hall(table):
            account.go_into(hall)
        has_aisles = self._result.has_aisles = bool(
            account.of_kind("aisles") or (hall and hall.aisles)
        )
        if corridor_note and "corridor_width" not in settings and not has_aisles:
            width = read_number(context, *corridor_note, "the corridor width", LENGTH)
            settings["corridor_width"] = width
            context.notices.add(corridor_note[1], "this row gives the corridor width")
        unit = self._options.unit or settings.get("unit", hall and hall.unit)
        gates = [gate.name for gate in (*(hall.gates if hall else ()), *self._options.gates)]
        read = Facilities(context, unit, gates, has_aisles=has_aisles)
        if (count := len(read.facilities)) < 2 and not context.verbatim:
            cause = f"a layout needs at least 2 facilities, but there are {count}"
            raise TableError(f"{table}: {cause}")
        records = self._records(read.known, read.unit, read.places.lengths.bare_unit, table)
        hall = hall and joined(account, hall, read)
        problem = self._in_hall(hall, read) if hall else Problem(read.facilities, unit=read.unit)
        fields = self._fields(records, problem, problem_fields(settings, read.unit))
        if hall:
            del fields["today"]
        else:
            self._add_defaults(read, fields)
        problem = _with_gates(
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
                walls = building.walls_around(
                    fields, problem.facilities, problem.unit, self._account.notices
                )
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
        problem = self._with_flows(problem, known, records, building.groups_of(members))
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
        return self._in_one_period(problem)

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
        listed_groups = building.groups_of(rows["groups"])
        if account.own:
            problem = replace(problem, groups=tuple(listed_groups))
        else:
            groups = list(building.by_name(groups, listed_groups))
        if account.hall and not account.of_kind(*FLOW_KINDS, "quantities"):
            check_nothing_missed(account.sheets, account.tables, self._options, account.notices)
            named = {group.name for group in (*problem.groups, *listed_groups)}
            groups = [group for group in groups if group.name in named]
            return replace(problem, groups=refreshed_groups(account, problem.groups, groups))
        problem = with_flows(account, self._with_typed_gates(problem), known, groups)
        if own := building.own_products(records):
            problem = replace(problem, products=building.by_name(own, problem.products))
        if not problem.flows:
            account.notices.add("", "There are no flows")
        elif (idle := without_flows(problem.flows)) and not account.own:
            account.notices.add("", f"No flow goes to or from {listed(map(quoted, idle), last='')}")
        if len(problem.periods) == 1 and not periods:
            problem = only_period(problem, problem.periods[0].name)
        return problem

    def _in_one_period(self, problem: Problem) -> Problem:
        chosen, names = self._options.period, [period.name for period in problem.periods]
        self._result.periods = names
        if chosen is None or not names:
            return problem
        for match in Names(names).matches(chosen)[:1]:
            self._account.notices.add("", f"Only the flows of {quoted(names[match])} are taken")
            return only_period(problem, names[match])
        choices = listed(map(quoted, names), MAX_PERIODS, "or")
        raise TableError(
            f"there is no period named {quoted(chosen)}; choose {choices}", "--period NAME"
        )

    def _with_typed_gates(self, problem: Problem) -> Problem:
        """Our own sheets replace the hall, but not the flows to gates that were typed since."""
        base, imported = self._base, set(self._options.brought.gate_flows)
        if self._account.hall or not (base and base.gates and self._options.again):
            return problem
        if not is_same_site(problem.names, base) or base.aisles != problem.aisles:
            return problem
        known = {None, *problem.trips.means_by_name, *problem.trips.shares}
        charts = ((tag, flows) for tag, flows in base.typed_flows.items() if known >= set(tag))
        typed = [(*f, *tag) for tag, flows in charts for f in flows if f[:2] not in imported]
        ends = {end for flow in typed for end in flow[:2]} - {*problem.flows.names}
        problem = _with_gates(problem, [gate for gate in base.gates if gate.name in ends])
        flows: Any = [flow for flow in typed if set(problem.flows.names).issuperset(flow[:2])]
        return replace(problem, flows=flows, flow_unit=problem.flow_unit or base.flow_unit)

    def _beside(self, facilities: Table | None, kind: str) -> list[Context]:
        """Of several workbooks' rules or settings, those that go with the facilities."""
        found = self._account.of_kind(kind)
        near = [
            table for table in found if facilities and table.sheet.file == facilities.sheet.file
        ]
        return [self._account.use(table, Context) for table in near or found]

    def _records(
        self, known: Directory, unit: str, bare_unit: str | None, table: Table | None = None
    ) -> Records:
        """The rows of our own sheets, and of charts of clearances."""
        account = self._account
        records = Records(known, unit, bare_unit, account.hall or Problem())
        for kind in (k for k in OWN_KINDS if k != "settings" and (table or k not in WHOLE_PROBLEM)):
            if kind in IN_THE_PLANE and not self._result.has_aisles:
                for unused in account.of_kind(kind):
                    account.notices.add(unused, f"this table is not used, as {NO_AISLES}")
                continue
            for context in self._beside(table, kind):
                records.read(context)
        for chart in shortlist.narrowed(account.of_kind("spacing"), account.notices):
            pairs = account.use(chart, ClearanceChart).pairs(known, unit, bare_unit)
            place = chart.place(chart.header_row, chart.left)
            records.rows["clearances"] += (Row(pair, place) for pair in pairs)
        return records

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

    def _open_hall(self, table: Table) -> Problem | None:
        """The open project, if it has a hall and the table is a new list of its facilities.

        A hall of aisles also takes its first list, and another one if the planner says so.
        """
        account, base, choice = self._account, self._base, self._options.hall
        if not base or choice == "replace" or account.of_kind(*WHOLE_PROBLEM):
            return None
        if not (
            base.has_gaps or base.gates or base.today or base.money or base.products or base.means
        ):
            return None
        if self._options.unit not in (None, base.unit) or (
            account.of_kind("aisles") and not base.aisles
        ):
            return None
        names = [tidy(cell_text(cell)) for cell in table.cells("name")]
        keeps = choice == "keep" or not base.facilities or is_same_site(names, base)
        # Machines from a drawing may be spelt otherwise, or have no names yet.
        keeps |= bool(self._options.brought.drawn) and not self._options.brought.facilities
        placed = [t for t in (table, *account.of_kind("places")) if "y" in t.columns]
        if not keeps and base.aisles and placed and not account.of_kind("aisles"):
            self._result.keeps_hall = True  # until the answer
            raise placed[0].question(
                placed[0].columns["y"],
                "these are not the project's facilities; say whether they stand in its hall",
                Answer("They stand in this hall", "--hall keep", options={"hall": "keep"}),
                Answer("Replace the hall too", "--hall replace", options={"hall": "replace"}),
            )
        self._result.keeps_hall = keeps
        return base if keeps else None

    def _in_hall(self, hall: Problem, read: Facilities) -> Problem:
        """What the table has no column for stays as it is."""
        given = ["length", "depth", *read.table.having(("rotatable", "side", "end"))]
        facilities = []
        for new in read.facilities:
            old = hall.facility(new.name) if new.name in hall.index else new
            with read.table.place(read.table.header_row, read.table.size_column).blamed():
                facilities.append(replace(old, **{key: getattr(new, key) for key in given}))
        typed = typed_facilities(self._account, hall, {f.name for f in facilities})
        if names := listed((quoted(f.name) for f in typed), last=""):
            self._account.notices.add(
                read.table, f"{names} stay, as they were added in the project"
            )
        there = {part.name for part in (*facilities, *typed)}
        typed += (hall.facility(n) for n in drawn_in(self._account, hall) if n not in there)
        stay = {part.name for part in (*facilities, *typed)} | {gate.name for gate in hall.gates}
        if gone := listed((quoted(name) for name in hall.names if name not in stay), last=""):
            text = f"the table lacks {gone}, so the import deletes them from the project"
            self._account.notices.add(read.table, text)
        return hall.renamed(lambda name: name if name in stay else None, [*facilities, *typed])


def _with_gates(problem: Problem, gates: Sequence[Gate]) -> Problem:
    """A gate takes the place of one with the same name."""
    return replace(problem, gates=building.by_name(problem.gates, gates)) if gates else problem
