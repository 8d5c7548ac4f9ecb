"""Whether the tables go into the open project, and what stays of it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from cap_designer.files.tables.names import tidy
from cap_designer.files.tables.own.own_sheets import WHOLE_PROBLEM
from cap_designer.files.tables.reading import building
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.facilities.drawn import drawn_in
from cap_designer.files.tables.reading.facilities.table import Facilities
from cap_designer.files.tables.reading.refreshing import (
    typed_facilities,
)
from cap_designer.files.tables.sheet import Answer, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed


def is_same_site(names: Sequence[str], problem: Problem) -> bool:
    """A few names in common, such as Shipping, do not make it the same."""
    return len(problem.index.keys() & set(names)) > len(names) / 2


def open_hall(account: Account, base: Problem | None, table: Table) -> Problem | None:
    """The open project, if it has a hall and the table is a new list of its facilities.

    A hall of aisles also takes its first list, and another one if the planner says so.
    """
    choice = account.options.hall
    if not base or choice == "replace" or account.of_kind(*WHOLE_PROBLEM):
        return None
    if not (base.has_gaps or base.gates or base.today or base.money or base.products or base.means):
        return None
    if account.options.unit not in (None, base.unit) or (
        account.of_kind("aisles") and not base.aisles
    ):
        return None
    names = [tidy(cell_text(cell)) for cell in table.cells("name")]
    keeps = choice == "keep" or not base.facilities or is_same_site(names, base)
    # Machines from a drawing may be spelt otherwise, or have no names yet.
    keeps |= bool(account.options.brought.drawn) and not account.options.brought.facilities
    placed = [t for t in (table, *account.of_kind("places")) if "y" in t.columns]
    if not keeps and base.aisles and placed and not account.of_kind("aisles"):
        account.go_into(base)  # until the answer
        raise placed[0].question(
            placed[0].columns["y"],
            "these are not the project's facilities; say whether they stand in its hall",
            Answer("They stand in this hall", "--hall keep", options={"hall": "keep"}),
            Answer("Replace the hall too", "--hall replace", options={"hall": "replace"}),
        )
    return base if keeps else None


def in_hall(account: Account, hall: Problem, read: Facilities) -> Problem:
    """What the table has no column for stays as it is."""
    given = ["length", "depth", *read.table.having(("rotatable", "side", "end"))]
    facilities = []
    for new in read.facilities:
        old = hall.facility(new.name) if new.name in hall.index else new
        with read.table.place(read.table.header_row, read.table.size_column).blamed():
            facilities.append(replace(old, **{key: getattr(new, key) for key in given}))
    typed = typed_facilities(account, hall, {f.name for f in facilities})
    if names := listed((quoted(f.name) for f in typed), last=""):
        account.notices.add(read.table, f"{names} stay, as they were added in the project")
    there = {part.name for part in (*facilities, *typed)}
    typed += (hall.facility(n) for n in drawn_in(account, hall) if n not in there)
    stay = {part.name for part in (*facilities, *typed)} | {gate.name for gate in hall.gates}
    if gone := listed((quoted(name) for name in hall.names if name not in stay), last=""):
        text = f"the table lacks {gone}, so the import deletes them from the project"
        account.notices.add(read.table, text)
    return hall.renamed(lambda name: name if name in stay else None, [*facilities, *typed])


def with_typed_gates(account: Account, base: Problem | None, problem: Problem) -> Problem:
    """Our own sheets replace the hall, but not the flows to gates that were typed since."""
    imported = set(account.options.brought.gate_flows)
    if account.hall or not (base and base.gates and account.options.again):
        return problem
    if not is_same_site(problem.names, base) or base.aisles != problem.aisles:
        return problem
    known = {None, *problem.trips.means_by_name, *problem.trips.shares}
    charts = ((tag, flows) for tag, flows in base.typed_flows.items() if known >= set(tag))
    typed = [(*f, *tag) for tag, flows in charts for f in flows if f[:2] not in imported]
    ends = {end for flow in typed for end in flow[:2]} - {*problem.flows.names}
    problem = building.with_gates(problem, [gate for gate in base.gates if gate.name in ends])
    flows: Any = [flow for flow in typed if set(problem.flows.names).issuperset(flow[:2])]
    return replace(problem, flows=flows, flow_unit=problem.flow_unit or base.flow_unit)
