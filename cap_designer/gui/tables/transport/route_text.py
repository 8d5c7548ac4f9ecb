"""A route or a group in one cell: "Saw > Turning [20, Cart] > Pack" and "Lathe 1, Lathe 2 [2]"."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from cap_designer.gui.widgets.cell_text import number_text, parse_number
from cap_designer.gui.widgets.value_kinds import MEANS, Kind, meant
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import unknown
from cap_designer.model.plant.products import Step
from cap_designer.model.problem.problem import Problem

_BETWEEN = r"[-–=]*[>→⇒»]|[-–,;|/\t\r\n]"
_SPACE = r"[^\S\t\r\n]*"
_SKIPPED = re.compile(rf"(?:{_BETWEEN}|\s)*")
_END_OF_NAME = re.compile(r"[-–=]*[>→⇒»]|[,;|\t\r\n]|\s[-–]\s|$")
_LOAD_AND_MEANS = re.compile(r"([-+]?[\d.,]*\d)(?:[\s,;]+(.*))?")


@lru_cache(maxsize=4)
def _part(names: tuple[str, ...]) -> re.Pattern[str]:
    """The longest name comes first, since a name may itself hold a hyphen, a comma or brackets."""
    known = "|".join(map(re.escape, sorted(names, key=len, reverse=True))) or "(?!)"
    note = rf"{_SPACE}(?:\[(.*?)\]|\((.*?)\))?{_SPACE}"
    return re.compile(rf"({known}){note}(?:{_BETWEEN}|$)", re.IGNORECASE)


def _parts(text: str, names: tuple[str, ...], what: str) -> Iterator[tuple[str, str]]:
    """Each name, and what stands in brackets after it."""
    pattern, start = _part(names), 0
    while start < len(text):
        found = pattern.match(text, start)
        if not found and (gap := _SKIPPED.match(text, start)) and gap[0]:
            found, start = pattern.match(text, gap.end()), gap.end()
        if found:
            yield meant(what, found[1], names), (found[2] or found[3] or "").strip()
            start = found.end()
        elif piece := _END_OF_NAME.split(text[start:], maxsplit=1)[0]:
            name = re.split(r"[\[(]", piece)[0].strip()
            if name != piece.strip() and pattern.fullmatch(name):
                raise InputError(f"after '{name}', close the bracket and go on with > or a comma")
            raise InputError(unknown(what, name or piece, names))


def parse_route(text: str, problem: Problem) -> tuple[Step, ...]:
    def step(name: str, note: str) -> Step:
        if not note:
            return Step(name)
        found = note not in problem.trips.means_by_name and _LOAD_AND_MEANS.fullmatch(note)
        load, means = (parse_number(found[1]), found[2]) if found else (None, note)
        return Step(name, load, MEANS.parse(means or "", problem))

    return tuple(step(*part) for part in _parts(text, problem.stops, "facility, gate or group"))


def route_text(route: Sequence[Step]) -> str:
    def text(step: Step) -> str:
        own = ", ".join(filter(None, (number_text(step.per_load), step.means)))
        return f"{step.at} [{own}]" if own else step.at

    return " > ".join(map(text, route))


def parse_shares(text: str, problem: Problem) -> dict[str, float]:
    shares: dict[str, float] = {}
    for name, note in _parts(text, problem.flows.names, "facility"):
        if name in shares:
            raise InputError(f"'{name}' stands twice")
        shares[name] = parse_number(note, "%") if note else 1.0
    return shares


def shares_text(shares: Mapping[str, float]) -> str:
    alike = set(shares.values()) == {1}
    return ", ".join(name if alike else f"{name} [{number_text(n)}]" for name, n in shares.items())


ROUTE = Kind(parse_route, route_text, lambda problem: problem.stops)
SHARES = Kind(parse_shares, shares_text, lambda problem: problem.names)
