"""The flows of an import, from whichever tables hold them."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.leftovers import check_nothing_missed
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.options import FLOW_KINDS
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.flows.amounts import Chart, FlowContext, without_flows
from cap_designer.files.tables.reading.flows.chart import read_chart
from cap_designer.files.tables.reading.flows.flow_list import read_list
from cap_designer.files.tables.reading.flows.matrix import read_matrix
from cap_designer.files.tables.reading.flows.quantities import Quantities
from cap_designer.files.tables.reading.flows.routes import read_routes
from cap_designer.files.tables.reading.flows.units import MIXED, FlowUnit, unit_in
from cap_designer.files.tables.reading.lengths import shortest_side
from cap_designer.files.tables.sheet import TableError, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.plant import PairDistance
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed, with_unit

_READERS = {"chart": read_chart, "list": read_list, "matrix": read_matrix}


def with_flows(account: Account, problem: Problem, known: Directory) -> Problem:
    """The problem with the tables' flows in place of its own. `known` is without its gates."""
    known = known.with_gates([gate.name for gate in problem.gates])
    notices, names = account.notices, problem.flows.names
    tables = shortlist.flow_tables(account.of_kind(*FLOW_KINDS), known, notices)
    check_nothing_missed(account.sheets, account.tables, account.options, notices)
    read = {table: _chart(account, table, known) for table in tables}
    charts = [chart for chart, _ in read.values()]
    unit = _common_unit(account, {table: unit for table, (_, unit) in read.items()})
    if not account.options.add_flows:
        if not all(np.allclose(chart, charts[0], rtol=1e-9, atol=0) for chart in charts):
            raise shortlist.several(tables, "flow tables", "--add-flows")
        for table in tables[1:]:
            notices.add(table, "this table repeats the flows of another; they count once")
        del charts[1:]
    for table in account.of_kind("quantities"):
        if table not in account.contexts:
            notices.add(table, "this table is not used, as no route needs it", Series.TABLES)
    chart = sum(charts, np.zeros((len(names), len(names))))
    account.gate_flows = [(a, b) for a, b, _ in Flows(names, _at_gates(chart, problem))]
    flow_unit = _flow_unit(account, problem, unit) if tables else problem.flow_unit
    flows = Flows(names, chart + _typed_gate_flows(account, problem, chart, flow_unit))
    if not flows:
        notices.add("", "There are no flows")
    elif (idle := without_flows(flows)) and not account.own:
        notices.add("", f"No flow goes to or from {listed(map(quoted, idle), last='')}")
    return replace(
        problem,
        flows=flows,
        flow_unit=flow_unit,
        apart=(*problem.apart, *_rated_apart(account, problem)),
    )


def _common_unit(account: Account, units: dict[Table, FlowUnit]) -> FlowUnit:
    timed = {unit.period: table for table, unit in units.items() if unit.period}
    clashes = [list(timed.values())] if len(timed) > 1 else []
    clashes += [[a, b] for a, b in combinations(units, 2) if not units[a].counts_like(units[b])]
    for one, other, *_ in clashes if account.options.add_flows or len(timed) > 1 else ():
        raise TableError(
            MIXED.format(one=one, other=other) + ", or choose one table",
            one.choice_flag(),
        )
    unit = max(units.values(), key=lambda unit: unit[::-1], default=FlowUnit())
    for table in (table for table in units if unit.text and not units[table].period):
        account.notices.add(table, f"no unit of time is stated, so the flows are {unit.text} too")
    return unit


def _flow_unit(account: Account, problem: Problem, unit: FlowUnit) -> str:
    before = problem.flow_unit
    if not unit.text:
        if before and not account.own:
            account.notices.add("", f"The flows state no unit of time, so they stay in {before}")
        return before
    if unit.completed(unit_in(before)) == unit_in(before):
        return before
    was = f"; until now they were in {before}" if before else ""
    account.notices.add("", f"The flows are in {unit.text}{was}")
    return unit.text


def _at_gates(chart: Chart, problem: Problem) -> Chart:
    count, chart = len(problem.facilities), chart.copy()
    chart[:count, :count] = 0
    return chart


def _typed_gate_flows(account: Account, problem: Problem, new: Chart, flow_unit: str) -> Chart:
    """The problem's flows to and from gates that neither this import nor the last one holds."""
    names, kept = problem.flows.names, _at_gates(problem.flows.chart(), problem)
    kept[new > 0] = 0
    for source, target in np.argwhere(kept):
        if (names[source], names[target]) in account.options.superseded:
            kept[source, target] = 0
    if flows := listed((f"{quoted(a)} to {quoted(b)}" for a, b, _ in Flows(names, kept)), last=""):
        text = f"The project's flows from {flows} stay, as the tables lack them"
        if problem.flow_unit and flow_unit != problem.flow_unit:
            text += f". They are still in {problem.flow_unit}, so convert them to {flow_unit}"
        account.notices.add("", text)
    return kept


def _chart(account: Account, table: Table, known: Directory) -> tuple[Chart, FlowUnit]:
    context = account.use(table, FlowContext)
    if table.kind != "routes":
        return _READERS[table.kind](context, known), context.flow_unit
    source = _quantities_for(account, context)
    quantities = Quantities(source) if source else None
    chart = read_routes(context, known, quantities)
    if quantities:
        quantities.note()
    return chart, (source or context).flow_unit


def _quantities_for(account: Account, routes: FlowContext) -> FlowContext | None:
    """The table of quantities that these routes take theirs from."""
    table = routes.table
    own = table.columns.get("amount")
    if own is not None and ("amount" in table.picked or "job" in table.columns):
        return None
    if not (found := shortlist.narrowed(account.of_kind("quantities"), account.notices)):
        return None
    if own is not None and ("amount" not in table.guessed or "amount" in found[0].guessed):
        if not all(
            Quantities(account.use(other, FlowContext)).agree_with(routes) for other in found
        ):
            raise table.question(
                own,
                f"the quantities could be those of column {table.column_title(own)} or those of "
                f"{found[0]}, which differ; pick the amount",
                table.picking("amount", own),
                table.picking("amount", None, f"Take those of {found[0].sheet.title}"),
            )
        return None
    if len(found) > 1:
        raise shortlist.several(found, "tables of quantities")
    if "product" not in table.columns:
        raise table.error(
            table.left,
            f"no column was recognised as the product, which {found[0]} needs; pick it",
            "--column product=HEADER",
        )
    table.columns.pop("amount", None)
    return account.use(found[0], FlowContext)


def _rated_apart(account: Account, problem: Problem) -> list[PairDistance]:
    """A rule for each pair of facilities that is rated X, and has none yet."""
    names = problem.flows.names
    rated = sorted({pair for table in account.contexts for pair in table.apart})
    ruled = {frozenset(rule.between) for rule in problem.apart}
    pairs = [(names[a], names[b]) for a, b in rated if {names[a], names[b]} not in ruled]
    for gate in sorted({second for _, second in pairs if second not in problem.index}):
        account.notices.add("", f"A rating X with the gate {quoted(gate)} is left out")
    distance = account.options.closeness.get("X", shortest_side(problem.facilities))
    if rules := [PairDistance(pair, distance) for pair in pairs if pair[1] in problem.index]:
        text = f"Pairs rated X are kept at least {with_unit(distance, problem.unit)} apart"
        account.notices.add("", f"{text}; you can change that (--closeness X=DISTANCE)")
    return rules
