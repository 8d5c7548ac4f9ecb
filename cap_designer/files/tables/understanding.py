"""From sheets to a problem, with an account of how they were understood."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.corrections import corrected
from cap_designer.files.tables.finding.leftovers import check_nothing_missed, no_facilities
from cap_designer.files.tables.finding.survey import own_files, survey
from cap_designer.files.tables.names import Directory, Names, tidy
from cap_designer.files.tables.options import FLOW_KINDS, OWN_KINDS, Options
from cap_designer.files.tables.reading import settings as settings_reader
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.context import Context, listed
from cap_designer.files.tables.reading.facilities import Facilities, read_facilities
from cap_designer.files.tables.reading.flows import with_flows, without_flows
from cap_designer.files.tables.reading.hall import read_fixed, read_hall_rules
from cap_designer.files.tables.reading.sizes import shortest_side
from cap_designer.files.tables.sheet import Place, Sheet, TableError, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.errors import InputError
from cap_designer.model.numbers import format_number
from cap_designer.model.problem import Problem
from cap_designer.model.rules import Gate

# The fields of a facility that a table may have no column for, and the role of that column.
_OPTIONAL_FIELDS = {"rotatable": "rotatable", "side": "side", "end": "end"}
_OPTIONAL_FIELDS |= {"fixed": "fixed", "moving_cost": "price"}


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

    @property
    def flows_only(self) -> bool:
        return bool(self.used) and all(table.kind != "facilities" for table in self.used)


def understand(sheets: Sequence[Sheet], options: Options, base: Problem | None) -> Understanding:
    """Flows that come with no facility table go into `base`, and so do new figures for its hall."""
    account, result = Account(sheets, options, own_files(sheets)), Understanding()
    reader = _Reader(account, base if base and base.facilities else None)
    try:
        result.problem = reader.problem()
    except InputError as error:
        result.error = error
    result.tables, result.used = account.tables, list(account.contexts)
    result.notices, result.keeps_hall = tuple(account.notices), reader.keeps_hall
    result.brings_today = reader.brings_today
    return result


def is_same_site(names: Sequence[str], problem: Problem) -> bool:
    """A few names in common, such as Shipping, do not make it the same."""
    return len(problem.index.keys() & set(names)) > len(names) / 2


class _Reader:
    def __init__(self, account: Account, base: Problem | None) -> None:
        self._account, self._options, self._base = account, account.options, base
        self.keeps_hall = self.brings_today = False

    def problem(self) -> Problem:
        account = self._account
        account.sheets = corrected(account.sheets, self._options)
        corridor_note = None
        if not account.own:
            account.sheets, corridor_note = settings_reader.take_corridor_note(account.sheets)
        account.tables = survey(account.sheets, self._options, self._base)
        if table := shortlist.facility_table(account.tables, account.notices):
            problem = self._whole_problem(account.use(table), corridor_note)
        elif self._base and account.of_kind(*FLOW_KINDS):
            problem = self._with_gates(self._base, self._options.gates)
            problem = with_flows(account, problem, Directory([Names(problem.names)]))
        else:
            raise no_facilities(account.sheets, account.of_kind(*FLOW_KINDS))
        account.note_ambiguous_numbers()
        account.note_unseen()
        return problem

    def _whole_problem(self, context: Context, corridor_note: tuple[str, Place] | None) -> Problem:
        table, settings = context.table, settings_reader.Settings()
        for found in self._beside(table, "settings")[:1]:
            settings = settings_reader.read_settings(found)
        if corridor_note and "corridor_width" not in settings.values:
            width = settings_reader.distance(context, *corridor_note, "the corridor width")
            settings.values["corridor_width"] = width
            context.notices.add(corridor_note[1], "this row gives the corridor width")
        hall = self._open_hall(table)
        unit = self._options.unit or settings.values.get("unit", hall and hall.unit)
        read = read_facilities(context, unit, (*(hall.gates if hall else ()), *self._options.gates))
        if len(read.facilities) < 2 and not context.verbatim:
            count = len(read.facilities)
            raise TableError(
                f"{table}: a layout needs at least 2 facilities, but there are {count}"
            )
        fields = settings.fields(read.unit)
        if read.today:
            self.brings_today = fields["today"] is None
            fields["today"] = read.today
        problem = (
            self._in_hall(hall, read, fields, table) if hall else self._new(read, fields, table)
        )
        problem = self._with_gates(problem, (*read.gates, *self._options.gates))
        if not hall or self._account.of_kind(*FLOW_KINDS):
            problem = with_flows(self._account, problem, read.known)
        else:
            account = self._account
            check_nothing_missed(account.sheets, account.tables, self._options, account.notices)
        _check_doubtful(read, problem)
        return problem

    def _beside(self, facilities: Table, kind: str) -> list[Context]:
        """Of several workbooks' rules or settings, those that go with the facilities."""
        found = self._account.of_kind(kind)
        near = [table for table in found if table.sheet.file == facilities.sheet.file]
        return list(map(self._account.use, near or found))

    def _new(self, read: Facilities, fields: dict[str, Any], table: Table) -> Problem:
        notices, names = self._account.notices, read.known.names
        fixed: dict[str, Any] = {}
        found = [
            settings_reader.read_rules(c, names, read.unit) for c in self._beside(table, "rules")
        ]
        for context in self._beside(table, "hall"):
            found.append(read_hall_rules(context, read.unit))
            fixed |= read_fixed(context, names, read.unit)
        for rules in found:
            fields |= {key: fields.get(key, []) + rules[key] for key in rules}
        if "objective" not in fields and not any(f.depth for f in read.facilities):
            fields["objective"] = "length"
            notices.add(table, "there are no depths, so the objective is the length")
        if "corridor_width" not in fields and self._options.corridor_width is None:
            width = fields["corridor_width"] = shortest_side(read.facilities)
            text = "No corridor width is given, so it is the shortest side"
            notices.add("", f"{text}, {format_number(width)} {read.unit} (--corridor-width W)")
        facilities = (replace(f, fixed=fixed.get(f.name, f.fixed)) for f in read.facilities)
        return Problem(facilities, **fields)

    def _open_hall(self, table: Table) -> Problem | None:
        """The open project, if it has a hall and the table is a new list of its facilities."""
        base = self._base
        if not base or not (base.has_gaps or base.gates or base.today or base.money):
            return None
        if self._account.of_kind(*OWN_KINDS) or self._options.unit not in (None, base.unit):
            return None
        names = [tidy(cell_text(cell)) for cell in table.values(table.columns.get("name", -1))]
        self.keeps_hall = is_same_site(names, base)
        return base if self.keeps_hall else None

    def _in_hall(
        self, hall: Problem, read: Facilities, fields: dict[str, Any], table: Table
    ) -> Problem:
        """What the table has no column for stays as it is."""
        kept = [name for name, role in _OPTIONAL_FIELDS.items() if role not in table.columns]
        facilities = [
            replace(f, **{name: getattr(hall.facility(f.name), name) for name in kept})
            if f.name in hall.index
            else f
            for f in read.facilities
        ]
        stay = {f.name for f in facilities}
        stay |= {gate.name for gate in hall.gates}
        if gone := [quoted(name) for name in hall.names if name not in stay]:
            text = f"the table lacks {listed(gone)}, so the import deletes them from the project"
            self._account.notices.add(table, text)
        if "row" not in table.columns:
            del fields["today"]
        return replace(hall.renamed(lambda n: n if n in stay else None, facilities), **fields)

    def _with_gates(self, problem: Problem, gates: Sequence[Gate]) -> Problem:
        """A gate takes the place of one with the same name."""
        by_name = {gate.name: gate for gate in (*problem.gates, *gates)}
        return replace(problem, gates=tuple(by_name.values())) if gates else problem


def _check_doubtful(read: Facilities, problem: Problem) -> None:
    for name in without_flows(problem.flows):
        if name in read.doubtful:
            place, why = read.doubtful[name]
            raise place.error(
                f"{quoted(name)} {why}, and has no flows; "
                "leave the row out, or keep it as a facility",
                f"{place.sheet.skip_flag(place.row + 1)} or --keep-totals",
            )
