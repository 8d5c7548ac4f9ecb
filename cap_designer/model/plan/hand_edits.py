"""Changing the order of packed rows by hand, and keeping layouts under a name."""

from dataclasses import replace

from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import rows_of
from cap_designer.model.plant.arrangement import Arrangement, RowOrder
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.free_places import table_rows
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import KeptLayout, Project
from cap_designer.model.site.aisle import Side


def table_order(problem: Problem) -> Arrangement:
    """The table's order: the top row up to half the total length, then the bottom row."""
    places, split = tuple((name, False) for name in problem.names), table_rows(problem, 2).count(0)
    return Arrangement(places[:split], places[split:])


def place_of(arrangement: Arrangement, name: str) -> tuple[Side, int]:
    top, bottom = ([member for member, _ in row] for row in arrangement)
    return ("top", top.index(name)) if name in top else ("bottom", bottom.index(name))


def moved(arrangement: Arrangement, name: str, side: Side, index: int) -> Arrangement:
    """Put a facility behind `index` others in a row. The last one of a row stays where it is."""
    place = next(place for row in arrangement for place in row if place[0] == name)
    top, bottom = ([other for other in row if other != place] for row in arrangement)
    (top if side == "top" else bottom).insert(max(index, 0), place)
    emptied = (arrangement.top and not top) or (arrangement.bottom and not bottom)
    return arrangement if emptied else Arrangement(tuple(top), tuple(bottom))


def dropped(layout: Layout, wanted: Stand) -> Arrangement:
    """Put a facility into a row, as near to the wanted place as packing allows."""
    name, gaps = wanted.name, (row[1].start - row[0].end for row in rows_of(layout) if len(row) > 1)
    clearance, doors = next(gaps, 0.0), [layout.by_name[name].length / 2]
    for stand in layout.stands:
        if stand.side == wanted.side and stand.name != name:
            doors.append(doors[-1] + stand.length + clearance)
    index = min(range(len(doors)), key=lambda index: abs(doors[index] - wanted.along))
    return moved(layout.arrangement, name, "top" if wanted.side == "top" else "bottom", index)


def rotated(arrangement: Arrangement, name: str) -> Arrangement:
    def turn(row: RowOrder) -> RowOrder:
        return tuple((member, turned != (member == name)) for member, turned in row)

    return Arrangement(turn(arrangement.top), turn(arrangement.bottom))


def keep(project: Project, name: str, arrangement: Arrangement) -> Project:
    return replace(project, kept=(*project.kept, KeptLayout(name.strip(), arrangement)))


def rename_kept(project: Project, name: str, new_name: str) -> Project:
    kept = (replace(k, name=new_name.strip()) if k.name == name else k for k in project.kept)
    return replace(project, kept=tuple(kept))


def rearrange_kept(project: Project, name: str, arrangement: Arrangement) -> Project:
    kept = (replace(k, arrangement=arrangement) if k.name == name else k for k in project.kept)
    return replace(project, kept=tuple(kept))


def delete_kept(project: Project, name: str) -> Project:
    return replace(project, kept=tuple(kept for kept in project.kept if kept.name != name))


def mark_today(project: Project, name: str | None) -> Project:
    """Make one kept layout today's, or none."""

    def marked(kept: KeptLayout) -> KeptLayout:
        if kept.name != name:
            return replace(kept, today=False)
        positioned = kept.today or bool(kept.arrangement.positions)  # as one that was today's
        return KeptLayout(kept.name, project.measured(kept.arrangement, positioned).placement, True)

    return replace(project, kept=tuple(map(marked, project.kept))).edited_from(project)
