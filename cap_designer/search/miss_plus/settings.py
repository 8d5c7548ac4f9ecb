"""The settings of the search that depend on the objective.

Area is searched hotter, in shorter tasks and with more varied parents: each pair of depth caps is
a problem of its own, whereas cost alone is a matter of polishing one.
"""

from typing import NamedTuple

from cap_designer.search.core.instance import AREA, COST, LENGTH


class Settings(NamedTuple):
    cheap_end: float  # the share of tasks that ignore size
    from_archive: float  # the share of parents, depth elites aside
    prices: tuple[float, ...]  # of the reference set's tiers, as multiples of the front's price
    alike: float = 0.015  # layouts that are nearer than this compete for one place in a tier
    moves: tuple[int, int] = (200, 900)  # in a task, for each facility that it works on
    # Temperatures are multiples of the typical cost.
    first_temperature: tuple[float, float] = (0.35, 1.4)
    last_temperature: float = 0.075
    child_cooling: float = 0.35  # a recombined layout starts cooler, to keep what it inherited
    offered: float = 1.0  # to the reference set, of the outcomes that add nothing to the front


SETTINGS = {
    COST: Settings(cheap_end=1.0, from_archive=0.0, prices=(0.0,)),
    LENGTH: Settings(cheap_end=0.6, from_archive=0.4, prices=(0.0, 3.0)),
    AREA: Settings(
        cheap_end=0.15,
        from_archive=0.6,
        prices=(0.0, 0.3, 1.0, 3.0, 30.0),
        alike=0.05,
        moves=(120, 600),
        first_temperature=(0.7, 2.8),
        last_temperature=0.15,
        child_cooling=0.5,
        offered=0.25,
    ),
}
