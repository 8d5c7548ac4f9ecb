"""The flows of an import, from whichever tables hold them."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.leftovers import check_nothing_missed
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.options import ALL_PERIODS, FLOW_KINDS
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.flows.amounts import Chart, FlowContext
from cap_designer.files.tables.reading.flows.chart import read_chart
from cap_designer.files.tables.reading.flows.flow_list import read_list
from cap_designer.files.tables.reading.flows.joining import read_figures, read_products
from cap_designer.files.tables.reading.flows.keeping import with_traffic
from cap_designer.files.tables.reading.flows.matrix import read_matrix
from cap_designer.files.tables.reading.flows.periods import name_periods, periods_named
from cap_designer.files.tables.reading.flows.routing.products import products_of
from cap_designer.files.tables.reading.flows.traffic import Traffic, trips_of
from cap_designer.files.tables.reading.flows.units import MIXED, FlowUnit, unit_in
from cap_designer.files.tables.reading.lengths import shortest_side
from cap_designer.files.tables.reading.refreshing import refreshed_groups
from cap_designer.files.tables.sheet import TableError, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.plant.plant import PairDistance
from cap_designer.model.plant.products import Group
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import format_number
from cap_designer.text.words import counted, listed, with_unit


def with_flows(
    account: Account, problem: Problem, known: Directory, groups: list[Group]
) -> Problem:
    """The problem with the tables' flows and products in place of its own.

    `known` is without its gates. Of the `groups`, it takes those that a route names.
    """
    known = known.with_gates([gate.name for gate in problem.gates])
    notices = account.notices
    tables = shortlist.flow_tables(account.of_kind(*FLOW_KINDS), known, notices)
    check_nothing_missed(account.sheets, account.tables, account.options, notices)
    if not account.options.add_flows:
        name_periods(tables, account.periods.all)
    offered = {group.name: group for group in (*problem.groups, *groups)}
    read = {table: _traffic(account, table, known, offered) for table in tables}
    if not tables and problem.products:
        read = read_figures(account, problem.products)
    for table in account.of_kind("quantities"):
        if table not in account.contexts:
            notices.add(table, "this table is not used, as no route needs it", Series.TABLES)
    unit = _common_unit(account, {table: traffic.unit for table, traffic in read.items()})
    problem = _with_groups(account, _with_periods(account, problem), offered, list(read.values()))
    parts = _counting(account, problem, read)
    flow_unit = _flow_unit(account, problem, unit) if read else problem.flow_unit
    if tables or read:
        problem = with_traffic(account, problem, parts, flow_unit)
    apart = (*problem.apart, *_rated_apart(account, problem))
    return replace(problem, flow_unit=flow_unit, apart=apart)


def _traffic(account: Account, table: Table, known: Directory, groups: dict[str, Group]) -> Traffic:
    context = account.use(table, FlowContext)
    if table.kind == "routes":
        return read_products(account, context, known, groups)
    if table.kind == "list":
        charts = read_list(context, known)
    else:
        read = read_chart if table.kind == "chart" else read_matrix
        charts = {Tag(None, context.period(-1)): read(context, known)}
    return Traffic(charts, unit=context.flow_unit.in_trips("load" in table.columns))


def _with_periods(account: Account, problem: Problem) -> Problem:
    before, named = problem.periods, account.periods.used
    if len(account.periods.all) > len(before):
        problem = replace(problem, periods=periods_named(account.periods.all, before))
    if len(problem.periods) > max(len(before), 1) and account.options.period in (None, ALL_PERIODS):
        lasting = (f"{p.name} ({counted(p.years, 'year')})" for p in problem.periods)
        text = f"The flows differ by period, and the periods are {listed(lasting, 12)}"
        account.notices.add("", f"{text}. You can take only one of them (--period NAME)")
    if staying := listed(map(quoted, account.staying_periods), 12):
        account.notices.add("", f"The flows of {staying} stay, as the tables lack them")
    elif account.hall and len(before) > 1 and not named:
        account.notices.add("", "The tables name no period, so their flows count in each")
    return problem


def _with_groups(
    account: Account, problem: Problem, offered: dict[str, Group], parts: list[Traffic]
) -> Problem:
    steps = {step.at for part in parts for draft in part.drafts for step in draft.route}
    own = {group.name: group for group in problem.groups}
    read = [g for name, g in offered.items() if g is not own.get(name) and name in {*steps, *own}]
    groups = refreshed_groups(account, problem.groups, read)
    for group in (group for group in groups if group.name not in own):
        members, shares = listed(map(quoted, group.shares)), group.shares.values()
        how = (
            "equal shares"
            if len(set(shares)) == 1
            else f"shares of {listed(map(format_number, shares))}"
        )
        text = f"The trips of the group {quoted(group.name)} are divided among {members}, in {how}"
        account.notices.add("", text, Series.GROUPS)
    return replace(problem, groups=groups)


def _counting(account: Account, problem: Problem, read: dict[Table, Traffic]) -> list[Traffic]:
    """Tables of the same period must agree, unless they are to be added up."""
    tables = sorted(read, key=lambda table: table.kind != "routes")
    if len(tables) < 2 or account.options.add_flows or tables[0].period:
        return list(read.values())
    first, *others = (_total(account, problem, read[table]) for table in tables)
    if not all(np.allclose(chart, first, rtol=1e-9, atol=0) for chart in others):
        raise shortlist.several(list(read), "flow tables", "--add-flows")
    for table in tables[1:]:
        account.notices.add(table, "this table repeats the flows of another; they count once")
    return [read[tables[0]]]


def _total(account: Account, problem: Problem, traffic: Traffic) -> Chart:
    products = products_of(traffic.drafts, list(account.periods.used))
    charts = (chart for _, chart in (*traffic.charts.items(), *trips_of(problem, products)))
    return sum(charts, np.zeros((len(problem.flows.names),) * 2))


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
