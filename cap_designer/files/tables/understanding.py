"""From sheets to a problem, with an account of how they were understood."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.corrections import corrected
from cap_designer.files.tables.finding.corridor_note import take_corridor_note
from cap_designer.files.tables.finding.leftovers import check_nothing_missed, no_facilities
from cap_designer.files.tables.finding.own_tables import own_files
from cap_designer.files.tables.finding.survey import survey
from cap_designer.files.tables.names import Directory, Names, tidy
from cap_designer.files.tables.options import FLOW_KINDS, OWN_KINDS, Options
from cap_designer.files.tables.own_sheets import LENGTH
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.places import Places, own_places, with_places
from cap_designer.files.tables.reading.facilities.table import Facilities
from cap_designer.files.tables.reading.flows.all_tables import with_flows
from cap_designer.files.tables.reading.lengths import shortest_side
from cap_designer.files.tables.reading.own_tables import (
    problem_fields,
    read_number,
    read_records,
    read_settings,
)
from cap_designer.files.tables.sheet import Place, Sheet, TableError, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.flows import Flows
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.gate import Gate
from cap_designer.text.words import listed, with_unit

# The fields of a facility that a table may have no column for.
_OPTIONAL_FIELDS = ("rotatable", "side", "end", "fixed", "moving_cost")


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
    gate_flows: list[tuple[str, str]] | None = None  # None if the flows were not replaced

    @property
    def flows_only(self) -> bool:
        """Whether the tables only add flows or places to a project."""
        return bool(self.used) and all(table.kind != "facilities" for table in self.used)


def understand(sheets: Sequence[Sheet], options: Options, base: Problem | None) -> Understanding:
    """Flows that come with no facility table go into `base`, and so do new figures for its hall."""
    account, result = Account(sheets, options, own_files(sheets)), Understanding()
    try:
        result.problem = _Reader(account, base if base and base.facilities else None, result).read()
    except InputError as error:
        result.error = error
    result.tables, result.used = account.tables, list(account.contexts)
    result.notices, result.gate_flows = tuple(account.notices), account.gate_flows
    return result


def is_same_site(names: Sequence[str], problem: Problem) -> bool:
    """A few names in common, such as Shipping, do not make it the same."""
    return len(problem.index.keys() & set(names)) > len(names) / 2


class _Reader:
    def __init__(self, account: Account, base: Problem | None, result: Understanding) -> None:
        self._account, self._options, self._base = account, account.options, base
        self._result = result

    def read(self) -> Problem:
        account = self._account
        account.sheets = corrected(account.sheets, self._options)
        corridor_note = None
        if not account.own:
            account.sheets, corridor_note = take_corridor_note(account.sheets)
        account.tables = survey(account.sheets, self._options, self._base)
        if table := shortlist.facility_table(account.tables, account.notices):
            problem = self._whole_problem(account.use(table, Context), corridor_note)
        elif self._base and account.of_kind(*FLOW_KINDS, "places"):
            problem = _with_gates(self._base, self._options.gates)
            known = Directory([Names(problem.names)])
            problem = self._with_flows(self._with_places(problem, known), known, keep=True)
        else:
            raise no_facilities(account.sheets, account.of_kind(*FLOW_KINDS))
        account.note_ambiguous_numbers()
        account.note_unseen()
        return problem

    def _whole_problem(self, context: Context, corridor_note: tuple[str, Place] | None) -> Problem:
        table, settings = context.table, {}
        for found in self._beside(table, "settings")[:1]:
            settings = read_settings(found)
        if corridor_note and "corridor_width" not in settings:
            width = read_number(context, *corridor_note, "the corridor width", LENGTH)
            settings["corridor_width"] = width
            context.notices.add(corridor_note[1], "this row gives the corridor width")
        hall = self._open_hall(table)
        unit = self._options.unit or settings.get("unit", hall and hall.unit)
        read = Facilities(context, unit, (*(hall.gates if hall else ()), *self._options.gates))
        if (count := len(read.facilities)) < 2 and not context.verbatim:
            cause = f"a layout needs at least 2 facilities, but there are {count}"
            raise TableError(f"{table}: {cause}")
        records = self._records(read)
        of_facilities = {key: dict(records.pop(key)) for key in _OPTIONAL_FIELDS if key in records}
        fields = problem_fields(settings, read.unit) | records
        problem = self._in_hall(hall, read, fields) if hall else self._new(read, fields)
        problem = _with_gates(problem, (*read.gates, *self._options.gates))
        problem = self._with_places(problem, read.known, read.places)
        self._result.brings_today &= not settings.get("today")
        if not hall:
            problem = self._with_typed_gates(_with_facility_fields(problem, of_facilities))
        problem = self._with_flows(problem, read.known, keep=hall is not None)
        read.check_totals(problem.flows)
        return problem

    def _with_places(self, problem: Problem, known: Directory, *own: Places) -> Problem:
        account, known = self._account, known.with_gates([gate.name for gate in problem.gates])
        bare_unit = own[0].bare_unit if own else None
        tables = shortlist.narrowed(account.of_kind("places"), account.notices)
        others = [
            own_places(account.use(t, Context), known, problem.unit, bare_unit) for t in tables
        ]
        problem, self._result.brings_today = with_places(problem, [*own, *others])
        return problem

    def _with_flows(self, problem: Problem, known: Directory, *, keep: bool) -> Problem:
        """With `keep`, the problem's flows stay if there is no table of them."""
        account = self._account
        if not keep or account.of_kind(*FLOW_KINDS):
            return with_flows(account, problem, known)
        check_nothing_missed(account.sheets, account.tables, self._options, account.notices)
        return problem

    def _with_typed_gates(self, problem: Problem) -> Problem:
        """Our own sheets replace the hall, but not the flows to gates that were typed since."""
        base = self._base
        if not (base and base.gates and self._options.again and is_same_site(problem.names, base)):
            return problem
        typed = [flow for flow in base.flows if flow[:2] not in self._options.superseded]
        ends = {end for flow in typed for end in flow[:2]} - {*problem.flows.names}
        problem = _with_gates(problem, [gate for gate in base.gates if gate.name in ends])
        names = set(problem.flows.names)
        flows = Flows.between(problem.flows.names, (f for f in typed if names.issuperset(f[:2])))
        return replace(problem, flows=flows, flow_unit=problem.flow_unit or base.flow_unit)

    def _beside(self, facilities: Table, kind: str) -> list[Context]:
        """Of several workbooks' rules or settings, those that go with the facilities."""
        found = self._account.of_kind(kind)
        near = [table for table in found if table.sheet.file == facilities.sheet.file]
        return [self._account.use(table, Context) for table in near or found]

    def _records(self, read: Facilities) -> dict[str, list[Any]]:
        """The rows of our own sheets, by the field that they go into."""
        found: dict[str, list[Any]] = {}
        for kind in (kind for kind in OWN_KINDS if kind != "settings"):
            for context in self._beside(read.table, kind):
                for key, item in read_records(context, read.known.names, read.unit):
                    found.setdefault(key, []).append(item)
        return found

    def _new(self, read: Facilities, fields: dict[str, Any]) -> Problem:
        notices = self._account.notices
        if "objective" not in fields and not any(f.depth for f in read.facilities):
            fields["objective"] = "length"
            notices.add(read.table, "there are no depths, so the objective is the length")
        if "corridor_width" not in fields and self._options.corridor_width is None:
            width = fields["corridor_width"] = shortest_side(read.facilities)
            text = "No corridor width is given, so it is the shortest side"
            notices.add("", f"{text}, {with_unit(width, read.unit)} (--corridor-width W)")
        return Problem(read.facilities, **fields)

    def _open_hall(self, table: Table) -> Problem | None:
        """The open project, if it has a hall and the table is a new list of its facilities."""
        base = self._base
        if not base or not (base.has_gaps or base.gates or base.today or base.money):
            return None
        if self._account.of_kind(*OWN_KINDS) or self._options.unit not in (None, base.unit):
            return None
        names = [tidy(cell_text(cell)) for cell in table.cells("name")]
        self._result.keeps_hall = is_same_site(names, base)
        return base if self._result.keeps_hall else None

    def _in_hall(self, hall: Problem, read: Facilities, fields: dict[str, Any]) -> Problem:
        """What the table has no column for stays as it is."""
        kept = {*_OPTIONAL_FIELDS} - read.table.columns.keys() | {"fixed"}
        facilities = [
            replace(f, **{name: getattr(hall.facility(f.name), name) for name in kept})
            if f.name in hall.index
            else f
            for f in read.facilities
        ]
        stay = {part.name for part in facilities} | {gate.name for gate in hall.gates}
        if gone := listed((quoted(name) for name in hall.names if name not in stay), last=""):
            text = f"the table lacks {gone}, so the import deletes them from the project"
            self._account.notices.add(read.table, text)
        del fields["today"]
        return replace(hall.renamed(lambda n: n if n in stay else None, facilities), **fields)


def _with_gates(problem: Problem, gates: Sequence[Gate]) -> Problem:
    """A gate takes the place of one with the same name."""
    by_name = {gate.name: gate for gate in (*problem.gates, *gates)}
    return replace(problem, gates=tuple(by_name.values())) if gates else problem


def _with_facility_fields(problem: Problem, values: dict[str, dict[str, Any]]) -> Problem:
    """`values` are by field, and then by facility."""
    facilities = (
        replace(f, **{key: by_name[f.name] for key, by_name in values.items() if f.name in by_name})
        for f in problem.facilities
    )
    return replace(problem, facilities=tuple(facilities))
