"""The flows of an import, from whichever tables hold them."""

from dataclasses import replace

import numpy as np

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.finding.leftovers import check_nothing_missed
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.options import FLOW_KINDS
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.chart import read_chart
from cap_designer.files.tables.reading.context import Chart, listed
from cap_designer.files.tables.reading.flow_list import read_list
from cap_designer.files.tables.reading.matrix import read_matrix
from cap_designer.files.tables.reading.quantities import Quantities
from cap_designer.files.tables.reading.routes import read_routes
from cap_designer.files.tables.reading.sizes import shortest_side
from cap_designer.files.tables.sheet import quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.flows import Flows
from cap_designer.model.numbers import format_number
from cap_designer.model.problem import Problem
from cap_designer.model.rules.apart import Apart

_READERS = {"chart": read_chart, "list": read_list, "matrix": read_matrix}


def with_flows(account: Account, problem: Problem, known: Directory) -> Problem:
    """The problem with the tables' flows in place of its own. `known` is without its gates."""
    known = known.with_gates([gate.name for gate in problem.gates])
    notices, names = account.notices, problem.flows.names
    tables = shortlist.flow_tables(account.of_kind(*FLOW_KINDS), known, notices)
    check_nothing_missed(account.sheets, account.tables, account.options, notices)
    charts = [_chart(account, table, known) for table in tables]
    if not account.options.add_flows:
        if not all(np.allclose(chart, charts[0], rtol=1e-9, atol=0) for chart in charts):
            raise shortlist.several(tables, "flow tables", "--add-flows")
        for table in tables[1:]:
            notices.add(table, "this table repeats the flows of another; they count once")
        del charts[1:]
    for table in account.of_kind("quantities"):
        if table not in account.contexts:
            notices.add(table, "this table is not used, as no route needs it", "tables")
    flows = Flows(names, sum(charts, np.zeros((len(names), len(names)))))
    if not flows:
        notices.add("", "There are no flows")
    elif (idle := without_flows(flows)) and not account.own:
        notices.add("", f"No flow goes to or from {listed(list(map(quoted, idle)))}")
    return replace(problem, flows=flows, apart=(*problem.apart, *_rated_apart(account, problem)))


def without_flows(flows: Flows) -> list[str]:
    ends = {*flows.sources.tolist(), *flows.targets.tolist()}
    return [name for position, name in enumerate(flows.names) if position not in ends]


def _chart(account: Account, table: Table, known: Directory) -> Chart:
    if table.kind != "routes":
        return _READERS[table.kind](account.use(table), known)
    found = account.of_kind("quantities") if "amount" not in table.columns else []
    if len(found := shortlist.narrowed(found, account.notices)) > 1:
        raise shortlist.several(found, "tables of quantities")
    if found and "product" not in table.columns:
        raise table.place(table.header_row, table.left).error(
            f"no column was recognised as the product, which {found[0]} needs; pick it",
            "--column product=HEADER",
        )
    quantities = Quantities(account.use(found[0])) if found else None
    chart = read_routes(account.use(table), known, quantities)
    if quantities:
        quantities.note()
    return chart


def _rated_apart(account: Account, problem: Problem) -> list[Apart]:
    """A rule for each pair of facilities that is rated X, and has none yet."""
    names = problem.flows.names
    rated = sorted({pair for context in account.contexts.values() for pair in context.apart})
    ruled = {frozenset(rule.between) for rule in problem.apart}
    pairs = [(names[a], names[b]) for a, b in rated if {names[a], names[b]} not in ruled]
    for gate in sorted({second for _, second in pairs if second not in problem.index}):
        account.notices.add("", f"A rating X with the gate {quoted(gate)} is left out")
    distance = account.options.closeness.get("X", shortest_side(problem.facilities))
    if rules := [Apart(pair, distance) for pair in pairs if pair[1] in problem.index]:
        text = f"Pairs rated X are kept at least {format_number(distance)} {problem.unit} apart"
        account.notices.add("", f"{text}; you can change that (--closeness X=DISTANCE)")
    return rules
