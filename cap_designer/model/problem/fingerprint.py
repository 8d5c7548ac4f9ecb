"""A problem's fingerprint, by which a saved front is known to be out of date."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules import PACKED_ROW_KINDS, Adjacent, KeptApart, MaxMoves, Rule
from cap_designer.model.rules.features import TodayAccepted


def fingerprint_of(plant: Plant, rules: Sequence[Rule]) -> str:
    """Equal for problems with the same answers: title, unit, money and table order do not count.

    Project files store it, so it must not change for any problem that a released format can hold.
    """
    ordered = sorted(plant.facilities, key=lambda facility: facility.name)
    limits = plant.clearance, plant.max_length, plant.max_depth
    facts: list[object] = [
        [[f.name, f.length, f.depth, f.rotatable, f.side, f.end] for f in ordered],
        [plant.objective, plant.corridor_width, *limits],
        sorted(sorted(rule.pair) for rule in rules if isinstance(rule, Adjacent)),
        sorted((sorted(r.pair), r.distance) for r in rules if isinstance(r, KeptApart)),
    ]
    others = (rule for rule in rules if not isinstance(rule, PACKED_ROW_KINDS))
    facts += sorted(json.dumps([rule.key, rule.facts(plant)], default=vars) for rule in others)
    if plant.today and (
        plant.objective == "moving" or any(isinstance(r, MaxMoves | TodayAccepted) for r in rules)
    ):
        facts += [*plant.today, sorted(plant.today.positions.items())]
        posed = plant.today.poses.keys() & plant.today_stands.keys()
        facts += sorted((name, *astuple(plant.today_stands[name].pose)) for name in posed)
    if plant.objective == "moving":
        facts.append([plant.cost_of_moving([facility.name]) for facility in ordered])
    names = plant.flows.names
    order = np.array(sorted(range(len(names)), key=names.__getitem__), dtype=np.intp)
    charts = [plant.flows]
    if plant.periods or any(tag.means for tag, _ in plant.trips.charts):
        periods = [period.name for period in plant.periods]
        weighted = [plant.trips.weighted(period) for period in (None, *periods)]
        facts.append([list(by_width) for by_width in weighted])
        charts = [flows for by_width in weighted for flows in by_width.values()]
    digest = hashlib.sha256(json.dumps(facts).encode())
    for flows in charts:
        digest.update(flows.chart()[np.ix_(order, order)].astype("<f8").tobytes())
    return digest.hexdigest()
