"""Draw hypervolume against time, one panel for each problem."""

import math
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from cap_designer.study.design import STUDY_METHODS

Ratios = dict[str, dict[float, list[float]]]  # by method and seconds, one for each seed

COLUMNS = 3
_LOOKS = (("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "^"), ("#cc79a7", "D"))


def draw(problems: dict[str, Ratios], path: Path) -> None:
    """A line joins the medians, and its band runs from the worst seed to the best."""
    rows = math.ceil(len(problems) / COLUMNS)
    figure = Figure((10, 0.5 + 2.8 * rows), layout="constrained")
    for number, (title, methods) in enumerate(problems.items(), 1):
        axes = figure.add_subplot(rows, COLUMNS, number, title=title, xscale="log")
        axes.axhline(1, color="0.6", linewidth=0.8, label="reference front")
        for index, (method, ratios) in enumerate(methods.items()):
            (colour, marker), times = _LOOKS[index % len(_LOOKS)], list(ratios)
            worst, middle, best = np.percentile(list(ratios.values()), (0, 50, 100), axis=1)
            axes.fill_between(times, worst, best, color=colour, alpha=0.2, linewidth=0)
            axes.plot(times, middle, f"{marker}-", color=colour, label=STUDY_METHODS[method].label)
            axes.set_xticks(times, [f"{seconds:g}" for seconds in times])
        axes.minorticks_off()
        axes.set_ylim(-0.04, max(1.15, axes.get_ylim()[1]))
        axes.grid(color="0.93")
    figure.supxlabel("Seconds allowed")
    figure.supylabel("Hypervolume ratio (higher is better)")
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside upper center", ncols=5, frameon=False
    )
    figure.savefig(path, dpi=110)
