"""The periods of an import: which table is of which, how long they last, and taking only one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from cap_designer.files.tables.names import Names
from cap_designer.files.tables.options import ALL_PERIODS
from cap_designer.files.tables.plant_vocabulary import period_named
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.flows.traffic import with_typed
from cap_designer.files.tables.sheet import TableError, quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.base.limits import MAX_PERIODS
from cap_designer.model.plant.transport import Period
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed

MOST_LISTED = 12


def name_periods(tables: Sequence[Table], periods: Sequence[str]) -> None:
    """A title such as 'Trips 2029' counts beside one of another year, or a project's periods."""
    known = Names(periods)

    def named(table: Table) -> list[str]:
        titles = (*table.titles, Path(table.sheet.file).stem)
        found = (title if title in known else period_named(title) for title in titles)
        has_own = any(table.periods.values()) or "period" in table.columns
        return [] if has_own else list(filter(None, found))

    names = list(map(named, tables))
    if len(tables) == 1:
        headed = period_named(tables[0].titles[0]) if periods else None
        tables[0].period = next((n for n in names[0] if n in known or n == headed), None)
        return
    own = [
        next((n for n in some if not all(n in other for other in names)), None) for some in names
    ]
    if len({*own} - {None}) == len(tables):
        for table, name in zip(tables, own, strict=True):
            table.period = name


def periods_named(names: Sequence[str], before: Sequence[Period]) -> tuple[Period, ...]:
    """Years are sorted. A new one lasts until the next, and the last as long as that before."""
    years = {name: int(year) for name in names if (year := period_named(name) or "").isdigit()}
    lengths = dict.fromkeys(names, 1)
    if len({*years.values()}) == len(names) > 1:
        names = sorted(names, key=years.__getitem__)
        steps = [years[after] - years[name] for name, after in pairwise(names)]
        lengths = dict(zip(names, [*steps, steps[-1]], strict=True))
    elif all(name.isdecimal() for name in names):
        names = sorted(names, key=int)
    kept = {period.name: period for period in before}
    return tuple(kept.get(name) or Period(name, lengths[name]) for name in names)


def note_arrivals(account: Account, problem: Problem) -> None:
    """When a new facility comes is never guessed, since a plan installs it then."""
    today, periods = problem.today_layout, [period.name for period in problem.periods]
    if not (problem.has_periods and today and today.stands):
        return
    waiting = [name for name in today.unplaced if problem.facility(name).arrives is None]
    for period in periods:
        flows = problem.trips.summed(problem.trips.charts, period)
        ends = {flows.names[end] for end in (*flows.sources, *flows.targets)}
        if names := listed((quoted(name) for name in waiting if name in ends), MOST_LISTED):
            text = (
                f"New, with no period of arrival, and with trips from {period} on: {names}. A plan "
                "installs what is new now, unless you give it a later period as Arrives, under "
                "Facilities"
            )
            account.notices.add("", text, first=True)
        waiting = [name for name in waiting if name not in ends]


def in_chosen_period(account: Account, problem: Problem) -> Problem:
    chosen, names = account.options.period, [period.name for period in problem.periods]
    account.offered_periods = names
    if not names or chosen is None or (chosen == ALL_PERIODS and chosen not in names):
        return problem
    for match in Names(names).matches(chosen)[:1]:
        account.notices.add("", f"Only the flows of {quoted(names[match])} are taken")
        return only_period(problem, names[match])
    choices = listed(map(quoted, names), MAX_PERIODS, "or")
    raise TableError(
        f"there is no period named {quoted(chosen)}; choose {choices}", "--period NAME"
    )


def only_period(problem: Problem, name: str) -> Problem:
    """With the flows of this period, and with no periods."""
    typed = problem.typed_flows.items()
    charts = ((Tag(tag.means), flows.chart()) for tag, flows in typed if tag.period in (None, name))
    products = [
        replace(p, quantity=p.quantity.get(name, 0.0)) if isinstance(p.quantity, Mapping) else p
        for p in problem.products
    ]
    facilities = [replace(f, arrives=None, leaves=None) for f in problem.facilities]
    return replace(
        with_typed(problem, charts),
        facilities=tuple(facilities),
        products=tuple(products),
        periods=(),
    )
