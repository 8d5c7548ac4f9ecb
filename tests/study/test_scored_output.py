import csv

import numpy as np
import pytest

from cap_designer.study.design import Study, Trial
from cap_designer.study.records import Outcome
from cap_designer.study.scores import score_study
from cap_designer.study.tables import write_tables
from tests.problems import random_problem

RUNS = {
    "miss": [[(100, 20), (200, 12)], [(150, 15), (200, 13)]],
    "pga": [[(110, 20), (300, 10)], [(150, 15)]],
}


def contests(runs, objective="area"):
    study = Study({"shop": random_problem(1, 3, objective)}, tuple(runs), 2, 1.0)
    outcomes = {
        Trial("shop", method, seed): Outcome(np.array(points, dtype=float), 1.0, False)
        for method, fronts in runs.items()
        for seed, points in enumerate(fronts, 1)
    }
    return score_study(study, outcomes, {})


@pytest.fixture
def plots():
    pytest.importorskip("matplotlib")
    from cap_designer.study import plots

    return plots


def test_dominance_compares_the_best_of_all_runs(tmp_path):
    write_tables(tmp_path, contests(RUNS))
    with (tmp_path / "dominance.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [row[2:] for row in csv.reader(file)] == [
            ["method", "layouts", "dominated_by_miss", "dominated_by_pga"],
            ["miss", "3", "0", "0"],
            ["pga", "3", "1", "0"],
        ]


def test_the_second_panel_shows_cost_in_percent_above_the_lowest(plots):
    panels = plots.overlaid_fronts(*contests(RUNS)).axes
    plain, spread = ({line.get_label(): line.get_xdata() for line in a.lines} for a in panels)
    assert plain["pga"].tolist() == [110, 150, 300]
    assert spread["pga"].tolist() == [10, 50, 200]
    assert spread["reference"].tolist() == [0, 50, 100, 200]
    left, right = panels[1].get_xlim()
    assert left < 0 and right > 200


@pytest.mark.parametrize("cost", [0, 100])
def test_cost_alone_has_no_panel_for_spacing(plots, tmp_path, cost):
    scored = contests({"miss": [[(cost, 0)], [(cost, 0)]]}, "cost")
    assert [axes.get_ylabel()[:2] for axes in plots.box_plots(scored).axes] == ["CM", "Hy"]
    plots.write_plots(tmp_path, scored)
    assert (tmp_path / "fronts" / "shop.png").read_bytes().startswith(b"\x89PNG")
